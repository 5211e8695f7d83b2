// Squared distances without a stored product: the samples are packed once for all matrices, and
// each 4x4 tile is squared and summed while it is still in registers.
import { BLOCK_COLUMNS, BLOCK_DEPTH, BLOCK_ROWS, packedA, packedB } from "../matrix/workspace";
import { F64, fill } from "../memory";

/** Whether this thread's packing buffers hold `n` samples of `rows` values, with their sums. */
export function fitsWorkspace(rows: i32, n: i32): bool {
  return (
    (rows + 1) * (n + 3) <= BLOCK_COLUMNS * BLOCK_DEPTH &&
    4 * (rows + 1) <= BLOCK_ROWS * BLOCK_DEPTH
  );
}

/** The standardized samples as `[n / 4, rows, 4]`. May read three values past each row. */
function packSamples(to: usize, raw: usize, layout: usize, rows: i32, n: i32): void {
  for (let row = 0; row < rows; row++) {
    let from = F64.at(raw, <i32>F64.get(layout, 3 * row));
    const center = f64x2.splat(F64.get(layout, 3 * row + 1));
    const scale = f64x2.splat(F64.get(layout, 3 * row + 2));
    const end = F64.at(from, n);
    for (let at = F64.at(to, 4 * row); from < end; from += 32, at = F64.at(at, 4 * rows)) {
      v128.store(at, f64x2.mul(f64x2.sub(v128.load(from), center), scale));
      v128.store(at, f64x2.mul(f64x2.sub(v128.load(from, 16), center), scale), 16);
    }
  }
}

/** Up to four rows of a matrix as `[1 + depth, 4]`, after their negated offsets; the rest zero. */
function packRows(
  to: usize,
  matrix: usize,
  width: i32,
  offsets: usize,
  count: i32,
  depth: i32,
): void {
  if (count < 4) fill(to, 0, 4 * (depth + 1));
  for (let i = 0; i < count; i++) {
    F64.set(to, i, -F64.get(offsets, i));
    for (let p = 0; p < depth; p++) F64.set(to, 4 * (p + 1) + i, F64.get(matrix, i * width + p));
  }
}

class Pairs {
  /** `a² + b² + c² + d²`, added to the two values at `sums`. */
  @inline static addSquares(sums: usize, a: v128, b: v128, c: v128, d: v128): void {
    const upper = f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
    const lower = f64x2.add(f64x2.mul(c, c), f64x2.mul(d, d));
    v128.store(sums, f64x2.add(v128.load(sums), f64x2.add(upper, lower)));
  }
}

/** Adds the squares of four packed rows' residuals to each of `n` samples' `sums`. */
function addStrip(strip: usize, depth: i32, samples: usize, rows: i32, n: i32, sums: usize): void {
  const stop = F64.at(strip, 4 * depth);
  for (const end = F64.at(sums, n); sums < end; sums += 32, samples = F64.at(samples, 4 * rows)) {
    let l0 = v128.load64_splat(strip),
      l1 = v128.load64_splat(strip, 8),
      l2 = v128.load64_splat(strip, 16),
      l3 = v128.load64_splat(strip, 24);
    let r0 = l0,
      r1 = l1,
      r2 = l2,
      r3 = l3;
    let at = strip;
    let from = samples;
    do {
      const left = v128.load(from);
      const right = v128.load(from, 16);
      let weight = v128.load64_splat(at, 32);
      l0 = f64x2.add(l0, f64x2.mul(weight, left));
      r0 = f64x2.add(r0, f64x2.mul(weight, right));
      weight = v128.load64_splat(at, 40);
      l1 = f64x2.add(l1, f64x2.mul(weight, left));
      r1 = f64x2.add(r1, f64x2.mul(weight, right));
      weight = v128.load64_splat(at, 48);
      l2 = f64x2.add(l2, f64x2.mul(weight, left));
      r2 = f64x2.add(r2, f64x2.mul(weight, right));
      weight = v128.load64_splat(at, 56);
      l3 = f64x2.add(l3, f64x2.mul(weight, left));
      r3 = f64x2.add(r3, f64x2.mul(weight, right));
      at += 32;
      from += 32;
    } while (at != stop);
    Pairs.addSquares(sums, l0, l1, l2, l3);
    Pairs.addSquares(sums + 16, r0, r1, r2, r3);
  }
}

/** `squaredDistances` for `n` samples for which {@link fitsWorkspace} holds. */
export function fusedDistances(
  raw: usize,
  layout: usize,
  rows: i32,
  n: i32,
  matrices: usize,
  offsets: usize,
  groups: i32,
  outputs: i32,
  triangular: bool,
  out: usize,
): void {
  const padded = (n + 3) & ~3;
  const sums = F64.at(packedB, rows * padded);
  packSamples(packedB, raw, layout, rows, n);
  for (let k = 0; k < groups; k++) {
    fill(sums, 0, padded);
    for (let top = 0; top < outputs; top += 4) {
      const depth = triangular ? min(top + 4, rows) : rows;
      packRows(
        packedA,
        F64.at(matrices, (top * groups + k) * rows),
        groups * rows,
        F64.at(offsets, k * outputs + top),
        min(4, outputs - top),
        depth,
      );
      addStrip(packedA, depth, packedB, rows, n, sums);
    }
    for (let t = 0; t < n; t++) F64.set(out, t * groups + k, F64.get(sums, t));
  }
}
