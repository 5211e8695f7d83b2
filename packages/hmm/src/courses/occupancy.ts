import { epochs, type EpochsOptions, runningMean, type RunningMeanOptions } from "@sails/signal";
import {
  checkOptions,
  copyMatrix,
  type Noted,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { joinTables } from "../model/decode";
import {
  type Course,
  type CourseOptions,
  courseSignal,
  type PerCourse,
  readCourses,
  stateColumn,
  type StateCourseLike,
} from "./course";

/** The result of `measure` for each recording, in the layout that they arrived in. */
export function mapCourses<Input extends StateCourseLike>(
  course: Input,
  options: CourseOptions,
  measure: (course: Course) => Tensor,
): PerCourse<Input> {
  const read = readCourses(course, options);
  return joinTables(read, read.courses.map(measure)) as PerCourse<Input>;
}

/**
 * Each state's share of the samples whose state is known, `[states]` (Baker et al. 2014). Given
 * probabilities, it is their mean.
 */
export function fractionalOccupancy<Input extends StateCourseLike>(
  course: Input,
  options: CourseOptions = {},
): PerCourse<Input> {
  checkOptions(options, "fractionalOccupancy", ["states"]);
  return mapCourses(course, options, (one) => {
    const result = zeros([one.states]);
    for (let state = 0; state < one.states; state++) {
      const column = stateColumn(one, state);
      let known = 0;
      let sum = 0;
      for (let t = 0; t < column.length; t++) {
        if (Number.isNaN(column[t])) continue;
        known++;
        sum += column[t];
      }
      result.data[state] = sum / known;
    }
    return result;
  });
}

/**
 * The occupancy in a window centered on every `step`-th sample, `[⌈samples / step⌉, states]` (Baker
 * et al. 2014). It divides by the known samples in the window, and is NaN where there are none.
 */
export function movingAverage<Input extends StateCourseLike>(
  course: Input,
  options: RunningMeanOptions & CourseOptions,
): PerCourse<Input> {
  checkOptions(options, "movingAverage", ["window", "step", "sampleRate", "states"]);
  return mapCourses(course, options, (one) => {
    const signal = courseSignal(one);
    const known = signal.pick(0).data.map((value) => Number(!Number.isNaN(value)));
    signal.data.forEach((value, i) => (signal.data[i] = value || 0));
    const shares = runningMean(known, options).data;
    const result = copyMatrix(transposed(runningMean(signal, options)));
    result.data.forEach((sum, i) => (result.data[i] = sum / shares[Math.floor(i / one.states)]));
    return result;
  });
}

/** Options of {@link eventOccupancy}. Times are seconds with a `sampleRate`, else samples. */
export interface EventOccupancyOptions
  extends
    CourseOptions,
    Pick<EpochsOptions, "sampleRate" | "events" | "start" | "end" | "baseline"> {}

/** The result of {@link eventOccupancy}. */
export interface EventOccupancy extends Noted {
  /** The mean over events, `[times, states]`, less that of the `baseline` if one was given. */
  readonly occupancy: Tensor;
  /** The time of each row from the event. */
  readonly times: Float64Array;
  /** The indices of the events that were averaged. */
  readonly kept: readonly number[];
}

/**
 * The occupancy of each state around the events of one recording (Quinn et al. 2018). The events
 * are on the course's own time axis: call `alignStates` first if the data were embedded.
 */
export function eventOccupancy(
  course: StateCourseLike,
  options: EventOccupancyOptions,
): EventOccupancy {
  checkOptions(options, "eventOccupancy", [
    "states",
    "sampleRate",
    "events",
    "start",
    "end",
    "baseline",
  ]);
  const { courses, states } = readCourses(course, options);
  if (courses.length > 1) {
    const message = `eventOccupancy takes one recording with its events; got ${courses.length}.`;
    throw new SailsError("INVALID_SHAPE", `${message} Join pieces of one with alignStates.`);
  }
  const { sampleRate, events, start, end, baseline } = options;
  const cut = epochs(courseSignal(courses[0]), { sampleRate, events, start, end, baseline });
  const { signal, times, kept, notes, noteDetails } = cut;
  const occupancy = zeros([times.length, states]);
  signal.data.forEach((value, i) => {
    const state = Math.floor(i / times.length) % states;
    occupancy.data[(i % times.length) * states + state] += value / kept.length;
  });
  return { occupancy, times, kept, notes, noteDetails };
}
