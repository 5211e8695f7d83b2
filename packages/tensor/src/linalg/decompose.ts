import { checkFinite } from "../checks";
import { type ComplexTensor, complexZeros } from "../complex";
import { SailsError } from "../errors";
import { type Tensor, zeros } from "../tensor";
import { factorizationsFor } from "./factorizations";
import { spectral } from "./portable/spectral";
import { multiply, normalize } from "./scaling";
import { asView, copyMatrix, type MatrixLike, mirrorLower, squareSize } from "./view";

/** A finite copy with entries up to about 1, since the routines have absolute limits. */
function normalized(matrix: MatrixLike): { a: Tensor; unit: number; cost: number } {
  const a = copyMatrix(matrix);
  const { shape, data } = a;
  if (data.length === 0) throw new SailsError("INVALID_SHAPE", "Cannot decompose an empty matrix.");
  checkFinite(a, "The matrix");
  return { a, unit: normalize(data), cost: 20 * data.length * Math.min(...shape) };
}

/** The sign that makes the largest entry of a vector positive, so that backends agree. */
function orientation(data: Float64Array, start: number, count: number, step: number): number {
  let largest = 0;
  for (let i = 0, at = start; i < count; i++, at += step) {
    // The margin lets the first of equal entries win, whatever their rounding.
    if (Math.abs(data[at]) > Math.abs(largest) * (1 + 1e-9)) largest = data[at];
  }
  return largest < 0 ? -1 : 1;
}

/**
 * `a = vectors·diag(values)·vectorsᵀ`, from the lower triangle of a symmetric matrix. The values
 * fall, and each column of `vectors` has unit length and a positive largest entry.
 */
export function symmetricEigen(matrix: MatrixLike): {
  readonly values: Tensor;
  readonly vectors: Tensor;
} {
  const n = squareSize(asView(matrix));
  const { a, unit, cost } = normalized(matrix);
  mirrorLower(a.data, 0, n);
  const found = factorizationsFor(cost).symmetricEigen(a);
  const [values, vectors] = [zeros([n]), zeros([n, n])];
  for (let j = 0; j < n; j++) {
    const row = (n - 1 - j) * n;
    const sign = orientation(found.rows.data, row, n, 1);
    values.data[j] = found.values[n - 1 - j] * unit;
    for (let i = 0; i < n; i++) vectors.data[i * n + j] = sign * found.rows.data[row + i];
  }
  return { values, vectors };
}

/** Up to this size, our own QR iteration finds eigenvalues alone faster than LAPACK's. */
const LAPACK_EIGENVALUES = 900;

function generalEigen(
  matrix: MatrixLike,
  vectors: boolean,
): { values: ComplexTensor; rows: Tensor | undefined } {
  squareSize(asView(matrix));
  const { a, unit, cost } = normalized(matrix);
  const routines = vectors || a.shape[0] > LAPACK_EIGENVALUES ? factorizationsFor(cost) : spectral;
  const found = routines.eigen(a, vectors);
  multiply(found.values.re, unit);
  multiply(found.values.im, unit);
  return found;
}

/**
 * The eigenvalues of a real square matrix, `[n]`, in no fixed order. Conjugate pairs are adjacent,
 * with the positive imaginary part first; a real eigenvalue has an imaginary part of exactly 0.
 */
export function eigenvalues(matrix: MatrixLike): ComplexTensor {
  return generalEigen(matrix, false).values;
}

/** The {@link eigenvalues} with their right eigenvectors, as columns of unit length. */
export function eigen(matrix: MatrixLike): {
  readonly values: ComplexTensor;
  readonly vectors: ComplexTensor;
} {
  const { values, rows } = generalEigen(matrix, true);
  const [n] = values.shape;
  const { data } = rows as Tensor;
  const vectors = complexZeros([n, n]);
  for (let j = 0; j < n; j++) {
    const sign = Math.sign(values.im[j]);
    const first = (sign < 0 ? j - 1 : j) * n;
    const norm = data
      .subarray(first, first + (sign === 0 ? n : 2 * n))
      .reduce((sum, value) => Math.hypot(sum, value), 0);
    for (let i = 0; i < n; i++) {
      vectors.re[i * n + j] = data[first + i] / norm;
      if (sign !== 0) vectors.im[i * n + j] = (sign * data[first + n + i]) / norm;
    }
  }
  return { values, vectors };
}

/**
 * The thin singular value decomposition `a = u·diag(values)·vᵀ`. With `r = min(rows, columns)`, `u`
 * is `[rows, r]` and `v` `[columns, r]`. The values fall, and each column of `u` has a positive
 * largest entry.
 */
export function svd(matrix: MatrixLike): {
  readonly u: Tensor;
  readonly values: Tensor;
  readonly v: Tensor;
} {
  const { a, unit, cost } = normalized(matrix);
  const { u, values, v } = factorizationsFor(cost).svd(a);
  multiply(values.data, unit);
  const [rows, rank] = u.shape;
  for (let j = 0; j < rank; j++) {
    if (orientation(u.data, j, rows, rank) > 0) continue;
    for (const { data } of [u, v])
      for (let at = j; at < data.length; at += rank) data[at] = -data[at];
  }
  return { u, values, v };
}
