import { option } from "@sails/tensor";
import { CAUSAL_OPTIONS } from "../prepare/causal";
import type { SavedSsm } from "./model-file";

/** The options of a fit. A saved model fixes them, so they are refused together with `model`. */
export const SSM_FIT_OPTIONS = {
  states: option.oneOrMore(
    "Latent dimensions",
    "The numbers of latent states to compare. The model that best predicts the held-out data is kept",
    {
      min: 1,
      integer: true,
      usual:
        "2,4,8,16,24, stopping at the first that predicts worse than the one before; 8 if nothing is held out",
      group: "main",
    },
  ),
  components: option.integer(
    "Components",
    "The number of principal components of the channels to model",
    {
      min: 1,
      usual:
        "enough for 99% of the variance, but at most `maxComponents`, and at most one for every 20 samples",
      group: "main",
    },
  ),
  test: option.number(
    "Share held out",
    "The share of the data held out to compare models: random epochs or trials, or else the end of each recording. With 0, a single number of `states` is fitted to all the data",
    { unit: "share", default: 0.2, min: 0, below: 1 },
  ),
  maxComponents: option.integer(
    "Most components",
    "The most principal components to keep when their number is not given",
    { min: 1, usual: "half the largest `states` or 8, whichever is more" },
  ),
  projection: option.choice(
    "Projection",
    "Model the principal components of the standardized channels, or the channels themselves",
    ["pca", "none"],
    { usual: "pca above 16 channels, unless many samples are missing in only some channels" },
  ),
  splines: option.integer(
    "Splines",
    "The number of B-splines over the epoch that act as inputs to the states, with separate weights for each kind of event; 0 for no inputs",
    { min: 0, usual: "10 with `epochs`, else 0" },
  ),
  ...CAUSAL_OPTIONS,
  diagonal: option.switch(
    "Diagonal covariances",
    "Keep the covariance R of the observation noise diagonal, so that this noise is uncorrelated between channels or components",
  ),
  horizon: option.integer(
    "Horizon",
    "The number of past samples, and of future samples, that subspace identification relates to find the starting model for EM",
    { min: 1, usual: "up to 16" },
  ),
  weighting: option.choice(
    "Weighting",
    "The variant of subspace identification that finds the starting model for EM; cva is canonical variate analysis",
    ["cva", "n4sid", "moesp"],
    { default: "cva" },
  ),
  regularization: option.number(
    "Regularization",
    "The weight, in samples, of the ridge penalty on the coefficients and of the inverse-Wishart priors on the noise covariances. The default only keeps variances from collapsing; 0 is maximum likelihood",
    {
      unit: "samples",
      default: 1e-6,
      min: 0,
    },
  ),
  plainEm: option.switch(
    "Plain EM",
    "Run expectation-maximization (EM) without momentum. It then takes far longer to converge",
  ),
  maxIterations: option.integer(
    "Most iterations",
    "The largest number of EM iterations for each number of `states`",
    {
      default: 100,
      min: 0,
    },
  ),
  tolerance: option.number(
    "Tolerance",
    "EM has converged when an iteration raises the log-likelihood plus log prior by less than this, in nats per observed value (one channel or component at one sample)",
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
