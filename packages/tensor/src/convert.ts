import { checkFinite, checkShape } from "./checks";
import { quote, SailsError } from "./errors";
import { type Tensor, wrap, zeros } from "./tensor";

/**
 * Whatever is accepted as an array: a `Tensor` or any row-major `{ shape, data }`, nested arrays,
 * rows of typed arrays, or an ml-matrix `Matrix`.
 */
export type TensorLike =
  | { readonly shape: readonly number[]; readonly data: ArrayLike<number> }
  | { to2DArray(): number[][] }
  | ArrayLike<number>
  | readonly TensorLike[];

/** The shape and the parts, one level down, of anything accepted as an array. */
interface Level {
  readonly shape?: readonly number[];
  readonly items: ArrayLike<unknown>;
}

// Compare tags, because arrays from a worker or another realm fail instanceof.
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Other libraries' `{ shape, data }` may be a strided view, which would be misread. */
function checkRowMajor(value: object, shape: readonly number[], name: string): void {
  const { stride, strides = stride, offset } = value as Record<string, unknown>;
  let dense = !offset;
  for (let axis = shape.length - 1, step = 1; isList(strides) && axis >= 0; axis--) {
    dense &&= shape[axis] === 1 || strides[axis] === step;
    step *= shape[axis];
  }
  if (dense) return;
  throw new SailsError("INVALID_SHAPE", `${name} is a strided view; pass a row-major copy of it.`);
}

function open(value: unknown, name: string): Level | undefined {
  if (isList(value)) return { items: value };
  if (typeof value !== "object" || value === null) return undefined;
  const { shape, data, to2DArray } = value as Record<string, unknown>;
  if (typeof to2DArray === "function") return { items: to2DArray.call(value) as unknown[] };
  if (!isList(shape) || !isList(data)) return undefined;
  const sizes = Array.from(shape as ArrayLike<number>);
  checkRowMajor(value, sizes, name);
  return { shape: sizes, items: data };
}

function shapeOf(level: Level, name: string): readonly number[] {
  if (level.shape) return level.shape;
  const first = open(level.items[0], name);
  return [level.items.length, ...(first ? shapeOf(first, name) : [])];
}

function copyNumbers(items: ArrayLike<unknown>, into: Float64Array, path: string): void {
  if (items.length !== into.length) {
    const message = `${path} has ${items.length} values, but its shape needs ${into.length}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  if (ArrayBuffer.isView(items) && !tagOf(items).startsWith("Big")) {
    into.set(items as ArrayLike<number>);
    return;
  }
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number") into[i] = item;
    else if (typeof item === "boolean" || typeof item === "bigint") into[i] = Number(item);
    else {
      const message = `${path}[${i}] must be a number (NaN for a missing one); got ${quote(item)}.`;
      throw new SailsError("INVALID_DATA", message);
    }
  }
}

function fill(level: Level | undefined, into: Tensor, path: string): void {
  const shape = level ? shapeOf(level, path) : [];
  if (!level || shape.join() !== into.shape.join()) {
    throw new SailsError(
      "INVALID_SHAPE",
      `${path} has shape [${shape.join(", ")}], but the rows before it have [${into.shape.join(", ")}].`,
    );
  }
  if (level.shape || shape.length === 1) copyNumbers(level.items, into.data, path);
  else
    for (let i = 0; i < shape[0]; i++)
      fill(open(level.items[i], path), into.pick(i), `${path}[${i}]`);
}

function convert(values: unknown, name: string, share: boolean): Tensor {
  const level = open(values, name);
  if (!level) {
    throw new SailsError(
      "INVALID_SHAPE",
      `${name} must be an array (nested, typed, or { shape, data }); got ${quote(values)}.`,
    );
  }
  const shape = shapeOf(level, name);
  if (share && tagOf(level.items) === "Float64Array")
    return wrap(level.items as Float64Array, shape);
  const result = zeros(shape);
  fill(level, result, name);
  return result;
}

/** A new tensor with a copy of `values`, in their own shape or in `shape`. */
export function tensor(values: TensorLike, shape?: readonly number[]): Tensor {
  const result = convert(values, "values", false);
  return shape ? wrap(result.data, shape) : result;
}

/**
 * `values` as a tensor, sharing their memory where they are float64 already.
 *
 * @param name - What errors call the array.
 */
export function asTensor(values: TensorLike, name = "values"): Tensor {
  return convert(values, name, true);
}

/** The same values in another shape, sharing their memory where they are float64 already. */
export function reshape(values: TensorLike, shape: readonly number[]): Tensor {
  return wrap(asTensor(values).data, shape);
}

/** `values` as a finite tensor, with the axes that {@link checkShape} takes. It may share their memory. */
export function checkArray(
  values: TensorLike,
  name: string,
  shape: readonly (number | string)[],
): Tensor {
  const array = asTensor(values, name);
  checkShape(array, name, shape);
  checkFinite(array, name);
  return array;
}
