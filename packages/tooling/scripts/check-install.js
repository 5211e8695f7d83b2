// Installs the packages in empty projects outside the checkout, and uses them as a user would.
// usage: check-install.js tarballs | git | tools        The git route installs the last commit.
import assert from "node:assert/strict";
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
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
import { firstLog } from "./first-log.js";
import { pack } from "./tarballs.js";
import { publicPackages, root } from "./workspace.js";

const TOOLS = [
  "jest@30.5.2",
  "jest-environment-jsdom@30.5.2",
  "vite@6.4.6",
  "vitest@3.2.7",
  "webpack@5.114.1",
  "webpack-cli@7.3.3",
];
const tooling = join(root, "packages/tooling");
const stranger = fork(join(tooling, "consumer/stranger.mjs"));
const [port] = await once(stranger, "message");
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

const INSTALL = {
  npm: ["install", "--no-audit", "--no-fund", "--prefer-offline"],
  pnpm: ["add", "--prefer-offline"],
};

function project(manager, name, ...sources) {
  const folder = join(scratch, `${manager}-${name}`);
  mkdirSync(folder);
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ private: true, ...(manager === "pnpm" && { packageManager }) }),
  );
  writeFileSync(join(folder, ".npmrc"), `@sails:registry=http://127.0.0.1:${port}/\n`);
  if (sources.length > 0) run(folder, manager, ...INSTALL[manager], ...sources);
  return folder;
}

function packAll() {
  const packs = join(scratch, "packs");
  return pack(publicPackages(), packs).map((name) => join(packs, name));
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
  const tarballs = packAll();
  for (const tarball of tarballs) {
    run(root, tool("publint"), "--strict", tarball);
    run(root, tool("attw"), "--profile", "node16", "--no-definitely-typed", tarball);
  }
  console.log("publint and attw: no problems");
  for (const manager of ["npm", "pnpm"]) {
    const alone = project(manager, "wavelet");
    run(alone, "npm", "--prefix", root, "--ignore-scripts", "run", "add", "wavelet");
    const lock = readFileSync(
      join(alone, manager === "npm" ? "package-lock.json" : "pnpm-lock.yaml"),
      "utf8",
    );
    assert.doesNotMatch(lock, /observablehq|h5wasm|tfjs-core/);
    run(
      alone,
      "node",
      "-e",
      'require("@sails/wavelet").morlet(Array(99).fill(1), { sampleRate: 9, frequencies: [2] })',
    );
    // Without its dependencies a package installs, and takes nothing in their place.
    const bare = project(
      manager,
      "bare",
      tarballs.find((name) => name.includes("sails-wavelet")),
    );
    assert.deepEqual(readdirSync(join(bare, "node_modules/@sails")), ["wavelet"]);
    assert.throws(() => project(manager, "stranger", "@sails/tensor"), /stranger\.tgz/);
    use(project(manager, "all", ...tarballs), "@sails/");
  }
}

function checkGit() {
  // The clone builds itself; it may take what this checkout has built from the same sources.
  env.TURBO_CACHE_DIR ??= join(root, ".turbo/cache");
  const source = `git+${pathToFileURL(root).href}`;
  use(project("npm", "git", source), "sails-ts/");
  // pnpm builds only the very commit that it is told to trust.
  const pinned = `${source}#${run(root, "git", "rev-parse", "HEAD").trim()}`;
  use(project("pnpm", "git", `--allow-build=sails-ts@${pinned}`, pinned), "sails-ts/");
}

/** Test runners and bundlers, each with its defaults. */
async function checkTools() {
  const folder = project("npm", "tools", ...packAll(), ...TOOLS);
  const bin = (name, ...values) => run(folder, join(folder, "node_modules/.bin", name), ...values);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const names = ["io", "plot", "report", "sim", "wavelet"];
  const source = readFileSync(join(tooling, "consumer/use.mjs"), "utf8");
  const imports =
    names.map((name) => `import * as ${name} from "@sails/${name}";\n`).join("") + source;
  const requires =
    names.map((name) => `const ${name} = require("@sails/${name}");\n`).join("") +
    source.replace("export ", "");
  const call = `use({ ${names.join()} })`;
  const expected = JSON.stringify({
    shape: "5,1,2000",
    channels: "a,b",
    linked: true,
    drawn: true,
  });
  const hdf5 = JSON.stringify(join(root, "packages/io/test/fixtures/sails.h5"));
  const tests = `test("works", async () => expect(await ${call}).toEqual(${expected}), 60000);
    test("reads HDF5", async () => expect((await io.readRecording(${hdf5})).channels.length).toBeGreaterThan(0), 60000);`;

  write("jest.test.js", `${requires}${tests}\nrequire("@sails/cli");`);
  write("vitest.test.mjs", `import { expect, test } from "vitest";\n${imports}${tests}`);
  for (const environment of ["node", "jsdom"]) {
    bin("jest", `--env=${environment}`, "jest.test.js");
    bin("vitest", "run", `--environment=${environment}`, "vitest.test.mjs");
  }
  console.log("Jest and Vitest: pass, also under jsdom");

  write("page.mjs", `${imports}${call}.then((result) => console.log(JSON.stringify(result)));`);
  write("index.html", '<script type="module" src="./page.mjs"></script>');
  assert.doesNotMatch(bin("vite", "build", "--outDir=vite"), /externalized/);
  bin(
    "webpack",
    "--mode=production",
    "--no-optimization-minimize",
    "./page.mjs",
    "--output-path=webpack",
  );
  write("webpack/index.html", '<meta charset="utf-8"><script src="main.js"></script>');
  for (const name of ["vite", "webpack"]) {
    assert.equal(await firstLog(join(folder, name)), expected);
    console.log(`${name}: its bundle runs in Chromium`);
  }
}

try {
  const check = { tarballs: checkTarballs, git: checkGit, tools: checkTools }[process.argv[2]];
  if (!check) throw new Error("usage: check-install.js tarballs | git | tools");
  await check();
} finally {
  stranger.disconnect();
  rmSync(scratch, { recursive: true, force: true });
}
