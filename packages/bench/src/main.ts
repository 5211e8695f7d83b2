// usage: pnpm bench [--numpy-only] [--backend NAME] [--hours N] [--baseline CHECKOUT]
//   [WORKLOAD... | commands | live | stochastic | device | scaling | imports]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { backendInfo, setBackend } from "@sails/tensor";
import { COMMANDS, measureCommand } from "./commands";
import {
  findPythons,
  importSeconds,
  measure,
  measureDevice,
  measureLive,
  measurePeers,
  measureStochastic,
} from "./processes";
import { compared, stretched } from "./workloads";

type Backend = "blas" | "wasm";

const print = (line = ""): boolean => process.stdout.write(`${line}\n`);
const row = (...cells: string[]): boolean => print(`| ${cells.join(" | ")} |`);
const figure = (value: number): string => String(Number(value.toPrecision(value < 10 ? 2 : 3)));
const seconds = (value: number): string => String(Number(value.toPrecision(3)));
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

function heading(...cells: string[]): void {
  print();
  row(...cells);
  row(...cells.map(() => "---"));
}

/** The largest error of any array, relative to its largest value; NaN if they do not line up. */
function disagreement(ours: number[][], theirs: number[][]): number {
  const errors = theirs.map((wanted, which) => {
    const got = ours[which];
    if (got.length !== wanted.length || !got.every(Number.isFinite)) return NaN;
    return (
      Math.max(...wanted.map((value, i) => Math.abs(value - got[i]))) /
      Math.max(...wanted.map(Math.abs))
    );
  });
  return errors.length === ours.length ? Math.max(...errors) : NaN;
}

function compare(names: string[], backends: Backend[], only: string | undefined): void {
  const pythons = findPythons();
  if (pythons.length === 0)
    throw new Error("The benchmark needs Python with NumPy and SciPy; see docs/benchmarks.md.");
  const products = new Map(backends.map((backend) => [backend, measure("product", backend)]));
  heading(
    "workload",
    "backend",
    "seconds",
    "first call",
    "NumPy",
    "peer",
    "speed-up",
    "peak MB",
    "GFLOP/s (of peak)",
    "error",
  );
  for (const name of names) {
    const workload = compared[name];
    const peers = measurePeers(name, workload, pythons, only);
    const { numpy = NaN, ...others } = peers.seconds;
    const peer = Object.entries(others).map(([tool, time = NaN]) => `${tool} ${seconds(time)}`);
    for (const backend of backends) {
      const product = products.get(backend);
      const ours = name === "product" && product ? product : measure(name, backend);
      const peak = compared.product.flops / (product?.seconds ?? NaN);
      const error = disagreement(ours.answer, peers.answer);
      const right = error <= workload.tolerance;
      if (!right) process.exitCode = 1;
      const speedUp = (peers.seconds[workload.against ?? "numpy"] ?? numpy) / ours.seconds;
      const rate = workload.flops / ours.seconds;
      row(
        name,
        backend,
        seconds(ours.seconds),
        seconds(ours.firstSeconds),
        seconds(numpy),
        peer.join(", "),
        figure(speedUp),
        megabytes(ours.peakBytes),
        `${figure(rate / 1e9)} (${((100 * rate) / peak).toFixed(0)}%)`,
        `${error.toExponential(0)}${right ? "" : " WRONG"}`,
      );
    }
  }
}

function commands(pythons: string[], baseline: string | undefined): void {
  heading("command", "seconds", "on one thread", "baseline", "Python");
  for (const name of Object.keys(COMMANDS)) {
    const times = measureCommand(name, pythons, baseline);
    row(
      name,
      ...[times.ours, times.oneThread, times.baseline, times.python].map((time) =>
        Number.isNaN(time) ? "" : seconds(time),
      ),
    );
  }
}

