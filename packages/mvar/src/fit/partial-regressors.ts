import {
  block,
  copyMatrix,
  gramFactor,
  identity,
  matmul,
  matmulInto,
  type MatrixLike,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { SMALLER_MODEL } from "../sums/edge-sums";
import { gainOfFactor } from "../sums/precision";
import type { JointFactor } from "./least-squares";

/** Beyond this gain of the moments, `xᵀ·(X·Xᵀ)⁻¹·x` must be summed as squares to keep its digits. */
const PLAIN_GAIN = 1e12;

/** Some samples of a regression, one in each column. */
export interface PartialSamples {
  /** `[from·lag, sample]`: `q`, each source's lags less all that the other regressors explain. */
  readonly regressors: Tensor;
  /** `[to, sample]`: `e`, the residuals of the full model. */
  readonly residuals: Tensor;
  /** `[sample]`: the diagonal of the full model's hat matrix. */
  readonly leverage: Float64Array;
  /** `[from, sample]`: `|q|²`, by which the leverage falls without that source. */
  readonly ownLeverage: Float64Array;
}

/**
 * What each source adds to a least-squares fit (Frisch and Waugh 1933). Its partial regressors `q`
 * are scaled so that `Σ q·qᵀ = I`. The residual of a target without that source is then
 * `r = e + cᵀ·q`, where `c = Σ q·r` is the link's effect and `Σ r² = Σ e² + |c|²`.
 */
export class PartialRegression {
  /** `[from·lag, to]`: `c` for every link. */
  readonly effects: Tensor;
  private readonly lower: Tensor;
  /** `[from·lag, lag·channel]`: gives `q` from the regressors. */
  private readonly transform: Tensor;
  /** For each source, the factor of its own block of `(X·Xᵀ)⁻¹`. */
  private readonly factors: Tensor[] = [];
  private readonly bySquares: boolean;
  private buffer: Tensor | undefined;

  /**
   * @param weights - `[to, lag·channel]`, the solution that `factor` holds.
   * @param order - How many of each source's lags are tested; the rest count as other regressors.
   */
  constructor(
    { lower, channels }: JointFactor,
    private readonly weights: Tensor,
    order: number,
  ) {
    const width = weights.shape[1];
    this.lower = copyMatrix(block(lower, 0, 0, width, width));
    this.bySquares = order * channels < width || gainOfFactor(this.lower) > PLAIN_GAIN;
    // Row r is column r of L⁻¹, so the products of rows are the entries of (X·Xᵀ)⁻¹.
    const inverse = solveTriangular(this.lower, identity(width), { transpose: true });
    const [bases, rows] = [zeros([order * channels, width], SMALLER_MODEL), zeros([order, width])];
    for (let from = 0; from < channels; from++) {
      for (let k = 0; k < order; k++)
        rows.data.set(inverse.pick(k * channels + from).data, k * width);
      this.factors.push(gramFactor(rows));
      bases.data.set(solveTriangular(this.factors[from], rows).data, from * order * width);
    }
    this.effects = matmul(bases, transposed(block(lower, width, 0, channels, width)));
    this.transform = matmul(bases, transposed(inverse));
  }

  /**
   * @param part - Columns of the design: the lagged channels, then the targets.
   * @returns Arrays that the next call may overwrite.
   */
  evaluate(part: Tensor): PartialSamples {
    const [channels, width] = this.weights.shape;
    const count = part.shape[1];
    const [tested] = this.transform.shape;
    const past = block(part, 0, 0, width, count);
    if (this.buffer?.shape[1] !== count) this.buffer = zeros([tested, count], SMALLER_MODEL);
    const regressors = this.buffer;
    matmulInto(regressors, this.transform, past);
    const residuals = copyMatrix(block(part, width, 0, channels, count));
    matmulInto(residuals, this.weights, past, -1, 1);
    const leverage = this.bySquares
      ? this.leverageBySquares(past)
      : this.leverageByProducts(part.data, regressors);
    const ownLeverage = new Float64Array(channels * count);
    for (let row = 0; row < tested; row++) {
      const from = Math.floor((row * channels) / tested);
      const sums = ownLeverage.subarray(from * count, (from + 1) * count);
      addProducts(sums, regressors.data, row * count, regressors.data, row * count);
    }
    return { regressors, residuals, leverage, ownLeverage };
  }

  /** `|L⁻¹·x|²`. */
  private leverageBySquares(past: MatrixLike): Float64Array {
    const { shape, data } = solveTriangular(this.lower, past);
    const leverage = new Float64Array(shape[1]);
    for (let row = 0; row < data.length; row += shape[1]) {
      addProducts(leverage, data, row, data, row);
    }
    return leverage;
  }

  /** `xᵀ·(X·Xᵀ)⁻¹·x`, in which a source's rows of `(X·Xᵀ)⁻¹·x` are its factor times its `q`. */
  private leverageByProducts(design: Float64Array, regressors: Tensor): Float64Array {
    const { shape } = regressors;
    const count = shape[1];
    const channels = this.factors.length;
    const leverage = new Float64Array(count);
    const order = shape[0] / channels;
    const solved = zeros([order, count]);
    this.factors.forEach((factor, from) => {
      matmulInto(solved, factor, block(regressors, from * order, 0, order, count));
      for (let k = 0; k < order; k++) {
        addProducts(leverage, solved.data, k * count, design, (k * channels + from) * count);
      }
    });
    return leverage;
  }
}

/** `sums[t] += a[aStart + t]·b[bStart + t]`. */
function addProducts(
  sums: Float64Array,
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
): void {
  for (let t = 0; t < sums.length; t++) sums[t] += a[aStart + t] * b[bStart + t];
}
