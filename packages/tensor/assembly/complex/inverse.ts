// Blocked Gauss-Jordan inversion with partial pivoting (Quintana et al. 2001). A row of the working
// matrix is [re | im], so that a panel updates all other columns in one real product.
import { product } from "../matrix/product";
import { copy, F64, fill } from "../memory";

const PANEL = 8;

function swap(array: usize, i: i32, j: i32, count: i32, step: i32): void {
  for (let at = 0; at < count * step; at += step) {
    const value = F64.get(array, i + at);
    F64.set(array, i + at, F64.get(array, j + at));
    F64.set(array, j + at, value);
  }
}

/** `y += (re + i·im)·x` for columns of even length `n`, each stored as [re | im]. */
function addMultiple(y: usize, x: usize, n: i32, re: f64, im: f64): void {
  const a = f64x2.splat(re);
  const b = f64x2.splat(im);
  for (let i = 0; i < n; i += 2) {
    const u = F64.pair(x, i);
    const v = F64.pair(x, n + i);
    F64.setPair(y, i, f64x2.add(F64.pair(y, i), f64x2.sub(f64x2.mul(a, u), f64x2.mul(b, v))));
    F64.setPair(
      y,
      n + i,
      f64x2.add(F64.pair(y, n + i), f64x2.add(f64x2.mul(a, v), f64x2.mul(b, u))),
    );
  }
}

/** The row from `first` on with the largest entry, or -1 if all are zero or NaN. */
function findPivot(column: usize, first: i32, n: i32, even: i32): i32 {
  let pivot = -1;
  let largest: f64 = 0;
  for (let i = first; i < n; i++) {
    const size = abs(F64.get(column, i)) + abs(F64.get(column, even + i));
    if (size > largest) {
      largest = size;
      pivot = i;
    }
  }
  return pivot;
}

/** Eliminates column `j` of the panel, whose pivot is in `row`, and leaves its transform there. */
function eliminate(panel: usize, width: i32, even: i32, j: i32, row: i32, spare: usize): void {
  const column = F64.at(panel, 2 * j * even);
  const size = abs(F64.get(column, row)) + abs(F64.get(column, even + row));
  const re = F64.get(column, row) / size;
  const im = F64.get(column, even + row) / size;
  const norm = (re * re + im * im) * size;
  copy(spare, column, 2 * even);
  F64.set(spare, row, -1);
  F64.set(spare, even + row, 0);
  fill(column, 0, 2 * even);
  addMultiple(column, spare, even, -re / norm, im / norm);
  for (let other = 0; other < width; other++) {
    if (other == j) continue;
    const target = F64.at(panel, 2 * other * even);
    const a = F64.get(target, row);
    const b = F64.get(target, even + row);
    F64.set(target, row, 0);
    F64.set(target, even + row, 0);
    addMultiple(target, column, even, a, b);
  }
}

/** Applies the panel's transform to all columns; its own are overwritten afterwards. */
function update(
  work: usize,
  n: i32,
  first: i32,
  width: i32,
  panel: usize,
  even: i32,
  rows: usize,
): void {
  for (let j = 0; j < width; j++) {
    const source = F64.at(work, (first + j) * 2 * n);
    const timesI = F64.at(rows, (2 * j + 1) * 2 * n);
    copy(F64.at(rows, 2 * j * 2 * n), source, 2 * n);
    for (let i = 0; i < n; i++) F64.set(timesI, i, -F64.get(source, n + i));
    copy(F64.at(timesI, n), source, n);
    fill(source, 0, 2 * n);
  }
  product(n, 2 * n, 2 * width, 1, panel, 1, even, rows, 2 * n, 1, 1, work, 2 * n);
}

/** Inverts `work`, but for the column order, which `order` receives. False if it is singular. */
function invert(work: usize, n: i32, order: usize, panel: usize): bool {
  const even = (n + 1) & ~1;
  const rows = F64.at(panel, 2 * PANEL * even);
  for (let i = 0; i < n; i++) F64.set(order, i, i);
  for (let first = 0; first < n; first += PANEL) {
    const width = min(PANEL, n - first);
    for (let j = 0; j < 2 * width; j++) {
      const column = F64.at(work, (j & 1) * n + first + (j >> 1));
      F64.set(panel, j * even + even - 1, 0);
      for (let i = 0; i < n; i++) F64.set(panel, j * even + i, F64.get(column, i * 2 * n));
    }
    for (let j = 0; j < width; j++) {
      const row = first + j;
      const pivot = findPivot(F64.at(panel, 2 * j * even), row, n, even);
      if (pivot < 0) return false;
      if (pivot != row) {
        swap(panel, row, pivot, 2 * width, even);
        swap(work, row * 2 * n, pivot * 2 * n, 2 * n, 1);
        swap(order, row, pivot, 1, 1);
      }
      eliminate(panel, width, even, j, row, rows);
    }
    if (width < n) update(work, n, first, width, panel, even, rows);
    for (let j = 0; j < 2 * width; j++) {
      const column = F64.at(work, (j & 1) * n + first + (j >> 1));
      for (let i = 0; i < n; i++) F64.set(column, i * 2 * n, F64.get(panel, j * even + i));
    }
  }
  return true;
}

/** Inverts `count` matrices `[n, n]`; a singular one gives NaN. `work` holds `2n² + 52(n + 1)` values. */
export function complexInverse(count: i32, a: usize, c: usize, work: usize, n: i32): void {
  const size = n * n;
  const order = F64.at(work, 2 * size);
  for (let item = 0; item < count; item++) {
    for (let i = 0; i < 2 * n; i++) {
      copy(F64.at(work, i * n), F64.at(a, ((i & 1) * count + item) * size + (i >> 1) * n), n);
    }
    if (!invert(work, n, order, F64.at(order, n))) fill(work, NaN, 2 * size);
    for (let j = 0; j < n; j++) store<u32>(order + 4 * j, 8 * <u32>F64.get(order, j));
    for (let i = 0; i < 2 * n; i++) {
      const to = F64.at(c, ((i & 1) * count + item) * size + (i >> 1) * n);
      for (let j = 0; j < n; j++)
        store<f64>(to + load<u32>(order + 4 * j), F64.get(work, i * n + j));
    }
  }
}
