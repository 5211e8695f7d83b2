import {
  block,
  copyMatrix,
  matmul,
  matmulInto,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { addScaled, dot } from "../vectors";
import { companionOf, stepUp } from "./powers";

/** A row whose remainder is below this fraction of the longest row counts as dependent. */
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
      addScaled(rest, i * width, unit, 0, width, -share);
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

/** Composes a deflation with a second deflation of its core. */
function followedBy(first: Deflation, second: Deflation): Deflation {
  const [a, b] = [first.factors, second.factors];
  const factors =
    a && b ? { left: matmul(a.left, b.left), right: matmul(b.right, a.right) } : (a ?? b);
  return { core: second.core, depth: first.depth + second.depth, factors };
}

/**
 * Where `A_k = U·B_k` for every lag, as in a fit of components, the state lies in the span of `U`
 * after `maxLag` steps. There it follows the smaller model `B_k·U`, which takes all steps at once.
 */
function withinSpan(top: Tensor, basis: Tensor, weights: Tensor): Deflation {
  const [channels, size] = top.shape;
  const [rank, order] = [basis.shape[1], size / channels];
  const inner = rank * order;
  const [smaller, left, right] = [zeros([rank, inner]), zeros([size, inner]), zeros([inner, size])];
  right.data.set(weights.data, (inner - rank) * size);
  for (let k = order - 1; k >= 0; k--) {
    const lag = block(weights, 0, k * channels, rank, channels);
    matmulInto(block(smaller, 0, k * rank, rank, rank), lag, basis);
    copyMatrix(basis, block(left, k * channels, k * rank, channels, rank));
    if (k < order - 1) stepUp(right, top, k * rank, rank);
  }
  return followedBy(
    { core: smaller, depth: order, factors: { left, right } },
    withoutZeroPoles(smaller),
  );
}

/**
 * Deflates the poles at zero from the companion matrix whose first block row is `top`. An
 * eigenvalue routine would scatter a Jordan chain of `d` of them on a circle of radius `ε^(1/d)`,
 * with singular eigenvectors. Each step takes a rank factorization `F = L·R` and continues with the
 * smaller `R·L`, which has the same nonzero poles.
 */
export function withoutZeroPoles(top: Tensor): Deflation {
  const [channels, size] = top.shape;
  const lastLag = copyMatrix(block(top, 0, size - channels, channels, channels));
  let found: Deflation = { core: companionOf(top), depth: 0 };
  if (rankFactors(lastLag).right.shape[0] === channels) return found;
  const span = rankFactors(top);
  const rank = span.right.shape[0];
  if (rank > 0 && rank < channels) return withinSpan(top, span.left, span.right);
  while (found.core.shape[0] > 0) {
    const factors = rankFactors(found.core);
    if (factors.right.shape[0] === found.core.shape[0]) break;
    found = followedBy(found, { core: matmul(factors.right, factors.left), depth: 1, factors });
  }
  return found;
}
