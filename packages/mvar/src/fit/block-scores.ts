import { block, matmulInto, type Tensor, transposed, zeros } from "@sails/tensor";
import { SMALLER_MODEL } from "../sums/edge-sums";
import { dot } from "../vectors";
import type { PartialSamples } from "./partial-regressors";

/** The floor on `1 − leverage`, which is 0 for a sample that the fit reproduces exactly. */
const LEAST_FREEDOM = 1e-3;
/** A pivot below this share of its diagonal entry is rounding: no block varies in that direction. */
const NO_VARIANCE = 1e-12;

/** Up to this order a plain loop costs less than the call of a matrix product. */
const SMALL_ORDER = 8;

/** `cᵀ·S⁻¹·c` from the lower triangle of `S`, by elimination. Overwrites both. */
function quadraticForm(matrix: Float64Array, vector: Float64Array): number {
  const size = vector.length;
  let sum = 0;
  for (let i = 0, row = 0; i < size; i++, row += size) {
    for (let j = 0; j < i; j++) {
      const rest = matrix[row + j] - dot(matrix, row, matrix, j * size, j);
      matrix[row + j] = rest / matrix[j * size + j];
    }
    const pivot = matrix[row + i] - dot(matrix, row, matrix, row, i);
    matrix[row + i] = pivot > NO_VARIANCE * matrix[row + i] ? Math.sqrt(pivot) : Infinity;
    vector[i] = (vector[i] - dot(matrix, row, vector, 0, i)) / matrix[row + i];
    sum += vector[i] ** 2;
  }
  return sum;
}

/**
 * Accumulates every link's scores one block at a time, and keeps only their products. In the
 * notation of `PartialRegression`, `r = e + cᵀ·q`, so a block's score `Σ q·r` is
 * `Σ q·e + (Σ q·qᵀ)·c`.
 *
 * A fit shrinks each residual by `1 − leverage`, which matters with many channels, and most in the
 * largest samples. So each block's variance is multiplied by the mean of `1 / (1 − leverage)²` over
 * its samples, weighted by `|q|²` (after HC3 of MacKinnon and White 1985). With one factor per
 * block, no single block can make a link significant.
 */
export class BlockScores {
  /** `[from·lag, to]`: `Σ q·e` in the open block. */
  private readonly withResiduals: Tensor;
  /** `[from·lag, lag]`: `Σ q·qᵀ` in the open block. */
  private readonly withRegressors: Tensor;
  private readonly channels: number;
  private readonly order: number;
  private readonly blockSquares: Float64Array;
  private readonly scores: Tensor;
  /** For each source in the open block: `Σ |q|²`, and `Σ |q|² / (1 − leverage)²`. */
  private readonly sizes: Float64Array;
  private readonly inflated: Float64Array;
  /** `[from, pair of lags, to]`: the lower triangle of the scores' scatter about their mean. */
  private readonly products: Float64Array;
  /** `[to, from]`: `|c|²`, by which the target's squared residuals grow without the source. */
  private readonly gains: Float64Array;
  private readonly influence: Tensor;

  /**
   * @param effects - `[from·lag, to]`: each link's `c`.
   * @param squares - Each target's `Σ e²`.
   * @param tested - Whether Hotelling's statistics are wanted.
   */
  constructor(
    private readonly effects: Tensor,
    private readonly squares: Float64Array,
    private readonly blocks: number,
    private readonly tested: boolean,
  ) {
    // Coerce to int32, so that the loops below index without floating-point arithmetic.
    const [width, channels] = [effects.shape[0] | 0, effects.shape[1] | 0];
    const order = (width / channels) | 0;
    this.channels = channels;
    this.order = order;
    this.withResiduals = zeros([width, channels]);
    this.withRegressors = zeros([width, order]);
    this.scores = zeros([width, channels]);
    this.blockSquares = new Float64Array(channels);
    [this.sizes, this.inflated] = [new Float64Array(channels), new Float64Array(channels)];
    this.products = zeros([channels, (order * (order + 1)) / 2, channels], SMALLER_MODEL).data;
    this.influence = zeros([blocks, channels, channels], SMALLER_MODEL);
    this.gains = new Float64Array(channels * channels);
    effects.data.forEach((value, at) => {
      const from = Math.floor(at / channels / order);
      this.gains[(at % channels) * channels + from] += value * value;
    });
  }

