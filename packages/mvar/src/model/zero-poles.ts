import { block, copyMatrix, matmul, type Tensor, transposed, zeros } from "@sails/tensor";
import { dot } from "../vectors";

/** What is left of a row, as a share of the longest row, when it counts as nothing. */
const NEGLIGIBLE = 1e-13;

/**
 * `matrix = left·right` with as few inner columns as its rank, by Gram-Schmidt on the rows, longest
 * first. Rows that are exactly dependent leave exact zeros, which a singular value would blur.
 */
function rankFactors(matrix: Tensor): { left: Tensor; right: Tensor } {
  const [count, width] = matrix.shape;
  const rest = copyMatrix(matrix).data;
  const [leftColumns, right] = [zeros([count, count]), zeros([count, width])];
  const lengths = new Float64Array(count).map((_, i) =>
    dot(rest, i * width, rest, i * width, width),
  );
  const floor = NEGLIGIBLE ** 2 * Math.max(...lengths);
  let rank = 0;
  for (; rank < count; rank++) {
    const pivot = lengths.indexOf(Math.max(...lengths));
    if (lengths[pivot] <= floor) break;
    const length = Math.sqrt(lengths[pivot]);
    const unit = right.pick(rank).data;
    for (let j = 0; j < width; j++) unit[j] = rest[pivot * width + j] / length;
    leftColumns.data[rank * count + pivot] = length;
    lengths[pivot] = 0;
    for (let i = 0; i < count; i++) {
      const share = lengths[i] > 0 ? dot(rest, i * width, unit, 0, width) : 0;
      if (share === 0) continue;
      leftColumns.data[rank * count + i] = share;
      for (let j = 0; j < width; j++) rest[i * width + j] -= share * unit[j];
      lengths[i] = dot(rest, i * width, rest, i * width, width);
    }
  }
  return {
    left: copyMatrix(transposed(block(leftColumns, 0, 0, rank, count))),
    right: copyMatrix(block(right, 0, 0, rank, width)),
  };
}

/** `F^k = left·core^(k − depth)·right` for `k ≥ depth`, where `core` has no eigenvalue at zero. */
export interface Deflation {
  readonly core: Tensor;
  /** The longest chain of poles at zero; 0 if there is none. */
  readonly depth: number;
  /** Both absent where `depth` is 0. */
  readonly factors?: { readonly left: Tensor; readonly right: Tensor };
}

/**
 * Splits the poles at zero off a companion matrix. An eigenvalue routine would scatter a chain of
 * `d` of them on a circle of radius `ε^(1/d)`, with eigenvectors that have no inverse. Each step
 * factors `F = L·R` at its rank and goes on with the smaller `R·L`, which has the other poles.
 */
export function withoutZeroPoles(companion: Tensor, channels: number): Deflation {
  const size = companion.shape[0];
  const lastLag = copyMatrix(block(companion, 0, size - channels, channels, channels));
  let found: Deflation = { core: companion, depth: 0 };
  if (rankFactors(lastLag).right.shape[0] === channels) return found;
  while (found.core.shape[0] > 0) {
    const { left, right } = rankFactors(found.core);
    if (right.shape[0] === found.core.shape[0]) break;
    const { factors } = found;
    found = {
      core: matmul(right, left),
      depth: found.depth + 1,
      factors: factors
        ? { left: matmul(factors.left, left), right: matmul(right, factors.right) }
        : { left, right },
    };
  }
  return found;
}
