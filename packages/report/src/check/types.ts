import type { FitCheck, FitVerdict } from "@sails/ssm-diagnostics";
import type { OptionValues, ProgressOptions, Tensor, TensorLike } from "@sails/tensor";
import type { AnalysisResult } from "../results/analysis";
import type { Summary } from "../results/summary";
import type { CHECK_OPTIONS } from "./options";

/** What `checkAnalysis` takes: the output of any decoder that works on bins. */
export interface DecoderOutput {
  /** The one-step predictions, `[samples, ...bins]`. NaN bins have no mass. */
  readonly state: TensorLike;
  /** The likelihood of each sample's observation, on the same bins. */
  readonly likelihood: TensorLike;
  /** Predictive p-values, `[samples]`, as a third diagnostic. NaN marks a missing sample. */
  readonly pValues?: TensorLike;
  /** What the report calls the inputs. */
  readonly names?: readonly string[];
}

/** Options of `checkAnalysis`. */
export interface CheckOptions extends OptionValues<typeof CHECK_OPTIONS>, ProgressOptions {}

/** A stretch in which the model does not fit. */
export interface FlaggedPeriod {
  /** The time of its first sample. */
  readonly start: number;
  /** The time of the sample after its last. */
  readonly end: number;
  /** Its mean divergence, in nats. */
  readonly kl: number;
  /** Its mean overlap. */
  readonly overlap: number;
}

/** The summary of `checkAnalysis`. */
export interface CheckSummary extends Summary, Partial<FitVerdict> {
  /** The number of samples. */
  readonly samples: number;
  /** The number of bins along each axis of the state. */
  readonly bins: readonly number[];
  /** Samples per second; 1 if it was not given. */
  readonly sampleRate: number;
  /** Whether times are seconds, not samples. */
  readonly sampleRateKnown: boolean;
  /** The values at which each diagnostic is flagged. */
  readonly thresholds: FitCheck["thresholds"];
  /** The share of the samples that is flagged. */
  readonly flaggedShare: number;
  /** The longest flagged periods, at most 100, in time order. The array `combined` has all. */
  readonly periods: readonly FlaggedPeriod[];
}

/** The arrays of `checkAnalysis`. Flags are 0 or 1 for each sample. */
export interface CheckArrays {
  /** The divergence at each sample, in nats. */
  readonly kl: Tensor;
  /** The overlap at each sample. */
  readonly overlap: Tensor;
  /** The p-values, if any were given. */
  readonly pValues?: Tensor;
  /** The flags of the divergence. */
  readonly extremeKl: Tensor;
  /** The flags of the overlap. */
  readonly lowOverlap: Tensor;
  /** The flags of the p-values, if any were given. */
  readonly extremePValues?: Tensor;
  /** The samples at which at least `minVotes` diagnostics are flagged. */
  readonly combined: Tensor;
  /** The samples that were judged; absent with a `minContrast` of 0. */
  readonly informative?: Tensor;
  /**
   * For the figures: the state and the likelihood, summed onto each of their first three axes in
   * turn and averaged over time into columns, `[2, bins of all those axes, columns]`.
   */
  readonly overview: Tensor;
  /** The time of each column of `overview`. */
  readonly overviewTimes: Tensor;
  /** As `overview`, around the longest flagged period. */
  readonly detail?: Tensor;
  /** The time of each column of `detail`. */
  readonly detailTimes?: Tensor;
}

/** The result of `checkAnalysis`. */
export type CheckResult = AnalysisResult<CheckSummary, CheckArrays>;
