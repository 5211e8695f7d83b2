import type { SignalLike } from "@sails/signal";
import {
  block,
  checkOptions,
  copyMatrix,
  gram,
  gramFactor,
  identity,
  SailsError,
  solveTriangular,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { scaleInPlace } from "../vectors";
import { covarianceAtOrder, solveFactor } from "./least-squares";
import { type FitPlan, type LagOptions, planFit } from "./options";
import { factorSignal } from "./order";
import { type MvarFit, toFit } from "./result";

/** A least-squares fit with what tests on its coefficients need. */
export interface CoefficientStatistics {
  /** The fit, as `fitMvar` gives it. */
  readonly model: MvarFit;
  /** `N`: the samples that have all their lags. */
  readonly samples: number;
  /** The residual degrees of freedom of each equation: `N − channels·order`. */
  readonly df: number;
  /**
   * `[to, from]`: the Wald statistic for all lags of `from` vanishing in the equation of `to`.
   * Under that hypothesis `wald / order` is F on `order` and `df` degrees of freedom.
   */
  readonly wald: Tensor;
  /**
   * `[from, lag, lag]`: each channel's own block of the inverse covariance of the regressors.
   * The covariance of `A_k[i, j]` and `A_l[i, j]` is `noiseCovariance[i, i]·lagPrecision[j, k, l] / N`.
   */
  readonly lagPrecision: Tensor;
}

/** The factored moments of a signal whose coefficients can be tested. */
export function factorForTest(
  signal: SignalLike,
  { order, lags }: LagOptions,
  caller: string,
): ReturnType<typeof factorSignal> & { plan: FitPlan } {
  const plan = planFit({ order, lags }, caller);
  const factored = factorSignal(signal, plan.lags);
  if (!factored.factor.noiseFree) return { ...factored, plan };
  throw new SailsError(
    "INVALID_DATA",
    "Part of the signal has no noise: the past predicts it exactly, as for a pure sine, a " +
      "delayed copy of a channel, or heavily low-passed data. Its coefficients cannot be " +
      "tested. Leave out such channels, or downsample.",
  );
}

/**
 * Fits by least squares and gives, for each pair of channels, `aᵀ·V⁻¹·a / σ²`: `a` holds the lags
 * of the link, `V` is their block of `(X·Xᵀ)⁻¹`, and `σ² = Σ e² / df` (Lütkepohl 2005, section
 * 3.6.1). It works on triangular factors throughout, so it holds for ill-conditioned data too.
 *
 * @throws `INVALID_DATA` where the past predicts the signal exactly, so that no test is possible.
 */
export function coefficientStatistics(
  signal: SignalLike,
  options: LagOptions,
): CoefficientStatistics {
  checkOptions(options, "coefficientStatistics", ["order", "lags"]);
  const { plan, recording, factor, notes } = factorForTest(
    signal,
    options,
    "coefficientStatistics",
  );
  const { channels, samples } = factor;
  const order = plan.lags.length;
  const width = order * channels;
  const df = samples - width;
  const { weights } = solveFactor(factor);
  const covariance = covarianceAtOrder(factor, order);
  // Row r is column r of L⁻¹, so the products of rows are the entries of (X·Xᵀ)⁻¹.
  const lower = block(factor.lower, 0, 0, width, width);
  const inverse = solveTriangular(lower, identity(width), { transpose: true });
  const [wald, lagPrecision] = [zeros([channels, channels]), zeros([channels, order, order])];
  const [rows, links] = [zeros([order, width]), zeros([order, channels])];
  for (let from = 0; from < channels; from++) {
    for (let k = 0; k < order; k++) {
      rows.data.set(inverse.pick(k * channels + from).data, k * width);
      for (let to = 0; to < channels; to++) {
        links.data[k * channels + to] = weights.data[to * width + k * channels + from];
      }
    }
    solveTriangular(gramFactor(rows), links).data.forEach((value, at) => {
      const to = at % channels;
      wald.data[to * channels + from] += (value * value * df) / (samples * covariance.get(to, to));
    });
    const precision = lagPrecision.pick(from);
    copyMatrix(gram(rows), precision);
    scaleInPlace(precision.data, samples / recording.deviations[from] ** 2);
  }
  const model = toFit({ estimate: { weights }, covariance, samples }, recording, plan, notes);
  return { model, samples, df, wald, lagPrecision };
}
