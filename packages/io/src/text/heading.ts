import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import { parseCell } from "./cells";
import { isMarkerName, isUnit } from "./columns";
import { commonest, type Dialect } from "./dialect";
import { Row } from "./row";

/** One of a file's first lines. */
export interface Line {
  readonly text: string;
  readonly number: number;
  readonly isComment: boolean;
}

/** What stands above a table's numbers, and the first rows of those. */
export interface Heading {
  /** A name for each column, which may be empty; undefined without a header. */
  readonly names: readonly string[] | undefined;
  readonly units: readonly string[];
  readonly width: number;
  /** The number of the line on which the data begin. */
  readonly firstLine: number;
  readonly sample: readonly (readonly string[])[];
}

interface Cells extends Line {
  readonly cells: readonly string[];
  /** Cells up to the last that is not empty. */
  readonly filled: number;
  /** NaN where missing, undefined where text. */
  readonly values: readonly (number | undefined)[];
}

const isNumber = (value: number | undefined): boolean =>
  value !== undefined && !Number.isNaN(value);
const numbersIn = ({ values }: Cells): number => values.filter(isNumber).length;

function toCells(line: Line, dialect: Dialect, text = line.text): Cells {
  const row = new Row(dialect.delimiter).split(text);
  const cells = row.cells();
  const values = cells.map((cell) => parseCell(cell, dialect));
  return { ...line, cells, filled: row.filled(), values };
}

/** Whether a row numbers the columns 0, 1, 2, ... or 1, 2, 3, ..., as pandas does by default. */
function numbersColumns({ cells, values, filled }: Cells, below: readonly Cells[]): boolean {
  const from = values.findIndex(isNumber);
  const names = cells.slice(from, filled);
  const first = Number(names[0]);
  if (from < 0 || first > 1 || !names.every((name, i) => name === String(first + i))) return false;
  if (below.length === 0 || below[0].cells.join() === cells.join()) return false;
  const fractional = (column: number): boolean =>
    below.some((row) => isNumber(row.values[column]) && !Number.isInteger(row.values[column]));
  const sure = from > 0 && (cells[0] !== "" || names.length > 2);
  return (
    names.length > 5 || (names.length > 1 && (sure || names.every((_, i) => fractional(from + i))))
  );
}

/** Whether a row holds an atlas' codes: whole numbers that rise, above columns that are never whole. */
function holdsCodes({ cells, filled }: Cells, below: readonly Cells[]): boolean {
  const codes = cells.slice(cells[0] === "" ? 1 : 0, filled);
  const rises = codes.every(
    (code, i) => /^\d+$/.test(code) && (i === 0 || Number(code) > Number(codes[i - 1])),
  );
  if (!rises || codes.length < 3 || below.length < 8) return false;
  const others = below
    .slice(0, 50)
    .flatMap((row) => row.cells.slice(filled - codes.length, filled));
  return others.filter((cell) => /[.,]/.test(cell)).length > 0.9 * others.length;
}

const namesColumns = (row: Cells, below: readonly Cells[]): boolean =>
  numbersColumns(row, below) || holdsCodes(row, below);

/** The position of the first row of numbers. */
function findBody(rows: readonly Cells[], typical: readonly Cells[], width: number): number {
  const numeric = Array.from({ length: width }, (_, column) => {
    const texts = typical.filter(
      ({ cells, values }) => cells[column] && values[column] === undefined,
    );
    return typical.filter(({ values }) => isNumber(values[column])).length > texts.length;
  });
  const hasText = ({ values }: Cells): boolean =>
    values.some((value, column) => numeric[column] && value === undefined);
  const isData = (row: Cells): boolean => numbersIn(row) > 0 && !hasText(row);
  // A lone number above the header, or above a wider table, is a title such as a year or a count.
  const isTitle = (row: Cells, i: number): boolean =>
    width > 1 &&
    row.filled === 1 &&
    ((i === 0 && row.cells.length === 1) || rows.slice(i + 1, i + 4).some(hasText));
  return rows.findIndex((row, i) => isData(row) && !isTitle(row, i));
}

/** Names for `width` columns, or undefined if the row does not fit them. */
function fitNames(row: Cells, width: number, body: readonly Cells[]): string[] | undefined {
  const names = row.cells.slice(0, Math.max(row.filled, width));
  if (2 * names.filter(Boolean).length < width) return undefined;
  if (names.length === width) return names;
  if (names.length > width) {
    const reached = body.some(({ cells }) => cells.length >= names.length);
    return reached || names.slice(width).every(isMarkerName) ? names : undefined;
  }
  // R writes no name above its row names.
  const hasRowNames = body.every(
    ({ values }, i) => values[0] === undefined || values[0] === (body[0].values[0] ?? 0) + i,
  );
  return names.length === width - 1 && hasRowNames ? ["", ...names] : undefined;
}

