import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { root, workspacePackages } from "../scripts/workspace.js";

/** Each source file with the files that it imports, types and `import()` included. */
function importGraph(folder) {
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name));
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => join(dirname(file), fileName))
      .flatMap((path) => [`${path}.ts`, join(path, "index.ts")].filter(existsSync));
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** A circle for each import that leads back to a file on the way to it. */
function circlesIn(graph) {
  const [finished, circles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file]);
    else if (!finished.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
      finished.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test("the search finds a circle, and takes a diamond for none", () => {
  const graph = (edges) => new Map(Object.entries(edges));
  expect(circlesIn(graph({ a: ["b"], b: ["c"], c: ["b"] }))).toEqual([["b", "c", "b"]]);
  expect(circlesIn(graph({ a: ["b", "c"], b: ["d"], c: ["d"] }))).toEqual([]);
});

const sources = workspacePackages().filter(({ path }) => existsSync(join(path, "src")));

test.each(sources)("no files of $folder import each other in a circle", ({ path }) => {
  const circles = circlesIn(importGraph(join(path, "src")));
  expect(circles.map((files) => files.map((file) => relative(root, file)).join(" > "))).toEqual([]);
});
