import { quote, SailsError } from "./errors";
import { checkMemory, tooLarge } from "./memory";
import { preferHugePages } from "./platform";

/** Numbers nested to any depth, as `toArray` gives them. */
export type NestedArray = number[] | NestedArray[];

/** A row-major array of float64 values. */
export interface Tensor {
  /** The size of each axis. */
  readonly shape: readonly number[];
  /** The values; the last axis varies fastest. */
  readonly data: Float64Array;
  /** The value at one index for each axis. */
  get(...index: number[]): number;
  /** The part at the given leading indices, sharing this tensor's memory. */
  pick(...index: number[]): Tensor;
  /** The values as nested plain arrays. */
  toArray(): NestedArray;
}

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const length of shape) {
    if (!Number.isInteger(length) || length < 0) {
      const message = `A shape must hold whole numbers from 0; got [${shape.map(quote).join(", ")}].`;
      throw new SailsError("INVALID_SHAPE", message);
    }
    size *= length;
  }
  return size;
}

/** Position of `index` among the parts that its axes span. */
function flatIndex(shape: readonly number[], index: readonly number[], whole: boolean): number {
  let valid = whole ? index.length === shape.length : index.length <= shape.length;
  let flat = 0;
  for (let axis = 0; valid && axis < index.length; axis++) {
    valid = Number.isInteger(index[axis]) && index[axis] >= 0 && index[axis] < shape[axis];
    flat = flat * shape[axis] + index[axis];
  }
  if (valid) return flat;
  const message = `The index [${index.join(", ")}] does not fit the shape [${shape.join(", ")}].`;
  throw new SailsError("INVALID_SHAPE", message);
}

/**
 * The same whole number, stored by V8 as an integer. One that came from a division is stored as a
 * float, and then every loop that indexes by it is compiled again, with float arithmetic.
 */
export const asIndex = (value: number): number => ((value | 0) === value ? value | 0 : value);

/** A copy of the axes from `first` on, always in the same kind of array. */
function ownShape(shape: readonly number[], first = 0): number[] {
  const own = [];
  for (let axis = first; axis < shape.length; axis++) own.push(asIndex(shape[axis]));
  return own;
}

class DenseTensor implements Tensor {
  readonly shape: readonly number[];
  readonly data: Float64Array;

  constructor(data: Float64Array, shape: readonly number[]) {
    this.shape = shape;
    this.data = data;
  }

  get(...index: number[]): number {
    return this.data[flatIndex(this.shape, index, true)];
  }

  pick(...index: number[]): Tensor {
    const shape = ownShape(this.shape, index.length);
    const size = sizeOf(shape);
    const start = flatIndex(this.shape, index, false) * size;
    return new DenseTensor(this.data.subarray(start, start + size), shape);
  }

  toArray(): NestedArray {
    if (this.shape.length <= 1) return Array.from(this.data);
    return Array.from({ length: this.shape[0] }, (_, i) => this.pick(i).toArray());
  }
}

/** A tensor on `data` itself, with no copy. */
export function wrap(data: Float64Array, shape: readonly number[]): Tensor {
  const size = sizeOf(shape);
  if (size === data.length) return new DenseTensor(data, ownShape(shape));
  const message = `The shape [${shape.join(", ")}] needs ${size} values; got ${data.length}.`;
  throw new SailsError("INVALID_SHAPE", message);
}

/**
 * A tensor of zeros. Throws `TOO_LARGE` before allocating more than fits in memory.
 *
 * @param remedy - A sentence for that error, on how to need less.
 */
export function zeros(shape: readonly number[], remedy = "Work on a part at a time."): Tensor {
  const size = sizeOf(shape);
  if (size < 2 ** 19) return new DenseTensor(new Float64Array(size), ownShape(shape));
  const name = `An array of shape [${shape.join(", ")}]`;
  checkMemory(size, name, remedy);
  try {
    const data = new Float64Array(size);
    preferHugePages(data);
    return new DenseTensor(data, ownShape(shape));
  } catch {
    throw tooLarge(8 * size, name, remedy);
  }
}

/** The identity matrix, `[size, size]`. */
export function identity(size: number): Tensor {
  const result = zeros([size, size]);
  for (let i = 0; i < size; i++) result.data[i * size + i] = 1;
  return result;
}
