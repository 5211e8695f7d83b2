import type { Signal } from "@sails/signal";
import {
  asTensor,
  checkNumber,
  copyMatrix,
  SailsError,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";

/**
 * The states of one recording or of many. One recording is a path, `[samples]`, with −1 where the
 * state is unknown, or a table, `[samples, states]`, with a row of NaN there. Many are a list of
 * those, or `[recordings, samples, states]`.
 */
export type StateCourseLike = TensorLike;

/** The type of a result that belongs to each recording: a list for a list, else one. */
export type PerCourse<Input, Result = Tensor> = Input extends readonly (infer Item)[]
  ? Item extends number | boolean
    ? Result
    : Item extends readonly (number | boolean)[]
      ? Result | Result[]
      : Result[]
  : Result;

/** The option of every function that takes a {@link StateCourseLike}. */
export interface CourseOptions {
  /** The number of states. Default: a table's columns, or the highest state in a path plus 1. */
  readonly states?: number;
}

/** One recording's validated path or table. */
export type Course = { readonly samples: number; readonly states: number } & (
  | { readonly path: Int32Array; readonly table?: undefined }
  | { readonly path?: undefined; readonly table: Tensor }
);

export interface Courses extends Pick<Signal, "layout"> {
  readonly courses: readonly Course[];
  readonly states: number;
}

const isPathType = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === "[object Int32Array]";

/** Whether rows of numbers are a list of paths, and not one `[samples, states]` table. */
function arePaths(rows: readonly Tensor[], states: number | undefined): boolean {
  const width = rows[0].data.length;
  if (rows.some(({ data }) => data.length !== width)) return true;
  if (rows.some(({ data }) => data.some((value) => value < 1 && value > 0))) return false;
  if (rows.some(({ data }) => data.some((value) => value > 1.5 || value === -1))) return true;
  if (states !== undefined) return width !== states;
  if (rows.length >= width) return false;
  throw new SailsError(
    "AMBIGUOUS_INPUT",
    `${rows.length} rows of ${width} zeros and ones could be ${rows.length} paths, or a table ` +
      "[samples, states]. Pass states, or pass paths as Int32Array.",
  );
}

function split(
  input: StateCourseLike,
  states?: number,
): Pick<Signal, "layout"> & { parts: unknown[] } {
  const first: unknown = Array.isArray(input) ? input[0] : undefined;
  if (typeof first === "object" && Array.isArray(input)) {
    if (input.every(isPathType)) return { parts: input, layout: "list" };
    const parts = input.map((item: TensorLike, i) =>
      asTensor(item, `The state course's item ${i}`),
    );
    if (parts[0].shape.length > 1 || arePaths(parts, states)) return { parts, layout: "list" };
  }
  if (isPathType(input)) return { parts: [input], layout: "single" };
  const array = asTensor(input, "The state course");
  if (array.shape.length !== 3) return { parts: [array], layout: "single" };
  return {
    parts: Array.from({ length: array.shape[0] }, (_, i) => array.pick(i)),
    layout: "stacked",
  };
}

function readPath(values: Int32Array | Float64Array, limit = 2 ** 16): Course {
  let top = 0;
  for (let t = 0; t < values.length; t++) {
    if (values[t] > top) top = values[t];
    if (Number.isInteger(values[t]) && values[t] >= -1 && values[t] < limit) continue;
    throw new SailsError(
      "INVALID_DATA",
      `A path holds states from 0 to ${limit - 1}, or −1 where the state is unknown; got ` +
        `${values[t]} at sample ${t}.`,
      { sample: t },
    );
  }
  return { samples: values.length, states: top + 1, path: Int32Array.from(values) };
}

function readTable(table: Tensor, states: number | undefined): Course {
  const { shape, data } = table;
  if (shape.length !== 2 || shape[1] !== (states ?? shape[1]) || shape[1] === 0) {
    const expected = `[samples] or [samples, ${states ?? "states"}]`;
    const message = `A state course must be ${expected}; got shape [${shape.join(", ")}].`;
    throw new SailsError("INVALID_SHAPE", message, { shape });
  }
  for (let i = 0; i < data.length; i++) {
    const unknown = Number.isNaN(data[i - (i % shape[1])]);
    if (unknown ? Number.isNaN(data[i]) : data[i] >= 0 && data[i] <= 1 + 1e-6) continue;
    throw new SailsError(
      "INVALID_DATA",
      "A table of states holds values from 0 to 1, or a whole row of NaN where they are unknown; " +
        `got ${data[i]} at sample ${Math.floor(i / shape[1])}.`,
    );
  }
  return { samples: shape[0], states: shape[1], table };
}

export function readCourses(input: StateCourseLike, { states }: CourseOptions): Courses {
  if (states !== undefined) checkNumber(states, "states", { min: 1, integer: true });
  const { parts, layout } = split(input, states);
  const read = parts.map((part) => {
    if (isPathType(part)) return readPath(part as Int32Array, states);
    const array = part as Tensor;
    return array.shape.length === 1 ? readPath(array.data, states) : readTable(array, states);
  });
  if (read.length === 0 || read.some(({ samples }) => samples === 0)) {
    throw new SailsError("TOO_FEW_SAMPLES", "A state course is empty.");
  }
  const count = states ?? read.reduce((most, course) => Math.max(most, course.states), 0);
  if (read.some(({ table }) => table && table.shape[1] !== count)) {
    throw new SailsError(
      "INVALID_SHAPE",
      `Every table must be [samples, ${count}], as the widest is.`,
    );
  }
  return { courses: read.map((course) => ({ ...course, states: count })), layout, states: count };
}

/** One state's weight at each sample; NaN where it is unknown. */
export function stateColumn({ samples, states, path, table }: Course, state: number): Float64Array {
  const column = new Float64Array(samples);
  for (let t = 0; t < samples; t++) {
    if (table) column[t] = table.data[t * states + state];
    else column[t] = path[t] < 0 ? NaN : Number(path[t] === state);
  }
  return column;
}

/** A new `[samples, states]` table of a course. Rows of unknown state are filled with `unknown`. */
export function courseTable({ samples, states, path, table }: Course, unknown = NaN): Tensor {
  const result = zeros([samples, states]);
  const { data } = result;
  for (let t = 0, at = 0; t < samples; t++, at += states) {
    if (table ? Number.isNaN(table.data[at]) : path[t] < 0) data.fill(unknown, at, at + states);
    else if (path) data[at + path[t]] = 1;
    else for (let k = 0; k < states; k++) data[at + k] = table.data[at + k];
  }
  return result;
}

/** A course as a signal with one channel for each state. */
export const courseSignal = (course: Course): Tensor => copyMatrix(transposed(courseTable(course)));
