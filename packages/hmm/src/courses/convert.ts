import { checkNumber, checkOptions, optionError, type Tensor, zeros } from "@sails/tensor";
import { argmax } from "../inference/recursions";
import { joinTables, listTrials } from "../model/decode";
import {
  type Course,
  type CourseOptions,
  courseTable,
  type PerCourse,
  readCourses,
  type StateCourseLike,
} from "./course";

export function pathOf({ samples, states, path, table }: Course): Int32Array {
  if (path) return path;
  return Int32Array.from({ length: samples }, (_, t) => {
    const state = argmax(table.data, t * states, states);
    return table.data[t * states + state] > 0 ? state : -1;
  });
}

/** The most probable state at each sample, as a path; −1 where a row is NaN or all zero. */
export function statePath<Input extends StateCourseLike>(
  course: Input,
  options: CourseOptions = {},
): PerCourse<Input, Int32Array> {
  checkOptions(options, "statePath", ["states"]);
  const read = readCourses(course, options);
  return listTrials(read, read.courses.map(pathOf)) as PerCourse<Input, Int32Array>;
}

/** The binary state course of a path, `[samples, states]`; NaN where the state is unknown. */
export function stateCourse<Input extends StateCourseLike>(
  path: Input,
  options: CourseOptions = {},
): PerCourse<Input> {
  checkOptions(options, "stateCourse", ["states"]);
  const read = readCourses(path, options);
  return joinTables(
    read,
    read.courses.map((course) => courseTable(course)),
  ) as PerCourse<Input>;
}

/** Options of {@link alignStates}. */
export interface AlignStatesOptions extends CourseOptions {
  /** The samples of the raw recording. */
  readonly samples: number;
  /** The samples that embedding dropped from the start of each piece. Default 0. */
  readonly offset?: number;
  /** The raw sample at which each piece starts, as `removeStretches` gives. Default `[0]`. */
  readonly starts?: ArrayLike<number>;
}

/**
 * Puts the states of one recording, or of its pieces, on the raw recording's time axis: sample `t`
 * of piece `i` goes to `starts[i] + offset + t`. Paths give a path, with −1 where there is no
 * state, and tables give a table, with NaN. All the statistics of states skip those samples.
 */
export function alignStates(
  pieces: Int32Array | readonly Int32Array[],
  options: AlignStatesOptions,
): Int32Array;
export function alignStates(
  pieces: Tensor | readonly Tensor[],
  options: AlignStatesOptions,
): Tensor;
export function alignStates(
  pieces: StateCourseLike,
  options: AlignStatesOptions,
): Int32Array | Tensor;
export function alignStates(
  pieces: StateCourseLike,
  options: AlignStatesOptions,
): Int32Array | Tensor {
  checkOptions(options, "alignStates", ["samples", "offset", "starts", "states"]);
  const samples = checkNumber(options.samples, "samples", { min: 1, integer: true });
  const offset = checkNumber(options.offset ?? 0, "offset", { min: 0, integer: true });
  const { courses, states } = readCourses(pieces, options);
  const starts = Array.from(options.starts ?? [0]);
  if (starts.length !== courses.length) {
    const message = `starts must hold one sample for each of the ${courses.length} pieces; got ${starts.length}.`;
    throw optionError("starts", "DATA", message);
  }
  let end = 0;
  const places = courses.map((course, i) => {
    const place = checkNumber(starts[i], `starts[${i}]`, { min: 0, integer: true }) + offset;
    const problem =
      place < end ? "overlaps the one before" : `ends after the recording's ${samples} samples`;
    const fits = place >= end && place + course.samples <= samples;
    end = place + course.samples;
    if (fits) return place;
    throw optionError("starts", "DATA", `Piece ${i}, at samples ${place} to ${end}, ${problem}.`);
  });
  if (courses.every(({ path }) => path)) {
    const path = new Int32Array(samples).fill(-1);
    courses.forEach((course, i) => {
      path.set(pathOf(course), places[i]);
    });
    return path;
  }
  const table = zeros([samples, states]);
  table.data.fill(NaN);
  courses.forEach((course, i) => {
    table.data.set(courseTable(course).data, places[i] * states);
  });
  return table;
}
