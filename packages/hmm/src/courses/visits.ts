import { checkNumber, checkOptions, SailsError, tensor } from "@sails/tensor";
import { joinTables, listTrials } from "../model/decode";
import { range } from "../range";
import {
  type Course,
  type CourseOptions,
  type PerCourse,
  readCourses,
  stateColumn,
  type StateCourseLike,
} from "./course";

/** Options of the statistics that have a unit of time. */
export interface TimedCourseOptions extends CourseOptions {
  /** Samples per second. With it times are in seconds, and without it in samples. */
  readonly sampleRate?: number;
}

/** One unbroken run of a state. */
export interface Activation {
  /** Its first sample, counted from 0. */
  readonly start: number;
  /** The sample after its last. */
  readonly end: number;
}

/** All the runs of one state in one recording, in samples. */
export interface Visits {
  readonly runs: Activation[];
  /** The starts of the runs that follow a known sample. */
  readonly entries: number[];
  /** How many runs are followed by a known sample. */
  readonly exits: number;
  /** The gaps between runs that hold no unknown sample. */
  readonly gaps: number[];
  /** The samples whose state is known. */
  readonly known: number;
}

export function visitsOf(course: Course, state: number): Visits {
  const column = stateColumn(course, state);
  const visits = {
    runs: [] as Activation[],
    entries: [] as number[],
    gaps: [] as number[],
    known: 0,
    exits: 0,
  };
  let lastEnd = -1;
  for (let start = 0, end = 1; start < column.length; start = end++) {
    const value = column[start];
    while (end < column.length && column[end] === value) end++;
    if (Number.isNaN(value)) lastEnd = -1;
    else visits.known += end - start;
    if (value === 1) {
      visits.runs.push({ start, end });
      if (start > 0 && column[start - 1] === 0) visits.entries.push(start);
      if (column[end] === 0) visits.exits++;
      if (lastEnd >= 0) visits.gaps.push(start - lastEnd);
      lastEnd = end;
    } else if (value > 0) {
      throw new SailsError(
        "INVALID_DATA",
        `Visits need a path or a table of zeros and ones; got ${value} at sample ${start}. Turn ` +
          "probabilities into a path with statePath, or use viterbi.",
      );
    }
  }
  return visits;
}

export const rateOf = ({ sampleRate }: TimedCourseOptions): number =>
  checkNumber(sampleRate ?? 1, "sampleRate", { above: 0 });

function measureVisits<Value>(
  caller: string,
  course: StateCourseLike,
  options: TimedCourseOptions,
  measure: (visits: Visits, rate: number) => Value,
): [ReturnType<typeof readCourses>, Value[][]] {
  checkOptions(options, caller, ["states", "sampleRate"]);
  const rate = rateOf(options);
  const read = readCourses(course, options);
  const ofCourse = (one: Course): Value[] =>
    range(0, read.states).map((state) => measure(visitsOf(one, state), rate));
  return [read, read.courses.map(ofCourse)];
}

/** A list with an entry for each state, for each recording. */
function listed<Input extends StateCourseLike, Value>(
  caller: string,
  course: Input,
  options: TimedCourseOptions,
  measure: (visits: Visits, rate: number) => Value,
): PerCourse<Input, Value[]> {
  return listTrials(...measureVisits(caller, course, options, measure)) as PerCourse<
    Input,
    Value[]
  >;
}

/** A `[states]` array for each recording. */
function summarized<Input extends StateCourseLike>(
  caller: string,
  course: Input,
  options: TimedCourseOptions,
  measure: (visits: Visits, rate: number) => number,
): PerCourse<Input> {
  const [read, values] = measureVisits(caller, course, options, measure);
  return joinTables(
    read,
    values.map((row) => tensor(row)),
  ) as PerCourse<Input>;
}

export const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function varianceOf(values: Float64Array): number {
  const mean = meanOf(values);
  return meanOf(values.map((value) => (value - mean) ** 2));
}

const lengthsOf = ({ runs }: Visits, rate: number): Float64Array =>
  Float64Array.from(runs, ({ start, end }) => (end - start) / rate);

const gapsOf = ({ gaps }: Visits, rate: number): Float64Array =>
  Float64Array.from(gaps, (gap) => gap / rate);

/** For each state, its runs in order, in samples. An unknown sample ends a run. */
export function activations<Input extends StateCourseLike>(
  course: Input,
  options: CourseOptions = {},
): PerCourse<Input, Activation[][]> {
  return listed("activations", course, options, ({ runs }) => runs);
}

/** For each state, the lengths of its runs, the first and last included (Baker et al. 2014). */
export function lifetimes<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input, Float64Array[]> {
  return listed("lifetimes", course, options, lengthsOf);
}

/** For each state, the gaps between its runs, except those that hold an unknown sample. */
export function intervals<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input, Float64Array[]> {
  return listed("intervals", course, options, gapsOf);
}

/** The mean of {@link lifetimes}, `[states]`; NaN for a state that is never visited. */
export function meanLifetimes<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized("meanLifetimes", course, options, (...of) => meanOf(lengthsOf(...of)));
}

/** The population standard deviation of {@link lifetimes}, `[states]`; NaN without a visit. */
export function lifetimeStd<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized("lifetimeStd", course, options, (...of) =>
    Math.sqrt(varianceOf(lengthsOf(...of))),
  );
}

/** The mean of {@link intervals}, `[states]`; NaN for a state with fewer than two visits. */
export function meanIntervals<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized("meanIntervals", course, options, (...of) => meanOf(gapsOf(...of)));
}

/** The population standard deviation of {@link intervals}, `[states]`; NaN without an interval. */
export function intervalStd<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized("intervalStd", course, options, (...of) =>
    Math.sqrt(varianceOf(gapsOf(...of))),
  );
}

/**
 * The entries into each state per second (or sample) of known states, `[states]`. The state at the
 * first sample, or just after an unknown one, is not an entry.
 */
export function switchingRates<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized(
    "switchingRates",
    course,
    options,
    ({ entries, known }, rate) => (entries.length * rate) / known,
  );
}

/**
 * Mean lifetimes, `[states]`, for a course with gaps: each state's time over the mean of its observed
 * entries and exits. A visit that a gap cuts in two then counts once, where `meanLifetimes` counts it twice.
 */
export function censoredLifetimes<Input extends StateCourseLike>(
  course: Input,
  options: TimedCourseOptions = {},
): PerCourse<Input> {
  return summarized("censoredLifetimes", course, options, ({ runs, entries, exits }, rate) => {
    const time = runs.reduce((sum, { start, end }) => sum + end - start, 0);
    return time > 0 ? time / rate / Math.max(1, (entries.length + exits) / 2) : NaN;
  });
}
