import {
  describeRecording,
  encodeMarks,
  type ReadOptions,
  readRecording,
  type RecordingDescription,
} from "@sails/io";
import { readForm } from "@sails/report";
import { withoutPeripheral } from "@sails/signal";
import { SailsError } from "@sails/tensor";
import type { Overview, Source } from "../messages";
import { headerOf, mainFiles } from "../recordings";
import { READING } from "./options";

/** The options of `readRecording` that the user has set. */
export async function readingOf({ reading, channels, marks }: Source): Promise<ReadOptions> {
  return {
    ...(await readForm(READING, reading)),
    ...(channels && { channels }),
    ...(marks && { marks: new File([encodeMarks(marks)], "marks.json") }),
  };
}

/** Applies `read` to each recording in turn, with the other files as its companions. */
export async function readEach<Result>(
  source: Source,
  read: (file: File, options: ReadOptions) => Promise<Result>,
): Promise<(Result & { name: string })[]> {
  const [{ files }, reading] = [source, await readingOf(source)];
  const mains = mainFiles(files);
  if (mains.length === 0) {
    const message = `${files[0].name} is one part of a recording. Add its ${headerOf(files[0])} file.`;
    throw new SailsError("FILE_ACCESS", message);
  }
  const companions = Object.fromEntries(files.map((file) => [file.name, file]));
  const results = [];
  for (const file of mains)
    results.push({ ...(await read(file, { ...reading, companions })), name: file.name });
  return results;
}

function lineOf({
  name,
  sampleRate,
  trialLengths,
}: RecordingDescription & { name: string }): string {
  const samples = trialLengths.reduce((sum, length) => sum + length, 0);
  const short = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 2 });
  const extent = sampleRate
    ? `${short(samples / sampleRate)} s at ${short(sampleRate)} Hz`
    : `${short(samples)} samples`;
  return `${name}: ${extent}${trialLengths.length > 1 ? `, in ${trialLengths.length} parts` : ""}`;
}

export async function describe(source: Source): Promise<Overview> {
  const recordings = await readEach(source, describeRecording);
  // A file without samples can be described; only reading it says what is wrong.
  if (recordings.some(({ trialLengths }) => trialLengths.length === 0))
    await readEach(source, readRecording);
  const events = new Map<string, number>();
  for (const { label } of recordings.flatMap((recording) => recording.events))
    events.set(label, (events.get(label) ?? 0) + 1);
  return {
    lines: recordings.map(lineOf),
    names: recordings.map(({ name }) => name),
    channels: withoutPeripheral(recordings[0]).filter(
      ({ kind }) => !["annotation", "text"].includes(kind),
    ),
    events: [...events].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })),
    hasSampleRate: recordings.every(({ sampleRate }) => sampleRate !== undefined),
  };
}
