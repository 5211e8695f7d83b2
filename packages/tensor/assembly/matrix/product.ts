// The matrix products that other kernels call: OpenBLAS where there is one, else SIMD.
import { base, gemm } from "../host";
import { blockedProduct, Form } from "./blocked";

/** Below about 16x16x16, a call out of WebAssembly costs more than it saves. */
function goesNative(m: i32, n: i32, k: i32): bool {
  return base != 0 && <f64>m * n * k > 4096;
}

/** `C = scale·A·B + keep·C`. Of each operand's two strides, one is 1. */
export function product(
  m: i32,
  n: i32,
  k: i32,
  scale: f64,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  keep: f64,
  c: usize,
  cRow: i32,
): void {
  if (goesNative(m, n, k)) {
    gemm(
      m,
      n,
      k,
      scale,
      base + <f64>a,
      aRow,
      aColumn,
      base + <f64>b,
      bRow,
      bColumn,
      keep,
      base + <f64>c,
      cRow,
      false,
    );
  } else {
    blockedProduct(m, n, k, scale, a, aRow, aColumn, b, bRow, bColumn, keep, c, cRow, Form.Full);
  }
}

/** The lower triangle of `C = A·Aᵀ + keep·C`, with `C` dense `[n, n]`. */
export function lowerGram(
  n: i32,
  k: i32,
  a: usize,
  aRow: i32,
  aColumn: i32,
  keep: f64,
  c: usize,
): void {
  if (goesNative(n, n, k)) {
    gemm(n, n, k, 1, base + <f64>a, aRow, aColumn, 0, 0, 0, keep, base + <f64>c, n, true);
  } else {
    blockedProduct(n, n, k, 1, a, aRow, aColumn, a, aColumn, aRow, keep, c, n, Form.LowerResult);
  }
}

/** One dense tile `C = A·B` of a large product, from copies in this memory. */
export function productTile(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  c: usize,
  lower: bool,
): void {
  blockedProduct(
    m,
    n,
    k,
    1,
    a,
    aRow,
    aColumn,
    b,
    bRow,
    bColumn,
    0,
    c,
    n,
    lower ? Form.LowerResult : Form.Full,
  );
}

/** The same on OpenBLAS, which takes process addresses, and so works on the caller's arrays where they are. */
export function nativeTile(
  m: i32,
  n: i32,
  k: i32,
  a: f64,
  aRow: i32,
  aColumn: i32,
  b: f64,
  bRow: i32,
  bColumn: i32,
  c: f64,
  cRow: i32,
  scale: f64,
  keep: f64,
  lower: bool,
): void {
  gemm(m, n, k, scale, a, aRow, aColumn, b, bRow, bColumn, keep, c, cRow, lower);
}
