import { sizeOf, type StoredArray } from "../arrays/stored";
import { type Entry, textEntry } from "../arrays/tree";
import { checkExpansion } from "../bytes/inflate";
import type { Numbers } from "../bytes/numbers";
import { fileError, type NamedSource } from "../bytes/source";
import { checkCount, LIMITS } from "../limits";

// What the versions of the MAT format have in common.

export function emptyEntry(shape: readonly number[] = [0, 0]): Entry {
  return { type: "numbers", real: { shape, columnMajor: true, run: () => new Float64Array(0) } };
}

export function unreadable(what: string): Entry {
  return { type: "unreadable", what: `${what}. Save it as a plain array or struct` };
}

/** A matrix of UTF-16 codes: one string, or a list of its rows without their padding. */
export function charactersEntry(file: NamedSource, codes: StoredArray): Entry {
  const [rows, size] = [codes.shape[0], sizeOf(codes.shape)];
  if (size > LIMITS.text) return { type: "unreadable", what: "more text than can be read" };
  if (size === 0) return textEntry("");
  checkCount(file, rows, "strings");
  const values = codes.run(0, size);
  const row = (first: number): string => {
    let text = "";
    for (let i = first; i < size; i += rows) text += String.fromCharCode(values[i]);
    return text;
  };
  if (rows === 1) return textEntry(row(0));
  return { type: "list", length: rows, item: (i) => textEntry(row(i).trimEnd()) };
}

/** A matrix of compressed sparse columns, read as a full one. */
export function sparseArray(
  file: NamedSource,
  shape: readonly number[],
  { rows, starts, values }: Readonly<Record<"rows" | "starts" | "values", Numbers>>,
): StoredArray {
  checkExpansion(file, sizeOf(shape));
  const [height, width] = shape;
  const sound =
    shape.length === 2 &&
    starts.length === width + 1 &&
    starts.every((start, i) => start >= (starts[i - 1] ?? 0)) &&
    starts[width] <= Math.min(rows.length, values.length);
  if (!sound) throw fileError(file, "is damaged: a sparse matrix is inconsistent.");
  function run(first: number, count: number): Numbers {
    const result = new Float64Array(count);
    for (let column = Math.floor(first / height); column * height < first + count; column++) {
      for (let i = starts[column]; i < starts[column + 1]; i++) {
        const at = column * height + rows[i] - first;
        if (at >= 0 && at < count) result[at] = values[i];
      }
    }
    return result;
  }
  return { shape, columnMajor: true, run };
}
