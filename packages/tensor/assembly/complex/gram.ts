import { lowerGram, product } from "../matrix/product";
import { F64 } from "../memory";

/** Completes a Hermitian matrix from the lower triangle of `re` and from `im = ±(M − Mᵀ)`. */
function complete(n: i32, re: usize, im: usize, sign: f64): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const value = sign * (F64.get(im, i * n + j) - F64.get(im, j * n + i));
      F64.set(re, j * n + i, F64.get(re, i * n + j));
      F64.set(im, j * n + i, -value);
      F64.set(im, i * n + j, i == j ? 0 : value);
    }
  }
}

/**
 * `C = B·Bᴴ`, `[n, n]`, for `count` matrices. `B` is `A` or `Aᴴ`, `[n, k]`, times the real
 * `factor` `[k, rank]` unless that is 0. With `B = X + iY`, `C = XXᵀ + YYᵀ + i(YXᵀ − XYᵀ)`.
 */
export function complexGram(
  count: i32,
  a: usize,
  c: usize,
  scratch: usize,
  n: i32,
  k: i32,
  adjoint: bool,
  factor: usize,
  rank: i32,
): void {
  for (let i = 0; i < count; i++) {
    let x = F64.at(a, i * n * k);
    let y = F64.at(x, count * n * k);
    let row = adjoint ? 1 : k;
    let column = adjoint ? n : 1;
    if (factor != 0) {
      product(n, rank, k, 1, x, row, column, factor, rank, 1, 0, scratch, rank);
      x = scratch;
      product(n, rank, k, 1, y, row, column, factor, rank, 1, 0, F64.at(x, n * rank), rank);
      y = F64.at(x, n * rank);
      row = rank;
      column = 1;
    }
    const re = F64.at(c, i * n * n);
    const im = F64.at(re, count * n * n);
    lowerGram(n, rank, x, row, column, 0, re);
    lowerGram(n, rank, y, row, column, 1, re);
    product(n, n, rank, 1, y, row, column, x, column, row, 0, im, n);
    complete(n, re, im, adjoint ? -1 : 1);
  }
}
