import { option } from "@sails/tensor";
import { CAUSAL_OPTIONS } from "../prepare/causal";
import { HUM_OPTIONS } from "../prepare/hum";
import type { StatesModel } from "./model-file";

/** The options of a fit. A saved model fixes them, so they are refused together with `model`. */
export const STATES_FIT_OPTIONS = {
  states: option.oneOrMore(
    "States",
    "The number of hidden states. Given a list, each is fitted and the one with the lowest BIC is reported",
    { default: 6, min: 1, integer: true, group: "main" },
  ),
  components: option.integer(
    "Components",
    "The number of principal components to keep after embedding",
    {
      min: 1,
      usual: "up to 80, and no more than each person's samples support",
      group: "main",
    },
  ),
  embeddings: option.integer(
    "Embeddings",
    "The number of delays in the time-delay embedding, which must be odd; 1 for no embedding",
    {
      min: 1,
      usual: "about 60 ms, for Gaussian states at 30 Hz or more",
    },
  ),
  emission: option.choice(
    "Emission",
    "The distribution of the samples within a state. Poisson states are for counts, which are not filtered, scaled or embedded",
    ["gaussian", "autoregressive", "poisson"],
    { usual: "gaussian, or poisson for counts" },
  ),
  order: option.integer(
    "Autoregressive order",
    "The order of autoregressive states: how many past samples predict each sample",
    {
      min: 0,
      usual: "3",
    },
  ),
  means: option.choice(
    "Means",
    "Whether each state's mean is fixed at zero or learned from the data",
    ["zero", "learned"],
    {
      usual: "zero when embedding",
    },
  ),
  scaling: option.choice(
    "Scaling",
    "How channels are standardized: once over all of a person's recordings (person); once over all recordings, which keeps their differences in power (together); the same after removing each recording's channel means (offsets); or separately in each recording (each)",
    ["person", "together", "offsets", "each"],
    {
      usual:
        "person, for several people or at least three recordings without `people`; otherwise together, or offsets if the channel means differ far more between recordings than the channels vary within one",
    },
  ),
  alignSigns: option.switch(
    "Align signs",
    "Flip the signs of channels so that their correlations agree between recordings. Source time courses need this, since their signs are arbitrary",
  ),
  envelope: option.switch(
    "Amplitude envelopes",
    "Model each channel's amplitude envelope in `band` instead of its waveform",
  ),
  diagonal: option.switch(
    "Diagonal covariances",
    "Give each state a diagonal covariance, without correlations. This is the default for several people with few samples each",
  ),
  fullCovariances: option.switch(
    "Full covariances",
    "Give each state a full covariance, even where few samples would make diagonal ones the default",
  ),
  ...HUM_OPTIONS,
  ...CAUSAL_OPTIONS,
  keepSampleRate: option.switch(
    "Keep the sample rate",
    "Do not downsample: fit at the recording's own sample rate, however high",
  ),
  splitAtGaps: option.switch(
    "Split at every gap",
    "Split the recording at every gap instead of treating short gaps as missing samples, and count each part of an interrupted visit as a whole visit",
  ),
  starts: option.choice(
    "Starts",
    "How the restarts are initialized: all from short random windows of the data (windows), or every second one from k-means clusters if the states have means (mixed)",
    ["mixed", "windows"],
    { usual: "mixed" },
  ),
  leftToRight: option.switch(
    "Left to right",
    "Allow only transitions from each state to itself or to the next state, as in the stages of a trial",
  ),
  stochastic: option.yesOrNo(
    "Stochastic EM",
    "Use stochastic EM, on batches of recordings, for the trial run of each restart. The best restart continues on all the data",
    { usual: "with at least 10 recordings and 200,000 samples" },
  ),
  skipDynamics: option.switch(
    "Skip the test of states",
    "Skip the test of whether states exist at all, which compares the data with stationary surrogates",
  ),
  splitHalf: option.switch(
    "Split-half check",
    "Also fit a model to each half of the data, and report how well each state is reproduced",
  ),
  restarts: option.integer("Restarts", "The number of random initializations of EM", {
    default: 5,
    min: 1,
  }),
  trialIterations: option.integer(
    "Iterations per start",
    "The number of EM iterations in each restart's trial run. Only the best restart continues after it",
    { default: 15, min: 1 },
  ),
  maxIterations: option.integer(
    "Most iterations",
    "The largest number of EM iterations for the best restart, including its trial run",
    {
      default: 300,
      min: 0,
    },
  ),
};

/** The own options of `statesAnalysis`. */
export const STATES_OPTIONS = {
  ...STATES_FIT_OPTIONS,
  coherence: option.switch("Save each state's coherence", "Also estimate each state's coherence"),
  spectralBands: option.integer(
    "Spectral bands",
    "Find this many frequency bands in the states' spectra, by non-negative matrix factorization",
    { min: 1, usual: "none" },
  ),
  people: option.names(
    "People",
    "The person that each recording belongs to, in the order of the files, such as ann,ann,ben,ben",
    { unit: "labels", usual: "unknown" },
  ),
  model: option.file<StatesModel | Uint8Array>(
    "Saved model to apply",
    "Apply a saved model.npz in place of fitting",
  ),
};
