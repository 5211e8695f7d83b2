import { optionError, quote, SailsError } from "./errors";

/** Bounds on a numeric option. */
export interface NumberRule {
  /** Smallest value allowed. */
  readonly min?: number;
  /** Largest value allowed. */
  readonly max?: number;
  /** The value must be greater than this. */
  readonly above?: number;
  /** The value must be less than this. */
  readonly below?: number;
  /** Only whole numbers are allowed. */
  readonly integer?: boolean;
}

/** Returns `value` if it is a finite number within `rule`; else throws `INVALID_OPTION`. */
export function checkNumber(value: unknown, name: string, rule: NumberRule = {}): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, integer } = rule;
  if (typeof value === "number" && value >= min && value <= max && value > above && value < below) {
    if (!integer || Number.isInteger(value)) return value;
  }
  const bounds = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, bound]) => Number.isFinite(bound))
    .map(([words, bound]) => `${words} ${bound}`)
    .join(" and ");
  const expected = (integer ? "a whole number" : "a finite number") + (bounds && `, ${bounds}`);
  throw optionError(name, "VALUE", `${name} must be ${expected}; got ${quote(value)}.`, {
    value,
    ...rule,
  });
}

/** Returns `value` if it is one of `choices`; else throws `INVALID_OPTION`. */
export function checkChoice<const Choice extends string | boolean>(
  value: unknown,
  name: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const message = `${name} must be one of ${choices.map(quote).join(", ")}; got ${quote(value)}.`;
  throw optionError(name, "VALUE", message, { value, choices });
}

/** Throws `ABORTED` if the caller's signal has fired. */
export function checkAborted(abortSignal: { readonly aborted: boolean } | undefined): void {
  if (abortSignal?.aborted) throw new SailsError("ABORTED", "The computation was cancelled.");
}

/** What a long computation passes to `onProgress`. */
export interface Progress {
  /** What is being done, in words for a user. */
  readonly stage: string;
  /** Steps finished in this stage. */
  readonly completed: number;
  /** Steps in this stage, at most: an iteration may converge earlier. */
  readonly total: number;
}

/** The options of every long computation. */
export interface ProgressOptions {
  /** Called between steps. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Read between steps; once it is aborted, the call throws `ABORTED`. No timer runs during a call, so
   * `AbortSignal.timeout` cannot end one: use `deadline`, or `createAbortFlag` from another thread.
   */
  readonly abortSignal?: { readonly aborted: boolean };
}

/** Tells the caller how far a stage has come, and throws `ABORTED` if they have canceled. */
export function announce(options: ProgressOptions, stage: string, completed = 0, total = 1): void {
  options.onProgress?.({ stage, completed, total });
  checkAborted(options.abortSignal);
}

/** The index of the first NaN or infinite value, or -1. */
export function firstNonFinite(data: Float64Array): number {
  for (let i = 0; i < data.length; i++) if (data[i] - data[i] !== 0) return i;
  return -1;
}

/** Throws `NOT_FINITE`, with the position, if `array` holds a NaN or an infinity. */
export function checkFinite(
  array: { readonly shape: readonly number[]; readonly data: Float64Array },
  name: string,
): void {
  const flat = firstNonFinite(array.data);
  if (flat < 0) return;
  const index: number[] = [];
  for (let axis = array.shape.length - 1, rest = flat; axis >= 0; axis--) {
    index.unshift(rest % array.shape[axis]);
    rest = Math.floor(rest / array.shape[axis]);
  }
  const message = `${name} must be finite, but holds ${array.data[flat]} at [${index.join(", ")}].`;
  throw new SailsError("NOT_FINITE", message, { index });
}

/**
 * Throws `INVALID_SHAPE` unless `array` has the `expected` axes. A number fixes an axis's size; a
 * word names an axis of any size, and axes with the same word must be equal.
 */
export function checkShape(
  array: { readonly shape: readonly number[] },
  name: string,
  expected: readonly (number | string)[],
): void {
  const { shape } = array;
  const fits = (axis: number | string, at: number): boolean =>
    shape[at] === (typeof axis === "number" ? axis : shape[expected.indexOf(axis)]);
  if (shape.length === expected.length && expected.every(fits)) return;
  const message = `${name} must have shape [${expected.join(", ")}]; got [${shape.join(", ")}].`;
  throw new SailsError("INVALID_SHAPE", message, { shape });
}
