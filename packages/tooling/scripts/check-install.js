// Installs the packages in empty projects outside the checkout, and uses them as a user would.
// usage: check-install.js tarballs | git        The git route installs the last commit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publicPackages, root } from "./workspace.js";

const tooling = join(root, "packages/tooling");
const scratch = mkdtempSync(join(tmpdir(), "sails-install-"));
// What pnpm tells its own scripts would mislead the user's npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_PATH$)/.test(name)),
);

function run(cwd, command, ...values) {
  try {
    return execFileSync(command, values, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const tool = (name) => join(tooling, "node_modules/.bin", name);

function project(name, ...sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...sources);
  return folder;
}

/** The main job from ESM and CJS under strict TypeScript, and through the command. */
function use(folder, prefix) {
  const job = readFileSync(join(tooling, "consumer/job.mts"), "utf8").replaceAll("@sails/", prefix);
  // Every package's declarations are checked, and every package is loaded.
  const everything = publicPackages().map(
    ({ folder: name }, i) => `export * as p${i} from "${prefix}${name}";\n`,
  );
  for (const name of ["job.mts", "job.cts"])
    writeFileSync(join(folder, name), job + everything.join(""));
  const strict = ["--strict", "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess"];
  run(
    folder,
    tool("tsc"),
    ...strict,
    "--module",
    "node16",
    "--target",
    "es2022",
    "job.mts",
    "job.cts",
  );
  for (const name of ["job.mjs", "job.cjs"])
    console.log(`${name}: ${run(folder, "node", name).trim()}`);

  const command = join(folder, "node_modules/.bin/sails-ts");
  run(folder, command, "simulate", "baccala2001Fig2", "--out", "network.npz");
  const summary = JSON.parse(
    run(folder, command, "connectivity", "network.npz", "--out", "results", "--json"),
  );
  assert(summary.edges.length >= 5 && existsSync(join(folder, "results/report.html")));
  console.log(`sails-ts: ${summary.edges.length} links`);
}

function checkTarballs() {
  const packs = join(scratch, "packs");
  run(root, "pnpm", "run", "pack:all", "--pack-destination", packs);
  const tarball = (name) =>
    join(
      packs,
      readdirSync(packs).find((file) => file.match(`^sails-${name}-\\d`)),
    );
  for (const { folder } of publicPackages()) {
    run(root, tool("publint"), "--strict", tarball(folder));
    run(root, tool("attw"), "--profile", "node16", "--no-definitely-typed", tarball(folder));
  }
  console.log("publint and attw: no problems");

  const alone = project("wavelet", ...["tensor", "stats", "signal", "wavelet"].map(tarball));
  const unwanted = readdirSync(join(alone, "node_modules")).filter((name) =>
    /observablehq|h5wasm|tensorflow/.test(name),
  );
  assert.deepEqual(unwanted, []);
  run(
    alone,
    "node",
    "-e",
    'require("@sails/wavelet").morlet(Array(99).fill(1), { sampleRate: 9, frequencies: [2] })',
  );

  use(project("all", ...publicPackages().map(({ folder }) => tarball(folder))), "@sails/");
}

function checkGit() {
  // The clone builds itself; it may take what this checkout has built from the same sources.
  env.TURBO_CACHE_DIR ??= join(root, ".turbo/cache");
  use(project("git", `git+${pathToFileURL(root).href}`), "sails-ts/");
}

try {
  const check = { tarballs: checkTarballs, git: checkGit }[process.argv[2]];
  if (!check) throw new Error("usage: check-install.js tarballs | git");
  check();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
