import { checkOptions, type TensorLike } from "@sails/tensor";
import { asPair, binCount, checkMasses, type LikelihoodOptions, readLog } from "../inputs";

/** Writes a row of masses, normalized and with NaN as 0; all NaN if it is empty. */
export function normalizeRow(masses: Float64Array, row: number, into: Float64Array): void {
  const bins = into.length;
  let largest = 0;
  let total = 0;
  for (let i = 0, at = row * bins; i < bins; i++, at++) {
    if (masses[at] > largest) largest = masses[at];
  }
  // Dividing by the largest first keeps the total within float64's range.
  for (let i = 0, at = row * bins; i < bins; i++, at++) {
    total += into[i] = masses[at] > 0 ? masses[at] / largest : 0;
  }
  for (let i = 0; i < bins; i++) into[i] /= total;
}

/**
 * `ln Σ weights·values` for the row of `values` at `start`, without underflow. NaN values are
 * skipped.
 */
export function logWeightedSum(
  weights: Float64Array,
  values: Float64Array,
  start: number,
  log: boolean,
): number {
  if (Number.isNaN(weights[0])) return NaN;
  const none = log ? -Infinity : 0;
  let [top, sum] = [none, 0];
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] > 0 && values[start + i] > top) top = values[start + i];
  }
  for (let i = 0; i < weights.length; i++) {
    const value = values[start + i];
    if (!(weights[i] > 0 && value > none)) continue;
    sum += weights[i] * (log ? Math.exp(value - top) : value / top);
  }
  return Math.log(sum) + (log ? top : Math.log(top));
}

/**
 * The logarithm of {@link predictiveDensity}, which stays exact where that underflows. Its sum over
 * the samples is the log-likelihood of the recording, if `state` is the one-step prediction.
 */
export function logPredictiveDensity(
  state: TensorLike,
  likelihood: TensorLike,
  options: LikelihoodOptions = {},
): Float64Array {
  checkOptions(options, "logPredictiveDensity", ["log"]);
  const log = readLog(options);
  const [masses, values] = asPair(state, likelihood);
  checkMasses(masses, "state");
  checkMasses(values, "likelihood", log);
  const weights = new Float64Array(binCount(masses));
  return new Float64Array(masses.shape[0]).map((_, sample) => {
    normalizeRow(masses.data, sample, weights);
    return logWeightedSum(weights, values.data, sample * weights.length, log);
  });
}

/**
 * `p(y_t | y_1..t−1) = Σ_x state(x)·likelihood(x)` at each sample, for arrays `[samples, ...bins]`.
 * The state is normalized and the likelihood is not. NaN where the state is empty.
 */
export function predictiveDensity(
  state: TensorLike,
  likelihood: TensorLike,
  options: LikelihoodOptions = {},
): Float64Array {
  checkOptions(options, "predictiveDensity", ["log"]);
  return logPredictiveDensity(state, likelihood, options).map(Math.exp);
}
