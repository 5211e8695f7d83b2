// Two-sided permutation tests under maximum-statistic control (Nichols and Holmes 2002). The sums
// of all relabelings are one matrix product, taken over a block of values at a time.
import { createRandom, matmulInto, type ProgressOptions, type Tensor, zeros } from "@sails/tensor";
import { announce } from "../frame/progress";
import { type Relabelings, relabelings } from "./relabelings";

/** Each subject's values. If `paired`, row `i` of both is one subject. NaN is unknown. */
export interface Samples {
  readonly reference: readonly Float64Array[];
  readonly condition: readonly Float64Array[];
  readonly paired: boolean;
}

/** For each value; `t` and the p-values are NaN where it was not tested. */
export interface PermutationTest extends Pick<Relabelings, "count" | "exact"> {
  readonly differences: Float64Array;
  readonly t: Float64Array;
  readonly pValues: Float64Array;
  readonly adjustedPValues: Float64Array;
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

/**
 * Tests every value for a difference in means. Its adjusted p-value is the share of relabelings,
 * the true one included, whose largest `|t|` over all values reaches its own.
 */
export function permutationTest(
  { reference, condition, paired }: Samples,
  options: ProgressOptions & { readonly permutations: number; readonly seed: number },
): PermutationTest {
  const rows = paired
    ? condition.map((row, i) => row.map((value, at) => value - reference[i][at]))
    : [...condition, ...reference];
  const differences = rows[0].map((_, at) =>
    paired ? meanAt(rows, at) : meanAt(condition, at) - meanAt(reference, at),
  );
  const [t, pValues, adjustedPValues] = [0, 1, 2].map(() => differences.map(() => NaN));
  const result = { differences, t, pValues, adjustedPValues };
  if (Math.min(reference.length, condition.length) < 2) return { ...result, count: 1, exact: true };

  const design = { paired, first: condition.length, total: rows.length };
  const { matrix, count, exact } = relabelings(
    design,
    options.permutations,
    createRandom(options.seed),
  );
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
    const bars = data.slice(0, columns.length).map((square) => square * (1 - TIE));
    const reached = new Int32Array(columns.length);
    for (let draw = 0, at = 0; draw < count; draw++) {
      let largest = maxima[draw];
      for (let column = 0; column < bars.length; column++, at++) {
        if (data[at] >= bars[column]) reached[column]++;
        if (data[at] > largest) largest = data[at];
      }
      maxima[draw] = largest;
    }
    columns.forEach((at, column) => {
      t[at] = Math.sign(differences[at]) * Math.sqrt(data[column]);
      pValues[at] = reached[column] / count;
    });
  }
  maxima.sort();
  let below = 0;
  const known = tested.filter((at) => !Number.isNaN(t[at]));
  for (const at of known.sort((a, b) => Math.abs(t[a]) - Math.abs(t[b]))) {
    while (maxima[below] < t[at] ** 2 * (1 - TIE)) below++;
    adjustedPValues[at] = (count - below) / count;
  }
  return { ...result, count, exact };
}
