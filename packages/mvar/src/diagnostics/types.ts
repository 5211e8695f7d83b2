import type { ComplexTensorLike, Noted } from "@sails/tensor";
import type { ApproximateCriteria, Criteria } from "./criteria";
import type { Whiteness } from "./whiteness";

/** Options of `diagnose`. */
export interface DiagnoseOptions {
  /**
   * The lags of the whiteness test, more than the model's order. By default ten past its longest
   * lag and at least 20; fewer for short trials.
   */
  readonly whitenessLags?: number;
  /** How many samples apart the residuals are that `durbinWatson` compares. Default 1. */
  readonly durbinWatsonLag?: number;
  /** The model's poles, if `poles` or `modalDecomposition` has found them already. */
  readonly poles?: ComplexTensorLike;
  /** False skips `percentConsistency`, the slowest part for a large model with slow modes. */
  readonly percentConsistency?: boolean;
}

/** How well a model describes a signal. `Σ` is the covariance of its residuals on that signal. */
export interface Diagnostics extends Criteria, Noted {
  /** `N`: the samples that have all their lags. */
  readonly samples: number;
  /** `k`: the number of coefficients, `channels²·order` (or `components²·order`). */
  readonly parameters: number;
  /** Observed values for each coefficient, `N·channels / k`. Ten or more is the usual advice. */
  readonly samplesPerParameter: number;
  /** The Gaussian log-likelihood of the `N` samples given their past, in nats. */
  readonly logLikelihood: number;
  /** Criteria from the misfit `n·ln(SS/n)` over all `n` residual values, and from `N·ln|Σ|`. */
  readonly approximate: { readonly ss: ApproximateCriteria; readonly det: ApproximateCriteria };
  /** The largest pole magnitude. */
  readonly stabilityIndex: number;
  /** `stabilityIndex` over the sum of the strictly smaller magnitudes. */
  readonly stabilityRatio: number;
  /** Whether every pole is inside the unit circle. */
  readonly stable: boolean;
  /** Stable, but within `14.1/N` of the circle, as 95% of fits to a random walk are. */
  readonly nearlyUnstable: boolean;
  /** Each channel's `Σ (e(t) − e(t − 1))² / Σ e²`: 2 for white residuals, 0 to 4 in all. */
  readonly durbinWatson: Float64Array;
  /** Each channel's `1 − Σ e² / Σ (x − mean)²`. */
  readonly rSquared: Float64Array;
  /** The same with both sums taken over all channels, so that louder ones count for more. */
  readonly overallRSquared: number;
  /**
   * How much of the signal's auto- and cross-correlation up to lag 5 the model reproduces, at most
   * 100 (Ding et al. 2000). NaN for an unstable model, or if skipped.
   */
  readonly percentConsistency: number;
  /** The portmanteau test of the residuals. */
  readonly whiteness: Whiteness;
}
