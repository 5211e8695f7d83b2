// Two-sided permutation tests under maximum-statistic control (Nichols and Holmes 2002). The sums
// of all relabelings are one matrix product, taken over a block of values at a time.
import {
  announce,
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  createRandom,
  matmulInto,
  optionError,
  type ProgressOptions,
  reshape,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { maximumPValues } from "../corrections";
import { relabelings } from "./relabelings";

/** Options of {@link permutationTest}. */
export interface PermutationTestOptions extends ProgressOptions {
  /**
   * For two independent groups: 1 or 0 for each subject. The effect is the mean of group 1 less that
   * of group 0. Without it the mean is tested against 0; for a paired test, pass the differences.
   */
  readonly groups?: ArrayLike<number>;
  /** How the p-values allow for the number of values tested. Default `"maximum"`. */
  readonly correction?: "maximum";
  /** The most permutations to try. Where fewer exist, the test is exact. Default 5,000. */
  readonly permutations?: number;
  /** Seeds the permutations. Default 0. */
  readonly seed?: number;
}

/** Each array has the shape of one subject's values. All but `effect` are NaN where nothing was tested. */
export interface PermutationTest {
  /** The mean, or the difference of the two groups' means. */
  readonly effect: Tensor;
  /** Student's t for one group, and Welch's for two. */
  readonly t: Tensor;
  /** Of each value alone. */
  readonly pValues: Tensor;
  /** After the correction. */
  readonly adjustedPValues: Tensor;
  /** How many permutations were tried, the true labeling included. */
  readonly permutations: number;
  /** Whether those are all that exist. */
  readonly exact: boolean;
}

/** A value that fewer subjects have would, with its heavy-tailed t, be every maximum. */
const PRESENT_SHARE = 0.8;
const BLOCK_ENTRIES = 2 ** 18;
/** Statistics this close, relative to their size, are ties that only rounding separates. */
const TIE = 1e-9;
/** The least variance, relative to the values' own, so that perfect separation is finite. */
const LEAST_VARIANCE = 1e-12;

function meanAt(rows: readonly Float64Array[], at: number): number {
  let [sum, count] = [0, 0];
  for (const row of rows) {
    if (Number.isNaN(row[at])) continue;
    sum += row[at];
    count++;
  }
  return sum / count;
}

/** Columns scaled to a sum of squares of 1, with 0 where `present` is 0. */
interface Block {
  readonly values: Tensor;
  readonly present: Tensor;
  readonly counts: Float64Array;
}

function blockOf(rows: readonly Float64Array[], columns: number[], center: boolean): Block {
  const width = columns.length;
  const [values, present] = [zeros([rows.length, width]), zeros([rows.length, width])];
  const counts = new Float64Array(width);
  columns.forEach((at, column) => {
    const mean = center ? meanAt(rows, at) : 0;
    const norm = Math.sqrt(rows.reduce((sum, row) => sum + ((row[at] - mean) ** 2 || 0), 0));
    rows.forEach((row, i) => {
      if (Number.isNaN(row[at])) return;
      values.data[i * width + column] = (row[at] - mean) / norm;
      present.data[i * width + column] = 1;
      counts[column]++;
    });
  });
  return { values, present, counts };
}

/** Writes `t²` as `[relabeling, column]` into the first of `work`. With `Σd² = 1`, it needs only `Σ±d`. */
function pairedSquares(signs: Tensor, { values, counts }: Block, [sums]: Tensor[]): void {
  matmulInto(sums, signs, values);
  const { data } = sums;
  for (let at = 0; at < data.length;) {
    for (let column = 0; column < counts.length; column++, at++) {
      const square = data[at] * data[at];
      data[at] =
        (square * (counts[column] - 1)) / Math.max(counts[column] - square, LEAST_VARIANCE);
    }
  }
}

/** The same for Welch's t. The columns are centered, so the other group's sum is the negative. */
function welchSquares(chosen: Tensor, block: Block, [sums, squares, sizes]: Tensor[]): void {
  const { values, present, counts } = block;
  matmulInto(sums, chosen, values);
  matmulInto(squares, chosen, { shape: values.shape, data: values.data.map((x) => x * x) });
  matmulInto(sizes, chosen, present);
  const { data } = sums;
  for (let at = 0; at < data.length;) {
    for (let column = 0; column < counts.length; column++, at++) {
      const sum = data[at];
      const n = sizes.data[at];
      const m = counts[column] - n;
      const own = (squares.data[at] - (sum * sum) / n) / (n * (n - 1));
      const other = (1 - squares.data[at] - (sum * sum) / m) / (m * (m - 1));
      const difference = sum / n + sum / m;
      data[at] = n < 2 || m < 2 ? 0 : difference ** 2 / Math.max(own + other, LEAST_VARIANCE);
    }
  }
}

/** The rule ignores the labels, or the test would not be valid. */
function isTestable(rows: readonly Float64Array[], at: number, paired: boolean): boolean {
  const known = rows.map((row) => row[at]).filter((value) => !Number.isNaN(value));
  const constant = paired ? 0 : known[0];
  return known.length >= PRESENT_SHARE * rows.length && known.some((value) => value !== constant);
}

/** The subjects' rows: all of them for one group, else those of group 1 and those of group 0. */
function splitRows(values: Tensor, groups: ArrayLike<number> | undefined): Float64Array[][] {
  const [subjects = 0] = values.shape;
  if (subjects === 0)
    throw new SailsError(
      "INVALID_SHAPE",
      "values must be [subjects, ...], with at least one subject.",
    );
  if (values.data.some((value) => Math.abs(value) === Infinity))
    throw new SailsError(
      "NOT_FINITE",
      "values must not be infinite. Mark an unknown value with NaN.",
    );
  const size = values.data.length / subjects;
  const rows = Array.from({ length: subjects }, (_, i) =>
    values.data.subarray(i * size, (i + 1) * size),
  );
  if (groups === undefined) return [rows];
  const parts = [1, 0].map((group) => rows.filter((_, i) => groups[i] === group));
  if (groups.length === subjects && parts.flat().length === subjects) return parts;
  throw optionError(
    "groups",
    "VALUE",
    `groups must hold a 1 or a 0 for each of the ${subjects} subjects.`,
  );
}

/**
 * Tests every value of `[subjects, ...]` for a mean, or a difference in means, that is not 0. The
 * adjusted p-value is the share of permutations, the true labeling included, whose largest `|t|`
 * over all values reaches the value's own (Nichols and Holmes 2002). NaN is unknown. A value is
 * tested if 80% of the subjects have it, it varies, and each group has two subjects.
 */
export function permutationTest(
  values: TensorLike,
  options: PermutationTestOptions = {},
): PermutationTest {
  const known = [
    "groups",
    "correction",
    "permutations",
    "seed",
    "onProgress",
    "abortSignal",
  ] as const;
  const advice = "It tests one group, or two `groups`.";
  checkOptions(options, "permutationTest", known, { design: advice, contrast: advice });
  checkChoice(options.correction ?? "maximum", "correction", ["maximum"]);
  const most = checkNumber(options.permutations ?? 5000, "permutations", { min: 1, integer: true });
  const data = asTensor(values, "values");
  const parts = splitRows(data, options.groups);
  const [rows, paired] = [parts.flat(), parts.length === 1];
  const differences = rows[0].map(
    (_, at) => meanAt(parts[0], at) - (paired ? 0 : meanAt(parts[1], at)),
  );
  const [t, pValues, bars] = [0, 1, 2].map(() => differences.map(() => NaN));
  const result = (
    adjusted: Float64Array,
    permutations: number,
    exact: boolean,
  ): PermutationTest => {
    const shaped = (array: Float64Array): Tensor => reshape(array, data.shape.slice(1));
    const arrays = { effect: shaped(differences), t: shaped(t), pValues: shaped(pValues) };
    return { ...arrays, adjustedPValues: shaped(adjusted), permutations, exact };
  };
  if (parts.some(({ length }) => length < 2)) return result(bars, 1, true);

  const layout = { paired, first: parts[0].length, total: rows.length };
  const { matrix, count, exact } = relabelings(layout, most, createRandom(options.seed));
  const tested = Array.from(differences.keys()).filter((at) => isTestable(rows, at, paired));
  const width = Math.max(16, Math.floor(BLOCK_ENTRIES / count));
  const maxima = new Float64Array(count);
  let work: Tensor[] = [];
  for (let start = 0; start < tested.length; start += width) {
    announce(options, "Testing differences", start, tested.length);
    const columns = tested.slice(start, start + width);
    if (work.at(0)?.shape[1] !== columns.length) {
      work = Array.from({ length: paired ? 1 : 3 }, () => zeros([count, columns.length]));
    }
    (paired ? pairedSquares : welchSquares)(matrix, blockOf(rows, columns, !paired), work);
    const { data } = work[0];
    const own = data.slice(0, columns.length).map((square) => square * (1 - TIE));
    const reached = new Int32Array(columns.length);
    for (let draw = 0, at = 0; draw < count; draw++) {
      let largest = maxima[draw];
      for (let column = 0; column < own.length; column++, at++) {
        if (data[at] >= own[column]) reached[column]++;
        if (data[at] > largest) largest = data[at];
      }
      maxima[draw] = largest;
    }
    columns.forEach((at, column) => {
      t[at] = Math.sign(differences[at]) * Math.sqrt(data[column]);
      bars[at] = own[column];
      pValues[at] = reached[column] / count;
    });
  }
  return result(maximumPValues(bars, maxima.subarray(1)), count, exact);
}
