import type { Dynamics } from "@sails/hmm";
import type { OptionValues, Tensor } from "@sails/tensor";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { ModelArrays } from "../saved/archive";
import type { ModelHeader } from "./model-file";
import type { STATES_OPTIONS } from "./options";

/** Options of {@link statesAnalysis}. */
export interface StatesOptions extends RecordingOptions, OptionValues<typeof STATES_OPTIONS> {}

/** One state, over all recordings. Times are seconds if the sample rate is known. */
export interface StateDescription {
  /** Its share of the samples on the likeliest path. */
  readonly occupancy: number;
  /** The mean length of a visit. */
  readonly meanLifetime: number;
  /** Its power relative to the power in all the data, averaged over channels. */
  readonly relativePower: number;
  /** Its spectrum's most prominent peak; NaN if it has none, or in slow data without lags. */
  readonly peakFrequency: number;
  /** Up to five channels in which that peak, or else its power, is largest relative to the channel's own. */
  readonly strongestChannels: readonly string[];
}

/** A stretch that the model does not fit, in samples of the raw recording, trials end to end. */
export interface MisfitStretch {
  /** Its first sample. */
  readonly start: number;
  /** The sample after its last. */
  readonly end: number;
}

/** The states of one recording. Each list has an entry for each state. */
export interface RecordingStates {
  /** The recording's name. */
  readonly name: string;
  /** The share of its samples. */
  readonly fractionalOccupancy: readonly number[];
  /** The mean length of a visit. */
  readonly meanLifetimes: readonly number[];
  /** The mean gap between visits. */
  readonly meanIntervals: readonly number[];
  /** Entries per second, or per sample. */
  readonly switchingRates: readonly number[];
  /** The log-likelihood of its prepared data, in nats per sample. */
  readonly logLikelihoodPerSample: number;
  /** Where the model stops fitting. */
  readonly misfits: readonly MisfitStretch[];
  /** The share of its analyzed samples in those stretches. */
  readonly misfitShare: number;
}

/** How the fit went. */
export interface StatesFitSummary {
  /** In nats. */
  readonly logLikelihood: number;
  /** The model's free parameters. */
  readonly parameters: number;
  /** The number of prepared samples that entered the likelihood. */
  readonly samples: number;
  /** The iterations of the best run. */
  readonly iterations: number;
  /** False if it stopped at `maxIterations`. */
  readonly converged: boolean;
  /** The restart that was kept. */
  readonly bestRestart: number;
  /** For each restart, the share of samples on which its matched states agree with those kept. */
  readonly restartAgreement: readonly number[];
  /** With `splitHalf`: each state's Dice overlap between the fits to two halves of the data. */
  readonly reproducibility?: readonly number[] | undefined;
  /** Each number of states that was fitted, with its BIC. */
  readonly compared: readonly { readonly states: number; readonly bic: number }[];
}

/** The `summary.json` of {@link statesAnalysis}. States are counted from 0. */
export interface StatesSummary extends RecordingSummary {
  /** Each state. */
  readonly states: readonly StateDescription[];
  /** The states of each recording. */
  readonly recordingStates: readonly RecordingStates[];
  /** Absent when a saved model was applied. */
  readonly fit?: StatesFitSummary | undefined;
  /** The test of whether there are states at all. Absent where it was not made, and a note says why. */
  readonly dynamics?: Dynamics | undefined;
  /** The model's settings; its numbers are the arrays `model.*` and `preparation.*`. */
  readonly model: ModelHeader;
}

export interface Integers {
  readonly shape: readonly number[];
  readonly data: Int32Array;
}

/** The `results.npz` of {@link statesAnalysis}. `sample` runs over the raw recordings, end to end. */
export interface StatesArrays extends ModelArrays {
  /** The channels' names. */
  readonly channels: readonly string[];
  /** The recordings' names. */
  readonly recordings: readonly string[];
  /** The `sample` at which each recording starts, and last the total: `[recordings + 1]`. */
  readonly recordingStarts: Integers;
  /** The likeliest path, `[sample]`; −1 where a sample has no state. */
  readonly path: Integers;
  /** `[sample, state]`; NaN where a sample has no state. */
  readonly probabilities: Tensor;
  /** `[recording, state]`. */
  readonly fractionalOccupancy: Tensor;
  /** `[recording, state]`. */
  readonly meanLifetimes: Tensor;
  /** `[recording, state]`. */
  readonly meanIntervals: Tensor;
  /** `[recording, state]`. */
  readonly switchingRates: Tensor;
  /** The transition probabilities counted on each recording's path, `[recording, from, to]`. */
  readonly transitionMatrix: Tensor;
  /** `[frequency]`. */
  readonly frequencies: Tensor;
  /** One-sided multitaper density of the filtered channels, `[state, frequency, channel]`. */
  readonly power: Tensor;
  /** `[state, frequency, channel, channel]`, if it was asked for. */
  readonly coherence?: Tensor | undefined;
  /** With `spectralBands`: each band's profile, `[band, frequency]`. */
  readonly bandProfiles?: Tensor | undefined;
  /** Its weight in each spectrum, `[state, channel, band]`. */
  readonly bandWeights?: Tensor | undefined;
  /** With `alignSigns`: what each channel was multiplied by, `[recording, channel]`. */
  readonly signs?: Tensor | undefined;
  /** Each channel's mean in each state, less its overall mean, in standard deviations. */
  readonly channelMeans: Tensor;
  /** Each channel's mean square deviation in each state, over its overall variance. */
  readonly channelPower: Tensor;
  /** `[state, channel, channel]`, for 2 to 500 channels that were not embedded. */
  readonly channelCorrelations?: Tensor | undefined;
  /** The divergence of each sample's likelihood from its prediction, `[sample]`, in nats. */
  readonly kl: Tensor;
  /** The overlap of their highest-density regions, `[sample]`. */
  readonly overlap: Tensor;
  /** Predictive p-values, `[sample]`. */
  readonly pValues?: Tensor | undefined;
  /** The objective per sample, `[restart, iteration]`; NaN after a run has ended. */
  readonly traces?: Tensor | undefined;
  /** Each state's Dice overlap with its partner in each restart, `[restart, state]`. */
  readonly restartOverlaps?: Tensor | undefined;
  /** With `epochs`: the labels of the events. */
  readonly eventLabels?: readonly string[] | undefined;
  /** With `epochs`: the time from the event, `[time]`. */
  readonly eventTimes?: Tensor | undefined;
  /** With `epochs`: the mean probability, `[label, time, state]`. */
  readonly eventOccupancy?: Tensor | undefined;
}

/** The result of {@link statesAnalysis}. */
export type StatesResult = AnalysisResult<StatesSummary, StatesArrays>;
