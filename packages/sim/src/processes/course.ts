import { SailsError, type Tensor, type TensorLike } from "@sails/tensor";
import { checkNotNegative, checkObject, readArray } from "../parameters";

/** Which states or modes are active at each sample. */
export interface Course {
  /** The state at each sample. Where modes mix without states, the strongest mode. */
  readonly path: Int32Array;
  /** `[samples, modes]`, where modes mix. Observations then follow these, not the path. */
  readonly weights?: Tensor;
  /** The top level's state at each sample, for a hierarchical process. */
  readonly regimes?: Int32Array;
  /** The phase in radians of each mode at the first sample, for mixed sines. */
  readonly phases?: Tensor;
}

/** A course of the caller's own. */
export interface CourseLike {
  /** The state at each sample, from 0. */
  readonly path?: ArrayLike<number>;
  /** `[samples, modes]`, none negative. They take precedence over the path. */
  readonly weights?: TensorLike;
}

export function strongestModes({ shape: [samples, modes], data }: Tensor): Int32Array {
  const path = new Int32Array(samples);
  for (let t = 0; t < samples; t++) {
    for (let k = 1; k < modes; k++)
      if (data[t * modes + k] > data[t * modes + path[t]]) path[t] = k;
  }
  return path;
}

function readPath(path: ArrayLike<number>, states: number, name: string): Int32Array {
  const { data } = readArray(path, name, ["samples"]);
  const at = data.findIndex((state) => !(Number.isInteger(state) && state >= 0 && state < states));
  if (at < 0) return new Int32Array(data);
  const message = `${name} must hold states from 0 to ${states - 1}, but sample ${at} is ${data[at]}.`;
  throw new SailsError("INVALID_DATA", message, { sample: at });
}

/** A checked copy of a course over `states` states or modes. */
export function readCourse(course: CourseLike, states: number, name: string): Course {
  checkObject(course, `${name} ({ path } or { weights })`, "simulateCourse()");
  if (course.weights === undefined) {
    return { path: readPath(course.path as ArrayLike<number>, states, `${name}.path`) };
  }
  const weights = readArray(course.weights, `${name}.weights`, ["samples", states]);
  checkNotNegative(weights, `${name}.weights`);
  return { path: strongestModes(weights), weights };
}

/** Sets `into` to the row of `table` for the state at sample `t`, or to the rows' weighted sum. */
export function mixInto(into: Float64Array, table: Float64Array, course: Course, t: number): void {
  const size = into.length;
  if (!course.weights) {
    for (let i = 0, row = course.path[t] * size; i < size; i++) into[i] = table[row + i];
    return;
  }
  const { shape, data } = course.weights;
  const modes = shape[1];
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let k = 0; k < modes; k++) sum += data[t * modes + k] * table[k * size + i];
    into[i] = sum;
  }
}

/** Whether sample `t` is the first, or differs from the one before. */
export function changesAt({ path, weights }: Course, t: number): boolean {
  if (t === 0) return true;
  if (!weights) return path[t] !== path[t - 1];
  const modes = weights.shape[1];
  for (let at = t * modes; at < (t + 1) * modes; at++) {
    if (weights.data[at] !== weights.data[at - modes]) return true;
  }
  return false;
}
