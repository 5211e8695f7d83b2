import { product } from "../matrix/product";
import { F64 } from "../memory";

/** `C = A·B` for `count` pairs. Each array holds all its real parts, then all its imaginary parts. */
export function complexProduct(
  count: i32,
  a: usize,
  c: usize,
  b: usize,
  m: i32,
  k: i32,
  n: i32,
): void {
  for (let i = 0; i < count; i++) {
    const aRe = F64.at(a, i * m * k);
    const aIm = F64.at(aRe, count * m * k);
    const bRe = F64.at(b, i * k * n);
    const bIm = F64.at(bRe, count * k * n);
    const cRe = F64.at(c, i * m * n);
    const cIm = F64.at(cRe, count * m * n);
    product(m, n, k, 1, aRe, k, 1, bRe, n, 1, 0, cRe, n);
    product(m, n, k, -1, aIm, k, 1, bIm, n, 1, 1, cRe, n);
    product(m, n, k, 1, aRe, k, 1, bIm, n, 1, 0, cIm, n);
    product(m, n, k, 1, aIm, k, 1, bRe, n, 1, 1, cIm, n);
  }
}
