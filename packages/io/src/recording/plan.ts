import { counted, type Note, note, optionError } from "@sails/tensor";
import { tidy } from "../bytes/strings";
import { badMarks, samplesOf, type Span, uncutSpans, withoutBad } from "./bad";
import { tidyChannels } from "./channels";
import { type ChannelHeader, hasEpochs, type Layout } from "./layout";
import { selectChannels } from "./select";
import type { BadSpan, ReadOptions, Recording, RecordingEvent } from "./types";

/** What to read from a file, given the caller's options. */
export interface Plan {
  /** Every channel of the file, with tidy names. */
  readonly channels: readonly ChannelHeader[];
  readonly chosen: readonly number[];
  /** The chosen channels' sample rate as a share of the layout's. */
  readonly pace: number;
  readonly sampleRate: number | undefined;
  readonly spans: readonly Span[];
  readonly trialStarts: readonly number[];
  readonly events: readonly RecordingEvent[];
  readonly badSpans: readonly BadSpan[];
  readonly uncut: Recording["uncut"];
  readonly notes: readonly Note[];
}

function chooseSpans(layout: Layout, pace: number, rate: number, options: ReadOptions): Span[] {
  const { start = -Infinity, end = Infinity } = options;
  const spans = layout.trials
    .map((stretch, trial) => {
      const [first, after] = [start, end]
        // The allowance keeps a time that falls on a sample from being rounded past it.
        .map((time) => Math.ceil(time * rate - stretch.start * pace - 1e-6))
        .map((sample) => Math.max(0, Math.min(sample, Math.round(stretch.samples * pace))));
      return { trial, first, count: after - first };
    })
    .filter(({ count }) => count > 0);
  const filled = layout.trials.filter(({ samples }) => samples > 0);
  if (spans.length > 0 || filled.length === 0) return spans;
  const from = filled.reduce((least, trial) => Math.min(least, trial.start), Infinity);
  const to = filled.reduce((most, trial) => Math.max(most, trial.start + trial.samples), from);
  throw optionError(
    "start",
    "DATA",
    "No sample lies between `start` and `end`. The recording runs from " +
      `${tidy((from * pace) / rate)} to ${tidy((to * pace) / rate)}` +
      `${(layout.sampleRate ?? options.sampleRate) ? " s" : " samples"}.`,
  );
}

/** Finds the position among `spans`, which are in order, of the one that holds a sample; −1 if none does. */
function spanFinder(spans: readonly Span[]): (trial: number, sample: number) => number {
  return (trial, sample) => {
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const span = spans[middle];
      if (span.trial < trial || (span.trial === trial && span.first + span.count <= sample))
        low = middle + 1;
      else high = middle;
    }
    return spans.at(low)?.trial === trial && spans[low].first <= sample ? low : -1;
  };
}

/** @param wanted - The spans before the bad times were left out. */
function chooseEvents(
  layout: Layout,
  [spans, wanted]: readonly (readonly Span[])[],
  { pace, rate }: { pace: number; rate: number },
  notes: Note[],
): RecordingEvent[] {
  const [findSpan, findWanted] = [spanFinder(spans), spanFinder(wanted)];
  const badLabels = new Set(badMarks(layout).map(({ label }) => label));
  const events: RecordingEvent[] = [];
  let [outside, inBad] = [0, 0];
  for (const { label, trial, at, length } of layout.marks) {
    let [onset, position] = [at * pace, 0];
    let sample = Math.round(onset) + 0;
    // A file of annotations alone has no samples for them to lie among.
    if (spans.length > 0) {
      const samples = Math.round((layout.trials[trial]?.samples ?? 0) * pace);
      if (!(sample >= 0 && onset <= samples)) {
        outside++;
        continue;
      }
      sample = Math.min(sample, samples - 1);
      position = findSpan(trial, sample);
      if (position < 0) {
        if (!badLabels.has(label) && findWanted(trial, sample) >= 0) inBad++;
        continue;
      }
      sample -= spans[position].first;
      onset -= spans[position].first;
    }
    const duration = tidy((length * pace) / rate);
    events.push({ label, trial: position, sample, onset: tidy(onset / rate), duration });
  }
  if (outside > 0)
    notes.push(
      note("EVENTS_OUTSIDE", `Left out ${counted(outside, "event")} outside the recorded times.`, {
        events: outside,
      }),
    );
  if (inBad > 0)
    notes.push(
      note(
        "EVENTS_IN_BAD_SPANS",
        `Left out ${counted(inBad, "event")} inside the times marked as bad.`,
        { events: inBad },
      ),
    );
  return events.sort((a, b) => a.trial - b.trial || a.onset - b.onset);
}

export function planReading(layout: Layout, options: ReadOptions): Plan {
  const notes: Note[] = layout.marksNote ? [layout.marksNote] : [];
  const channels = tidyChannels(layout.channels, notes);
  const chosen = selectChannels(channels, layout.sampleRate, options, notes);
  const pace = (chosen.length > 0 ? channels[chosen[0]].pace : undefined) ?? 1;
  const ownRate = pace === 1 ? layout.sampleRate : tidy((layout.sampleRate ?? 1) * pace);
  const sampleRate = options.sampleRate ?? ownRate;
  if (ownRate && sampleRate && Math.abs(sampleRate / ownRate - 1) > 1e-6) {
    notes.push(
      note(
        "RATE_REPLACED",
        `The file's sample rate is ${ownRate} Hz; ${sampleRate} Hz was used, as asked. ` +
          "The samples were not resampled.",
        { sampleRate, stated: ownRate },
      ),
    );
  }
  const rate = sampleRate ?? 1;
  const wanted = chooseSpans(layout, pace, rate, options);
  const spans = withoutBad(layout, wanted, { pace, rate }, notes, options.keepBadSpans);
  const badSpans = [...badMarks(layout), ...(layout.marked ?? [])].map(
    ({ label, trial, at, length }) => {
      const [start, end] = [at, at + length].map((time) =>
        tidy((((layout.trials.at(trial)?.start ?? 0) + time) * pace) / rate),
      );
      return { label, start, end };
    },
  );
  const startOf = ({ trial, first }: Span): number =>
    tidy((layout.trials[trial].start * pace + first) / rate);
  const trialStarts = spans.map(startOf);
  const before =
    !hasEpochs(layout) && samplesOf(spans) < samplesOf(wanted)
      ? uncutSpans(wanted, spans)
      : undefined;
  const uncut = before && {
    lengths: before.spans.map(({ count }) => count),
    starts: before.spans.map(startOf),
    places: before.places,
  };
  const events = chooseEvents(layout, [spans, wanted], { pace, rate }, notes);
  return { channels, chosen, pace, sampleRate, spans, trialStarts, events, badSpans, uncut, notes };
}
