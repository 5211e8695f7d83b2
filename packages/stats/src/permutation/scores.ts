// The statistic of many permutations at many values, as matrix products. Each column of values is
// scaled to a sum of squares of 1, so that a few weighted sums give its statistic.
import { matmulInto, reshape, type Tensor, zeros } from "@sails/tensor";
import { moments, residuals, sumOfSquares } from "../models/estimate";
import type { Hypothesis, Partition } from "../models/hypothesis";

/**
 * The share of subjects that must have a value for it to be tested. With fewer, its heavy-tailed t
 * would dominate the maximum statistic.
 */
const PRESENT_SHARE = 0.8;
/** The least variance, relative to the values' own, so that perfect separation is finite. */
const LEAST_VARIANCE = 1e-12;
/** Residuals with less than this share of the total sum of squares are rounding errors. */
const EXPLAINED = 1e-24;
/** Values in a block: enough for a fast product, and few enough for its result to stay in cache. */
const WIDTH = 2048;

/** Some of the tested values, `[subjects, columns]`, with 0 for what is unknown. */
export interface Block {
  readonly positions: Int32Array;
  readonly values: Tensor;
  readonly counts: Float64Array;
  /** 1 for each known value and 0 for each missing one; undefined if none is missing. */
  readonly present: Tensor | undefined;
}

export interface Scorer {
  readonly blocks: readonly Block[];
  /** The scores `[permutations, columns]` of a block. They have the sign of t, and their size rises with `|t|`. */
  score(weights: Tensor, block: Block): Float64Array;
  /** Convert a score to its t, and a t to its score. */
  readonly toT: (score: number) => number;
  readonly fromT: (t: number) => number;
}

/**
 * Selects the values to test, and scales them. The selection must ignore the labels, or the
 * permutation test would not be valid.
 */
function blocksOf({ rows: given, first, model }: Hypothesis): Block[] {
  const size = given[0].length;
  const { counts, means, squares } = moments(given, size);
  const rows = model ? residuals(given, model.nuisance) : given;
  const centers = first === undefined ? new Float64Array(size) : means;
  const totals = squares.map((sum, at) => sum + counts[at] * means[at] ** 2);
  const norms = model ? sumOfSquares(rows) : first === undefined ? totals : squares;
  const least = (model ? 1 : PRESENT_SHARE) * rows.length;
  const tested = Int32Array.from(counts.keys()).filter(
    (at) => counts[at] >= least && norms[at] > (model ? EXPLAINED * totals[at] : 0),
  );
  return Array.from({ length: Math.ceil(tested.length / WIDTH) }, (_, index) => {
    const positions = tested.subarray(index * WIDTH, (index + 1) * WIDTH);
    const { length: width } = positions;
    const scales = Float64Array.from(positions, (at) => 1 / Math.sqrt(norms[at]));
    const values = zeros([rows.length, width]);
    const present = positions.some((at) => counts[at] < rows.length)
      ? zeros(values.shape)
      : undefined;
    rows.forEach((row, i) => {
      for (let column = 0; column < width; column++) {
        const value = row[positions[column]] - centers[positions[column]];
        if (Number.isNaN(value)) continue;
        values.data[i * width + column] = value * scales[column];
        if (present) present.data[i * width + column] = 1;
      }
    });
    return { positions, values, present, counts: Float64Array.from(positions, (at) => counts[at]) };
  });
}

/** A matrix product whose result is overwritten by the next call. */
function reusedProduct(): (a: Tensor, b: Tensor) => Float64Array {
  let room = new Float64Array(0);
  return (a, b) => {
    const shape = [a.shape[0], b.shape[1]];
    if (room.length < shape[0] * shape[1]) room = new Float64Array(shape[0] * shape[1]);
    const data = room.subarray(0, shape[0] * shape[1]);
    matmulInto(reshape(data, shape), a, b);
    return data;
  };
}

