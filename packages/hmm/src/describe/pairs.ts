import { asSignal, type Signal, type SignalLike } from "@sails/signal";
import { SailsError, type Tensor } from "@sails/tensor";
import {
  type Course,
  type CourseOptions,
  courseTable,
  readCourses,
  type StateCourseLike,
} from "../courses/course";
import type { DataUnits } from "../emissions/emission";
import { survey, unitsOf } from "../data/survey";

/** A recording with its states. */
export interface Pair {
  readonly trial: Tensor;
  readonly course: Course;
}

/** Validates a signal, which may hold NaN, with the states of the same samples. */
export function readPairs(
  signal: SignalLike,
  course: StateCourseLike,
  options: CourseOptions,
): Signal & { readonly pairs: Pair[]; readonly states: number } {
  const checked = asSignal(signal, { allow: "missing" });
  const { courses, states } = readCourses(course, options);
  if (courses.length !== checked.trials.length) {
    const message = `The signal has ${checked.trials.length} recordings, but there are ${courses.length} state courses.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const pairs = checked.trials.map((trial, i) => {
    if (trial.shape[1] === courses[i].samples) return { trial, course: courses[i] };
    throw new SailsError(
      "INVALID_SHAPE",
      `A signal of shape [${trial.shape.join(", ")}] needs the states of ${trial.shape[1]} samples; ` +
        `got ${courses[i].samples}. The signal is [channels, samples] and a table of states is ` +
        "[samples, states]. After embedding, call alignStates.",
    );
  });
  return { ...checked, pairs, states };
}

/** What {@link weigh} finds. */
export interface Weighing {
  /** `[samples, states]`: 0 where the sample or its state is unknown. */
  readonly weights: Tensor;
  /** The number of samples where both are known. */
  readonly known: number;
  readonly units: DataUnits;
}

export function weigh({ trial, course }: Pair): Weighing {
  const { moments, reasons } = survey(trial, false);
  const weights = courseTable(course);
  let known = 0;
  for (let t = 0, at = 0; t < course.samples; t++, at += course.states) {
    if (reasons?.[t] || Number.isNaN(weights.data[at]))
      weights.data.fill(0, at, at + course.states);
    else known++;
  }
  return { weights, known, units: unitsOf(moments) };
}
