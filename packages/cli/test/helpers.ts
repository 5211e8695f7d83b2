import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { main } from "../src";

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new empty folder, removed after the file's tests. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "sails-cli-")));
  return folders.at(-1);
}

/** Runs the command in this process. */
export async function run(...argv) {
  const output = { stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (output[name] += text) });
  const code = await main(argv, { stdout: stream("stdout"), stderr: stream("stderr") });
  return { code, ...output };
}
