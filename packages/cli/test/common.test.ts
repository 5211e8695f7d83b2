// What all analyses share: usage, unusable files, and the safety of earlier results.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { jest } from "@jest/globals";
import { encodeNpy } from "@sails/io";
import { writeFiles } from "../src/common/output";
import { createTerminal } from "../src/common/terminal";
import { run, scratchFolder } from "./helpers";
import { fileOf, networkFile, networkRows } from "./network-file";

const file = networkFile();
const small = ["connectivity", file, "--channels", "a", "--order", "2", "--quiet"];
const contents = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "latin1")]),
  );
const EARLIER = { "report.html": "old", "results.npz": "old", "summary.json": "old" };

async function earlierResults() {
  const folder = scratchFolder();
  await writeFiles(folder, EARLIER, {});
  return folder;
}

afterEach(() => jest.restoreAllMocks());

describe.each(["connectivity", "wavelet", "states", "ssm"])("%s", (command) => {
  test.each([
    ["a missing file", join(scratchFolder(), "absent.edf"), /absent\.edf.* not exist/],
    ["a folder", scratchFolder(), /folder/],
    ["an empty file", fileOf("empty.edf", ""), /empty\.edf is empty/],
    ["a truncated header", fileOf("cut.edf", "0".padEnd(100)), /cut\.edf.*(truncated|cut|ends)/],
    [
      "a truncated array",
      fileOf("cut.npy", encodeNpy(networkRows).subarray(0, 5000)),
      /cut\.npy.*(truncated|cut|ends)/,
    ],
  ])("refuses %s in one line, and writes nothing", async (_, input, message) => {
    const out = join(scratchFolder(), "out");
    const { code, stdout, stderr } = await run(command, input, "--out", out, "--json");
    expect({ code, stdout, written: fs.existsSync(out) }).toEqual({
      code: 2,
      stdout: "",
      written: false,
    });
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
  });
});

test.each([
  [["--order", "ten"], /--order.* must be a number/],
  [["--order", "0"], /^error: --order must be .*at least 1/],
  [["--oder", "3"], /Did you mean --order/],
  [["--method", "burg"], /ols, vieira-morf, yule-walker/],
  [["--band", "1,45"], /--band is in Hz.*Give --sample-rate/],
  [["--backend", "fortran"], /wasm/],
  [["--frequency-step", "1e-12"], /needs [\d.]+ GB.*--frequency-step/],
])("%j is bad usage", async (flags, message) => {
  const { code, stderr } = await run(
    "connectivity",
    file,
    ...flags,
    "--quiet",
    "--out",
    scratchFolder(),
  );
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
});

test("help and the version succeed; no command and no --out do not", async () => {
  expect(await run("--version")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+/),
  });
  expect(await run("connectivity", "--help")).toMatchObject({ code: 0, stderr: "" });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("Usage") });
  expect(await run("connectivity", file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--out"),
  });
});

test("a fault of ours is exit code 1, with its trace", async () => {
  jest.spyOn(fs, "accessSync").mockImplementation(() => {
    throw new TypeError("a bug");
  });
  const { code, stderr } = await run(...small, "--out", scratchFolder());
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/a bug\n +at /) });
});

describe("earlier results", () => {
  test("are replaced only with --force, along with their tables but no other file", async () => {
    const out = scratchFolder();
    await run(...small, "--out", out, "--csv");
    fs.writeFileSync(join(out, "mine.csv"), "keep");
    const before = contents(out);
    expect(await run(...small, "--out", out)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(contents(out)).toEqual(before);
    expect(await run(...small, "--out", out, "--force")).toMatchObject({ code: 0, stderr: "" });
    expect(fs.readdirSync(out).sort()).toEqual(["mine.csv", ...Object.keys(EARLIER)]);
  });

  test("are never replaced if they are the input", async () => {
    const out = await earlierResults();
    const { stderr } = await run("connectivity", join(out, "results.npz"), "--out", out, "--force");
    expect(stderr).toMatch(/is an input/);
  });

  test("stay whole when the disk fills during the second file", async () => {
    const out = await earlierResults();
    const write = fs.writeFileSync;
    jest
      .spyOn(fs, "writeFileSync")
      .mockImplementationOnce(write)
      .mockImplementationOnce((path) => {
        write(path, "half");
        throw Object.assign(new Error("no space"), { code: "ENOSPC" });
      });
    const { code, stderr } = await run(...small, "--out", out, "--force");
    expect({ code, stderr }).toEqual({
      code: 2,
      stderr: expect.stringMatching(/disk is full.*untouched/),
    });
    expect(contents(out)).toEqual(EARLIER);
  });
});

(process.platform === "win32" ? describe.skip : describe)("the built command", () => {
  const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
  const start = (preload, ...argv) =>
    spawnSync(
      process.execPath,
      ["--import", `data:text/javascript,${encodeURIComponent(preload)}`, bin, ...argv],
      { encoding: "utf8" },
    );
  const signalAfter = (call, signal) => `
    import fs from "node:fs";
    const real = fs.${call};
    fs.${call} = (...given) => {
      real(...given);
      if (typeof given[0] === "number" || String(given[0]).endsWith(".tmp")) process.kill(process.pid, "${signal}");
    };`;

  test("finishes replacing the files before an interrupt ends it", async () => {
    const out = await earlierResults();
    expect(
      start(signalAfter("renameSync", "SIGINT"), ...small, "--out", out, "--force").signal,
    ).toBe("SIGINT");
    const after = contents(out);
    expect(Object.keys(after)).toEqual(Object.keys(EARLIER));
    expect(Object.values(after)).not.toContain("old");
  });

  test("leaves earlier results whole if it is killed while writing", async () => {
    const out = await earlierResults();
    expect(
      start(signalAfter("fsyncSync", "SIGKILL"), ...small, "--out", out, "--force").signal,
    ).toBe("SIGKILL");
    expect(contents(out)).toMatchObject(EARLIER);
  });

  test("does not load the plotting libraries for `info`", () => {
    const hook = `export function resolve(name, context, next) {
      if (/plot|linkedom/.test(name)) throw new Error(name);
      return next(name, context);
    }`;
    const preload = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`;
    expect(start(preload, "info", file).status).toBe(0);
    expect(start(preload, ...small, "--out", scratchFolder()).status).toBe(1);
  });
});

test("progress is a bar on a terminal, and names cannot drive that terminal", () => {
  let written = "";
  const stream = { isTTY: true, write: (text) => (written += text) };
  const terminal = createTerminal({ stdout: stream, stderr: stream });
  terminal.progress({ stage: "Fitting", completed: 1, total: 2 });
  terminal.tell("a\x1b[2Jb");
  expect(written).toBe("\r\x1b[K[############------------] Fitting 1/2\r\x1b[Ka\ufffd[2Jb\n");
});
