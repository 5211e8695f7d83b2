import { counted, type Note } from "@sails/tensor";
import { fileError } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import { LIMITS } from "../limits";
import type { ReadOptions } from "../recording/types";
import { isMissing, numberAt, parseCell } from "./cells";
import { type Column, describeColumn } from "./columns";
import { type Dialect, findDialect } from "./dialect";
import { findHeading, type Heading, type Line } from "./heading";
import { recognizeHeadset } from "./headsets";
import { type TextFile, visitLines } from "./lines";
import { Row } from "./row";

/** A table's form, as its first lines show it. */
export interface Table extends Heading {
  readonly file: TextFile;
  readonly dialect: Dialect;
  /** The comments and titles above the data. */
  readonly preamble: readonly string[];
  /** Describes a column, on demand since a table of channels in rows has very many. */
  column(index: number): Column;
  /** The column of events that have rows of their own, between the samples. */
  readonly eventColumn?: number;
  /** If given, only the rows that it accepts are visited. */
  readonly keep?: (row: Row) => boolean;
}

/** What a spreadsheet calls the rows under a table. */
const SUMMARY = /^(?:(?:grand )?totals?|sum(?:me)?|gesamt|mean|average|mittelwert|sd|std):?$/i;
const SAMPLE = { rows: 1000, characters: 2 ** 19, comments: 10_000 };

function firstLines(file: TextFile): Line[] {
  const lines: Line[] = [];
  let [rows, characters] = [0, 0];
  visitLines(file, (text, number, isComment) => {
    if (isComment) {
      if (lines.length < SAMPLE.comments)
        lines.push({ text: text.slice(0, 2 ** 16), number, isComment });
      return true;
    }
    if (
      text.length > LIMITS.channels &&
      text.split(/[,;\t|]| +/, 2 * LIMITS.channels + 1).length > 2 * LIMITS.channels
    ) {
      throw fileError(
        file,
        `has too many columns on line ${number}. Save one sample on each line.`,
        "TOO_LARGE",
      );
    }
    lines.push({ text, number, isComment });
    characters += text.length;
    return ++rows < SAMPLE.rows && (characters < SAMPLE.characters || rows < 2);
  });
  return lines;
}

export function openTable(file: TextFile, options: ReadOptions, notes: Note[]): Table {
  // Excel states its delimiter in a line such as "sep=;", and Emotiv its settings in one with a title.
  const lines = firstLines(file).map((line) =>
    /^"?sep=."?$|^title:.*sampling/.test(line.text) ? { ...line, isComment: true } : line,
  );
  const texts = lines.filter(({ isComment }) => !isComment).map(({ text }) => text);
  const dialect = findDialect(file, texts, options);
  const heading = findHeading(file, lines, dialect, options, notes);
  const { names, units, width, sample, firstLine } = heading;
  return {
    ...heading,
    file,
    dialect,
    preamble: lines.filter(({ number }) => number < firstLine).map(({ text }) => text),
    column: (i) =>
      describeColumn(
        { label: names?.[i], unit: units.at(i) ?? "", leads: i === 0 && width > 1 },
        sample.map((cells) => cells.at(i) ?? ""),
        dialect,
      ),
  };
}

/** The first values of a column, without the missing ones. */
function firstValues({ sample, dialect }: Table, column: number): number[] {
  return sample
    .map((cells) => parseCell(cells.at(column) ?? "", dialect) ?? NaN)
    .filter((value) => !Number.isNaN(value));
}

/** The table with the kinds that a headset's layout gives its columns, if it is a headset's. */
export function withHeadset(table: Table, notes: Note[]): Table {
  const columns = Array.from({ length: table.width }, (_, i) => table.column(i));
  const headset = recognizeHeadset(table, columns, (column) => firstValues(table, column));
  if (headset?.note) notes.push(headset.note);
  const known = columns.map((column, i): Column => {
    const kind = headset?.kinds[i] ?? column.kind;
    return { ...column, kind, unit: column.unit || (headset && kind === "eeg" ? "µV" : "") };
  });
  // OpenBCI's recorder may begin with a row of zeros, time and all.
  const blank =
    headset && table.sample.length > 1 && table.sample[0].every((cell) => Number(cell) === 0);
  const rest = blank && { firstLine: table.firstLine + 1, sample: table.sample.slice(1) };
  return { ...table, ...rest, column: (i) => known[i], eventColumn: headset?.eventColumn };
}

