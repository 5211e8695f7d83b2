import { counted, type Note, note } from "@sails/tensor";
import type { Axis } from "../arrays/axes";
import { type Grid, gridReader, piecesReader } from "../arrays/grid";
import { realArray } from "../arrays/recording";
import { packedArray, sizeOf } from "../arrays/stored";
import { type Entry, field, mapItems, numberOf, textOf } from "../arrays/tree";
import { missingCompanion, type OpenFile, withExtension } from "../bytes/input";
import { fileError } from "../bytes/source";
import { checkCount } from "../limits";
import { isMeasurement, kindOfBoth } from "../recording/kinds";
import {
  type ChannelHeader,
  type Layout,
  type Mark,
  placeMarks,
  splitAt,
} from "../recording/layout";
import { splitNote } from "../recording/runs";

const AXES: readonly Axis[] = ["channels", "samples", "trials"];

export function isEeglab(entry: Entry): boolean {
  return (
    entry.type === "group" &&
    ["data", "srate", "nbchan", "pnts"].every((name) => entry.fields.has(name))
  );
}

async function openSamples(file: OpenFile, set: Entry, shape: readonly number[]): Promise<Grid> {
  const data = field(set, "data");
  const size = `${shape[0]} channels, ${shape[1]} samples and ${counted(shape[2], "trial")}`;
  if (data?.type !== "text") {
    const array = realArray(file, data, "data");
    const fits =
      array.shape.length <= 3 && shape.every((length, i) => length === (array.shape[i] ?? 1));
    if (fits) return { array, axes: AXES };
    throw fileError(file, `states ${size}, but its data are ${array.shape.join(" x ")}.`);
  }
  // Early versions kept one channel after another, in a .dat file.
  const early = /\.dat$/i.test(data.text);
  const samples = await file.companion(data.text, withExtension(file, early ? ".dat" : ".fdt"));
  if (!samples) throw missingCompanion(file, data.text);
  if (samples.size !== 4 * sizeOf(shape)) {
    const problem = `has ${samples.size} bytes, but ${size} take ${4 * sizeOf(shape)}`;
    throw fileError(samples, `${problem}. It is truncated, or belongs to another .set file.`);
  }
  const order = early ? [1, 2, 0] : [0, 1, 2];
  const array = packedArray(samples, {
    type: "f4",
    shape: order.map((i) => shape[i]),
    columnMajor: true,
  });
  return { array, axes: order.map((i) => AXES[i]) };
}

function readChannels(file: OpenFile, set: Entry, count: number, notes: Note[]): ChannelHeader[] {
  checkCount(file, count, "channels");
  const located = mapItems(field(set, "chanlocs"), (item) =>
    ["labels", "type"].map((name) => textOf(field(item, name)) ?? ""),
  );
  if (located.length > 0 && located.length !== count) {
    notes.push(
      note(
        "NAMES_NOT_USED",
        `The file names ${located.length} channels but holds ${count}, so the names were not used.`,
        { names: located.length, channels: count },
      ),
    );
  }
  return Array.from({ length: count }, (_, i) => {
    const [name, type] = located.length === count ? located[i] : ["", ""];
    // EEGLAB calls the reference electrode REF, which is a brain channel like the others.
    const kind = kindOfBoth(name, /^ref$/i.test(type) ? "" : type, "eeg");
    return { name, kind, unit: isMeasurement(kind) && kind !== "meg" ? "µV" : "" };
  });
}

/** Latencies count samples from 1, through all epochs. */
function readEvents(set: Entry): Omit<Mark, "trial">[] {
  return mapItems(field(set, "event"), (event) => ({
    label: textOf(field(event, "type")) ?? "",
    at: (numberOf(field(event, "latency")) ?? NaN) - 1,
    length: numberOf(field(event, "duration")) ?? 0,
  })).filter(({ at }) => !Number.isNaN(at));
}

/** An EEGLAB data set: the struct `EEG`, or its fields as the file's variables. */
export async function openEeglab(file: OpenFile, set: Entry, notes: Note[]): Promise<Layout> {
  const [count, samples, epochs, sampleRate] = ["nbchan", "pnts", "trials", "srate"].map((name) => {
    const value = name === "trials" && !field(set, name) ? 1 : (numberOf(field(set, name)) ?? NaN);
    if (value > 0 && (name === "srate" || Number.isInteger(value))) return value;
    throw fileError(
      file,
      `is an EEGLAB data set without samples, or damaged: ${name} is ${value}.`,
    );
  });
  const grid = await openSamples(file, set, [count, samples, epochs]);
  const channels = readChannels(file, set, count, notes);
  const common = { format: "eeglab", sampleRate, channels, notes } as const;
  const events = readEvents(set);
  if (epochs > 1) {
    checkCount(file, epochs, "trials");
    const start = (numberOf(field(set, "xmin")) ?? 0) * sampleRate;
    const stacked = Array.from({ length: epochs }, (_, i) => ({ start: i * samples, samples }));
    const trials = stacked.map(() => ({ start, samples }));
    return {
      ...common,
      trials,
      epochs: true,
      marks: placeMarks(events, stacked),
      read: gridReader(grid),
    };
  }
  // A boundary lies between two samples, and its duration is that of what was cut out.
  const isBoundary = ({ label }: { label: string }): boolean =>
    label === "boundary" || label === "-99";
  const trials = splitAt(
    events.filter(isBoundary).map(({ at }) => Math.ceil(at)),
    samples,
  );
  if (trials.length > 1) notes.push(splitNote(trials.length, "Boundary events mark cuts"));
  const marks = placeMarks(
    events.map((event) =>
      isBoundary(event) ? { ...event, at: Math.ceil(event.at), length: 0 } : event,
    ),
    trials,
  );
  return { ...common, trials, marks, read: piecesReader(grid, trials) };
}
