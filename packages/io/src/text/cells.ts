import type { Row } from "./row";

/** How a table spells its numbers. */
export interface Notation {
  readonly decimal: "." | ",";
  /** Whether the decimal mark is certain, so that the other mark can only group thousands. */
  readonly certain: boolean;
}

const MISSING = /^(?:|[+-]?nan|n\/?a|#n\/a|#nv|<na>|null|none|missing|[?.\u2013\u2014-]|--)$/i;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'\u2019\s]\d{3})+(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'\u2019\s]\d{3})+(?:,\d+)?$/,
};
/** Every power of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** A cell's value: NaN if it is missing, undefined if it is not a number. */
export function parseCell(cell: string, { decimal, certain }: Notation): number | undefined {
  if (decimal === "." && PLAIN.test(cell)) return Number(cell);
  if (isMissing(cell)) return NaN;
  // Typeset minus signs, and Fortran's exponents.
  let text = cell.replaceAll("\u2212", "-").replace(/(?<=\d)d(?=[+-]\d)/i, "e");
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const other = decimal === "." ? "," : ".";
  if (GROUPED[decimal].test(text) && (certain || text.includes(decimal) || !text.includes(other))) {
    text = text.replaceAll(other, "").replace(/['\u2019\s]/g, "");
  }
  if (text.includes(other)) return undefined;
  text = text.replace(",", ".");
  return PLAIN.test(text) ? Number(text) : undefined;
}

/**
 * {@link parseCell} of a row's cell. Up to 15 digits are an exact integer, and dividing that by an
 * exact power of ten rounds correctly (Clinger 1990), so most cells need no string.
 */
export function numberAt(row: Row, column: number, notation: Notation): number | undefined {
  if (column >= row.count) return NaN;
  const { line } = row;
  const start = row.starts[column];
  const end = row.ends[column];
  const mark = notation.decimal === "." ? 46 : 44;
  const first = start < end && line.charCodeAt(start) === 45 ? start + 1 : start;
  let value = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const code = line.charCodeAt(at);
    if (code >= 48 && code <= 57) value = 10 * value + (code - 48);
    else if (code === mark && point < 0) point = at;
    else break;
  }
  const digits = end - first - (point < 0 ? 0 : 1);
  if (at < end || digits < 1 || digits > 15) return parseCell(row.cell(column), notation);
  if (point >= 0) value /= POWERS[end - point - 1];
  return first > start ? -value : value;
}

/** An ISO date, pandas' "3 days", or a date in a local order, which is passed over. */
const DATE =
  /^(?:(\d{4})[-/.](\d\d)[-/.](\d\d)[T _]|(-?\d+) days?,? \+?|\d\d?[-/.](?:\d\d?|[a-z]{3})[-/.]\d{2,4} )/i;
const TIME_OF_DAY =
  /^(?:(\d+):)?(\d\d?):(\d\d(?:[.,]\d+)?)(?: ?([ap])m)?(?:Z| ?UTC|[+-]\d\d:?\d\d)?$/i;
/** Durations as ISO 8601, MATLAB and R write them. */
const DURATION =
  /^(?:P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(\d+(?:\.\d+)?)S|(-?\d+(?:\.\d+)?(?:e-?\d+)?) ?(s|secs?|ms))$/;

/** Seconds from "12:00:53.329", "00:53.329", a date with a time, or a duration. Otherwise undefined. */
export function parseClock(text: string): number | undefined {
  const at = (found: RegExpExecArray | null, i: number): number => Number(found?.at(i) ?? 0);
  const date = DATE.exec(text);
  const time = TIME_OF_DAY.exec(date ? text.slice(date[0].length) : text);
  if (!time) {
    const span = DURATION.exec(text);
    if (!span) return undefined;
    return (
      86_400 * at(span, 1) +
      3600 * at(span, 2) +
      60 * at(span, 3) +
      at(span, 4) +
      at(span, 5) / (span[6] === "ms" ? 1000 : 1)
    );
  }
  // "12:30" may be hours and minutes.
  if (time.at(1) === undefined && time[3].length === 2) return undefined;
  const day =
    at(date, 1) > 0
      ? Date.UTC(at(date, 1), at(date, 2) - 1, at(date, 3)) / 1000
      : 86_400 * at(date, 4);
  const half = time.at(4)?.toLowerCase();
  const hours = half ? (at(time, 1) % 12) + (half === "p" ? 12 : 0) : at(time, 1);
  return day + 3600 * hours + 60 * at(time, 2) + Number(time[3].replace(",", "."));
}
