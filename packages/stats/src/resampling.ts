// Confidence intervals for any statistic of items, such as trials or samples, by resampling.
import {
  announce,
  asTensor,
  checkNumber,
  checkOptions,
  checkShape,
  createRandom,
  normalCdf,
  normalQuantile,
  type ProgressOptions,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { quantile } from "./quantiles";
import { criticalT } from "./student";

/** Computes some numbers from the items at these positions, which may repeat. */
export type Statistic = (indices: Int32Array) => TensorLike | number;

/** Each array has the statistic's shape. */
export interface Interval {
  /** The statistic of all items. */
  readonly estimate: Tensor;
  /** The standard errors of the estimate. */
  readonly standardErrors: Tensor;
  /** The lower end of its interval. */
  readonly lower: Tensor;
  /** Its upper end. */
  readonly upper: Tensor;
}

/** Options of {@link jackknife}. */
export interface JackknifeOptions extends ProgressOptions {
  /** Leave out each of this many runs of consecutive items, for items that depend on their neighbors. Default: each item. */
  readonly blocks?: number;
  /** Default 0.95. */
  readonly confidence?: number;
}

/** Options of {@link bootstrap}. */
export interface BootstrapOptions extends ProgressOptions {
  /** How many resamples. Default 2,000. */
  readonly resamples?: number;
  /**
   * Draw runs of this many consecutive items, wrapping around at the end, for items that depend on
   * their neighbors. Default 1.
   */
  readonly blockLength?: number;
  /** Default 0.95. */
  readonly confidence?: number;
  /** Default 0. */
  readonly seed?: number;
}

const upTo = (count: number): Int32Array => Int32Array.from({ length: count }, (_, i) => i);

/** The statistic of all items, and a way to compute it for others that checks its size. */
function begin(
  count: number,
  statistic: Statistic,
): [Tensor, (indices: Int32Array) => Float64Array] {
  checkNumber(count, "count", { integer: true, min: 2 });
  const compute = (indices: Int32Array): Tensor => {
    const value = statistic(indices);
    return typeof value === "number" ? tensor([value]) : asTensor(value);
  };
  // A statistic may give the same array each time, so what is kept is copied.
  const estimate = tensor(compute(upTo(count)));
  return [
    estimate,
    (indices) => {
      const value = compute(indices);
      checkShape(value, "The statistic", estimate.shape);
      return value.data;
    },
  ];
}

function addChanges(
  values: Float64Array,
  from: Float64Array,
  sums: Float64Array,
  squares: Float64Array,
): void {
  for (let at = 0; at < values.length; at++) {
    const change = values[at] - from[at];
    sums[at] += change;
    squares[at] += change * change;
  }
}

function withoutBlock(count: number, blocks: number, block: number): Int32Array {
  const [from, to] = [block, block + 1].map((edge) => Math.round((edge * count) / blocks));
  return upTo(count - (to - from)).map((i) => (i < from ? i : i + to - from));
}

/**
 * The jackknife's standard error, `√((B − 1)/B · Σ (θ_b − θ̄)²)` over the `B` estimates that each leave one
 * item or block out, and an interval by Student's t on `B − 1` degrees of freedom (Efron and Tibshirani 1993,
 * chapter 11). It suits smooth statistics; for a median or a maximum, use {@link bootstrap}.
 */
export function jackknife(
  count: number,
  statistic: Statistic,
  options: JackknifeOptions = {},
): Interval {
  checkOptions(options, "jackknife", ["blocks", "confidence", "onProgress", "abortSignal"]);
  const [estimate, compute] = begin(count, statistic);
  const blocks = checkNumber(options.blocks ?? count, "blocks", {
    integer: true,
    min: 2,
    max: count,
  });
  const reach = criticalT(blocks - 1, options.confidence);
  const [sums, squares] = [0, 1].map(() => new Float64Array(estimate.data.length));
  for (let block = 0; block < blocks; block++) {
    announce(options, "Estimating intervals", block, blocks);
    addChanges(compute(withoutBlock(count, blocks, block)), estimate.data, sums, squares);
  }
  const [standardErrors, lower, upper] = [0, 1, 2].map(() => zeros(estimate.shape));
  for (let at = 0; at < sums.length; at++) {
    const error = Math.sqrt(Math.max(0, squares[at] - sums[at] ** 2 / blocks) * (1 - 1 / blocks));
    standardErrors.data[at] = error;
    lower.data[at] = estimate.data[at] - reach * error;
    upper.data[at] = estimate.data[at] + reach * error;
  }
  return { estimate, standardErrors, lower, upper };
}

/** The jackknife that estimates the BCa acceleration leaves out at most this many blocks. */
const MOST_BLOCKS = 200;

/**
 * The bootstrap's standard error, and its bias-corrected and accelerated interval (Efron 1987). With
 * `blockLength` it is the circular block bootstrap (Politis and Romano 1992). All resamples are held.
 */
export function bootstrap(
  count: number,
  statistic: Statistic,
  options: BootstrapOptions = {},
): Interval {
  checkOptions(options, "bootstrap", [
    "resamples",
    "blockLength",
    "confidence",
    "seed",
    "onProgress",
    "abortSignal",
  ]);
  const [estimate, compute] = begin(count, statistic);
  const resamples = checkNumber(options.resamples ?? 2000, "resamples", { integer: true, min: 20 });
  const length = checkNumber(options.blockLength ?? 1, "blockLength", {
    integer: true,
    min: 1,
    max: count / 2,
  });
  const z = normalQuantile(
    (1 + checkNumber(options.confidence ?? 0.95, "confidence", { above: 0, below: 1 })) / 2,
  );
  const [random, size] = [createRandom(options.seed), estimate.data.length];
  const draws = zeros([size, resamples], "Use fewer `resamples`, or `jackknife`.");
  for (let draw = 0; draw < resamples; draw++) {
    announce(options, "Estimating intervals", draw, resamples);
    let start = 0;
    const indices = upTo(count).map(
      (i) => ((i % length === 0 ? (start = random.integer(count)) : start) + (i % length)) % count,
    );
    compute(indices).forEach((value, at) => (draws.data[at * resamples + draw] = value));
  }
  const blocks = Math.min(MOST_BLOCKS, Math.floor(count / length));
  const left = Array.from({ length: blocks }, (_, block) =>
    compute(withoutBlock(count, blocks, block)).slice(),
  );
  const [standardErrors, lower, upper] = [0, 1, 2].map(() => zeros(estimate.shape));
  const centralSum = (values: Float64Array, power: number): number => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.reduce((sum, value) => sum + (mean - value) ** power, 0);
  };
  estimate.data.forEach((own, at) => {
    const [values, others] = [draws.pick(at).data, Float64Array.from(left, (row) => row[at])];
    standardErrors.data[at] = Math.sqrt(centralSum(values, 2) / (resamples - 1));
    const below = values.reduce(
      (sum, value) => sum + (value < own ? 1 : value === own ? 0.5 : 0),
      0,
    );
    const bias = normalQuantile((below + 0.5) / (resamples + 1));
    const acceleration = centralSum(others, 3) / (6 * centralSum(others, 2) ** 1.5) || 0;
    [lower.data[at], upper.data[at]] = [bias - z, bias + z].map((side) =>
      Number.isNaN(own + standardErrors.data[at])
        ? NaN
        : quantile(
            values,
            normalCdf(bias + side / Math.max(1 - acceleration * side, Number.EPSILON)),
          ),
    );
  });
  return { estimate, standardErrors, lower, upper };
}
