import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expectClose } from "@sails/tooling/testing";
import { build } from "esbuild";
import { layers, nodeOnly } from "../../tooling/layers.js";
import { here, inChromium, scratchFolder, serve, writeHdf5 } from "./browser";
import { jobs } from "./jobs.js";

const libraries = layers.flat().filter((name) => name !== "web" && !nodeOnly.includes(name));
const samples = Float64Array.from({ length: 2 * 500 }, (_, i) => Math.sin(i * i));
const folder = scratchFolder();
let server;

/** One package in a module worker, as a user's bundler would make it: no polyfill, no shim. */
async function bundle(name) {
  const contents = `import * as library from "@sails/${name}"; import { jobs } from "./test/jobs.js";
    onmessage = async ({ data }) => postMessage(await jobs["${name}"](library, data));
    onunhandledrejection = ({ reason }) => reportError(reason);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: here },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    tsconfigRaw: {},
    outdir: name,
    write: false,
  });
  return outputFiles.map((file) => [`/${name}/${basename(file.path)}`, file.contents]);
}

function inWorker([name, bytes]) {
  const worker = new globalThis.Worker(`${name}/stdin.js`, { type: "module" });
  worker.postMessage(new Uint8Array(bytes));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`${name}: ${message}`));
  }).finally(() => worker.terminate());
}

inChromium((newPage) => {
  beforeAll(async () => {
    const files = (await Promise.all(libraries.map(bundle))).flat();
    server = await serve({ "/": "", ...Object.fromEntries(files) });
  });
  afterAll(() => server.close());

  test("each library runs in a Web Worker, and gives what it gives in Node", async () => {
    const page = await newPage();
    await page.goto(server.address);
    const hdf5 = readFileSync(await writeHdf5(folder, samples, [2, 500]));
    for (const name of libraries) {
      const found = await page.evaluate(inWorker, [name, [...hdf5]]);
      const expected = name === "io" ? samples : jobs[name](await import(`@sails/${name}`));
      if (typeof expected === "string") expect(found).toBe(expected);
      else expectClose(found, expected, 1e-9);
    }
    // HDF5's megabytes load only for the one job that opens such a file.
    const lazy = server.asked.filter((url) => url.includes("hdf5"));
    expect(lazy).toEqual([expect.stringMatching(/^\/io\//)]);
  });
});
