import type { OptionValues, Tensor } from "@sails/tensor";
import type { FrequencyBand } from "../connectivity/types";
import type { RecordingSummary } from "../prepare/data-summary";
import type { RecordingOptions } from "../prepare/prepare";
import type { AnalysisResult } from "../results/analysis";
import type { SYNCHRONY_OPTIONS } from "./options";

/** Options of {@link synchronyAnalysis}. */
export interface SynchronyAnalysisOptions
  extends RecordingOptions, OptionValues<typeof SYNCHRONY_OPTIONS> {}

/** Two channels with a consistent, nonzero phase lag in a band. */
export interface SynchronousPair {
  /** Their names. The pair has no direction. */
  readonly channels: readonly [string, string];
  /** The band's name. */
  readonly band: string;
  /** The mean debiased wPLI in it. */
  readonly value: number;
  /** Corrected for all pairs and bands. */
  readonly adjustedPValue: number;
}

/** The `summary.json` of {@link synchronyAnalysis}. */
export interface SynchronySummary extends RecordingSummary {
  /** The epochs or segments. */
  readonly segments: number;
  /** In the order of the `band` axis. */
  readonly bands: readonly FrequencyBand[];
  /** The significant ones, the strongest first. */
  readonly pairs: readonly SynchronousPair[];
}

/** The `results.npz` of {@link synchronyAnalysis}. */
export interface SynchronyArrays {
  /** The channels' names. */
  readonly channels: readonly string[];
  /** In Hz. */
  readonly frequencies: Tensor;
  /** The chosen measure, `[frequency, to, from]`. */
  readonly synchrony: Tensor;
  /** The bands' names. */
  readonly bands: readonly string[];
  /** Its mean in each, `[band, to, from]`. */
  readonly bandSynchrony: Tensor;
  /** The corrected p-values of the debiased wPLI, in the same shape; NaN on the diagonal. */
  readonly adjustedPValues: Tensor;
}

/** The result of {@link synchronyAnalysis}. */
export type SynchronyResult = AnalysisResult<SynchronySummary, SynchronyArrays>;
