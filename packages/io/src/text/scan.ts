import { counted, type Note, note } from "@sails/tensor";
import { listNames } from "../bytes/strings";
import { checkCount, LIMITS } from "../limits";
import { isMeasurement } from "../recording/kinds";
import type { Mark } from "../recording/layout";
import { areCodes, noCodes } from "../recording/triggers";
import { isMissing, numberAt, parseCell, parseClock } from "./cells";
import type { Column } from "./columns";
import type { Row } from "./row";
import { type Table, valueAt, visitRows } from "./table";
import { Timing } from "./timing";

/** What one pass over a table finds, without holding its samples. */
export interface Scan {
  readonly rows: number;
  /** Whether every line of the table is a row of data. */
  readonly solid: boolean;
  /** The columns, with a final kind for those that were empty in the first rows. */
  readonly columns: readonly Column[];
  /** The numeric columns, which distinguish rows of data from other lines. */
  readonly numeric: readonly number[];
  /** Events, at their rows. */
  readonly marks: readonly Omit<Mark, "trial">[];
  /** The rows at which a column that numbers the trials changes. */
  readonly trialRows: readonly number[];
  readonly clock?: { readonly column: Column; readonly timing: Timing };
}

/** Fewer equal values than this may be chance. */
const FEWEST_CONSTANT = 20;

function where(columns: readonly Column[], test: (column: Column) => boolean): number[] {
  return columns.flatMap((column, i) => (test(column) ? [i] : []));
}

/** Follows a column of markers. An event lasts while a code other than 0 is held. */
function markerFollower(
  table: Table,
  column: number,
  marks: Omit<Mark, "trial">[],
): (row: Row | undefined, index: number) => void {
  let [cell, label, since] = ["", "", 0];
  return (row, index) => {
    const next = row?.cell(column) ?? "";
    if (next === cell) return;
    cell = next;
    const value = parseCell(cell, table.dialect);
    // The cell is cloned, since a sliced string would keep its whole block of text in memory.
    const text = value === undefined ? structuredClone(cell) : value ? String(value) : "";
    if (text === label) return;
    // Marks past the limit are not needed: the column will be judged to hold no codes, or be
    // refused.
    if (label !== "" && marks.length <= LIMITS.items)
      marks.push({ label, at: since, length: index - since });
    [label, since] = [text, index];
  };
}

