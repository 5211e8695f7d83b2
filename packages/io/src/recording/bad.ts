// The times that a file marks as bad, and the boundaries between runs that were joined.
import { counted, formatNumber, type Note, note, optionError } from "@sails/tensor";
import { listNames } from "../bytes/strings";
import { hasEpochs, type Layout, type Mark, type Window } from "./layout";
import type { FileFormat } from "./types";

/** A part of a trial, in the chosen channels' own samples. */
export type Span = Omit<Window, "into">;

/**
 * Labels of bad spans: MNE's BAD and EDGE annotations, BrainVision's "Bad Interval", and EEGLAB's
 * "boundary".
 */
const BAD = /^(?:Comment\/)?(?:bad|edge(?![a-z])|boundary$)/i;
/** In other formats a word such as "bad" is a condition's name. */
const ANNOTATED: readonly FileFormat[] = ["edf", "bdf", "brainvision", "eeglab", "fif", "nwb"];

/** The marks of bad times. A boundary's duration is that of what was already cut out, so it has none here. */
export function badMarks({ format, marks, epochs }: Layout): Mark[] {
  if (!ANNOTATED.includes(format)) return [];
  return marks
    .filter(({ label }) => BAD.test(label))
    .map((mark) =>
      /boundary$/i.test(mark.label) || !(mark.length > 0) ? { ...mark, length: 0 } : mark,
    )
    .filter(({ length }) => !epochs || length > 0);
}

function cutOut(span: Span, cuts: readonly (readonly [number, number])[]): Span[] {
  const [end, pieces] = [span.first + span.count, [] as Span[]];
  let first = span.first;
  for (const [from, to] of [...cuts, [end, end]]) {
    const count = Math.min(from, end) - first;
    if (count > 0) pieces.push({ trial: span.trial, first, count });
    first = Math.max(first, to);
    if (first >= end) break;
  }
  return pieces;
}

export const samplesOf = (spans: readonly Span[]): number =>
  spans.reduce((sum, { count }) => sum + count, 0);

/** The spans without the bad times. An epoch that overlaps one is left out whole. */
export function withoutBad(
  layout: Layout,
  spans: readonly Span[],
  { pace, rate }: { pace: number; rate: number },
  notes: Note[],
  keepBadSpans = false,
): readonly Span[] {
  const { marked = [] } = layout;
  const marks = [...(keepBadSpans ? [] : badMarks(layout)), ...marked];
  if (marks.length === 0) return spans;
  const { trials } = layout;
  const epochs = marked.length > 0 ? hasEpochs(layout) : layout.epochs;
  const labels = listNames([...new Set(marks.map(({ label }) => label))], 5);
  const [who, remedy] =
    marked.length > 0
      ? ["is marked", "Leave out `marks` to read the marked times."]
      : ["the file marks", "`keepBadSpans` reads the file whole."];
  let kept: Span[];
  if (epochs) {
    const bad = new Set(marks.map(({ trial }) => trial));
    kept = spans.filter(({ trial }) => !bad.has(trial));
  } else {
    // The times are on the recording's clock, since a bad span may reach across a pause.
    const times = marks
      .map(({ trial, at, length }) =>
        [0, length].map((after) => (trials.at(trial)?.start ?? 0) + at + after),
      )
      .sort((a, b) => a[0] - b[0]);
    kept = spans.flatMap((span) => {
      const own = (time: number): number => Math.round((time - trials[span.trial].start) * pace);
      return cutOut(
        span,
        times.map(([from, to]) => [own(from), own(to)]),
      );
    });
  }
  if (kept.length === 0 && spans.length > 0)
    throw optionError(
      "keepBadSpans",
      "DATA",
      `${marked.length > 0 ? "All of this time is marked" : "The file marks all of this time"} as bad (${labels}). ${remedy}`,
    );
  const samples = samplesOf(spans) - samplesOf(kept);
  if (samples > 0) {
    const amount = epochs
      ? counted(spans.length - kept.length, "epoch")
      : `${formatNumber(samples / rate, 4)} s`;
    const rest =
      !epochs && kept.length > 1 ? `, and read the rest as ${kept.length} separate trials` : "";
    notes.push(
      note("BAD_SPANS", `Left out ${amount} that ${who} as bad (${labels})${rest}. ${remedy}`, {
        samples,
        trials: kept.length,
      }),
    );
  } else if (kept.length > spans.length) {
    notes.push(
      note(
        "SPLIT_AT_BOUNDARIES",
        `The file marks boundaries (${labels}), so it was read as ${kept.length} separate trials. ${remedy}`,
        { trials: kept.length },
      ),
    );
  }
  return kept;
}

/** The spans as they were before bad times were cut out, though still split at boundaries. */
export function uncutSpans(
  wanted: readonly Span[],
  kept: readonly Span[],
): { spans: Span[]; places: { trial: number; start: number }[] } {
  const [spans, places]: [Span[], { trial: number; start: number }[]] = [[], []];
  let next = 0;
  for (const { trial, first, count } of wanted) {
    let from = first;
    for (; kept.at(next)?.trial === trial; next++) {
      const last = kept[Math.max(0, next - 1)];
      if (last.trial === trial && last.first + last.count === kept[next].first) {
        spans.push({ trial, first: from, count: kept[next].first - from });
        from = kept[next].first;
      }
      places.push({ trial: spans.length, start: kept[next].first - from });
    }
    spans.push({ trial, first: from, count: first + count - from });
  }
  return { spans, places };
}
