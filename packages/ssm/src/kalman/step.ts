import {
  block,
  choleskyLogDet,
  copyMatrix,
  gramFactor,
  identity,
  matmulInto,
  SailsError,
  solveTriangular,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { cutCopy, cutProduct } from "../algebra/slab";
import type { Observer } from "./observer";

/**
 * What one sample does to the covariances, which does not depend on the sample's values.
 *
 * The filtered state is written `mean + filtered·ξ(t)`, with `ξ` standard normal. Triangularizing
 * the square-root arrays also gives `ξ(t−1) = backGain·e(t) + back·ξ(t) + backNoise·ν`, where `e`
 * is the whitened innovation. The smoother runs on that recursion, so it never inverts a state
 * covariance or subtracts one from another, and singular ones need no special case.
 */
export interface Step {
  readonly observer: Observer;
  /** Factors of the last filtered covariance, and of this sample's predicted and filtered ones. */
  readonly previous: Tensor;
  readonly predicted: Tensor;
  readonly filtered: Tensor;
  /** The filtered mean is `x(t) = transition·x(t − 1) + gain·z(t)`. */
  readonly transition: Tensor;
  readonly gain: Tensor;
  /** Maps the innovation of `z` to the whitened innovation `e`. */
  readonly whitener: Tensor;
  /** These three are empty in a step that serves only the filter. */
  readonly back: Tensor;
  readonly backGain: Tensor;
  readonly backNoise: Tensor;
  /** The log density of this sample at a zero innovation. */
  readonly logScale: number;
}

export function rowNorms({ shape: [rows, columns], data }: Tensor): Float64Array {
  const norms = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let at = i * columns; at < (i + 1) * columns; at++) sum += data[at] * data[at];
    norms[i] = Math.sqrt(sum);
  }
  return norms;
}

/** The largest difference between two factors, each row in units of that row of `scale`. */
export function factorChange(a: Tensor, b: Tensor, scale: Tensor): number {
  const [rows, columns] = a.shape;
  const norms = rowNorms(scale);
  let change = 0;
  for (let i = 0; i < rows; i++) {
    for (let at = i * columns; at < (i + 1) * columns; at++) {
      const difference = Math.abs(a.data[at] - b.data[at]);
      if (difference > change * norms[i]) change = difference / norms[i];
    }
  }
  return change;
}

/**
 * Whether a recursion has converged: its relative `change` is within `slack` or rounding error, or
 * is tiny and no smaller than the change `before`.
 */
export const hasSettled = (change: number, before: number, slack = 0): boolean =>
  change <= Math.max(slack, 16 * Number.EPSILON) ||
  (change <= 1024 * Number.EPSILON && change >= before);

const workArrays: Tensor[] = [];

/** A zeroed square matrix, valid until the next call with this `slot`. Small ones are reused. */
function workArray(slot: number, width: number): Tensor {
  if (width > 128) return zeros([width, width]);
  if (workArrays.at(slot)?.shape[0] !== width) workArrays[slot] = zeros([width, width]);
  workArrays[slot].data.fill(0);
  return workArrays[slot];
}

/** Triangularizes `[[noise, mixing·factor], [0, I]]` or `[[mixing·factor, noise], [I, 0]]`. */
function triangularize(mixing: Tensor, factor: Tensor, noise: Tensor, noiseFirst: boolean): Tensor {
  const [size, states] = mixing.shape;
  const width = size + states;
  const array = workArray(Number(noiseFirst), width);
  const at = noiseFirst ? size : 0;
  matmulInto(block(array, 0, at, size, states), mixing, factor);
  copyMatrix(noise, block(array, 0, noiseFirst ? 0 : states, size, size));
  for (let i = 0; i < states; i++) array.data[(size + i) * width + at + i] = 1;
  return gramFactor(array, array);
}

function checkInnovation(lower: Tensor): void {
  const size = lower.shape[0];
  if (rowNorms(lower).every((norm, i) => lower.data[i * size + i] > 1e-13 * norm)) return;
  throw new SailsError(
    "INVALID_MODEL",
    "The model predicts some combination of the channels with no uncertainty at all, so the " +
      "data have no likelihood under it. Give R a positive variance in every direction.",
  );
}

const NONE = zeros([0, 0]);

/** The time update from the filtered factor `previous`, then the measurement update. */
export function takeStep(
  A: Tensor,
  noise: Tensor,
  previous: Tensor,
  observer: Observer,
  smooths = true,
): Step {
  const [n, k] = [A.shape[0], observer.size];
  const time = triangularize(A, previous, noise, false);
  const predicted = cutCopy(block(time, 0, 0, n, n));
  if (!rowNorms(predicted).every(Number.isFinite)) {
    throw new SailsError(
      "UNSTABLE",
      "The variance of the states overflows: A has a pole outside the unit circle that the " +
        "observations do not hold in check. Use a stable model, or split the signal at long gaps.",
    );
  }
  const update = triangularize(observer.loadings, predicted, observer.noise, true);
  const innovation = cutCopy(block(update, 0, 0, k, k));
  if (observer.exact) checkInnovation(innovation);
  const whitener = solveTriangular(innovation, identity(k));
  const [explained, left] = [block(update, k, 0, n, k), block(update, k, k, n, n)];
  const gain = cutProduct(cutProduct(predicted, explained), whitener);
  const transition = cutCopy(A);
  matmulInto(transition, gain, observer.forecast, -1, 1);
  const carried = block(time, n, 0, n, n);
  return {
    observer,
    previous,
    predicted,
    filtered: cutProduct(predicted, left),
    transition,
    gain,
    whitener,
    back: smooths ? cutProduct(carried, left) : NONE,
    backGain: smooths ? cutProduct(carried, explained) : NONE,
    backNoise: smooths ? cutCopy(block(time, n, n, n, n)) : NONE,
    logScale: observer.logScale - 0.5 * choleskyLogDet(innovation),
  };
}
