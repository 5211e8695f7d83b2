import { option } from "@sails/tensor";
import { HUM_OPTIONS } from "../prepare/hum";

/** The own options of `synchronyAnalysis`. */
export const SYNCHRONY_OPTIONS = {
  measure: option.choice(
    "Measure",
    "The measure to show. Pairs are always tested with the debiased weighted phase lag index (wPLI), which zero-lag mixing such as volume conduction cannot raise",
    [
      "debiasedWpli",
      "wpli",
      "pli",
      "ciplv",
      "imaginaryCoherence",
      "dpli",
      "coherence",
      "plv",
      "ppc",
    ],
    { default: "debiasedWpli", group: "main" },
  ),
  window: option.number(
    "Window (s)",
    "The length of the segments over which cross-spectra are averaged",
    {
      unit: "seconds",
      above: 0,
      usual: "each epoch; else 1 s, or 64 samples of slow data",
      group: "main",
    },
  ),
  alpha: option.number(
    "Alpha",
    "The family-wise error rate: the chance of any false pair, among all pairs and bands",
    {
      unit: "rate",
      default: 0.05,
      above: 0,
      below: 1,
    },
  ),
  surrogates: option.integer(
    "Surrogates",
    "The number of surrogates for the test. Each reverses a random half of the segments in time",
    {
      default: 999,
      min: 19,
      max: 1e5,
    },
  ),
  keepEvoked: option.switch(
    "Keep the evoked response",
    "Do not subtract each condition's evoked response",
  ),
  ...HUM_OPTIONS,
};
