import {
  cholesky,
  copyMatrix,
  identity,
  matmul,
  solveTriangular,
  symmetricEigen,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { columnsOf, diagonalOf, rescale } from "./matrices";

/** A variance below this fraction of the total is lost in the rounding of sums of squares. */
const NEGLIGIBLE = 1e-13;

/** Eigendecomposes a covariance standardized by `variances`, so that units do not matter. */
function standardEigen(
  covariance: Tensor,
  variances = diagonalOf(covariance),
): { values: Float64Array; vectors: Tensor; scales: Float64Array; inverses: Float64Array } {
  const scales = variances.map((variance) => Math.sqrt(Math.max(variance, 0)));
  const inverses = scales.map((scale) => (scale > 0 ? 1 / scale : 0));
  const { values, vectors } = symmetricEigen(rescale(covariance, inverses, inverses));
  return { values: values.data, vectors, scales, inverses };
}

/** The Cholesky factor, or undefined if the variables are collinear to within rounding error. */
export function regularFactor(covariance: Tensor, share = NEGLIGIBLE): Tensor | undefined {
  const lower = cholesky(covariance);
  const variances = diagonalOf(covariance);
  return lower && diagonalOf(lower).every((pivot, i) => pivot * pivot > share * variances[i])
    ? lower
    : undefined;
}

/**
 * A square `F` with `F·Fᵀ = covariance`, which may be singular. Eigenvalues that are negative, or
 * rounding error in units of `variances`, become zero.
 */
export function covarianceFactor(covariance: Tensor, variances?: Float64Array): Tensor {
  const lower = regularFactor(covariance);
  if (lower) return lower;
  const { values, vectors, scales } = standardEigen(covariance, variances);
  const floor = values.length * Number.EPSILON * values[0];
  const roots = values.map((value) => (value > floor ? Math.sqrt(value) : 0));
  return rescale(vectors, scales, roots);
}

/** `W`, `[rank, size]`, with `W·covariance·Wᵀ = I`. Directions without variance are left out. */
export function whitener(covariance: Tensor): Tensor {
  const lower = regularFactor(covariance, Math.sqrt(NEGLIGIBLE));
  if (lower) return solveTriangular(lower, identity(covariance.shape[0]));
  const { values, vectors, inverses } = standardEigen(covariance);
  const rank = values.filter((value) => value > NEGLIGIBLE * values[0]).length;
  const roots = values.map((value) => 1 / Math.sqrt(value));
  return copyMatrix(transposed(columnsOf(rescale(vectors, inverses, roots), 0, rank)));
}

/** Least-squares weights `cross·covariance⁺`. Collinear regressors share their weight. */
export function regress(cross: Tensor, covariance: Tensor): Tensor {
  const white = whitener(covariance);
  return matmul(matmul(cross, transposed(white)), white);
}
