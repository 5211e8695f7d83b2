// The steady-state covariances of the filter and the smoother, found by doubling algorithms.
import {
  copyMatrix,
  gram,
  identity,
  inverse,
  matmul,
  solveTriangular,
  symmetrize,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regularFactor } from "../algebra/covariance";
import { addTo, diagonalOf, sandwich } from "../algebra/matrices";
import { createObserver, type Observer } from "../kalman/observer";
import { factorChange, type Step, takeStep } from "../kalman/step";
import type { SsmModel } from "../model/model";

/** The filter and smoother of a model, far from both ends of a trial without gaps. */
export interface SteadyState {
  readonly step: Step;
  /** The covariance of `ξ` (see `Step`) given all samples. */
  readonly spread: Tensor;
  /** The samples after which the start of a trial is forgotten, to rounding error. */
  readonly memory: number;
}

/** No convergence within 2³² samples means that a pole on the unit circle has no noise. */
const MOST_DOUBLINGS = 32;
/** Filter steps refine the solution until the filtered factor's relative change is below this. */
const FIXED_POINT = 1e-10;
const MOST_STEPS = 8;

const largest = ({ data }: Tensor): number =>
  data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/**
 * The predicted covariance that solves the Riccati equation `P = A·(P⁻¹ + G)⁻¹·Aᵀ + Q`, where `G` is the
 * information in one sample. Each round covers twice the samples of the last (Anderson 1978).
 */
function solveRiccati({ A, Q }: SsmModel, { noise, loadings }: Observer): Tensor | undefined {
  const [states] = A.shape;
  const information = gram(transposed(solveTriangular(noise, loadings)));
  const covariance = copyMatrix(Q);
  for (let round = 0, transition = A; round < MOST_DOUBLINGS; round++) {
    const damping = inverse(addTo(matmul(covariance, information), identity(states)));
    if (!damping) return undefined;
    const added = sandwich(transition, matmul(damping, covariance));
    addTo(information, sandwich(transposed(transition), matmul(information, damping)));
    addTo(covariance, added);
    symmetrize(information);
    symmetrize(covariance);
    const variances = diagonalOf(covariance);
    if (diagonalOf(added).every((gain, i) => gain <= Number.EPSILON * variances[i]))
      return covariance;
    transition = matmul(matmul(transition, damping), transition);
  }
  return undefined;
}

/** The steady state, or undefined if there is none or it is too near singular to be accurate. */
export function steadyState(model: SsmModel): SteadyState | undefined {
  const { A, Q } = model;
  const observer = createObserver(model, "");
  const covariance = observer.exact ? undefined : solveRiccati(model, observer);
  const predicted = covariance && regularFactor(covariance);
  if (!predicted) return undefined;
  const noise = covarianceFactor(Q);
  let step = takeStep(A, predicted, zeros(A.shape), observer);
  for (
    let taken = 0;
    !(factorChange(step.filtered, step.previous, predicted) <= FIXED_POINT);
    taken++
  ) {
    if (taken === MOST_STEPS) return undefined;
    step = takeStep(A, noise, step.filtered, observer);
  }

  // Solve spread = back·spread·backᵀ + backNoise·backNoiseᵀ by doubling (Smith 1968).
  const spread = gram(step.backNoise);
  for (let round = 0, power = step.back; round < MOST_DOUBLINGS; round++) {
    if (largest(power) < Number.EPSILON) return { step, spread, memory: 2 ** round };
    addTo(spread, sandwich(power, spread));
    power = matmul(power, power);
  }
  return undefined;
}
