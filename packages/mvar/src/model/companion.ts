import { type ComplexTensor, complexTensor, eigenvalues, type Tensor } from "@sails/tensor";
import { mvarModel, type MvarModelLike, range } from "./model";
import { companionOf } from "./powers";
import { denseWeights } from "./weights";
import { withoutZeroPoles } from "./zero-poles";

/**
 * The model as a first-order one, `s(t) = F·s(t − 1) + [e(t); 0]`, where `s(t)` stacks
 * `x(t), …, x(t − maxLag + 1)` (Lütkepohl 2005, section 2.1.1).
 *
 * @returns `F`, `[channels·maxLag, channels·maxLag]`. Lags that the model skips are zeros.
 */
export function companionMatrix(model: MvarModelLike): Tensor {
  const checked = mvarModel(model);
  return companionOf(denseWeights(checked, new Float64Array(checked.channels).fill(1)));
}

/** The eigenvalues of the companion matrix whose first block row is `top`, by falling magnitude. */
export function polesOf(top: Tensor): ComplexTensor {
  const size = top.shape[1];
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  const { core } = withoutZeroPoles(top);
  if (core.shape[0] > 0) {
    const values = eigenvalues(core);
    const magnitudes = values.abs().data;
    range(magnitudes.length)
      .sort((a, b) => magnitudes[b] - magnitudes[a] || values.im[b] - values.im[a])
      .forEach((from, to) => {
        re[to] = values.re[from];
        im[to] = values.im[from];
      });
  }
  return complexTensor({ re, im });
}

/**
 * The eigenvalues of the companion matrix, `[channels·maxLag]`, by falling magnitude. They are the
 * roots of `det(I − Σ_k A_k·z^−lag_k)`, with exact zeros where the last lag is singular.
 */
export function poles(model: MvarModelLike): ComplexTensor {
  return polesOf(denseWeights(mvarModel(model)));
}
