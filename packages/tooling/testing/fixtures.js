import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { dataFolder, needsData } from "../scripts/workspace.js";

const tooling = fileURLToPath(new URL("..", import.meta.url));

/** A file of `reference/` by its bare name, with "NaN" and "Infinity" read as numbers. */
export function referenceFile(name) {
  return JSON.parse(readFileSync(join(tooling, "reference", `${name}.json`), "utf8"), (_, value) =>
    ["NaN", "Infinity", "-Infinity"].includes(value) ? Number(value) : value,
  );
}

/** One case, `{ source, tolerance, input, expected }`, with an established tool's answers. */
export function referenceCase(file, name) {
  const found = referenceFile(file)[name];
  if (!found) throw new Error(`reference/${file}.json has no case "${name}".`);
  return found;
}

/** The path of a public recording inside the `SAILS_DATA` folder. */
export function dataPath(relative) {
  return join(dataFolder, relative);
}

/** `test`, or `test.skip` where the public recordings are absent and not required. */
export const testWithData = needsData ? test : test.skip;
