import { option } from "@sails/tensor";

/** The options of `checkAnalysis`. */
export const CHECK_OPTIONS = {
  log: option.switch("Logarithms", "The likelihood is given as logarithms"),
  sampleRate: option.number("Sample rate (Hz)", "Samples per second", {
    unit: "hz",
    above: 0,
    usual: "times are in samples",
  }),
  baseline: option.range(
    "Baseline (s)",
    "A period in which the model fits. Its 1st percentile of overlap and 99th of divergence become the thresholds",
  ),
  coverage: option.number("Coverage", "The mass of the regions that overlap", {
    unit: "share",
    default: 0.95,
  }),
  overlapThreshold: option.number("Overlap threshold", "Flag overlaps up to this", {
    unit: "share",
    usual: "0.4",
  }),
  klZScore: option.number(
    "Divergence threshold (SD)",
    "Flag divergences this many robust standard deviations above their median",
    { unit: "z", usual: "3" },
  ),
  klThreshold: option.number(
    "Divergence threshold (nats)",
    "Flag divergences from this value instead",
    { unit: "nats", open: true },
  ),
  alpha: option.number("Alpha", "Flag p-values up to this", { unit: "p", usual: "0.05" }),
  minSamples: option.integer(
    "Shortest run",
    "The shortest run of informative samples that is flagged",
    {
      default: 5,
    },
  ),
  minContrast: option.number(
    "Least contrast",
    "Judge only samples whose likelihood has at least this ratio of standard deviation to mean over the bins, which leaves out bins without a spike. 0 judges all",
    { unit: "ratio", default: 0.5, min: 0 },
  ),
  minVotes: option.integer("Votes", "How many diagnostics must agree", { default: 2 }),
};
