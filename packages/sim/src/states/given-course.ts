import { checkNumber, checkOptions, SailsError, type Tensor, zeros } from "@sails/tensor";
import { packedSize } from "../covariance";
import { covarianceAlong } from "../observations/moments";
import { drawSignal, type Observations, readObservations } from "../observations/observations";
import { type Course, type CourseLike, readCourse } from "../processes/course";
import { type SeedOptions, streamFor } from "../streams";
import { checkMultiDynamic } from "./simulate";

/** A course to observe. The result of `simulateStates` or `simulateCourse` is one. */
export interface ObservedCourse extends CourseLike {
  /** The course of the correlations, which multi-dynamic observations need. */
  readonly correlationCourse?: CourseLike;
}

/** Options of {@link instantaneousCovariances}. */
export interface InstantaneousOptions {
  /** The first sample wanted. Default 0. */
  readonly start?: number;
  /** The sample after the last one wanted. Default: the length of the course. */
  readonly end?: number;
}

export function readCourses(observations: Observations, given: ObservedCourse): [Course, Course?] {
  const course = readCourse(given, observations.states, "course");
  if (given.correlationCourse) checkMultiDynamic(observations, "correlationCourse");
  if (observations.kind !== "multiDynamic") return [course];
  const name = "course.correlationCourse";
  const second = readCourse(given.correlationCourse as CourseLike, observations.states, name);
  if (second.path.length === course.path.length) return [course, second];
  const message = `${name} has ${second.path.length} samples; the course has ${course.path.length}.`;
  throw new SailsError("INVALID_SHAPE", message);
}

/** A signal, `[channels, samples]`, along a course of your own, such as the blocks of a task. */
export function simulateObservations(
  observations: Observations,
  course: ObservedCourse,
  options: SeedOptions = {},
): Tensor {
  checkOptions(options, "simulateObservations", ["seed"]);
  const checked = readObservations(observations);
  const random = streamFor(options.seed, "innovations");
  return drawSignal(checked, random, ...readCourses(checked, course));
}

/**
 * The true covariance of Gaussian observations at each sample, `[samples, channels, channels]`:
 * `Σ_k α_k C_k`, or `G·F·G` for multi-dynamic ones, plus `observationError²·I`.
 */
export function instantaneousCovariances(
  observations: Observations,
  course: ObservedCourse,
  options: InstantaneousOptions = {},
): Tensor {
  checkOptions(options, "instantaneousCovariances", ["start", "end"]);
  const checked = readObservations(observations);
  if (checked.kind !== "gaussian" && checked.kind !== "multiDynamic") {
    const message = `instantaneousCovariances needs Gaussian observations; these are ${checked.kind}.`;
    throw new SailsError("INVALID_MODEL", message);
  }
  const courses = readCourses(checked, course);
  const samples = courses[0].path.length;
  const { start = 0, end = samples } = options;
  checkNumber(start, "start", { min: 0, below: samples, integer: true });
  checkNumber(end, "end", { above: start, max: samples, integer: true });
  const { channels } = checked;
  const result = zeros([end - start, channels, channels], "Ask for a part, with start and end.");
  const covarianceAt = covarianceAlong(checked, ...courses);
  const packed = new Float64Array(packedSize(channels));
  const { data } = result;
  for (let t = start, base = 0; t < end; t++, base += channels * channels) {
    covarianceAt(packed, t);
    for (let i = 0, at = 0; i < channels; i++) {
      for (let j = 0; j <= i; j++) {
        data[base + i * channels + j] = data[base + j * channels + i] = packed[at++];
      }
    }
  }
  return result;
}
