import { covariance } from "@sails/signal";
import { changeSsmBasis, kalmanSmooth, type SsmModel, type SsmPreparedData } from "@sails/ssm";
import { cholesky, gram, matmul, symmetricEigen, type Tensor, transposed } from "@sails/tensor";

/**
 * Changes the basis so that the smoothed states are uncorrelated, have unit variance, and are
 * ordered by the variance that they add to the channels. Each state's largest loading is positive.
 *
 * @param mixing - Maps the model's observations to standardized channels, `[channels, observed]`.
 */
export function inPrincipalAxes(
  model: SsmModel,
  data: SsmPreparedData<Tensor[]>,
  mixing: Tensor,
): SsmModel {
  const { A, C, Q } = model;
  const [states] = A.shape;
  const spread = covariance(
    kalmanSmooth(model, data.signal, { ...data, output: "states" }).smoothedMeans,
  );
  // Add a little of Q, or whitening would hugely amplify a state that has almost no variance.
  spread.data.forEach((value, at) => (spread.data[at] = value + 1e-6 * Q.data[at]));
  const lower = cholesky(spread);
  if (!lower) return model;
  const loadings = matmul(matmul(mixing, C), lower);
  const { vectors } = symmetricEigen(gram(transposed(loadings)));
  const patterns = matmul(transposed(vectors), transposed(loadings));
  for (let state = 0; state < states; state++) {
    const largest = patterns.pick(state).data.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    if (largest < 0)
      for (let at = state; at < vectors.data.length; at += states) vectors.data[at] *= -1;
  }
  return changeSsmBasis(model, matmul(lower, vectors));
}
