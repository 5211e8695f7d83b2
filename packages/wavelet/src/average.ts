import type { SignalLike } from "@sails/signal";
import {
  checkAborted,
  checkMemory,
  checkOptions,
  type ComplexTensor,
  complexZeros,
  filterBank,
  type ProgressOptions,
  type Tensor,
  zeros,
} from "@sails/tensor";
import {
  BATCH_VALUES,
  centersOf,
  checkTransform,
  commonLength,
  rowsOf,
  timesOf,
  TRANSFORM_OPTIONS,
  type TransformOptions,
} from "./transform";

/** Options of {@link morletAverage}. */
export interface MorletAverageOptions extends TransformOptions, ProgressOptions {
  /** Receives each trial's transform of each channel, `[frequencies, times]`, such as for a test. */
  readonly onTrial?: (
    values: { readonly re: Float64Array; readonly im: Float64Array },
    channel: number,
    trial: number,
  ) => void;
}

/** A wavelet transform averaged over trials. */
export interface MorletAverage {
  /** The mean of `|y|²`, `[channels, frequencies, times]`. */
  readonly power: Tensor;
  /**
   * The length of the mean of `y / |y|`, in the same shape: 1 where all trials have the same phase,
   * and about `√(π / 4·trials)` where it is random. NaN where a trial has no signal, and so no phase.
   */
  readonly interTrialCoherence: Tensor;
  /** Seconds from each trial's first sample. */
  readonly times: Float64Array;
  /** How many trials were averaged. */
  readonly trials: number;
}

/** Adds `share` of each trial's power and unit phasor to the sums. */
function addTrials(
  { re, im }: ComplexTensor,
  share: number,
  power: Float64Array,
  phasors: ComplexTensor,
): void {
  const { re: sumRe, im: sumIm } = phasors;
  for (let at = 0; at < re.length;) {
    for (let i = 0; i < power.length; i++, at++) {
      const square = re[at] * re[at] + im[at] * im[at];
      const factor = share / Math.sqrt(square);
      power[i] += share * square;
      sumRe[i] += factor * re[at];
      sumIm[i] += factor * im[at];
    }
  }
}

/**
 * The mean power and the inter-trial coherence (Tallon-Baudry et al. 1996) of equally long trials,
 * from the transform `y` of {@link morlet}. Only a few trials of one channel are transformed at a
 * time, so the memory does not grow with the trials.
 */
export function morletAverage(signal: SignalLike, options: MorletAverageOptions): MorletAverage {
  checkOptions(options, "morletAverage", [
    ...TRANSFORM_OPTIONS,
    "onTrial",
    "onProgress",
    "abortSignal",
  ]);
  const transform = checkTransform(signal, options, true);
  const { filters, decimation, removeMean } = transform;
  const { trials, channels } = transform.signal;
  const times = timesOf(transform, commonLength(transform.signal, "morletAverage"));
  const shape = [channels, filters.length, times.length];
  const size = filters.length * times.length;
  checkMemory(
    (2 * channels + 6) * size,
    `An average of shape [${shape.join(", ")}]`,
    "Raise decimation, or ask for fewer frequencies or channels.",
  );
  const [power, interTrialCoherence] = [zeros(shape), zeros(shape)];
  const [rows, centers] = [rowsOf(trials), centersOf(trials, removeMean)];
  const batch = 2 * Math.ceil(BATCH_VALUES / (2 * size));
  for (let channel = 0; channel < channels; channel++) {
    const phasors = complexZeros([size]);
    for (let first = 0; first < trials.length; first += batch) {
      checkAborted(options.abortSignal);
      const chosen = trials
        .slice(first, first + batch)
        .map((_, i) => (first + i) * channels + channel);
      const center = chosen.map((row) => centers[row]);
      const values = filterBank(
        chosen.map((row) => rows[row]),
        { filters, output: "complex", center, decimation },
      );
      addTrials(values, 1 / trials.length, power.pick(channel).data, phasors);
      chosen.forEach((_, i) => {
        const [re, im] = [values.re, values.im].map((part) =>
          part.subarray(i * size, (i + 1) * size),
        );
        options.onTrial?.({ re, im }, channel, first + i);
      });
    }
    interTrialCoherence.data.set(
      phasors.abs().data.map((length) => Math.min(length, 1)),
      channel * size,
    );
    options.onProgress?.({
      stage: "Averaging wavelet transforms",
      completed: channel + 1,
      total: channels,
    });
  }
  return { power, interTrialCoherence, times, trials: trials.length };
}
