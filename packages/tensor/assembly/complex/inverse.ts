// Recursive Gauss-Jordan inversion in place (Quintana et al. 2001). Each row pivots on its largest
// free column; pivots are recorded, and columns are never swapped. Real and imaginary rows
// alternate in the working matrix, so that one real product updates a block of complex rows.
import { base } from "../host";
import { product } from "../matrix/product";
import { copy, F64, fill } from "../memory";
import { addToFourRows, addToRow, scaleRow } from "./rows";
import { sumSeries } from "./series";

// The current matrix. Each thread has its own instance, and so its own copy of these globals.
let work: usize = 0;
let width = 0;
let stride = 0;
/** Each finished row's pivot column, as a byte offset. */
let pivots: usize = 0;
/** 1 for each column that is not yet a pivot, else 0. */
let free: usize = 0;
let factors: usize = 0;

class Work {
  @inline static row(index: i32): usize {
    return F64.at(work, 2 * index * stride);
  }

  @inline static pivot(index: i32): usize {
    return load<u32>(pivots + 4 * index);
  }

  /** Zeroes an entry and returns its negative, the elimination multiplier. */
  @inline static take(address: usize): f64 {
    const value = load<f64>(address);
    store<f64>(address, 0);
    return -value;
  }
}

/** Chooses a row's pivot and divides by it. False if all candidates are zero or NaN. */
function normalize(index: i32): bool {
  const row = Work.row(index);
  let column = -1;
  let size: f64 = 0;
  for (let j = 0; j < width; j++) {
    const candidate = F64.get(free, j) * (abs(F64.get(row, j)) + abs(F64.get(row, stride + j)));
    if (candidate > size) {
      size = candidate;
      column = j;
    }
  }
  if (column < 0) return false;
  F64.set(free, column, 0);
  store<u32>(pivots + 4 * index, 8 * column);
  const re = F64.get(row, column) / size;
  const im = F64.get(row, stride + column) / size;
  const norm = (re * re + im * im) * size;
  F64.set(row, column, 1);
  F64.set(row, stride + column, 0);
  scaleRow(row, width, stride, re / norm, -im / norm);
  return true;
}

/** Gathers the multipliers of `rows` rows, as the transpose `[2·count, 2·rows]` of their real form. */
function takeFactors(top: i32, rows: i32, first: i32, count: i32): void {
  for (let i = 0; i < rows; i++) {
    const row = Work.row(top + i);
    for (let j = 0, at = 2 * i; j < count; j++, at += 4 * rows) {
      const re = Work.take(row + Work.pivot(first + j));
      const im = Work.take(F64.at(row, stride) + Work.pivot(first + j));
      F64.setPair(factors, at, f64x2(re, im));
      F64.setPair(factors, at + 2 * rows, f64x2(-im, re));
    }
  }
}

/** Clears the pivot columns of `count` finished rows from `first` on, in `rows` rows from `top` on. */
function eliminate(top: i32, rows: i32, first: i32, count: i32): void {
  const source = Work.row(first);
  if (count > 32 || (base != 0 && count >= 4 && width >= 24)) {
    takeFactors(top, rows, first, count);
    const m = 2 * rows;
    product(m, width, 2 * count, 1, factors, 1, m, source, stride, 1, 1, Work.row(top), stride);
    return;
  }
  const end = top + rows;
  for (; top + 1 < end; top += 2) {
    takeFactors(top, 2, first, count);
    addToFourRows(Work.row(top), source, width, stride, factors, 2 * count);
  }
  if (top == end) return;
  takeFactors(top, 1, first, count);
  for (let j = 0; j < count; j++) {
    const re = F64.get(factors, 4 * j);
    addToRow(Work.row(top), Work.row(first + j), width, stride, re, F64.get(factors, 4 * j + 1));
  }
}

/** Reduces `count` rows from `first` on among themselves. False if the matrix is singular. */
function reduce(first: i32, count: i32): bool {
  if (count == 1) return normalize(first);
  const half = count == 2 ? 1 : ((count + 2) >> 2) << 1;
  if (!reduce(first, half)) return false;
  eliminate(first + half, count - half, first, half);
  if (!reduce(first + half, count - half)) return false;
  eliminate(first, half, first + half, count - half);
  return true;
}

/**
 * Inverts `count` matrices `[n, n]`, given as `sumSeries` takes them; a singular one gives NaN.
 * `scratch` holds `3(n + 8)²` values.
 */
export function complexInverse(
  count: i32,
  a: usize,
  c: usize,
  scratch: usize,
  matrices: usize,
  terms: i32,
  n: i32,
): void {
  sumSeries(count, a, scratch, matrices, terms, n * n);
  width = (n + 3) & ~3;
  // Rows a power of two apart would compete for the same few lines of the cache.
  stride = width % 16 == 0 ? width + 8 : width;
  work = scratch;
  free = Work.row(n);
  pivots = F64.at(free, width);
  factors = F64.at(pivots, width);
  for (let item = 0; item < count; item++) {
    for (let i = 0; i < 2 * n; i++) {
      const row = F64.at(work, i * stride);
      copy(row, F64.at(a, (((i & 1) * count + item) * n + (i >> 1)) * n), n);
      for (let j = n; j < width; j++) F64.set(row, j, 0);
    }
    fill(free, 1, width);
    const re = F64.at(c, item * n * n);
    const im = F64.at(re, count * n * n);
    if (!reduce(0, n)) {
      fill(re, NaN, n * n);
      fill(im, NaN, n * n);
      continue;
    }
    for (let i = 0; i < n; i++) {
      const row = Work.row(i);
      const to = Work.pivot(i) * n;
      for (let j = 0; j < n; j++) {
        const from = row + Work.pivot(j);
        F64.set(re + to, j, load<f64>(from));
        F64.set(im + to, j, F64.get(from, stride));
      }
    }
  }
}
