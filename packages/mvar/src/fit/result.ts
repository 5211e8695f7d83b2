import type { Tensor } from "@sails/tensor";
import { inUnitsOf, type MvarModel } from "../model/model";
import { radiusTest, resolvedRadius, STABLE_RADIUS, stabilityNotes } from "../model/stability";
import { coefficientsOf } from "../model/weights";
import type { Recording } from "../sums/recording";
import { reciprocals } from "../vectors";
import { type Estimate, NOISE_FREE_NOTE } from "./estimate";
import type { FitPlan, MvarMethod } from "./options";

/** A fitted model. Its `noiseCovariance` is `Σ e·eᵀ / samples`, for every method. */
export interface MvarFit extends MvarModel {
  /** The estimator; `"custom"` for a `solver` or an `estimator`. */
  readonly method: MvarMethod | "custom";
  /** `N`: the samples that have all their lags. */
  readonly samples: number;
  /** Whether every pole is inside the unit circle. If not, the model has no spectrum. */
  readonly stable: boolean;
  /** `B` in `x(t) = Σ_k B_k·x(t + lag_k) + b(t)`, `[lag, to, from]`: by Vieira-Morf or on request. */
  readonly backwardCoefficients?: Tensor;
  /** The number of principal components that were fitted, if the channels were reduced. */
  readonly components?: number;
  /** False if the lasso stopped at `maxIterations`. */
  readonly converged: boolean;
  /** The lasso's sweeps; 0 for the other methods, which are direct. */
  readonly iterations: number;
  /** The lasso's objective after each sweep. */
  readonly trace: Float64Array;
  /** What was done on the caller's behalf, and warnings about the model. */
  readonly notes: readonly string[];
}

/** An estimate with all that a result needs. */
export interface Fitted extends Estimate {
  readonly covariance: Tensor;
  readonly samples: number;
}

/**
 * The result in the signal's units.
 *
 * @param warnIfSlow - Whether to note a mode too slow for the data. Most short windows have one.
 */
export function toFit(
  fitted: Fitted,
  { mean, deviations }: Pick<Recording, "mean" | "deviations">,
  plan: FitPlan,
  notes: readonly string[],
  warnIfSlow = true,
): MvarFit {
  const { samples, backwardWeights, descent } = fitted;
  const model: MvarModel = {
    coefficients: coefficientsOf(fitted.weights, deviations),
    noiseCovariance: inUnitsOf(fitted.covariance, reciprocals(deviations)),
    lags: [...plan.lags],
    mean,
    order: plan.lags.length,
    channels: mean.length,
  };
  let [stable, resolved] = [true, true];
  if (warnIfSlow || !fitted.stable) {
    const isWithin = radiusTest(model);
    resolved = isWithin(warnIfSlow ? resolvedRadius(samples) : STABLE_RADIUS);
    stable = resolved || (warnIfSlow && isWithin(STABLE_RADIUS));
  }
  const { converged = true, trace = new Float64Array(0) } = descent ?? {};
  return {
    ...model,
    method: plan.solver || plan.estimator ? "custom" : plan.method,
    samples,
    stable,
    ...(backwardWeights && { backwardCoefficients: coefficientsOf(backwardWeights, deviations) }),
    ...(plan.components && { components: plan.components }),
    converged,
    iterations: trace.length,
    trace,
    notes: [
      ...stabilityNotes(stable, resolved),
      ...(fitted.noiseFree ? [NOISE_FREE_NOTE] : []),
      ...(converged ? [] : [`The lasso had not converged after ${trace.length} sweeps.`]),
      ...notes,
    ],
  };
}
