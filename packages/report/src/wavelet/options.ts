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
    "A list of frequencies in ascending order, such as 6,10,20, in place of a range",
  ),
  cycles: option.oneOrMore(
    "Cycles",
    "The number of cycles of the Morlet wavelets: one number, or one for each of `frequencies`. More cycles sharpen frequency and blur time",
    { default: 5, above: 0 },
  ),
  normalization: option.choice(
    "Normalization",
    "How the wavelets are normalized. With amplitude, a sine of amplitude a has power a²; energy matches MNE",
    ["amplitude", "energy", "tallon", "none"],
    { default: "amplitude" },
  ),
  decimation: option.integer(
    "Decimation",
    "The number of samples of the recording in each time step of the result",
    {
      min: 1,
      usual: "at most 2,000 steps; 1,000 above 32 channels; 500 in an epoch",
    },
  ),
  baseline: option.range(
    "Baseline (s)",
    "The start and end of the baseline in seconds from the event, such as -1,-0.2. Changes in power are measured from it",
    { usual: "all before the event" },
  ),
  alpha: option.number(
    "Alpha",
    "The family-wise error rate: the chance of any false cluster among all conditions and comparisons",
    { unit: "rate", default: 0.05, above: 0, below: 1 },
  ),
  permutations: option.integer(
    "Permutations",
    "The largest number of permutations of the epochs in each cluster test; 0 skips the tests",
    { default: 2000, min: 0, max: 1e6 },
  ),
  zeroPadding: option.switch(
    "Pad with zeros",
    "Subtract each trial's mean and pad it with zeros, instead of detrending and mirroring it. A drift then leaves a step at each end",
  ),
};
