import type { MvarModel } from "@sails/mvar";
import {
  cholesky,
  identity,
  reshape,
  SailsError,
  solveTriangular,
  symmetricEigen,
  type Tensor,
  zeros,
} from "@sails/tensor";

/** A correlation matrix whose inverse has a larger trace than this is numerically singular. */
const SINGULAR_TRACE = 1e13;

/**
 * A model in units of each channel's noise deviation. All inversions are done in these units, so
 * that channels in volts can sit beside channels in tesla.
 */
export interface Balanced {
  readonly channels: number;
  readonly lags: readonly number[];
  /** The unit `d` of each channel. */
  readonly scale: Float64Array;
  /** The terms of `Ā`, `[1 + lags, to, from]`: the identity, then `−A_ij d_j / d_i` for each lag. */
  readonly polynomial: Tensor;
  /** `Σ_ij / (d_i d_j)`. */
  readonly correlation: Tensor;
}

function channelUnits({ channels, coefficients, noiseCovariance }: MvarModel): Float64Array {
  const scale = new Float64Array(channels);
  for (let i = 0; i < channels; i++) scale[i] = Math.sqrt(noiseCovariance.data[i * (channels + 1)]);
  // A noise-free channel takes the unit of its largest input. That may be noise-free too, so
  // repeat.
  for (let pass = 0; pass < channels && scale.includes(0); pass++) {
    const known = scale.slice();
    coefficients.data.forEach((weight, at) => {
      const to = Math.floor(at / channels) % channels;
      if (known[to] === 0) scale[to] = Math.max(scale[to], Math.abs(weight) * known[at % channels]);
    });
  }
  for (let i = 0; i < channels; i++) scale[i] ||= 1;
  return scale;
}

export function balance(model: MvarModel): Balanced {
  const { channels, lags } = model;
  const scale = channelUnits(model);
  const size = channels * channels;
  const polynomial = zeros([1 + lags.length, channels, channels]);
  const correlation = zeros([channels, channels]);
  const raw = model.coefficients.data;
  for (let i = 0, at = 0; i < channels; i++) {
    polynomial.data[at + i] = 1;
    for (let j = 0; j < channels; j++, at++) {
      correlation.data[at] = model.noiseCovariance.data[at] / (scale[i] * scale[j]);
      const ratio = scale[j] / scale[i];
      for (let k = at; k < raw.length; k += size) polynomial.data[size + k] = -raw[k] * ratio;
    }
  }
  return { channels, lags, scale, polynomial, correlation };
}

/** A factor `U` with `U Uᵀ = correlation`: upper triangular, unless that is singular. */
export function noiseFactor(correlation: Tensor): Tensor {
  // Reversing the values reverses both axes, which turns a lower triangle into an upper one.
  const factor = cholesky(reshape(correlation.data.slice().reverse(), correlation.shape));
  if (factor) {
    factor.data.reverse();
    return factor;
  }
  const { values, vectors } = symmetricEigen(correlation);
  const roots = values.data.map((value) => Math.sqrt(Math.max(value, 0)));
  vectors.data.forEach((value, at) => (vectors.data[at] = value * roots[at % roots.length]));
  return vectors;
}

/** A factor `W` with `W Wᵀ = correlation⁻¹`; throws `RANK_DEFICIENT` where there is none. */
export function inverseNoiseFactor(correlation: Tensor, measure: string): Tensor {
  const channels = correlation.shape[0];
  const lower = cholesky(correlation);
  const factor = lower && solveTriangular(lower, identity(channels), { transpose: true });
  let trace = 0;
  for (const value of factor?.data ?? []) trace += value * value;
  if (factor && trace < SINGULAR_TRACE) return factor;
  const { values } = symmetricEigen(correlation);
  const rank = values.data.filter((value) => value * SINGULAR_TRACE > channels).length;
  throw new SailsError(
    "RANK_DEFICIENT",
    `${measure} needs noise of its own in every channel, but the model's noise has rank ${rank} ` +
      `for ${channels} channels, as after a fit to redundant channels with components or ` +
      `ridge. Drop the redundant channels and fit again, or use coherence, pdc or dtf.`,
    { rank },
  );
}
