import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expectClose } from "@sails/tooling/testing";
import { build } from "esbuild";
import { layers, nodeOnly } from "../../tooling/layers.js";
import { here, serve, writeHdf5 } from "./browser";

const libraries = layers.flat().filter((name) => name !== "web" && !nodeOnly.includes(name));

/** A module whose `run` loads one library, and no other, and does its job. */
const runner = `import { jobs } from "./test/jobs.js";
  const loaders = { ${libraries.map((name) => `"${name}": () => import("@sails/${name}")`)} };
  async function run(name, hdf5) {
    const result = await jobs[name](await loaders[name](), hdf5);
    return typeof result === "string" ? result : [...result];
  }`;

/** The files of a module worker, as a user's bundler would make them: no polyfill, no shim. */
async function bundle(
  contents = `${runner}
    onmessage = ({ data }) => run(...data).then(postMessage, reportError);`,
) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    tsconfigRaw: {},
    outdir: "bundle",
    write: false,
  });
  return Object.fromEntries(outputFiles.map((file) => [`/${basename(file.path)}`, file.contents]));
}

/** Multiplies on one thread and then on all, and says whether any other thread looked for tasks. */
const threaded = `import { backendInfo, createRandom, matmul, setBackend } from "@sails/tensor";
  const queues = [];
  const { postMessage: send } = Worker.prototype;
  Worker.prototype.postMessage = function (pool) {
    if (pool) queues.push(new Int32Array(pool.buffer));
    send.call(this, pool);
  };
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
  onmessage = async () => {
    const a = createRandom(1).normals([700, 700]);
    const alone = matmul(a, a).data;
    await setBackend("wasm");
    const { threads } = backendInfo();
    const served = () => queues.some((words) => Atomics.load(words, 3) === 1);
    const agrees = () => matmul(a, a).data.every((value, i) => value === alone[i]);
    // On a busy machine a thread wakes late. This one never yields, as in a long analysis.
    for (let i = 0; i < 200 && threads > 1 && !served(); i++) agrees();
    postMessage({ same: [0, 1, 2].every(agrees), threads, served: served() });
  };`;

function inWorker([name, bytes]) {
  const worker = new globalThis.Worker("stdin.js", { type: "module" });
  worker.postMessage([name, new Uint8Array(bytes)]);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`${name}: ${message}`));
  }).finally(() => worker.terminate());
}

function inNode(names) {
  const input = `${runner}
    console.log(JSON.stringify(await Promise.all(${JSON.stringify(names)}.map(run))));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module"], { cwd: here, input }));
}

/** Declared from the page's tests, so that Chromium starts once. */
export function testLibraries(newPage, folder) {
  const isolation = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  };
  test.each([
    ["an isolated page shares the work among threads", isolation, 3],
    ["any other page has one thread", {}, 1],
    [
      "a policy that forbids more workers leaves one thread",
      { ...isolation, "Content-Security-Policy": "worker-src 'self'" },
      1,
    ],
  ])("%s, with the same answer", async (_, headers, threads) => {
    const server = await serve({ "/": "", ...(await bundle(threaded)) }, headers);
    try {
      const page = await newPage();
      await page.goto(server.address);
      expect(await page.evaluate(inWorker, ["threads", []])).toEqual({
        same: true,
        threads,
        served: threads > 1,
      });
    } finally {
      server.close();
    }
  });

  test("each library runs in a Web Worker, and gives what it gives in Node", async () => {
    const server = await serve({ "/": "", ...(await bundle()) });
    try {
      const page = await newPage();
      await page.goto(server.address);
      const names = libraries.filter((name) => name !== "io");
      for (const [i, expected] of inNode(names).entries()) {
        const found = await page.evaluate(inWorker, [names[i], []]);
        if (typeof expected === "string") expect(found).toBe(expected);
        else expectClose(found, expected, 1e-9);
      }

      const loadedHdf5 = () => server.asked.some((url) => url.includes("hdf5"));
      expect(loadedHdf5()).toBe(false);
      const samples = Float64Array.from({ length: 2 * 500 }, (_, i) => Math.sin(i * i));
      const bytes = readFileSync(await writeHdf5(folder, samples, [2, 500]));
      expectClose(await page.evaluate(inWorker, ["io", [...bytes]]), samples, 0);
      expect(loadedHdf5()).toBe(true);
    } finally {
      server.close();
    }
  });
}
