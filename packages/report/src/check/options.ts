import { option } from "@sails/tensor";

/** The options of `checkAnalysis`. */
export const CHECK_OPTIONS = {
  log: option.switch(
    "Logarithms",
    "Read the likelihood as natural logarithms, which avoids underflow",
  ),
  sampleRate: option.number("Sample rate (Hz)", "Samples per second", {
    unit: "hz",
    above: 0,
    usual: "times are in samples",
  }),
  baseline: option.range(
    "Baseline (s)",
    "A period in which the model is known to fit. The 1st percentile of the overlap and the 99th percentile of the divergence in that period become the thresholds",
  ),
  coverage: option.number(
    "Coverage",
    "The probability mass of the highest-density regions of prediction and likelihood, whose overlap is measured",
    {
      unit: "share",
      default: 0.95,
    },
  ),
  overlapThreshold: option.number(
    "Overlap threshold",
    "Flag samples whose overlap is at most this value",
    {
      unit: "share",
      usual: "0.4",
    },
  ),
  klZScore: option.number(
    "Divergence threshold (SD)",
    "Flag samples whose KL divergence lies more than this many robust standard deviations above the median",
    { unit: "z", usual: "3" },
  ),
  klThreshold: option.number(
    "Divergence threshold (nats)",
    "Flag samples whose KL divergence reaches this fixed value, instead of using `klZScore`",
    { unit: "nats", open: true },
  ),
  alpha: option.number("Alpha", "Flag samples whose predictive p-value is at most this value", {
    unit: "p",
    usual: "0.05",
  }),
  minSamples: option.integer(
    "Shortest run",
    "The number of consecutive informative samples (see `minContrast`) that must misfit for a period to be flagged",
    {
      default: 5,
    },
  ),
  minContrast: option.number(
    "Least contrast",
    "Judge only informative samples: those whose likelihood has at least this coefficient of variation over the state's bins. This skips time bins without a spike; 0 judges all samples",
    { unit: "ratio", default: 0.5, min: 0 },
  ),
  minVotes: option.integer(
    "Votes",
    "How many of the diagnostics (overlap, divergence and p-value) must flag a sample",
    { default: 2 },
  ),
};
