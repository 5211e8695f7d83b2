import type { SsmNulls, SsmPole } from "@sails/ssm";
import type { OptionValues, Tensor } from "@sails/tensor";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { ModelArrays } from "../saved/archive";
import type { MisfitStretch } from "../states/types";
import type { SsmHeader } from "./model-file";
import type { SSM_OPTIONS } from "./options";

/** Options of {@link ssmAnalysis}. */
export interface SsmOptions extends RecordingOptions, OptionValues<typeof SSM_OPTIONS> {}

/** A pole, with the channels in which its mode is largest. */
export interface SsmMode extends SsmPole {
  /** Up to three channels in which the mode is largest, relative to each one's standard deviation. */
  readonly strongestChannels: readonly string[];
}

/** The fit of one dimension. Log-likelihoods are in nats per observed value. */
export interface SsmCandidate {
  /** The latent dimension. */
  readonly states: number;
  /** On the data that it was fitted to. */
  readonly logLikelihood: number;
  /** On the held-out data, if there are any. */
  readonly heldOutLogLikelihood?: number | undefined;
  /** The number of parameters, less the `states²` that a change of basis leaves unidentified. */
  readonly parameters: number;
  /** `2·parameters − 2·ln p(y)`, on the fitted data. Results of version 0.1 lack it. */
  readonly aic?: number;
  /** `parameters·ln(samples) − 2·ln p(y)`, on the fitted data. */
  readonly bic: number;
  /** The iterations of EM. */
  readonly iterations: number;
  /** False if it stopped at `maxIterations`. */
  readonly converged: boolean;
}

/** How the chosen model was fitted, and how well it predicts the held-out data. */
export interface SsmFitSummary extends SsmCandidate {
  /** Each dimension that was fitted. */
  readonly compared: readonly SsmCandidate[];
  /** The generalized R² against each null model; absent if the data are too few to fit those. */
  readonly rSquared?: SsmNulls | undefined;
  /** The null models' log-likelihoods of the same data, in nats per observed value. */
  readonly nullLogLikelihoods?: SsmNulls | undefined;
  /** For the model and each null model, the share of the modeled variance that is predicted 1, 2, ... samples ahead. */
  readonly horizon?:
    (SsmNulls<readonly number[]> & { readonly model: readonly number[] }) | undefined;
  /** The samples that were fitted. */
  readonly samples: number;
  /** The samples that were held out. */
  readonly heldOutSamples: number;
}

/** How well the model fits one recording. */
export interface SsmRecordingFit {
  /** The recording's name. */
  readonly name: string;
  /** The log-likelihood of its prepared data, in nats per observed value. */
  readonly logLikelihoodPerValue: number;
  /** Where the model stops fitting. */
  readonly misfits: readonly MisfitStretch[];
  /** The share of its observed samples in those stretches. */
  readonly misfitShare: number;
  /** The values at which each diagnostic is flagged. */
  readonly thresholds: { readonly kl: number; readonly overlap: number; readonly pValue: number };
}

/** The `summary.json` of {@link ssmAnalysis}. */
export interface SsmSummary extends RecordingSummary {
  /** The latent dimension. */
  readonly states: number;
  /** Real poles and conjugate pairs, by falling magnitude. */
  readonly poles: readonly SsmMode[];
  /** The largest pole magnitude. */
  readonly stabilityIndex: number;
  /** The fit to each recording. */
  readonly recordingFits: readonly SsmRecordingFit[];
  /** Absent when a saved model was applied. */
  readonly fit?: SsmFitSummary | undefined;
  /** The model's settings; its numbers are the arrays `model.*` and `preparation.*`. */
  readonly model: SsmHeader;
}

/** The `results.npz` of {@link ssmAnalysis}. `sample` runs over the raw recordings, end to end. */
export interface SsmArrays extends ModelArrays {
  /** The channels' names. */
  readonly channels: readonly string[];
  /** The recordings' names. */
  readonly recordings: readonly string[];
  /** The `sample` at which each recording starts, and last the total: `[recordings + 1]`. */
  readonly recordingStarts: Tensor;
  /** The smoothed states, `[sample, state]`; NaN where a sample was not analyzed. */
  readonly latents: Tensor;
  /** What one unit of each state adds to each channel, in its standard deviations. */
  readonly loadings: Tensor;
  /** The magnitude of each pole's mode in those units, the largest being 1: `[pole, channel]`. */
  readonly modeShapes: Tensor;
  /** The share of each channel's variance that one-step predictions explain, `[channel]`. */
  readonly explained: Tensor;
  /** The channels of the excerpt: the best, the median and the worst predicted. */
  readonly excerptChannels: readonly string[];
  /** Their first scored samples, `[channel, time]`. */
  readonly excerpt: Tensor;
  /** The one-step predictions of those. */
  readonly excerptPredictions: Tensor;
  /** `[frequency]`. */
  readonly frequencies: Tensor;
  /** The one-sided density of the modeled data, averaged over standardized channels. */
  readonly power: Tensor;
  /** The corresponding density that the model implies, without its inputs. */
  readonly modelPower: Tensor;
  /** The divergence of each sample's likelihood from its prediction, `[sample]`, in nats. */
  readonly kl: Tensor;
  /** The overlap of their highest-density regions, `[sample]`. */
  readonly overlap: Tensor;
  /** Predictive p-values, `[sample]`. */
  readonly pValues: Tensor;
  /** The singular values of subspace identification, `[dimension]`. */
  readonly singularValues?: Tensor | undefined;
  /** The objective per value of each compared dimension, `[candidate, iteration]`; NaN after its end. */
  readonly traces?: Tensor | undefined;
  /** The held-out log-likelihood per value, likewise. */
  readonly heldOutTraces?: Tensor | undefined;
  /** With `epochs`: the labels of the events. */
  readonly eventLabels?: readonly string[] | undefined;
  /** With `epochs`: the time from the event, `[time]`. */
  readonly eventTimes?: Tensor | undefined;
  /** With `epochs`: the mean of the smoothed states, `[label, time, state]`. */
  readonly eventLatents?: Tensor | undefined;
  /** With `epochs`: the standard error of that mean over epochs. */
  readonly eventErrors?: Tensor | undefined;
}

/** The result of {@link ssmAnalysis}. */
export type SsmResult = AnalysisResult<SsmSummary, SsmArrays>;
