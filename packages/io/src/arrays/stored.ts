import { type Tensor, zeros } from "@sails/tensor";
import { decodeNumbers, type Numbers, type NumberType, widthOf } from "../bytes/numbers";
import { checkExtent, type NamedSource } from "../bytes/source";

/** An array of real numbers that is still in its file. */
export interface StoredArray {
  /** The axes as the program that wrote it shows them. */
  readonly shape: readonly number[];
  /** Whether the first axis varies fastest in the file, as in MATLAB. */
  readonly columnMajor: boolean;
  /** `count` values from position `first`, in the file's order. */
  run(first: number, count: number): Numbers;
  /** Where the file keeps it in chunks: their shape, and a box of values. Slowest axis first. */
  readonly chunks?: {
    readonly shape: readonly number[];
    box(starts: readonly number[], counts: readonly number[]): Numbers;
  };
}

/** Values read at a time. */
export const RUN_LENGTH = 2 ** 17;

export function sizeOf(shape: readonly number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((size, length) => size * length, 1);
}

/** How packed numbers lie in a file. */
export interface Packing {
  readonly type: NumberType;
  readonly shape: readonly number[];
  readonly offset?: number;
  readonly bigEndian?: boolean;
  readonly columnMajor?: boolean;
}

export function packedArray(file: NamedSource, packing: Packing): StoredArray {
  const { type, shape, offset = 0, bigEndian, columnMajor = false } = packing;
  const width = widthOf(type);
  checkExtent(file, offset, sizeOf(shape) * width);
  return {
    shape,
    columnMajor,
    run: (first, count) =>
      decodeNumbers(file.read(offset + first * width, count * width), type, bigEndian),
  };
}

/** The row-major stride of each axis, in elements. */
export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
}

/** A box of an array's values. Axes are in the file's order, slowest first. */
export interface Tile {
  readonly starts: readonly number[];
  readonly counts: readonly number[];
  readonly values: () => Numbers;
}

/** Covers an array with boxes that are cheap to read: runs of the file, or whole chunks. */
export function* tilesOf(array: StoredArray): Generator<Tile> {
  const shape = array.columnMajor ? array.shape.toReversed() : array.shape;
  if (sizeOf(shape) === 0) return;
  const { chunks } = array;
  const steps = shape.map((length, axis) => Math.min(length, chunks?.shape[axis] ?? 1));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.max(1, Math.floor(RUN_LENGTH / sizeOf(steps)));
    steps[axis] = Math.min(shape[axis], steps[axis] * times);
    if (steps[axis] < shape[axis]) break;
  }
  const [strides, next] = [stridesOf(shape), shape.map(() => 0)];
  for (let axis = 0; axis >= 0;) {
    const starts = [...next];
    const counts = starts.map((start, i) => Math.min(steps[i], shape[i] - start));
    const first = starts.reduce((sum, start, i) => sum + start * strides[i], 0);
    yield {
      starts,
      counts,
      values: () => chunks?.box(starts, counts) ?? array.run(first, sizeOf(counts)),
    };
    for (axis = shape.length - 1; axis >= 0 && (next[axis] += steps[axis]) >= shape[axis]; axis--) {
      next[axis] = 0;
    }
  }
}

/** The whole array, row-major. */
export function toTensor(array: StoredArray): Tensor {
  const result = zeros(array.shape, "Save a smaller part of it.");
  const { data } = result;
  const strides = array.columnMajor ? stridesOf(array.shape).reverse() : stridesOf(array.shape);
  for (const tile of tilesOf(array)) {
    const { starts, counts } = tile;
    const [values, index] = [tile.values(), counts.map(() => 0)];
    const [length, stride] = [counts.at(-1) ?? 1, strides.at(-1) ?? 1];
    let to = starts.reduce((sum, start, axis) => sum + start * strides[axis], 0);
    for (let from = 0; from < values.length; from += length) {
      for (let i = 0; i < length; i++) data[to + i * stride] = values[from + i];
      for (let axis = counts.length - 2; axis >= 0; axis--) {
        to += strides[axis];
        if (++index[axis] < counts[axis]) break;
        to -= strides[axis] * counts[axis];
        index[axis] = 0;
      }
    }
  }
  return result;
}