export function scanTable(table: Table, notes: Note[]): Scan {
  const { dialect } = table;
  const columns = Array.from({ length: table.width }, (_, i) => table.column(i));
  const numeric = where(columns, ({ content, kind }) => content === "numbers" && kind !== "marker");
  if (numeric.length === 0) numeric.push(...where(columns, ({ content }) => content === "numbers"));
  const time = columns.findIndex(({ role }) => role === "clock");
  const grouping = where(columns, ({ role }) => role === "trial");
  const isClock = time >= 0 && columns[time].content === "clock";
  const stamp = (cell = ""): number =>
    (isClock ? parseClock(cell) : parseCell(cell, dialect)) ?? NaN;
  const timing = time < 0 ? undefined : new Timing(table.sample.map((cells) => stamp(cells[time])));
  const coded = where(columns, ({ kind }) => kind === "marker" || kind === "status").map(
    (column) => ({ column, marks: [] as Omit<Mark, "trial">[] }),
  );
  const followers = coded.map(({ column, marks }) => markerFollower(table, column, marks));
  const between: Omit<Mark, "trial">[] = [];
  const onEvent = (label: string, at: number): void => {
    checkCount(table.file, between.push({ label, at, length: 0 }), "events");
  };
  // A flat member of a numbered series, such as a silent neuron, keeps its place among the others.
  const constants = new Map(
    numeric
      .filter(
        (i) =>
          columns[i].kind === "signal" &&
          /^\D+$/.test(columns[i].name) &&
          table.sample.length >= FEWEST_CONSTANT,
      )
      .map((i) => [i, parseCell(table.sample[0].at(i) ?? "", dialect)]),
  );
  const unknown = new Set(where(columns, ({ content }) => content === "nothing"));
  const counters = numeric.filter((i) => i !== time && ["time", "index"].includes(columns[i].kind));
  const trialRows: number[] = [];
  let [lastTrial, lastLine] = ["", 0];

  const visit = (row: Row, index: number, line: number): boolean => {
    lastLine = line;
    const trial = grouping.length > 0 ? grouping.map((column) => row.cell(column)).join() : "";
    const newTrial = trial !== lastTrial;
    if (newTrial) {
      lastTrial = trial;
      checkCount(table.file, trialRows.push(index), "trials");
    }
    for (const [column, value] of constants)
      if (numberAt(row, column, dialect) !== value) constants.delete(column);
    if (timing) {
      timing.add(
        index,
        isClock ? stamp(row.cell(time)) : valueAt(table, row, time, line),
        newTrial,
      );
      checkCount(table.file, timing.runs.length, "gaps in time");
    }
    // This throws for text in an index or time column, which shows that the row is not a sample.
    for (const column of counters) valueAt(table, row, column, line);
    for (const follow of followers) follow(row, index);
    for (const column of unknown) {
      if (isMissing(row.cell(column))) continue;
      const isText = numberAt(row, column, dialect) === undefined;
      if (isText) columns[column] = { ...columns[column], kind: "text" };
      unknown.delete(column);
    }
    return true;
  };
  const { rows, empty, footers, unfinished } = visitRows(table, numeric, visit, { onEvent });
  for (const follow of followers) follow(undefined, rows);
  const marks = coded
    .reduce((all, { column, marks: own }) => {
      if (columns[column].content === "numbers" && !areCodes(own, rows)) {
        notes.push(noCodes(columns[column].name || `Column ${column + 1}`));
        return all;
      }
      checkCount(table.file, own.length, "events");
      return all.concat(own);
    }, between)
    .sort((a, b) => a.at + a.length - b.at - b.length);
  if (constants.size < where(columns, ({ kind }) => isMeasurement(kind)).length)
    for (const column of constants.keys())
      columns[column] = { ...columns[column], kind: "constant" };
  if (unfinished) notes.push(note("CUT_SHORT", "The last line is unfinished, and was left out."));
  for (const column of unknown) columns[column] = { ...columns[column], kind: "auxiliary" };

  const emptyNames = [...unknown].map((i) => columns[i].name || `column ${i + 1}`);
  if (emptyNames.length > 0)
    notes.push(
      note("EMPTY_COLUMNS", `There are no values in ${listNames(emptyNames)}.`, {
        channels: emptyNames,
      }),
    );
  // In a single column, an empty cell is a blank line.
  const skipped = table.width === 1 ? lastLine - table.firstLine + 1 - rows : empty;
  if (skipped > 0) {
    notes.push(
      note(
        "EMPTY_ROWS",
        `Skipped ${counted(skipped, "empty row")}. To mark a missing sample, write NaN.`,
        { rows: skipped },
      ),
    );
  }
  if (footers > 0)
    notes.push(
      note("FOOTER_LINES", `Skipped ${counted(footers, "line")} of text below the table.`, {
        lines: footers,
      }),
    );
  if (timing?.isIrregular(trialRows.length)) {
    notes.push(
      note(
        "IRREGULAR_TIMES",
        `The times in ${columns[time].name || `column ${time + 1}`} are irregular, but the rows were read as evenly spaced.`,
      ),
    );
    timing.join();
  }
  const clock = timing && {
    column: { ...columns[time], name: columns[time].name || String(time + 1) },
    timing,
  };
  return {
    rows,
    solid: empty === 0 && between.length === 0 && !table.keep,
    columns,
    numeric,
    marks,
    trialRows,
    clock,
  };
}
