import { checkAborted, cholesky, choleskySolve, type Tensor, zeros } from "@sails/tensor";
import { maxLagOf } from "../model/model";
import { isAccurate } from "../sums/precision";
import type { Moments } from "../sums/source";
import { scaleInPlace } from "../vectors";
import type { Estimate } from "./estimate";
import { ridgePenalty } from "./least-squares";
import type { FitPlan } from "./options";

/** The coordinate-descent sweeps between exact solves on the active set. */
const SWEEPS_PER_SOLVE = 5;

/** One channel's problem: minimize `wᵀ·G·w/2 − cᵀ·w + Σ_j penalty_j·|w_j|`. */
class Equation {
  /** `c − G·w`, kept up to date. */
  private readonly slope: Float64Array;

  constructor(
    private readonly moments: Tensor,
    private readonly cross: Float64Array,
    private readonly penalty: Float64Array,
    private readonly weights: Float64Array,
  ) {
    this.slope = cross.slice();
  }

  objective(): number {
    const { cross, slope, penalty } = this;
    return this.weights.reduce(
      (sum, w, j) => sum - (w * (cross[j] + slope[j])) / 2 + penalty[j] * Math.abs(w),
      0,
    );
  }

  /** The largest violation of the Karush-Kuhn-Tucker conditions. */
  breach(): number {
    const { slope, penalty } = this;
    return this.weights.reduce((worst, w, j) => {
      const pull =
        w === 0 ? Math.abs(slope[j]) - penalty[j] : Math.abs(slope[j] - Math.sign(w) * penalty[j]);
      return Math.max(worst, pull);
    }, 0);
  }

  /** One sweep of coordinate descent (Friedman, Hastie and Tibshirani 2010). */
  sweep(): void {
    const { weights, slope, penalty, moments } = this;
    for (let j = 0; j < weights.length; j++) {
      const curvature = moments.data[j * (moments.shape[0] + 1)];
      const pull = slope[j] + curvature * weights[j];
      const excess = Math.abs(pull) - penalty[j];
      this.set(j, excess > 0 && curvature > 0 ? (Math.sign(pull) * excess) / curvature : 0);
    }
  }

  /**
   * A Newton step on the active set with the current signs; coefficients that would change sign
   * stop at zero. Coordinate descent alone is slow on regressors as correlated as those of EEG.
   */
  solveActive(): void {
    const { weights, slope, penalty, moments } = this;
    const active = [...weights.keys()].filter((j) => weights[j] !== 0);
    const size = active.length;
    if (size === 0) return;
    const [system, pull] = [zeros([size, size]), zeros([size, 1])];
    active.forEach((j, a) => {
      pull.data[a] = slope[j] - Math.sign(weights[j]) * penalty[j];
      const row = j * moments.shape[0];
      for (let b = 0; b < size; b++) system.data[a * size + b] = moments.data[row + active[b]];
    });
    const lower = cholesky(system);
    if (!lower) return;
    const step = choleskySolve(lower, pull).data;
    const [start, before] = [weights.slice(), this.objective()];
    // Up to the first change of sign, the objective is sure to fall.
    const safe = Math.min(
      1,
      ...active.map((j, a) => (start[j] * step[a] < 0 ? -start[j] / step[a] : 1)),
    );
    for (let length = 1; ; length = Math.max(safe, length / 4)) {
      active.forEach((j, a) => {
        const value = start[j] + length * step[a];
        this.set(j, value / start[j] > 1e-12 ? value : 0);
      });
      if (length === safe || this.objective() <= before) return;
    }
  }

  private set(j: number, value: number): void {
    const { weights, slope } = this;
    const change = value - weights[j];
    if (change === 0) return;
    const { data, shape } = this.moments;
    const row = j * shape[0];
    for (let k = 0; k < slope.length; k++) slope[k] -= change * data[row + k];
    weights[j] = value;
  }
}

/** Minimizes `(Σ‖e‖² + ridge·‖A‖²)/2N + lasso·‖A‖₁` in the signal's units, from the moments. */
export function lassoEstimate(
  source: Moments,
  plan: FitPlan,
  deviations: Float64Array,
): Estimate | undefined {
  const { lags, maxIterations, tolerance } = plan;
  const { channels } = source;
  // The condition number is unknown before the fit, so assume a typical one for EEG.
  if (!isAccurate(1e5, source.epsilon)) return undefined;
  const width = lags.length * channels;
  const moments = source.moments([...lags, 0]);
  ridgePenalty(plan, deviations, lags.length).forEach((value, j) => {
    moments.data[j * (width + channels + 1)] += value;
  });
  scaleInPlace(moments.data, 1 / source.samples(maxLagOf(plan)));
  const weights = zeros([channels, width]);
  const equations = Array.from(deviations, (deviation, i) => {
    const cross = moments.pick(width + i).data.subarray(0, width);
    const penalty = cross.map((_, j) => plan.lasso / deviation / deviations[j % channels]);
    return new Equation(moments, cross, penalty, weights.pick(i).data);
  });
  const trace: number[] = [];
  let open = equations;
  while (open.length > 0 && trace.length < maxIterations) {
    checkAborted(plan.abortSignal);
    for (const equation of open) {
      equation.sweep();
      if ((trace.length + 1) % SWEEPS_PER_SOLVE === 0) equation.solveActive();
    }
    if (tolerance > 0) open = open.filter((equation) => equation.breach() > tolerance);
    const terms = equations.map((equation, i) => {
      const variance = moments.get(width + i, width + i);
      return deviations[i] ** 2 * (variance / 2 + equation.objective());
    });
    trace.push(terms.reduce((sum, term) => sum + term));
    plan.onProgress?.({
      stage: "Fitting the lasso",
      completed: trace.length,
      total: maxIterations,
    });
  }
  return { weights, descent: { converged: open.length === 0, trace: Float64Array.from(trace) } };
}
