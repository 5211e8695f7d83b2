import { complexTensor, type ComplexTensor, type Tensor } from "@sails/tensor";
import { sizeOf, type StoredArray, toTensor } from "./stored";

/** A value in a NumPy, MATLAB or HDF5 file. Numbers stay in the file until they are asked for. */
export type Entry = NumbersEntry | TextEntry | ListEntry | GroupEntry | UnreadableEntry;

export interface NumbersEntry {
  readonly type: "numbers";
  readonly real: StoredArray;
  readonly imaginary?: StoredArray;
}

export interface TextEntry {
  readonly type: "text";
  readonly text: string;
}

/** A cell array, a struct array or an array of strings. */
export interface ListEntry {
  readonly type: "list";
  readonly items: readonly Entry[];
}

/** A struct, a group or a whole file. A field is parsed when it is called. */
export interface GroupEntry {
  readonly type: "group";
  readonly fields: ReadonlyMap<string, () => Entry>;
}

export interface UnreadableEntry {
  readonly type: "unreadable";
  /** What it is, and what to do about it, to follow "it is". */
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

export function toVariable(entry: Entry): Variable {
  switch (entry.type) {
    case "numbers": {
      const re = toTensor(entry.real);
      return entry.imaginary ? complexTensor({ re, im: toTensor(entry.imaginary) }) : re;
    }
    case "text":
      return entry.text;
    case "list":
      return entry.items.map(toVariable);
    case "group":
      return Object.fromEntries([...entry.fields].map(([name, get]) => [name, toVariable(get())]));
    case "unreadable":
      return null;
  }
}

export function field(entry: Entry | undefined, name: string): Entry | undefined {
  return entry?.type === "group" ? entry.fields.get(name)?.() : undefined;
}

/** The items of a list. MATLAB does not tell a list of one from its item, nor of none from `[]`. */
export function itemsOf(entry: Entry | undefined): readonly Entry[] {
  if (!entry || (entry.type === "numbers" && sizeOf(entry.real.shape) === 0)) return [];
  return entry.type === "list" ? entry.items : [entry];
}

/** The entry's value if it is one finite number. */
export function numberOf(entry: Entry | undefined): number | undefined {
  if (entry?.type !== "numbers" || sizeOf(entry.real.shape) !== 1) return undefined;
  const [value] = entry.real.run(0, 1);
  return Number.isFinite(value) ? value : undefined;
}

/** The entry's value if it is one string, or one number, as text. */
export function textOf(entry: Entry | undefined): string | undefined {
  if (entry?.type === "list" && entry.items.length === 1) return textOf(entry.items[0]);
  return entry?.type === "text" ? entry.text : numberOf(entry)?.toString();
}
