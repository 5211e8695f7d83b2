import { asTensor, checkOptions, checkShape, type TensorLike } from "@sails/tensor";
import { type MaximumStatisticOptions, type SurrogateSignificance, SurrogateTally } from "./tally";

/**
 * Bounds the chance of any false finding by comparing each `observed` value with the largest value
 * of each surrogate (Nichols and Holmes 2002): the adjusted p-value is `(1 + maxima ≥ x) / (1 + S)`.
 * `surrogates` is `[S, ...]`, from any null model; NaN entries are left out.
 */
export function maximumStatistic(
  observed: TensorLike,
  surrogates: TensorLike,
  options: MaximumStatisticOptions = {},
): SurrogateSignificance {
  checkOptions(options, "maximumStatistic", ["alpha", "skipDiagonal", "twoSided"]);
  const [values, draws] = [asTensor(observed, "observed"), asTensor(surrogates, "surrogates")];
  checkShape(draws, "surrogates", ["surrogates", ...values.shape]);
  const tally = new SurrogateTally(values, {
    ...options,
    surrogates: draws.shape[0],
    pointwise: false,
  });
  for (let draw = 0; draw < draws.shape[0]; draw++) tally.add(draws.pick(draw).data);
  return tally.byMaximum();
}
