// Standard errors and intervals of link strengths, from the influence of each block of the data.
import { type BlockStatistics, blockStatistics } from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import {
  adjustPValues,
  checkSignificance,
  criticalT,
  type Significance,
  type SignificanceOptions,
} from "@sails/stats";
import { checkOptions, checkShape, fSurvival, reshape, type Tensor } from "@sails/tensor";

/** Each strength less its bias of about `order / df`, and its standard error by the infinitesimal jackknife. */
export function strengthErrors({ strengths, influence, blocks, model }: BlockStatistics): {
  values: Float64Array;
  errors: Float64Array;
} {
  const [size, bias] = [
    strengths.data.length,
    model.order / (model.samples - model.channels * model.order),
  ];
  const squares = new Float64Array(size);
  for (let block = 0; block < blocks; block++) {
    const { data } = influence.pick(block);
    for (let at = 0; at < size; at++) squares[at] += data[at] * data[at];
  }
  return {
    values: strengths.data.map((value, at) => (at % (model.channels + 1) === 0 ? 0 : value - bias)),
    errors: squares.map((sum) => Math.sqrt((sum * blocks) / (blocks - 1))),
  };
}

/** 95% intervals, formed on the square root of the strength, which stabilizes its variance. */
export function strengthIntervals(statistics: BlockStatistics): { lower: Tensor; upper: Tensor } {
  const { strengths, blocks } = statistics;
  const [{ values, errors }, reach] = [strengthErrors(statistics), criticalT(blocks - 1)];
  const end = (side: number): Tensor =>
    reshape(
      strengths.data.map((strength, at) => {
        if (!(strength > 0)) return 0;
        const root = Math.sqrt(side < 0 ? Math.max(values[at], 0) : strength);
        return Math.max(0, root + (side * reach * errors[at]) / (2 * Math.sqrt(strength))) ** 2;
      }),
      strengths.shape,
    );
  return { lower: end(-1), upper: end(1) };
}

/** Options of {@link compareGranger}. */
export interface CompareGrangerOptions extends SignificanceOptions {
  /** Uses the lags 1 to `order`. */
  readonly order: number;
}

/** The result of {@link compareGranger}. Matrices are `[to, from]`, and the p-values two-sided. */
export interface GrangerComparison extends Significance {
  /** The strength in the first signal less that in the second, in nats, each without its bias. */
  readonly differences: Tensor;
  /** The lower end of each difference's 95% interval. */
  readonly lower: Tensor;
  /** Its upper end. */
  readonly upper: Tensor;
  /** The difference over its standard error. */
  readonly statistics: Tensor;
}

/**
 * Tests whether each link's conditional Granger strength differs between two independent signals of the
 * same channels, such as the epochs of two conditions. Each gets its own model, and standard errors from
 * blocks of its samples. A strength also changes with the source's power and with the noise, so a
 * difference need not be one of coupling.
 */
export function compareGranger(
  first: SignalLike,
  second: SignalLike,
  options: CompareGrangerOptions,
): GrangerComparison {
  checkOptions(options, "compareGranger", ["order", "alpha", "correction"]);
  const level = checkSignificance(options);
  const fits = [first, second].map((signal) =>
    blockStatistics(signal, { order: options.order, hotelling: false }),
  );
  checkShape(fits[1].strengths, "The second signal's links", fits[0].strengths.shape);
  const [a, b] = fits.map(strengthErrors);
  const df = Math.min(...fits.map(({ blocks }) => blocks)) - 1;
  const each = (value: (difference: number, error: number) => number): Tensor =>
    reshape(
      a.values.map((own, at) => value(own - b.values[at], Math.hypot(a.errors[at], b.errors[at]))),
      fits[0].strengths.shape,
    );
  const reach = criticalT(df);
  return {
    ...adjustPValues(
      each((difference, error) => fSurvival((difference / error) ** 2 || 0, 1, df)),
      { ...level, skipDiagonal: true },
    ),
    differences: each((difference) => difference),
    lower: each((difference, error) => difference - reach * error),
    upper: each((difference, error) => difference + reach * error),
    statistics: each((difference, error) => difference / error || 0),
  };
}
