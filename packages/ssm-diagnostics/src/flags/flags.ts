import { checkNumber, checkOptions, SailsError, type TensorLike } from "@sails/tensor";
import { asSeries, asShares } from "../inputs";
import {
  asFlags,
  combineFlags,
  flaggedIntervals,
  flagRuns,
  type Interval,
  type RunOptions,
  type VoteOptions,
} from "./runs";
import { robustThreshold } from "./threshold";

/** Options of {@link extremeKl}. */
export interface KlFlagOptions extends RunOptions {
  /** Flags divergences more than this many robust deviations above their median. Default 3. */
  readonly klZScore?: number;
  /** Flags divergences at or above this value instead, in nats. */
  readonly klThreshold?: number;
}

/** Options of {@link lowOverlap}. */
export interface OverlapFlagOptions extends RunOptions {
  /** Flags overlaps at or below this value. Default 0.4. */
  readonly overlapThreshold?: number;
}

/** Options of {@link extremePValues}. */
export interface PValueFlagOptions extends RunOptions {
  /** Flags p-values at or below this value. Default 0.05. */
  readonly alpha?: number;
}

/** Options of {@link flagMisfit}. */
export interface FlagOptions
  extends KlFlagOptions, OverlapFlagOptions, PValueFlagOptions, VoteOptions {}

/** Any of the diagnostics, one value for each sample. NaN is never flagged. */
export interface DiagnosticSeries {
  /** Divergences, in nats. */
  readonly kl?: TensorLike;
  /** Overlaps of highest-density regions. */
  readonly overlap?: TensorLike;
  /** Predictive p-values. */
  readonly pValues?: TensorLike;
  /** 1 at each sample that counts. The others set no threshold, and neither break nor lengthen a run. Default: all. */
  readonly informative?: TensorLike;
}

/** The result of {@link flagMisfit}. A flag is absent where its diagnostic was. */
export interface MisfitFlags {
  /** As {@link extremeKl}. */
  readonly extremeKl?: Uint8Array;
  /** As {@link lowOverlap}. */
  readonly lowOverlap?: Uint8Array;
  /** As {@link extremePValues}. */
  readonly extremePValues?: Uint8Array;
  /** 1 where enough of those agree. */
  readonly combined: Uint8Array;
  /** The runs of `combined`. */
  readonly intervals: readonly Interval[];
  /** The values at which each diagnostic is flagged. */
  readonly thresholds: { readonly kl: number; readonly overlap: number; readonly pValue: number };
}

export const FLAG_OPTIONS = [
  "klZScore",
  "klThreshold",
  "overlapThreshold",
  "alpha",
  "minSamples",
  "minVotes",
] as const;

function klLimit(kl: Float64Array, { klZScore = 3, klThreshold }: KlFlagOptions): number {
  checkNumber(klZScore, "klZScore", { above: 0 });
  if (klThreshold === undefined) return robustThreshold(kl, klZScore);
  return klThreshold === Infinity ? Infinity : checkNumber(klThreshold, "klThreshold", { min: 0 });
}

function overlapLimit({ overlapThreshold = 0.4 }: OverlapFlagOptions): number {
  return checkNumber(overlapThreshold, "overlapThreshold", { min: 0, max: 1 });
}

function pValueLimit({ alpha = 0.05 }: PValueFlagOptions): number {
  return checkNumber(alpha, "alpha", { above: 0, below: 1 });
}

/**
 * Flags the runs in which the divergence is infinite, or its robust z-score
 * `(kl − median) / (1.4826·MAD)` is above `klZScore`. That score is relative to the series itself:
 * if the model misfits most of the time, give a `klThreshold` from `baselineThresholds`.
 */
export function extremeKl(kl: TensorLike, options: KlFlagOptions = {}): Uint8Array {
  checkOptions(options, "extremeKl", ["klZScore", "klThreshold", "minSamples"]);
  const values = asSeries(kl, "kl");
  const limit = klLimit(values, options);
  return flagRuns(values, (value) => value >= limit, options);
}

