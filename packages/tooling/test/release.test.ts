import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { publicPackages, root, workspacePackages } from "../scripts/workspace.js";

/** The packages whose version a changeset would raise, found on a copy of the manifests. */
function bumpedBy(changeset) {
  const copy = mkdtempSync(join(tmpdir(), "sails-release-"));
  try {
    const manifests = workspacePackages().map(({ folder }) => `packages/${folder}/package.json`);
    for (const file of ["package.json", "pnpm-workspace.yaml", ...manifests])
      cpSync(join(root, file), join(copy, file));
    cpSync(join(root, ".changeset/config.json"), join(copy, ".changeset/config.json"));
    writeFileSync(join(copy, ".changeset/change.md"), `---\n${changeset}\n---\n\nA change.\n`);
    execFileSync(process.execPath, [join(root, "node_modules/@changesets/cli/bin.js"), "version"], {
      cwd: copy,
      stdio: "pipe",
    });
    const versionOf = (folder) =>
      JSON.parse(readFileSync(join(copy, "packages", folder, "package.json"), "utf8")).version;
    return publicPackages().flatMap(({ folder, manifest }) =>
      versionOf(folder) === manifest.version ? [] : [folder],
    );
  } finally {
    rmSync(copy, { recursive: true });
  }
}

test("a fix to wavelet releases wavelet alone", () => {
  expect(bumpedBy('"@sails/wavelet": patch')).toEqual(["wavelet"]);
});

test("a new feature of tensor, on which all others depend, releases tensor alone", () => {
  expect(bumpedBy('"@sails/tensor": minor')).toEqual(["tensor"]);
});

test("a release outside its dependents' range also releases those, and no others", () => {
  const dependents = publicPackages().filter(
    ({ manifest }) => manifest.dependencies["@sails/wavelet"],
  );
  expect(bumpedBy('"@sails/wavelet": major')).toEqual([
    ...dependents.map(({ folder }) => folder),
    "wavelet",
  ]);
});
