import { checkOptions, type ComplexTensor, type Tensor } from "@sails/tensor";
import { toTensor } from "../arrays/stored";
import { type Entry, type GroupEntry, mapItems, once, toVariable } from "../arrays/tree";
import { fileError, fileOfBytes, type NamedSource } from "../bytes/source";
import { listNames } from "../bytes/strings";
import { openNpy } from "./npy";
import { listZip, openZipEntry } from "./zip";

/**
 * A decoded array: real, integer and boolean types as a float64 tensor (of shape `[]` for a
 * scalar), a complex tensor, one string, or a flat list of strings.
 */
export type NpyArray = Tensor | ComplexTensor | string | string[];

/** Options of {@link decodeNpy}, {@link decodeNpz} and {@link openNpz}. */
export interface DecodeOptions {
  /** What errors call the file. */
  readonly name?: string;
}

/** A .npz archive whose getters throw `INVALID_FILE` for a key that is missing or of another type. */
export interface NpzFile {
  /** The keys, in the archive's order. */
  readonly names: readonly string[];
  /** Whether the key is there. */
  has(key: string): boolean;
  /** An array of real numbers. */
  tensor(key: string): Tensor;
  /** One real number. */
  number(key: string): number;
  /** One string. */
  string(key: string): string;
  /** A list of strings. */
  strings(key: string): string[];
}

export function openArchive(file: NamedSource): GroupEntry {
  const arrays = listZip(file).filter(({ name }) => /^(?!__MACOSX\/).*\.npy$/s.test(name));
  if (arrays.length === 0 && file.size > 22) {
    const remedy = "Unpack it, or, if it is a spreadsheet, save it as CSV.";
    throw fileError(file, `is a zip archive without NumPy arrays. ${remedy}`, "UNSUPPORTED_FORMAT");
  }
  const fields = arrays.map(
    (entry) => [entry.name.slice(0, -4), once(() => openNpy(openZipEntry(file, entry)))] as const,
  );
  return { type: "group", fields: new Map(fields) };
}

function open(bytes: unknown, options: DecodeOptions, caller: string): NamedSource {
  checkOptions(options, caller, ["name"]);
  return fileOfBytes(bytes, options.name);
}

function toArray(file: NamedSource, entry: Entry): NpyArray {
  if (entry.type !== "unreadable") return toVariable(file, entry) as NpyArray;
  throw fileError(file, `holds ${entry.what}.`, "UNSUPPORTED_FORMAT");
}

/** The array in a .npy file's bytes. Pickled objects are refused. */
export function decodeNpy(bytes: Uint8Array | ArrayBuffer, options: DecodeOptions = {}): NpyArray {
  const file = open(bytes, options, "decodeNpy");
  return toArray(file, openNpy(file));
}

/** Every array in a .npz file's bytes, by key. Pickled objects are refused. */
export function decodeNpz(
  bytes: Uint8Array | ArrayBuffer,
  options: DecodeOptions = {},
): Record<string, NpyArray> {
  const file = open(bytes, options, "decodeNpz");
  const { fields } = openArchive(file);
  return Object.fromEntries([...fields].map(([key, get]) => [key, toArray(file, get())]));
}

/** Opens a .npz file whose keys and types are known, such as a saved model. */
export function openNpz(bytes: Uint8Array | ArrayBuffer, options: DecodeOptions = {}): NpzFile {
  const file = open(bytes, options, "openNpz");
  const { fields } = openArchive(file);
  const names = [...fields.keys()];
  const get = (key: string): Entry => {
    const entry = fields.get(key)?.();
    if (entry) return entry;
    throw fileError(file, `has no array "${key}". It holds: ${listNames(names)}.`);
  };
  const refuse = (key: string, expected: string): never => {
    throw fileError(file, `should hold ${expected} as "${key}", but holds something else.`);
  };
  const tensor = (key: string): Tensor => {
    const entry = get(key);
    const isReal = entry.type === "numbers" && !entry.imaginary;
    return isReal ? toTensor(entry.real) : refuse(key, "real numbers");
  };
  const strings = (key: string): string[] =>
    mapItems(get(key), (item) => (item.type === "text" ? item.text : refuse(key, "text")));
  const only = <Value>(values: ArrayLike<Value>, key: string): Value =>
    values.length === 1 ? values[0] : refuse(key, "one value");
  return {
    names,
    has: (key) => fields.has(key),
    tensor,
    number: (key) => only(tensor(key).data, key),
    string: (key) => only(strings(key), key),
    strings,
  };
}
