// The channels and times that a user has marked as bad, in a file of their own.
import { listed, note, optionError } from "@sails/tensor";
import { baseName, type FileInput, withFile } from "../bytes/input";
import { fileError } from "../bytes/source";
import { hasEpochs, type Layout } from "./layout";
import type { ReadOptions } from "./types";

/** What a user has marked in one recording. */
export interface RecordingMarks {
  /** The names of the bad channels. */
  readonly channels: readonly string[];
  /** The bad times, in seconds on the clock of `trialStarts`. In a file of epochs, each names its `trial`, from 0. */
  readonly spans: readonly {
    readonly start: number;
    readonly end: number;
    readonly trial?: number | undefined;
  }[];
}

/** The marks of any number of recordings, by their file names. */
export type Marks = Readonly<Record<string, RecordingMarks>>;

const FORMAT = "sails-marks";

/** The text of a marks file, which is versioned JSON. */
export function encodeMarks(recordings: Marks): string {
  return `${JSON.stringify({ format: FORMAT, formatVersion: 1, recordings }, undefined, 2)}\n`;
}

function isSpan(span: unknown): boolean {
  const { start, end, trial = 0 } = Object(span) as Record<string, unknown>;
  return (
    typeof start === "number" && typeof end === "number" && start < end && Number.isInteger(trial)
  );
}

/** The checked content of a marks file. */
export async function readMarks(input: FileInput): Promise<Marks> {
  return withFile(input, {}, (file) => {
    let content: Record<string, unknown> = {};
    try {
      content = Object(
        JSON.parse(new TextDecoder().decode(file.read(0, Math.min(file.size, 2 ** 26)))),
      ) as typeof content;
    } catch {
      // Refused below, like any other file that holds no marks.
    }
    if (content.format !== FORMAT)
      throw fileError(file, 'is not a marks file. Make one with "Save marks" on the page.');
    if (content.formatVersion !== 1)
      throw fileError(
        file,
        `has format version ${String(content.formatVersion)}, and this release reads 1. Update @sails/io.`,
        "UNSUPPORTED_FORMAT",
      );
    const entries = Object.entries(Object(content.recordings) as object).map(([name, own]) => {
      const { channels = [], spans = [] } = Object(own) as Record<string, unknown>;
      if (
        Array.isArray(channels) &&
        channels.every((each) => typeof each === "string") &&
        Array.isArray(spans) &&
        spans.every(isSpan)
      )
        return [name, { channels, spans }];
      throw fileError(
        file,
        `has damaged marks for ${name}: channels must be a list of names, and each span needs a start and a later end.`,
      );
    });
    return Promise.resolve(Object.fromEntries(entries) as Marks);
  });
}

/** The layout with the user's bad times, and the options without the user's bad channels. */
export function withMarks(
  layout: Layout,
  path: string,
  options: ReadOptions,
  marks: Marks,
): [Layout, ReadOptions] {
  const name = baseName(path);
  if (!Object.hasOwn(marks, name)) {
    const text = `The marks file has none for ${name}, only for ${listed(Object.keys(marks), 3) || "no recording"}. Marks go by file name.`;
    return [{ ...layout, marksNote: note("NO_MARKS", text) }, options];
  }
  const { channels, spans } = marks[name];
  const rate = options.sampleRate ?? layout.sampleRate ?? 1;
  const marked = spans.map(({ start, end, trial }) => {
    if (hasEpochs(layout) && (trial === undefined || !(trial in layout.trials)))
      throw optionError(
        "marks",
        "DATA",
        `${name} holds ${layout.trials.length} epochs, so each of its marked spans needs a trial among those.`,
      );
    const own = hasEpochs(layout) ? (trial ?? 0) : 0;
    return {
      label: "BAD_marked",
      trial: own,
      at: start * rate - (layout.trials.at(own)?.start ?? 0),
      length: (end - start) * rate,
    };
  });
  const marksNote =
    channels.length > 0
      ? note("MARKED_CHANNELS", `Left out ${listed(channels, 12)}, marked as bad.`, { channels })
      : undefined;
  return [
    { ...layout, marked, marksNote },
    { ...options, exclude: [...(options.exclude ?? []), ...channels] },
  ];
}
