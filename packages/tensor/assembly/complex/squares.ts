// Normalized squared magnitudes. With an odd `n`, each row's last SIMD store overruns into the next
// row, which is written later. `c` needs one spare value for the last row.
import { F64, fill } from "../memory";
import { hermitianGram, prepareGram } from "./gram";
import { sumSeries } from "./series";

class Squares {
  @inline static at(re: usize, im: usize, index: i32): v128 {
    const x = F64.pair(re, index);
    const y = F64.pair(im, index);
    return f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
  }
}

/** `|X_ij|² / (X_ii X_jj)`, at most 1. */
function byDiagonal(re: usize, im: usize, c: usize, n: i32, reciprocals: usize): void {
  for (let i = 0; i < n; i++) F64.set(reciprocals, i, 1 / F64.get(re, i * (n + 1)));
  F64.set(reciprocals, n, 0);
  const one = f64x2.splat(1);
  for (let i = 0; i < n; i++) {
    const own = f64x2.splat(F64.get(reciprocals, i));
    for (let j = 0; j < n; j += 2) {
      const scale = f64x2.mul(own, F64.pair(reciprocals, j));
      F64.setPair(c, i * n + j, f64x2.pmin(f64x2.mul(Squares.at(re, im, i * n + j), scale), one));
    }
  }
}

/** `w_j |X_ij|² / Σ_m w_m |X_im|²`. */
function byRow(re: usize, im: usize, c: usize, n: i32, weights: usize): void {
  for (let start = 0; start < n * n; start += n) {
    let sums = f64x2.splat(0);
    for (let j = 0; j < n; j += 2) {
      let square = f64x2.mul(Squares.at(re, im, start + j), F64.pair(weights, j));
      if (j + 1 == n) square = f64x2.replace_lane(square, 1, 0);
      F64.setPair(c, start + j, square);
      sums = f64x2.add(sums, square);
    }
    const scale = f64x2.splat(1 / F64.total(sums));
    for (let j = start; j < start + n; j += 2) F64.setPair(c, j, f64x2.mul(F64.pair(c, j), scale));
  }
}

/** `w_i |X_ij|² / Σ_m w_m |X_mj|²`. */
function byColumn(re: usize, im: usize, c: usize, n: i32, weights: usize, sums: usize): void {
  fill(sums, 0, n + 1);
  for (let i = 0; i < n; i++) {
    const weight = f64x2.splat(F64.get(weights, i));
    for (let j = 0; j < n; j += 2) {
      const square = f64x2.mul(Squares.at(re, im, i * n + j), weight);
      F64.setPair(c, i * n + j, square);
      F64.setPair(sums, j, f64x2.add(F64.pair(sums, j), square));
    }
  }
  for (let j = 0; j < n; j++) F64.set(sums, j, 1 / F64.get(sums, j));
  F64.set(sums, n, 1);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j += 2) {
      F64.setPair(c, i * n + j, f64x2.mul(F64.pair(c, i * n + j), F64.pair(sums, j)));
    }
  }
}

const enum By {
  Row,
  Column,
  Diagonal,
}

/**
 * The normalized squares of `count` matrices, given as `sumSeries` takes them; with a `rank`, of
 * their `hermitianGram`. `scratch` holds `2n² + n + 2` values before that function's own.
 */
export function normalizedSquares(
  count: i32,
  a: usize,
  c: usize,
  scratch: usize,
  matrices: usize,
  terms: i32,
  n: i32,
  k: i32,
  adjoint: bool,
  factor: usize,
  rank: i32,
  by: By,
  weights: usize,
  root: bool,
): void {
  sumSeries(count, a, scratch, matrices, terms, n * k);
  prepareGram(n, k, adjoint, factor, rank);
  const line = F64.at(scratch, 2 * n * n);
  for (let item = 0; item < count; item++) {
    let re = F64.at(a, item * n * k);
    let im = F64.at(re, count * n * k);
    if (rank > 0) {
      hermitianGram(re, im, scratch, F64.at(scratch, n * n), F64.at(line, n + 2));
      re = scratch;
      im = F64.at(scratch, n * n);
    }
    const into = F64.at(c, item * n * n);
    if (by == By.Row) byRow(re, im, into, n, weights);
    else if (by == By.Column) byColumn(re, im, into, n, weights, line);
    else byDiagonal(re, im, into, n, line);
    if (root)
      for (let i = 0; i < n * n; i += 2) F64.setPair(into, i, f64x2.sqrt(F64.pair(into, i)));
  }
}