function scaling(backends: Backend[]): void {
  heading(
    "workload",
    "backend",
    "seconds",
    "at 10 times the samples",
    "ratio",
    "peak MB",
    "at 10 times",
  );
  for (const name of Object.keys(stretched)) {
    for (const backend of backends) {
      const [short, long] = [1, 10].map((stretch) => measure(name, backend, { stretch }));
      row(
        name,
        backend,
        seconds(short.seconds),
        seconds(long.seconds),
        figure(long.seconds / short.seconds),
        megabytes(short.peakBytes),
        megabytes(long.peakBytes),
      );
    }
  }
  heading("matrix product", "GFLOP/s, one thread", "all threads", "ratio");
  for (const backend of backends) {
    const [one, all] = [1, undefined].map(
      (threads) => compared.product.flops / measure("product", backend, { threads }).seconds / 1e9,
    );
    row(backend, figure(one), figure(all), figure(all / one));
  }
}

function live(backends: Backend[], hours: number): void {
  heading(
    "backend",
    "hours",
    "median, ms",
    "99th percentile, ms",
    "MB after a tenth",
    "MB at the end",
  );
  for (const backend of backends) {
    const { median, percentile99, bytes } = measureLive(backend, hours);
    row(backend, String(hours), figure(median), figure(percentile99), ...bytes.map(megabytes));
  }
}

function stochastic(): void {
  heading("seed", "full EM, s", "stochastic EM, s", "share of the time", "held-out gain lost");
  for (const { seed, fullSeconds, stochasticSeconds, shortfall } of [1, 2, 3].map(
    measureStochastic,
  )) {
    row(
      String(seed),
      seconds(fullSeconds),
      seconds(stochasticSeconds),
      figure(stochasticSeconds / fullSeconds),
      `${(100 * shortfall).toFixed(4)}%`,
    );
  }
}

function device(): void {
  heading("job", "on the CPU, s", "host's time on cuda, s", "share", "MB up", "MB down");
  for (const { job, cpuSeconds, hostSeconds, uploadedBytes, downloadedBytes } of measureDevice()) {
    const bytes = [uploadedBytes, downloadedBytes].map(megabytes);
    row(job, seconds(cpuSeconds), seconds(hostSeconds), figure(hostSeconds / cpuSeconds), ...bytes);
  }
}

function imports(): void {
  heading("package", "import, ms");
  for (const name of [
    "tensor",
    "mvar",
    "metrics",
    "wavelet",
    "hmm",
    "ssm",
    "ssm-diagnostics",
    "signal",
    "stats",
    "sim",
    "io",
    "plot",
    "report",
  ]) {
    row(`@sails/${name}`, figure(1000 * importSeconds(`@sails/${name}`)));
  }
}

const { values, positionals } = parseArgs({
  options: {
    backend: { type: "string" },
    baseline: { type: "string" },
    hours: { type: "string", default: "1" },
    "numpy-only": { type: "boolean" },
  },
  allowPositionals: true,
});
const everything = [
  ...Object.keys(compared),
  "commands",
  "live",
  "stochastic",
  "device",
  "scaling",
  "imports",
];
const chosen = positionals.length > 0 ? positionals : everything;
const unknown = chosen.find((name) => !everything.includes(name));
if (unknown)
  throw new Error(`No workload is called "${unknown}". Choose from ${everything.join(", ")}.`);

print(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const backends: Backend[] = [];
for (const backend of values.backend ? [values.backend as Backend] : (["blas", "wasm"] as const)) {
  try {
    await setBackend(backend);
    backends.push(backend);
    print(`${backend}: ${backendInfo().description}`);
  } catch (error) {
    print((error as Error).message);
  }
}

const names = chosen.filter((name) => name in compared);
if (names.length > 0) compare(names, backends, values["numpy-only"] ? "numpy" : undefined);
if (chosen.includes("commands"))
  commands(values["numpy-only"] ? [] : findPythons(), values.baseline);
if (chosen.includes("live")) live(backends, Number(values.hours));
if (chosen.includes("stochastic")) stochastic();
if (chosen.includes("device")) device();
if (chosen.includes("scaling")) scaling(backends);
if (chosen.includes("imports")) imports();
