import { product, triangularProduct } from "../matrix/product";
import { F64 } from "../memory";
import { stack } from "./stack";

class Sum {
  @inline static square(sum: v128, value: v128, offset: v128): v128 {
    const difference = f64x2.sub(value, offset);
    return f64x2.add(sum, f64x2.mul(difference, difference));
  }
}

/** `out[t·stride] = ‖y[:, t] − offsets‖²` for `y` `[rows, n]`. May read three values past `y`. */
function columnDistances(
  y: usize,
  rows: i32,
  n: i32,
  offsets: usize,
  out: usize,
  stride: i32,
): void {
  for (let t = 0; t < n; t += 4) {
    let left = f64x2.splat(0);
    let right = left;
    for (let r = 0, at = F64.at(y, t); r < rows; r++, at = F64.at(at, n)) {
      const offset = v128.load64_splat(F64.at(offsets, r));
      left = Sum.square(left, v128.load(at), offset);
      right = Sum.square(right, v128.load(at, 16), offset);
    }
    F64.set(out, t * stride, f64x2.extract_lane(left, 0));
    if (t + 1 < n) F64.set(out, (t + 1) * stride, f64x2.extract_lane(left, 1));
    if (t + 2 < n) F64.set(out, (t + 2) * stride, f64x2.extract_lane(right, 0));
    if (t + 3 < n) F64.set(out, (t + 3) * stride, f64x2.extract_lane(right, 1));
  }
}

/** `out[t, k] = ‖matrices[k]·s(t) − offsets[k]‖²`. `stacked` has room for `rows + outputs` rows. */
export function squaredDistances(
  raw: usize,
  layout: usize,
  rows: i32,
  count: i32,
  step: i32,
  stacked: usize,
  matrices: usize,
  offsets: usize,
  groups: i32,
  outputs: i32,
  triangular: bool,
  out: usize,
): void {
  const mapped = F64.at(stacked, rows * step);
  for (let first = 0; first < count; first += step) {
    const n = min(step, count - first);
    stack(stacked, raw, layout, rows, first, n);
    for (let k = 0; k < groups; k++) {
      const matrix = F64.at(matrices, k * outputs * rows);
      if (triangular) triangularProduct(rows, n, matrix, stacked, mapped);
      else product(outputs, n, rows, 1, matrix, rows, 1, stacked, n, 1, 0, mapped, n);
      columnDistances(
        mapped,
        outputs,
        n,
        F64.at(offsets, k * outputs),
        F64.at(out, first * groups + k),
        groups,
      );
    }
  }
}
