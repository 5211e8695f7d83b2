import type { FitCheck } from "../check-fit";

/** The result of {@link fitVerdict}. */
export interface FitVerdict {
  /**
   * `"misfit"`: half or more of the informative samples have a low overlap. `"partial misfit"`: a fifth do, or some
   * period is flagged. `"undetermined"`: fewer than 20 samples are informative. Otherwise `"fit"`.
   */
  readonly verdict: "fit" | "partial misfit" | "misfit" | "undetermined";
  /** The number of informative samples. */
  readonly informativeSamples: number;
  /** The share of them with an overlap at or below its threshold; NaN if there are none. */
  readonly lowOverlapShare: number;
}

/**
 * One answer for a whole recording. Flags find periods that stand out, so they miss a model that is
 * wrong throughout. The cutoffs are rules of thumb, not a statistical test: a correct decoder has a
 * low overlap at a few percent of its samples.
 */
export function fitVerdict({ overlap, informative, intervals, thresholds }: FitCheck): FitVerdict {
  const judged = overlap.filter((value, t) => !Number.isNaN(value) && informative?.[t] !== 0);
  const lowOverlapShare =
    judged.filter((value) => value <= thresholds.overlap).length / judged.length;
  const isPartial = intervals.length > 0 || lowOverlapShare >= 0.2;
  const verdict =
    judged.length < 20
      ? "undetermined"
      : lowOverlapShare >= 0.5
        ? "misfit"
        : isPartial
          ? "partial misfit"
          : "fit";
  return { verdict, informativeSamples: judged.length, lowOverlapShare };
}
