import {
  block,
  cholesky,
  type MatrixLike,
  matmulInto,
  reshape,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { gainOfFactor, isAccurate } from "./precision";
import type { FactorRequest, LagSource } from "./source";

export const SMALLER_MODEL = "Use a lower order, or fewer channels (the components option).";

/**
 * The fast route. With the running sum `B(u, v) = Σ_trials Σ_{k ≥ 0} z(u − k)·z(v − k)ᵀ`, the
 * moments over any stretch of time are `B` at its end less `B` before its start. So two matrices
 * hold those of every order up to `maxLag`. Their block `(i, j)`, for trials of `T` samples, is
 *
 *     tail: B(T − 1 − i, T − 1 − j)        head: B(maxLag − 1 − i, maxLag − 1 − j)
 *
 * Whoever makes this object fills them, and may fill them again for other data.
 */
export class EdgeSums implements LagSource {
  readonly channels: number;
  readonly maxLag: number;
  readonly head: Tensor;
  readonly tail: Tensor;
  epsilon = Number.EPSILON;
  /** The number of trials, each longer than `maxLag`, and of their samples together. */
  extent = { trials: 0, samples: 0 };
  private scratch?: Tensor;
  private product?: Tensor;

  constructor(channels: number, maxLag: number) {
    const size = (maxLag + 1) * channels;
    this.channels = channels;
    this.maxLag = maxLag;
    this.head = zeros([size, size], SMALLER_MODEL);
    this.tail = zeros([size, size], SMALLER_MODEL);
  }

  samples(maxLag: number): number {
    return this.extent.samples - maxLag * this.extent.trials;
  }

  moments(lags: readonly number[], padded = false): Tensor {
    const { channels, maxLag } = this;
    const [head, tail] = [this.head.data, this.tail.data];
    const stride = this.head.shape[0];
    const size = lags.length * channels;
    const { data } = zeros([size, size], SMALLER_MODEL);
    const longest = Math.max(...lags);
    for (let a = 0; a < lags.length; a++) {
      for (let b = 0; b < lags.length; b++) {
        const common = padded ? Math.min(lags[a], lags[b]) : 0;
        const reach = padded ? Math.abs(lags[a] - lags[b]) : longest;
        const shift = (maxLag - reach) * channels * (stride + 1);
        let from = ((lags[a] - common) * stride + lags[b] - common) * channels;
        let to = (a * size + b) * channels;
        for (let i = 0; i < channels; i++, from += stride, to += size) {
          for (let j = 0; j < channels; j++) data[to + j] = tail[from + j] - head[from + shift + j];
        }
      }
    }
    return reshape(data, [size, size]);
  }

  factor({ lags, padded, penalty }: FactorRequest): Tensor | undefined {
    const moments = this.moments(lags, padded);
    penalty?.forEach((value, i) => (moments.data[i * (penalty.length + 1)] += value));
    const lower = cholesky(moments);
    return lower && isAccurate(gainOfFactor(lower), this.epsilon) ? lower : undefined;
  }

  filtered(filters: MatrixLike, lags: readonly number[], into: Tensor): void {
    const [rows, size] = [into.shape[0], lags.length * this.channels];
    const consecutive = lags[lags.length - 1] === lags.length - 1;
    const moments = consecutive ? this.consecutiveMoments(size) : this.moments(lags);
    this.product ??= zeros([2 * this.channels, this.head.shape[0]]);
    const product = block(this.product, 0, 0, rows, size);
    matmulInto(product, filters, moments);
    matmulInto(into, product, transposed(filters));
  }

  /** The moments of lags `0, 1, …`, in memory that the next call reuses. */
  private consecutiveMoments(size: number): MatrixLike {
    const head = this.head.data;
    const tail = this.tail.data;
    const stride = this.head.shape[0];
    this.scratch ??= zeros([stride, stride], SMALLER_MODEL);
    const { data } = this.scratch;
    const shift = (stride - size) * (stride + 1);
    for (let row = 0; row < size * stride; row += stride) {
      for (let at = row; at < row + size; at++) data[at] = tail[at] - head[at + shift];
    }
    return block(this.scratch, 0, 0, size, size);
  }
}
