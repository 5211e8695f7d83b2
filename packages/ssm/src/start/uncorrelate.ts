import {
  gram,
  identity,
  matmul,
  symmetricEigen,
  symmetrize,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { covarianceFactor, whitener } from "../algebra/covariance";
import { addTo, sandwich, scaled } from "../algebra/matrices";

/** The noise of white states and standardized channels. */
export interface Noise {
  readonly Q: Tensor;
  readonly R: Tensor;
}

/** The fractions of the correction to try. A misspecified model may fit best with only part. */
const SHARES = [0, 0.5, 0.95];

/** Symmetrizes in place, and returns the nearest positive semidefinite matrix. */
export function nearestCovariance(matrix: Tensor): Tensor {
  symmetrize(matrix);
  return gram(covarianceFactor(matrix, new Float64Array(matrix.shape[0]).fill(1)));
}

/**
 * The symmetric least-squares solution `P` of `A·P·Cᵀ = cross`. Its normal equations
 * `U·P·V + V·P·U = right` decouple in the basis where `V` is the identity and `U` is diagonal.
 */
function predictionError(A: Tensor, C: Tensor, R: Tensor, cross: Tensor): Tensor {
  const [states] = A.shape;
  const white = whitener(R);
  const loadings = matmul(white, C);
  const toUnit = whitener(addTo(gram(transposed(A)), identity(states), 1e-3));
  const { values, vectors } = symmetricEigen(gram(matmul(toUnit, transposed(loadings))));
  const basis = matmul(transposed(vectors), toUnit);
  const half = matmul(matmul(transposed(A), cross), matmul(transposed(white), loadings));
  const solved = sandwich(basis, half);
  symmetrize(solved);
  const sum = (at: number): number =>
    values.data[at % states] + values.data[Math.floor(at / states)];
  solved.data.forEach((value, at) => (solved.data[at] = (2 * value) / (sum(at) + 1e-2)));
  return nearestCovariance(sandwich(transposed(basis), solved));
}

/**
 * Identified states are one-step predictions, so their noise is correlated with the channels' by
 * `cross`, which the model cannot express. True states differ from them by an error of covariance
 * `P`, with `A·P·Cᵀ = cross`, and have the uncorrelated noises `Q + P − A·P·Aᵀ` and `R − C·P·Cᵀ`.
 * Without this, EM first distorts the poles to absorb the correlation, and recovers slowly.
 *
 * @returns Candidates, from the given noise to nearly all of that correction.
 */
export function uncorrelatedNoises(A: Tensor, C: Tensor, { Q, R }: Noise, cross: Tensor): Noise[] {
  const P = predictionError(A, C, R, cross);
  const state = nearestCovariance(addTo(addTo(scaled(sandwich(A, P), -1), P), Q));
  const channel = nearestCovariance(addTo(scaled(sandwich(C, P), -1), R));
  return SHARES.map((share) => ({
    Q: addTo(scaled(Q, 1 - share), state, share),
    R: addTo(scaled(R, 1 - share), channel, share),
  }));
}
