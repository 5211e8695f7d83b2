import type { Dataset, Metadata } from "h5wasm";
import { sizeOf, type StoredArray, stridesOf } from "../arrays/stored";
import { type Entry, listEntry, once, textEntry } from "../arrays/tree";
import { checkExpansion } from "../bytes/inflate";
import {
  decodeNumbers,
  isNumberType,
  type NumberType,
  type Numbers,
  widthOf,
} from "../bytes/numbers";
import { fileError } from "../bytes/source";
import { checkCount } from "../limits";
import type { Hdf5 } from "./mount";

export const [INTEGER, FLOAT, STRING, REFERENCE, ENUMERATION] = [0, 1, 3, 7, 8];

function numberType({ type, size, signed }: Metadata): NumberType | undefined {
  const letter = type === FLOAT ? "f" : signed ? "i" : "u";
  const name = `${letter}${size}`;
  return [INTEGER, FLOAT, ENUMERATION].includes(type) && size <= 8 && isNumberType(name)
    ? name
    : undefined;
}

/** The little-endian bytes of a box of a data set, or of all of it. */
export function readBytes(
  hdf5: Hdf5,
  dataset: Dataset,
  starts?: readonly number[],
  counts?: readonly number[],
): Uint8Array {
  const { module, file } = hdf5;
  const { size, shape } = dataset.metadata;
  const bytes = size * sizeOf(counts ?? shape ?? [0]);
  const wide = (values?: readonly number[]): bigint[] | null =>
    values?.length ? values.map(BigInt) : null;
  const pointer = bytes < 2 ** 30 ? module._malloc(bytes) : 0;
  if (pointer === 0) {
    const problem = "has chunks too large to read. Save it with chunks under 1 GB.";
    throw fileError(file, problem, "TOO_LARGE");
  }
  try {
    const steps = wide(counts?.map(() => 1));
    hdf5.guard(() =>
      module.get_dataset_data(
        dataset.file_id,
        dataset.path,
        wide(counts),
        wide(starts),
        steps,
        BigInt(pointer),
      ),
    );
    return module.HEAPU8.slice(pointer, pointer + bytes);
  } finally {
    module._free(pointer);
  }
}

/** Extracts one member from each record of a compound type. */
function member(records: Uint8Array, size: number, offset: number, width: number): Uint8Array {
  if (width === size) return records;
  const bytes = new Uint8Array((records.length / size) * width);
  for (let from = offset, to = 0; to < bytes.length; from += size) {
    for (let i = 0; i < width; i++) bytes[to++] = records[from + i];
  }
  return bytes;
}

function storedArray(
  hdf5: Hdf5,
  dataset: Dataset,
  part: Metadata & { offset?: number },
  reversed: boolean,
): StoredArray | undefined {
  const { size, chunks } = dataset.metadata;
  const [shape, type] = [dataset.metadata.shape ?? [0], numberType(part)];
  if (!type) return undefined;

  const box = (starts: readonly number[], counts: readonly number[]): Numbers =>
    decodeNumbers(
      member(readBytes(hdf5, dataset, starts, counts), size, part.offset ?? 0, widthOf(type)),
      type,
    );
  const [stride = 1] = stridesOf(shape);
  return {
    shape: reversed ? shape.toReversed() : shape,
    columnMajor: reversed,
    chunks: { shape: chunks ?? shape.map(() => 1), box },
    run(first, count) {
      if (count === 0) return new Float64Array(0);
      const [start, end] = [Math.floor(first / stride), Math.ceil((first + count) / stride)];
      const rows = box(
        shape.map((_, axis) => (axis === 0 ? start : 0)),
        shape.map((length, axis) => (axis === 0 ? end - start : length)),
      );
      return rows.subarray(first - start * stride, first - start * stride + count);
    },
  };
}

/** A value that h5wasm has decoded: an attribute, or strings. */
export function valueEntry(value: unknown): Entry {
  if (typeof value === "string") return textEntry(value);
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) {
    return listEntry(value.map(textEntry));
  }
  const values = (ArrayBuffer.isView(value) ? value : [value]) as ArrayLike<unknown>;
  if (!["number", "bigint"].includes(typeof values[0]))
    return { type: "unreadable", what: "an attribute of another type" };
  const data = Float64Array.from(values, Number);
  const run = (first: number, count: number): Numbers => data.subarray(first, first + count);
  return {
    type: "numbers",
    real: { shape: values === value ? [data.length] : [], columnMajor: false, run },
  };
}

/**
 * A data set of numbers or strings.
 *
 * @param reversed - Whether MATLAB wrote it, and so shows its axes in the opposite order.
 */
export function datasetEntry(hdf5: Hdf5, dataset: Dataset, reversed: boolean): Entry {
  const { metadata } = dataset;
  const { shape, size, chunks, type } = metadata;
  // Chunks that were never written take no room, so a tiny file can claim any size.
  checkExpansion(hdf5.file, size * Math.max(sizeOf(shape ?? []), sizeOf(chunks ?? [])));
  if (metadata.virtual_sources?.length) {
    return { type: "unreadable", what: "a virtual data set. Open the files that it refers to" };
  }
  if (type === STRING && shape) {
    const length = sizeOf(shape);
    checkCount(hdf5.file, length, "strings");
    const strings = once(() => hdf5.guard(() => dataset.value) as string[] | string);
    const item = (i: number): Entry => {
      const all = strings();
      return textEntry(typeof all === "string" ? all : all[i]);
    };
    return shape.length === 0 ? item(0) : { type: "list", length, item };
  }
  const members = metadata.compound_type?.members ?? [];
  const isComplex =
    /^(?:r,i|real,imag)$/.test(members.map(({ name }) => name).join()) &&
    members[0].littleEndian === members[1].littleEndian;
  const parts = (isComplex ? members : [metadata]).map((part) =>
    storedArray(hdf5, dataset, part, reversed),
  );
  const [real, imaginary] = parts;
  if (real && parts.every(Boolean)) return { type: "numbers", real, imaginary };
  return { type: "unreadable", what: "a data set of records or references. Save plain numbers" };
}
