import type { Note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { checkCount } from "../limits";
import { kindOf } from "../recording/kinds";
import type { ChannelHeader, Layout } from "../recording/layout";
import type { FileFormat, ReadOptions } from "../recording/types";
import { type Axis, chooseAxes, TRIALS_LAST } from "./axes";
import { describeEntry, type Found, longAxes } from "./find";
import { type Grid, gridReader, lengthOf, readGrid, trialsReader } from "./grid";
import { CORNER } from "./smoothness";
import type { StoredArray } from "./stored";
import { rateOfTimes, timesBeside } from "./times";
import { type Entry, field, mapItems, numberOf, textsOf } from "./tree";

const RATE = /^(?:sampl(?:e|ing)_?(?:rate|freq(?:uency)?)|fs|sfreq|srate|fsample)$/i;
const NAMES = /^(?:channels|ch(?:an(?:nel)?)?_?(?:names|labels)|labels?)$/i;

/** Whether an entry could be a recording: an array, or a cell array with a matrix for each trial. */
export function holdsSamples(entry: Entry): boolean {
  if (entry.type !== "list") return longAxes(entry) > 0;
  return entry.length > 1 && [0, entry.length - 1].every((i) => longAxes(entry.item(i)) === 2);
}

/** An array of real numbers, or an error that says what is there. */
export function realArray(file: NamedSource, entry: Entry | undefined, path: string): StoredArray {
  if (entry?.type === "numbers" && !entry.imaginary) return entry.real;
  const found = entry ? describeEntry(entry) : "missing";
  throw fileError(file, `should hold real numbers${path && ` in ${path}`}, but that is ${found}.`);
}

/** The values beside an array, or among its attributes, whose names match. The nearest come first. */
function beside({ entry, parents }: Found, pattern: RegExp): Entry[] {
  const attributes = entry.type === "numbers" && entry.attributes ? [entry.attributes] : [];
  return [...attributes, ...parents].flatMap(({ fields }) =>
    [...fields].filter(([name]) => pattern.test(name)).map(([, get]) => get()),
  );
}

function namesBeside(found: Found, shape: readonly number[]): string[] | undefined {
  return (
    beside(found, NAMES)
      .filter((entry) =>
        entry.type === "list"
          ? shape.includes(entry.length)
          : entry.type === "text" && shape.includes(1),
      )
      .map(textsOf)
      // Labels that mostly repeat belong to trials or samples, not to channels.
      .find((names) => new Set(names).size > names.length / 2)
  );
}

function fixedAxes(
  { path, parents }: Found,
  format: FileFormat,
  count: number,
): readonly Axis[] | undefined {
  if (format === "hdf5" && /(?:^|\.)X$/.test(path) && count === 3) return TRIALS_LAST;
  const ours = path === "signal" && field(parents[0], "formatVersion");
  return ours ? (["trials", "channels", "samples"] as const).slice(-count) : undefined;
}

function channelsNamed(
  file: NamedSource,
  count: number,
  names?: readonly string[],
): ChannelHeader[] {
  checkCount(file, count, "channels");
  return Array.from({ length: count }, (_, i) => {
    const name = names?.length === count ? names[i] : "";
    return { name, unit: "", kind: kindOf(name) };
  });
}

/** In a list of trials, the channels are the axis whose length stays the same. */
function sharedLength(arrays: readonly StoredArray[]): number | undefined {
  const steady = arrays[0].shape.filter((length, axis) =>
    arrays.every(({ shape }) => shape[axis] === length),
  );
  return steady.length === 1 ? steady[0] : undefined;
}

/** A plain array, or a list of them, with the rate and channel names that lie beside it. */
export function openPlainArray(
  file: NamedSource,
  found: Found,
  format: FileFormat,
  options: ReadOptions,
  notes: Note[],
): Layout {
  const { entry, path } = found;
  const arrays = mapItems(entry, (item) => realArray(file, item, path));
  const [{ shape, columnMajor }] = arrays;
  const names = namesBeside(found, shape);
  const times = timesBeside(found, shape);
  const corner = (): Float64Array[] => {
    const [rows, count] = shape.map((length) => Math.min(length, CORNER));
    const into = new Float64Array(rows * count);
    readGrid(
      { array: arrays[0], axes: ["channels", "samples"] },
      [...new Array<number>(rows).keys()],
      [{ trial: 0, first: 0, count, into }],
    );
    return Array.from({ length: rows }, (_, row) => into.subarray(row * count, (row + 1) * count));
  };
  const hints = {
    samples: times?.length,
    corner,
    axes: options.axes,
    fixed: fixedAxes(found, format, shape.length),
    channels: (arrays.length > 1 ? sharedLength(arrays) : undefined) ?? names?.length,
    columnMajor,
  };
  const axes = chooseAxes(file, shape, hints, notes);
  const grids = arrays.map((array): Grid => ({ array, axes }));
  const [count, trials] = [lengthOf(grids[0], "channels"), lengthOf(grids[0], "trials")];
  const odd = grids.findIndex(
    (grid) => grid.array.shape.length !== shape.length || lengthOf(grid, "channels") !== count,
  );
  if (odd >= 0 || (grids.length > 1 && trials > 1)) {
    const problem = `has arrays in ${path} that are not trials of the same channels.`;
    throw fileError(
      file,
      `${problem} Choose one with \`variable\`, as in "${path}{1}".`,
      "AMBIGUOUS_INPUT",
      "variable",
    );
  }
  checkCount(file, trials, "trials");
  const lengths =
    grids.length > 1
      ? grids.map((grid) => lengthOf(grid, "samples"))
      : new Array<number>(trials).fill(lengthOf(grids[0], "samples"));
  const stated = beside(found, RATE)
    .map(numberOf)
    .find((rate) => rate !== undefined && rate > 0);
  const timed = times?.length === lengths[0] && (stated ?? options.sampleRate) === undefined;
  const sampleRate = timed ? rateOfTimes(times, notes) : stated;
  // A time axis that starts below zero is relative to an event, so its start is kept.
  const start = timed && sampleRate ? Math.min(0, Math.round(times.first / times.step)) : 0;
  return {
    format,
    sampleRate,
    channels: channelsNamed(file, count, names),
    trials: lengths.map((samples) => ({ start, samples })),
    epochs: true,
    marks: [],
    notes,
    read: grids.length > 1 ? trialsReader(grids) : gridReader(grids[0]),
  };
}
