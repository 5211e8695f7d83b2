import { option } from "@sails/tensor";
import { CAUSAL_OPTIONS } from "../prepare/causal";
import { HUM_OPTIONS } from "../prepare/hum";
import type { StatesModel } from "./model-file";

/** The options that a saved model has settled. */
export const STATES_FIT_OPTIONS = {
  states: option.oneOrMore(
    "States",
    "How many states. Of a list, the number with the lowest BIC is reported",
    { default: 6, min: 1, integer: true, group: "main" },
  ),
  components: option.integer("Components", "The principal components to keep", {
    min: 1,
    usual: "up to 80, and no more than each person's samples support",
    group: "main",
  }),
  embeddings: option.integer("Embeddings", "The odd number of time delays; 1 for none", {
    min: 1,
    usual: "about 60 ms, for Gaussian states at 30 Hz or more",
  }),
  emission: option.choice(
    "Emission",
    "The kind of state. Poisson states are for counts, which are taken as they are",
    ["gaussian", "autoregressive", "poisson"],
    { usual: "gaussian, or poisson for counts" },
  ),
  order: option.integer("Autoregressive order", "The lags of autoregressive states", {
    min: 0,
    usual: "3",
  }),
  means: option.choice("Means", "Whether the states have means of their own", ["zero", "learned"], {
    usual: "zero when embedding",
  }),
  scaling: option.choice(
    "Scaling",
    "Standardize each person once over all their recordings; scale all recordings together, which keeps their differences in power; also remove each one's offsets; or standardize each recording",
    ["person", "together", "offsets", "each"],
    {
      usual:
        "person, for several subjects or three recordings of unknown ones; else together, or offsets where the recordings' levels dwarf their variation",
    },
  ),
  alignSigns: option.switch(
    "Align signs",
    "Flip channels so that the recordings' correlations agree, as source time courses need",
  ),
  envelope: option.switch(
    "Amplitude envelopes",
    "Model each channel's amplitude in `band`, and not its waveform",
  ),
  diagonal: option.switch(
    "Diagonal covariances",
    "No correlations within a state. It is the default for several people with few samples each",
  ),
  fullCovariances: option.switch(
    "Full covariances",
    "Keep the correlations within a state, however few the samples",
  ),
  ...HUM_OPTIONS,
  ...CAUSAL_OPTIONS,
  keepSampleRate: option.switch(
    "Keep the sample rate",
    "Fit at the recording's own rate, however high",
  ),
  splitAtGaps: option.switch(
    "Split at every gap",
    "Do not decode through short gaps, and count each part of a cut visit as a whole one",
  ),
  starts: option.choice(
    "Starts",
    "Whether every second start comes from clusters, or all from short windows",
    ["mixed", "windows"],
    { usual: "mixed" },
  ),
  leftToRight: option.switch(
    "Left to right",
    "Let a state only stay or move on to the next, as in the stages of a trial",
  ),
  stochastic: option.yesOrNo(
    "Stochastic EM",
    "Whether the starts are tried on batches of recordings",
    { usual: "for 10 recordings and 200,000 samples or more" },
  ),
  skipDynamics: option.switch(
    "Skip the test of states",
    "Do not test against stationary surrogates whether there are states at all",
  ),
  splitHalf: option.switch(
    "Split-half check",
    "Also fit each half of the data, to see which states recur",
  ),
  restarts: option.integer("Restarts", "The random starts", { default: 5, min: 1 }),
  trialIterations: option.integer(
    "Iterations per start",
    "The iterations that each start gets before the best goes on",
    { default: 15, min: 1 },
  ),
  maxIterations: option.integer("Most iterations", "The most iterations of the best start", {
    default: 300,
    min: 0,
  }),
};

/** The own options of `statesAnalysis`. */
export const STATES_OPTIONS = {
  ...STATES_FIT_OPTIONS,
  coherence: option.switch("Save each state's coherence", "Also estimate each state's coherence"),
  spectralBands: option.integer(
    "Spectral bands",
    "Split the states' spectra into this many bands, by non-negative factorization",
    { min: 1, usual: "none" },
  ),
  people: option.names(
    "People",
    "Whose each recording is, in the order of the files, such as ann,ann,ben,ben",
    { unit: "labels", usual: "unknown" },
  ),
  model: option.file<StatesModel | Uint8Array>(
    "Saved model to apply",
    "Apply a saved model.npz in place of fitting",
  ),
};
