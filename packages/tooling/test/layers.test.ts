import { allowedImports } from "../layers.js";
import { workspacePackages } from "../scripts/workspace.js";

const packages = workspacePackages().filter(({ folder }) => folder !== "tooling");

test.each(packages)("$folder depends only on the layers below it", ({ folder, manifest }) => {
  const ours = Object.keys(manifest.dependencies ?? {}).filter((name) =>
    name.startsWith("@sails/"),
  );
  const allowed = allowedImports(folder).map((name) => `@sails/${name}`);
  expect(ours.filter((name) => !allowed.includes(name))).toEqual([]);
});

test("packages of one layer may not import each other", () => {
  expect(allowedImports("hmm")).toEqual(["tensor", "stats", "signal"]);
  expect(() => allowedImports("unknown")).toThrow(/layers\.js/);
});