  /** Adds `length` samples from `start` on to the open block. */
  add(
    { regressors, residuals, leverage, ownLeverage }: PartialSamples,
    start: number,
    length: number,
  ): void {
    const { channels, order } = this;
    const count = leverage.length;
    const columns = (matrix: Tensor, row: number, rows: number) =>
      block(matrix, row, start, rows, length);
    const errors = transposed(columns(residuals, 0, channels));
    matmulInto(this.withResiduals, columns(regressors, 0, channels * order), errors, 1, 1);
    for (let c = 0; c < channels; c++) {
      if (order <= SMALL_ORDER) this.addOwnProducts(regressors.data, c, start, length, count);
      else {
        const own = columns(regressors, c * order, order);
        matmulInto(
          block(this.withRegressors, c * order, 0, order, order),
          own,
          transposed(own),
          1,
          1,
        );
      }
      const at = c * count + start;
      this.blockSquares[c] += dot(residuals.data, at, residuals.data, at, length);
      let size = 0;
      let inflated = 0;
      for (let t = 0; t < length; t++) {
        const share = ownLeverage[at + t];
        size += share;
        const freedom = Math.max(LEAST_FREEDOM, 1 - leverage[start + t] + share);
        inflated += share / (freedom * freedom);
      }
      this.sizes[c] += size;
      this.inflated[c] += inflated;
    }
  }

  private addOwnProducts(
    q: Float64Array,
    from: number,
    start: number,
    length: number,
    count: number,
  ): void {
    const { order } = this;
    const sums = this.withRegressors.data;
    for (let a = 0, row = from * order; a < order; a++) {
      for (let b = 0; b <= a; b++) {
        const sum = dot(q, (row + a) * count + start, q, (row + b) * count + start, length);
        sums[(row + b) * order + a] = sums[(row + a) * order + b] += sum;
      }
    }
  }

  /** Adds `(Σ q·qᵀ)·c` to the scores. */
  private addEffects(): void {
    const { channels, order } = this;
    for (let row = 0; row < channels * order; row += order) {
      const own = block(this.withRegressors, row, 0, order, order);
      const effects = block(this.effects, row, 0, order, channels);
      matmulInto(block(this.scores, row, 0, order, channels), own, effects, 1, 1);
    }
  }

  closeBlock(index: number): void {
    this.scores.data.set(this.withResiduals.data);
    this.addEffects();
    const scales = this.sizes.map((size, from) =>
      size > 0 ? Math.sqrt(this.inflated[from] / size) : 1,
    );
    this.recordInfluence(scales, this.influence.pick(index).data);
    if (this.tested) this.addProducts(scales);
    for (const sums of [
      this.withResiduals.data,
      this.withRegressors.data,
      this.blockSquares,
      this.sizes,
      this.inflated,
    ])
      sums.fill(0);
  }

  private addProducts(scales: Float64Array): void {
    const { channels, order, products, blocks } = this;
    const data = this.scores.data;
    const effects = this.effects.data;
    for (let from = 0, at = 0; from < channels; from++) {
      const first = from * order * channels;
      for (let a = first; a < first + order * channels; a += channels) {
        // The scores of all blocks sum to the effect.
        for (let i = a; i < a + channels; i++)
          data[i] = scales[from] * (data[i] - effects[i] / blocks);
        for (let b = first; b <= a; b += channels) {
          for (let to = 0; to < channels; to++) products[at++] += data[a + to] * data[b + to];
        }
      }
    }
  }

  /** A block's share of `Σ r²` less its share of `Σ e²`, where `Σ (r² − e²) = cᵀ·(Σ q·e + s)`. */
  private recordInfluence(scales: Float64Array, into: Float64Array): void {
    const { channels, order, squares, blockSquares, gains } = this;
    const effects = this.effects.data;
    const scores = this.scores.data;
    const cross = this.withResiduals.data;
    for (let to = 0; to < channels; to++) {
      const share = blockSquares[to] / squares[to];
      for (let from = 0, pair = to * channels; from < channels; from++, pair++) {
        let gain = 0;
        for (let k = 0, at = from * order * channels + to; k < order; k++, at += channels) {
          gain += effects[at] * (cross[at] + scores[at]);
        }
        if (from !== to)
          into[pair] = (scales[from] * (gain - share * gains[pair])) / (squares[to] + gains[pair]);
      }
    }
  }

  /** The statistics of all links, once every block is closed. */
  finish(): { strengths: Tensor; hotelling: Tensor; influence: Tensor } {
    const { channels, order, blocks, products } = this;
    const [strengths, hotelling] = [zeros([channels, channels]), zeros([channels, channels])];
    const [covariance, effect] = [new Float64Array(order * order), new Float64Array(order)];
    for (let pair = 0; pair < channels * channels; pair++) {
      const [to, from] = [Math.floor(pair / channels), pair % channels];
      if (to === from) continue;
      const first = from * order * channels + to;
      let at = ((from * order * (order + 1)) / 2) * channels + to;
      for (let a = 0; a < order; a++) {
        effect[a] = this.effects.data[first + a * channels];
        for (let b = 0; b <= a; b++, at += channels) {
          covariance[a * order + b] = products[at];
        }
      }
      hotelling.data[pair] = this.tested
        ? (quadraticForm(covariance, effect) * (blocks - 1)) / blocks
        : NaN;
      strengths.data[pair] = Math.log1p(this.gains[pair] / this.squares[to]);
    }
    return { strengths, hotelling, influence: this.influence };
  }
}
