import { checkMemory, complexTensor, type ComplexTensor, type Tensor } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { checkCount, LIMITS } from "../limits";
import { sizeOf, type StoredArray, toTensor } from "./stored";

/** A value in a NumPy, MATLAB or HDF5 file. Numbers stay in the file until they are asked for. */
export type Entry = NumbersEntry | TextEntry | ListEntry | GroupEntry | UnreadableEntry;

export interface NumbersEntry {
  readonly type: "numbers";
  readonly real: StoredArray;
  readonly imaginary?: StoredArray;
  /** An HDF5 data set's attributes. */
  readonly attributes?: GroupEntry;
}

export interface TextEntry {
  readonly type: "text";
  readonly text: string;
}

/** A cell array, a struct array or an array of strings. An item is parsed when it is called. */
export interface ListEntry {
  readonly type: "list";
  readonly length: number;
  readonly item: (index: number) => Entry;
}

/** A struct, a group or a whole file. A field is parsed when it is called. */
export interface GroupEntry {
  readonly type: "group";
  readonly fields: ReadonlyMap<string, () => Entry>;
}

export interface UnreadableEntry {
  readonly type: "unreadable";
  /** A description and a remedy, worded to follow "it is" in an error message. */
  readonly what: string;
}

/**
 * A variable of a NumPy, MATLAB or HDF5 file. Numbers of every type are tensors. Cell arrays,
 * struct arrays and arrays of strings are flat lists, in MATLAB's linear order where they come from
 * MATLAB. Structs and groups are objects. What cannot be read, such as a function handle, is null.
 */
export type Variable =
  Tensor | ComplexTensor | string | null | Variable[] | { [field: string]: Variable };

/** `compute`, called at most once. */
export function once<Value>(compute: () => Value): () => Value {
  let held: [Value] | undefined;
  return () => (held ??= [compute()])[0];
}

export function textEntry(text: string): TextEntry {
  return { type: "text", text };
}

export function listEntry(items: readonly Entry[]): ListEntry {
  return { type: "list", length: items.length, item: (index) => items[index] };
}

/** Throws `TOO_LARGE` where cells nest too deeply, as they do without end in a looped HDF5 file. */
export function checkDepth(file: NamedSource, depth: number): void {
  if (depth <= LIMITS.nesting) return;
  const problem = `has cells, structs or groups nested more than ${LIMITS.nesting} deep.`;
  throw fileError(file, `${problem} Save the array on its own.`, "TOO_LARGE");
}

export function toVariable(file: NamedSource, root: Entry): Variable {
  let [items, values] = [0, 0];
  function convert(entry: Entry, depth: number): Variable {
    checkDepth(file, depth);
    switch (entry.type) {
      case "numbers": {
        values += sizeOf(entry.real.shape);
        checkMemory(values, `Reading ${file.name}`, "Choose a part of it with `variable`.");
        const re = toTensor(entry.real);
        return entry.imaginary ? complexTensor({ re, im: toTensor(entry.imaginary) }) : re;
      }
      case "text":
        return entry.text;
      case "list":
        checkCount(file, (items += entry.length), "cells and fields");
        return Array.from({ length: entry.length }, (_, i) => convert(entry.item(i), depth + 1));
      case "group":
        checkCount(file, (items += entry.fields.size), "cells and fields");
        return Object.fromEntries(
          [...entry.fields].map(([name, get]) => [name, convert(get(), depth + 1)]),
        );
      case "unreadable":
        return null;
    }
  }
  return convert(root, 0);
}

export function field(entry: Entry | undefined, name: string): Entry | undefined {
  return entry?.type === "group" ? entry.fields.get(name)?.() : undefined;
}

/** The items of a list. MATLAB does not tell a list of one from its item, nor of none from `[]`. */
export function mapItems<Result>(
  entry: Entry | undefined,
  convert: (item: Entry, index: number) => Result,
): Result[] {
  if (!entry || (entry.type === "numbers" && sizeOf(entry.real.shape) === 0)) return [];
  if (entry.type !== "list") return [convert(entry, 0)];
  return Array.from({ length: entry.length }, (_, i) => convert(entry.item(i), i));
}

/** The entry's value if it is one finite number. */
export function numberOf(entry: Entry | undefined): number | undefined {
  if (entry?.type !== "numbers" || sizeOf(entry.real.shape) !== 1) return undefined;
  const [value] = entry.real.run(0, 1);
  return Number.isFinite(value) ? value : undefined;
}

/** The entry's value if it is one string, or one number, as text. */
export function textOf(entry: Entry | undefined): string | undefined {
  const only = entry?.type === "list" && entry.length === 1 ? entry.item(0) : entry;
  return only?.type === "text" ? only.text : numberOf(only)?.toString();
}

/** The items of a list as text; "" for an item that has none. */
export function textsOf(entry: Entry | undefined): string[] {
  return mapItems(entry, (item) => textOf(item) ?? "");
}
