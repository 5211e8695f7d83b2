import { spawn } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeNpz } from "@sails/io";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { createRandom, tensor } from "@sails/tensor";
import { programPath } from "../../src/batch/program";
import { run } from "../helpers";

/** A network whose link from x1 to x2 may be weaker. */
export function writeNetwork(path, seed, weaker = false) {
  const coefficients = tensor(baccala2001Fig2().coefficients);
  if (weaker) coefficients.pick(1, 1).data[0] *= 0.3;
  const { signal } = simulateMvar({ coefficients }, { samples: 1000, seed });
  fs.writeFileSync(
    path,
    encodeNpz({ signal, sampleRate: 80, channels: ["x1", "x2", "x3", "x4", "x5"] }),
  );
  return path;
}

/** Noise that is louder in the first half of every 100 samples. */
export function writeBursts(path, seed, shape = [3, 600]) {
  const signal = createRandom(seed).normals(shape);
  signal.data.forEach((value, at) => (signal.data[at] = at % 100 < 50 ? 2 * value : value));
  fs.writeFileSync(path, encodeNpz({ signal, sampleRate: 10 }));
  return path;
}

/** The files that hold a group's numbers, as their bytes. */
export function numbersIn(folder) {
  const names = fs
    .readdirSync(folder)
    .filter((name) => /^(results\.npz|model\.npz|table\.csv|differences\.csv)$/.test(name));
  expect(names).toEqual(expect.arrayContaining(["results.npz", "table.csv"]));
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(join(folder, name), "base64")]),
  );
}

export async function statusOf(folder) {
  return JSON.parse((await run("batch", "status", folder, "--json")).stdout);
}

/** Starts the built command as the leader of a new process group. */
export function start(argv, { prefix = [], ...options } = {}) {
  const [program, ...words] = [...prefix, process.execPath, programPath(), ...argv];
  const child = spawn(program, words, { detached: true, ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
  return { pid: child.pid, ended };
}

/** The first truthy answer of `probe`. */
export async function until(probe, pause = 5) {
  for (const deadline = Date.now() + 100_000; Date.now() < deadline; await sleep(pause)) {
    const answer = await probe();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}
