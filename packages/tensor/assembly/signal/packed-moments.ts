// Weighted moments in SIMD: the samples are packed once for all groups, and one weighted copy
// serves as both factors of a group's Gram matrix.
import { pack } from "../matrix/pack";
import { tile } from "../matrix/tile";
import { BLOCK_COLUMNS, BLOCK_DEPTH, packedB } from "../matrix/workspace";
import { F64 } from "../memory";

/** Packs `stacked`, `[rows, n]`, if this thread's buffer has room for it and a weighted copy. */
export function packStack(stacked: usize, rows: i32, n: i32): bool {
  if (2 * (rows + 3) * n > BLOCK_COLUMNS * BLOCK_DEPTH) return false;
  pack(packedB, stacked, rows, n, n, 1);
  return true;
}

/** Weights the picked samples of one strip of four rows, and adds `Σ w·s` to `count` of `sums`. */
function weighStrip(
  to: usize,
  from: usize,
  picks: usize,
  roots: usize,
  kept: i32,
  sums: usize,
  count: i32,
): void {
  let upper = f64x2.splat(0);
  let lower = upper;
  for (const end = F64.at(roots, kept); roots < end; roots += 8, picks += 4, to += 32) {
    const sample = from + 4 * load<u32>(picks);
    const root = v128.load64_splat(roots);
    const first = f64x2.mul(v128.load(sample), root);
    const second = f64x2.mul(v128.load(sample, 16), root);
    v128.store(to, first);
    v128.store(to, second, 16);
    upper = f64x2.add(upper, f64x2.mul(first, root));
    lower = f64x2.add(lower, f64x2.mul(second, root));
  }
  F64.set(sums, 0, F64.get(sums, 0) + f64x2.extract_lane(upper, 0));
  if (count > 1) F64.set(sums, 1, F64.get(sums, 1) + f64x2.extract_lane(upper, 1));
  if (count > 2) F64.set(sums, 2, F64.get(sums, 2) + f64x2.extract_lane(lower, 0));
  if (count > 3) F64.set(sums, 3, F64.get(sums, 3) + f64x2.extract_lane(lower, 1));
}

/** After {@link packStack}: adds one group's moments over `kept` samples, `picks` being `8·t`. */
export function addPackedMoments(
  rows: i32,
  n: i32,
  picks: usize,
  roots: usize,
  kept: i32,
  sums: usize,
  products: usize,
): void {
  const weighted = F64.at(packedB, ((rows + 3) & ~3) * n);
  for (let i = 0; i < rows; i += 4) {
    const strip = F64.at(weighted, i * kept);
    weighStrip(strip, F64.at(packedB, i * n), picks, roots, kept, F64.at(sums, i), rows - i);
    for (let j = 0; j <= i; j += 4) {
      tile(
        kept,
        strip,
        F64.at(weighted, j * kept),
        F64.at(products, i * rows + j),
        rows,
        rows - i,
        rows - j,
        1,
        1,
      );
    }
  }
}
