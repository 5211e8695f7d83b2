import { optionError } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import type { ReadOptions } from "../recording/types";
import { type Notation, parseCell } from "./cells";
import { Row } from "./row";

/** A table's delimiter and number format. */
export interface Dialect extends Notation {
  readonly delimiter: string;
}

/**
 * The candidates, in order of preference. "\n" never occurs in a line, so it stands for a single
 * column.
 */
const DELIMITERS = ["\t", ";", "|", ",", " ", "\n"];
const NAMED: Readonly<Record<string, string | undefined>> = {
  tab: "\t",
  "\\t": "\t",
  space: " ",
  comma: ",",
  semicolon: ";",
};
const POINT: Notation = { decimal: ".", certain: true };
const COMMA: Notation = { decimal: ",", certain: true };

/** The commonest of some counts; the largest of equally common ones. */
export function commonest(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? 0;
}

/**
 * Scores a delimiter by the digits in the cells that parse as numbers, over the rows with the most
 * common number of cells.
 */
function score(lines: readonly string[], delimiter: string): number {
  const row = new Row(delimiter);
  const isNumber = (cell: string): boolean =>
    // "100 200" is two cells, not thousands, unless another delimiter separates the cells.
    (row.count > 1 || !/[ \t]/.test(cell)) &&
    (parseCell(cell, POINT) ?? parseCell(cell, COMMA)) !== undefined;
  const rows = lines.map((line) => {
    const cells = row.split(line).cells().slice(0, 200);
    return { count: row.count, digits: cells.filter(isNumber).join("").replace(/\D/g, "").length };
  });
  const usual = commonest(rows.filter(({ digits }) => digits > 0).map(({ count }) => count));
  if (usual < 2 && delimiter !== "\n") return 0;
  return rows.reduce((sum, { count, digits }) => sum + (count === usual ? digits : 0), 0);
}

/** Lines such as "1,5" are two whole numbers, or one with a decimal comma. */
function settlePairs(file: NamedSource, lines: readonly string[], options: ReadOptions): string {
  const body = lines.findIndex((line) => /^\s*-?\d+(?:,\d+)?\s*$/.test(line));
  if (options.decimal) return options.decimal === "," ? "\n" : ",";
  if (body > 0) return new Row(",").split(lines[body - 1]).count > 1 ? "," : "\n";
  if (lines.some((line) => /,0\d|^\s*-0,/.test(line))) return "\n";
  const problem =
    `has lines such as ${excerpt(lines[body])}, which may be two columns or one number with a ` +
    'decimal comma. Set `decimal` to "." for two columns, or to "," for one.';
  throw fileError(file, problem, "AMBIGUOUS_INPUT", "decimal");
}

function findDelimiter(file: NamedSource, lines: readonly string[], options: ReadOptions): string {
  if (options.delimiter !== undefined) {
    const given = Object.hasOwn(NAMED, options.delimiter) ? NAMED[options.delimiter] : undefined;
    if ((given ?? options.delimiter).length === 1) return given ?? options.delimiter;
    const message = `\`delimiter\` must be one character, or "tab"; got "${options.delimiter}".`;
    throw optionError("delimiter", "VALUE", message);
  }
  const last = lines
    .slice(Math.max(lines.length >> 1, lines.length - 50))
    .map((line) => line.slice(0, 2000));
  const whole = last.every((line) => line.length < 2000);
  const scores = DELIMITERS.map((each) => score(whole ? last : last.slice(-1), each));
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  const numeric = lines.filter((line) => /^\s*[-\d]/.test(line));
  const inPairs =
    numeric.some((line) => line.includes(",")) &&
    numeric.every((line) => /^\s*-?\d+(?:,\d+)?\s*$/.test(line));
  return inPairs ? settlePairs(file, lines, options) : best;
}

function findNotation(file: NamedSource, lines: readonly string[], delimiter: string): Notation {
  const row = new Row(delimiter);
  const only: Partial<Record<"." | ",", string>> = {};
  const [either, whole] = [new Map<number, string>(), new Set<number>()];
  for (const line of lines) {
    const cells = row.split(line).cells().slice(0, 200);
    const readings = cells.map((cell) => [parseCell(cell, POINT), parseCell(cell, COMMA)]);
    readings.forEach(([point, comma], column) => {
      if (point === undefined && comma === undefined) return;
      if (point === undefined || comma === undefined) {
        only[point === undefined ? "," : "."] ??= cells[column];
      } else if (/\d[.,]/.test(cells[column])) either.set(column, cells[column]);
      else if (Math.abs(point) >= 100) whole.add(column);
    });
  }
  const refuse = (problem: string): never => {
    throw fileError(
      file,
      `${problem} Set \`decimal\` to "." or ",".`,
      "AMBIGUOUS_INPUT",
      "decimal",
    );
  };
  if (only["."] && only[","]) {
    refuse(`has numbers with a decimal point (${only["."]}) and with a comma (${only[","]}).`);
  }
  if (only["."] ?? only[","]) return only["."] ? POINT : COMMA;
  // Every remaining mark has three digits after it, so it could group thousands. A value such as
  // 963 among 1,120 and 1,160 suggests that it does.
  for (const [column, cell] of either) {
    const usual = cell.includes(",") ? delimiter === ";" : true;
    if (usual && !(whole.has(column) && delimiter !== ",")) continue;
    refuse(`has numbers such as ${cell}, whose mark may be decimal or may group thousands.`);
  }
  const hasCommas = [...either.values()].some((cell) => cell.includes(","));
  return { decimal: hasCommas ? "," : ".", certain: false };
}

/** The dialect that the first lines show, comments left out. */
export function findDialect(
  file: NamedSource,
  lines: readonly string[],
  options: ReadOptions,
): Dialect {
  const delimiter = findDelimiter(file, lines, options);
  if (options.decimal) return { delimiter, decimal: options.decimal, certain: true };
  // Title lines can hold numbers too, such as versions, so the later half of the lines is
  // preferred.
  const later = lines.slice(lines.length >> 1);
  const telling = later.some((line) => /\d[.,]\d/.test(line)) ? later : lines;
  return { delimiter, ...findNotation(file, telling, delimiter) };
}
