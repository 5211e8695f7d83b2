import { checkNumber, checkOptions, optionError, zeros } from "@sails/tensor";
import { pathOf } from "./convert";
import { type CourseOptions, type PerCourse, stateColumn, type StateCourseLike } from "./course";
import { mapCourses } from "./occupancy";
import { meanOf, rateOf, type TimedCourseOptions, varianceOf, visitsOf } from "./visits";

/**
 * The empirical transition probabilities, `[from, to]`. A table is read by its most probable state.
 * The row of a state that is never followed by a known sample is NaN.
 */
export function transitionMatrix<Input extends StateCourseLike>(
  course: Input,
  options: CourseOptions = {},
): PerCourse<Input> {
  checkOptions(options, "transitionMatrix", ["states"]);
  return mapCourses(course, options, (one) => {
    const { states } = one;
    const path = pathOf(one);
    const matrix = zeros([states, states]);
    const totals = new Float64Array(states);
    for (let t = 1; t < path.length; t++) {
      if (path[t - 1] < 0 || path[t] < 0) continue;
      matrix.data[path[t - 1] * states + path[t]]++;
      totals[path[t - 1]]++;
    }
    matrix.data.forEach((count, i) => (matrix.data[i] = count / totals[Math.floor(i / states)]));
    return matrix;
  });
}

/** Options of {@link fanoFactor}. */
export interface FanoFactorOptions extends TimedCourseOptions {
  /** The window lengths: seconds with a `sampleRate`, else samples. */
  readonly windows: ArrayLike<number>;
}

/**
 * The Fano factor (population variance over mean) of the number of entries into each state in
 * consecutive whole windows, `[windows, states]`. Entries at random times give 1, and bursts more
 * (Baker et al. 2014). The state at a window's first sample is not an entry, and windows with an
 * unknown sample are skipped. NaN for a state with no entry.
 */
export function fanoFactor<Input extends StateCourseLike>(
  course: Input,
  options: FanoFactorOptions,
): PerCourse<Input> {
  checkOptions(options, "fanoFactor", ["states", "sampleRate", "windows"]);
  const rate = rateOf(options);
  const { windows = [] } = options as Partial<FanoFactorOptions>;
  if (!(windows.length > 0)) {
    throw optionError("windows", "VALUE", "windows must be a list of window lengths.");
  }
  return mapCourses(course, options, (one) => {
    const rule = { min: 2 / rate, max: one.samples / rate };
    const lengths = Array.from(windows, (window) =>
      Math.round(checkNumber(window, "Each of windows", rule) * rate),
    );
    const first = stateColumn(one, 0);
    const result = zeros([lengths.length, one.states]);
    for (let state = 0; state < one.states; state++) {
      const { entries } = visitsOf(one, state);
      lengths.forEach((length, row) => {
        const counts = new Float64Array(Math.floor(one.samples / length));
        for (const t of entries) {
          if (t % length > 0 && t < counts.length * length) counts[Math.floor(t / length)]++;
        }
        const whole = counts.filter(
          (_, i) => !first.subarray(i * length, (i + 1) * length).includes(NaN),
        );
        result.data[row * one.states + state] = varianceOf(whole) / meanOf(whole);
      });
    }
    return result;
  });
}
