import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { manualPages, root } from "../scripts/workspace.js";

test("every relative link of the manual leads to a file", () => {
  const broken = manualPages().flatMap((page) =>
    [
      ...readFileSync(page, "utf8")
        .replace(/```.*?```|`[^`]*`/gs, "")
        .matchAll(/\]\((?!https?:)([^)#]+)/g),
    ]
      .filter(([, target]) => !existsSync(join(dirname(page), target)))
      .map(([, target]) => `${relative(root, page)}: ${target}`),
  );
  expect(broken).toEqual([]);
});
