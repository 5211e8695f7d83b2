import * as Plot from "@observablehq/plot";
import { checkNumber, checkOptions, type TensorLike } from "@sails/tensor";
import {
  AXES_OPTIONS,
  type AxesOptions,
  type Axis,
  axisOf,
  frameOf,
  numericScale,
  ruleMarks,
} from "../figure/axes";
import type { Box } from "../figure/cells";
import { drawFigure, sizeOf } from "../figure/figure";
import { checkList } from "../figure/inputs";
import { SHADE_OPACITY } from "../figure/legend";
import { element } from "../figure/markup";
import { FAINT, seriesColor } from "../figure/theme";
import { extent, fraction, padded } from "../figure/ticks";
import { curveMarks, curvesOf, type Series } from "./series";

/** A stretch of the horizontal axis to shade. */
export interface ShadedInterval {
  /** Where it begins, in the units of the axis. */
  readonly start: number;
  /** Where it ends. */
  readonly end: number;
  /** Its name in the legend, which lists each name once. */
  readonly name?: string;
  /** A CSS color. Default vermilion. */
  readonly color?: string;
}

/** Options of {@link plotLines}. */
export interface LinesOptions extends AxesOptions {
  /** The horizontal positions of every series that has none of its own. */
  readonly x?: TensorLike;
  /** Stretches to shade, such as flagged periods. Each is drawn at least a pixel wide. */
  readonly intervals?: readonly ShadedInterval[];
}

const SHADE = seriesColor(5);

/** One path for each color, so that overlaps do not darken and thousands stay small. */
function drawIntervals(intervals: readonly ShadedInterval[], x: Axis, frame: Box): string {
  const outlines = new Map<string, Set<string>>();
  intervals.forEach((interval, i) => {
    const [left, right] = (["start", "end"] as const)
      .map((key) => checkNumber(interval[key], `intervals[${i}].${key}`))
      .map(
        (value) =>
          frame.width * fraction(x.type === "log" ? Math.max(0, value) : value, x.domain, x.type),
      )
      .sort((a, b) => a - b);
    if (right < 0 || left > frame.width) return;
    const start = Math.min(Math.max(0, Math.round(left)), frame.width - 1);
    const width = Math.max(1, Math.min(frame.width, Math.round(right)) - start);
    const color = interval.color ?? SHADE;
    const outline = `M${frame.x + start},${frame.y}h${width}v${frame.height}h${-width}z`;
    outlines.set(color, (outlines.get(color) ?? new Set<string>()).add(outline));
  });
  return Array.from(outlines, ([fill, parts]) =>
    element("path", { d: [...parts].join(""), fill, opacity: SHADE_OPACITY }),
  ).join("");
}

/**
 * Curves and points on shared axes, with bands and shaded intervals, as SVG.
 *
 * A series longer than the figure is wide is reduced to its extremes in each pixel column, so a
 * million samples draw quickly and no spike is lost.
 */
export function plotLines(series: readonly Series[], options: LinesOptions = {}): string {
  checkOptions(options, "plotLines", [...AXES_OPTIONS, "x", "intervals"]);
  checkList(series, "series", "{ values }");
  const { title, intervals = [], yRules = [] } = options;
  const curves = curvesOf(series, options.x);
  const size = sizeOf(options, 720, 260);
  const x = axisOf("x", options, (scale) => {
    const range = extent(
      curves.map((curve) => curve.x),
      scale,
    );
    return curves.some(({ style }) => style === "dots") ? padded(range, scale) : range;
  });
  const heights = [...curves.flatMap(({ values, band }) => [values, ...band]), yRules];
  const y = axisOf("y", options, (scale) => padded(extent(heights, scale), scale));
  const frame = frameOf(size, { x, y });
  const shades = intervals.map(({ name, color = SHADE }) => ({
    name,
    color,
    style: "shade" as const,
  }));
  return drawFigure({
    ...size,
    title,
    frame,
    legend: [...curves, ...shades],
    underlay: drawIntervals(intervals, x, frame),
    plot: {
      x: numericScale(x, frame.width, 80),
      y: { ...numericScale(y, frame.height, 40), grid: true },
      marks: [
        Plot.frame({ stroke: FAINT }),
        ...ruleMarks(x, y),
        ...curveMarks(curves, x, y, frame.width),
      ],
    },
  });
}
