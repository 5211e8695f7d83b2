import { currentEngine } from "../backends/select";
import { optionError, SailsError } from "../errors";
import { type Tensor, zeros } from "../tensor";
import { tiledProduct } from "./tiled";
import {
  asView,
  describe,
  type MatrixLike,
  type MatrixTarget,
  type MatrixView,
  mirrorLower,
  transposed,
} from "./view";

/** Multiplications up to which plain loops beat the cost of reaching a backend. */
const INLINE = 1200;

function inlineProduct(
  c: MatrixView,
  a: MatrixView,
  b: MatrixView,
  scale: number,
  keep: number,
): void {
  const { data: x, columnStride: xStep, columns: depth } = a;
  const { data: y, rowStride: yStep } = b;
  const { data: z, rows, columns, columnStride: zStep } = c;
  for (let i = 0; i < rows; i++) {
    // Two columns at a time share a load and overlap their additions. An odd last one is doubled
    // up.
    for (let j = 0; j < columns; j += 2) {
      const beside = j + 1 < columns ? b.columnStride : 0;
      let first = 0;
      let second = 0;
      let u = a.offset + i * a.rowStride;
      let v = b.offset + j * b.columnStride;
      for (let p = 0; p < depth; p++, u += xStep, v += yStep) {
        const weight = x[u];
        first += weight * y[v];
        second += weight * y[v + beside];
      }
      const at = c.offset + i * c.rowStride + j * zStep;
      z[at] = keep === 0 ? scale * first : scale * first + keep * z[at];
      if (j + 1 === columns) break;
      z[at + zStep] = keep === 0 ? scale * second : scale * second + keep * z[at + zStep];
    }
  }
}

const startsAt = (a: MatrixView, b: MatrixView): boolean =>
  a.data === b.data && a.offset === b.offset;

/**
 * `into = scale·a·b + keep·into`, for loops that must not allocate. `into` must not overlap `a` or
 * `b`.
 */
export function matmulInto(
  into: MatrixTarget,
  a: MatrixLike,
  b: MatrixLike,
  scale = 1,
  keep = 0,
): void {
  const c = asView(into);
  const left = asView(a);
  const right = asView(b);
  if (left.columns !== right.rows || c.rows !== left.rows || c.columns !== right.columns) {
    const message = `Cannot multiply ${describe(left)} by ${describe(right)} into ${describe(c)}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const size = c.rows * c.columns * left.columns;
  if (size > 0 && (startsAt(c, left) || startsAt(c, right))) {
    throw optionError("into", "CONFLICT", "A product cannot be written over one of its factors.");
  }
  if (size <= INLINE) inlineProduct(c, left, right, scale, keep);
  else if (c.columnStride === 1) tiledProduct(currentEngine(), c, left, right, scale, keep, false);
  else
    tiledProduct(
      currentEngine(),
      transposed(c),
      transposed(right),
      transposed(left),
      scale,
      keep,
      false,
    );
}

/** The matrix product `a·b`. */
export function matmul(a: MatrixLike, b: MatrixLike): Tensor {
  const left = asView(a);
  const right = asView(b);
  const result = zeros([left.rows, right.columns]);
  matmulInto(result, left, right);
  return result;
}

/** The Gram matrix `a·aᵀ`, exactly symmetric, at half the cost of a product. */
export function gram(a: MatrixLike): Tensor {
  const rows = asView(a);
  const n = rows.rows;
  const result = zeros([n, n]);
  if (n * n * rows.columns <= INLINE) inlineProduct(asView(result), rows, transposed(rows), 1, 0);
  else tiledProduct(currentEngine(), asView(result), rows, transposed(rows), 1, 0, true);
  mirrorLower(result.data, 0, n);
  return result;
}
