import {
  block,
  cholesky,
  matmulInto,
  type MatrixView,
  symmetrize,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { halfProduct, multiply, SMALL_FORM } from "../small";
import { gainOfFactor, isAccurate } from "./precision";
import type { FactorRequest, LagSource } from "./source";

export const SMALLER_MODEL = "Use a lower order, or fewer channels (the components option).";

/** What `EdgeSums` subtracts from its tail: a matrix of sums, or the few samples that form it. */
export type Head =
  | { readonly sums: Tensor; readonly samples?: undefined }
  | {
      /** `s(t)` for each `t < maxLag` and each trial in turn, with zeros before the start. */
      readonly samples: Tensor;
      readonly sums?: undefined;
    };

/**
 * The fast source of moments. With the running sum
 * `B(u, v) = Σ_trials Σ_{k ≥ 0} z(u − k)·z(v − k)ᵀ`, the moments over any stretch of time are `B`
 * at its end minus `B` before its start. So two matrices hold the moments of every order up to
 * `maxLag`. For trials of `T` samples, block `(i, j)` is `B(T − 1 − i, T − 1 − j)` in the tail, and
 * `B(maxLag − 1 − i, maxLag − 1 − j)` in the head.
 *
 * The creator of this object fills both, and may refill them for other data.
 */
export class EdgeSums implements LagSource {
  readonly maxLag: number;
  epsilon = Number.EPSILON;
  private scratch?: Tensor;
  private product?: Tensor;
  private early?: Tensor;

  /** @param extent - The number of trials, each longer than `maxLag`, and of all their samples. */
  constructor(
    readonly channels: number,
    readonly extent: { readonly trials: number; readonly samples: number },
    private readonly head: Head,
    private readonly tail: Tensor,
  ) {
    this.maxLag = tail.shape[0] / channels - 1;
  }

  samples(maxLag: number): number {
    return this.extent.samples - maxLag * this.extent.trials;
  }

  moments(lags: readonly number[], padded = false): Tensor {
    const { channels, maxLag } = this;
    const stride = this.tail.shape[0];
    const size = lags.length * channels;
    const moments = zeros([size, size], SMALLER_MODEL);
    const longest = Math.max(...lags);
    for (let a = 0; a < lags.length; a++) {
      for (let b = 0; b < lags.length; b++) {
        const common = padded ? Math.min(lags[a], lags[b]) : 0;
        const reach = padded ? Math.abs(lags[a] - lags[b]) : longest;
        const from = ((lags[a] - common) * stride + lags[b] - common) * channels;
        const shift = (maxLag - reach) * channels * (stride + 1);
        this.writeBlock(moments, (a * size + b) * channels, from, shift);
      }
    }
    const { samples } = this.head;
    if (samples && !padded && longest > 0) {
      const width = samples.shape[1];
      const rows = zeros([size, width]);
      lags.forEach((lag, k) => {
        const start = lag * channels * width;
        rows.data.set(samples.data.subarray(start, start + channels * width), k * channels * width);
      });
      const early = block(rows, 0, 0, size, longest * this.extent.trials);
      matmulInto(moments, early, transposed(early), -1, 1);
    }
    return moments;
  }

  /** Writes one `[channels, channels]` block of the tail, less that of the head `shift` further on. */
  private writeBlock({ data, shape }: Tensor, to: number, from: number, shift: number): void {
    const { channels } = this;
    const tail = this.tail.data;
    const head = this.head.sums?.data;
    const stride = this.tail.shape[0];
    for (let i = 0; i < channels; i++, to += shape[0], from += stride) {
      if (head)
        for (let j = 0; j < channels; j++) data[to + j] = tail[from + j] - head[from + shift + j];
      else for (let j = 0; j < channels; j++) data[to + j] = tail[from + j];
    }
  }

  factor({ lags, padded, penalty }: FactorRequest): Tensor | undefined {
    const moments = this.moments(lags, padded);
    penalty?.forEach((value, i) => (moments.data[i * (penalty.length + 1)] += value));
    const lower = cholesky(moments);
    return lower && isAccurate(gainOfFactor(lower), this.epsilon) ? lower : undefined;
  }

  filtered(filters: MatrixView, lags: readonly number[], into: Tensor): void {
    const { rows, columns: size } = filters;
    const longest = lags[lags.length - 1];
    const consecutive = longest === lags.length - 1;
    const stride = this.tail.shape[0];
    this.product ??= zeros([2 * this.channels, stride]);
    const product = block(this.product, 0, 0, rows, size);
    const result = block(into, 0, 0, rows, rows);
    const { sums, samples } = this.head;
    if (consecutive && sums && rows * size * size <= SMALL_FORM) {
      const shift = (stride - size) * (stride + 1);
      halfProduct(product, filters, { data: this.tail.data, less: sums.data, shift, stride });
      multiply(result, product, transposed(filters), 2);
      symmetrize(result);
      return;
    }
    multiply(
      product,
      filters,
      consecutive ? this.consecutiveMoments(size) : block(this.moments(lags), 0, 0, size, size),
    );
    multiply(result, product, transposed(filters));
    if (consecutive && samples) {
      const count = longest * this.extent.trials;
      this.early ??= zeros([2 * this.channels, samples.shape[1]]);
      const early = block(this.early, 0, 0, rows, count);
      multiply(early, filters, block(samples, 0, 0, size, count));
      matmulInto(result, early, transposed(early), -1, 1);
    }
  }

  /** The tail less the head's `sums` for lags `0, 1, …`, in memory that the next call reuses. */
  private consecutiveMoments(size: number): MatrixView {
    if (!this.head.sums) return block(this.tail, 0, 0, size, size);
    const head = this.head.sums.data;
    const tail = this.tail.data;
    const stride = this.tail.shape[0];
    this.scratch ??= zeros([stride, stride], SMALLER_MODEL);
    const { data } = this.scratch;
    const shift = (stride - size) * (stride + 1);
    for (let row = 0; row < size * stride; row += stride) {
      for (let at = row; at < row + size; at++) data[at] = tail[at] - head[at + shift];
    }
    return block(this.scratch, 0, 0, size, size);
  }
}
