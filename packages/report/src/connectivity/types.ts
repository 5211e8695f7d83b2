import type { ComplexTensor, OptionValues, Tensor } from "@sails/tensor";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { CONNECTIVITY_OPTIONS } from "./options";

/** Options of the connectivity analysis. */
export interface ConnectivityOptions
  extends RecordingOptions, OptionValues<typeof CONNECTIVITY_OPTIONS> {}

/** A local maximum of a channel's model spectrum. */
export interface SpectralPeak {
  /** In Hz. */
  readonly frequency: number;
  /** The one-sided density there, in the channel's unit squared per Hz. */
  readonly power: number;
}

/** A significant directed link. */
export interface ConnectivityEdge {
  /** The name of the source. */
  readonly from: string;
  /** The name of the target. */
  readonly to: string;
  /** Conditional Granger causality: `ln(σ² without the source / σ² with it)`, for the target's residuals. */
  readonly strength: number;
  /** The lower end of the strength's 95% interval; absent with the F test and no time reversal. */
  readonly lower?: number;
  /** Its upper end. */
  readonly upper?: number;
  /** The p-value of the robust test, or of the F test if that was asked for. */
  readonly pValue: number;
  /** The same, adjusted for the false discovery rate. */
  readonly adjustedPValue: number;
  /** Where the link's generalized PDC has its highest peak, in Hz; NaN if it has no clear peak. */
  readonly peakFrequency: number;
  /**
   * Whether time reversal confirms that the net flow runs this way; absent if that was not checked.
   * An unconfirmed link need not be false: it may run both ways, or come from mixing, a shared
   * reference or unequal noise.
   */
  readonly confirmed?: boolean;
}

/** How the links of two conditions of one recording differ. */
export interface LinkComparison {
  /** The condition whose strengths are subtracted. */
  readonly reference: string;
  /** The condition that is compared with the reference. */
  readonly condition: string;
  /** The links whose strength differs significantly, the largest difference first, with its 95% interval. */
  readonly differences: readonly {
    readonly from: string;
    readonly to: string;
    readonly difference: number;
    readonly lower: number;
    readonly upper: number;
    readonly adjustedPValue: number;
  }[];
}

/** A damped oscillation of the model. */
export interface DominantMode {
  /** In Hz. */
  readonly frequency: number;
  /** The magnitude of its pole. A mode of magnitude 1 never decays. */
  readonly magnitude: number;
  /** Seconds in which its amplitude falls by a factor of e; infinite if it never does. */
  readonly dampingTime: number;
  /** Up to three channels in which it is largest, relative to each one's standard deviation. */
  readonly channels: readonly string[];
}

/** A range of frequencies, both ends included. */
export interface FrequencyBand {
  /** Such as "alpha". */
  readonly name: string;
  /** In Hz. */
  readonly low: number;
  /** In Hz. */
  readonly high: number;
}

/** The `summary.json` of the connectivity analysis. */
export interface ConnectivitySummary extends RecordingSummary {
  /** The differences between two conditions' links, if the epochs have two conditions. */
  readonly comparison?: LinkComparison;
  /** The recordings' own rate in Hz, if they were resampled to `sampleRate`. Segments count its samples. */
  readonly recordingSampleRate?: number;
  /** The pass band in Hz of a filter applied before this analysis, if the spectrum shows one. */
  readonly passBand?: { readonly low?: number; readonly high?: number };
  /** The order of the MVAR model. */
  readonly order: number;
  /** The largest pole magnitude; below 1 is stable. */
  readonly stabilityIndex: number;
  /** Whether the model is stable. */
  readonly stable: boolean;
  /** The number of samples per coefficient in each channel's equation. */
  readonly samplesPerParameter: number;
  /** The portmanteau test of the residuals. */
  readonly whiteness: {
    readonly statistic: number;
    readonly df: number;
    readonly pValue: number;
    readonly lags: number;
  };
  /** For each channel's name, its peaks by rising frequency. */
  readonly peaks: Readonly<Record<string, readonly SpectralPeak[]>>;
  /** The significant links, strongest first. */
  readonly edges: readonly ConnectivityEdge[];
  /** Up to ten oscillations, the least damped first. */
  readonly modes: readonly DominantMode[];
  /** The bands that the `band` axis of the arrays runs over. */
  readonly bands: readonly FrequencyBand[];
  /** The sliding windows, if they were asked for. `window` and `step` are in seconds. */
  readonly windows?: {
    readonly count: number;
    readonly window: number;
    readonly step: number;
    readonly order: number;
    readonly unstable: number;
  };
}

