// Neurodata Without Borders, version 2: a time series with its conversion, clock, electrodes and trials.
import { type Note, note } from "@sails/tensor";
import { followPath, type Found, searchEntries } from "../arrays/find";
import { piecesReader } from "../arrays/grid";
import { realArray } from "../arrays/recording";
import { type Entry, field, numberOf, textOf } from "../arrays/tree";
import { fileError, type NamedSource } from "../bytes/source";
import { listNames } from "../bytes/strings";
import { checkCount } from "../limits";
import { kindOf } from "../recording/kinds";
import { type ChannelHeader, type Layout, splitAt, withGains } from "../recording/layout";
import { gapsNote, marksOn, type TimedPiece, trialsOf } from "../recording/runs";
import type { ReadOptions } from "../recording/types";
import { plainRate, Timing } from "../text/timing";
import { numbersIn, readIntervals, textsIn } from "./tables";
import { openUnits } from "./units";

const UNITS = new Map(
  Object.entries({ volts: "V", volt: "V", amperes: "A", "n/a": "", "n.a.": "" }),
);

const has = (entry: Entry, name: string): boolean =>
  entry.type === "group" && entry.fields.has(name);
const isSeries = (entry: Entry): boolean =>
  (has(entry, "starting_time") || has(entry, "timestamps")) &&
  field(entry, "data")?.type === "numbers";
const isUnits = (entry: Entry): boolean => has(entry, "spike_times_index");
const typeOf = ({ entry }: Found): string => textOf(field(entry, "neurodata_type")) ?? "";
const attribute = (entry: Entry | undefined, name: string): Entry | undefined =>
  entry?.type === "numbers" ? field(entry.attributes, name) : undefined;

/** The series or the units that are asked for; undefined if `variable` names some other array. */
function chooseSeries(
  file: NamedSource,
  root: Entry,
  variable: string | undefined,
  notes: Note[],
): Entry | undefined {
  const accept = (entry: Entry): boolean => isSeries(entry) || isUnits(entry);
  const all = ["acquisition", "processing", "units"]
    .filter((name) => has(root, name))
    .flatMap((name) => searchEntries(file, followPath(file, root, name), accept).matches);
  let found = all.filter(({ path }) => path.endsWith(`.${variable ?? ""}`));
  if (variable === undefined) {
    const electrical = all.filter((each) => typeOf(each) === "ElectricalSeries");
    found =
      [electrical, all.filter(({ entry }) => isUnits(entry)), all].find(
        ({ length }) => length > 0,
      ) ?? [];
  } else if (found.length === 0) {
    const start = followPath(file, root, variable);
    if (start.path.endsWith(".data") && isSeries(start.parents[0])) return start.parents[0];
    found = searchEntries(file, start, accept).matches;
  }
  const list = (some: readonly Found[]): string =>
    listNames(some.map((each) => `${each.path} (${typeOf(each) || "series"})`));
  if (found.length > 1)
    throw fileError(
      file,
      `holds several series: ${list(found)}. Choose one with \`variable\`.`,
      "AMBIGUOUS_INPUT",
      "variable",
    );
  const others = all.filter((each) => each !== found[0]);
  if (variable === undefined && others.length > 0)
    notes.push(
      note(
        "VARIABLE_CHOSEN",
        `Read ${found[0].path}; \`variable\` chooses another: ${list(others)}.`,
        { variable: found[0].path },
      ),
    );
  return found.at(0)?.entry;
}

