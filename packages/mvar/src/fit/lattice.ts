import {
  block,
  type MatrixView,
  solveTriangular,
  symmetrize,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { multiply } from "../small";
import { isAccurate } from "../sums/precision";
import type { LagSource } from "../sums/source";
import { scaleInPlace, sumOfSquares } from "../vectors";
import type { Estimate } from "./estimate";

/** A pivot this far below its diagonal entry, or below 1, is rounding. */
const LEAST_PIVOT = 1e-14;

/** Below this gain, the noise is large enough to keep the poles clear of the unit circle. */
const NOISY_GAIN = 1e3;

/**
 * Replaces the diagonal block `L·Lᵀ` of `matrix` at `start` by `L⁻¹`; false if it is singular.
 * Unlike the general routines it allocates nothing, which matters for short windows.
 */
function invertFactor({ shape, data }: Tensor, start: number, size: number): boolean {
  const stride = shape[1];
  const origin = start * (stride + 1);
  for (let i = 0, row = origin; i < size; i++, row += stride) {
    // The earlier rows are already inverted, so this row of L is a product, filled right to left.
    let pivot = data[row + i];
    for (let j = i - 1, other = row - stride; j >= 0; j--, other -= stride) {
      let sum = 0;
      for (let k = 0; k <= j; k++) sum += data[other + k] * data[row + k];
      data[row + j] = sum;
      pivot -= sum * sum;
    }
    if (!(pivot > LEAST_PIVOT * Math.max(1, data[row + i]))) return false;
    const inverse = 1 / Math.sqrt(pivot);
    for (let j = 0; j < i; j++) {
      let sum = 0;
      for (let k = j; k < i; k++) sum += data[row + k] * data[origin + k * stride + j];
      data[row + j] = -sum * inverse;
    }
    data[row + i] = inverse;
    for (let j = i + 1; j < size; j++) data[row + j] = 0;
  }
  return true;
}

/** The four `[channels, channels]` blocks of a matrix, row by row. */
function quarters(matrix: Tensor): MatrixView[] {
  const half = matrix.shape[0] / 2;
  return [0, 1, 2, 3].map((k) => block(matrix, (k >> 1) * half, (k & 1) * half, half, half));
}

/**
 * The Vieira-Morf lattice (Marple 1987, appendix 15.B) in normalized form. With `L(·)` the Cholesky
 * factor, the forward and backward error filters are kept multiplied by `L(Pf)⁻¹` and `L(Pb)⁻¹`.
 * That leaves the partial correlation `ρ = L(F)⁻¹·C·L(B)⁻ᵀ` unchanged, and makes a stage one
 * product with `[U, −U·ρ; −V·ρᵀ, V]`, where `U = L(I − ρ·ρᵀ)⁻¹` and `V = L(I − ρᵀ·ρ)⁻¹`.
 *
 * `F`, `B` and `C` are the forward, backward and cross sums of error products. They come from the
 * moments, not from the samples. One object serves any number of fits.
 */
export class Lattice {
  private readonly channels: number;
  private readonly lags: readonly number[];
  /** The forward filter stacked on the backward one, on lags `0, d, 2d, …`, and a working copy. */
  private readonly filters: Tensor;
  private readonly next: Tensor;
  /** `[F C; Cᵀ B]`, and the stage's matrix, each with its quarters. */
  private readonly sums: Tensor;
  private readonly sumParts: MatrixView[];
  private readonly stage: Tensor;
  private readonly stageParts: MatrixView[];
  private readonly rho: MatrixView;
  /** The last stage's sums, before they were factored. */
  private readonly lastSums: Tensor;

  constructor(channels: number, lags: readonly number[]) {
    this.channels = channels;
    this.lags = [0, ...lags];
    this.filters = zeros([2 * channels, this.lags.length * channels]);
    this.next = zeros(this.filters.shape);
    this.sums = zeros([2 * channels, 2 * channels]);
    this.sumParts = quarters(this.sums);
    this.stage = zeros(this.sums.shape);
    this.stageParts = quarters(this.stage);
    this.rho = quarters(zeros(this.sums.shape))[0];
    this.lastSums = zeros(this.sums.shape);
  }

  /** Undefined where `source` is not accurate enough. */
  fit(source: LagSource): Estimate | undefined {
    const { channels, lags, filters } = this;
    const start = source.moments([0]);
    scaleInPlace(start.data, 1 / source.samples(0));
    if (!invertFactor(start, 0, channels)) return undefined;
    const width = filters.shape[1];
    filters.data.fill(0);
    for (let i = 0; i < 2 * channels; i++) {
      for (let j = 0; j < channels; j++) {
        filters.data[i * width + j] = start.data[(i % channels) * channels + j];
      }
    }
    let order = 0;
    while (order + 1 < lags.length && this.advance(source, order + 1)) order++;
    const noiseFree = order + 1 < lags.length;
    const gain = sumOfSquares(filters.data) / (2 * channels);
    if (source.epsilon > 0 && (noiseFree || !isAccurate(gain, source.epsilon))) return undefined;
    return {
      weights: this.weights(0, (k) => k, order),
      backwardWeights: this.weights(channels, (k) => order - k, order),
      covariance: gain < NOISY_GAIN && !noiseFree ? this.covariance(source) : undefined,
      noiseFree,
      stable: gain < NOISY_GAIN || undefined,
    };
  }

  /** Raises the filters to `order`. False, with the filters unchanged, if the errors are singular. */
  private advance(source: LagSource, order: number): boolean {
    const { channels, filters, next, sums, stage, rho } = this;
    const width = filters.shape[1];
    const used = (order + 1) * channels;
    // The backward errors are delayed by one lag.
    next.data.set(filters.data);
    next.data.copyWithin(channels * (width + 1), channels * width);
    for (let i = channels; i < 2 * channels; i++) {
      for (let j = 0; j < channels; j++) next.data[i * width + j] = 0;
    }
    const delayed = block(next, 0, 0, 2 * channels, used);
    source.filtered(delayed, this.lags.slice(0, order + 1), sums);
    this.lastSums.data.set(sums.data);
    if (!invertFactor(sums, 0, channels) || !invertFactor(sums, channels, channels)) return false;
    const [forward, cross, spare, backward] = this.sumParts;
    multiply(spare, forward, cross);
    multiply(rho, spare, transposed(backward));

    const [u, upper, lower, v] = this.stageParts;
    const rhoT = transposed(rho);
    multiply(u, rho, rhoT, -1);
    multiply(v, rhoT, rho, -1);
    for (let at = 0; at < stage.data.length; at += 2 * channels + 1) stage.data[at] += 1;
    if (!invertFactor(stage, 0, channels) || !invertFactor(stage, channels, channels)) return false;
    multiply(upper, u, rho, -1);
    multiply(lower, v, rhoT, -1);
    multiply(
      block(filters, 0, 0, 2 * channels, used),
      block(stage, 0, 0, 2 * channels, 2 * channels),
      delayed,
    );
    return true;
  }

  /** `Σ` from the last stage's sums, which cover exactly the samples that have all their lags. */
  private covariance(source: LagSource): Tensor {
    const { channels, lags, lastSums } = this;
    const size = 2 * channels;
    const lead = block(this.filters, 0, 0, channels, channels);
    const mix = block(
      solveTriangular(lead, block(this.stage, 0, 0, channels, size)),
      0,
      0,
      channels,
      size,
    );
    const product = block(this.sums, 0, 0, channels, size);
    multiply(product, mix, block(lastSums, 0, 0, size, size));
    const covariance = zeros([channels, channels]);
    const samples = source.samples(lags[lags.length - 1]);
    multiply(block(covariance, 0, 0, channels, channels), product, transposed(mix), 1 / samples);
    symmetrize(covariance);
    return covariance;
  }

  /** Undoes the normalization of the filter at `row`, whose term `k` is block `place(k)`. */
  private weights(row: number, place: (k: number) => number, order: number): Tensor {
    const { channels } = this;
    const { shape, data } = this.filters;
    const width = shape[1] - channels;
    const weights = zeros([channels, width]);
    const out = weights.data;
    for (let i = 0; i < channels; i++) {
      const from = (row + i) * shape[1];
      const lead = from + place(0) * channels;
      for (let k = 0; k < order; k++) {
        const term = from + place(k + 1) * channels;
        for (let j = 0; j < channels; j++) out[i * width + k * channels + j] = -data[term + j];
      }
      for (let m = 0; m < i; m++) {
        const factor = data[lead + m];
        for (let j = 0; j < width; j++) out[i * width + j] -= factor * out[m * width + j];
      }
      for (let j = 0; j < width; j++) out[i * width + j] /= data[lead + i];
    }
    return weights;
  }
}
