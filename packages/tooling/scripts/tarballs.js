import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { publicPackages, root } from "./workspace.js";

const isOurs = ([name]) => name.startsWith("@sails/");

/** The packages of these folders, with the `@sails` packages that they depend on. */
export function withDependencies(folders) {
  const all = publicPackages();
  const wanted = new Set(folders);
  for (const folder of wanted) {
    const found = all.find((each) => each.folder === folder);
    if (!found)
      throw new Error(
        `There is no package "${folder}". Choose from ${all.map((each) => each.folder).join(", ")}.`,
      );
    for (const [name] of Object.entries(found.manifest.dependencies ?? {}).filter(isOurs))
      wanted.add(name.split("/")[1]);
  }
  return all.filter(({ folder }) => wanted.has(folder));
}

/**
 * The manifest of a tarball. The `@sails` names are not ours on any registry, so they are optional peers:
 * a package manager links those that the project has, and never installs one from a registry.
 */
export function packedManifest(manifest) {
  const needed = Object.entries(manifest.dependencies ?? {});
  const versionOf = (name) =>
    publicPackages().find((each) => each.manifest.name === name).manifest.version;
  const peers = (value) =>
    Object.fromEntries(needed.filter(isOurs).map(([name]) => [name, value(name)]));
  return {
    ...manifest,
    scripts: undefined,
    devDependencies: undefined,
    dependencies: Object.fromEntries(needed.filter((entry) => !isOurs(entry))),
    peerDependencies: { ...manifest.peerDependencies, ...peers((name) => `^${versionOf(name)}`) },
    peerDependenciesMeta: {
      ...manifest.peerDependenciesMeta,
      ...peers(() => ({ optional: true })),
    },
  };
}

/** Runs a line that has no special characters. On Windows, npm and pnpm start only through a shell. */
export function runTool(line, cwd, stdout = "inherit") {
  // What a package manager tells its own scripts would mislead the one that is started here.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)),
  );
  const { status } = spawnSync(line, {
    cwd,
    env,
    shell: true,
    stdio: ["ignore", stdout, "inherit"],
  });
  if (status !== 0) throw new Error(`"${line}" failed.`);
}

/** Writes a tarball of each built package, and returns their names. */
export function pack(packages, destination) {
  const stage = mkdtempSync(join(tmpdir(), "sails-pack-"));
  try {
    for (const { folder, path, manifest } of packages) {
      for (const name of [...manifest.files, "README.md"])
        cpSync(join(path, name), join(stage, folder, name), { recursive: true });
      cpSync(join(root, "LICENSE"), join(stage, folder, "LICENSE"));
      writeFileSync(
        join(stage, folder, "package.json"),
        JSON.stringify(packedManifest(manifest), undefined, 2),
      );
    }
    runTool(
      `npm pack --loglevel=error ${packages.map(({ folder }) => `./${folder}`).join(" ")}`,
      stage,
      "ignore",
    );
    const names = packages.map(({ folder, manifest }) => `sails-${folder}-${manifest.version}.tgz`);
    mkdirSync(destination, { recursive: true });
    for (const name of names) cpSync(join(stage, name), resolve(destination, name));
    return names;
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
