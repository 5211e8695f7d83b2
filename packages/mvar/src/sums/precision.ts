import {
  cholesky,
  type HeldSignal,
  type Note,
  note,
  solveTriangular,
  type Tensor,
  withSignal,
} from "@sails/tensor";
import { addScaled, dot, reciprocals, sumOfSquares } from "../vectors";
import type { Recording } from "./recording";

/** Sums with a larger relative error than this were made in float32. */
const SINGLE_PRECISION = 1e-9;

/**
 * Whether a result that magnifies the relative error `epsilon` of its sums `gain` times can be
 * kept: it must be good to six digits, or to three where the user chose a float32 backend.
 */
export function isAccurate(gain: number, epsilon: number): boolean {
  return gain * epsilon <= (epsilon > SINGLE_PRECISION ? 1e-3 : 1e-6);
}

/**
 * Runs `attempt` on the standardized recording. If it returns undefined on a float32 backend, it
 * runs again in float64, with a note.
 *
 * @param precision - `"float64"` skips the first attempt.
 */
export function withEnoughPrecision<Result>(
  { trials, mean, deviations }: Omit<Recording, "flat">,
  notes: Note[],
  attempt: (held: HeldSignal, canRetry: boolean) => Result,
  precision?: "float64",
): Result {
  const standard = { center: mean, scale: reciprocals(deviations), precision };
  const first = withSignal(trials, standard, (held) => {
    const canRetry = held.epsilon > SINGLE_PRECISION;
    return { canRetry, result: attempt(held, canRetry) };
  });
  if (first.result !== undefined || !first.canRetry) return first.result;
  const text =
    "These data are too ill-conditioned for float32, so the CPU redid the sums in float64.";
  if (!notes.some(({ code }) => code === "REDONE_IN_FLOAT64"))
    notes.push(note("REDONE_IN_FLOAT64", text));
  return withSignal(trials, { ...standard, precision: "float64" }, (held) => attempt(held, false));
}

/**
 * The gain of `L·Lᵀ`, by which it amplifies errors in its entries: the reciprocal of its least
 * eigenvalue with its diagonal scaled to 1. Two steps of inverse iteration estimate it.
 */
export function gainOfFactor({ shape: [size], data }: Tensor): number {
  const lengths = new Float64Array(size);
  const vector = new Float64Array(size);
  for (let i = 0, row = 0; i < size; i++, row += size) {
    lengths[i] = Math.sqrt(dot(data, row, data, row, i + 1));
    // Any start will do that is not orthogonal to the smooth or alternating vectors of real data.
    vector[i] = Math.cos(i * i);
  }
  let gain = Math.sqrt(sumOfSquares(vector));
  // The substitutions are written out, since the general routine would copy the factor each time.
  for (let step = 0; step < 2; step++) {
    for (let i = 0, row = 0; i < size; i++, row += size) {
      vector[i] = ((vector[i] * lengths[i]) / gain - dot(data, row, vector, 0, i)) / data[row + i];
    }
    for (let i = size - 1, row = i * size; i >= 0; i--, row -= size) {
      const solved = vector[i] / data[row + i];
      addScaled(vector, 0, data, row, i, -solved);
      vector[i] = solved * lengths[i];
    }
    gain = Math.sqrt(sumOfSquares(vector));
  }
  return Number.isNaN(gain) ? Infinity : gain;
}

/** The factor by which a filter amplifies errors in the covariance of its standardized input. */
export function gainOfFilter(filter: Tensor, outputCovariance: Tensor): number {
  const lower = cholesky(outputCovariance);
  return lower ? sumOfSquares(solveTriangular(lower, filter).data) / filter.shape[0] : Infinity;
}
