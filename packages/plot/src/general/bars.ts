import * as Plot from "@observablehq/plot";
import { checkOptions } from "@sails/tensor";
import {
  type AxesOptions,
  axisOf,
  captioned,
  frameOf,
  labeledTicks,
  labelStride,
  numericScale,
  ruleMarks,
} from "../figure/axes";
import { drawFigure, FIGURE_OPTIONS, sizeOf } from "../figure/figure";
import { checkList, labelsOf } from "../figure/inputs";
import { INK, MUTED, textWidth } from "../figure/theme";
import { extent, padded } from "../figure/ticks";
import { curvesOf, type Series } from "./series";

/** One bar for each category; `lower` and `upper` are the ends of its whisker. */
export type BarSeries = Omit<Series, "x" | "style">;

/** Options of {@link plotBars}. */
export interface BarsOptions extends Pick<
  AxesOptions,
  "title" | "width" | "height" | "xLabel" | "yLabel" | "yDomain" | "yRules"
> {
  /** A name for each group of bars. Default 0, 1, 2, ... */
  readonly categories?: readonly string[];
  /** A color for each category, in place of the series' colors. */
  readonly colors?: readonly string[];
}

/** Bars from zero, grouped by category with one bar for each series, as SVG. NaN has no bar. */
export function plotBars(series: readonly BarSeries[], options: BarsOptions = {}): string {
  const own = ["xLabel", "yLabel", "yDomain", "yRules", "categories", "colors"] as const;
  checkOptions(options, "plotBars", [...FIGURE_OPTIONS, ...own]);
  checkList(series, "series", "{ values }");
  const curves = curvesOf(series);
  const count = curves[0].values.length;
  const categories = labelsOf(options.categories, "categories", count);
  for (const { values } of curves) labelsOf(categories, "categories", values.length);

  const size = sizeOf(options, Math.min(720, Math.max(320, 80 + 28 * count * curves.length)), 240);
  const heights = [
    ...curves.flatMap(({ values, band }) => [values, ...band]),
    [0],
    options.yRules ?? [],
  ];
  const x = axisOf("x", { xLabel: options.xLabel }, () => [-0.5, Math.max(1, count) - 0.5]);
  const y = axisOf("y", { ...options, yScale: "linear" }, () => padded(extent(heights)));
  const frame = frameOf(size, { x, y });
  const upright = textWidth(categories) + 4 <= frame.width / count;
  const names = labeledTicks(categories, upright ? 1 : labelStride(count, frame.width, 11));

  const slot = 0.76 / curves.length;
  const marks = curves.flatMap(({ values, band, color }, index) => {
    const bars = categories.map((_, i) => i).filter((i) => Number.isFinite(values[i]));
    const at = (part: number) => (i: number) => i - 0.38 + (index + part) * slot;
    const fill = (i: number): string => options.colors?.[i] ?? color;
    const [y1, y2] = band.map((edge) => (i: number) => edge[i]);
    return [
      Plot.rect(bars, {
        x1: at(0.04),
        x2: at(0.96),
        y1: 0,
        y2: (i: number) => values[i],
        fill,
        clip: true,
      }),
      band.length > 0 ? Plot.ruleX(bars, { x: at(0.5), y1, y2, stroke: INK, clip: true }) : null,
    ];
  });
  return drawFigure({
    width: size.width,
    height: size.height + (upright ? 0 : Math.max(0, textWidth(categories) - 10)),
    title: options.title,
    frame,
    legend: options.colors ? [] : curves.map((curve) => ({ ...curve, style: "block" })),
    plot: {
      x: {
        ...captioned(x.label),
        ...names,
        type: "linear",
        domain: x.domain,
        tickRotate: upright ? 0 : -90,
      },
      y: { ...numericScale(y, frame.height, 40), grid: true },
      color: { type: "identity" },
      marks: [...marks, Plot.ruleY([0], { stroke: MUTED, clip: true }), ...ruleMarks(x, y)],
    },
  });
}
