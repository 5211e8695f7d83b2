import type { MatrixView, Tensor } from "@sails/tensor";

/** What {@link Moments.factor} factors. */
export interface FactorRequest {
  /** The lag of each block of rows, in any order. */
  readonly lags: readonly number[];
  /** Sum over all times, with zeros outside each trial: the biased autocovariances. */
  readonly padded?: boolean;
  /** Added to the diagonal. */
  readonly penalty?: Float64Array;
}

/**
 * The second moments of a standardized recording, which is all that an estimator needs. Below,
 * `s(t)` stacks `z(t − lag)` for each of `lags`, and sums run over the samples of every trial that
 * have all those lags.
 */
export interface Moments {
  readonly channels: number;
  /** The relative error of the moments, or 0 on the stable route, which never squares the data. */
  readonly epsilon: number;
  /** The number of terms in a sum. */
  samples(maxLag: number): number;
  /** `Σ s·sᵀ`. */
  moments(lags: readonly number[]): Tensor;
  /** The lower `L` with `L·Lᵀ = Σ s·sᵀ`; undefined where this source cannot give it accurately. */
  factor(request: FactorRequest): Tensor | undefined;
}

/** Moments that can be filtered too. */
export interface LagSource extends Moments {
  /** Writes `Σ (filters·s)·(filters·s)ᵀ` to `into`. The lags rise from 0. */
  filtered(filters: MatrixView, lags: readonly number[], into: Tensor): void;
}
