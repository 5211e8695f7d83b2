// What the sidecars of a BIDS recording say overrides what its own header does.
import { listed, type Note, note } from "@sails/tensor";
import { baseName } from "../bytes/input";
import { fileError } from "../bytes/source";
import { listNames, tidy } from "../bytes/strings";
import { badMarks } from "../recording/bad";
import { keyOf } from "../recording/channels";
import { isMeasurement, kindOfBoth, kindOfType } from "../recording/kinds";
import { type ChannelHeader, type Layout, type Mark, placeMarks } from "../recording/layout";
import type { ReadOptions } from "../recording/types";
import type { Sidecar, Sidecars } from "./sidecars";

function withChannels(
  own: readonly ChannelHeader[],
  { file, rows }: Sidecar,
  notes: Note[],
): ChannelHeader[] {
  const byName = new Map(rows.map((row) => [keyOf(row.name), row]));
  // A plain table of numbers has no names of its own, and the rows are then in the order of its columns.
  const unnamed = rows.length === own.length && own.every(({ name }) => name === "");
  const matched = own.map(({ name }, i) => (unnamed ? rows[i] : byName.get(keyOf(name))));
  // Sidecars list parcel time courses as MISC, so their types are used only if at least one is a
  // measurement.
  const typed = matched.some((row) => isMeasurement(kindOfType(row?.type) ?? "auxiliary"));
  const missing = own.flatMap(({ name, kind }, i) =>
    !matched[i] && isMeasurement(kind) ? name || `ch${i + 1}` : [],
  );
  if (missing.length > 0)
    notes.push(
      note(
        "SIDECAR_MISMATCH",
        `${baseName(file.name)} does not list ${listNames(missing)}, whose kind and status are as the recording has them.`,
        { channels: missing },
      ),
    );
  return own.map((channel, i) => {
    const row = matched[i];
    if (!row || channel.kind === "annotation" || channel.kind === "text") return channel;
    const name = unnamed ? (row.name ?? "") : channel.name;
    return {
      ...channel,
      name,
      unit: channel.unit || (row.units ?? ""),
      kind: typed && kindOfType(row.type) ? kindOfBoth(name, row.type) : channel.kind,
      bad: row.status === undefined ? channel.bad : row.status.toLowerCase() === "bad",
    };
  });
}

/** The events of the sidecar. They replace the file's own, except for its marks of bad spans. */
function withEvents(layout: Layout, { file, rows }: Sidecar, sampleRate: number): Mark[] {
  const marks = rows.flatMap(({ onset, duration = "0", trial_type: type, value }, i) => {
    if (onset === undefined) return [];
    const [at, length] = [onset, duration].map((seconds) => Number(seconds) * sampleRate);
    if (!Number.isFinite(at + length))
      throw fileError(
        file,
        `has an onset or a duration that is no number, in row ${i + 1}. Mend it, or set \`ignoreSidecars\`.`,
      );
    return { label: type ?? value ?? "event", at, length };
  });
  // For BrainVision, onsets count the stored samples, and ignore pauses in the recording.
  let stored = 0;
  const clock =
    layout.format === "brainvision"
      ? layout.trials.map(({ samples }) => ({ start: (stored += samples) - samples, samples }))
      : layout.trials;
  const placed = placeMarks(marks, clock);
  const repeats = badMarks({ ...layout, marks: placed });
  const isRepeated = (mark: Mark): boolean =>
    repeats.some(
      ({ trial, at, length }) =>
        trial === mark.trial && Math.abs(at - mark.at) + Math.abs(length - mark.length) < 1,
    );
  return [...placed, ...badMarks(layout).filter((mark) => !isRepeated(mark))];
}

export function applySidecars(
  layout: Layout,
  sidecars: Sidecars | undefined,
  options: ReadOptions,
): Layout {
  if (!sidecars) return layout;
  const notes: Note[] = [];
  const { SamplingFrequency: frequency, RepetitionTime: interval } = sidecars.metadata;
  const stated = [frequency, typeof interval === "number" && tidy(1 / interval)].find(
    (rate): rate is number => typeof rate === "number" && rate > 0 && rate < Infinity,
  );
  const sampleRate = layout.sampleRate ?? stated;
  if (stated && sampleRate && Math.abs(stated / sampleRate - 1) > 1e-3)
    notes.push(
      note(
        "RATES_DISAGREE",
        `The file's own rate of ${sampleRate} Hz was used, but its JSON sidecar states ${stated} Hz.`,
        { rates: [sampleRate, stated] },
      ),
    );
  const channels = sidecars.channels
    ? withChannels(layout.channels, sidecars.channels, notes)
    : layout.channels;
  const rate = sampleRate ?? options.sampleRate;
  // Onsets count through the continuous recording, and say nothing about epochs cut from it.
  const events =
    rate && !(layout.epochs && layout.trials.length > 1) && sidecars.events?.rows.length
      ? sidecars.events
      : undefined;
  const used = [
    sidecars.channels && "kinds and status of the channels",
    events && "events",
    sampleRate !== layout.sampleRate && "sample rate",
  ].filter((each) => typeof each === "string");
  if (used.length > 0)
    notes.unshift(
      note(
        "SIDECARS_READ",
        `The BIDS sidecars gave the ${listed(used)}. \`ignoreSidecars\` reads the file alone.`,
      ),
    );
  const marks = events && rate ? withEvents(layout, events, rate) : layout.marks;
  return { ...layout, sampleRate, channels, marks, notes: [...layout.notes, ...notes] };
}
