import { type Tensor, zeros } from "@sails/tensor";
import { deviationsOf, maxLagOf, type MvarModel } from "./model";

/**
 * Coefficients as one matrix `[A_1 … A_p]`, `[to, lag·from]`, for channels in units of their
 * `deviations`. All numerical work is done in this form.
 */
export function weightsOf(coefficients: Tensor, deviations: Float64Array): Tensor {
  const [order, channels] = coefficients.shape;
  const weights = zeros([channels, order * channels]);
  for (let k = 0, at = 0; k < order; k++) {
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < channels; j++, at++) {
        const value = (coefficients.data[at] * deviations[j]) / deviations[i];
        weights.data[(i * order + k) * channels + j] = value;
      }
    }
  }
  return weights;
}

/** The inverse of {@link weightsOf}. */
export function coefficientsOf(weights: Tensor, deviations: Float64Array): Tensor {
  const channels = deviations.length;
  const order = weights.shape[1] / channels;
  const coefficients = zeros([order, channels, channels]);
  for (let k = 0, at = 0; k < order; k++) {
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < channels; j++, at++) {
        const value = weights.data[(i * order + k) * channels + j];
        coefficients.data[at] = (value * deviations[i]) / deviations[j];
      }
    }
  }
  return coefficients;
}

/** `[I, −A_1 … −A_p]`, which turns the samples at lags `[0, ...lags]` into the residual. */
export function errorFilter(weights: Tensor): Tensor {
  const [channels, width] = weights.shape;
  const filter = zeros([channels, channels + width]);
  for (let i = 0; i < channels; i++) {
    const row = i * (channels + width);
    filter.data[row + i] = 1;
    for (let j = 0; j < width; j++) filter.data[row + channels + j] = -weights.data[i * width + j];
  }
  return filter;
}

/**
 * The weights with zeros for the lags that the model skips, `[channels, maxLag·channels]`: the top
 * of the companion matrix. By default each channel is in units of its noise, which balances it.
 */
export function denseWeights(
  model: MvarModel,
  deviations = deviationsOf(model.noiseCovariance),
): Tensor {
  const { channels, lags, order } = model;
  const maxLag = maxLagOf(model);
  const weights = weightsOf(model.coefficients, deviations);
  if (maxLag === order) return weights;
  const dense = zeros([channels, maxLag * channels], "Use shorter lags.");
  for (let i = 0; i < channels; i++) {
    lags.forEach((lag, k) => {
      const start = (i * order + k) * channels;
      const row = weights.data.subarray(start, start + channels);
      dense.data.set(row, (i * maxLag + lag - 1) * channels);
    });
  }
  return dense;
}
