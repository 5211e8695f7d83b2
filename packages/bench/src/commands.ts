// Whole commands on public EEG, from the start of the process to its end.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "@sails/stats";
import { output } from "./processes";

const ROOT = join(import.meta.dirname, "../../..");
const RUNS = 3;

/** The recordings of each command: minutes of 64 channels at 160 Hz. */
export const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  connectivity: ["S003R02"],
  wavelet: ["S003R02"],
  states: ["S002R01", "S002R02", "S003R01", "S003R02"],
  ssm: ["S003R02"],
};

/** Seconds. What was not asked for, or is not installed, is NaN. */
export type CommandTimes = Readonly<Record<"ours" | "oneThread" | "baseline" | "python", number>>;

function timed(...call: Parameters<typeof output>): [seconds: number, printed: string] {
  const start = performance.now();
  const printed = output(...call);
  return [(performance.now() - start) / 1000, printed];
}

/**
 * The median of runs that take turns, and one run of the same job in Python.
 *
 * @param baseline - Another checkout, built, to time beside this one.
 */
export function measureCommand(
  name: string,
  pythons: readonly string[],
  baseline?: string,
): CommandTimes {
  const files = COMMANDS[name].map((file) =>
    join(process.env.SAILS_DATA ?? join(ROOT, ".data"), "eeg", `${file}.edf`),
  );
  if (!files.every(existsSync))
    throw new Error('The commands are timed on public recordings. Run "pnpm data".');
  const out = mkdtempSync(join(tmpdir(), "sails-bench-"));
  const run = (root: string, settings = {}): number =>
    timed(
      process.execPath,
      [join(root, "packages/cli/dist/bin.js"), name, ...files, "--out", out, "--force", "--quiet"],
      settings,
    )[0];
  try {
    const rounds = Array.from({ length: RUNS }, () => [
      baseline ? run(baseline) : NaN,
      run(ROOT, { SAILS_THREADS: "1" }),
      run(ROOT),
    ]);
    const [before, oneThread, ours] = [0, 1, 2].map((i) =>
      Number.isNaN(rounds[0][i]) ? NaN : median(rounds.map((round) => round[i])),
    );
    const times = { ours, oneThread, baseline: before };
    for (const python of pythons) {
      const [seconds, printed] = timed(python, [
        join(import.meta.dirname, "../peers/commands.py"),
        name,
        out,
        ...files,
      ]);
      if (printed.trim().endsWith("done")) return { ...times, python: seconds };
    }
    return { ...times, python: NaN };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