/** Flags the runs in which the overlap is at or below `overlapThreshold`. */
export function lowOverlap(overlap: TensorLike, options: OverlapFlagOptions = {}): Uint8Array {
  checkOptions(options, "lowOverlap", ["overlapThreshold", "minSamples"]);
  const limit = overlapLimit(options);
  return flagRuns(asShares(overlap, "overlap"), (value) => value <= limit, options);
}

/** The runs that {@link lowOverlap} flags. */
export function lowOverlapIntervals(
  overlap: TensorLike,
  options: OverlapFlagOptions = {},
): Interval[] {
  return flaggedIntervals(lowOverlap(overlap, options));
}

/** Flags the runs in which the p-value is at or below `alpha`. A large one is no sign of misfit. */
export function extremePValues(pValues: TensorLike, options: PValueFlagOptions = {}): Uint8Array {
  checkOptions(options, "extremePValues", ["alpha", "minSamples"]);
  const limit = pValueLimit(options);
  return flagRuns(asShares(pValues, "pValues"), (value) => value <= limit, options);
}

/**
 * Flags the informative samples as if they were consecutive, then extends each run over the
 * uninformative samples inside it.
 */
function flagInformative(
  diagnostics: DiagnosticSeries,
  mask: Float64Array,
  options: FlagOptions,
): MisfitFlags {
  const kept = Int32Array.from(mask.keys()).filter((t) => mask[t] === 1);
  const [kl, overlap, pValues] = (["kl", "overlap", "pValues"] as const).map((name) => {
    const values = diagnostics[name];
    return values && asSeries(values, name, mask.length).filter((_, t) => mask[t] === 1);
  });
  const spread = (flags: Uint8Array): Uint8Array => {
    const all = new Uint8Array(mask.length);
    for (const [start, end] of flaggedIntervals(flags)) all.fill(1, kept[start], kept[end - 1] + 1);
    return all;
  };
  const { thresholds, ...found } = flagMisfit({ kl, overlap, pValues }, options);
  const combined = spread(found.combined);
  return {
    ...(found.extremeKl && { extremeKl: spread(found.extremeKl) }),
    ...(found.lowOverlap && { lowOverlap: spread(found.lowOverlap) }),
    ...(found.extremePValues && { extremePValues: spread(found.extremePValues) }),
    ...{ combined, intervals: flaggedIntervals(combined), thresholds },
  };
}

/** Flags each diagnostic that is given, and the stretches in which `minVotes` of them agree. */
export function flagMisfit(diagnostics: DiagnosticSeries, options: FlagOptions = {}): MisfitFlags {
  checkOptions(diagnostics, "flagMisfit", ["kl", "overlap", "pValues", "informative"]);
  checkOptions(options, "flagMisfit", FLAG_OPTIONS);
  if (diagnostics.informative)
    return flagInformative(diagnostics, asFlags(diagnostics.informative, "informative"), options);
  const { kl, overlap, pValues } = diagnostics;
  const { minSamples, minVotes, overlapThreshold, alpha } = options;
  const klThreshold = klLimit(asSeries(kl ?? [], "kl"), options);
  const flags = {
    ...(kl && { extremeKl: extremeKl(kl, { klThreshold, minSamples }) }),
    ...(overlap && { lowOverlap: lowOverlap(overlap, { overlapThreshold, minSamples }) }),
    ...(pValues && { extremePValues: extremePValues(pValues, { alpha, minSamples }) }),
  };
  const voters = Object.values(flags);
  if (voters.length === 0 || voters.some(({ length }) => length !== voters[0].length)) {
    throw new SailsError(
      "INVALID_SHAPE",
      `flagMisfit needs one or more of kl, overlap and pValues, all of one length; got lengths ` +
        `[${voters.map(({ length }) => length).join(", ")}].`,
    );
  }
  const combined = combineFlags(voters, { minVotes, minSamples });
  const thresholds = {
    kl: klThreshold,
    overlap: overlapLimit(options),
    pValue: pValueLimit(options),
  };
  return { ...flags, combined, intervals: flaggedIntervals(combined), thresholds };
}
