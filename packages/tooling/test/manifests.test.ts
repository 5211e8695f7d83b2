import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packedManifest, withDependencies } from "../scripts/tarballs.js";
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

  test("as a tarball, makes no package manager install an @sails name", () => {
    const { peerDependencies, peerDependenciesMeta, ...rest } = packedManifest(manifest);
    const fetched = JSON.stringify([
      rest.dependencies,
      rest.optionalDependencies,
      rest.devDependencies,
    ]);
    expect(fetched).not.toContain("@sails/");
    for (const name of Object.keys(manifest.dependencies ?? {}).filter((each) =>
      each.startsWith("@sails/"),
    ))
      expect([peerDependencies[name], peerDependenciesMeta[name]]).toEqual([
        expect.stringMatching(/^\^\d/),
        { optional: true },
      ]);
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

const readRoot = (name) => JSON.parse(readFileSync(join(root, name), "utf8"));

test("a package is added with all that it depends on", () => {
  expect(withDependencies(["wavelet"]).map(({ folder }) => folder)).toEqual([
    "signal",
    "stats",
    "tensor",
    "wavelet",
  ]);
  expect(() => withDependencies(["wavelets"])).toThrow(/Choose from .*wavelet/);
});

test("no script needs more of a shell than cmd.exe has", () => {
  const folders = readdirSync(join(root, "packages")).map((name) => `packages/${name}`);
  const lines = [".", ...folders].flatMap((folder) =>
    Object.values(readRoot(`${folder}/package.json`).scripts ?? {}),
  );
  const commands = lines.flatMap((line) => line.split(" && "));
  expect(
    commands.filter(
      (command) =>
        /[$'`;*]/.test(command) ||
        !/^(node|npx|pnpm|turbo|tsup|tsc|prettier|eslint|changeset)\b/.test(command),
    ),
  ).toEqual([]);
});

test("Turborepo passes the GPU's settings on to the tests", () => {
  expect(readRoot("turbo.json").globalPassThroughEnv).toEqual(
    expect.arrayContaining(["CUDA_*", "NVIDIA_*", "TF_*", "LD_LIBRARY_PATH"]),
  );
});
