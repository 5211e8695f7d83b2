import { checkMemory, optionError, type Tensor, zeros } from "@sails/tensor";
import { checkCount } from "./parameters";
import type { SeedOptions } from "./streams";

/** The length of every trial, or a list with the length of each. */
export type Lengths = number | readonly number[];

/** One array for one length, and a list of arrays for a list of lengths. */
export type Trials<Samples extends Lengths> = Samples extends number ? Tensor : Tensor[];

/** How much to simulate. */
export interface TrialOptions<Samples extends Lengths = Lengths> extends SeedOptions {
  /** Samples in each trial. A list of lengths gives a list of `[channels, samples]`. */
  readonly samples: Samples;
  /** Independent trials, as `[trials, channels, samples]`. Without it: `[channels, samples]`. */
  readonly trials?: number;
}

export const SIMULATE_LESS =
  "Simulate fewer `samples` at a time, with a different seed for each part.";

/** The length of each trial or session; `name` is the option that counts them. */
export function readLengths(samples: Lengths, count: number | undefined, name: string): number[] {
  if (count !== undefined) checkMemory(checkCount(count, name), `${count} ${name}`, SIMULATE_LESS);
  if (!Array.isArray(samples)) {
    return new Array<number>(count ?? 1).fill(checkCount(samples, "samples"));
  }
  if (samples.length === 0 || samples.length !== (count ?? samples.length)) {
    throw optionError(
      "samples",
      "VALUE",
      `samples lists ${samples.length} lengths; it needs one for each of the ${name} ` +
        `(${count ?? "at least 1"}), or one number for all.`,
    );
  }
  return samples.map((length, index) => checkCount(length, `samples[${index}]`));
}

/** Throws `TOO_LARGE` unless `rows` values fit for every sample of every trial. */
export function checkRoom(lengths: readonly number[], rows: number): void {
  const samples = lengths.reduce((sum, length) => sum + length, 0);
  checkMemory(samples * rows, `A simulation of ${samples} samples`, SIMULATE_LESS);
}

/** Zeros in the layout that the options ask for, and each trial as a `[rows, samples]` view. */
export function allocateTrials<Samples extends Lengths>(
  { samples, trials }: TrialOptions<Samples>,
  rows: number,
): { whole: Trials<Samples>; parts: Tensor[] } {
  const lengths = readLengths(samples, trials, "trials");
  checkRoom(lengths, rows);
  if (Array.isArray(samples) || trials === undefined) {
    const parts = lengths.map((length) => zeros([rows, length], SIMULATE_LESS));
    return { whole: (Array.isArray(samples) ? parts : parts[0]) as Trials<Samples>, parts };
  }
  const whole = zeros([trials, rows, lengths[0]], SIMULATE_LESS);
  return { whole: whole as Trials<Samples>, parts: lengths.map((_, trial) => whole.pick(trial)) };
}

/** Adds a constant to each channel of `[channels, samples]`. */
export function addMeans(trial: Tensor, means: Float64Array): void {
  means.forEach((mean, channel) => {
    const { data } = trial.pick(channel);
    if (mean !== 0) for (let t = 0; t < data.length; t++) data[t] += mean;
  });
}
