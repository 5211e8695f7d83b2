// Products for models of a few channels, where calling a backend costs more than the arithmetic.
import { matmulInto, type MatrixView } from "@sails/tensor";

/** Up to this many multiplications, a product is made here. */
const SMALL_PRODUCT = 4000;

/** `into = scale·a·b`, in tiles of 2 by 4 whose sums stay in registers. `into` must be row-major. */
export function multiply(into: MatrixView, a: MatrixView, b: MatrixView, scale = 1): void {
  const { data: z, rows, columns } = into;
  const { data: x, columns: depth, columnStride: xStep } = a;
  const { data: y, rowStride: yStep } = b;
  if (rows * columns * depth > SMALL_PRODUCT) {
    matmulInto(into, a, b, scale);
    return;
  }
  for (let i = 0; i < rows; i += 2) {
    // A tile that overhangs repeats its last row or column.
    const down = i + 1 < rows ? 1 : 0;
    const below = down * a.rowStride;
    for (let j = 0; j < columns; j += 4) {
      const last = columns - 1 - j;
      const j1 = last < 1 ? last : 1;
      const j2 = last < 2 ? last : 2;
      const j3 = last < 3 ? last : 3;
      const v1 = j1 * b.columnStride;
      const v2 = j2 * b.columnStride;
      const v3 = j3 * b.columnStride;
      let s0 = 0,
        s1 = 0,
        s2 = 0,
        s3 = 0,
        t0 = 0,
        t1 = 0,
        t2 = 0,
        t3 = 0;
      let u = a.offset + i * a.rowStride;
      let v = b.offset + j * b.columnStride;
      for (let k = 0; k < depth; k++, u = (u + xStep) | 0, v = (v + yStep) | 0) {
        const p = x[u],
          q = x[(u + below) | 0];
        const y0 = y[v],
          y1 = y[(v + v1) | 0],
          y2 = y[(v + v2) | 0],
          y3 = y[(v + v3) | 0];
        s0 += p * y0;
        s1 += p * y1;
        s2 += p * y2;
        s3 += p * y3;
        t0 += q * y0;
        t1 += q * y1;
        t2 += q * y2;
        t3 += q * y3;
      }
      let at = into.offset + i * into.rowStride + j;
      z[at] = scale * s0;
      z[at + j1] = scale * s1;
      z[at + j2] = scale * s2;
      z[at + j3] = scale * s3;
      at += down * into.rowStride;
      z[at] = scale * t0;
      z[at + j1] = scale * t1;
      z[at + j2] = scale * t2;
      z[at + j3] = scale * t3;
    }
  }
}

/** Up to this many multiplications, {@link halfProduct} beats forming a difference for a backend. */
export const SMALL_FORM = 50_000;

/** A symmetric matrix as `data[at] − less[at + shift]`, in rows of `stride`. */
export interface Difference {
  readonly data: Float64Array;
  readonly less: Float64Array;
  readonly shift: number;
  readonly stride: number;
}

/**
 * `into = a·U`, where `U + Uᵀ` is the symmetric matrix and `U` is upper triangular. Both views must
 * be row-major, with two or more columns.
 */
export function halfProduct(into: MatrixView, a: MatrixView, matrix: Difference): void {
  const { data, less, shift, stride } = matrix;
  const { data: x, rows, columns: size } = a;
  const z = into.data;
  for (let r = 0; r < rows; r += 4) {
    const r1 = Math.min(r + 1, rows - 1),
      r2 = Math.min(r + 2, rows - 1),
      r3 = Math.min(r + 3, rows - 1);
    const u0 = a.offset + r * a.rowStride;
    const u1 = a.offset + r1 * a.rowStride;
    const u2 = a.offset + r2 * a.rowStride;
    const u3 = a.offset + r3 * a.rowStride;
    // With an odd size, the first pair of columns overlaps the second, which overwrites it.
    for (let i = 0; i + 1 < size; i += i === 0 && size % 2 === 1 ? 1 : 2) {
      const m = i * stride;
      const n = m + stride;
      const end = (data[n + i + 1] - less[n + i + 1 + shift]) / 2;
      let s0 = 0,
        s1 = 0,
        s2 = 0,
        s3 = 0;
      let t0 = end * x[u0 + i + 1],
        t1 = end * x[u1 + i + 1],
        t2 = end * x[u2 + i + 1],
        t3 = end * x[u3 + i + 1];
      for (let j = 0; j <= i; j++) {
        const p = data[(m + j) | 0] - less[(m + shift + j) | 0];
        const q = data[(n + j) | 0] - less[(n + shift + j) | 0];
        const y0 = x[(u0 + j) | 0],
          y1 = x[(u1 + j) | 0],
          y2 = x[(u2 + j) | 0],
          y3 = x[(u3 + j) | 0];
        s0 += p * y0;
        s1 += p * y1;
        s2 += p * y2;
        s3 += p * y3;
        t0 += q * y0;
        t1 += q * y1;
        t2 += q * y2;
        t3 += q * y3;
      }
      const half = (data[m + i] - less[m + i + shift]) / 2;
      let at = into.offset + r * into.rowStride + i;
      z[at] = s0 - half * x[u0 + i];
      z[at + 1] = t0;
      at = into.offset + r1 * into.rowStride + i;
      z[at] = s1 - half * x[u1 + i];
      z[at + 1] = t1;
      at = into.offset + r2 * into.rowStride + i;
      z[at] = s2 - half * x[u2 + i];
      z[at + 1] = t2;
      at = into.offset + r3 * into.rowStride + i;
      z[at] = s3 - half * x[u3 + i];
      z[at + 1] = t3;
    }
  }
}
