import { counted, type Note, note } from "@sails/tensor";
import { parseAxes } from "../arrays/axes";
import { CORNER, timeAxisOf } from "../arrays/smoothness";
import { fileError } from "../bytes/source";
import { tidy } from "../bytes/strings";
import { kindOf } from "../recording/kinds";
import { type Layout, placeMarks, splitAt, type Stretch } from "../recording/layout";
import { splitNote } from "../recording/runs";
import type { ReadOptions } from "../recording/types";
import { parseCell } from "./cells";
import { secondsIn } from "./columns";
import type { TextFile } from "./lines";
import { findLongForm, type LongForm, longReader } from "./long";
import { type Scan, scanTable } from "./scan";
import { openTable, type Table, valueAt, visitRows, withHeadset } from "./table";
import { guessUnit, plainRate, statedRates } from "./timing";

/** A table this narrow has its channels in columns, however few its rows. */
const NARROW = 32;
/** A Muse headband samples at 220 or 256 Hz. */
const SLOWEST_MUSE = 150;

function rateInComments({ preamble, dialect }: Table, notes: Note[]): number | undefined {
  const rates = statedRates(preamble, dialect.decimal);
  if (rates.length < 2) return rates.at(0);
  notes.push(
    note(
      "RATES_DISAGREE",
      `The comments state several sample rates (${rates.join(", ")} Hz); none was used.`,
      { rates },
    ),
  );
  return undefined;
}

function chooseRate(
  { clock }: Scan,
  stated: number | undefined,
  options: ReadOptions,
  notes: Note[],
): number | undefined {
  const { step = NaN, uncertainty = 0 } = clock?.timing.step() ?? {};
  if (!clock || !(step > 0)) return stated;
  const { name, unit, content } = clock.column;
  const seconds =
    content === "clock" ? 1 : (secondsIn(unit) ?? guessUnit(clock.timing.runs[0].from, step));
  if (seconds === undefined) {
    if ((stated ?? options.sampleRate) !== undefined) return stated;
    notes.push(
      note(
        "TIME_UNIT_UNKNOWN",
        `The column ${name} rises by ${tidy(step)} in an unknown unit, so it gives no sample rate. ` +
          `Set \`sampleRate\`, or name the column "time (s)" or "time (ms)".`,
        { step },
      ),
    );
    return undefined;
  }
  const measured = 1 / (step * seconds);
  const shown = Number(measured.toPrecision(6));
  if (stated !== undefined) {
    if (Math.abs(measured / stated - 1) > 0.01 + uncertainty) {
      notes.push(
        note(
          "RATES_DISAGREE",
          `The stated rate of ${stated} Hz was used, but the column ${name} suggests ${shown} Hz.`,
          { rates: [stated, shown] },
        ),
      );
    }
    return stated;
  }
  const rate = plainRate(measured, uncertainty);
  const rounded = shown === Number(rate.toPrecision(6)) ? "" : ` (${shown} Hz before rounding)`;
  if (options.sampleRate === undefined) {
    notes.push(
      note(
        "RATE_FROM_TIMES",
        `The sample rate of ${rate} Hz comes from the column ${name}${rounded}.`,
        { sampleRate: rate },
      ),
    );
  }
  return rate;
}

/** The trials as runs of rows, and on the recording's clock. */
function findTrials({ rows, clock, trialRows }: Scan, notes: Note[]): [Stretch[], Stretch[]] {
  const runs = clock?.timing.runs ?? [];
  const step = clock?.timing.step().step ?? NaN;
  const timed = clock && step > 0 && runs.length >= trialRows.length;
  const pieces = splitAt(timed ? runs.map(({ row }, i) => i && row) : trialRows, rows);
  if (!timed) return [pieces, pieces];
  const gaps = runs.length - Math.max(1, trialRows.length);
  if (gaps > 0) {
    const jumps = `The column ${clock.column.name} has ${counted(gaps, "jump")}`;
    notes.push(splitNote(runs.length, jumps));
  }
  // A time axis that starts below zero is relative to an event, so its zero is kept.
  const origin = Math.max(0, runs[0].from) - (runs[0].from > 0 ? runs[0].row * step : 0);
  const startOf = (i: number): number =>
    Math.round((runs[i].from - origin) / step) - (runs[i].row - pieces[i].start);
  return [pieces, pieces.map(({ samples }, i) => ({ start: startOf(i), samples }))];
}

/** All of a layout but its channels and samples, and the rows of each trial. */
function timeRows(
  table: Table,
  scan: Scan,
  options: ReadOptions,
  notes: Note[],
): [Omit<Layout, "channels" | "read">, Stretch[]] {
  const sampleRate = chooseRate(scan, rateInComments(table, notes), options, notes);
  const [pieces, trials] = findTrials(scan, notes);
  const [marks, epochs] = [placeMarks(scan.marks, pieces), scan.trialRows.length > 1];
  return [{ format: "text", sampleRate, trials, epochs, marks, notes }, pieces];
}

