import {
  checkNumber,
  checkOptions,
  fSurvival,
  normalQuantile,
  reshape,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import { criticalT } from "../student";
import { estimate, weighted } from "./estimate";
import { type HypothesisOptions, readHypothesis } from "./hypothesis";

/** Options of {@link linearModel}. */
export interface LinearModelOptions extends HypothesisOptions {
  /** The confidence level of the intervals. Default 0.95. */
  readonly confidence?: number;
}

/** Each array but `betas` has the shape of one subject's values. */
export interface LinearModel {
  /** With a design: the least-squares coefficients, `[regressors, ...]`. */
  readonly betas?: Tensor;
  /** The mean, the difference of the groups' means, or the contrast. For several rows, the root mean square of what they explain. */
  readonly effect: Tensor;
  /** The standard errors of the effect. */
  readonly standardErrors: Tensor;
  /** Student's t, or Welch's for `groups`. For a contrast of several rows, the root of F. */
  readonly t: Tensor;
  /** The degrees of freedom of the error. */
  readonly df: Tensor;
  /** Two-sided, for normal errors, and not corrected for the number of values. */
  readonly pValues: Tensor;
  /** The lower end of the effect's interval. All intervals are NaN for a contrast of several rows. */
  readonly lower: Tensor;
  /** Its upper end. */
  readonly upper: Tensor;
  /** Hedges' g: the effect over the error's standard deviation, less its bias in small samples. */
  readonly effectSizes: Tensor;
  /** The lower end of its interval, from the variance `(se / s)² + g² / 2df`. */
  readonly effectSizeLower: Tensor;
  /** Its upper end. */
  readonly effectSizeUpper: Tensor;
}

/**
 * Estimates an effect at every value of `[subjects, ...]`, with its interval and its standardized size
 * (Hedges and Olkin 1985): a mean, the difference of two `groups`, or a `contrast` of the model
 * `values = design · betas + error`. NaN is unknown: a mean and groups use the subjects that have the
 * value, and a design gives NaN unless all have it.
 */
export function linearModel(values: TensorLike, options: LinearModelOptions = {}): LinearModel {
  checkOptions(options, "linearModel", ["groups", "design", "contrast", "confidence"]);
  const confidence = checkNumber(options.confidence ?? 0.95, "confidence", { above: 0, below: 1 });
  const hypothesis = readHypothesis(values, options);
  const { rows, shape, model } = hypothesis;
  const { effect, errors, spreads, df } = estimate(hypothesis);
  const rank = model?.tested.length ?? 1;
  const each = (value: (at: number) => number): Tensor =>
    reshape(
      effect.map((_, at) => value(at)),
      shape,
    );
  const known = new Map<number, number>();
  const reach = (at: number): number => {
    if (!(df[at] > 0) || rank > 1) return NaN;
    // Welch's degrees of freedom differ at every value, and four digits of them are plenty.
    const rounded = Number(df[at].toPrecision(4));
    const found = known.get(rounded) ?? criticalT(rounded, confidence);
    known.set(rounded, found);
    return found;
  };
  const t = each((at) => effect[at] / errors[at]);
  const sizes = each((at) => (effect[at] / spreads[at]) * (1 - 3 / (4 * df[at] - 1)));
  const z = rank > 1 ? NaN : normalQuantile((1 + confidence) / 2);
  const sizeReach = (at: number): number =>
    z * Math.sqrt((errors[at] / spreads[at]) ** 2 + sizes.data[at] ** 2 / (2 * df[at]));
  return {
    ...(model && {
      betas: reshape(tensor(model.weights.map((weights) => weighted(rows, weights))), [
        model.weights.length,
        ...shape,
      ]),
    }),
    effect: reshape(effect, shape),
    standardErrors: reshape(errors, shape),
    t,
    df: reshape(df, shape),
    pValues: each((at) =>
      Number.isFinite(t.data[at]) && df[at] > 0 ? fSurvival(t.data[at] ** 2, rank, df[at]) : NaN,
    ),
    lower: each((at) => effect[at] - reach(at) * errors[at]),
    upper: each((at) => effect[at] + reach(at) * errors[at]),
    effectSizes: sizes,
    effectSizeLower: each((at) => sizes.data[at] - sizeReach(at)),
    effectSizeUpper: each((at) => sizes.data[at] + sizeReach(at)),
  };
}
