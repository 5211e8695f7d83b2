import { quantile } from "@sails/stats";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  optionError,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import { asSeries, asShares } from "../inputs";
import type { DiagnosticSeries } from "./flags";
import { asFlags, type Interval } from "./runs";

/** A period, as a mask or as intervals. Default: all samples. */
export interface PeriodOptions {
  /** 1 or `true` at each sample of the period. */
  readonly period?: TensorLike | readonly boolean[];
  /** The period's stretches of samples, each without its end. */
  readonly intervals?: readonly Interval[];
}

/** Options of {@link aggregateOverPeriod}. */
export interface AggregateOptions extends PeriodOptions {
  /** Default `"mean"`. The `"sum"` of log predictive densities is the period's log-likelihood. */
  readonly reduction?: "mean" | "sum";
  /** A weight for each sample, such as its duration. */
  readonly weights?: TensorLike;
}

/** Options of {@link baselineThresholds}. */
export interface BaselineThresholdOptions extends PeriodOptions {
  /** The share of the baseline that each threshold passes. Default 0.99. */
  readonly quantile?: number;
}

/** Options for `flagMisfit`, one for each diagnostic that was given. */
export interface BaselineThresholds {
  /** The `quantile` of the baseline's divergences. */
  readonly klThreshold?: number;
  /** The `1 − quantile` of the baseline's overlaps. */
  readonly overlapThreshold?: number;
}

function maskOf({ period, intervals }: PeriodOptions, length: number): Float64Array {
  if (period && intervals) {
    throw optionError("intervals", "CONFLICT", "Give either period or intervals, not both.");
  }
  if (period) return asFlags(period as TensorLike, "period", length);
  const mask = new Float64Array(length);
  for (const interval of intervals ?? [[0, length]]) {
    const [start, end] = asSeries(interval, "Each of intervals, as [start, end],", 2);
    checkNumber(start, "The start of an interval", { integer: true, min: 0, max: length });
    checkNumber(end, "The end of an interval", { integer: true, min: start, max: length });
    mask.fill(1, start, end);
  }
  return mask;
}

/**
 * `Σ w·value / Σ w`, or `Σ w·value`, over a period. NaN values are left out, and a period with none
 * left gives NaN.
 */
export function aggregateOverPeriod(values: TensorLike, options: AggregateOptions = {}): number {
  checkOptions(options, "aggregateOverPeriod", ["period", "intervals", "reduction", "weights"]);
  const reduction = checkChoice(options.reduction ?? "mean", "reduction", ["mean", "sum"]);
  const series = asSeries(values, "values");
  const mask = maskOf(options, series.length);
  const weights = options.weights ? asSeries(options.weights, "weights", series.length) : mask;
  if (weights.some((weight) => !(weight >= 0 && weight < Infinity))) {
    throw new SailsError("INVALID_DATA", "weights must be finite and not negative.");
  }
  let [sum, total] = [0, 0];
  series.forEach((value, t) => {
    if (mask[t] * weights[t] === 0 || Number.isNaN(value)) return;
    sum += weights[t] * value;
    total += weights[t];
  });
  return total > 0 && reduction === "sum" ? sum : sum / total;
}

/**
 * Thresholds from a period in which the model is believed to fit, to spread into the options of
 * `flagMisfit`. A threshold that falls on tied values is moved just past them: an overlap that is
 * always 1 in the baseline would otherwise flag every sample.
 */
export function baselineThresholds(
  diagnostics: DiagnosticSeries,
  options: BaselineThresholdOptions = {},
): BaselineThresholds {
  checkOptions(diagnostics, "baselineThresholds", ["kl", "overlap", "pValues", "informative"]);
  checkOptions(options, "baselineThresholds", ["period", "intervals", "quantile"]);
  const level = checkNumber(options.quantile ?? 0.99, "quantile", { min: 0.5, max: 1 });
  const threshold = (series: Float64Array, share: number, outward: number): number => {
    const mask = maskOf(options, series.length);
    const counts = diagnostics.informative
      ? asFlags(diagnostics.informative, "informative", series.length)
      : mask;
    const known = series.filter((value, t) => mask[t] * counts[t] === 1 && !Number.isNaN(value));
    if (known.length === 0) {
      throw new SailsError("TOO_FEW_SAMPLES", "The baseline period holds no informative sample.");
    }
    const value = quantile(known, share);
    const tied = known.indexOf(value) !== known.lastIndexOf(value);
    return tied ? Math.max(0, value + outward * 1e-9 * Math.max(value, 1)) : value;
  };
  const { kl, overlap } = diagnostics;
  return {
    ...(kl && { klThreshold: threshold(asSeries(kl, "kl"), level, 1) }),
    ...(overlap && { overlapThreshold: threshold(asShares(overlap, "overlap"), 1 - level, -1) }),
  };
}
