import { covariance } from "@sails/signal";
import { changeSsmBasis, kalmanSmooth, type SsmModel, type SsmPreparedData } from "@sails/ssm";
import {
  block,
  cholesky,
  copyMatrix,
  gram,
  matmul,
  symmetricEigen,
  type Tensor,
  transposed,
} from "@sails/tensor";

/** A variance below this share of the largest is rounding error. */
const UNSEEN = 1e-12;

/**
 * Changes the basis so that the smoothed states are uncorrelated, have unit variance, and are
 * ordered by the variance that they add to the channels. Each state's largest loading is positive.
 * With more states than observations some add none, and rounding would choose their axes. Those are
 * ordered by the variance that they add one step later, through `C·A`, then two steps, and so on.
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
  const axes = [];
  let rest = lower;
  for (
    let ahead = matmul(mixing, C), steps = 1;
    axes.length < states;
    ahead = matmul(ahead, A), steps++
  ) {
    const { values, vectors } = symmetricEigen(gram(transposed(matmul(ahead, rest))));
    const floor = UNSEEN * symmetricEigen(gram(transposed(matmul(ahead, lower)))).values.data[0];
    const seen = values.data.filter((value) => value > floor || steps === states).length;
    const turned = matmul(transposed(vectors), transposed(rest));
    const patterns = matmul(turned, transposed(ahead));
    for (let i = 0; i < seen; i++) {
      const largest = patterns.pick(i).data.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
      axes.push(turned.pick(i).data.map((value) => (largest < 0 ? -value : value)));
    }
    rest = copyMatrix(transposed(block(turned, seen, 0, values.data.length - seen, states)));
  }
  return changeSsmBasis(model, copyMatrix(transposed(axes)));
}
