import { reshape, type Tensor, zeros } from "@sails/tensor";

/** A new array of the same shape. `at` is a value's row-major position. */
export function mapValues(
  { shape, data }: Tensor,
  change: (value: number, at: number) => number,
): Tensor {
  return reshape(data.map(change), shape);
}

/** Joins arrays along their first axis. */
export function concatenate(parts: readonly Tensor[]): Tensor {
  const rows = parts.reduce((sum, { shape }) => sum + shape[0], 0);
  const whole = zeros([rows, ...parts[0].shape.slice(1)], "Analyze fewer recordings at a time.");
  let at = 0;
  for (const { data } of parts) whole.data.set(data, (at += data.length) - data.length);
  return whole;
}

/** The named fields of an object, in the order of `keys`. */
export function pickFields<Whole, Key extends keyof Whole>(
  whole: Whole,
  keys: readonly Key[],
): Pick<Whole, Key> {
  return Object.fromEntries(keys.map((key) => [key, whole[key]])) as Pick<Whole, Key>;
}
