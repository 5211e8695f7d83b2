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
async function bundle() {
  const contents = `${runner}
    onmessage = ({ data }) => run(...data).then(postMessage, reportError);`;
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
