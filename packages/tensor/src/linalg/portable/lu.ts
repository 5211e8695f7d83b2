import type { Tensor } from "../../tensor";
import { matmulInto } from "../product";
import { asView, block, copyMatrix } from "../view";
import { solveInPlace } from "./triangular";

/** The columns below which plain loops take over. */
const LEAF = 12;

function swapRows({ shape: [, columns], data }: Tensor, i: number, j: number): void {
  for (let u = i * columns, v = j * columns, end = u + columns; u < end; u++, v++) {
    const value = data[u];
    data[u] = data[v];
    data[v] = value;
  }
}

function eliminate(a: Tensor, b: Tensor, first: number, end: number): boolean {
  const {
    shape: [n],
    data,
  } = a;
  for (let k = first; k < end; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(data[i * n + k]) > Math.abs(data[pivot * n + k])) pivot = i;
    }
    if (data[pivot * n + k] === 0) return false;
    if (pivot !== k) {
      swapRows(a, k, pivot);
      swapRows(b, k, pivot);
    }
    for (let i = k + 1; i < n; i++) {
      const weight = (data[i * n + k] /= data[k * n + k]);
      for (let j = k + 1; j < end; j++) data[i * n + j] -= weight * data[k * n + j];
    }
  }
  return true;
}

/** Factors the columns from `first` to `end` (Toledo 1997), swapping the rows of `b` along. */
function factor(a: Tensor, b: Tensor, first: number, end: number): boolean {
  if (end - first <= LEAF) return eliminate(a, b, first, end);
  const middle = (first + end) >> 1;
  const [size, rest, below] = [middle - first, end - middle, a.shape[0] - middle];
  if (!factor(a, b, first, middle)) return false;
  const right = block(a, first, middle, size, rest);
  solveInPlace(block(a, first, first, size, size), right, false, true);
  matmulInto(
    block(a, middle, middle, below, rest),
    block(a, middle, first, below, size),
    right,
    -1,
    1,
  );
  return factor(a, b, middle, end);
}

/** `a⁻¹b` by LU with partial pivoting, overwriting `b`. */
export function luSolve(matrix: Tensor, b: Tensor): Tensor | undefined {
  const a = copyMatrix(matrix);
  if (!factor(a, b, 0, a.shape[0])) return undefined;
  solveInPlace(asView(a), asView(b), false, true);
  solveInPlace(asView(a), asView(b), true);
  return b;
}
