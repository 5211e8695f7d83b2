// A recording of Lab Streaming Layer: one stream of samples, with the markers of the others.
import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { listNames } from "../bytes/strings";
import { xmlElements, xmlText } from "../bytes/xml";
import { checkCount } from "../limits";
import { isMeasurement, kindOfBoth, kindOfType } from "../recording/kinds";
import { type ChannelHeader, type Layout, splitAt } from "../recording/layout";
import { gapsNote, marksOn, type TimedPiece, trialsOf } from "../recording/runs";
import { findTriggers } from "../recording/triggers";
import type { ReadOptions } from "../recording/types";
import { listStreams, readChunk, type Stream } from "./chunks";
import { fitLine, synchronize, valueOn } from "./clock";

/** Stamps jitter with the samples' arrival, so only a step of over a second is a gap. */
const LONGEST_STEP = 1;
/**
 * The nominal rate is used unless the rate from the time stamps differs by more than this share.
 */
const RATE_TOLERANCE = 0.01;
const UNITS = new Map(Object.entries({ microvolts: "µV", millivolts: "mV", volts: "V" }));

const isMarkers = ({ numberType, nominalRate, width, type }: Stream): boolean =>
  !numberType || (nominalRate === 0 && width === 1 && /marker|trigger|event/i.test(type));

function chooseStream(
  file: NamedSource,
  streams: readonly Stream[],
  variable: string | undefined,
  notes: Note[],
): Stream {
  const signals = streams.filter(
    (stream) => !isMarkers(stream) && stream.samples > 0 && stream.width > 0,
  );
  const list = (some: readonly Stream[]): string =>
    listNames(
      some.map(
        ({ id, name, type, width, nominalRate }) =>
          `${id}, "${name}" (${type}, ${counted(width, "channel")} at ${nominalRate} Hz)`,
      ),
    );
  if (signals.length === 0)
    throw fileError(
      file,
      `holds no stream with samples${streams.length > 0 ? `, only ${list(streams)}` : ""}.`,
    );
  const matching = (key: "name" | "type" | "id"): Stream[] =>
    signals.filter((stream) => String(stream[key]).toLowerCase() === variable?.toLowerCase());
  const regular = signals.filter(({ nominalRate }) => nominalRate > 0);
  const tries =
    variable === undefined
      ? [regular.filter(({ type }) => /^(?:i?eeg|meg|ecog|lfp)$/i.test(type)), regular, signals]
      : [matching("name"), matching("type"), matching("id")];
  const found = tries.find(({ length }) => length > 0) ?? [];
  if (found.length !== 1) {
    const problem =
      found.length > 1
        ? `holds several streams: ${list(found)}`
        : `has no stream "${variable ?? ""}" with samples, but ${list(signals)}`;
    throw fileError(
      file,
      `${problem}. Choose one with \`variable\`, by its name or number.`,
      found.length > 1 ? "AMBIGUOUS_INPUT" : "INVALID_OPTION",
      "variable",
    );
  }
  const others = signals.filter((stream) => stream !== found[0]);
  if (variable === undefined && others.length > 0)
    notes.push(
      note(
        "VARIABLE_CHOSEN",
        `Read the stream "${found[0].name}"; \`variable\` chooses another: ${list(others)}.`,
        { variable: found[0].name },
      ),
    );
  return found[0];
}

/** A stream's stamps on the recorder's clock, and its markers. A missing stamp follows the last by one nominal step. */
function readTimes(
  file: NamedSource,
  stream: Stream,
): { stamps: Float64Array; labels: string[]; runs: number } {
  const [stamps, labels] = [new Float64Array(stream.samples), [] as string[]];
  const step = stream.nominalRate > 0 ? 1 / stream.nominalRate : 0;
  if (isMarkers(stream)) checkCount(file, stream.samples, "events");
  let last = 0;
  for (const chunk of stream.chunks) {
    const { stamps: own, values, texts } = readChunk(file, stream, chunk);
    own.forEach(
      (stamp, i) => (stamps[chunk.first + i] = last = Math.abs(stamp) < 1e12 ? stamp : last + step),
    );
    if (isMarkers(stream)) own.forEach((_, i) => labels.push(texts.at(i) ?? String(values[i])));
  }
  return { stamps, labels, runs: synchronize(stamps, stream.clock) };
}

