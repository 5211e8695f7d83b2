import {
  block,
  copyMatrix,
  gram,
  gramFactor,
  matmul,
  matmulInto,
  type MatrixLike,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { SMALLER_MODEL } from "./edge-sums";
import { type Recording, usableSamples } from "./recording";
import type { FactorRequest, LagSource } from "./source";

/** Fills `into` with the standardized samples from `first` on, and 0 where there are none. */
function standardize(
  samples: Float64Array,
  first: number,
  mean: number,
  deviation: number,
  into: Float64Array,
): void {
  for (let i = 0, t = first; i < into.length; i++, t++) {
    into[i] = t >= 0 && t < samples.length ? (samples[t] - mean) / deviation : 0;
  }
}

/**
 * The design matrix, `[lags·channels, samples]`, at most `width` columns at a time. Each part
 * overwrites the last. With `padded` it runs over all times, with zeros outside each trial.
 */
export function* designParts(
  { trials, mean, deviations }: Recording,
  { lags, padded }: FactorRequest,
  width: number,
): Generator<Tensor> {
  const channels = mean.length;
  const maxLag = Math.max(...lags);
  const columns = Math.min(width, usableSamples(trials, padded ? -maxLag : maxLag));
  const part = zeros([lags.length * channels, columns], SMALLER_MODEL);
  const stretch = new Float64Array(columns + maxLag);
  let filled = 0;
  for (const { shape, data } of trials) {
    const length = shape[1];
    const end = padded ? length + maxLag : length;
    for (let start = padded ? 0 : maxLag; start < end;) {
      const count = Math.min(columns - filled, end - start);
      // A channel is standardized once, and copied to the row of each lag.
      for (let c = 0; c < channels; c++) {
        const samples = data.subarray(c * length, (c + 1) * length);
        standardize(
          samples,
          start - maxLag,
          mean[c],
          deviations[c],
          stretch.subarray(0, count + maxLag),
        );
        lags.forEach((lag, k) => {
          const row = stretch.subarray(maxLag - lag, maxLag - lag + count);
          part.data.set(row, (k * channels + c) * columns + filled);
        });
      }
      start += count;
      filled = (filled + count) % columns;
      if (filled === 0) yield part;
    }
  }
  if (filled > 0) yield copyMatrix(block(part, 0, 0, part.shape[0], filled));
}

/** The lower factor of `lower·lowerᵀ + columns·columnsᵀ`. */
export function extendFactor(lower: Tensor, columns: MatrixLike): Tensor {
  const size = lower.shape[0];
  const extra = copyMatrix(columns);
  const joined = zeros([size, size + extra.shape[1]], SMALLER_MODEL);
  copyMatrix(lower, block(joined, 0, 0, size, size));
  copyMatrix(extra, block(joined, 0, size, size, extra.shape[1]));
  return gramFactor(joined);
}

export function diagonalMatrix(values: Float64Array): Tensor {
  const matrix = zeros([values.length, values.length], SMALLER_MODEL);
  values.forEach((value, i) => (matrix.data[i * (values.length + 1)] = value));
  return matrix;
}

/**
 * The stable route: factors by Householder reflections, and filters before it multiplies, so that
 * the condition number is never squared. It reads the design matrix in parts, in constant memory.
 */
export function streamedSource(recording: Recording): LagSource {
  const channels = recording.mean.length;
  const parts = (request: FactorRequest): Generator<Tensor> =>
    designParts(recording, request, Math.max(2048, 4 * request.lags.length * channels));
  return {
    channels,
    epsilon: 0,
    samples: (maxLag) => usableSamples(recording.trials, maxLag),
    moments(lags) {
      const moments = zeros([lags.length * channels, lags.length * channels], SMALLER_MODEL);
      for (const part of parts({ lags })) matmulInto(moments, part, transposed(part), 1, 1);
      return moments;
    },
    factor(request) {
      const { penalty = new Float64Array(request.lags.length * channels) } = request;
      let lower = diagonalMatrix(penalty.map(Math.sqrt));
      for (const part of parts(request)) lower = extendFactor(lower, part);
      return lower;
    },
    filtered(filters, lags, into) {
      into.data.fill(0);
      for (const part of parts({ lags })) {
        gram(matmul(filters, part)).data.forEach((value, at) => (into.data[at] += value));
      }
    },
  };
}
