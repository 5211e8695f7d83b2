// Weighted moments on OpenBLAS, for samples that count in most groups. With `s̃ = [1; s]`, the band
// of rows `top ≤ i < end` holds `Σ_t s̃_j(t)·w[t, k]·s_i(t)` for `j ≤ end`, as `[j, k, i − top]`.
import { product } from "../matrix/product";
import { F64, fill } from "../memory";
import { bandRows } from "./bands";

/** The size of all bands. */
export function bandValues(rows: i32, groups: i32): i32 {
  const band = bandRows(rows, groups);
  let size = 0;
  for (let top = 0; top < rows; top += band) size += (min(top + band, rows) + 1) * groups * band;
  return size;
}

/** Copies `[n, groups]` weights, with 0 for those up to their floors. Returns how many are left. */
export function keepWeights(to: usize, from: usize, floors: usize, n: i32, groups: i32): i32 {
  let kept = 0;
  for (let t = 0; t < n; t++) {
    for (let k = 0; k < groups; k++, to += 8, from += 8) {
      const counts = load<f64>(from) > F64.get(floors, k);
      store<u64>(to, load<u64>(from) & -(<i64>counts));
      kept += <i32>counts;
    }
  }
  return kept;
}

/** Whether all `count` values are finite, so that a weight of 0 removes any of them. */
export function allFinite(values: usize, count: i32): bool {
  let marks = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const pair = F64.pair(values, i);
    marks = v128.or(marks, f64x2.sub(pair, pair));
  }
  return !v128.any_true(marks) && isFinite(F64.get(values, count - 1));
}

/** `to[t, k, i] = weights[t, k]·from[i, t]` for four rows `i`, of which `count` exist. */
function weighFour(
  to: usize,
  from: usize,
  count: i32,
  n: i32,
  weights: usize,
  groups: i32,
  band: i32,
): void {
  // A row past the last repeats it, and its sums are never read.
  const second = <usize>(8 * n * min(1, count - 1));
  const third = <usize>(8 * n * min(2, count - 1));
  const fourth = <usize>(8 * n * min(3, count - 1));
  for (const end = F64.at(from, n); from < end; from += 8) {
    const upper = v128.load64_lane(from + second, v128.load64_zero(from), 1);
    const lower = v128.load64_lane(from + fourth, v128.load64_zero(from + third), 1);
    for (const stop = F64.at(weights, groups); weights < stop; weights += 8, to += 8 * band) {
      const weight = v128.load64_splat(weights);
      v128.store(to, f64x2.mul(upper, weight));
      v128.store(to, f64x2.mul(lower, weight), 16);
    }
  }
}

/**
 * Adds `n` samples to the bands. `stacked`, `[rows, n]`, has room for one row before it, and
 * `weighted` for `n` rows of a band.
 */
export function addBands(
  stacked: usize,
  rows: i32,
  n: i32,
  weights: usize,
  groups: i32,
  weighted: usize,
  bands: usize,
): void {
  const band = bandRows(rows, groups);
  const width = groups * band;
  const ones = F64.at(stacked, -n);
  fill(ones, 1, n);
  for (let top = 0; top < rows; top += band) {
    const end = min(top + band, rows);
    for (let i = 0; i < band; i += 4) {
      const row = min(top + i, rows - 1);
      weighFour(
        F64.at(weighted, i),
        F64.at(stacked, row * n),
        rows - row,
        n,
        weights,
        groups,
        band,
      );
    }
    product(end + 1, width, n, 1, ones, n, 1, weighted, width, 1, 1, bands, width);
    bands = F64.at(bands, (end + 1) * width);
  }
}

/** Adds the bands to `sums`, `[groups, rows]`, and to the lower triangles of `products`. */
export function unpackBands(
  bands: usize,
  rows: i32,
  groups: i32,
  sums: usize,
  products: usize,
): void {
  const band = bandRows(rows, groups);
  const width = groups * band;
  for (let top = 0; top < rows; top += band) {
    const end = min(top + band, rows);
    for (let k = 0; k < groups; k++) {
      for (let i = top; i < end; i++) {
        const column = F64.at(bands, k * band + i - top);
        const row = F64.at(products, (k * rows + i) * rows);
        F64.set(sums, k * rows + i, F64.get(sums, k * rows + i) + F64.get(column, 0));
        for (let j = 0; j <= i; j++)
          F64.set(row, j, F64.get(row, j) + F64.get(column, (j + 1) * width));
      }
    }
    bands = F64.at(bands, (end + 1) * width);
  }
}
