import { product } from "../matrix/product";
import { F64 } from "../memory";
import { stack } from "./stack";

/** `out = matrix·s(t)`, `[outputs, count]`, `step` samples at a time. */
export function project(
  raw: usize,
  layout: usize,
  rows: i32,
  count: i32,
  step: i32,
  stacked: usize,
  matrix: usize,
  outputs: i32,
  out: usize,
): void {
  for (let first = 0; first < count; first += step) {
    const n = min(step, count - first);
    stack(stacked, raw, layout, rows, first, n);
    product(outputs, n, rows, 1, matrix, rows, 1, stacked, n, 1, 0, F64.at(out, first), count);
  }
}
