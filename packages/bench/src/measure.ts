// Times one workload in a process of its own, so that memory and warm-up are its own.
// usage: measure.js WORKLOAD STRETCH
import { readFileSync } from "node:fs";
import { compared, stretched } from "./workloads";

/** What this process prints. */
export interface Measurement {
  /** The fastest run. */
  readonly seconds: number;
  /** The first run, which loads the backend, starts the threads and compiles. */
  readonly firstSeconds: number;
  /** How far the first run raised the resident memory above the inputs; the result is included. */
  readonly peakBytes: number;
  /** About 500 evenly spaced values of each array of the answer. */
  readonly answer: number[][];
}

function thin(values: ArrayLike<number>): number[] {
  const step = Math.floor(values.length / 499) + 1;
  return Array.from({ length: Math.ceil(values.length / step) }, (_, i) => values[i * step]);
}

/** On Linux `maxRSS` starts from the parent's, so the process's own mark is read instead. */
function peakResident(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const [name, stretch] = process.argv.slice(2);
const workload = { ...compared, ...stretched }[name];
const input = workload.input(Number(stretch));
const times: number[] = [];

function timedRun(): unknown {
  const start = performance.now();
  const result = workload.run(input);
  times.push((performance.now() - start) / 1000);
  return result;
}

globalThis.gc?.();
const before = process.memoryUsage.rss();
const answer = workload.answer(timedRun()).map(thin);
const peakBytes = peakResident() - before;
// The same rule as in peers/main.py.
const spent = (): number => times.reduce((sum, time) => sum + time);
while (spent() < (times.length < 4 ? 10 : 4) && times.length < 100) timedRun();

const measurement: Measurement = {
  seconds: Math.min(...times),
  firstSeconds: times[0],
  peakBytes,
  answer,
};
process.stdout.write(JSON.stringify(measurement));
