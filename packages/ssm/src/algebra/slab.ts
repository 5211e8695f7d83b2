// The filter makes thousands of small matrices, and allocating one costs as much as multiplying two.
// So they are cut from larger arrays. One keeps its whole slab alive, and must not reach a caller.
import {
  copyMatrix,
  type MatrixView,
  matmulInto,
  reshape,
  type Tensor,
  zeros,
} from "@sails/tensor";

type Matrix = Tensor | MatrixView;

const SLAB = 2 ** 14;
let [slab, used] = [new Float64Array(0), 0];

/** A matrix of zeros. */
export function cut(rows: number, columns: number): Tensor {
  const size = rows * columns;
  if (4 * size > SLAB) return zeros([rows, columns]);
  if (used + size > slab.length) [slab, used] = [new Float64Array(SLAB), 0];
  return reshape(slab.subarray(used, (used += size)), [rows, columns]);
}

const sizeOf = (matrix: Matrix): [number, number] =>
  "shape" in matrix ? [matrix.shape[0], matrix.shape[1]] : [matrix.rows, matrix.columns];

export function cutCopy(matrix: Matrix): Tensor {
  return copyMatrix(matrix, cut(...sizeOf(matrix)));
}

export function cutProduct(a: Matrix, b: Matrix): Tensor {
  const product = cut(sizeOf(a)[0], sizeOf(b)[1]);
  matmulInto(product, a, b);
  return product;
}
