import { asTensor, checkShape, SailsError, type TensorLike } from "@sails/tensor";
import { csvFormatValue } from "d3-dsv";
import { sizeOf, stridesOf } from "../arrays/stored";

/** The values of one column of a table. */
export type CsvColumn = ArrayLike<number | string | boolean>;

/** Just under the longest string that V8 can make. */
const MOST_CHARACTERS = 5e8;

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
function formatCell(value: number | string | boolean): string {
  if (typeof value !== "string") return String(value);
  return csvFormatValue(/^(?:\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value);
}

function formatTable(names: string[], rows: number, cells: (row: number) => string[]): string {
  const blocks = [`${names.map(formatCell).join(",")}\n`];
  for (let first = 0, characters = 0; first < rows; first += 1024) {
    const length = Math.min(1024, rows - first);
    const block = Array.from({ length }, (_, i) => `${cells(first + i).join(",")}\n`).join("");
    characters += block.length;
    if (characters > MOST_CHARACTERS || 2 * rows * names.length > MOST_CHARACTERS) {
      const message = `A table of ${rows} rows is too long for one CSV text (500 MB). Use .npz.`;
      throw new SailsError("TOO_LARGE", message);
    }
    blocks.push(block);
  }
  return blocks.join("");
}

/**
 * Named columns of equal length as CSV text. Numbers keep every digit. Text that begins with `=`,
 * `+`, `-` or `@` gets a leading apostrophe, so that a spreadsheet does not run it as a formula.
 */
export function encodeCsv(columns: Readonly<Record<string, CsvColumn>>): string {
  const [names, values] = [Object.keys(columns), Object.values(columns)];
  const rows = values.at(0)?.length ?? 0;
  values.forEach(({ length }, i) => {
    checkShape({ shape: [length] }, `The column "${names[i]}"`, [rows]);
  });
  return formatTable(names, rows, (row) => values.map((column) => formatCell(column[row])));
}

/**
 * Arrays of one shape as a tidy CSV table: a row for each element, a column for each axis and a
 * column for each array. Text is kept from being a formula as in {@link encodeCsv}.
 *
 * @param axes - Each axis' name and labels, in the arrays' order, such as `{ frequency, to, from }`.
 * @param arrays - The values by column name, such as `{ pdc, dtf }`.
 */
export function encodeTidyCsv(
  axes: Readonly<Record<string, CsvColumn>>,
  arrays: Readonly<Record<string, TensorLike>>,
): string {
  const labels = Object.values(axes).map((axis) => Array.from(axis, formatCell));
  const shape = labels.map(({ length }) => length);
  const strides = stridesOf(shape);
  const values = Object.entries(arrays).map(([name, array]) => {
    const result = asTensor(array, name);
    checkShape(result, name, shape);
    return result.data;
  });
  return formatTable([...Object.keys(axes), ...Object.keys(arrays)], sizeOf(shape), (row) => [
    ...labels.map((axis, i) => axis[Math.floor(row / strides[i]) % axis.length]),
    ...values.map((data) => String(data[row])),
  ]);
}
