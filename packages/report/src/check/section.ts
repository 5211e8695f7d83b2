import { type FitCheckLike, plotFitCheck } from "@sails/plot";
import { aggregateOverPeriod, type Interval } from "@sails/ssm-diagnostics";
import { asTensor, counted, formatNumber, formatPercent, listed } from "@sails/tensor";
import { figure, PAGE_WIDTH, paragraph, type Section, section, table } from "../page/blocks";
import type { FlaggedPeriod } from "./types";

/** How samples map to times. Without a sample rate, times are samples. */
export interface Timing {
  readonly sampleRate?: number;
  /** The time of the first sample. */
  readonly start?: number;
}

const LISTED_PERIODS = 15;

/** The `most` longest intervals, in time order. */
export function longest(intervals: readonly Interval[], most: number): Interval[] {
  const byLength = [...intervals].sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return byLength.slice(0, most).sort((a, b) => a[0] - b[0]);
}

export function flaggedPeriods(check: FitCheckLike, timing: Timing, most: number): FlaggedPeriod[] {
  const { sampleRate = 1, start = 0 } = timing;
  const series = [asTensor(check.kl).data, asTensor(check.overlap).data];
  return longest(check.intervals, most).map(([first, end]) => {
    const [kl, overlap] = series.map((values) => aggregateOverPeriod(values.subarray(first, end)));
    return { start: start + first / sampleRate, end: start + end / sampleRate, kl, overlap };
  });
}

export function flaggedShare({ kl, intervals }: FitCheckLike): number {
  return intervals.reduce((sum, [start, end]) => sum + end - start, 0) / asTensor(kl).data.length;
}

/** A time with enough digits to tell one sample from the next. */
function formatTime(time: number, { sampleRate = 1 }: Timing): string {
  const maximumFractionDigits = Math.min(9, Math.max(0, Math.ceil(Math.log10(sampleRate))));
  return time.toLocaleString("en-US", { maximumFractionDigits });
}

/** One sentence on where the model stops fitting, for a report's findings. */
export function fitCheckFinding(check: FitCheckLike, timing: Timing = {}): string {
  const count = check.intervals.length;
  if (count === 0) return "No period is flagged: nowhere do the predictions keep missing the data.";
  const spans = flaggedPeriods(check, timing, 3).map(({ start, end }) => {
    const span = `${formatTime(start, timing)} to ${formatTime(end, timing)}`;
    return timing.sampleRate ? `${span} s` : `samples ${span}`;
  });
  return (
    `The model stops fitting in ${counted(count, "period")}, ${formatPercent(flaggedShare(check))} ` +
    `of the samples${count > spans.length ? ". The longest are" : ":"} ${listed(spans)}.`
  );
}

/** The diagnostics over time with the flagged periods, as a section of any report. */
export function fitCheckSection(check: FitCheckLike, timing: Timing = {}): Section {
  const periods = flaggedPeriods(check, timing, LISTED_PERIODS);
  const unit = timing.sampleRate ? "s" : "sample";
  const rows = periods.map(({ start, end, kl, overlap }) => [
    formatTime(start, timing),
    formatTime(end, timing),
    formatNumber(overlap, 2),
    formatNumber(kl),
  ]);
  const { sampleRate, start } = timing;
  return section(
    "When the model stops fitting",
    paragraph(
      "At each sample, the state that the model predicts from the past is compared with the " +
        "state that the new observation points to. The overlap is 1 where the likely region of " +
        "one lies within the other's, and 0 where they are apart. The divergence grows with " +
        "their distance, but also when one is merely broader.",
      check.pValues && " A small p-value marks an observation that the model did not expect.",
    ),
    figure(
      plotFitCheck(check, { sampleRate, start, width: PAGE_WIDTH }),
      "Dashed lines are the thresholds. A period is shaded where enough diagnostics pass theirs " +
        "for several samples in a row; single excursions are expected of a good model.",
    ),
    check.intervals.length > periods.length &&
      paragraph(`The ${periods.length} longest of ${counted(check.intervals.length, "period")}:`),
    rows.length > 0 &&
      table([`From (${unit})`, `To (${unit})`, "Mean overlap", "Mean divergence (nats)"], rows, 0),
  );
}
