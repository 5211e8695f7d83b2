import { checkNumber, checkOptions, SailsError, type TensorLike } from "@sails/tensor";
import { asSeries } from "../inputs";

/** A stretch of samples: its first, and the one after its last. */
export type Interval = readonly [start: number, end: number];

/** The option of every flag. */
export interface RunOptions {
  /** Only runs of at least this many samples are flagged. Default 5. */
  readonly minSamples?: number;
}

/** Options of {@link combineFlags}. */
export interface VoteOptions extends RunOptions {
  /** How many flags must agree. Default 2, or 1 if there is only one. */
  readonly minVotes?: number;
}

export function asFlags(values: TensorLike, name: string, length?: number): Float64Array {
  const flags = asSeries(values, name, length);
  const odd = flags.find((flag) => flag !== 0 && flag !== 1);
  if (odd === undefined) return flags;
  throw new SailsError("INVALID_DATA", `${name} must hold 0 and 1, or booleans; got ${odd}.`);
}

function runsOf(length: number, holds: (sample: number) => boolean): Interval[] {
  const runs: Interval[] = [];
  for (let end = 0, start = 0; end <= length; end++) {
    if (end < length && holds(end)) continue;
    if (end > start) runs.push([start, end]);
    start = end + 1;
  }
  return runs;
}

/** 1 in each long enough run of the values for which `holds`. */
export function flagRuns(
  values: Float64Array,
  holds: (value: number) => boolean,
  { minSamples = 5 }: RunOptions,
): Uint8Array {
  checkNumber(minSamples, "minSamples", { integer: true, min: 1 });
  const flags = new Uint8Array(values.length);
  for (const [start, end] of runsOf(values.length, (sample) => holds(values[sample]))) {
    if (end - start >= minSamples) flags.fill(1, start, end);
  }
  return flags;
}

/** The runs of 1 in a series of flags. */
export function flaggedIntervals(flags: TensorLike): Interval[] {
  const series = asFlags(flags, "flags");
  return runsOf(series.length, (sample) => series[sample] === 1);
}

/** Flags the runs in which at least `minVotes` of the given series of flags are set. */
export function combineFlags(flags: readonly TensorLike[], options: VoteOptions = {}): Uint8Array {
  checkOptions(options, "combineFlags", ["minVotes", "minSamples"]);
  const given: unknown = flags;
  if (!Array.isArray(given) || flags.length === 0) {
    throw new SailsError("INVALID_SHAPE", "combineFlags takes a list of series of flags.");
  }
  const { minVotes = Math.min(2, flags.length) } = options;
  checkNumber(minVotes, "minVotes", { integer: true, min: 1, max: flags.length });
  const votes = new Float64Array(asFlags(flags[0], "flags[0]").length);
  flags.forEach((series, index) => {
    asFlags(series, `flags[${index}]`, votes.length).forEach((flag, t) => (votes[t] += flag));
  });
  return flagRuns(votes, (count) => count >= minVotes, options);
}
