import { option } from "@sails/tensor";

/** The own options of `spectrumAnalysis`. */
export const SPECTRUM_OPTIONS = {
  window: option.number(
    "Window (s)",
    "The length of each segment of Welch's method. The frequency resolution is its reciprocal",
    { unit: "seconds", above: 0, usual: "2 s or 64 samples, or the longest trial", group: "main" },
  ),
  fitRange: option.range(
    "Fit range (Hz)",
    "The range of frequencies in which the aperiodic (1/f) component and the peaks are fitted",
    {
      unit: "low,high",
      usual: "`band`, or 2 to 40 Hz, within what the recording's own filters passed",
      group: "main",
    },
  ),
  knee: option.switch(
    "Knee",
    "Fit the aperiodic component with a knee, for spectra that bend on log-log axes, as they do over a wide range",
  ),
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
  alpha: option.number(
    "Alpha",
    "The family-wise error rate: the chance of reporting any false peak",
    {
      unit: "rate",
      default: 0.05,
      above: 0,
      below: 1,
    },
  ),
};
