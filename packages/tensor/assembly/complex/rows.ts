// Row operations on a complex matrix whose real and imaginary rows alternate, `stride` apart. Rows
// have a `width` that is a multiple of 4.
import { F64 } from "../memory";

/** `y = (re + i·im)·y`. */
export function scaleRow(y: usize, width: i32, stride: i32, re: f64, im: f64): void {
  const a = f64x2.splat(re);
  const b = f64x2.splat(im);
  const next = <usize>(stride << 3);
  for (const end = F64.at(y, width); y < end; y += 16) {
    const u = v128.load(y);
    const v = v128.load(y + next);
    v128.store(y, f64x2.sub(f64x2.mul(a, u), f64x2.mul(b, v)));
    v128.store(y + next, f64x2.add(f64x2.mul(a, v), f64x2.mul(b, u)));
  }
}

/** `y += (re + i·im)·x`. */
export function addToRow(y: usize, x: usize, width: i32, stride: i32, re: f64, im: f64): void {
  const a = f64x2.splat(re);
  const b = f64x2.splat(im);
  const next = <usize>(stride << 3);
  for (const end = F64.at(y, width); y < end; y += 16, x += 16) {
    const u = v128.load(x);
    const v = v128.load(x + next);
    v128.store(y, f64x2.add(v128.load(y), f64x2.sub(f64x2.mul(a, u), f64x2.mul(b, v))));
    v128.store(
      y + next,
      f64x2.add(v128.load(y + next), f64x2.add(f64x2.mul(a, v), f64x2.mul(b, u))),
    );
  }
}

/**
 * Adds `factorsᵀ·x` to four real rows `y`, with `factors` `[depth, 4]`. It is the tile of the real
 * product, reading `x` where it lies: at these depths, packing would cost as much as multiplying.
 */
export function addToFourRows(
  y: usize,
  x: usize,
  width: i32,
  stride: i32,
  factors: usize,
  depth: i32,
): void {
  const next = <usize>(stride << 3);
  const last = F64.at(factors, 4 * depth);
  for (const end = F64.at(y, width); y < end; y += 32, x += 32) {
    let c00 = v128.load(y),
      c01 = v128.load(y, 16),
      c10 = v128.load(y + next),
      c11 = v128.load(y + next, 16),
      c20 = v128.load(y + 2 * next),
      c21 = v128.load(y + 2 * next, 16),
      c30 = v128.load(y + 3 * next),
      c31 = v128.load(y + 3 * next, 16);
    let a = factors;
    let b = x;
    do {
      const left = v128.load(b);
      const right = v128.load(b, 16);
      let factor = v128.load64_splat(a);
      c00 = f64x2.add(c00, f64x2.mul(factor, left));
      c01 = f64x2.add(c01, f64x2.mul(factor, right));
      factor = v128.load64_splat(a, 8);
      c10 = f64x2.add(c10, f64x2.mul(factor, left));
      c11 = f64x2.add(c11, f64x2.mul(factor, right));
      factor = v128.load64_splat(a, 16);
      c20 = f64x2.add(c20, f64x2.mul(factor, left));
      c21 = f64x2.add(c21, f64x2.mul(factor, right));
      factor = v128.load64_splat(a, 24);
      c30 = f64x2.add(c30, f64x2.mul(factor, left));
      c31 = f64x2.add(c31, f64x2.mul(factor, right));
      a += 32;
      b += next;
    } while (a != last);
    v128.store(y, c00);
    v128.store(y, c01, 16);
    v128.store(y + next, c10);
    v128.store(y + next, c11, 16);
    v128.store(y + 2 * next, c20);
    v128.store(y + 2 * next, c21, 16);
    v128.store(y + 3 * next, c30);
    v128.store(y + 3 * next, c31, 16);
  }
}
