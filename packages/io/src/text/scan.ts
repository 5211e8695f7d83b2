import { counted, type Note, note } from "@sails/tensor";
import { listNames } from "../bytes/strings";
import { checkCount } from "../limits";
import type { Mark } from "../recording/layout";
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
  /** The columns, with those settled that began empty. */
  readonly columns: readonly Column[];
  /** The columns by which rows were told from other lines. */
  readonly numeric: readonly number[];
  /** Events, at their rows. */
  readonly marks: readonly Omit<Mark, "trial">[];
  /** The rows at which a column that numbers the trials changes. */
  readonly trialRows: readonly number[];
  readonly clock?: { readonly column: Column; readonly timing: Timing };
}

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
    // A slice would keep its whole block of text alive.
    const text = value === undefined ? structuredClone(cell) : value ? String(value) : "";
    if (text === label) return;
    if (label !== "")
      checkCount(table.file, marks.push({ label, at: since, length: index - since }), "events");
    [label, since] = [text, index];
  };
}

export function scanTable(table: Table, notes: Note[]): Scan {
  const { dialect } = table;
  const columns = Array.from({ length: table.width }, (_, i) => table.column(i));
  const numeric = where(columns, ({ content, kind }) => content === "numbers" && kind !== "marker");
  if (numeric.length === 0) numeric.push(...where(columns, ({ content }) => content === "numbers"));
  const [time, trial] = (["clock", "trial"] as const).map((role) =>
    columns.findIndex((column) => column.role === role),
  );
  const isClock = time >= 0 && columns[time].content === "clock";
  const stamp = (cell = ""): number =>
    (isClock ? parseClock(cell) : parseCell(cell, dialect)) ?? NaN;
  const timing = time < 0 ? undefined : new Timing(table.sample.map((cells) => stamp(cells[time])));
  const marks: Omit<Mark, "trial">[] = [];
  const followers = where(columns, ({ kind }) => kind === "marker" || kind === "status").map(
    (column) => markerFollower(table, column, marks),
  );
  const unknown = new Set(where(columns, ({ content }) => content === "nothing"));
  const counters = numeric.filter((i) => i !== time && ["time", "index"].includes(columns[i].kind));
  const trialRows: number[] = [];
  let [lastTrial, lastLine] = ["", 0];

  const { rows, empty, footers } = visitRows(table, numeric, (row, index, line) => {
    lastLine = line;
    const newTrial = trial >= 0 && row.cell(trial) !== lastTrial;
    if (newTrial) {
      lastTrial = row.cell(trial);
      checkCount(table.file, trialRows.push(index), "trials");
    }
    if (timing) {
      timing.add(
        index,
        isClock ? stamp(row.cell(time)) : valueAt(table, row, time, line),
        newTrial,
      );
      checkCount(table.file, timing.runs.length, "gaps in time");
    }
    // Text where a row is numbered or dated shows that the row is no sample.
    for (const column of counters) valueAt(table, row, column, line);
    for (const follow of followers) follow(row, index);
    for (const column of unknown) {
      if (isMissing(row.cell(column))) continue;
      const isText = numberAt(row, column, dialect) === undefined;
      if (isText) columns[column] = { ...columns[column], kind: "text" };
      unknown.delete(column);
    }
    return true;
  });
  for (const follow of followers) follow(undefined, rows);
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
        `The times in ${columns[time].name} are irregular, but the rows were read as evenly spaced.`,
      ),
    );
    timing.join();
  }
  const clock = timing && { column: columns[time], timing };
  return { rows, solid: empty === 0, columns, numeric, marks, trialRows, clock };
}
