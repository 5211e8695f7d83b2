import { block, copyMatrix, identity, solve, zeros } from "@sails/tensor";
import type { Recording } from "../sums/recording";
import { designParts, diagonalMatrix, extendFactor } from "../sums/streamed";
import { DITHER, solveFactor } from "./least-squares";

/**
 * The mean about which a noise-free relation between channels holds exactly; undefined if there is
 * none. A channel and its delayed copy have slightly different sample means. A model about those
 * means can only cancel the difference by differencing, which puts a false pole at 1. So fit
 * `x(t) = c + Σ A_k·x(t − lag_k)`, and take the model's own mean, `(I − Σ A_k)⁻¹·c`.
 */
export function exactMean(recording: Recording, lags: readonly number[]): Float64Array | undefined {
  const { mean, deviations } = recording;
  const channels = mean.length;
  const size = 1 + (lags.length + 1) * channels;
  const samples = recording.trials.reduce((sum, { shape }) => sum + shape[1], 0);
  let lower = diagonalMatrix(new Float64Array(size).fill(DITHER * Math.sqrt(samples)));
  for (const part of designParts(recording, { lags: [...lags, 0] }, Math.max(2048, 4 * size))) {
    const columns = part.shape[1];
    const withConstant = zeros([size, columns]);
    withConstant.data.fill(1, 0, columns).set(part.data, columns);
    lower = extendFactor(lower, withConstant);
  }
  const { weights } = solveFactor({ lower, channels, samples, noiseFree: true });
  const system = identity(channels);
  for (let to = 0; to < channels; to++) {
    const row = weights.pick(to).data.subarray(1);
    row.forEach((weight, at) => (system.data[to * channels + (at % channels)] -= weight));
  }
  const shift = solve(system, copyMatrix(block(weights, 0, 0, channels, 1)));
  // A ramp has no mean of its own, and the solution is then far outside the data.
  if (!shift?.data.every((value) => Math.abs(value) < 1)) return undefined;
  return mean.map((value, c) => value + shift.data[c] * deviations[c]);
}
