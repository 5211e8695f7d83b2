// Compiles the kernels and the workers' scripts into src/generated, so that the package needs no
// file beside its own JavaScript, in Node or in a bundle.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");

async function compile(flags) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...["assembly/index.ts", "--baseDir", root, "--outFile", "kernels.wasm"],
      ...["-O3", "--noAssert", "--runtime", "stub", "--use", "abort="],
      ...["--enable", "simd", "--importMemory", "--noExportMemory", "--maximumMemory", "32768"],
      ...flags,
    ],
    { writeFile: (_, contents) => void (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString("base64");
}

function write(name, constant, text) {
  const path = join(root, "src/generated", name);
  writeFileSync(`${path}.tmp`, `export const ${constant}: string = ${JSON.stringify(text)};\n`);
  renameSync(`${path}.tmp`, path);
}

mkdirSync(join(root, "src/generated"), { recursive: true });
write("kernels.ts", "kernelsBase64", await compile(["--enable", "threads", "--sharedMemory"]));
// A page that is not cross-origin isolated may have no shared memory.
write("kernels.browser.ts", "kernelsBase64", await compile([]));

function script(path) {
  const options = { bundle: true, minify: true, platform: "node", write: false };
  // The scripts are evaluated as text, so they have no URL.
  options.define = { "import.meta.url": "undefined" };
  return buildSync({ ...options, entryPoints: [join(root, path)] }).outputFiles[0].text;
}

write("worker.ts", "workerSource", script("src/engine/node/worker.ts"));
write("hand.ts", "handSource", script("src/jobs/node/hand.ts"));
