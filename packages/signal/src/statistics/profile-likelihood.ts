import { checkArray, SailsError, type TensorLike } from "@sails/tensor";

/** Where a curve bends. */
export interface ProfileLikelihood {
  /** At index `q − 1`, the log-likelihood of a split after the first `q` values. */
  readonly logLikelihood: Float64Array;
  /** The likeliest `q`: how many values lie before the bend. */
  readonly elbow: number;
}

/** The summed squared deviations of the first `q` values, for each `q` from 0 (Welford 1962). */
function leadingSquares(values: Float64Array): Float64Array {
  const squares = new Float64Array(values.length + 1);
  let mean = 0;
  values.forEach((value, i) => {
    const shift = value - mean;
    mean += shift / (i + 1);
    squares[i + 1] = squares[i] + shift * (value - mean);
  });
  return squares;
}

/**
 * Finds the elbow of an ordered curve, such as the variances of a PCA (Zhu and Ghodsi 2006). The
 * `p` values before and after each split are taken as normal, with two means and the pooled
 * variance `σ² = SS / (p − 2)`, which gives `−p/2·ln(2πσ²) − SS / 2σ²`. The last entry is for no
 * split, with `p − 1` degrees of freedom.
 */
export function profileLikelihood(values: TensorLike): ProfileLikelihood {
  const { data } = checkArray(values, "values", ["points"]);
  const count = data.length;
  if (count < 3) {
    throw new SailsError("TOO_FEW_SAMPLES", `An elbow needs at least 3 values; got ${count}.`);
  }
  const [before, after] = [data, data.slice().reverse()].map(leadingSquares);
  if (before[count] === 0) {
    throw new SailsError("INVALID_DATA", `All ${count} values are equal, so there is no elbow.`);
  }
  const logLikelihood = data.map((_, i) => {
    const freedom = count - (i + 1 < count ? 2 : 1);
    const variance = (before[i + 1] + after[count - i - 1]) / freedom;
    return -(count * Math.log(2 * Math.PI * variance) + freedom) / 2;
  });
  const best = logLikelihood.reduce((most, value) => Math.max(most, value));
  return { logLikelihood, elbow: logLikelihood.indexOf(best) + 1 };
}
