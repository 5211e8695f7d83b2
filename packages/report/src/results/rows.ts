import { encodeCsv } from "@sails/io";

/** Objects with the same keys, as a table with a row for each. */
export function encodeRows(
  rows: readonly Readonly<Record<string, string | number>>[],
  keys: readonly string[] = Object.keys(rows[0]),
): string {
  return encodeCsv(Object.fromEntries(keys.map((key) => [key, rows.map((row) => row[key])])));
}
