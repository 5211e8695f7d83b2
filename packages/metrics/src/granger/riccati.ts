// The Riccati equation of a scalar series x that is observed through
// `Σ_k b_k·x(t − k) = unit noise`. It is solved in square-root information form (Bierman 1977),
// because the covariance form squares the condition number and loses every digit on filtered
// signals. In every matrix here a row is one value of x, latest first, and a column is one
// equation.
import { block, copyMatrix, gramFactor, type Tensor, zeros } from "@sails/tensor";

/** 2⁶⁴ steps of the plain recursion: more than any pole that float64 can tell from 1 needs. */
const MAX_DOUBLINGS = 64;
/** The recursion has converged once the relative coupling of a stretch's two ends is below this. */
const FORGOTTEN = 1e-13;

function largestMagnitude({ data }: Tensor): number {
  let largest = 0;
  for (const value of data) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** The information factor that `size` time steps give on their values and the `size` before them. */
function firstStretch(equations: Tensor, size: number): Tensor {
  const count = equations.shape[1];
  const all = zeros([2 * size, size * count]);
  for (let t = 0; t < size; t++) copyMatrix(equations, block(all, t, t * count, size + 1, count));
  return gramFactor(all);
}

/** Joins a stretch to a copy of itself, and eliminates the values that they share. */
function doubled(stretch: Tensor, size: number): Tensor {
  const [last, first] = [0, size].map((top) => block(stretch, top, 0, size, 2 * size));
  const joined = zeros([3 * size, 4 * size]);
  copyMatrix(first, block(joined, 0, 0, size, 2 * size));
  copyMatrix(last, block(joined, size, 0, size, 2 * size));
  copyMatrix(last, block(joined, 0, 2 * size, size, 2 * size));
  copyMatrix(first, block(joined, 2 * size, 2 * size, size, 2 * size));
  return copyMatrix(block(gramFactor(joined), size, size, 2 * size, 2 * size));
}

/**
 * The lower triangular `L` with `L Lᵀ = P⁻¹`, where `P` is the steady error covariance of the last
 * `size` values, for `equations` `b` of `[size + 1, count]`. Each pass doubles the time steps that
 * it stands for (cyclic reduction). Undefined if it does not settle.
 */
export function steadyInformation(equations: Tensor): Tensor | undefined {
  const size = equations.shape[0] - 1;
  let stretch = firstStretch(equations, size);
  for (let pass = 0; pass < MAX_DOUBLINGS; pass++) {
    const [root, coupling] = [0, size].map((top) => copyMatrix(block(stretch, top, 0, size, size)));
    if (largestMagnitude(coupling) <= FORGOTTEN * largestMagnitude(root)) return root;
    stretch = doubled(stretch, size);
  }
  return undefined;
}

/**
 * `Fᵀ`, where `F` advances the steady filter's whitened error `Lᵀ(x − x̂)` by one step. It is a
 * block of that step's orthogonal transformation, recovered by appending rows of the identity.
 */
export function closedLoopTransposed(equations: Tensor, root: Tensor): Tensor {
  const [size, count] = [root.shape[0], equations.shape[1]];
  // The oldest value comes first, since the step eliminates it.
  const step = zeros([2 * size + 1, size + count]);
  copyMatrix(block(root, size - 1, 0, 1, size), block(step, 0, 0, 1, size));
  copyMatrix(block(root, 0, 0, size - 1, size), block(step, 2, 0, size - 1, size));
  copyMatrix(block(equations, size, 0, 1, count), block(step, 0, size, 1, count));
  copyMatrix(block(equations, 0, 0, size, count), block(step, 1, size, size, count));
  for (let k = 0; k < size; k++) step.data[(size + 1 + k) * (size + count) + k] = 1;
  return copyMatrix(block(gramFactor(step), size + 1, 1, size, size));
}