/** The `results.npz` of the connectivity analysis. */
export interface ConnectivityArrays {
  /** The names of the channels. */
  readonly channels: readonly string[];
  /** `[lag, to, from]`, for lags 1 to `order`. */
  readonly coefficients: Tensor;
  /** `[channel, channel]`. */
  readonly noiseCovariance: Tensor;
  /** In Hz. */
  readonly frequencies: Tensor;
  /** `[frequency, channel]`, one-sided. */
  readonly powerSpectrum: Tensor;
  /** `[frequency, to, from]`. */
  readonly coherence: Tensor;
  /** `[frequency, to, from]`; absent if the data have no noise. */
  readonly partialCoherence?: Tensor;
  /** `[frequency, to, from]`. */
  readonly pdc: Tensor;
  /** `[frequency, to, from]`. */
  readonly generalizedPdc: Tensor;
  /** `[frequency, to, from]`. */
  readonly dtf: Tensor;
  /** The names of the bands. */
  readonly bands: readonly string[];
  /** `[band, channel]`: the spectrum's integral over each band. */
  readonly bandPower: Tensor;
  /** `[band, to, from]`: the mean over each band. */
  readonly bandGeneralizedPdc: Tensor;
  /** `[to, from]`: every pair's `strength`. This and the next two are NaN if the data have no noise. */
  readonly strengths: Tensor;
  /** `[to, from]`. */
  readonly pValues: Tensor;
  /** `[to, from]`. */
  readonly adjustedPValues: Tensor;
  /** `[to, from]`: the t statistic of time reversal, positive where `from` leads. */
  readonly reversalStatistics?: Tensor;
  /** `[to, from]`: its one-sided p-value, adjusted for the false discovery rate. */
  readonly reversalAdjustedPValues?: Tensor;
  /** In Hz. */
  readonly welchFrequencies: Tensor;
  /** `[welchFrequency, channel]`: Welch's estimate, which rests on no model. */
  readonly welchPower: Tensor;
  /** The lower end of its 95% interval, for a steady signal. */
  readonly welchPowerLower?: Tensor;
  /** Its upper end. */
  readonly welchPowerUpper?: Tensor;
  /** `[mode]`: each real pole, and the upper pole of each pair, by falling magnitude. */
  readonly modePoles: ComplexTensor;
  /** `[mode]`: the size of each mode's residue, with every channel scaled to unit variance. */
  readonly modeWeights: Tensor;
  /** The criterion for orders 1, 2, ..., if it chose the order. */
  readonly orderCriterion?: Tensor;
  /** `[to, from]`: the lower end of each strength's 95% interval. */
  readonly strengthLower?: Tensor;
  /** Its upper end. */
  readonly strengthUpper?: Tensor;
  /** The lower end of the pointwise 95% interval of `generalizedPdc`. */
  readonly generalizedPdcLower?: Tensor;
  /** Its upper end. */
  readonly generalizedPdcUpper?: Tensor;
  /** `[to, from]`: the strength in the comparison's condition less that in its reference. */
  readonly strengthDifferences?: Tensor;
  /** Their p-values, adjusted for the false discovery rate. */
  readonly differenceAdjustedPValues?: Tensor;
  /** The windows' centers in seconds, on the recording's clock or from the event. This and the rest need `window`. */
  readonly windowTimes?: Tensor;
  /** In Hz. */
  readonly windowFrequencies?: Tensor;
  /** `[window, windowFrequency, channel]`. NaN for a window that is unstable or over a gap. */
  readonly windowPower?: Tensor;
  /** `[window, band, to, from]`. */
  readonly windowBandGeneralizedPdc?: Tensor;
  /** `[window, windowFrequency, to, from]`, for up to 16 channels. */
  readonly windowGeneralizedPdc?: Tensor;
}

/** What the connectivity analysis returns. */
export type ConnectivityResult = AnalysisResult<ConnectivitySummary, ConnectivityArrays>;
