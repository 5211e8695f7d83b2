// Compiles the kernels and the workers' scripts into src/generated, so that the package needs no
// file beside its own JavaScript, in Node or in a bundle.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { buildSync } from "esbuild";
import ts from "typescript";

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
  return Buffer.from(binary);
}

function writeSource(name, source) {
  const path = join(root, "src/generated", name);
  writeFileSync(`${path}.tmp`, source);
  renameSync(`${path}.tmp`, path);
}

const write = (name, constant, text) =>
  writeSource(name, `export const ${constant}: string = ${JSON.stringify(text)};\n`);

/** The kernels as a TypeScript interface, so that a call with a wrong name or length fails to compile. */
function signatures() {
  const entry = join(root, "assembly/index.ts");
  const program = ts.createProgram([entry], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const kernels = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  );
  const lines = kernels.map((kernel) => {
    const { parameters } = checker.getAliasedSymbol(kernel).valueDeclaration;
    return `  ${kernel.name}(${parameters.map(({ name }) => `${name.text}: number`).join(", ")}): number;`;
  });
  return `export interface Kernels {\n${lines.join("\n")}\n}\n`;
}

mkdirSync(join(root, "src/generated"), { recursive: true });
writeSource("signatures.ts", signatures());
const shared = await compile(["--enable", "threads", "--sharedMemory"]);
// The kernels use no atomics, so one flag in the import of their memory is all that makes it shared.
const plain = await compile([]);
const differences = [...shared.keys()].filter((at) => shared[at] !== plain[at]);
if (differences.length !== 1)
  throw new Error("The two builds must differ in the memory's flag alone.");
const [at] = differences;
writeSource(
  "kernels.ts",
  `export const kernelsBase64: string = "${shared.toString("base64")}";
export const unshared = { at: ${at}, byte: ${plain[at]} };\n`,
);

function script(path) {
  const options = { bundle: true, minify: true, platform: "node", write: false };
  // The scripts are evaluated as text, so they have no URL.
  options.define = { "import.meta.url": "undefined" };
  return buildSync({ ...options, entryPoints: [join(root, path)] }).outputFiles[0].text;
}

write("worker.ts", "workerSource", script("src/engine/node/worker.ts"));
write("job-worker.ts", "jobWorkerSource", script("src/parallel/node/worker.ts"));
write("browser-worker.ts", "browserWorkerSource", script("src/engine/browser/worker.ts"));
