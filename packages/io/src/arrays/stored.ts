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

/** The whole array, row-major. */
export function toTensor(array: StoredArray): Tensor {
  const { shape } = array;
  const result = zeros(shape, "Save a smaller part of it.");
  const { data } = result;
  const inOrder = !array.columnMajor || shape.filter((length) => length > 1).length < 2;
  const strides = shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
  const index = shape.map(() => 0);
  for (let first = 0, to = 0; first < data.length; first += RUN_LENGTH) {
    const values = array.run(first, Math.min(RUN_LENGTH, data.length - first));
    if (inOrder) data.set(values, first);
    for (let i = 0; !inOrder && i < values.length; i++) {
      data[to] = values[i];
      for (let axis = 0; axis < shape.length; axis++) {
        to += strides[axis];
        if (++index[axis] < shape[axis]) break;
        to -= strides[axis] * shape[axis];
        index[axis] = 0;
      }
    }
  }
  return result;
}
