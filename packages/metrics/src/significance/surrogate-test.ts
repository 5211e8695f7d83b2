import { asSignal, joinTrials, type PerTrial, type SignalLike } from "@sails/signal";
import {
  asTensor,
  checkAborted,
  checkChoice,
  checkNumber,
  checkOptions,
  checkShape,
  createRandom,
  type ProgressOptions,
  SailsError,
  type Tensor,
  type TensorLike,
  tensor,
} from "@sails/tensor";
import { asMeasure } from "../summaries/network";
import { adjustPValues, type Correction, CORRECTIONS, isSquare, readAlpha } from "./corrections";
import { SAMPLERS, type SurrogateOptions } from "./surrogates";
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
  /** Compares magnitudes, as a signed measure such as imaginary coherence needs. Default false. */
  readonly twoSided?: boolean;
}

/** Options of {@link surrogateTest}. */
export interface SurrogateTestOptions
  extends MaximumStatisticOptions, SurrogateOptions, ProgressOptions {
  /** `"phase"` (default) as `phaseRandomize`, or `"trials"` as `shuffleTrials`. */
  readonly method?: "phase" | "trials";
  /** How many to draw. Default 199; no p-value is below `1 / (surrogates + 1)`. */
  readonly surrogates?: number;
  /** Default `"max-statistic"`, as {@link maximumStatistic}. */
  readonly correction?: Correction | "max-statistic";
}

/** The result of {@link surrogateTest}. */
export interface SurrogateTest extends SurrogateSignificance {
  /** The measure of the signal itself. */
  readonly observed: Tensor;
  /** A warning if the surrogates are too few for the correction. */
  readonly notes: readonly string[];
}

function readTally(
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

function resolutionNotes(pValues: Tensor, surrogates: number, alpha: number): string[] {
  const comparisons = pValues.data.filter((p) => !Number.isNaN(p)).length;
  if (comparisons / (surrogates + 1) <= alpha) return [];
  return [
    `With ${surrogates} surrogates, a lone effect among ${comparisons} comparisons cannot pass ` +
      `the correction. Use at least ${Math.ceil(comparisons / alpha) - 1}, or "max-statistic".`,
  ];
}

/**
 * Tests any measure against surrogates of the signal in which the channels are independent.
 * `measure` gets the signal or a surrogate, in the signal's layout, and returns an array of any
 * shape, in which larger values are the stronger evidence.
 *
 * The null hypothesis is that no channels are linked at all. To ask whether one link is there
 * given the others, use `grangerTest` or `pdcTest`.
 */
export function surrogateTest<Input extends SignalLike>(
  signal: Input,
  measure: (signal: PerTrial<Input>) => TensorLike,
  options: SurrogateTestOptions = {},
): SurrogateTest {
  checkOptions(options, "surrogateTest", [
    "method",
    "surrogates",
    "seed",
    "alpha",
    "correction",
    "skipDiagonal",
    "twoSided",
    "onProgress",
    "abortSignal",
  ]);
  if (typeof measure !== "function") {
    const message =
      "surrogateTest takes a function from a signal to values as its second argument.";
    throw new SailsError("INVALID_OPTION", message, { option: "measure" });
  }
  const { method = "phase", surrogates = 199, correction = "max-statistic", seed } = options;
  checkChoice(method, "method", ["phase", "trials"]);
  checkChoice(correction, "correction", ["max-statistic", ...CORRECTIONS]);
  checkNumber(surrogates, "surrogates", { integer: true, min: 1 });
  const checked = asSignal(signal);
  const draw = SAMPLERS[method](checked);
  const evaluate = (trials: readonly Tensor[]): Tensor =>
    asMeasure(measure(joinTrials(checked, trials) as PerTrial<Input>));

  const observed = tensor(evaluate(checked.trials.map((trial) => tensor(trial))));
  const settings = readTally(options, observed, surrogates);
  const tally = new Tally(observed, settings, correction !== "max-statistic");
  for (let index = 0; index < surrogates; index++) {
    checkAborted(options.abortSignal);
    const values = evaluate(draw(createRandom(seed, index)));
    checkShape(values, `The measure of surrogate ${index}`, observed.shape);
    tally.add(values.data);
    options.onProgress?.({ stage: "Drawing surrogates", completed: index + 1, total: surrogates });
  }
  if (correction === "max-statistic") return { ...tally.byMaximum(), observed, notes: [] };
  const { alpha, skipDiagonal } = settings;
  const pValues = tally.pValues();
  return {
    ...adjustPValues(pValues, { alpha, correction, skipDiagonal }),
    thresholds: tally.pointwiseThresholds(),
    observed,
    notes: correction === "none" ? [] : resolutionNotes(pValues, surrogates, alpha),
  };
}
