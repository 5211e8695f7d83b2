import {
  asTensor,
  checkChoice,
  checkOptions,
  checkShape,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { isSquare, readAlpha } from "./corrections";
import { type SurrogateSignificance, Tally, type TallyOptions } from "./tally";

/** Options of {@link maximumStatistic}. */
export interface MaximumStatisticOptions {
  /** The error rate to hold. Default 0.05. */
  readonly alpha?: number;
  /**
   * Leaves the diagonal of the last two axes untested. Default: true where those axes are equal,
   * since a diagonal such as coherence's 1 would be every maximum.
   */
  readonly skipDiagonal?: boolean;
  /** Compares magnitudes, as a signed measure such as imaginary coherence needs. Default false, unless a recipe names that one. */
  readonly twoSided?: boolean;
}

export function readTally(
  options: MaximumStatisticOptions,
  observed: Tensor,
  surrogates: number,
): TallyOptions {
  const { skipDiagonal = isSquare(observed) && observed.shape.at(-1) !== 1 } = options;
  return {
    surrogates,
    alpha: readAlpha(options.alpha),
    skipDiagonal: checkChoice(skipDiagonal, "skipDiagonal", [true, false]),
    twoSided: checkChoice(options.twoSided ?? false, "twoSided", [true, false]),
  };
}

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
  const tally = new Tally(values, readTally(options, values, draws.shape[0]), false);
  for (let draw = 0; draw < draws.shape[0]; draw++) tally.add(draws.pick(draw).data);
  return tally.byMaximum();
}
