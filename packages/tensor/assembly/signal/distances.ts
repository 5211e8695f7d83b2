import { base } from "../host";
import { product } from "../matrix/product";
import { F64, fill } from "../memory";
import { bandRows } from "./bands";
import { fitsWorkspace, fusedDistances } from "./fused-distances";
import { stack } from "./stack";

class Sum {
  @inline static square(sum: v128, value: v128, offset: v128): v128 {
    const difference = f64x2.sub(value, offset);
    return f64x2.add(sum, f64x2.mul(difference, difference));
  }
}

/**
 * `sums[t] += ‖y[:, t] − offsets‖²` for `rows` rows that are `stride` apart. `n` is rounded up to a
 * multiple of 8.
 */
function addSquares(y: usize, stride: i32, rows: i32, n: i32, offsets: usize, sums: usize): void {
  for (const end = F64.at(sums, n); sums < end; sums += 64, y += 64) {
    let a = v128.load(sums);
    let b = v128.load(sums, 16);
    let c = v128.load(sums, 32);
    let d = v128.load(sums, 48);
    for (let r = 0, at = y; r < rows; r++, at = F64.at(at, stride)) {
      const offset = v128.load64_splat(F64.at(offsets, r));
      a = Sum.square(a, v128.load(at), offset);
      b = Sum.square(b, v128.load(at, 16), offset);
      c = Sum.square(c, v128.load(at, 32), offset);
      d = Sum.square(d, v128.load(at, 48), offset);
    }
    v128.store(sums, a);
    v128.store(sums, b, 16);
    v128.store(sums, c, 32);
    v128.store(sums, d, 48);
  }
}

/** The values that {@link squaredDistances} needs at `stacked`. */
export function distancesScratch(rows: i32, step: i32, groups: i32): f64 {
  return (rows + <f64>groups * (bandRows(rows, groups) + 1)) * (step + 8);
}

/** `out[t, k] = ‖matrices[k]·s(t) − offsets[k]‖²`. `matrices` is `[outputs, groups, rows]`. */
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
  const band = bandRows(rows, groups);
  const mapped = F64.at(stacked, rows * (step + 8));
  const sums = F64.at(mapped, groups * band * (step + 8));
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
    const padded = (n + 7) & ~7;
    fill(sums, 0, groups * padded);
    for (let top = 0; top < outputs; top += band) {
      const height = min(band, outputs - top);
      const depth = triangular ? top + height : rows;
      const strip = F64.at(matrices, top * groups * rows);
      product(height * groups, n, depth, 1, strip, rows, 1, stacked, n, 1, 0, mapped, n);
      for (let k = 0; k < groups; k++) {
        const own = F64.at(offsets, k * outputs + top);
        addSquares(F64.at(mapped, k * n), groups * n, height, n, own, F64.at(sums, k * padded));
      }
    }
    for (let k = 0; k < groups; k++) {
      for (let t = 0; t < n; t++)
        F64.set(out, (first + t) * groups + k, F64.get(sums, k * padded + t));
    }
  }
}
