import { option, type OptionSpec } from "@sails/tensor";
import { HUM_OPTIONS } from "../prepare/hum";

/** The own options of `connectivityAnalysis`. */
export const CONNECTIVITY_OPTIONS = {
  order: option.integer(
    "Order",
    "The order of the MVAR model: how many past samples predict each sample",
    {
      min: 1,
      usual: "chosen by `criterion`",
      group: "main",
    },
  ),
  alpha: option.number("False discovery rate", "The false discovery rate among the links", {
    unit: "rate",
    default: 0.05,
    above: 0,
    below: 1,
    group: "main",
  }),
  maxOrder: option.integer("Largest order", "The largest order to try", {
    min: 1,
    usual:
      "20; less where that leaves under 3 samples for each coefficient, or gives over about 1,500 poles",
  }),
  criterion: option.choice(
    "Criterion",
    "The information criterion that chooses the order. BIC picks lower orders, which blur spectral peaks",
    ["aic", "bic", "hqc"],
    { default: "aic" },
  ),
  method: option.choice(
    "Method",
    "The estimator of the MVAR coefficients. The choice of order and the tests of links always use least squares",
    ["ols", "vieira-morf", "yule-walker"],
    { default: "ols" },
  ),
  test: option.choice(
    "Test of links",
    "The test of Granger causality. The F test assumes white residuals of constant variance, and so finds false links in real recordings",
    ["robust", "f"],
    { default: "robust" },
  ),
  skipReversal: option.switch(
    "Skip time reversal",
    "Do not confirm each link's direction by time-reversed Granger causality",
  ),
  intervals: option.yesOrNo(
    "Intervals of spectra",
    "Compute 95% jackknife intervals for each link's generalized PDC, which takes 20 more fits",
    { usual: "if channels times order is at most 320" },
  ),
  compare: option.names(
    "Compare conditions",
    "Compare the links between two conditions. Give their epoch labels, the reference condition first",
    { unit: "labels", usual: "the two labels, if there are two" },
  ),
  reference: option.names(
    "Reference",
    'A new reference: "average", channels such as M1,M2, or bipolar pairs such as F3-C3',
    { usual: "as recorded" },
  ) as OptionSpec<string | readonly string[]>,
  ...HUM_OPTIONS,
  resample: option.number("Resample to (Hz)", "The sample rate to fit the model at", {
    unit: "hz",
    above: 0,
    usual: "near 250, for rates above 400",
  }),
  keepSampleRate: option.switch(
    "Keep the sample rate",
    "Do not downsample: fit at the recording's own sample rate, however high",
  ),
  keepEvoked: option.switch(
    "Keep the evoked response",
    "Do not subtract each condition's evoked response",
  ),
  keepOffsets: option.switch(
    "Keep each trial's offset",
    "Do not subtract each trial's own channel means",
  ),
  bandPass: option.switch(
    "Filter to the band first",
    "Band-pass filter to `band` before the fit, which can create false links. Otherwise `band` only removes drift and limits what is shown",
  ),
  allPeaks: option.switch(
    "List all peaks",
    "Also list spectral peaks at mains frequencies, in a filter's stop band and at the ends of the frequency axis",
  ),
  maxFrequency: option.number("Highest frequency (Hz)", "The highest frequency of the spectra", {
    unit: "hz",
    above: 0,
    usual: "the top of `band`, or half the sample rate",
  }),
  frequencyStep: option.number("Frequency step (Hz)", "The spacing of the frequencies", {
    unit: "hz",
    above: 0,
    usual: "a round step that gives at most 512, and fewer above 90 channels",
  }),
  window: option.number(
    "Sliding window (s)",
    "Also fit a model in sliding windows of this length",
    { unit: "seconds", above: 0, usual: "none" },
  ),
  step: option.number("Window step (s)", "The time from one window to the next", {
    unit: "seconds",
    above: 0,
    usual: "a quarter of `window`",
  }),
};
