import { asSignal, joinTrials, type PerTrial, type Signal, type SignalLike } from "@sails/signal";
import {
  adjustPValues,
  type Correction,
  type MaximumStatisticOptions,
  type SurrogateSignificance,
  SurrogateTally,
} from "@sails/stats";
import {
  checkAborted,
  checkChoice,
  checkNumber,
  checkOptions,
  type Note,
  note,
  type Noted,
  noted,
  optionError,
  type ProgressOptions,
  runJobs,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import { asMeasure } from "../summaries/network";
import { follow, type MeasureRecipe, readRecipe } from "./recipe";
import { measureSurrogates, type SurrogatePlan } from "./surrogate-job";
import type { SurrogateOptions } from "./surrogates";

// Small surrogates travel between threads in blocks of a few milliseconds' work.
const BLOCK_VALUES = 2 ** 16;
const LARGEST_BLOCK = 16;

/** Options of {@link surrogateTest}. */
export interface SurrogateTestOptions
  extends MaximumStatisticOptions, SurrogateOptions, ProgressOptions {
  /** `"phase"` (default) as `phaseRandomize`, or `"trials"` as `shuffleTrials`. */
  readonly method?: "phase" | "trials";
  /** How many to draw. Default 199; no p-value is below `1 / (surrogates + 1)`. */
  readonly surrogates?: number;
  /** Default `"max-statistic"`, as `maximumStatistic`. */
  readonly correction?: Correction | "max-statistic";
}

/** The result of {@link surrogateTest}. */
export interface SurrogateTest extends SurrogateSignificance, Noted {
  /** The measure of the signal itself. */
  readonly observed: Tensor;
}

function resolutionNotes(pValues: Tensor, surrogates: number, alpha: number): Note[] {
  const comparisons = pValues.data.filter((p) => !Number.isNaN(p)).length;
  if (comparisons / (surrogates + 1) <= alpha) return [];
  return [
    note(
      "TOO_FEW_SURROGATES",
      `With ${surrogates} surrogates, a lone effect among ${comparisons} comparisons cannot pass ` +
        `the correction. Use at least ${Math.ceil(comparisons / alpha) - 1}, or "max-statistic".`,
      { surrogates, comparisons },
    ),
  ];
}

function readMeasure<Input extends SignalLike>(
  measure: MeasureRecipe | ((signal: PerTrial<Input>) => TensorLike),
  signal: Signal,
): SurrogatePlan["measure"] {
  if (typeof measure === "function") {
    return (trials) => asMeasure(measure(joinTrials(signal, trials) as PerTrial<Input>));
  }
  if (Object(measure) === measure) return readRecipe(measure);
  throw optionError(
    "measure",
    "VALUE",
    `The second argument of surrogateTest is a recipe, such as { measure: "pdc", order, ` +
      `sampleRate, frequencies }, or a function from a signal to values.`,
  );
}

/**
 * Tests any measure against surrogates of the signal in which the channels are independent.
 * `measure` is a recipe such as `{ measure: "pdc", order, sampleRate, frequencies }`, which runs on
 * all cores. Or it is a function, which gets the signal or a surrogate, in the signal's layout, and
 * returns an array of any shape, in which larger values are the stronger evidence.
 *
 * The null hypothesis is that no channels are linked at all. To ask whether one link is there
 * given the others, use `grangerTest` or `pdcTest`.
 */
export function surrogateTest<Input extends SignalLike>(
  signal: Input,
  measure: MeasureRecipe | ((signal: PerTrial<Input>) => TensorLike),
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
  const { method = "phase", surrogates = 199, correction = "max-statistic", seed } = options;
  checkChoice(method, "method", ["phase", "trials"]);
  checkChoice(correction, "correction", ["max-statistic", "fdr", "fdr-dependent", "holm", "none"]);
  checkNumber(surrogates, "surrogates", { integer: true, min: 1 });
  const checked = asSignal(signal);
  const { trials } = checked;
  const chosen = readMeasure(measure, checked);
  const recipe = typeof chosen === "function" ? undefined : chosen;
  const observed =
    typeof chosen === "function"
      ? tensor(chosen(trials.map((trial) => tensor(trial))))
      : follow(chosen, trials);
  const { twoSided = recipe?.measure === "imaginaryCoherence" } = options;
  const pointwise = correction !== "max-statistic";
  const tally = new SurrogateTally(observed, { ...options, twoSided, surrogates, pointwise });
  const values = checked.channels * checked.samples + observed.data.length;
  const size = recipe ? Math.min(LARGEST_BLOCK, Math.ceil(BLOCK_VALUES / values)) : 1;
  // One unstable fit among hundreds must not end the test.
  const lenient =
    recipe?.unstable === "allow" ? recipe : recipe && { ...recipe, unstable: "nan" as const };
  checkAborted(options.abortSignal);
  runJobs({
    job: measureSurrogates,
    origin: recipe && {
      base: import.meta.url,
      file: "sails-metrics-jobs.js",
      name: "measureSurrogates",
    },
    shared: { trials, method, seed, measure: lenient ?? chosen, shape: observed.shape },
    count: Math.ceil(surrogates / size),
    input: (block) => [block * size, Math.min(surrogates, (block + 1) * size)] as const,
    take(draws, block) {
      for (let draw = 0; draw < draws.shape[0]; draw++) {
        tally.add(draws.pick(draw).data);
        const completed = block * size + draw + 1;
        options.onProgress?.({ stage: "Drawing surrogates", completed, total: surrogates });
        checkAborted(options.abortSignal);
      }
    },
  });
  const notes = tally.notes();
  if (correction === "max-statistic") return { ...tally.byMaximum(), observed, ...noted(notes) };
  const { alpha, skipDiagonal } = tally.options;
  const pValues = tally.pValues();
  return {
    ...adjustPValues(pValues, { alpha, correction, skipDiagonal }),
    thresholds: tally.pointwiseThresholds(),
    observed,
    ...noted(
      correction === "none" ? notes : [...notes, ...resolutionNotes(pValues, surrogates, alpha)],
    ),
  };
}
