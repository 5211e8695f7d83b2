import {
  checkNumber,
  counted,
  formatNumber,
  listed,
  note,
  optionError,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { sliceSamples } from "../channels";
import { type CleanedRecording, type EventLike, reviseRecording } from "./recording";

/** The events with one of `labels`, in any letter case. "all" takes every event. */
function chosenEvents(
  { events, name }: CleanedRecording,
  labels: readonly string[],
): Required<EventLike>[] {
  const known = [...new Set(events.map(({ label }) => label))];
  if (known.length === 0) {
    throw optionError("epochs", "DATA", `${name} has no events to cut \`epochs\` around.`);
  }
  const plain = (label: string): string => label.replace(/\s+/g, "").toLowerCase();
  const wanted = labels.flatMap((label) => {
    const matches = known.includes(label)
      ? [label]
      : known.filter((other) => plain(other) === plain(label));
    if (matches.length > 0) return matches;
    if (label === "all") return known;
    const choices = known.map(
      (each) => `"${each}" (${events.filter((event) => event.label === each).length})`,
    );
    const message = `${name} has no event "${label}" for \`epochs\`. Its events are ${listed(choices, 20)}.`;
    throw optionError("epochs", "DATA", message);
  });
  return events.filter(({ label }) => wanted.includes(label));
}

/** The window that was asked for, or else from each event's onset to the end of the shortest. */
export function epochWindowOf(
  recordings: readonly CleanedRecording[],
  labels: readonly string[],
  window?: readonly [number, number],
): [number, number] {
  if (
    !Array.isArray(labels) ||
    labels.length === 0 ||
    labels.some((label) => typeof label !== "string")
  ) {
    throw optionError("epochs", "VALUE", '`epochs` must list event labels, such as ["T1", "T2"].');
  }
  const events = recordings.flatMap((recording) => chosenEvents(recording, labels));
  if (window) {
    const start = checkNumber(window[0], "The start of `epochWindow`");
    return [start, checkNumber(window[1], "The end of `epochWindow`", { above: start })];
  }
  const shortest = events.reduce((least, { duration }) => Math.min(least, duration), Infinity);
  if (shortest * (recordings[0].sampleRate ?? 1) >= 2) return [0, shortest];
  const message =
    "These events have no duration. Give `epochWindow`: the start and end of an epoch around each, such as -0.5,2.";
  throw optionError("epochWindow", "MISSING", message);
}

/**
 * Cuts an epoch around each event with one of `labels`, from `window[0]` to `window[1]` seconds after
 * it; by default, for as long as the shortest event lasts. An epoch must lie whole inside one trial.
 */
export function cutEpochs(
  recording: CleanedRecording,
  labels: readonly string[],
  window?: readonly [number, number],
): CleanedRecording {
  const { sampleRate, segments: pieces, name } = recording;
  const times = epochWindowOf([recording], labels, window);
  const events = chosenEvents(recording, labels);
  const rate = sampleRate ?? 1;
  const [before, after] = times.map((time) => Math.round(time * rate));
  const span = `from ${formatNumber(times[0], 4)} to ${formatNumber(times[1], 4)} ${sampleRate ? "s" : "samples"}`;
  const trials: Tensor[] = [];
  const segments = events.flatMap(({ label, trial, sample }) => {
    const [start, end] = [Math.round(sample) + before, Math.round(sample) + after];
    const at = pieces.findIndex(
      (each) => each.trial === trial && each.start <= start && end <= each.end,
    );
    if (at < 0 || end <= start) return [];
    trials.push(
      sliceSamples(recording.trials[at], start - pieces[at].start, end - pieces[at].start),
    );
    return { trial, start, end, event: label };
  });
  if (segments.length === 0) {
    const message = `No epoch ${span} fits whole inside the usable samples of ${name}. Try another \`epochWindow\`.`;
    throw new SailsError("TOO_FEW_SAMPLES", message);
  }
  const lost = events.length - segments.length;
  const text =
    `Cut ${counted(segments.length, "epoch")} ${span} around ${listed([...new Set(events.map(({ label }) => label))])}.` +
    (lost > 0
      ? ` Left out ${lost} that crossed an end of the recording or a removed stretch.`
      : "");
  const overlap = segments.some(
    (epoch, i) =>
      i > 0 && epoch.trial === segments[i - 1].trial && epoch.start < segments[i - 1].end,
  );
  return reviseRecording(
    recording,
    { trials, segments, epochWindow: [before / rate, after / rate] },
    note("EPOCHS_CUT", text, { epochs: segments.length, lost }),
    overlap &&
      note(
        "EPOCHS_OVERLAP",
        "Some epochs overlap, so their shared samples count more than once, and tests are too lenient.",
      ),
  );
}
