import type { Note, OptionValues, Tensor } from "@sails/tensor";
import type { WaveletOptions } from "@sails/wavelet";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { EpochCells } from "./cells";
import type { WAVELET_OPTIONS } from "./options";

/** Options of {@link waveletAnalysis}. */
export interface WaveletAnalysisOptions
  extends RecordingOptions, OptionValues<typeof WAVELET_OPTIONS> {}

/** A local maximum of a channel's mean power. */
export interface WaveletPeak {
  /** The channel's name. */
  readonly channel: string;
  /** In Hz. */
  readonly frequency: number;
  /** The mean power there. */
  readonly power: number;
  /** How many decibels it rises above the higher of the troughs beside it. */
  readonly prominence: number;
}

/** A difference in mean power. */
export interface PowerChange {
  /** The channel's name. */
  readonly channel: string;
  /** In Hz. */
  readonly frequency: number;
  /** From the summary's `reference`; positive is more power. */
  readonly decibels: number;
}

/** Where the trials' phases agree best. */
export interface PhaseLocking {
  /** The channel's name. */
  readonly channel: string;
  /** In Hz. */
  readonly frequency: number;
  /** In seconds from the event. */
  readonly time: number;
  /** From 0 to 1. */
  readonly interTrialCoherence: number;
  /** The p-value of Rayleigh's test, Bonferroni-corrected for the points searched in all conditions. */
  readonly pValue: number;
}

/**
 * Neighboring channels, frequencies and times at which power differs. Its p-value says that there is an
 * effect. Its ranges only describe the cluster, and do not show where the effect begins or ends.
 */
export interface WaveletCluster {
  /** 1 for more power, and −1 for less. */
  readonly sign: 1 | -1;
  /** The sum of its `|t|`. */
  readonly mass: number;
  /** Corrected for all values, conditions and comparisons. */
  readonly pValue: number;
  /** The mean difference inside it. It overstates the effect, since the cluster was chosen for being large. */
  readonly decibels: number;
  /** The channels that it touches. */
  readonly channels: readonly string[];
  /** Its lowest and highest frequency, in Hz. */
  readonly frequencies: readonly [number, number];
  /** Its first and last time, in seconds from the event. */
  readonly times: readonly [number, number];
  /** Where `|t|` is largest. */
  readonly peak: {
    readonly channel: string;
    readonly frequency: number;
    readonly time: number;
    readonly t: number;
  };
}

/** How the epochs of two conditions differ: in their change from the baseline, if they have one. */
export interface WaveletComparison {
  /** The condition whose power is higher where a cluster's sign is 1. */
  readonly condition: string;
  /** The condition that it is compared with. */
  readonly reference: string;
  /** False if the epochs are too few for any cluster to be significant. */
  readonly testable: boolean;
  /** The significant clusters, by falling mass. */
  readonly clusters: readonly WaveletCluster[];
}

/** What was found for one kind of event or, without epochs, in one recording. */
export interface WaveletCondition {
  /** The event's label, or the recording's name. */
  readonly name: string;
  /** The epochs averaged, or the pieces of the recording. */
  readonly trials: number;
  /** Each channel's most prominent peak, if it has one; the most prominent first. */
  readonly peaks: readonly WaveletPeak[];
  /** Each channel's clearest rise and fall, allowing for the noise at its frequency; clearest first. Not tested. */
  readonly changes: readonly PowerChange[];
  /** The clusters of significant change from the baseline, by falling mass. */
  readonly clusters?: readonly WaveletCluster[];
  /** False if no change could be significant: without a baseline, or with too few epochs. */
  readonly testable?: boolean;
  /** The strongest phase locking around or after the event, if it is significant at 0.05. */
  readonly phaseLocking?: PhaseLocking;
}

/** The `summary.json` of a wavelet analysis. */
export interface WaveletSummary extends RecordingSummary {
  /** In Hz. */
  readonly frequencies: readonly number[];
  /** What `changes` are measured from. */
  readonly reference: "baseline" | "other conditions" | "none";
  /** In the order of the arrays' `condition` axis. */
  readonly conditions: readonly WaveletCondition[];
  /** With epochs of two to four conditions: each pair. */
  readonly comparisons?: readonly WaveletComparison[];
}

/** The `results.npz` of a wavelet analysis. */
export interface WaveletArrays {
  /** The channels' names. */
  readonly channels: readonly string[];
  /** The events' labels or, without epochs, the recordings' names. */
  readonly conditions: readonly string[];
  /** In Hz. */
  readonly frequencies: Tensor;
  /** In seconds, from the event or along the recording. */
  readonly times: Tensor;
  /** For each frequency, how many seconds at each end of a trial are distorted by edge effects. */
  readonly coneOfInfluence: Tensor;
  /**
   * With epochs, `[condition, channel, frequency, time]`: the mean over them. Otherwise
   * `[channel, frequency, time]`: the mean over each time step, NaN where nothing was analyzed.
   */
  readonly power: Tensor;
  /** `[condition, channel, frequency]`: mean power outside the cone, from the event on. */
  readonly meanPower: Tensor;
  /** With epochs, in the shape of `power`. */
  readonly interTrialCoherence?: Tensor;
  /** With a baseline, `power` in decibels from it. */
  readonly powerChange?: Tensor;
  /** `meanPower` in decibels from the summary's `reference`. */
  readonly meanChange?: Tensor;
  /** The edges in seconds of the time bins (cells) that the cluster tests use, `[cells + 1]`. */
  readonly clusterEdges?: Tensor;
  /** `[condition, channel, frequency, cell]`: the number of the significant cluster from 1, 0 outside them, and NaN where nothing was tested. */
  readonly clusters?: Tensor;
  /** The same for each of the summary's `comparisons`. */
  readonly comparisonClusters?: Tensor;
  /** Without epochs, the seconds of the events. */
  readonly eventTimes?: Tensor;
}

/** The result of {@link waveletAnalysis}. */
export type WaveletResult = AnalysisResult<WaveletSummary, WaveletArrays>;

/** The wavelets, with defaults filled in. */
export interface Bank extends Required<WaveletOptions> {
  readonly frequencies: readonly number[];
  readonly cycles: readonly number[];
}

/** The transform of all trials, along the recordings or around events. */
export interface Maps {
  readonly arrays: Omit<WaveletArrays, "channels" | "frequencies" | "coneOfInfluence">;
  /** For each condition, its trials, and the seconds that its mean power covers. */
  readonly extents: readonly { readonly trials: number; readonly duration: number }[];
  readonly decimation: number;
  readonly baseline?: readonly [number, number];
  readonly cells?: EpochCells;
  readonly notes: readonly Note[];
}
