// The estimate of an effect at every value, with its standard error. Each row holds one subject's
// values, and the inner loops run along the rows for the sake of the cache.
import { dot } from "./basis";
import type { Hypothesis, Partition } from "./hypothesis";

export interface Estimates {
  readonly effect: Float64Array;
  readonly errors: Float64Array;
  /** The standard deviation that the effect is standardized by. */
  readonly spreads: Float64Array;
  readonly df: Float64Array;
}

/** The count, mean and sum of squared deviations at each position, over the rows that have a value there. */
export function moments(
  rows: readonly Float64Array[],
  size: number,
): Record<"counts" | "means" | "squares", Float64Array> {
  const [counts, means, squares] = [0, 1, 2].map(() => new Float64Array(size));
  for (const row of rows) {
    for (let at = 0; at < size; at++) {
      if (Number.isNaN(row[at])) continue;
      const step = row[at] - means[at];
      means[at] += step / ++counts[at];
      squares[at] += step * (row[at] - means[at]);
    }
  }
  for (let at = 0; at < size; at++) if (counts[at] === 0) means[at] = NaN;
  return { counts, means, squares };
}

/** `Σ weights[i]·rows[i]`. */
export function weighted(rows: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sums = new Float64Array(rows[0].length);
  rows.forEach((row, i) => {
    const weight = weights[i];
    for (let at = 0; at < sums.length; at++) sums[at] += weight * row[at];
  });
  return sums;
}

/** The residuals of the rows after regression on the orthonormal `basis`. */
export function residuals(
  rows: readonly Float64Array[],
  basis: readonly Float64Array[],
): Float64Array[] {
  const parts = basis.map((unit) => weighted(rows, unit));
  return rows.map((row, i) =>
    weighted([row, ...parts], Float64Array.of(1, ...basis.map((unit) => -unit[i]))),
  );
}

export function sumOfSquares(rows: readonly Float64Array[]): Float64Array {
  const sums = new Float64Array(rows[0].length);
  for (const row of rows)
    for (let at = 0; at < sums.length; at++) sums[at] += row[at] * row[at] || 0;
  return sums;
}

function ofModel(
  rows: readonly Float64Array[],
  { contrasts, tested, nuisance, df }: Partition,
): Estimates {
  const left = residuals(rows, [...nuisance, ...tested]);
  // Adding `0 * x` carries the NaN of a missing value, which sumOfSquares skips.
  const spreads = sumOfSquares(left).map((sum, at) => Math.sqrt(sum / df) + 0 * left[0][at]);
  const single = contrasts.length === 1;
  const effect = single
    ? weighted(rows, contrasts[0])
    : sumOfSquares(tested.map((unit) => weighted(rows, unit))).map(
        (sum, at) => Math.sqrt(sum / rows.length) + 0 * spreads[at],
      );
  // For a contrast of several rows, this factor makes `effect / errors` equal `√F`.
  const factor = Math.sqrt(single ? dot(contrasts[0], contrasts[0]) : tested.length / rows.length);
  return {
    effect,
    errors: spreads.map((spread) => factor * spread),
    spreads,
    df: spreads.map(() => df),
  };
}

export function estimate({ rows, first, model }: Hypothesis): Estimates {
  if (model) return ofModel(rows, model);
  const { counts: n, means, squares } = moments(rows.slice(0, first), rows[0].length);
  const variances = squares.map((sum, at) => sum / (n[at] * (n[at] - 1)));
  if (first === undefined) {
    const spreads = variances.map((variance, at) => Math.sqrt(variance * n[at]));
    return {
      effect: means,
      errors: variances.map(Math.sqrt),
      spreads,
      df: n.map((count) => count - 1),
    };
  }
  const { counts: m, ...other } = moments(rows.slice(first), rows[0].length);
  const others = other.squares.map((sum, at) => sum / (m[at] * (m[at] - 1)));
  return {
    effect: means.map((mean, at) => mean - other.means[at]),
    errors: variances.map((variance, at) => Math.sqrt(variance + others[at])),
    spreads: squares.map((sum, at) => Math.sqrt((sum + other.squares[at]) / (n[at] + m[at] - 2))),
    // The Welch-Satterthwaite degrees of freedom.
    df: variances.map(
      (own, at) =>
        1 /
        ((own / (own + others[at])) ** 2 / (n[at] - 1) +
          (others[at] / (own + others[at])) ** 2 / (m[at] - 1)),
    ),
  };
}