/** Names in the last comment, where numpy.savetxt puts them. AFNI's tools mark each name, as in "#2001". */
function commentedNames(
  line: Line | undefined,
  dialect: Dialect,
  width: number,
): string[] | undefined {
  if (!line?.isComment || /[=:]|\*\//.test(line.text) || width < 2) return undefined;
  const { cells } = toCells(line, dialect);
  if (cells.length >= width && cells.slice(0, width).every((cell) => /^#[^#]/.test(cell)))
    return cells.slice(0, width).map((cell) => cell.slice(1));
  const row = toCells(line, dialect, line.text.replace(/^\s*(?:[#%]+|\/\/)/, ""));
  return row.filled === width && numbersIn(row) === 0 ? row.cells.slice(0, width) : undefined;
}

/** Tells titles, names and units from the data, in a file's first lines. */
export function findHeading(
  file: NamedSource,
  lines: readonly Line[],
  dialect: Dialect,
  { header }: { readonly header?: boolean },
  notes: Note[],
): Heading {
  const rows = lines
    .filter(({ isComment }) => !isComment)
    .map((line) => toCells(line, dialect))
    .filter(({ filled }) => filled > 0);
  const withNumbers = rows.filter((row) => numbersIn(row) > 0);
  const typical = withNumbers.slice(withNumbers.length >> 1);
  const usual = commonest(typical.map(({ cells }) => cells.length));
  const regular = typical.filter(({ cells }) => cells.length === usual);
  const width = regular.reduce((most, { filled }) => Math.max(most, filled), 0);
  let body = findBody(rows, regular, width);
  if (body < 0) {
    const start = lines.length > 0 ? ` It begins ${excerpt(lines[0].text)}.` : "";
    throw fileError(file, `holds no table of numbers.${start}`);
  }
  const fit = (i: number): string[] | undefined =>
    i < 0 ? undefined : fitNames(rows[i], width, rows.slice(Math.max(body, i + 1)));
  const mostlyNumbers = (i: number): boolean =>
    i >= 0 && 2 * numbersIn(rows[i]) >= width && !namesColumns(rows[i], rows.slice(body));
  // A faulty first row under a header is data, and is reported as such when it is read.
  if (mostlyNumbers(body - 1) && fit(body - 2) && numbersIn(rows[body - 2]) === 0) body--;
  if (header !== false && !fit(body - 1)) {
    if (header ?? namesColumns(rows[body], rows.slice(body + 1))) body++;
  }
  const hasUnits =
    body > 1 &&
    rows[body - 1].cells.every((cell) => cell === "" || isUnit(cell)) &&
    !!fit(body - 2);
  const top = body - (hasUnits ? 2 : 1);
  const firstLine = rows.at(body)?.number ?? Infinity;
  let names = header === false ? undefined : fit(top);
  if (header === undefined && top >= 0) {
    const { number, filled, text } = rows[top];
    const refuse = (problem: string): never => {
      const remedy = "Mend the file, or say with `header` whether that line names the columns.";
      throw fileError(
        file,
        `${problem} (${excerpt(text)}). ${remedy}`,
        "AMBIGUOUS_INPUT",
        "header",
      );
    };
    if (names && mostlyNumbers(top)) refuse(`has both numbers and text on line ${number}`);
    if (!names && filled > 1 && dialect.delimiter !== " ") {
      const cause =
        dialect.delimiter === "," && width > filled ? ", as if from decimal commas" : "";
      refuse(`has ${width} columns${cause}, but ${filled} names on line ${number}`);
    }
    if (names && numbersIn(rows[top]) > 0) {
      notes.push(
        note(
          "HEADER_GUESSED",
          `Line ${number} was taken to name the columns. If it is data, set \`header\` off.`,
          { line: number },
        ),
      );
    }
  }
  const titles = names ? top : body;
  if (titles > 0)
    notes.push(
      note("TITLE_LINES", `Skipped ${counted(titles, "title line")} above the table.`, {
        lines: titles,
      }),
    );
  if (header !== false) {
    names ??= commentedNames(
      lines.findLast(({ number }) => number < firstLine),
      dialect,
      width,
    );
  }
  return {
    names,
    units: hasUnits ? rows[body - 1].cells : [],
    width: names?.length ?? width,
    firstLine,
    sample: rows
      .slice(body)
      .filter((row) => numbersIn(row) > 0)
      .map(({ cells }) => cells),
  };
}
