import { type Note, note, type Noted, type Tensor } from "@sails/tensor";
import { inUnitsOf, type MvarModel } from "../model/model";
import { radiusTest, resolvedRadius, stabilityNotes, STABLE_RADIUS } from "../model/stability";
import { coefficientsOf } from "../model/weights";
import type { Recording } from "../sums/recording";
import { reciprocals } from "../vectors";
import { type Estimate, noiseFreeNote } from "./estimate";
import type { FitPlan, MvarMethod } from "./options";

/** A fitted model. Its `noiseCovariance` is `Σ e·eᵀ / samples`, for every method. */
export interface MvarFit extends MvarModel, Noted {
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
}

/** An estimate with all that a result needs. */
export interface Fitted {
  readonly estimate: Estimate;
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
  notes: readonly Note[],
  warnIfSlow = true,
): MvarFit {
  const { estimate, samples } = fitted;
  const { converged = true, trace = new Float64Array(0) } = estimate.descent ?? {};
  // Build field by field: spreading objects would take a tenth of the time for a short window.
  const fit: { -readonly [Key in keyof MvarFit]: MvarFit[Key] } = {
    coefficients: coefficientsOf(estimate.weights, deviations),
    noiseCovariance: inUnitsOf(fitted.covariance, reciprocals(deviations)),
    lags: plan.lags.slice(),
    mean,
    order: plan.lags.length,
    channels: mean.length,
    method: plan.solver || plan.estimator ? "custom" : plan.method,
    samples,
    stable: true,
    converged,
    iterations: trace.length,
    trace,
    notes: [],
    noteDetails: [],
  };
  if (estimate.backwardWeights) {
    fit.backwardCoefficients = coefficientsOf(estimate.backwardWeights, deviations);
  }
  if (plan.components) fit.components = plan.components;
  let resolved = true;
  if (warnIfSlow || !estimate.stable) {
    const isWithin = radiusTest(fit);
    resolved = isWithin(warnIfSlow ? resolvedRadius(samples) : STABLE_RADIUS);
    fit.stable = resolved || (warnIfSlow && isWithin(STABLE_RADIUS));
  }
  const warnings = stabilityNotes(fit.stable, resolved);
  if (estimate.noiseFree) warnings.push(noiseFreeNote());
  if (!converged)
    warnings.push(
      note("NOT_CONVERGED", `The lasso had not converged after ${trace.length} sweeps.`, {
        iterations: trace.length,
      }),
    );
  fit.noteDetails = warnings.concat(notes);
  fit.notes = fit.noteDetails.map(({ text }) => text);
  return fit;
}
