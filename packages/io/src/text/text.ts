import { counted, type Note, note } from "@sails/tensor";
import { parseAxes } from "../arrays/axes";
import { fileError } from "../bytes/source";
import { tidy } from "../bytes/strings";
import { kindOf } from "../recording/channels";
import { type Layout, placeMarks, splitAt, type Stretch } from "../recording/layout";
import type { ReadOptions } from "../recording/types";
import { secondsIn } from "./columns";
import type { TextFile } from "./lines";
import { type Scan, scanTable } from "./scan";
import { openTable, type Table, valueAt, visitRows } from "./table";
import { guessUnit, plainRate, statedRates } from "./timing";

/** A table this narrow has its channels in columns, however few its rows. */
const NARROW = 32;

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
    notes.push(
      note(
        "SPLIT_AT_PAUSES",
        `${jumps}, so the recording was read as ${runs.length} separate trials.`,
        { trials: runs.length },
      ),
    );
  }
  // Times that begin below zero count from an event.
  const origin = Math.max(0, runs[0].from) - (runs[0].from > 0 ? runs[0].row * step : 0);
  const startOf = (i: number): number =>
    Math.round((runs[i].from - origin) / step) - (runs[i].row - pieces[i].start);
  return [pieces, pieces.map(({ samples }, i) => ({ start: startOf(i), samples }))];
}

function channelsInColumns(table: Table, options: ReadOptions, notes: Note[]): Layout {
  const scan = scanTable(table, notes);
  const sampleRate = chooseRate(scan, rateInComments(table, notes), options, notes);
  const [pieces, trials] = findTrials(scan, notes);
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
      skip,
    );
  };
  const [marks, epochs] = [placeMarks(scan.marks, pieces), scan.trialRows.length > 1];
  return { format: "text", sampleRate, channels: scan.columns, trials, epochs, marks, notes, read };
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
  const { file, names, width } = table;
  if (options.axes !== undefined) return parseAxes(options.axes, 2)[0] === "channels";
  if (width <= NARROW || names?.some((name, i) => i > 0 && !/^V?[\d.]*$/.test(name))) return false;
  const { rows } = visitRows(table, [width - 1], (_, index) => index < 2 * width);
  if (rows >= 2 * width) return false;
  const size = `has ${counted(rows, "row")} of ${width} columns`;
  if (width < 2 * rows) {
    const remedy = 'Set `axes` to "samples,channels" or "channels,samples".';
    throw fileError(
      file,
      `${size}, and either could be the channels. ${remedy}`,
      "AMBIGUOUS_INPUT",
      "axes",
    );
  }
  notes.push(
    note(
      "AXES_GUESSED",
      `The table ${size}, so each row was read as a channel. If not, set \`axes\`.`,
      { axes: ["channels", "samples"] },
    ),
  );
  return true;
}

/** Delimited text. It is read twice, in blocks: once for its form and events, once for samples. */
export function openText(file: TextFile, options: ReadOptions, notes: Note[]): Layout {
  const table = openTable(file, options, notes);
  if (hasChannelsInRows(table, options, notes)) return channelsInRows(table, notes);
  return channelsInColumns(table, options, notes);
}
