import { cholesky, choleskyLogDet, type Tensor } from "@sails/tensor";

/** `ln|Σ|` of a covariance given in units of each channel's `deviations`; `−∞` if singular. */
export function logDeterminant(covariance: Tensor, deviations: Float64Array): number {
  const lower = cholesky(covariance);
  const units = deviations.reduce((sum, deviation) => sum + 2 * Math.log(deviation), 0);
  return lower ? choleskyLogDet(lower) + units : -Infinity;
}

/** Information criteria for `k` coefficients and `N` samples (Lütkepohl 2005, section 4.3). */
export interface Criteria<Value = number> {
  /** Akaike's: `ln|Σ| + 2k/N`. */
  readonly aic: Value;
  /** Schwarz's: `ln|Σ| + k·ln N / N`. */
  readonly bic: Value;
  /** Hannan and Quinn's: `ln|Σ| + 2k·ln ln N / N`. */
  readonly hqc: Value;
}

export function criteria(logDet: number, parameters: number, samples: number): Criteria {
  const share = parameters / samples;
  return {
    aic: logDet + 2 * share,
    bic: logDet + Math.log(samples) * share,
    hqc: logDet + 2 * Math.log(Math.log(samples)) * share,
  };
}

/** Criteria on the scale of `−2·logLikelihood`, without its constant; `n = N·channels`. */
export interface ApproximateCriteria {
  /** The misfit, before any penalty. */
  readonly fit: number;
  /** `fit + 2k`. */
  readonly aic: number;
  /** `fit + k·ln n`. */
  readonly bic: number;
}

export function approximateCriteria(
  fit: number,
  parameters: number,
  values: number,
): ApproximateCriteria {
  return { fit, aic: fit + 2 * parameters, bic: fit + parameters * Math.log(values) };
}
