import { F64 } from "../memory";

class Row {
  /** Writes the first `columns` of four sums; `keep = 0` never reads what was there. */
  @inline static put(c: usize, columns: i32, scale: f64, keep: f64, left: v128, right: v128): void {
    left = f64x2.mul(left, f64x2.splat(scale));
    right = f64x2.mul(right, f64x2.splat(scale));
    if (keep != 0) {
      left = f64x2.add(left, f64x2.mul(v128.load(c), f64x2.splat(keep)));
      right = f64x2.add(right, f64x2.mul(v128.load(c, 16), f64x2.splat(keep)));
    }
    if (columns >= 2) v128.store(c, left);
    else v128.store64_lane(c, left, 0);
    if (columns >= 4) v128.store(c, right, 16);
    else if (columns == 3) v128.store64_lane(c, right, 0, 16);
  }
}

/**
 * One 4x4 tile of `C = scale·A·B + keep·C` from two packed strips. Eight sums, two values of `B`
 * and one of `A` fit the 16 vector registers of x64.
 */
export function tile(
  depth: i32,
  a: usize,
  b: usize,
  c: usize,
  cRow: i32,
  rows: i32,
  columns: i32,
  scale: f64,
  keep: f64,
): void {
  let c00 = f64x2.splat(0),
    c01 = f64x2.splat(0),
    c10 = f64x2.splat(0),
    c11 = f64x2.splat(0),
    c20 = f64x2.splat(0),
    c21 = f64x2.splat(0),
    c30 = f64x2.splat(0),
    c31 = f64x2.splat(0);
  let b0: v128, b1: v128, x: v128;
  const end = F64.at(a, 4 * depth);
  do {
    b0 = v128.load(b);
    b1 = v128.load(b, 16);
    x = v128.load64_splat(a);
    c00 = f64x2.add(c00, f64x2.mul(x, b0));
    c01 = f64x2.add(c01, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 8);
    c10 = f64x2.add(c10, f64x2.mul(x, b0));
    c11 = f64x2.add(c11, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 16);
    c20 = f64x2.add(c20, f64x2.mul(x, b0));
    c21 = f64x2.add(c21, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 24);
    c30 = f64x2.add(c30, f64x2.mul(x, b0));
    c31 = f64x2.add(c31, f64x2.mul(x, b1));
    a += 32;
    b += 32;
  } while (a != end);
  Row.put(c, columns, scale, keep, c00, c01);
  if (rows > 1) Row.put(F64.at(c, cRow), columns, scale, keep, c10, c11);
  if (rows > 2) Row.put(F64.at(c, 2 * cRow), columns, scale, keep, c20, c21);
  if (rows > 3) Row.put(F64.at(c, 3 * cRow), columns, scale, keep, c30, c31);
}