/** Splits at the gaps, and replaces the scattered stamps of each piece by a straight line. */
function findPieces(file: NamedSource, stamps: Float64Array, nominalRate: number): TimedPiece[] {
  const usual = 1 / (nominalRate || 1);
  const breaks: number[] = [];
  for (let i = 1; i < stamps.length; i++)
    if (Math.abs(stamps[i] - stamps[i - 1]) > LONGEST_STEP + 2 * usual) breaks.push(i);
  checkCount(file, breaks.length, "gaps in time");
  return splitAt(breaks, stamps.length).map(({ start, samples }) => {
    const line = fitLine(
      [start, start + samples],
      (i) => i,
      (i) => stamps[i],
    );
    const time = valueOn(line, start);
    if (!Number.isFinite(time + line.slope))
      throw fileError(file, "is damaged: its clock offsets are impossible.");
    return { start, samples, time, step: line.slope > 1e-9 ? line.slope : usual };
  });
}

function chooseRate({ nominalRate }: Stream, pieces: readonly TimedPiece[], notes: Note[]): number {
  const total = (each: (piece: TimedPiece) => number): number =>
    pieces.reduce((sum, piece) => sum + each(piece), 0);
  const measured = Number(
    (total(({ samples }) => samples) / total(({ samples, step }) => samples * step)).toPrecision(7),
  );
  if (Math.abs(measured / nominalRate - 1) <= RATE_TOLERANCE) return nominalRate;
  const text =
    nominalRate > 0
      ? `The time stamps give ${measured} Hz, which was used, but the stream states ${nominalRate} Hz. If the difference comes from lost samples, set \`sampleRate\`.`
      : `The stream has no steady rate. It was read as evenly spaced, at the ${measured} Hz that its time stamps give.`;
  notes.push(note("RATE_FROM_TIMES", text, { sampleRate: measured, stated: nominalRate }));
  return measured;
}

function readChannels({ xml, width, type }: Stream): ChannelHeader[] {
  const listed = xmlElements(xmlElements(xml, "channels").at(0)?.content ?? "", "channel");
  // The chosen stream is read whatever its type, so the type only supplies a default kind of
  // measurement.
  const usual = [kindOfType(type) ?? "signal"].find(isMeasurement) ?? "signal";
  const channels = Array.from({ length: width }, (_, i) => {
    const [name, own, unit] = ["label", "type", "unit"].map((key) =>
      xmlText(listed.at(i)?.content ?? "", key),
    );
    return {
      name,
      unit: UNITS.get(unit.toLowerCase()) ?? unit,
      kind: kindOfBoth(name, own, usual),
    };
  });
  return channels.some(({ kind }) => isMeasurement(kind))
    ? channels
    : channels.map((channel) => ({ ...channel, kind: usual }));
}

export function openXdf(file: NamedSource, options: ReadOptions, notes: Note[]): Layout {
  const streams = listStreams(file, notes);
  const stream = chooseStream(file, streams, options.variable, notes);
  const { stamps, runs } = readTimes(file, stream);
  const pieces = findPieces(file, stamps, stream.nominalRate);
  const [sampleRate, channels] = [chooseRate(stream, pieces, notes), readChannels(stream)];
  if (runs > 1)
    notes.push(
      note(
        "CLOCK_RESET",
        `The stream's clock was reset ${counted(runs - 1, "time")}, which was corrected for.`,
        { resets: runs - 1 },
      ),
    );
  if (pieces.length > 1) notes.push(gapsNote(pieces));
  const events = streams.filter(isMarkers).flatMap((markers) => {
    const { stamps: times, labels } = readTimes(file, markers);
    return labels.flatMap((label, i) => (label === "" ? [] : { label, time: times[i] }));
  });
  const read: Layout["read"] = (chosen, windows) => {
    for (const { trial, first, count, into } of windows) {
      const from = pieces[trial].start + first;
      for (const chunk of stream.chunks) {
        const [start, end] = [
          Math.max(from, chunk.first),
          Math.min(from + count, chunk.first + chunk.count),
        ];
        if (start >= end) continue;
        const { values } = readChunk(file, stream, chunk);
        chosen.forEach((channel, row) => {
          for (let i = start; i < end; i++)
            into[row * count + i - from] = values[(i - chunk.first) * stream.width + channel];
        });
      }
    }
  };
  const trials = trialsOf(pieces, sampleRate);
  const triggers = channels.flatMap(({ kind }, i) =>
    kind === "status" ? findTriggers({ channels, trials, read }, i, notes) : [],
  );
  return {
    format: "xdf",
    sampleRate,
    channels,
    trials,
    marks: [...marksOn(pieces, events), ...triggers],
    notes,
    read,
  };
}
