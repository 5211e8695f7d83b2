import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { encodeNpz } from "@sails/io";
import type { DeviceTrial } from "./device";
import type { LiveTrial } from "./live";
import type { Measurement } from "./measure";
import type { StochasticTrial } from "./stochastic";
import type { Workload } from "./workloads/workload";

// These two make OpenBLAS take slower kernels, on either side.
const environment = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

// Where glibc's limits settle in a long Python session. In a new one it returns NumPy's
// temporaries to the system after each run, which makes `kalman` five times slower.
const SETTLED_HEAP = {
  MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
  MALLOC_TRIM_THRESHOLD_: String(2 ** 26),
};

export function output(
  command: string,
  values: string[],
  settings: NodeJS.ProcessEnv = {},
): string {
  const { status, stdout, stderr, error } = spawnSync(command, values, {
    encoding: "utf8",
    env: { ...environment, ...settings },
  });
  if (status !== 0)
    throw new Error(`${command} ${values.join(" ")} failed:\n${error?.message ?? stderr}`);
  return stdout;
}

/** Times one of our workloads. */
export function measure(
  name: string,
  backend: string,
  options: { stretch?: number; threads?: number } = {},
): Measurement {
  const script = join(import.meta.dirname, "measure.js");
  const threads = options.threads ? { SAILS_THREADS: String(options.threads) } : {};
  const values = ["--expose-gc", script, name, String(options.stretch ?? 1)];
  return JSON.parse(
    output(process.execPath, values, { SAILS_BACKEND: backend, ...threads }),
  ) as Measurement;
}

export function measureLive(backend: string, hours: number): LiveTrial {
  const values = ["--expose-gc", join(import.meta.dirname, "live.js"), String(hours)];
  return JSON.parse(output(process.execPath, values, { SAILS_BACKEND: backend })) as LiveTrial;
}

export function measureStochastic(seed: number): StochasticTrial {
  const script = join(import.meta.dirname, "stochastic.js");
  return JSON.parse(output(process.execPath, [script, String(seed)])) as StochasticTrial;
}

export function measureDevice(): DeviceTrial[] {
  return JSON.parse(
    output(process.execPath, [join(import.meta.dirname, "device.js")]),
  ) as DeviceTrial[];
}

/** Seconds that importing a package takes in a fresh process; the best of five. */
export function importSeconds(name: string): number {
  const url = JSON.stringify(import.meta.resolve(name));
  const code = `const t = performance.now(); await import(${url}); console.log(performance.now() - t)`;
  const once = (): number => Number(output(process.execPath, ["--input-type=module", "-e", code]));
  return Math.min(...Array.from({ length: 5 }, once)) / 1000;
}

/** The interpreters of `SAILS_PYTHON` that have SciPy. Peers may be spread over several. */
export function findPythons(): string[] {
  const candidates = process.env.SAILS_PYTHON?.split(delimiter) ?? ["python3", "/usr/bin/python3"];
  return candidates.filter((python) => spawnSync(python, ["-c", "import scipy"]).status === 0);
}

/** What Python made of a workload. */
export interface PeerResults {
  readonly seconds: Record<string, number | undefined>;
  /** NumPy's answer, thinned like ours. */
  readonly answer: number[][];
}

/** Times the peers on our input. Each runs in the first interpreter that has it; NumPy, in all. */
export function measurePeers(
  name: string,
  workload: Workload,
  pythons: string[],
  only?: string,
): PeerResults {
  const folder = mkdtempSync(join(tmpdir(), "sails-bench-"));
  try {
    const path = join(folder, "input.npz");
    writeFileSync(path, encodeNpz(workload.input(1)));
    const script = join(import.meta.dirname, "../peers/main.py");
    const seconds: PeerResults["seconds"] = {};
    let answer: number[][] = [];
    for (const python of pythons) {
      const done = Object.keys(seconds).filter((peer) => peer !== "numpy");
      const flags = [...(only ? ["--only", only] : []), "--skip", ...done];
      const found = JSON.parse(
        output(python, [script, workload.twin ?? name, path, ...flags], SETTLED_HEAP),
      ) as PeerResults;
      for (const [peer, time = Infinity] of Object.entries(found.seconds))
        seconds[peer] = Math.min(time, seconds[peer] ?? time);
      answer = found.answer;
    }
    return { seconds, answer };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
