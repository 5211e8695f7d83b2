import { block, checkNumber, copyMatrix, SailsError } from "@sails/tensor";
import { counted, formatNumber, listed } from "../frame/words";
import type { Draft, EventLike } from "./recording";

/** The events with one of `labels`, in any letter case. "all" takes every event. */
function chosenEvents({ events, name }: Draft, labels: readonly string[]): Required<EventLike>[] {
  const known = [...new Set(events.map(({ label }) => label))];
  if (known.length === 0) {
    throw new SailsError("INVALID_OPTION", `${name} has no events to cut \`epochs\` around.`, {
      option: "epochs",
    });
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
    throw new SailsError("INVALID_OPTION", message, { option: "epochs" });
  });
  return events.filter(({ label }) => wanted.includes(label));
}

/** The window that was asked for, or else from each event's onset to the end of the shortest. */
export function epochWindowOf(
  drafts: readonly Draft[],
  labels: readonly string[],
  window?: readonly [number, number],
): [number, number] {
  if (
    !Array.isArray(labels) ||
    labels.length === 0 ||
    labels.some((label) => typeof label !== "string")
  ) {
    throw new SailsError(
      "INVALID_OPTION",
      '`epochs` must list event labels, such as ["T1", "T2"].',
      { option: "epochs" },
    );
  }
  const events = drafts.flatMap((draft) => chosenEvents(draft, labels));
  if (window) {
    const start = checkNumber(window[0], "The start of `epochWindow`");
    return [start, checkNumber(window[1], "The end of `epochWindow`", { above: start })];
  }
  const shortest = events.reduce((least, { duration }) => Math.min(least, duration), Infinity);
  if (shortest * (drafts[0].sampleRate ?? 1) >= 2) return [0, shortest];
  const message =
    "These events have no duration. Give `epochWindow`: the start and end of an epoch around each, such as -0.5,2.";
  throw new SailsError("INVALID_OPTION", message, { option: "epochWindow" });
}

/** Replaces the pieces by epochs of one length. An epoch must lie whole inside one piece. */
export function cutEpochs(
  draft: Draft,
  labels: readonly string[],
  window: readonly [number, number],
): void {
  const events = chosenEvents(draft, labels);
  const [before, after] = window.map((time) => Math.round(time * (draft.sampleRate ?? 1)));
  const span = `from ${formatNumber(window[0], 4)} to ${formatNumber(window[1], 4)} ${draft.sampleRate ? "s" : "samples"}`;
  const epochs = events.flatMap(({ label, trial, sample }) => {
    const [start, end] = [Math.round(sample) + before, Math.round(sample) + after];
    const piece = draft.pieces.find(
      (each) => each.trial === trial && each.start <= start && end <= each.end,
    );
    if (!piece || end <= start) return [];
    const signal = copyMatrix(
      block(piece.signal, 0, start - piece.start, draft.channels.length, end - start),
    );
    return { signal, trial, start, end, event: label };
  });
  if (epochs.length === 0) {
    const message = `No epoch ${span} fits whole inside the usable samples of ${draft.name}. Try another \`epochWindow\`.`;
    throw new SailsError("TOO_FEW_SAMPLES", message);
  }
  draft.pieces = epochs;
  const lost = events.length - epochs.length;
  draft.notes.push(
    `Cut ${counted(epochs.length, "epoch")} ${span} around ${listed([...new Set(events.map(({ label }) => label))])}.` +
      (lost > 0
        ? ` Left out ${lost} that crossed an end of the recording or a removed stretch.`
        : ""),
  );
  if (
    epochs.some(
      (epoch, i) => i > 0 && epoch.trial === epochs[i - 1].trial && epoch.start < epochs[i - 1].end,
    )
  ) {
    draft.notes.push(
      "Some epochs overlap, so their shared samples count more than once, and tests are too lenient.",
    );
  }
}
