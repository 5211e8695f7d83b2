import {
  checkArray,
  gram,
  inverse,
  matmul,
  SailsError,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { covarianceFactor } from "../algebra/covariance";
import { type SsmModel, ssmModel, type SsmParameters } from "./model";

/**
 * The same model in other coordinates: the old state is `basis` times the new one. It gives any signal
 * the same likelihood.
 *
 * @param basis - `[states, states]`, invertible.
 */
export function changeSsmBasis(parameters: SsmParameters, basis: TensorLike): SsmModel {
  const model = ssmModel(parameters);
  const { A, B, C, Q, B0, P0 } = model;
  const from = checkArray(basis, "basis", A.shape);
  const to = inverse(from);
  if (!to) throw new SailsError("RANK_DEFICIENT", "basis is singular, so it would lose a state.");
  const turned = (noise: Tensor): Tensor => gram(matmul(to, covarianceFactor(noise)));
  return ssmModel({
    ...model,
    A: matmul(matmul(to, A), from),
    B: B && matmul(to, B),
    C: matmul(C, from),
    Q: turned(Q),
    B0: matmul(to, B0),
    P0: turned(P0),
  });
}
