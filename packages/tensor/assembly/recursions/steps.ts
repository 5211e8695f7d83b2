// Recursions in which each sample's small vector follows from the one before. Their matrices have
// rows of `width` values, a multiple of 4, padded with zeros.
import { Pair } from "../elementary";
import { F64 } from "../memory";

/** `into = vector·matrix`, for `size` rows. */
function times(into: usize, vector: usize, matrix: usize, size: i32, width: i32): void {
  let j = 0;
  for (; j + 8 <= width; j += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i = 0, row = F64.at(matrix, j); i < size; i++, row = F64.at(row, width)) {
      const x = v128.load64_splat(F64.at(vector, i));
      a = f64x2.add(a, f64x2.mul(x, v128.load(row)));
      b = f64x2.add(b, f64x2.mul(x, v128.load(row, 16)));
      c = f64x2.add(c, f64x2.mul(x, v128.load(row, 32)));
      d = f64x2.add(d, f64x2.mul(x, v128.load(row, 48)));
    }
    F64.setPair(into, j, a);
    F64.setPair(into, j + 2, b);
    F64.setPair(into, j + 4, c);
    F64.setPair(into, j + 6, d);
  }
  if (j == width) return;
  let a = f64x2.splat(0);
  let b = a;
  for (let i = 0, row = F64.at(matrix, j); i < size; i++, row = F64.at(row, width)) {
    const x = v128.load64_splat(F64.at(vector, i));
    a = f64x2.add(a, f64x2.mul(x, v128.load(row)));
    b = f64x2.add(b, f64x2.mul(x, v128.load(row, 16)));
  }
  F64.setPair(into, j, a);
  F64.setPair(into, j + 2, b);
}

/** For `count` rows from `rows` on, `step` values apart: adds `row·matrix` to the row `jump` values away. */
export function accumulateRows(
  rows: usize,
  count: i32,
  step: i32,
  jump: i32,
  matrix: usize,
  size: i32,
  width: i32,
  scratch: usize,
): void {
  for (let i = 0; i < count; i++, rows = F64.at(rows, step)) {
    times(scratch, rows, matrix, size, width);
    const next = F64.at(rows, jump);
    let k = 0;
    for (; k + 1 < size; k += 2)
      F64.setPair(next, k, f64x2.add(F64.pair(next, k), F64.pair(scratch, k)));
    if (k < size) F64.set(next, k, F64.get(next, k) + F64.get(scratch, k));
  }
}

/**
 * Turns rows of log-likelihoods into filtered probabilities, carrying `prediction` on, and returns their
 * log-likelihood. If a row is impossible in every state, it returns NaN and leaves its number in `prediction`.
 */
export function filterChain(
  table: usize,
  rows: i32,
  states: i32,
  transitions: usize,
  width: i32,
  prediction: usize,
  totals: usize,
): f64 {
  let sum: f64 = 0;
  for (let t = 0, row = table; t < rows; t++, row = F64.at(row, states)) {
    let top = f64x2.splat(F64.get(row, 0));
    for (let k = 1; k < states; k++) top = f64x2.pmax(top, v128.load64_splat(F64.at(row, k)));
    const peak = f64x2.extract_lane(top, 0);
    if (peak == -Infinity) {
      F64.set(prediction, 0, t);
      return NaN;
    }
    for (let k = 0; k < states; k++) F64.set(row, k, F64.get(row, k) - peak);
    sum += peak;
  }
  const size = rows * states;
  for (let i = 0; i + 1 < size; i += 2) F64.setPair(table, i, Pair.exp(F64.pair(table, i)));
  // The value after an odd table may belong to the next chain.
  const last = F64.at(table, size - 1);
  if (size & 1) v128.store64_lane(last, Pair.exp(v128.load64_splat(last)), 0);
  for (let t = 0, row = table; t < rows; t++, row = F64.at(row, states)) {
    let total: f64 = 0;
    for (let k = 0; k < states; k++) {
      const joint = F64.get(row, k) * F64.get(prediction, k);
      F64.set(row, k, joint);
      total += joint;
    }
    const inverse = 1 / total;
    for (let k = 0; k < states; k++) F64.set(row, k, F64.get(row, k) * inverse);
    times(prediction, row, transitions, states, width);
    F64.set(totals, t, total);
  }
  F64.set(totals, rows, 1);
  for (let t = 0; t < rows; t += 2) sum += F64.total(Pair.log(F64.pair(totals, t)));
  return sum;
}

/**
 * Smooths `rows` filtered rows, last first, given the smoothed row after them. Adds `filtered·ratioᵀ` of
 * each step to `pairs`. `reversed` is the transpose of `transitions`, and `scratch` holds two rows.
 */
export function smoothChain(
  table: usize,
  rows: i32,
  states: i32,
  transitions: usize,
  reversed: usize,
  width: i32,
  pairs: usize,
  scratch: usize,
): void {
  const factors = F64.at(scratch, width);
  for (let t = rows - 1; t >= 0; t--) {
    const row = F64.at(table, t * states);
    times(scratch, row, transitions, states, width);
    for (let k = 0; k < states; k++)
      F64.set(scratch, k, F64.get(row, states + k) / F64.get(scratch, k));
    times(factors, scratch, reversed, states, width);
    let total: f64 = 0;
    for (let i = 0; i < states; i++) {
      const own = v128.load64_splat(F64.at(row, i));
      const sums = F64.at(pairs, i * width);
      for (let j = 0; j < states; j += 2)
        F64.setPair(sums, j, f64x2.add(F64.pair(sums, j), f64x2.mul(own, F64.pair(scratch, j))));
      total += F64.get(row, i) * F64.get(factors, i);
    }
    const inverse = 1 / total;
    for (let k = 0; k < states; k++)
      F64.set(row, k, F64.get(row, k) * F64.get(factors, k) * inverse);
  }
}
