// Large eigenproblems on the WebAssembly kernels, about ten times as fast as ml-matrix.
import { currentEngine } from "../../backends/select";
import type { ComplexTensor } from "../../complex";
import { SailsError } from "../../errors";
import { type Tensor, zeros } from "../../tensor";
import { matmul } from "../product";
import { block, copyMatrix, denseView, type MatrixView } from "../view";
import { schurValues, schurVectors } from "./schur-vectors";

interface Workspace {
  /** The matrix, as the kernel left it. */
  readonly a: MatrixView;
  /** The transformation. */
  readonly z: MatrixView;
  readonly values: Float64Array;
}

function runKernel<Result>(
  kernel: "symmetricEigen" | "schur",
  matrix: Tensor,
  vectors: boolean,
  read: (workspace: Workspace) => Result,
): Result {
  const engine = currentEngine();
  const [n] = matrix.shape;
  // An odd number of cache lines, so that a column spreads over all cache sets.
  const stride = 8 * (Math.ceil(n / 8) | 1);
  return engine.scoped(() => {
    const [a, z, values, spare] = [n * stride, vectors ? n * stride : 0, n, 2 * n].map((size) =>
      engine.allocate(size),
    );
    const { heap, kernels } = engine;
    const square = (at: number): MatrixView => block(denseView(heap, at, n, stride), 0, 0, n, n);
    copyMatrix(matrix, square(a));
    const input = [8 * a, vectors ? 8 * z : 0, stride, n] as const;
    const converged =
      kernel === "schur"
        ? kernels.schur(...input, 8 * spare)
        : kernels.symmetricEigen(...input, 8 * values, 8 * spare);
    if (!converged) {
      throw new SailsError("NOT_CONVERGED", "The eigendecomposition did not converge.");
    }
    return read({ a: square(a), z: square(z), values: heap.subarray(values, values + n) });
  });
}

export function largeSymmetricEigen(matrix: Tensor): { values: Float64Array; rows: Tensor } {
  const [n] = matrix.shape;
  return runKernel("symmetricEigen", matrix, true, ({ z, values }) => {
    const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
    const rows = zeros([n, n]);
    order.forEach((from, to) => copyMatrix(block(z, from, 0, 1, n), block(rows, to, 0, 1, n)));
    return { values: Float64Array.from(order, (i) => values[i]), rows };
  });
}

export function largeEigen(
  matrix: Tensor,
  vectors: boolean,
): { values: ComplexTensor; rows: Tensor | undefined } {
  const [t, basis] = runKernel(
    "schur",
    matrix,
    vectors,
    ({ a, z }) => [copyMatrix(a), vectors ? copyMatrix(z) : undefined] as const,
  );
  const values = schurValues(t);
  return { values, rows: basis && matmul(schurVectors(t, values), basis) };
}
