import { base } from "../host";
import { blockedProduct, Form } from "../matrix/blocked";
import { lowerGram, product } from "../matrix/product";
import { F64 } from "../memory";
import { sumSeries } from "./series";

/** The current problem, per thread: `B = A·factor` or `Aᴴ·factor`, where `A` or `Aᴴ` is `[n, k]`. */
let n = 0;
let k = 0;
let adjoint = false;
/** `factorᵀ`, `[rank, k]`, or 0 for none. */
let factor: usize = 0;
let rank = 0;
let triangular = false;

export function prepareGram(rows: i32, inner: i32, flip: bool, transpose: usize, size: i32): void {
  n = rows;
  k = inner;
  adjoint = flip;
  factor = transpose;
  rank = size;
  // OpenBLAS multiplies the whole factor faster than the SIMD kernel does its half.
  triangular = factor != 0 && base == 0 && rank == k;
  for (let i = 0; triangular && i < rank; i++) {
    for (let j = i + 1; j < k; j++) if (F64.get(factor, i * k + j) != 0) triangular = false;
  }
}

/** Writes the transpose of one part of `B`, `[rank, n]`. */
function applyFactor(part: usize, into: usize): void {
  const row = adjoint ? n : 1;
  const column = adjoint ? 1 : k;
  if (triangular) {
    blockedProduct(rank, n, k, 1, factor, k, 1, part, row, column, 0, into, n, Form.LowerFactor);
  } else {
    product(rank, n, k, 1, factor, k, 1, part, row, column, 0, into, n);
  }
}

/**
 * `B·Bᴴ` for one matrix, in three real multiplications for each complex one: with `B = X + iY`,
 * `K = YXᵀ` and `G = (X + Y)(X + Y)ᵀ`, it is `G − K − Kᵀ + i(K − Kᵀ)`. `scratch` holds
 * `3n·rank + n(n + 2) + 2` values.
 */
export function hermitianGram(x: usize, y: usize, re: usize, im: usize, scratch: usize): void {
  const stride = n + 2;
  const sum = F64.at(scratch, n * stride);
  if (factor != 0) {
    const parts = F64.at(sum, n * rank + 2);
    applyFactor(x, parts);
    applyFactor(y, F64.at(parts, n * rank));
    x = parts;
    y = F64.at(parts, n * rank);
  }
  const row = adjoint || factor != 0 ? 1 : k;
  const column = adjoint || factor != 0 ? n : 1;
  for (let i = 0; i < n * rank; i += 2)
    F64.setPair(sum, i, f64x2.add(F64.pair(x, i), F64.pair(y, i)));
  lowerGram(n, rank, sum, row, column, 0, re);
  product(n, n, rank, 1, y, row, column, x, column, row, 0, scratch, stride);
  const sign: f64 = adjoint ? -1 : 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const below = F64.get(scratch, i * stride + j);
      const above = F64.get(scratch, j * stride + i);
      const real = F64.get(re, i * n + j) - below - above;
      F64.set(re, i * n + j, real);
      F64.set(re, j * n + i, real);
      F64.set(im, j * n + i, sign * above - sign * below);
      F64.set(im, i * n + j, sign * below - sign * above);
    }
  }
}

/** `hermitianGram` of `count` matrices, given as `sumSeries` takes them. */
export function complexGram(
  count: i32,
  a: usize,
  c: usize,
  scratch: usize,
  matrices: usize,
  terms: i32,
  rows: i32,
  inner: i32,
  flip: bool,
  transpose: usize,
  size: i32,
): void {
  prepareGram(rows, inner, flip, transpose, size);
  sumSeries(count, a, scratch, matrices, terms, n * k);
  for (let i = 0; i < count; i++) {
    const x = F64.at(a, i * n * k);
    const re = F64.at(c, i * n * n);
    hermitianGram(x, F64.at(x, count * n * k), re, F64.at(re, count * n * n), scratch);
  }
}
