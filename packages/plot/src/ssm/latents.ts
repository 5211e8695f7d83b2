import { checkNumber, checkOptions, type Tensor, type TensorLike } from "@sails/tensor";
import { FIGURE_OPTIONS, type FigureOptions } from "../figure/figure";
import { checkList, shaped } from "../figure/inputs";
import { seriesColor } from "../figure/theme";
import { arrangeFigures } from "../general/arrange";
import { plotLines } from "../general/lines";
import type { Series } from "../general/series";

/** The states of one trial, or their average over the trials of one condition. */
export interface LatentCourse {
  /** `[states, samples]`, as the Kalman smoother gives them. */
  readonly means: TensorLike;
  /** The half-width of a band around the means, in the same shape. */
  readonly errors?: TensorLike;
  /** Its name in the legend. */
  readonly name?: string;
}

/** Options of {@link plotLatents}. */
export interface LatentsOptions extends FigureOptions {
  /** The time of each sample. Default 0, 1, 2, ... */
  readonly times?: TensorLike;
  /** The caption of the time axis. Default "Time" with `times`, else "Sample". */
  readonly xLabel?: string;
}

/** Options of {@link plotTrajectories}. */
export interface TrajectoriesOptions extends FigureOptions {
  /** The states on the horizontal and the vertical axis. Default `[0, 1]`. */
  readonly states?: readonly [number, number];
}

/** The room that the time axis's caption and the legend each take. */
const CAPTION = 18;

function meansOf(courses: readonly LatentCourse[]): Tensor[] {
  checkList(courses, "courses", "{ means }");
  const [states] = shaped(courses[0].means, "courses[0].means", ["states", "samples"]).shape;
  return courses.map(({ means }, i) => shaped(means, `courses[${i}].means`, [states, "samples"]));
}

/** Latent states over time, one panel for each state and one curve for each course, as SVG. */
export function plotLatents(
  courses: readonly LatentCourse[],
  options: LatentsOptions = {},
): string {
  checkOptions(options, "plotLatents", [...FIGURE_OPTIONS, "times", "xLabel"]);
  const { times, xLabel = times ? "Time" : "Sample", width, title } = options;
  const means = meansOf(courses);
  const errors = courses.map(
    (course, i) =>
      course.errors && shaped(course.errors, `courses[${i}].errors`, [...means[i].shape]),
  );
  const [states] = means[0].shape;
  const height = Math.round((options.height ?? 130 * states) / states);
  const panels = Array.from({ length: states }, (_, state) => {
    const series = means.map((own, i): Series => {
      const [values, spread] = [own.pick(state).data, errors[i]?.pick(state).data];
      const [lower, upper] = [-1, 1].map((side) =>
        spread?.map((size, t) => values[t] + side * size),
      );
      return { values, lower, upper, name: state === 0 ? courses[i].name : undefined };
    });
    const last = state === states - 1;
    return plotLines(series, {
      x: times,
      yLabel: `State ${state}`,
      xLabel: last ? xLabel : undefined,
      width,
      height: height + (last ? CAPTION : 0),
    });
  });
  return arrangeFigures(panels, { title });
}

/** Each course as a path through the plane of two states, with a dot at its start, as SVG. */
export function plotTrajectories(
  courses: readonly LatentCourse[],
  options: TrajectoriesOptions = {},
): string {
  checkOptions(options, "plotTrajectories", [...FIGURE_OPTIONS, "states"]);
  const { states = [0, 1], title, width = 420, height = Math.round(0.85 * width) } = options;
  const means = meansOf(courses);
  const rule = { min: 0, max: means[0].shape[0] - 1, integer: true };
  const [across, up] = [0, 1].map((axis) => checkNumber(states[axis], `states[${axis}]`, rule));
  const series = means.flatMap((own, i): Series[] => {
    const [x, values, color] = [own.pick(across).data, own.pick(up).data, seriesColor(i)];
    return [
      { x, values, color, name: courses[i].name },
      { x: x.subarray(0, 1), values: values.subarray(0, 1), color, style: "dots" },
    ];
  });
  return plotLines(series, {
    title,
    width,
    height,
    xLabel: `State ${across}`,
    yLabel: `State ${up}`,
  });
}
