import { runningMean, type SignalLike } from "@sails/signal";
import {
  asTensor,
  checkAborted,
  checkMemory,
  checkNumber,
  checkOptions,
  checkShape,
  optionError,
  type ProgressOptions,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { crossProducts, type PairedRows } from "./cross-products";
import {
  BATCH_VALUES,
  centersOf,
  checkTransform,
  commonLength,
  rowsOf,
  timesOf,
  type Transform,
  TRANSFORM_OPTIONS,
  type TransformOptions,
} from "./transform";

/** Options of {@link waveletCoherence}. */
export interface WaveletCoherenceOptions extends TransformOptions, ProgressOptions {
  /** The `[i, j]` channels to compare. Default every `i < j`. */
  readonly pairs?: TensorLike;
  /**
   * The length, in cycles of each frequency, of the moving average over time. Default 0 with several
   * trials; with one, which would give 1 everywhere, four times the wavelet's `cycles`.
   */
  readonly smoothingCycles?: number;
}

/** The coherence of pairs of channels over time and frequency. */
export interface WaveletCoherence {
  /** Squared, from 0 to 1: `[pairs, frequencies, times]`. NaN where a channel has no signal. */
  readonly coherence: Tensor;
  /** By how many radians channel `i` leads channel `j`, in the same shape. */
  readonly phase: Tensor;
  /** The `[i, j]` of each pair. */
  readonly pairs: readonly (readonly number[])[];
  /** Seconds from each trial's first sample. */
  readonly times: Float64Array;
}

function checkPairs(given: TensorLike | undefined, channels: number): number[][] {
  if (channels < 2) {
    throw new SailsError(
      "INVALID_SHAPE",
      "Coherence needs at least 2 channels, as [channels, samples]; got 1.",
    );
  }
  if (given === undefined) {
    const all = Array.from({ length: channels }, (_, channel) => channel);
    return all.flatMap((i) => all.slice(i + 1).map((j) => [i, j]));
  }
  const pairs = asTensor(given, "pairs");
  checkShape(pairs, "pairs", ["pairs", 2]);
  for (const channel of pairs.data)
    checkNumber(channel, "Each channel in pairs", { integer: true, min: 0, below: channels });
  return pairs.toArray() as number[][];
}

/** Leaves out the channels that no pair uses. */
function pairedRows({ signal, removeMean }: Transform, pairs: readonly number[][]): PairedRows {
  const used = [...new Set(pairs.flat())];
  const chosen = signal.trials.flatMap((_, trial) =>
    used.map((channel) => trial * signal.channels + channel),
  );
  const [rows, centers] = [rowsOf(signal.trials), centersOf(signal.trials, removeMean)];
  return {
    rows: chosen.map((row) => rows[row]),
    centers: chosen.map((row) => centers[row]),
    channels: used.length,
    pairs: pairs.map((pair) => pair.map((channel) => used.indexOf(channel))),
  };
}

/** Fills one frequency of the result, a stretch of time at a time, smoothing over `±half` samples. */
function fillFrequency(
  result: WaveletCoherence,
  source: PairedRows,
  { filters, decimation }: Transform,
  frequency: number,
  half: number,
): void {
  const { channels, pairs, rows } = source;
  const [, frequencies, times] = result.coherence.shape;
  const margin = Math.ceil(half / decimation);
  const stretch = Math.ceil(
    Math.max(BATCH_VALUES / pairs.length, 8 * half, 8 * filters[frequency].re.length) / decimation,
  );
  for (let first = 0; first < times; first += stretch) {
    const count = Math.min(stretch, times - first);
    const skip = Math.min(margin, first);
    const start = (first - skip) * decimation;
    const end = Math.min((first + count - 1) * decimation + half + 1, rows[0].data.length);
    // Smoothing needs every sample, so the running mean decimates instead of the transform.
    let sums = crossProducts(source, filters[frequency], {
      start,
      end,
      decimation: half > 0 ? 1 : decimation,
    });
    if (half > 0) sums = runningMean(sums, { window: 2 * half + 1, step: decimation });
    const row = (index: number): Float64Array => sums.pick(index).data.subarray(skip);
    pairs.forEach(([i, j], pair) => {
      const [a, b, re, im] = [i, j, channels + 2 * pair, channels + 2 * pair + 1].map(row);
      for (let t = 0, at = (pair * frequencies + frequency) * times + first; t < count; t++, at++) {
        const size = Math.sqrt(a[t]) * Math.sqrt(b[t]);
        result.coherence.data[at] = Math.min((re[t] / size) ** 2 + (im[t] / size) ** 2, 1);
        result.phase.data[at] = size > 0 ? Math.atan2(im[t], re[t]) : NaN;
      }
    });
  }
}

/**
 * Wavelet coherence, `|⟨y_i·conj(y_j)⟩|² / (⟨|y_i|²⟩·⟨|y_j|²⟩)`, where `y` is the transform of
 * {@link morlet} and `⟨·⟩` the mean over equally long trials and over a window of `smoothingCycles`
 * (Lachaux et al. 2002). Independent channels give about `1 / trials`, or 0.1 for one trial with
 * the default smoothing. Units and offsets do not matter.
 */
export function waveletCoherence(
  signal: SignalLike,
  options: WaveletCoherenceOptions,
): WaveletCoherence {
  checkOptions(options, "waveletCoherence", [
    ...TRANSFORM_OPTIONS,
    "pairs",
    "smoothingCycles",
    "onProgress",
    "abortSignal",
  ]);
  const transform = checkTransform(signal, options, true);
  const { wavelets } = transform;
  const single = transform.signal.trials.length === 1;
  const halves = wavelets.map(({ cycles, frequency, sampleRate }) => {
    const smoothing = checkNumber(
      options.smoothingCycles ?? (single ? 4 * cycles : 0),
      "smoothingCycles",
      { min: 0 },
    );
    return Math.round((smoothing * sampleRate) / (2 * frequency));
  });
  if (single && halves.includes(0)) {
    const message =
      "The coherence of one trial without smoothing is always 1. Raise smoothingCycles, or pass several trials.";
    throw optionError("smoothingCycles", "DATA", message);
  }
  const pairs = checkPairs(options.pairs, transform.signal.channels);
  const times = timesOf(transform, commonLength(transform.signal, "waveletCoherence"));
  const shape = [pairs.length, wavelets.length, times.length];
  checkMemory(
    2 * pairs.length * wavelets.length * times.length,
    `Coherence of shape [${shape.join(", ")}]`,
    "Name the pairs, raise decimation, or ask for fewer frequencies.",
  );
  const result = { coherence: zeros(shape), phase: zeros(shape), pairs, times };
  const source = pairedRows(transform, pairs);
  halves.forEach((half, frequency) => {
    checkAborted(options.abortSignal);
    fillFrequency(result, source, transform, frequency, half);
    options.onProgress?.({
      stage: "Wavelet coherence",
      completed: frequency + 1,
      total: halves.length,
    });
  });
  return result;
}
