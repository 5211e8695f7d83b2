import { block, type Note, note, symmetrize, type Tensor, zeros } from "@sails/tensor";
import { errorFilter } from "../model/weights";
import { gainOfFilter, isAccurate } from "../sums/precision";
import type { LagSource } from "../sums/source";
import { scaleInPlace } from "../vectors";

/** What an estimator finds, for standardized channels. */
export interface Estimate {
  /** `[to, lag·from]`. */
  readonly weights: Tensor;
  readonly backwardWeights?: Tensor;
  /** The covariance of the residuals, if the method gives it as a by-product. */
  readonly covariance?: Tensor;
  /** Whether the past predicts some combination of channels without error. */
  readonly noiseFree?: boolean;
  /** Set where the method itself proves the model stable. */
  readonly stable?: true;
  /** The convergence flag and objective trace of an iterative method. */
  readonly descent?: { readonly converged: boolean; readonly trace: Float64Array };
}

export const noiseFreeNote = (): Note =>
  note(
    "NOISE_FREE",
    "Part of the signal has no noise: the past predicts it exactly, as for a pure sine or a delayed " +
      "copy of a channel. Many models then fit equally well, and this is one with small coefficients.",
  );

/** `Σ e·eᵀ / N` for any weights; undefined where `source` cannot give it accurately. */
export function residualCovariance(
  source: LagSource,
  lags: readonly number[],
  weights: Tensor,
): Tensor | undefined {
  const filter = errorFilter(weights);
  const covariance = zeros([source.channels, source.channels]);
  source.filtered(block(filter, 0, 0, source.channels, filter.shape[1]), [0, ...lags], covariance);
  scaleInPlace(covariance.data, 1 / source.samples(lags[lags.length - 1]));
  symmetrize(covariance);
  const accurate =
    source.epsilon === 0 || isAccurate(gainOfFilter(filter, covariance), source.epsilon);
  return accurate ? covariance : undefined;
}
