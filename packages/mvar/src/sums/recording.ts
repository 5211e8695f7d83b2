import { asSignal, type Signal } from "@sails/signal";
import { SailsError, type Tensor } from "@sails/tensor";

/** Trials with what standardizes them: `z = (x − mean) / deviations`. */
export interface Recording {
  readonly trials: readonly Tensor[];
  readonly mean: Float64Array;
  /** Each channel's standard deviation, or 1 where it is flat. */
  readonly deviations: Float64Array;
  /** The channels that are constant, up to rounding. */
  readonly flat: readonly number[];
}

/** Adds the sum and the sum of squares of `data[start … end) − shift` to `sums`. */
export function addSums(
  data: Float64Array,
  start: number,
  end: number,
  shift: number,
  sums: Float64Array,
): void {
  let sum = 0;
  let otherSum = 0;
  let squares = 0;
  let otherSquares = 0;
  let t = start;
  for (; t + 1 < end; t += 2) {
    const a = data[t] - shift;
    const b = data[t + 1] - shift;
    sum += a;
    otherSum += b;
    squares += a * a;
    otherSquares += b * b;
  }
  const last = t < end ? data[t] - shift : 0;
  sums[0] += sum + otherSum + last;
  sums[1] += squares + otherSquares + last * last;
}

/** Finds each channel's mean and deviation, and any NaN or infinity, in one pass. */
export function summarize({ trials, channels, samples }: Omit<Signal, "layout">): Recording {
  const mean = new Float64Array(channels);
  const deviations = new Float64Array(channels);
  const flat: number[] = [];
  const sums = new Float64Array(2);
  for (let channel = 0; channel < channels; channel++) {
    // Sum relative to the first sample, so that a large offset causes no cancellation.
    const shift = trials[0].data[channel * trials[0].shape[1]];
    sums.fill(0);
    for (const { data, shape } of trials) {
      addSums(data, channel * shape[1], (channel + 1) * shape[1], shift, sums);
    }
    const deviation = Math.sqrt(Math.max(0, sums[1] / samples - (sums[0] / samples) ** 2));
    mean[channel] = shift + sums[0] / samples;
    const isFlat = deviation <= 2 * Number.EPSILON * Math.abs(mean[channel]);
    if (!Number.isFinite(deviation) || (!isFlat && deviation < 1e-140)) {
      asSignal(trials);
      const message = `The variance of channel ${channel} is beyond float64's range. Rescale it.`;
      throw new SailsError("INVALID_DATA", message, { channel });
    }
    deviations[channel] = isFlat ? 1 : deviation;
    if (isFlat) flat.push(channel);
  }
  return { trials, mean, deviations, flat };
}

/** The number of samples that have `maxLag` samples before them in their trial. */
export function usableSamples(trials: readonly Tensor[], maxLag: number): number {
  return trials.reduce((sum, { shape }) => sum + Math.max(0, shape[1] - maxLag), 0);
}

export function longestTrial(trials: readonly Tensor[]): number {
  return trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
}
