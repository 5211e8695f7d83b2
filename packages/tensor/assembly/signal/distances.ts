import { base } from "../host";
import { product, triangularProduct } from "../matrix/product";
import { F64 } from "../memory";
import { fitsWorkspace, fusedDistances } from "./fused-distances";
import { stack } from "./stack";

class Sum {
  @inline static square(sum: v128, value: v128, offset: v128): v128 {
    const difference = f64x2.sub(value, offset);
    return f64x2.add(sum, f64x2.mul(difference, difference));
  }

  /** Writes the sums of samples `t` and `t + 1`, as far as there are `n`. */
  @inline static put(out: usize, stride: i32, t: i32, n: i32, sums: v128): void {
    if (t < n) F64.set(out, t * stride, f64x2.extract_lane(sums, 0));
    if (t + 1 < n) F64.set(out, (t + 1) * stride, f64x2.extract_lane(sums, 1));
  }
}

/** `out[t·stride] = ‖y[:, t] − offsets‖²` for `y` `[rows, n]`. May read seven values past `y`. */
function columnDistances(
  y: usize,
  rows: i32,
  n: i32,
  offsets: usize,
  out: usize,
  stride: i32,
): void {
  for (let t = 0; t < n; t += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let r = 0, at = F64.at(y, t); r < rows; r++, at = F64.at(at, n)) {
      const offset = v128.load64_splat(F64.at(offsets, r));
      a = Sum.square(a, v128.load(at), offset);
      b = Sum.square(b, v128.load(at, 16), offset);
      c = Sum.square(c, v128.load(at, 32), offset);
      d = Sum.square(d, v128.load(at, 48), offset);
    }
    Sum.put(out, stride, t, n, a);
    Sum.put(out, stride, t + 2, n, b);
    Sum.put(out, stride, t + 4, n, c);
    Sum.put(out, stride, t + 6, n, d);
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
  // From about 16 rows, OpenBLAS's wider registers beat the fused kernel despite the extra passes.
  const fused = (base == 0 || rows < 16) && fitsWorkspace(rows, step);
  for (let first = 0; first < count; first += step) {
    const n = min(step, count - first);
    if (fused) {
      const into = F64.at(out, first * groups);
      fusedDistances(
        F64.at(raw, first),
        layout,
        rows,
        n,
        matrices,
        offsets,
        groups,
        outputs,
        triangular,
        into,
      );
      continue;
    }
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
