import { coefficientStatistics, type MvarFit } from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import { checkOptions, fSurvival, type Tensor, zeros } from "@sails/tensor";
import {
  adjustPValues,
  readSignificance,
  type Significance,
  type SignificanceOptions,
} from "../significance/corrections";

/** Options of {@link grangerTest}. Give `order` or `lags`. */
export interface GrangerTestOptions extends SignificanceOptions {
  /** Uses the lags 1 to `order`. */
  readonly order?: number;
  /** The lags, in samples. */
  readonly lags?: readonly number[];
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
}

/** The result of {@link grangerTest}. Matrices are `[to, from]`. */
export interface GrangerTest extends Significance {
  /** The F statistics; diagonal 0. */
  readonly statistics: Tensor;
  /** `ln(RSS without the source / RSS with it)`, in nats; diagonal 0. */
  readonly strengths: Tensor;
  /** Of the F distribution: `order` and `N − channels·order`. */
  readonly df: readonly [number, number];
  /** The significant links, strongest first. */
  readonly edges: readonly GrangerEdge[];
  /** The least-squares fit that was tested. */
  readonly model: MvarFit;
  /** The fit's notes, and a warning if the p-values do not hold. */
  readonly notes: readonly string[];
}

/** The notes of a test on a fit's coefficients. */
export function testNotes({ notes, stable }: MvarFit): string[] {
  const warning = "The p-values assume a stable process, so they cannot be trusted for this fit.";
  return stable ? [...notes] : [...notes, warning];
}

/**
 * Tests each directed link given all other channels: the F test that all lags of `from` vanish in
 * the equation of `to` (Granger 1969; Lütkepohl 2005, 3.6). One least-squares fit serves all pairs.
 *
 * The p-values assume white residuals, so the order must be high enough: see `diagnose`.
 */
export function grangerTest(signal: SignalLike, options: GrangerTestOptions): GrangerTest {
  checkOptions(options, "grangerTest", ["order", "lags", "alpha", "correction"]);
  const level = readSignificance(options);
  const { order, lags } = options;
  const { model, df, wald } = coefficientStatistics(signal, { order, lags });
  const { channels } = model;
  const [statistics, strengths, pValues] = [0, 1, 2].map(() => zeros(wald.shape));
  wald.data.forEach((value, at) => {
    if (at % (channels + 1) === 0) return;
    statistics.data[at] = value / model.order;
    strengths.data[at] = Math.log1p(value / df);
    pValues.data[at] = fSurvival(value / model.order, model.order, df);
  });
  const result = adjustPValues(pValues, { ...level, skipDiagonal: true });
  const edges = [...pValues.data.keys()]
    .filter((at) => result.significant.data[at] === 1)
    .map((at) => ({
      from: at % channels,
      to: Math.floor(at / channels),
      strength: strengths.data[at],
      pValue: pValues.data[at],
      adjustedPValue: result.adjustedPValues.data[at],
    }))
    .sort((a, b) => b.strength - a.strength);
  const notes = testNotes(model);
  return { ...result, statistics, strengths, df: [model.order, df], edges, model, notes };
}
