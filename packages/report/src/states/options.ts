import { option } from "@sails/tensor";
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
    usual: "up to 80, and no more than the samples support",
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
    { default: "gaussian" },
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
    "Scale all recordings together, which keeps their differences in power; also remove each one's offsets; or standardize each recording, over all its trials",
    ["together", "offsets", "each"],
    { usual: "together, or offsets where the recordings' levels dwarf their variation" },
  ),
  diagonal: option.switch("Diagonal covariances", "No correlations within a state"),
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
  model: option.file<StatesModel | Uint8Array>(
    "Saved model to apply",
    "Apply a saved model.npz in place of fitting",
  ),
};
