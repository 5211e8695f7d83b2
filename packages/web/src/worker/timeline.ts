// The recording that the viewer shows. Its samples are read as they are looked at.
import { type OpenRecording, openRecording, type Recording } from "@sails/io";
import { readForm } from "@sails/report";
import { asSignal, type CleaningOptions, cleanRecording } from "@sails/signal";
import { listed, SailsError, type Tensor, tensor } from "@sails/tensor";
import type { Entries, Span, Tasks, Timeline } from "../messages";
import { mainFiles } from "../recordings";
import { SHARED } from "./options";
import { readingOf } from "./read";

/** A recording of up to this many values is held whole. */
const HELD_VALUES = 2 ** 23;

export interface Opened {
  readonly timeline: Timeline;
  readonly file: OpenRecording;
  readonly whole: Recording | undefined;
}

let opened: Opened | undefined;

export function current(): Opened {
  if (opened) return opened;
  throw new SailsError("FILE_ACCESS", "Choose a recording first, or one of the simulations.");
}

export async function open({ files, reading, index }: Tasks["open"]["input"]): Promise<Timeline> {
  opened?.file.close();
  opened = undefined;
  const main = mainFiles(files)[index];
  const companions = Object.fromEntries(files.map((each) => [each.name, each]));
  const file = await openRecording(main, {
    ...(await readingOf({ files, reading })),
    companions,
    keepBadSpans: true,
  });
  const { description, epochs } = file;
  const { sampleRate = 1, trialLengths, trialStarts, badSpans = [], format } = description;
  let samples = 0;
  const parts = trialLengths.map((length, i) => {
    const at = epochs ? samples / sampleRate : trialStarts[i];
    samples += length;
    return { at, start: trialStarts[i], samples: length };
  });
  const channels = description.channels
    .filter(({ selected }) => selected)
    .map(({ name, unit }) => ({ name, unit }));
  const timeline: Timeline = {
    ...{ name: main.name, sampleRate, channels, parts, epochs },
    unit: description.sampleRate ? "s" : "samples",
    events: description.events.map(({ label, trial, onset, duration }) => ({
      label,
      from: parts[trial].at + onset,
      to: parts[trial].at + onset + duration,
    })),
    badSpans: epochs
      ? []
      : badSpans.map(({ label, start, end }) => ({ label, from: start, to: end })),
  };
  // Text files cannot be read from the middle, and epochs have no common clock to seek by.
  const isHeld = epochs || format === "text" || samples * channels.length <= HELD_VALUES;
  opened = { timeline, file, whole: isHeld ? file.read() : undefined };
  return timeline;
}

/** Unbroken samples, and the place of the first on the axis. */
export interface Piece {
  readonly at: number;
  readonly samples: Tensor;
}

/** The samples of some rows from `from` to before `to`. */
export function piecesOf(from: number, to: number, rows: readonly number[]): Piece[] {
  const { timeline, file, whole } = current();
  const { sampleRate, parts, channels } = timeline;
  const held = whole && asSignal(whole.signal, { allow: "any" }).trials;
  return parts.flatMap(({ at, samples }, trial) => {
    const [first, end] = [from, to].map((time) =>
      Math.max(0, Math.min(samples, Math.ceil((time - at) * sampleRate - 1e-6))),
    );
    if (end <= first) return [];
    const start = at + first / sampleRate;
    if (held)
      return {
        at: start,
        samples: tensor(rows.map((row) => held[trial].pick(row).data.subarray(first, end))),
      };
    const { signal } = file.read({
      start,
      end: at + end / sampleRate,
      channels: rows.map((row) => channels[row].name),
    });
    return { at: start, samples: asSignal(signal, { allow: "any" }).trials[0] };
  });
}

export async function artifacts(fields: Entries): Promise<Span[]> {
  const { whole, timeline } = current();
  if (!whole) return [];
  const { artifactThreshold } = (await readForm(SHARED, fields)) as CleaningOptions;
  const { parts, sampleRate } = timeline;
  return cleanRecording(whole, { artifactThreshold, keepDependentChannels: true }).artifacts.map(
    ({ trial, start, end, channels }) => ({
      from: parts[trial].at + start / sampleRate,
      to: parts[trial].at + end / sampleRate,
      label: `Artifact in ${listed(channels, 3)}`,
    }),
  );
}