function channelsInColumns(table: Table, options: ReadOptions, notes: Note[]): Layout {
  const scan = scanTable(table, notes);
  const [timed, pieces] = timeRows(table, scan, options, notes);
  if (table.eventColumn !== undefined && (timed.sampleRate ?? Infinity) < SLOWEST_MUSE)
    notes.push(
      note(
        "SAMPLES_SKIPPED",
        'Mind Monitor saved only some of the samples, so their spectrum means nothing. Record with its interval set to "Constant".',
      ),
    );
  const read: Layout["read"] = (channels, windows) => {
    let next = 0;
    const skip = scan.solid ? pieces[windows[0].trial].start + windows[0].first : 0;
    visitRows(
      table,
      scan.numeric,
      (row, index, line) => {
        const { trial, first, count, into } = windows[next];
        const at = index - pieces[trial].start - first;
        for (let i = 0; at >= 0 && i < channels.length; i++) {
          into[i * count + at] = valueAt(table, row, channels[i], line);
        }
        return at < count - 1 || ++next < windows.length;
      },
      { skip },
    );
  };
  return { ...timed, channels: scan.columns, read };
}

/** The rows of the first channel give the times, trials and events of all. */
function channelsByName(table: Table, form: LongForm, options: ReadOptions, notes: Note[]): Layout {
  const [{ name }] = form.channels;
  const sample = table.sample.filter((cells) => cells[form.key] === name);
  const scan = scanTable({ ...table, sample, keep: (row) => row.cell(form.key) === name }, notes);
  const [timed, pieces] = timeRows(table, scan, options, notes);
  return { ...timed, channels: form.channels, read: longReader(table, form, pieces) };
}

function channelsInRows(table: Table, notes: Note[]): Layout {
  const skip = table.column(0).content === "text" ? 1 : 0;
  const numeric = Array.from({ length: table.width - skip }, (_, i) => i + skip);
  const names: string[] = [];
  visitRows(table, numeric, (row) => names.push(skip ? structuredClone(row.cell(0)) : "") > 0);
  const read: Layout["read"] = (channels, [{ first, count, into }]) => {
    const places = new Map(channels.map((channel, i) => [channel, i * count]));
    visitRows(table, numeric, (row, index, line) => {
      const to = places.get(index);
      for (let i = 0; to !== undefined && i < count; i++) {
        into[to + i] = valueAt(table, row, skip + first + i, line);
      }
      return true;
    });
  };
  return {
    format: "text",
    sampleRate: rateInComments(table, notes),
    channels: names.map((name) => ({ name, unit: "", kind: kindOf(name) })),
    trials: [{ start: 0, samples: numeric.length }],
    marks: [],
    notes,
    read,
  };
}

/** Whether a row is a channel. Names above the columns, or many more rows, say that it is not. */
function hasChannelsInRows(table: Table, options: ReadOptions, notes: Note[]): boolean {
  const { file, names, width, sample, dialect } = table;
  if (options.axes !== undefined) return parseAxes(options.axes, 2)[0] === "channels";
  // pandas and R number the columns by default, so evenly spaced numbers as names say nothing about
  // the axes.
  const numbers = names?.slice(1).map((name) => Number(name.replace(/^V/, "")));
  const isSeries = numbers?.every((value, i) =>
    i < 2
      ? value <= 2 || !Number.isInteger(value)
      : Math.abs(value - 2 * numbers[i - 1] + numbers[i - 2]) < 0.5 * (numbers[1] - numbers[0]),
  );
  if (
    width <= NARROW ||
    (isSeries === false && !names?.slice(1).every((name) => name === "")) ||
    /^%OpenBCI/.test(table.preamble[0] ?? "")
  )
    return false;
  const { rows } = visitRows(table, [width - 1], (_, index) => index < Math.max(2 * width, 1000));
  const corner = (): number[][] =>
    sample
      .slice(0, CORNER)
      .map((cells) => cells.slice(1, CORNER).map((cell) => parseCell(cell, dialect) ?? NaN));
  const along = timeAxisOf([rows, width], corner);
  const size = `has ${counted(rows, "row")} of ${width} columns`;
  const isSquare = Math.max(rows, width) < 2 * Math.min(rows, width);
  if (along === "unsure" || (isSquare && (along === "longer" || rows > width))) {
    const remedy = 'Set `axes` to "samples,channels" or "channels,samples".';
    throw fileError(
      file,
      `${size}, and either could be the channels. ${remedy}`,
      "AMBIGUOUS_INPUT",
      "axes",
    );
  }
  const inRows = rows < width === (along === "longer");
  if (rows < 1000 || inRows) {
    const why =
      along === "shorter"
        ? ` and its values change smoothly ${inRows ? "along each row" : "down each column"},`
        : "";
    const axes = inRows ? ["channels", "samples"] : ["samples", "channels"];
    notes.push(
      note(
        "AXES_GUESSED",
        `The table ${size},${why} so each ${inRows ? "row" : "column"} was read as a channel. If not, set \`axes\`.`,
        { axes },
      ),
    );
  }
  return inRows;
}

/** Delimited text. It is read twice, in blocks: once for its form and events, once for samples. */
export function openText(file: TextFile, options: ReadOptions, notes: Note[]): Layout {
  const table = openTable(file, options, notes);
  if (hasChannelsInRows(table, options, notes)) return channelsInRows(table, notes);
  const known = withHeadset(table, notes);
  const form = findLongForm(known, notes);
  return form
    ? channelsByName(known, form, options, notes)
    : channelsInColumns(known, options, notes);
}
