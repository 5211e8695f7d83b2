import {
  checkOptions,
  compareRows,
  type CompareRowsOptions,
  type RowComparison,
  rowRegions,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import {
  asBinned,
  asPair,
  binCount,
  checkMasses,
  type CoverageOptions,
  type LikelihoodOptions,
  readCoverage,
  readLog,
} from "../inputs";

/** Options of {@link hpdOverlap}. */
export interface OverlapOptions extends CoverageOptions, LikelihoodOptions {}

/**
 * Compares the arrays in one pass. They are searched for an invalid mass only if that pass gives
 * NaN.
 */
export function compare(
  state: TensorLike,
  likelihood: TensorLike,
  options: CompareRowsOptions,
): RowComparison {
  const pair = asPair(state, likelihood);
  const result = compareRows(...pair, options);
  if (result.divergences.includes(NaN) || result.overlaps.includes(NaN)) {
    checkMasses(pair[0], "state");
    checkMasses(pair[1], "likelihood", options.log);
  }
  return result;
}

/**
 * `D(state ‖ likelihood) = Σ p ln(p / q)` at each sample, in nats (Kullback and Leibler 1951). Both
 * are `[samples, ...bins]`; NaN bins have no mass, and each row is normalized. It is infinite where
 * a row is empty, or the likelihood is 0 under state mass: pass logarithms if that is underflow.
 */
export function klDivergence(
  state: TensorLike,
  likelihood: TensorLike,
  options: LikelihoodOptions = {},
): Float64Array {
  checkOptions(options, "klDivergence", ["log"]);
  return compare(state, likelihood, { log: readLog(options) }).divergences;
}

/**
 * At each sample, the size of the intersection of the two highest-density regions, divided by the
 * size of the smaller (Zeng, Comrie, Frank, Eden and Denovellis, "Local goodness-of-fit measures
 * for neural decoding"). It is 1 where one region lies within the other, and 0 where they are apart
 * or a row is empty. Both arrays are `[samples, ...bins]`.
 */
export function hpdOverlap(
  state: TensorLike,
  likelihood: TensorLike,
  options: OverlapOptions = {},
): Float64Array {
  checkOptions(options, "hpdOverlap", ["coverage", "log"]);
  const settings = { divergence: false, coverage: readCoverage(options), log: readLog(options) };
  return compare(state, likelihood, settings).overlaps;
}

/**
 * 1 in each row's highest-density region and 0 outside, `[samples, ...bins]` (Hyndman 1996): every
 * bin at least as high as the one at which the falling masses reach `coverage`, ties included. NaN
 * bins have no mass, and an empty row has an empty region.
 */
export function highestDensityRegion(
  distribution: TensorLike,
  options: CoverageOptions = {},
): Tensor {
  checkOptions(options, "highestDensityRegion", ["coverage"]);
  const masses = asBinned(distribution, "distribution");
  const regions = rowRegions(masses, readCoverage(options));
  for (let at = 0, bins = binCount(masses); at < regions.data.length; at += bins) {
    if (Number.isNaN(regions.data[at])) checkMasses(masses, "distribution");
  }
  return regions;
}
