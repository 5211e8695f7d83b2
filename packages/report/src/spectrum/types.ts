import type { SpectrumFit } from "@sails/signal";
import type { OptionValues, Tensor } from "@sails/tensor";
import type { FrequencyBand } from "../connectivity/types";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { SPECTRUM_OPTIONS } from "./options";

/** Options of {@link spectrumAnalysis}. */
export interface SpectrumOptions extends RecordingOptions, OptionValues<typeof SPECTRUM_OPTIONS> {}

/** One channel's aperiodic fit, and the peaks that stand out from it by more than noise. */
export interface ChannelSpectrum extends Pick<
  SpectrumFit,
  "offset" | "exponent" | "knee" | "peaks" | "rSquared" | "error"
> {
  /** Its name. */
  readonly channel: string;
}

/** The `summary.json` of {@link spectrumAnalysis}. */
export interface SpectrumSummary extends RecordingSummary {
  /** The segments that were averaged. */
  readonly segments: number;
  /** Each channel's fit to the spectrum of all the data. */
  readonly fits: readonly ChannelSpectrum[];
  /** In the order of the `band` axis. */
  readonly bands: readonly FrequencyBand[];
}

/** The `results.npz` of {@link spectrumAnalysis}. Power is a one-sided density. */
export interface SpectrumArrays {
  /** The channels' names. */
  readonly channels: readonly string[];
  /** In Hz. */
  readonly frequencies: Tensor;
  /** The spectrum of all the data, `[frequency, channel]`. */
  readonly power: Tensor;
  /** The lower end of its 95% interval, for a steady signal. Absent with a median. */
  readonly powerLower?: Tensor | undefined;
  /** Its upper end. */
  readonly powerUpper?: Tensor | undefined;
  /** Its aperiodic part, in the same shape; NaN outside the fitted range. */
  readonly aperiodic: Tensor;
  /** The bands' names. */
  readonly bands: readonly string[];
  /** `[band, channel]`. */
  readonly bandPower: Tensor;
  /** The same as a share of the power in all the bands. */
  readonly relativeBandPower: Tensor;
  /** The labels of the epochs or, without epochs, the recordings' names. */
  readonly conditions: readonly string[];
  /** `[condition, frequency, channel]`. */
  readonly conditionPower: Tensor;
  /** With `regressors`: their labels. */
  readonly regressors?: readonly string[];
  /** Each regressor's change in dB from the rest of the recording, `[regressor, frequency, channel]`. */
  readonly effects?: Tensor;
}

/** The result of {@link spectrumAnalysis}. */
export type SpectrumResult = AnalysisResult<SpectrumSummary, SpectrumArrays>;
