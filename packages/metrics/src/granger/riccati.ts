import {
  copyMatrix,
  identity,
  matmul,
  matmulInto,
  solve,
  symmetrize,
  type Tensor,
  transposed,
} from "@sails/tensor";

/** 2⁶⁴ steps of the plain recursion: more than any pole that float64 can tell from 1 needs. */
const MAX_DOUBLINGS = 64;

function largestMagnitude({ data }: Tensor): number {
  let largest = 0;
  for (const value of data) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/**
 * The stabilizing solution of `P = A P (I + G P)⁻¹ Aᵀ + Q`, by structure-preserving doubling (Chu,
 * Fan, Lin and Wang 2004): each pass doubles the steps of the Kalman recursion that it stands for.
 * Undefined if it does not settle.
 */
export function solveRiccati(
  transition: Tensor,
  information: Tensor,
  noise: Tensor,
): Tensor | undefined {
  let a = transition;
  const g = copyMatrix(information);
  const p = copyMatrix(noise);
  for (let pass = 0; pass < MAX_DOUBLINGS; pass++) {
    const system = identity(a.shape[0]);
    matmulInto(system, p, g, 1, 1);
    const [closed, filtered] = [solve(system, a), solve(system, p)];
    if (!closed || !filtered) return undefined;
    matmulInto(p, matmul(a, filtered), transposed(a), 1, 1);
    matmulInto(g, transposed(a), matmul(g, closed), 1, 1);
    symmetrize(p);
    symmetrize(g);
    a = matmul(a, closed);
    // What is still to be added to P is quadratic in A.
    if (largestMagnitude(a) < 1e-9) return p;
  }
  return undefined;
}
