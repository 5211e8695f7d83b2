import {
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  SailsError,
  type Tensor,
  type TensorLike,
  tensor,
  zeros,
} from "@sails/tensor";

const CORRECTIONS = ["fdr", "fdr-dependent", "holm", "none"] as const;

/**
 * How a test allows for many comparisons. `"fdr"` bounds the expected share of false findings
 * (Benjamini and Hochberg 1995), and `"fdr-dependent"` does so under any dependence (Benjamini and
 * Yekutieli 2001). `"holm"` bounds the chance of any false finding (Holm 1979).
 */
export type Correction = "fdr" | "fdr-dependent" | "holm" | "none";

/** The options of every test. */
export interface SignificanceOptions {
  /** The error rate to hold. Default 0.05. */
  readonly alpha?: number;
  /** Which error rate that is. Default `"fdr"`. */
  readonly correction?: Correction;
}

/** Options of {@link adjustPValues}. */
export interface AdjustOptions extends SignificanceOptions {
  /** Leaves the diagonal of the last two axes untested. Default false. */
  readonly skipDiagonal?: boolean;
}

/** What every test gives, each in the shape of the values tested. */
export interface Significance {
  /** The uncorrected p-values: 1 on a skipped diagonal, and NaN where the value was NaN. */
  readonly pValues: Tensor;
  /** The smallest `alpha` at which each comparison is significant after correction. */
  readonly adjustedPValues: Tensor;
  /** 1 where the adjusted p-value is at most `alpha`, else 0. */
  readonly significant: Tensor;
}

/** The checked options of a test, with their defaults. Call it before long work, to fail early. */
export function checkSignificance(options: SignificanceOptions): Required<SignificanceOptions> {
  return {
    alpha: checkNumber(options.alpha ?? 0.05, "alpha", { above: 0, below: 1 }),
    correction: checkChoice(options.correction ?? "fdr", "correction", CORRECTIONS),
  };
}

export function isSquare({ shape }: Tensor): boolean {
  return shape.length >= 2 && shape.at(-1) === shape.at(-2);
}

/** Writes `value` on the diagonal of the last two axes. */
export function fillDiagonal(array: Tensor, value: number): void {
  const { shape, data } = array;
  if (!isSquare(array)) {
    const message = `skipDiagonal needs the shape [..., to, from]; got [${shape.join(", ")}].`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const size = shape[shape.length - 1];
  for (let row = 0; row * size < data.length; row++) data[row * size + (row % size)] = value;
}

/** The number of values in `sorted` that are below `value`. */
function countBelow(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The p-value of each of `values` under the maximum statistic, given the largest statistic of each
 * random draw. The data count as one more draw, so no p-value is 0 (Phipson and Smyth 2010).
 */
export function maximumPValues(values: Float64Array, maxima: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(maxima).sort();
  const draws = sorted.length + 1;
  return values.map((value) =>
    Number.isNaN(value) ? NaN : (draws - countBelow(sorted, value)) / draws,
  );
}

/** The adjusted value of each of the rising p-values. Ties get equal values. */
function adjustSorted(sorted: Float64Array, correction: Correction): Float64Array {
  const count = sorted.length;
  const adjusted = new Float64Array(count);
  if (correction === "holm") {
    for (let k = 0, bound = 0; k < count; k++) {
      adjusted[k] = bound = Math.min(1, Math.max(bound, (count - k) * sorted[k]));
    }
    return adjusted;
  }
  let penalty = 1;
  if (correction === "fdr-dependent") for (let k = 2; k <= count; k++) penalty += 1 / k;
  for (let k = count - 1, bound = 1; k >= 0; k--) {
    adjusted[k] = bound = Math.min(bound, sorted[k] * ((penalty * count) / (k + 1)));
  }
  return adjusted;
}

/** Applies `alpha` to the adjusted p-values, and sets the p-values of a skipped diagonal to 1. */
export function decide(
  pValues: Tensor,
  adjustedPValues: Tensor,
  alpha: number,
  skipDiagonal: boolean,
): Significance {
  const significant = zeros(pValues.shape);
  adjustedPValues.data.forEach((p, at) => (significant.data[at] = Number(p <= alpha)));
  if (skipDiagonal) for (const array of [pValues, adjustedPValues]) fillDiagonal(array, 1);
  return { pValues, adjustedPValues, significant };
}

/**
 * Corrects p-values of any shape for their number. For `"fdr"`, the `k`-th smallest of `m` becomes
 * `min_{l ≥ k} m·p_(l) / l`; see {@link Correction} for the others. NaN marks a comparison that
 * was not made, and does not count.
 */
export function adjustPValues(pValues: TensorLike, options: AdjustOptions = {}): Significance {
  checkOptions(options, "adjustPValues", ["alpha", "correction", "skipDiagonal"]);
  const { alpha, correction } = checkSignificance(options);
  const skipDiagonal = checkChoice(options.skipDiagonal ?? false, "skipDiagonal", [true, false]);
  const tested = tensor(asTensor(pValues, "pValues"));
  if (skipDiagonal) fillDiagonal(tested, NaN);
  const outside = tested.data.find((p) => p < 0 || p > 1);
  if (outside !== undefined) {
    throw new SailsError("INVALID_DATA", `pValues must lie from 0 to 1; got ${outside}.`);
  }
  const adjusted = tensor(tested);
  if (correction !== "none") {
    const sorted = tested.data.filter((p) => !Number.isNaN(p)).sort();
    const table = adjustSorted(sorted, correction);
    tested.data.forEach((p, at) => {
      if (!Number.isNaN(p)) adjusted.data[at] = table[countBelow(sorted, p)];
    });
  }
  return decide(tested, adjusted, alpha, skipDiagonal);
}
