import type { Segment } from "@sails/signal";
import { formatNumber, optionError, type Tensor } from "@sails/tensor";
import { hasOneClock, rawIndex } from "../prepare/alignment";
import type { Prepared } from "../prepare/prepare";
import { unitsOf } from "../results/words";
import type { LinkData } from "./prepare";
import type { ConnectivityOptions } from "./types";

/** A trial, and where it starts on the axis that the windows slide along. */
interface Placed {
  readonly signal: Tensor;
  readonly start: number;
}

/**
 * Places the trials on the time axis along which the windows slide. Epochs and trials of equal
 * length are repetitions, so they share the same times. A single recording with pauses keeps its
 * own clock, and other trials follow each other. `zero` is the time of the axis' first sample.
 */
export function placeTrials({ recordings, options, recorded, ...model }: LinkData): {
  placed: Placed[];
  zero: number;
} {
  // Segments are in samples at the recording's rate, and windows in samples at the model's.
  const { sampleRate } = recorded;
  const timed = recordings.map((recording) => hasOneClock(recording, sampleRate));
  const repeated =
    !timed.includes(true) && new Set(recordings.flatMap(({ rawLengths }) => rawLengths)).size === 1;
  const clock = recordings.length === 1 && timed[0] ? recordings[0].trialStarts : undefined;
  let offset = 0;
  const placed = recordings.flatMap((recording) => {
    const before = offset;
    offset += rawIndex(recording, recording.rawLengths.length, 0);
    const position = ({ trial, start }: Segment): number => {
      if (options.epochs) return 0;
      if (repeated) return start;
      if (clock) return start + Math.round((clock[trial] - clock[0]) * sampleRate);
      return before + rawIndex(recording, trial, start);
    };
    return recording.segments.map((segment, i) => ({
      signal: recording.trials[i],
      start: Math.round((position(segment) * model.sampleRate) / sampleRate),
    }));
  });
  const zero = options.epochWindow?.[0] ?? (repeated || clock ? recordings[0].trialStarts[0] : 0);
  return { placed, zero };
}

/** Runs of at most `limit` consecutive windows that the same trials cover. */
export function batchesOf(
  covering: readonly Placed[][],
  limit: number,
): { first: number; count: number }[] {
  const batches: { first: number; count: number }[] = [];
  covering.forEach((trials, index) => {
    const last = batches.at(-1);
    const same =
      index > 0 &&
      trials.length === covering[index - 1].length &&
      trials.every((trial, i) => trial === covering[index - 1][i]);
    if (last && same && last.count < limit) last.count++;
    else batches.push({ first: index, count: 1 });
  });
  return batches.filter(({ first }) => covering[first].length > 0);
}

/** `window` and `step` in samples. */
export function windowSamples(
  prepared: Prepared,
  options: ConnectivityOptions,
): [number, number] | undefined {
  const { sampleRate, trials } = prepared;
  if (options.window === undefined) {
    if (options.step === undefined) return undefined;
    throw optionError(
      "step",
      "MISSING",
      "`step` needs `window`, the length of the sliding windows.",
    );
  }
  const window = Math.round(options.window * sampleRate);
  const longest = trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  if (window < 4 || window > longest) {
    const range = `${formatNumber(4 / sampleRate)} to ${formatNumber(longest / sampleRate, 5)} ${unitsOf(prepared).time}`;
    throw optionError(
      "window",
      "DATA",
      `\`window\` must be from ${range}, the longest unbroken stretch; got ${options.window}.`,
    );
  }
  const step = options.step ?? options.window / 4;
  return [window, Math.max(1, Math.round(step * sampleRate))];
}
