// Fills the folder of public recordings from their sources, and checks each file's SHA-256.
// usage: pnpm data [--check] [MANIFEST]        --check downloads nothing.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { dataFolder, root } from "./workspace.js";

const { values, positionals } = parseArgs({
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});
const [manifest = join(root, "packages/tooling/data/manifest.tsv")] = positionals;
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

async function ensure(path, digest, url) {
  const target = join(dataFolder, path);
  if (existsSync(target) && digestOf(readFileSync(target)) === digest) return;
  if (values.check) throw new Error(existsSync(target) ? "has another checksum" : "is missing");
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (digestOf(bytes) !== digest) throw new Error(`${url} has another checksum`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.part`, bytes);
  renameSync(`${target}.part`, target);
}

const rows = readFileSync(manifest, "utf8").trim().split("\n").slice(1);
let good = 0;
for (const [path, digest, url] of rows.map((row) => row.split("\t"))) {
  await ensure(path, digest, url).then(
    () => good++,
    (error) => console.error(`${path}: ${error.message}`),
  );
}
console.log(`${good} of ${rows.length} files are in ${dataFolder}.`);
if (good < rows.length) process.exitCode = 1;
