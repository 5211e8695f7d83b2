import { option } from "@sails/tensor";

/** The own options of `spectrumAnalysis`. */
export const SPECTRUM_OPTIONS = {
  window: option.number(
    "Window (s)",
    "The length of a segment. Frequencies are one over it apart",
    { unit: "seconds", above: 0, usual: "2 s or 64 samples, or the longest trial", group: "main" },
  ),
  fitRange: option.range("Fit range (Hz)", "The frequencies of the aperiodic fit and its peaks", {
    unit: "low,high",
    usual: "`band`, or 2 to 40 Hz, within what the recording's own filters passed",
    group: "main",
  }),
  knee: option.switch("Knee", "Let the aperiodic part bend, as it does over a wide range"),
  average: option.choice(
    "Average",
    "How segments are combined. The median resists brief artifacts",
    ["mean", "median"],
    { default: "mean" },
  ),
  regressors: option.names(
    "Regressors",
    "Labels of events with durations, whose effect on the spectrum is estimated by a linear model",
    { unit: "labels", usual: "none" },
  ),
  alpha: option.number("Alpha", "The chance of any false peak", {
    unit: "rate",
    default: 0.05,
    above: 0,
    below: 1,
  }),
};
