// The built package in a process of its own, as a user's program meets it.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { onEachBackend } from "@sails/tooling/testing";

function run(code, settings, prefix = []) {
  const script = `import * as sails from "@sails/tensor"; ${code}`;
  const [program, ...words] = [...prefix, process.execPath, "--input-type=module", "-e", script];
  const { status, stdout, stderr } = spawnSync(program, words, {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    env: { ...process.env, SAILS_BACKEND: "", ...settings },
    encoding: "utf8",
    // Shorter than an idle pool lives, so a pool that held the process would fail the test.
    timeout: 18_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}

const failure = (settings) =>
  run(
    "try { sails.backendInfo() } catch (error) { console.log(error.code, error.message) }",
    settings,
  );

onEachBackend((name) => {
  test("threads change no bit, and let the process end", () => {
    const code = `
      import { createHash } from "node:crypto";
      const a = sails.createRandom(1).normals([520, 600]);
      const hash = createHash("sha1");
      for (let i = 0; i < 4; i++) hash.update(sails.cholesky(sails.gram(a)).data);
      console.log(sails.backendInfo().name, hash.digest("hex"));`;
    const [one, all] = ["1", ""].map((SAILS_THREADS) =>
      run(code, { SAILS_BACKEND: name, SAILS_THREADS }),
    );
    expect(one).toMatch(new RegExp(`^${name} [0-9a-f]{40}$`));
    expect(all).toBe(one);
  });
});

test("a library that does not load is an error with its remedy, never a fallback", () => {
  for (const SAILS_BACKEND of ["blas", "auto"]) {
    expect(failure({ SAILS_BACKEND, SAILS_BLAS: "no-such-library.so" })).toMatch(
      /^BACKEND_UNAVAILABLE .*(no-such-library\.so does not open.*libopenblas0-pthread|npm install koffi)/,
    );
  }
});

test("bad settings are named", () => {
  expect(failure({ SAILS_BACKEND: "fast" })).toMatch(
    /^INVALID_OPTION SAILS_BACKEND must be one of/,
  );
  expect(failure({ SAILS_THREADS: "many" })).toMatch(/^INVALID_OPTION SAILS_THREADS .*"many"/);
});

const testOnLinux = process.platform === "linux" ? test : test.skip;
const [PTHREAD, OPENMP, SERIAL] = ["pthread", "openmp", "serial"].map((build) =>
  (existsSync("/usr/lib") ? readdirSync("/usr/lib") : [])
    .map((place) => `/usr/lib/${place}/openblas-${build}`)
    .find(existsSync),
);
const testWithBuilds =
  (PTHREAD && OPENMP && SERIAL) || process.env.SAILS_REQUIRE_ALL ? test : test.skip;

testWithBuilds(
  "Debian's three builds of OpenBLAS agree with the kernels, and start no threads of their own",
  () => {
    const code = `
    import { readFileSync } from "node:fs";
    const a = sails.createRandom(1).normals([1100, 1200]);
    let lower;
    for (let i = 0; i < 6; i++) lower = sails.cholesky(sails.gram(a));
    const [, started] = /Threads:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"));
    console.log(JSON.stringify({ ...sails.backendInfo(), started: Number(started), value: lower.get(1099, 1098) }));`;
    const outcome = (settings) =>
      JSON.parse(run(code, { OMP_NUM_THREADS: "12", SAILS_THREADS: "2", ...settings }));
    const wasm = outcome({ SAILS_BACKEND: "wasm" });
    const builds = [PTHREAD, OPENMP, SERIAL].map((folder) =>
      outcome({ SAILS_BLAS: `${folder}/libopenblas.so.0` }),
    );
    expect(builds[1].description).toContain("USE_OPENMP");
    expect(builds.map(({ name, threads }) => [name, threads])).toEqual(
      [wasm.threads, wasm.threads, 1].map((threads) => ["blas", threads]),
    );
    for (const { value, started } of builds) {
      expect(value).toBeCloseTo(wasm.value, 9);
      // Our own two workers may still be starting.
      expect(started).toBeLessThanOrEqual(wasm.started + 2);
    }
    // Unless it is asked for, the serial build is passed over.
    expect(run("console.log(sails.backendInfo().name)", { LD_LIBRARY_PATH: SERIAL })).toBe("wasm");
  },
  60_000,
);

testOnLinux("a limit on address space is named, and the remedy works", () => {
  const code =
    "try { console.log(sails.gramFactor([[3, 4]]).get(0, 0)) } catch (error) { console.log(error.code, error.message) }";
  const limited = ["sh", "-c", 'ulimit -v 8000000 && exec "$@"', "sh"];
  const message = run(code, {}, limited);
  expect(message).toMatch(/^BACKEND_UNAVAILABLE .*ulimit -v/);
  expect(run(code, { NODE_OPTIONS: /NODE_OPTIONS=([\w-]+)/.exec(message)[1] }, limited)).toBe("5");
});

test("an environment that may not be read, as under Deno, counts as empty", () => {
  const code = `
    Object.defineProperty(process, "env", { value: new Proxy({}, { get(_, name) { if (/^(SAILS|SLURM|OPENBLAS)_/.test(name)) throw new Error("NotCapable"); } }) });
    console.log(sails.gramFactor([[3, 4]]).get(0, 0));`;
  expect(run(code, {})).toBe("5");
});

test("a flag stops a loop on another thread", () => {
  const inWorker = `import("@sails/tensor").then((sails) => {
    const { parentPort, workerData } = require("node:worker_threads");
    const abortSignal = sails.createAbortFlag(workerData);
    parentPort.postMessage("running");
    try { for (;;) sails.checkAborted(abortSignal); } catch (error) { console.log(error.code); }
  })`;
  const code = `
    import { Worker } from "node:worker_threads";
    const flag = sails.createAbortFlag();
    new Worker(${JSON.stringify(inWorker)}, { eval: true, execArgv: [], workerData: flag.buffer }).on("message", () => flag.abort());`;
  expect(run(code, {})).toBe("ABORTED");
});
