import { channelStatistics } from "@sails/signal";
import type { Tensor } from "@sails/tensor";
import { range, select } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import { WindowSums } from "./window-sums";

/** The mean and standard deviation of each channel, and then of each input. */
export interface Units {
  readonly centers: Float64Array;
  readonly scales: Float64Array;
}

/** A constant input, or a flat channel, has the scale 0. */
export function unitsOf({ trials, inputs }: Dataset): Units {
  const parts = [channelStatistics(trials, { allowMissing: true })];
  if (inputs.length > 0) parts.push(channelStatistics(inputs));
  const scales = Float64Array.from(
    parts.flatMap(({ standardDeviation }) => [...standardDeviation]),
  );
  // Zero a mean that is only rounding error, or centering would turn zeros into a tiny constant.
  const centers = Float64Array.from(
    parts.flatMap(({ mean }) => [...mean]),
    (mean, i) => (Math.abs(mean) < 1e-12 * scales[i] ? 0 : mean),
  );
  return { centers, scales };
}

/** The mean products of standardized windows. */
export interface Windows {
  /** The mean outer product of `[y(t); u(t); y(t+1); u(t+1); …; 1]`. */
  readonly products: Tensor;
  /** The number of windows. */
  readonly count: number;
  /** The rows of the channels at `length` positions from `first`. */
  channels(first: number, length?: number): number[];
  /** The rows of the inputs, likewise. */
  inputs(first: number, length?: number): number[];
  /** The row of the constant. */
  readonly constant: number;
}

const CHUNK = 512;

/**
 * Sums over every window of `length` samples that lies within a trial.
 *
 * @param gaps - Whether to skip a window that lacks a value, or to fill that with its mean.
 */
export function windowProducts(
  data: Dataset,
  { centers, scales }: Units,
  length: number,
  gaps: "skip" | "fill",
): Windows {
  const width = data.channels + data.inputCount;
  // Each sample ends with a 1, so that the constant's products follow the same pattern as the rest.
  const stride = width + 1;
  const sums = new WindowSums(stride, length);
  const samples = new Float64Array((CHUNK + length) * stride).fill(1);
  const lacking = new Uint8Array(CHUNK + length);
  data.trials.forEach((trial, index) => {
    const total = trial.shape[1];
    for (let start = 0; start + length <= total; start += CHUNK) {
      const span = Math.min(CHUNK + length - 1, total - start);
      lacking.fill(0);
      for (let row = 0; row < width; row++) {
        const own = row < data.channels;
        const source = (own ? trial : data.inputs[index]).data;
        const first = (own ? row : row - data.channels) * total + start;
        const factor = scales[row] > 0 ? 1 / scales[row] : 0;
        for (let t = 0; t < span; t++) {
          const value = (source[first + t] - centers[row]) * factor;
          if (Number.isNaN(value) && gaps === "skip") lacking[t] = 1;
          samples[t * stride + row] = value || 0;
        }
      }
      for (let from = 0, t = 0; t <= span; t++) {
        if (t < span && lacking[t] === 0) continue;
        if (t - from >= length) sums.add(samples.subarray(from * stride, t * stride));
        from = t + 1;
      }
    }
  });
  const size = length * width + 1;
  const kept = range(length * stride)
    .filter((row) => row % stride < width)
    .concat(width);
  const products = select(sums.total(), kept, kept);
  const { count } = sums;
  for (let at = 0; at < size * size; at++) products.data[at] /= Math.max(count, 1);
  const rows =
    (offset: number, many: number) =>
    (first: number, positions = 1): number[] =>
      range(positions, first).flatMap((position) => range(many, position * width + offset));
  return {
    products,
    count,
    channels: rows(0, data.channels),
    inputs: rows(data.channels, data.inputCount),
    constant: size - 1,
  };
}
