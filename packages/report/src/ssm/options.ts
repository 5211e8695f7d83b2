import { option } from "@sails/tensor";
import { CAUSAL_OPTIONS } from "../prepare/causal";
import type { SavedSsm } from "./model-file";

/** The options that a saved model has settled. */
export const SSM_FIT_OPTIONS = {
  states: option.oneOrMore(
    "Latent dimensions",
    "The latent dimensions to compare. The one that best predicts the held-out data is kept",
    {
      min: 1,
      integer: true,
      usual: "2,4,8,16,24, until one does worse; 8 if nothing is held out",
      group: "main",
    },
  ),
  components: option.integer("Components", "The principal components to model", {
    min: 1,
    usual:
      "99% of the variance, but no more than half the largest `states` (or 8), and one for every 20 samples",
    group: "main",
  }),
  test: option.number(
    "Share held out",
    "The share to hold out: of the epochs or trials, at random, or else the end of each recording. 0 fits one dimension to everything",
    { unit: "share", default: 0.2, min: 0, below: 1 },
  ),
  projection: option.choice(
    "Projection",
    "Model the principal components of the standardized channels, or the channels themselves",
    ["pca", "none"],
    { usual: "pca above 16 channels, unless many samples lack only some" },
  ),
  splines: option.integer(
    "Splines",
    "The B-splines that drive the states in each kind of epoch; 0 for no inputs",
    { min: 0, usual: "10 with `epochs`, else 0" },
  ),
  ...CAUSAL_OPTIONS,
  diagonal: option.switch("Diagonal covariances", "Uncorrelated observation noise"),
  horizon: option.integer(
    "Horizon",
    "The samples of past and future that the subspace start compares",
    { min: 1, usual: "up to 16" },
  ),
  weighting: option.choice(
    "Weighting",
    "The subspace method of the start",
    ["cva", "n4sid", "moesp"],
    { default: "cva" },
  ),
  regularization: option.number("Regularization", "How many samples the priors count as", {
    unit: "samples",
    default: 1e-6,
    min: 0,
  }),
  plainEm: option.switch(
    "Plain EM",
    "Do not accelerate EM, which then takes far longer to converge",
  ),
  maxIterations: option.integer("Most iterations", "The most EM iterations for each dimension", {
    default: 100,
    min: 0,
  }),
  tolerance: option.number(
    "Tolerance",
    "EM stops when an iteration gains less than this for each value",
    { unit: "nats", default: 1e-5, min: 0 },
  ),
};

/** The own options of `ssmAnalysis`. */
export const SSM_OPTIONS = {
  ...SSM_FIT_OPTIONS,
  model: option.file<SavedSsm | Uint8Array>(
    "Saved model to apply",
    "Apply a saved model.npz in place of fitting",
  ),
};
