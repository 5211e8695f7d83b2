import {
  checkArray,
  checkNumber,
  optionError,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";

/** A whole number of at least 1. */
export function checkCount(value: unknown, name: string): number {
  return checkNumber(value, name, { min: 1, integer: true });
}

/** A finite, non-empty copy of a model's array, with the axes of `checkShape`. */
export function readArray(
  values: TensorLike,
  name: string,
  axes: readonly (number | string)[],
): Tensor {
  const array = checkArray(values, name, axes);
  if (array.data.length === 0) {
    throw new SailsError("INVALID_SHAPE", `${name} is empty: [${array.shape.join(", ")}].`);
  }
  return tensor(array);
}

/** Throws `INVALID_MODEL` at the first negative entry of a vector or a matrix. */
export function checkNotNegative({ shape, data }: Tensor, name: string): void {
  const at = data.findIndex((value) => value < 0);
  if (at < 0) return;
  const index = shape.length === 1 ? [at] : [Math.floor(at / shape[1]), at % shape[1]];
  const message = `${name} cannot be negative, but holds ${data[at]} at [${index.join(", ")}].`;
  throw new SailsError("INVALID_MODEL", message, { index });
}

/** Throws `INVALID_MODEL` unless `value` is an object; `example` names a way to make one. */
export function checkObject(value: unknown, name: string, example: string): void {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return;
  throw new SailsError("INVALID_MODEL", `${name} must be an object, such as ${example} returns.`);
}

/**
 * Throws for an option name that a user is likely to guess, which would otherwise be silently
 * ignored.
 */
export function refuseOptions(options: object, names: readonly string[], remedy: string): void {
  const option = names.find((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (option === undefined) return;
  throw optionError(option, "UNSUPPORTED", `"${option}" is not an option here. ${remedy}`);
}

/** A number as a message quotes it. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** Multiplies an array by `factor` in place, and returns it. */
export function scaled(array: Tensor, factor: number): Tensor {
  array.data.set(array.data.map((value) => value * factor));
  return array;
}
