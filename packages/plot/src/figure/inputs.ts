import {
  asTensor,
  checkChoice,
  checkNumber,
  checkShape,
  optionError,
  SailsError,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { shorten } from "./theme";
import type { Domain, ScaleType } from "./ticks";

/** `values` as a tensor with the given axes; see `checkShape`. */
export function shaped(values: TensorLike, name: string, axes: (number | string)[]): Tensor {
  const array = asTensor(values, name);
  checkShape(array, name, axes);
  if (array.data.length > 0) return array;
  throw new SailsError("INVALID_SHAPE", `${name} is empty, so there is nothing to draw.`);
}

/** `values` as a vector, which may be empty. */
export function vector(values: TensorLike, name: string, length?: number): Float64Array {
  const array = asTensor(values, name);
  checkShape(array, name, [length ?? "points"]);
  return array.data;
}

/** The coordinates of `length` points: those given, or 0, 1, 2, ... */
export function coordinates(
  values: TensorLike | undefined,
  name: string,
  length: number,
): Float64Array {
  return values === undefined
    ? Float64Array.from({ length }, (_, i) => i)
    : vector(values, name, length);
}

/** `count` labels short enough for an axis: those given, or 0, 1, 2, ... */
export function labelsOf(
  labels: readonly string[] | undefined,
  name: string,
  count: number,
): string[] {
  if (labels === undefined) return Array.from({ length: count }, (_, i) => String(i));
  if (Array.isArray(labels) && labels.length === count)
    return labels.map((label) => shorten(String(label)));
  const message = `${name} must be a list of ${count} names; got ${labels.length}.`;
  throw new SailsError("INVALID_SHAPE", message, { option: name });
}

/** Throws unless `items` is a list with something to draw. */
export function checkList(items: readonly unknown[], name: string, example: string): void {
  if (
    Array.isArray(items) &&
    items.length > 0 &&
    items.every((item) => item !== null && item !== undefined)
  )
    return;
  throw optionError(name, "VALUE", `${name} must be a list of at least one ${example}.`);
}

export function scaleOf(scale: ScaleType | undefined, name: string): ScaleType {
  return checkChoice(scale ?? "linear", name, ["linear", "log"]);
}

/** `domain`, if it is absent or two different values that `scale` can show. */
export function domainOf(
  domain: Domain | undefined,
  name: string,
  scale: ScaleType,
): Domain | undefined {
  if (domain === undefined) return undefined;
  const rule = scale === "log" ? { above: 0 } : {};
  const [start, end] = [0, 1].map((i) => checkNumber(domain[i], `${name}[${i}]`, rule));
  if (start !== end) return [start, end];
  throw optionError(name, "VALUE", `The two ends of ${name} must differ; both are ${start}.`);
}
