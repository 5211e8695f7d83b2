// The filter makes thousands of small matrices, and one allocation costs as much as a product, so
// they are cut from shared slabs. Never return one to a user: it keeps its whole slab alive.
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

/** A zero matrix, cut from the current slab unless it is large. */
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
