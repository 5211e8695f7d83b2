import { fitMvar, type FitMvarOptions, fitSlidingWindows } from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import { checkChoice, checkOptions, optionError, type Tensor } from "@sails/tensor";
import { conditionalGranger, conditionalSpectralGranger } from "../granger/conditional";
import { coherence, imaginaryCoherence, partialCoherence } from "../measures/coherence";
import { directDtf, dtf, fullFrequencyDtf } from "../measures/dtf";
import { gewekeGranger } from "../measures/geweke";
import { generalizedPdc, isolatedEffectiveCoherence, pdc } from "../measures/pdc";
import { type FrequencyOptions, readFrequencies, type StabilityOptions } from "../spectrum/models";
import { fourierSpectrum } from "../spectrum/spectrum";

const OF_SPECTRUM = {
  coherence,
  imaginaryCoherence,
  partialCoherence,
  pdc,
  generalizedPdc,
  dtf,
  fullFrequencyDtf,
  directDtf,
  isolatedEffectiveCoherence,
  gewekeGranger,
};

const FIT_OPTIONS = [
  "order",
  "lags",
  "method",
  "ridge",
  "regularization",
  "lasso",
  "components",
  "standardize",
  "maxIterations",
  "tolerance",
] as const;

/**
 * A fit and a measure of it, as plain data that can be sent to worker threads. `sampleRate` and
 * `frequencies` are needed for every measure but `"conditionalGranger"`.
 */
export interface MeasureRecipe
  extends
    Pick<FitMvarOptions, (typeof FIT_OPTIONS)[number]>,
    Partial<FrequencyOptions>,
    StabilityOptions {
  /** The name of the measure's function. */
  readonly measure: keyof typeof OF_SPECTRUM | "conditionalGranger" | "conditionalSpectralGranger";
  /** With `step`, fits by `fitSlidingWindows`: in seconds with a `sampleRate`, else samples. */
  readonly window?: number;
  /** From one window to the next. */
  readonly step?: number;
}

const KEYS = [...FIT_OPTIONS, "measure", "sampleRate", "unstable", "window", "step"] as const;

/** Checks a recipe and copies only its known keys. The fit checks its own options. */
export function readRecipe(recipe: MeasureRecipe): MeasureRecipe {
  checkOptions(recipe, "surrogateTest", [...KEYS, "frequencies"]);
  const { solver, estimator } = recipe as FitMvarOptions;
  if (solver ?? estimator) {
    const message =
      "To test your own solver or estimator, give surrogateTest a function as the measure.";
    throw optionError(solver ? "solver" : "estimator", "UNSUPPORTED", message);
  }
  const names = [...Object.keys(OF_SPECTRUM), "conditionalGranger", "conditionalSpectralGranger"];
  checkChoice(recipe.measure, "measure", names);
  const copy = Object.fromEntries(
    KEYS.map((key) => [key, recipe[key]]),
  ) as unknown as MeasureRecipe;
  if (recipe.measure === "conditionalGranger") return copy;
  return { ...copy, frequencies: readFrequencies(recipe as FrequencyOptions) };
}

/** Runs a recipe that `readRecipe` has checked, and returns the measure's values. */
export function follow(recipe: MeasureRecipe, signal: SignalLike): Tensor {
  const { measure, window, step, sampleRate, frequencies, unstable, ...fit } = recipe;
  const models =
    window === undefined && step === undefined
      ? fitMvar(signal, fit)
      : fitSlidingWindows(signal, { ...fit, window: window ?? NaN, step: step ?? NaN, sampleRate });
  if (measure === "conditionalGranger") return conditionalGranger(models, { unstable });
  const grid = { ...({ sampleRate, frequencies } as FrequencyOptions), unstable };
  if (measure === "conditionalSpectralGranger") return conditionalSpectralGranger(models, grid);
  return OF_SPECTRUM[measure](fourierSpectrum(models, grid));
}