/** A series has a start and a rate, or a stamp for each sample. */
function readClock(
  file: NamedSource,
  series: Entry,
  samples: number,
  notes: Note[],
): [rate: number, TimedPiece[]] {
  const start = field(series, "starting_time");
  // The rate is often stored in 32 bits.
  const stated = numberOf(attribute(start, "rate")) ?? 0;
  if (stated > 0)
    return [
      plainRate(stated, 1e-7),
      [{ start: 0, samples, time: numberOf(start) ?? 0, step: 1 / stated }],
    ];
  const stamps = numbersIn(file, field(series, "timestamps"));
  const timing = new Timing(Array.from(stamps.subarray(0, 1000)));
  stamps.forEach((stamp, i) => {
    timing.add(i, stamp, false);
    checkCount(file, timing.runs.length, "gaps in time");
  });
  if (timing.isIrregular(0)) {
    notes.push(
      note(
        "IRREGULAR_TIMES",
        "The time stamps are irregular, but the samples were read as evenly spaced.",
      ),
    );
    timing.join();
  }
  const { step, uncertainty } = timing.step();
  if (stamps.length !== samples || !(step > 1e-9 && step < 1e9))
    throw fileError(
      file,
      `has a series of ${samples} samples with neither a rate nor a rising time stamp for each.`,
    );
  const { runs } = timing;
  const pieces = splitAt(
    runs.map(({ row }, i) => i && row),
    samples,
  ).map((piece, i) => ({
    ...piece,
    step,
    time: runs[i].from - step * (runs[i].row - piece.start),
  }));
  if (pieces.length > 1) notes.push(gapsNote(pieces));
  return [plainRate(1 / step, uncertainty), pieces];
}

/** The series lists its rows of the file's table of electrodes. */
function readChannels(
  file: NamedSource,
  root: Entry,
  series: Entry,
  count: number,
): ChannelHeader[] {
  checkCount(file, count, "channels");
  const table = ["general", "extracellular_ephys", "electrodes"].reduce<Entry | undefined>(
    field,
    root,
  );
  const column = (...names: string[]): string[] =>
    names.map((name) => textsIn(file, field(table, name))).find(({ length }) => length > 0) ?? [];
  const [labels, ids, bad] = [column("label", "channel_name", "name"), column("id"), column("bad")];
  const rows = numbersIn(file, field(series, "electrodes"));
  const unit = textOf(attribute(field(series, "data"), "unit")) ?? "";
  return Array.from({ length: count }, (_, i) => {
    const row = rows.length === count ? rows[i] : -1;
    const name = row in labels ? labels[row] : row in ids ? `electrode ${ids[row]}` : "";
    return {
      name,
      unit: UNITS.get(unit.toLowerCase()) ?? unit,
      kind: kindOf(name),
      bad: bad[row] === "1",
    };
  });
}

/**
 * Opens a series or the units of an NWB file. Undefined if the file is not NWB, or if `variable`
 * names an array outside any series.
 */
export function openNwb(
  file: NamedSource,
  root: Entry,
  options: ReadOptions,
  notes: Note[],
): Layout | undefined {
  const series = has(root, "nwb_version")
    ? chooseSeries(file, root, options.variable, notes)
    : undefined;
  if (!series) return undefined;
  if (isUnits(series)) return openUnits(file, root, series, options, notes);
  const data = field(series, "data");
  const array = realArray(file, data, "data");
  if (array.shape.length !== 1 && array.shape.length !== 2)
    throw fileError(
      file,
      `has a series of ${array.shape.join(" x ")}, which is not one of samples by channels.`,
      "UNSUPPORTED_FORMAT",
    );
  const [samples, count = 1] = array.shape;
  const [sampleRate, pieces] = readClock(file, series, samples, notes);
  const channels = readChannels(file, root, series, count);
  const [conversion = 1, shift = 0] = ["conversion", "offset"].map((name) =>
    numberOf(attribute(data, name)),
  );
  const own = numbersIn(file, field(series, "channel_conversion"));
  if (own.length > 0 && own.length !== count)
    throw fileError(file, `is damaged: it has ${own.length} conversions for ${count} channels.`);
  const gains = channels.map((_, i) => ({ gain: conversion * (own.at(i) ?? 1), shift }));
  return {
    format: "nwb",
    sampleRate,
    channels,
    trials: trialsOf(pieces, sampleRate),
    marks: marksOn(pieces, readIntervals(file, root)),
    notes,
    read: withGains(piecesReader({ array, axes: ["samples", "channels"] }, pieces), gains),
  };
}
