import { currentEngine } from "../backends/select";
import { checkFinite, firstNonFinite } from "../checks";
import { SailsError } from "../errors";
import { identity, type Tensor, wrap, zeros } from "../tensor";
import { factorizationsFor } from "./factorizations";
import { gram } from "./product";
import {
  asView,
  copyMatrix,
  copyView,
  denseView,
  describe,
  type MatrixLike,
  squareSize,
  transposed,
} from "./view";

/**
 * Checks a linear system. Returns the dense matrix (perhaps the caller's own), a copy of the
 * right-hand sides, and the cost in multiplications.
 */
function system(matrix: MatrixLike, sides: MatrixLike): [Tensor, Tensor, number] {
  const [a, b] = [asView(matrix), asView(sides)];
  const n = squareSize(a);
  if (b.rows !== n) {
    throw new SailsError(
      "INVALID_SHAPE",
      `Cannot solve a ${describe(a)} system for ${describe(b)}.`,
    );
  }
  const whole = a.columnStride === 1 && a.rowStride === n && a.data.length === n * n;
  return [whole ? wrap(a.data, [n, n]) : copyMatrix(a), copyMatrix(b), n * n * b.columns];
}

/**
 * The lower triangular `L` with `L·Lᵀ = a`, from the lower triangle of `a`. Gives `undefined` if `a`
 * is not finite and positive definite, so that the caller can name the statistical cause.
 */
export function cholesky(a: MatrixLike): Tensor | undefined {
  const n = squareSize(asView(a));
  const lower = copyMatrix(a);
  if (!factorizationsFor((n * n * n) / 6).cholesky(lower)) return undefined;
  const { data } = lower;
  for (let i = 0; i < n; i++) {
    // Every entry of a row enters its diagonal one, so that shows any NaN or infinity.
    if (!Number.isFinite(data[i * n + i])) return undefined;
    data.fill(0, i * n + i + 1, (i + 1) * n);
  }
  return lower;
}

/** `L⁻¹b` for a lower triangular `L`, or with `transpose`, `L⁻ᵀb`. `b` is `[n, columns]`. */
export function solveTriangular(
  lower: MatrixLike,
  b: MatrixLike,
  options: { readonly transpose?: boolean } = {},
): Tensor {
  const [factor, x, size] = system(lower, b);
  factorizationsFor(size / 2).solveTriangular(factor, x, options.transpose ?? false);
  return x;
}

/** `(L·Lᵀ)⁻¹b`, from the Cholesky factor `L`. */
export function choleskySolve(lower: MatrixLike, b: MatrixLike): Tensor {
  const [factor, x, size] = system(lower, b);
  const routines = factorizationsFor(size / 2);
  routines.solveTriangular(factor, x, false);
  routines.solveTriangular(factor, x, true);
  return x;
}

/** `(L·Lᵀ)⁻¹`, exactly symmetric, from the Cholesky factor `L`. */
export function choleskyInverse(lower: MatrixLike): Tensor {
  return gram(transposed(solveTriangular(lower, identity(asView(lower).rows))));
}

/** `ln det(L·Lᵀ)`, from the Cholesky factor `L`. */
export function choleskyLogDet(lower: MatrixLike): number {
  const l = asView(lower);
  let sum = 0;
  for (let i = squareSize(l) - 1; i >= 0; i--)
    sum += Math.log(l.data[l.offset + i * (l.rowStride + l.columnStride)]);
  return 2 * sum;
}

/**
 * `a⁻¹b` by LU with partial pivoting. Gives `undefined` if a pivot is zero or the solution is not
 * finite; a nearly singular `a` is not detected.
 */
export function solve(a: MatrixLike, b: MatrixLike): Tensor | undefined {
  const [matrix, sides, size] = system(a, b);
  if (firstNonFinite(matrix.data) >= 0) return undefined;
  const routines = factorizationsFor(size + matrix.shape[0] ** 3 / 3);
  const x = size === 0 ? sides : routines.solve(matrix, sides);
  return x && firstNonFinite(x.data) < 0 ? x : undefined;
}

/** `a⁻¹`, or `undefined` as for {@link solve}. */
export function inverse(a: MatrixLike): Tensor | undefined {
  return solve(a, identity(asView(a).rows));
}

/** Up to this many values, one unblocked kernel beats LAPACK and its calls. */
const SMALL_FACTOR = 100 * 100;

/** The lower triangle, with each column's sign such that its diagonal entry is not negative. */
function lowerPart(work: Float64Array, columns: number, lower: Tensor): Tensor {
  const {
    shape: [rows],
    data,
  } = lower;
  data.fill(0);
  for (let j = 0; j < Math.min(rows, columns); j++) {
    const sign = work[j * columns + j] < 0 ? -1 : 1;
    for (let i = j; i < rows; i++) data[i * rows + j] = sign * work[i * columns + j];
  }
  return lower;
}

/**
 * The lower triangular `L`, `[rows, rows]`, with `L·Lᵀ = a·aᵀ` and no negative diagonal entry.
 * Householder reflections never form `a·aᵀ`, so the condition number is not squared. To stream a
 * long matrix, factor `[L | more columns]` again.
 *
 * @param into - Takes the result, for loops that must not allocate. It may be `a` itself.
 */
export function gramFactor(a: MatrixLike, into?: Tensor): Tensor {
  const { rows, columns } = asView(a);
  if (into && (into.shape.length !== 2 || into.shape.some((size) => size !== rows)))
    throw new SailsError(
      "INVALID_SHAPE",
      `The factor is [${rows}, ${rows}], and cannot go into [${into.shape.join(", ")}].`,
    );
  const lower = into ?? zeros([rows, rows]);
  if (rows * columns > SMALL_FACTOR) {
    const work = copyMatrix(a);
    checkFinite(work, "The matrix");
    factorizationsFor(rows * rows * columns).triangularize(work);
    return lowerPart(work.data, columns, lower);
  }
  const engine = currentEngine();
  return engine.scoped(() => {
    const [at, scratch] = [engine.allocate(rows * columns + 1), engine.allocate(columns + 2)];
    const work = engine.heap.subarray(at, at + rows * columns);
    copyView(asView(a), denseView(work, 0, rows, columns));
    checkFinite(wrap(work, [rows, columns]), "The matrix");
    engine.heap[at + work.length] = 0;
    engine.kernels.reflectRows(8 * at, rows, columns, 8 * scratch);
    return lowerPart(work, columns, lower);
  });
}
