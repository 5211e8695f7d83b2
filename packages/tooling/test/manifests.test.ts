import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publicPackages, root } from "../scripts/workspace.js";

const packages = publicPackages();

/** The packages that a package's source names in a static or dynamic import. */
function importedBy(path) {
  const files = readdirSync(join(path, "src"), { recursive: true }).filter((name) =>
    name.endsWith(".ts"),
  );
  const source = files.map((name) => readFileSync(join(path, "src", name), "utf8")).join("\n");
  const found = source.matchAll(
    /(?:from |import\(|require\()"((?:@[\w-]+\/)?\w[\w.-]*)(?:\/[^"]*)?"/g,
  );
  return [...new Set([...found].map((match) => match[1]))].sort();
}

describe.each(packages)("$folder", ({ path, manifest }) => {
  test("declares exactly the dependencies that it imports", () => {
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
    expect(declared.sort()).toEqual(importedBy(path));
  });

  test("has a README, and no side effects", () => {
    expect(existsSync(join(path, "README.md"))).toBe(true);
    expect(manifest.sideEffects).toBe(false);
  });
});

test.each(["dependencies", "optionalDependencies"])(
  "the root repeats the packages' %s, for installs from git",
  (kind) => {
    const all = packages.flatMap(({ manifest }) => Object.entries(manifest[kind] ?? {}));
    const own = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))[kind];
    expect(own).toEqual(Object.fromEntries(all.filter(([name]) => !name.startsWith("@sails/"))));
  },
);
