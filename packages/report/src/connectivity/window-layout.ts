import { checkNumber, SailsError, type Tensor } from "@sails/tensor";
import { formatNumber, unitsOf } from "../frame/words";
import { rawIndex } from "../prepare/alignment";
import type { Prepared } from "../prepare/prepare";
import type { ConnectivityOptions } from "./types";

/** A trial, and where it starts on the axis that the windows slide along. */
interface Placed {
  readonly signal: Tensor;
  readonly start: number;
}

/** Epochs and equally long trials are repetitions, and lie side by side. Others lie end to end. */
export function placeTrials({ recordings, options }: Prepared): Placed[] {
  const repeated =
    recordings.every(({ rawLengths }) => rawLengths.length > 1) &&
    new Set(recordings.flatMap(({ rawLengths }) => rawLengths)).size === 1;
  let offset = 0;
  return recordings.flatMap((recording) => {
    const before = offset;
    offset += rawIndex(recording, recording.rawLengths.length, 0);
    return recording.segments.map(({ trial, start }, index) => ({
      signal: recording.trials[index],
      start: options.epochs ? 0 : repeated ? start : before + rawIndex(recording, trial, start),
    }));
  });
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
    throw new SailsError(
      "INVALID_OPTION",
      "`step` needs `window`, the length of the sliding windows.",
      { option: "step" },
    );
  }
  const window = Math.round(checkNumber(options.window, "window", { above: 0 }) * sampleRate);
  const longest = trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  if (window < 4 || window > longest) {
    const range = `${formatNumber(4 / sampleRate)} to ${formatNumber(longest / sampleRate, 5)} ${unitsOf(prepared).time}`;
    throw new SailsError(
      "INVALID_OPTION",
      `\`window\` must be from ${range}, the longest unbroken stretch; got ${options.window}.`,
      { option: "window" },
    );
  }
  const step = checkNumber(options.step ?? options.window / 4, "step", { above: 0 });
  return [window, Math.max(1, Math.round(step * sampleRate))];
}