/** A cell that must be a number, or missing. */
export function valueAt(table: Table, row: Row, column: number, line: number): number {
  const value = numberAt(row, column, table.dialect);
  if (value !== undefined) return value;
  const [cell, name] = [row.cell(column), table.names?.[column]];
  const remedy = /^[-+\d.,\s]+$/.test(cell)
    ? `The decimal mark was taken to be "${table.dialect.decimal}"; \`decimal\` sets it.`
    : "Mend it, or empty it if the value is missing.";
  const place = `line ${line}, column ${column + 1}${name ? ` (${name})` : ""}`;
  throw fileError(
    table.file,
    `has ${excerpt(cell)} on ${place}, where a number belongs. ${remedy}`,
  );
}

/**
 * Visits the rows of data, each checked for its length, until `visit` returns false. Empty rows and
 * text under the table are passed over, and counted in the result. So is an unfinished last row.
 *
 * @param numeric - The columns of numbers. A row may leave off only what follows the last of them.
 * @param options - The first `skip` rows are not parsed, which is safe only if every line is known
 * to be a row of data.
 */
export function visitRows(
  table: Table,
  numeric: readonly number[],
  visit: (row: Row, index: number, line: number) => boolean,
  { skip = 0, onEvent }: { skip?: number; onEvent?: (label: string, index: number) => void } = {},
): { rows: number; empty: number; footers: number; unfinished: boolean } {
  const { file, dialect, width, firstLine, eventColumn, keep } = table;
  const row = new Row(dialect.delimiter);
  const least = (numeric.at(-1) ?? 0) + 1;
  const isNumber = (column: number): boolean =>
    !Number.isNaN(numberAt(row, column, dialect) ?? NaN);
  const isText = (column: number): boolean => !isMissing(row.cell(column));
  const counts = { rows: 0, empty: 0, footers: 0 };
  let [footer, trailing] = ["", 0];
  let short: Error | undefined;
  visitLines(file, (text, line, isComment) => {
    if (isComment || line < firstLine) return true;
    if (counts.rows < skip) return ++counts.rows > 0;
    row.split(text);
    if (short && row.filled() > 0) throw short;
    const isSummary =
      text.charCodeAt(0) > 57 || text.startsWith('"') ? SUMMARY.test(row.cell(0)) : false;
    if (isSummary || !numeric.some(isNumber)) {
      if (eventColumn !== undefined && row.cell(eventColumn) !== "") {
        onEvent?.(structuredClone(row.cell(eventColumn)), counts.rows);
        return true;
      }
      // pandas writes a missing value of a single column as "".
      if (row.filled() === 0 && text !== '""') return ++trailing > 0;
      if (isSummary || numeric.some(isText) || (row.count < least && isText(0))) {
        footer ||= `line ${line} (${excerpt(text)})`;
        return ++counts.footers > 0;
      }
    }
    if (footer) {
      const remedy = "Remove the line, or keep each table in a file of its own.";
      throw fileError(file, `has text amid its numbers, on ${footer}. ${remedy}`);
    }
    if (row.count < least || (row.count > width && row.filled() > width)) {
      const cause =
        row.count < least ? "is cut short, or lacks a cell" : "has a delimiter too many";
      const found = `has ${counted(row.count, "cell")} on line ${line}, but ${counted(width, "column")}`;
      short = fileError(file, `${found}: the line ${cause}. Mend or remove it.`);
      // A recorder that was stopped leaves its last line unfinished.
      if (row.count < least && counts.rows > 1) return true;
      throw short;
    }
    if (keep && !keep(row)) return true;
    counts.empty += trailing;
    trailing = 0;
    return visit(row, counts.rows++, line);
  });
  return { ...counts, unfinished: short !== undefined };
}
