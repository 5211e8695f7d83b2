import { missingStretches, removeStretches } from "@sails/signal";
import { type Tensor, zeros } from "@sails/tensor";

/**
 * Transforms each piece of a recording between its missing samples. Those stay NaN, and so do
 * pieces of fewer than `minSamples`.
 */
export function mapPieces(
  trial: Tensor,
  minSamples: number,
  transform: (piece: Tensor) => Tensor,
): Tensor {
  const gaps = missingStretches(trial);
  if (gaps.length === 0) return transform(trial);
  const { trials, starts } = removeStretches(trial, gaps, { minSamples });
  const result = zeros(trial.shape);
  result.data.fill(NaN);
  trials.forEach((piece, i) => {
    const transformed = transform(piece);
    for (let c = 0; c < trial.shape[0]; c++)
      result.pick(c).data.set(transformed.pick(c).data, starts[i]);
  });
  return result;
}
