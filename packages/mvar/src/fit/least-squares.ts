import {
  block,
  copyMatrix,
  gram,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { gainOfFactor } from "../sums/precision";
import type { FactorRequest, Moments } from "../sums/source";
import { diagonalMatrix, extendFactor } from "../sums/streamed";
import { scaleInPlace } from "../vectors";
import type { Estimate } from "./estimate";
import type { FitPlan } from "./options";

/** Above this gain (a design with condition number 1e11), some direction is only rounding error. */
const SINGULAR_GAIN = 1e22;

/** The noise, in standard deviations, added to a singular design to get the minimum-norm solution. */
export const DITHER = 1e-8;

/**
 * The lower factor of the moments of the regressors followed by the targets. Its blocks solve the
 * regression: `W = L₂₁·L₁₁⁻¹`, and `Σ e·eᵀ = L₂₂·L₂₂ᵀ`.
 */
export interface JointFactor {
  readonly lower: Tensor;
  readonly channels: number;
  readonly samples: number;
  /** Whether it was singular, and had to be dithered. */
  readonly noiseFree: boolean;
}

export function jointFactor(source: Moments, request: FactorRequest): JointFactor | undefined {
  const { channels } = source;
  const samples = source.samples(Math.max(...request.lags));
  const lower = source.factor({ ...request, lags: [...request.lags, 0] });
  if (!lower) return undefined;
  if (source.epsilon > 0 || gainOfFactor(lower) < SINGULAR_GAIN) {
    return { lower, channels, samples, noiseFree: false };
  }
  const dither = new Float64Array(lower.shape[0]).fill(DITHER * Math.sqrt(samples));
  return { lower: extendFactor(lower, diagonalMatrix(dither)), channels, samples, noiseFree: true };
}

/** The covariance of the residuals of the regression on the first `order` lags alone. */
export function covarianceAtOrder(
  { lower, channels, samples }: JointFactor,
  order: number,
): Tensor {
  const [size, used] = [lower.shape[0], order * channels];
  const covariance = gram(block(lower, size - channels, used, channels, size - used));
  scaleInPlace(covariance.data, 1 / samples);
  return covariance;
}

/** Solves the regression from its joint factor: `W = L₂₁·L₁₁⁻¹`. */
export function solveFactor({ lower, channels, noiseFree }: JointFactor): Estimate {
  const width = lower.shape[0] - channels;
  // Padding the right-hand sides with zeros lets the whole factor be used, without copying L₁₁.
  const sides = zeros([width + channels, channels]);
  copyMatrix(
    transposed(block(lower, width, 0, channels, width)),
    block(sides, 0, 0, width, channels),
  );
  const solution = solveTriangular(lower, sides, { transpose: true });
  return { weights: copyMatrix(transposed(block(solution, 0, 0, width, channels))), noiseFree };
}

/** Plain least squares, whose factor holds the noise covariance too. */
export function ordinaryEstimate(factor: JointFactor): Estimate & { covariance: Tensor } {
  const order = factor.lower.shape[0] / factor.channels - 1;
  const { weights, noiseFree } = solveFactor(factor);
  return { weights, noiseFree, covariance: covarianceAtOrder(factor, order) };
}

/** The ridge on each standardized regressor; `ridge` is in the signal's units. */
export function ridgePenalty(
  { ridge, regularization }: Pick<FitPlan, "ridge" | "regularization">,
  deviations: Float64Array,
  order: number,
): Float64Array {
  const channels = deviations.length;
  return new Float64Array(order * channels).map(
    (_, i) => regularization + ridge / deviations[i % channels] ** 2,
  );
}

/** Ridge regression, or with `padded` the Yule-Walker equations. */
export function modifiedEstimate(source: Moments, request: FactorRequest): Estimate | undefined {
  const width = request.lags.length * source.channels;
  // The weights do not depend on the targets' own block, so keep it from being singular.
  const penalty = new Float64Array(width + source.channels).fill(source.samples(0), width);
  if (request.penalty) penalty.set(request.penalty);
  const factor = jointFactor(source, { ...request, penalty });
  return factor && solveFactor(factor);
}
