import { option } from "@sails/tensor";

/** The own options of `waveletAnalysis`. */
export const WAVELET_OPTIONS = {
  minFrequency: option.number("Lowest frequency (Hz)", "The lowest frequency", {
    unit: "hz",
    above: 0,
    usual: "the bottom of `band`, or two decades below the highest, if the trials are long enough",
    group: "main",
  }),
  maxFrequency: option.number("Highest frequency (Hz)", "The highest frequency", {
    unit: "hz",
    above: 0,
    usual: "the top of `band`, or 100, if the sample rate allows",
    group: "main",
  }),
  frequencyStep: option.number(
    "Frequency step (Hz)",
    "Space the frequencies evenly, by this step",
    {
      unit: "hz",
      above: 0,
      usual: "round values about 7% apart; even steps in a range under two octaves",
    },
  ),
  frequencies: option.numbers(
    "Frequencies (Hz)",
    "A rising list in place of the range, such as 6,10,20",
  ),
  cycles: option.oneOrMore(
    "Cycles",
    "Each wavelet's cycles, or one number for each of `frequencies`. More cycles sharpen frequency and blur time",
    { default: 5, above: 0 },
  ),
  normalization: option.choice(
    "Normalization",
    "The wavelets' scale. By amplitude, a sine of amplitude a has power a²; energy is as in MNE",
    ["amplitude", "energy", "tallon", "none"],
    { default: "amplitude" },
  ),
  decimation: option.integer("Decimation", "The samples in one time step of the result", {
    min: 1,
    usual: "at most 2,000 steps; 1,000 above 32 channels; 500 in an epoch",
  }),
  baseline: option.range(
    "Baseline (s)",
    "The seconds of an epoch to compare with, such as -1,-0.2",
    { usual: "all before the event" },
  ),
  alpha: option.number(
    "Alpha",
    "The chance of any false cluster among all conditions and comparisons",
    { unit: "rate", default: 0.05, above: 0, below: 1 },
  ),
  permutations: option.integer(
    "Permutations",
    "The most permutations of the epochs to try in each test; 0 for no tests",
    { default: 2000, min: 0, max: 1e6 },
  ),
  zeroPadding: option.switch(
    "Pad with zeros",
    "Remove only each piece's mean and pad it with zeros, which turns a drift into steps at its ends",
  ),
};
