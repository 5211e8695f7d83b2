import { channelStatistics } from "@sails/signal";
import { gram, type Tensor, transposed, zeros } from "@sails/tensor";
import { addTo, matrixOn, range, rowsOf } from "../algebra/matrices";
import type { Dataset } from "../model/data";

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
  const size = length * width + 1;
  const products = zeros([size, size], "Use a shorter horizon, or fewer channels and inputs.");
  const stacked = zeros([CHUNK, size]);
  const samples = new Float64Array((CHUNK + length) * width);
  const lacking = new Uint8Array(CHUNK + length);
  let [count, waiting] = [0, 0];
  const flush = (): void => {
    addTo(products, gram(transposed(rowsOf(stacked, 0, waiting))));
    count += waiting;
    waiting = 0;
  };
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
          if (Number.isNaN(value)) lacking[t] = 1;
          samples[t * width + row] = value || 0;
        }
      }
      for (let t = 0; t + length <= span; t++) {
        let whole = true;
        for (let lag = 0; lag < length; lag++) whole &&= lacking[t + lag] === 0;
        if (!whole && gaps === "skip") continue;
        stacked.data.set(samples.subarray(t * width, t * width + size - 1), waiting * size);
        stacked.data[(waiting + 1) * size - 1] = 1;
        if (++waiting === CHUNK) flush();
      }
    }
  });
  flush();
  const rows =
    (offset: number, many: number) =>
    (first: number, positions = 1): number[] =>
      range(positions, first).flatMap((position) => range(many, position * width + offset));
  return {
    products: matrixOn(
      products.data.map((sum) => sum / Math.max(count, 1)),
      size,
      size,
    ),
    count,
    channels: rows(0, data.channels),
    inputs: rows(data.channels, data.inputCount),
    constant: size - 1,
  };
}
