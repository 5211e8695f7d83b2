import {
  type BlockStatistics,
  blockStatistics,
  coefficientStatistics,
  type MvarFit,
} from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import {
  adjustPValues,
  checkSignificance,
  type Significance,
  type SignificanceOptions,
} from "@sails/stats";
import {
  checkChoice,
  checkOptions,
  fSurvival,
  type Noted,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { testNotes } from "../significance/notes";
import { isDrifting } from "./drift";
import { strengthIntervals } from "./intervals";
import { compareWithReversed, type TimeReversalTest } from "./time-reversal";

/** Options of {@link grangerTest}. Give `order` or `lags`. */
export interface GrangerTestOptions extends SignificanceOptions {
  /** Uses the lags 1 to `order`. */
  readonly order?: number;
  /** The lags, in samples. */
  readonly lags?: readonly number[];
  /**
   * `"f"` assumes white residuals of constant variance. `"robust"` does not, and is the one to use
   * on real recordings. Default `"f"`.
   */
  readonly test?: "f" | "robust";
  /** Whether to check each link's direction by time reversal too. Default false. */
  readonly timeReversal?: boolean;
  /**
   * The number of blocks for the variances of the robust and time-reversal tests. Default about
   * 120.
   */
  readonly blocks?: number;
}

/** A significant link. */
export interface GrangerEdge {
  /** The source channel, from 0. */
  readonly from: number;
  /** The target channel, from 0. */
  readonly to: number;
  /** Its entry of {@link GrangerTest.strengths}. */
  readonly strength: number;
  /** Before correction. */
  readonly pValue: number;
  /** After correction. */
  readonly adjustedPValue: number;
  /**
   * With `timeReversal`: whether the net flow runs this way. A link that is not confirmed need not
   * be false: it may run both ways, or come from mixing, a shared reference or unequal noise.
   */
  readonly confirmed?: boolean;
}

/** The result of {@link grangerTest}. Matrices are `[to, from]`. */
export interface GrangerTest extends Significance, Noted {
  /** The F statistics; diagonal 0. */
  readonly statistics: Tensor;
  /** `ln(RSS without the source / RSS with it)`, in nats; diagonal 0. */
  readonly strengths: Tensor;
  /** With the robust test or `timeReversal`: the ends of each strength's 95% interval. */
  readonly intervals?: { readonly lower: Tensor; readonly upper: Tensor };
  /** Of the F distribution: `order`, and `N − channels·order` or, if robust, `blocks − order`. */
  readonly df: readonly [number, number];
  /** The significant links, strongest first. */
  readonly edges: readonly GrangerEdge[];
  /** The test of directions, with `timeReversal`. */
  readonly timeReversal?: TimeReversalTest;
  /** The least-squares fit that was tested. */
  readonly model: MvarFit;
}

type Statistics = Pick<GrangerTest, "statistics" | "strengths" | "df" | "model">;

function classicalStatistics(signal: SignalLike, { order, lags }: GrangerTestOptions): Statistics {
  const { model, df, wald } = coefficientStatistics(signal, { order, lags });
  const [statistics, strengths] = [zeros(wald.shape), zeros(wald.shape)];
  wald.data.forEach((value, at) => {
    if (at % (model.channels + 1) === 0) return;
    statistics.data[at] = value / model.order;
    strengths.data[at] = Math.log1p(value / df);
  });
  return { statistics, strengths, df: [model.order, df], model };
}

function robustStatistics(signal: SignalLike, plain: BlockStatistics, given?: number): Statistics {
  const { model, strengths } = plain;
  const { order, lags } = model;
  const { blocks, hotelling } = isDrifting(signal, model)
    ? blockStatistics(signal, {
        lags: [...lags, lags[order - 1] + 1],
        blocks: given,
        skipLastLag: true,
      })
    : plain;
  const statistics = zeros(hotelling.shape);
  const scale = (blocks - order) / (order * (blocks - 1));
  statistics.data.set(hotelling.data.map((value) => scale * value));
  return { statistics, strengths, df: [order, blocks - order], model };
}

/**
 * Tests each directed link given all other channels: whether all lags of `from` vanish in the
 * equation of `to` (Granger 1969; Lütkepohl 2005, 3.6). One least-squares fit serves all pairs.
 *
 * The F test assumes white residuals of constant variance, which real recordings lack, and then
 * finds links that are not there. The robust test takes the variance of each link's evidence from
 * blocks of the data: see `blockStatistics`. Where channels drift, it fits one lag more than it
 * tests (Toda and Yamamoto 1995). Neither test holds where the channels share mains hum or an
 * evoked response: see `removeLineNoise` and `subtractEvoked`.
 */
export function grangerTest(signal: SignalLike, options: GrangerTestOptions): GrangerTest {
  const known = ["order", "lags", "test", "timeReversal", "blocks", "alpha", "correction"] as const;
  checkOptions(options, "grangerTest", known);
  const level = checkSignificance(options);
  const robust = checkChoice(options.test ?? "f", "test", ["f", "robust"]) === "robust";
  const reverse = checkChoice(options.timeReversal ?? false, "timeReversal", [true, false]);
  const { order, lags, blocks } = options;
  const forward = (robust || reverse) && blockStatistics(signal, { order, lags, blocks });
  const found =
    forward && robust
      ? robustStatistics(signal, forward, blocks)
      : classicalStatistics(signal, options);
  const { statistics, strengths, df, model } = found;
  const { channels } = model;
  const pValues = zeros(statistics.shape);
  pValues.data.set(statistics.data.map((value) => fSurvival(value, ...df)));
  const result = adjustPValues(pValues, { ...level, skipDiagonal: true });
  const timeReversal = forward && reverse && compareWithReversed(signal, forward, level);
  const edges = [...pValues.data.keys()]
    .filter((at) => result.significant.data[at] === 1)
    .map((at) => ({
      from: at % channels,
      to: Math.floor(at / channels),
      strength: strengths.data[at],
      pValue: pValues.data[at],
      adjustedPValue: result.adjustedPValues.data[at],
      ...(timeReversal && { confirmed: timeReversal.significant.data[at] === 1 }),
    }))
    .sort((a, b) => b.strength - a.strength);
  return {
    ...result,
    ...found,
    edges,
    ...(forward && { intervals: strengthIntervals(forward) }),
    ...(timeReversal && { timeReversal }),
    ...testNotes(model),
  };
}
