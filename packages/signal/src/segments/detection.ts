import { robustSpread } from "@sails/stats";
import { checkChoice, checkNumber, checkOptions, type Tensor } from "@sails/tensor";
import { asRecording } from "../checks";
import type { SignalLike } from "../signal";
import { mergeStretches, removeStretches, type Stretch } from "./stretches";

/** Options of {@link flatStretches}. */
export interface FlatStretchesOptions {
  /** The fewest equal samples in a row that count as flat. Default 16. */
  readonly minSamples?: number;
  /**
   * `"all"` (default) finds where every channel is constant at once, as in padding or a dropout;
   * `"any"` finds where one is, as in clipping or a loose electrode.
   */
  readonly channels?: "all" | "any";
}

/** Options of {@link outlyingStretches}. */
export interface OutlyingStretchesOptions {
  /** How many robust standard deviations from its channel's median a sample may lie. Default 10. */
  readonly threshold?: number;
  /** Samples added on both sides of each stretch. Default 0. */
  readonly marginSamples?: number;
}

/** The runs of ones in `marks`. */
function runsOf(marks: Uint8Array, channels: readonly number[]): Stretch[] {
  const runs: Stretch[] = [];
  for (let start = marks.indexOf(1); start >= 0;) {
    const stop = marks.indexOf(0, start);
    const end = stop < 0 ? marks.length : stop;
    runs.push({ start, end, channels });
    start = marks.indexOf(1, end);
  }
  return runs;
}

/** Each channel's runs of the samples that `mark` sets to 1. */
function runsByChannel(
  recording: Tensor,
  mark: (row: Float64Array, marks: Uint8Array) => void,
): Stretch[] {
  const marks = new Uint8Array(recording.shape[1]);
  return Array.from({ length: recording.shape[0] }, (_, channel) => {
    mark(recording.pick(channel).data, marks.fill(0));
    return runsOf(marks, [channel]);
  }).flat();
}

/** Clears the mark of each sample that differs from the one before. */
function unmarkChanges(row: Float64Array, marks: Uint8Array): void {
  marks[0] = 0;
  for (let t = 1; t < row.length; t++) if (row[t] !== row[t - 1]) marks[t] = 0;
}

/**
 * The stretches of a `[channels, samples]` recording in which `x(t) = x(t − 1)` exactly, in order
 * of time. Look before filtering, which smears them. NaN is never flat.
 */
export function flatStretches(signal: SignalLike, options: FlatStretchesOptions = {}): Stretch[] {
  checkOptions(options, "flatStretches", ["minSamples", "channels"]);
  const least = checkNumber(options.minSamples ?? 16, "minSamples", { integer: true, min: 2 });
  const rule = checkChoice(options.channels ?? "all", "channels", ["all", "any"]);
  const recording = asRecording(signal, "flatStretches");
  let repeats: Stretch[];
  if (rule === "any") {
    repeats = runsByChannel(recording, (row, marks) => {
      unmarkChanges(row, marks.fill(1));
    });
  } else {
    const channels = Array.from({ length: recording.shape[0] }, (_, channel) => channel);
    const marks = new Uint8Array(recording.shape[1]).fill(1);
    for (const channel of channels) unmarkChanges(recording.pick(channel).data, marks);
    repeats = runsOf(marks, channels);
  }
  return mergeStretches(
    repeats
      .filter(({ start, end }) => end - start + 1 >= least)
      .map((run) => ({ ...run, start: run.start - 1 })),
  );
}

/**
 * The stretches of a `[channels, samples]` recording in which some channel has
 * `|x(t) − median| > threshold·1.4826·MAD`, in order of time. The median absolute deviation (MAD)
 * is not moved by the outliers themselves (Hampel 1974). A slow drift widens it, so high-pass first
 * to find small artifacts. NaN is ignored.
 */
export function outlyingStretches(
  signal: SignalLike,
  options: OutlyingStretchesOptions = {},
): Stretch[] {
  checkOptions(options, "outlyingStretches", ["threshold", "marginSamples"]);
  const threshold = checkNumber(options.threshold ?? 10, "threshold", { above: 0 });
  const margin = checkNumber(options.marginSamples ?? 0, "marginSamples", {
    integer: true,
    min: 0,
  });
  const recording = asRecording(signal, "outlyingStretches");
  const runs = runsByChannel(recording, (row, marks) => {
    const { median, spread } = robustSpread(row);
    const limit = threshold * spread;
    for (let t = 0; t < row.length; t++) if (Math.abs(row[t] - median) > limit) marks[t] = 1;
  });
  return mergeStretches(
    runs.map(({ start, end, channels }) => ({
      start: Math.max(start - margin, 0),
      end: Math.min(end + margin, recording.shape[1]),
      channels,
    })),
  );
}

/** The stretches of a `[channels, samples]` recording in which some channel is NaN or infinite. */
export function missingStretches(signal: SignalLike): Stretch[] {
  return mergeStretches(
    runsByChannel(asRecording(signal, "missingStretches"), (row, marks) => {
      for (let t = 0; t < row.length; t++) if (row[t] - row[t] !== 0) marks[t] = 1;
    }),
  );
}

/** The parts of a trial between its gaps, without those shorter than `minSamples`. */
export function gapFreeParts(trial: Tensor, minSamples = 1): Tensor[] {
  const gaps = missingStretches(trial);
  return gaps.length === 0 ? [trial] : removeStretches(trial, gaps, { minSamples }).trials;
}