/** Scores that are a correlation `r` times `√scale`, with `t² = df·r² / (1 − r²)`. */
function correlations(df: number, scale = 1): Pick<Scorer, "toT" | "fromT"> {
  return {
    toT: (score) => score * Math.sqrt(df / Math.max(scale - score * score, LEAST_VARIANCE)),
    fromT: (t) => t * Math.sqrt(scale / (df + t * t)),
  };
}

const AS_T = { toT: (score: number) => score, fromT: (t: number) => t };

/**
 * The one-sample t. Without missing values, the sum of the sign-flipped values is monotonic in t,
 * and serves as the score.
 */
function ofMean(blocks: readonly Block[], subjects: number): Scorer {
  const product = reusedProduct();
  if (!blocks.some(({ present }) => present))
    return {
      blocks,
      score: (signs, { values }) => product(signs, values),
      ...correlations(subjects - 1, subjects),
    };
  const score: Scorer["score"] = (signs, { values, counts }) => {
    const sums = product(signs, values);
    for (let at = 0; at < sums.length;) {
      for (let column = 0; column < counts.length; column++, at++)
        sums[at] *= Math.sqrt(
          (counts[column] - 1) / Math.max(counts[column] - sums[at] * sums[at], LEAST_VARIANCE),
        );
    }
    return sums;
  };
  return { blocks, score, ...AS_T };
}

/** Welch's t. The columns are centered, so the other group's sum is the negative. */
function ofGroups(blocks: readonly Block[], first: number): Scorer {
  const products = [0, 1, 2].map(reusedProduct);
  const squared = new Map(
    blocks.map(({ values }) => [
      values,
      reshape(
        values.data.map((x) => x * x),
        values.shape,
      ),
    ]),
  );
  const score: Scorer["score"] = (chosen, { values, present, counts }) => {
    const [sums, squares] = [
      products[0](chosen, values),
      products[1](chosen, squared.get(values) ?? values),
    ];
    const sizes = present && products[2](chosen, present);
    for (let at = 0; at < sums.length;) {
      for (let column = 0; column < counts.length; column++, at++) {
        const sum = sums[at];
        const n = sizes ? sizes[at] : first;
        const m = counts[column] - n;
        // The difference and its variance, both times n·m, which spares divisions.
        const own = (n * squares[at] - sum * sum) * m * m * (m - 1);
        const other = (m * (1 - squares[at]) - sum * sum) * n * n * (n - 1);
        const variance = Math.max(
          (own + other) / ((n - 1) * (m - 1)),
          LEAST_VARIANCE * (n * m) ** 2,
        );
        sums[at] = n < 2 || m < 2 ? 0 : (sum * (n + m)) / Math.sqrt(variance);
      }
    }
    return sums;
  };
  return { blocks, score, ...AS_T };
}

/** The partial correlation of the values with the tested directions, given the nuisance. */
function ofModel(
  blocks: readonly Block[],
  { tested: { length: rank }, df }: Partition,
  sums: number,
): Scorer {
  const product = reusedProduct();
  const score: Scorer["score"] = (weights, { values }) => {
    const [all, width] = [product(weights, values), values.shape[1]];
    if (sums === 1) return all;
    for (let from = 0, to = 0; from < all.length; from += (sums - 1) * width) {
      for (let column = 0; column < width; column++, from++, to++) {
        let explained = 0;
        let left = 1;
        for (let k = 0; k < rank; k++) explained += all[from + k * width] ** 2;
        for (let k = rank; k < sums; k++) left -= all[from + k * width] ** 2;
        const size = Math.sqrt(explained / Math.max(left, LEAST_VARIANCE));
        all[to] = rank === 1 && all[from] < 0 ? -size : size;
      }
    }
    return all.subarray(0, all.length / sums);
  };
  return { blocks, score, ...correlations(df / rank) };
}

/** @param sums - The rows of weights that each permutation has. */
export function scorerOf(hypothesis: Hypothesis, sums: number): Scorer {
  const [{ rows, first, model }, blocks] = [hypothesis, blocksOf(hypothesis)];
  if (model) return ofModel(blocks, model, sums);
  return first === undefined ? ofMean(blocks, rows.length) : ofGroups(blocks, first);
}
