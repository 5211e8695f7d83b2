import { type Tensor, zeros } from "@sails/tensor";
import { joinTrials, type PerTrial, type Signal } from "./signal";

/** The mean, summed about the first value, so that it is exact for a constant and for any offset. */
export function meanOf(values: Float64Array): number {
  const origin = values[0];
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - origin;
  return origin + sum / values.length;
}

/** The standard deviation, dividing by the number of values. */
export function deviationOf(values: Float64Array): number {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
}

export const dot = (a: Float64Array, b: Float64Array): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);

export const sumOfSquares = (values: Float64Array): number => dot(values, values);

/** Applies `transform` to each trial, and gives the results the signal's layout. */
export function mapTrials<Input>(
  signal: Signal,
  transform: (trial: Tensor, index: number) => Tensor,
): PerTrial<Input> {
  return joinTrials(signal, signal.trials.map(transform)) as PerTrial<Input>;
}

/** Lets `transform` fill a new row, of `length(samples)` values, from each channel of each trial. */
export function mapChannels<Input>(
  signal: Signal,
  transform: (row: Float64Array, into: Float64Array, channel: number) => void,
  length: (samples: number) => number = (samples) => samples,
): PerTrial<Input> {
  return mapTrials<Input>(signal, (trial) => {
    const result = zeros([signal.channels, length(trial.shape[1])]);
    for (let channel = 0; channel < signal.channels; channel++) {
      transform(trial.pick(channel).data, result.pick(channel).data, channel);
    }
    return result;
  });
}

/** A copy of the samples from `start` up to `end` of a `[channels, samples]` trial. */
export function sliceSamples(trial: Tensor, start: number, end: number): Tensor {
  const [channels, samples] = trial.shape;
  const result = zeros([channels, end - start]);
  for (let channel = 0; channel < channels; channel++) {
    const row = trial.data.subarray(channel * samples + start, channel * samples + end);
    result.data.set(row, channel * row.length);
  }
  return result;
}

/** These channels of a `[channels, samples]` trial; the trial itself where that is all of them. */
export function pickChannels(trial: Tensor, rows: readonly number[]): Tensor {
  const [count, samples] = trial.shape;
  if (rows.length === count && rows.every((row, i) => row === i)) return trial;
  const picked = zeros([rows.length, samples], "Choose fewer `channels`.");
  rows.forEach((row, i) => {
    picked.data.set(trial.pick(row).data, i * samples);
  });
  return picked;
}
