import type { Note, OptionValues, Tensor } from "@sails/tensor";
import type { WaveletOptions } from "@sails/wavelet";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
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
  /** Of Rayleigh's test, times the number of points searched in all conditions. */
  readonly pValue: number;
}

/** What was found for one kind of event or, without epochs, in one recording. */
export interface WaveletCondition {
  /** The event's label, or the recording's name. */
  readonly name: string;
  /** The epochs averaged, or the pieces of the recording. */
  readonly trials: number;
  /** Each channel's most prominent peak, if it has one; the most prominent first. */
  readonly peaks: readonly WaveletPeak[];
  /** Each channel's clearest rise and fall, allowing for the noise at its frequency; clearest first. */
  readonly changes: readonly PowerChange[];
  /** Present where it is significant at 0.05. */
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
  /** For each frequency, the seconds at each end of a trial that its end distorts. */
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
  readonly notes: readonly Note[];
}
