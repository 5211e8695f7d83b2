import * as Plot from "@observablehq/plot";
import { checkChoice, checkOptions, type TensorLike } from "@sails/tensor";
import { type Axis, isOnAxis } from "../figure/axes";
import { coordinates, vector } from "../figure/inputs";
import { DASHES, SHADE_OPACITY } from "../figure/legend";
import { seriesColor } from "../figure/theme";
import { fraction, isDrawable } from "../figure/ticks";

/** One curve, or one set of points. */
export interface Series {
  /** The heights, `[points]`. NaN leaves a gap. */
  readonly values: TensorLike;
  /** The horizontal positions. Default: the figure's `x`, or 0, 1, 2, ... */
  readonly x?: TensorLike;
  /** Its name in the legend. */
  readonly name?: string;
  /** A CSS color. Default: `seriesColor` of its place in the list. */
  readonly color?: string;
  /** Default `"line"`. */
  readonly style?: "line" | "dashed" | "dots";
  /** The lower edge of a shaded band around the curve; needs `upper`. */
  readonly lower?: TensorLike;
  /** The upper edge of that band. */
  readonly upper?: TensorLike;
}

export interface Curve {
  readonly x: Float64Array;
  readonly values: Float64Array;
  readonly band: readonly Float64Array[];
  readonly name: string | undefined;
  readonly color: string;
  readonly style: NonNullable<Series["style"]>;
}

/** The name, color and style of the series at `index`, with their defaults. */
export function appearanceOf(
  series: Pick<Series, "name" | "color" | "style">,
  index: number,
): Pick<Curve, "name" | "color" | "style"> {
  const style = checkChoice(series.style ?? "line", "style", ["line", "dashed", "dots"]);
  return { name: series.name, color: series.color ?? seriesColor(index), style };
}

export function curvesOf(list: readonly Series[], sharedX?: TensorLike): Curve[] {
  return list.map((series, i) => {
    checkOptions(series, "A series", ["values", "x", "name", "color", "style", "lower", "upper"]);
    const values = vector(series.values, `series[${i}].values`);
    const edges = (series.lower ?? series.upper) === undefined ? [] : (["lower", "upper"] as const);
    return {
      ...appearanceOf(series, i),
      values,
      x: coordinates(series.x ?? sharedX, `x of series[${i}]`, values.length),
      band: edges.map((edge) => vector(series[edge] ?? [], `series[${i}].${edge}`, values.length)),
    };
  });
}

/**
 * Min-max decimation: keeps the lowest and highest point of each array in each pixel column, so
 * that no spike is lost. A gap is kept where it fills a column.
 */
function visiblePoints(
  x: Float64Array,
  arrays: readonly Float64Array[],
  axis: Axis,
  pixels: number,
): number[] {
  if (x.length <= 3 * pixels) return Array.from(x, (_, i) => i);
  const columnOf = (i: number): number =>
    Math.max(-1, Math.min(pixels, Math.floor(pixels * fraction(x[i], axis.domain, axis.type))));
  const kept: number[] = [];
  for (let start = 0, end = 1; start < x.length; start = end++) {
    const column = columnOf(start);
    while (end < x.length && columnOf(end) === column) end++;
    const chosen = column < 0 || column === pixels ? [start, end - 1] : [];
    for (const values of arrays) {
      let [low, high] = [start, start];
      for (let i = start + 1; i < end; i++) {
        if (!Number.isFinite(values[i])) continue;
        if (!Number.isFinite(values[low])) low = high = i;
        else if (values[i] < values[low]) low = i;
        else if (values[i] > values[high]) high = i;
      }
      chosen.push(low, high);
    }
    kept.push(...new Set(chosen.sort((a, b) => a - b)));
  }
  return kept;
}

/** Thins a scatter plot to one point in each cell of a grid about two pixels wide. */
function distinctPoints({ x, values }: Curve, xAxis: Axis, yAxis: Axis, pixels: number): number[] {
  const spot = (value: number, axis: Axis): number =>
    Math.round((pixels / 2) * fraction(value, axis.domain, axis.type));
  const spots = new Map<number, number>();
  x.forEach((at, i) => spots.set(spot(at, xAxis) * pixels + spot(values[i], yAxis), i));
  return [...spots.values()];
}

/** The mark of a series in its style, with the position given by `channels`. */
export function styledMark(
  data: Plot.Data,
  { color, style }: Pick<Curve, "color" | "style">,
  channels: Plot.LineOptions & Plot.DotOptions,
): Plot.Markish {
  if (style === "dots") return Plot.dot(data, { fill: color, r: 2.5, ...channels });
  const strokeDasharray = style === "dashed" ? DASHES : undefined;
  return Plot.line(data, {
    stroke: color,
    strokeWidth: 1.4,
    strokeDasharray,
    clip: true,
    ...channels,
  });
}

/** Marks for curves in a frame that is `pixels` wide. */
export function curveMarks(
  curves: readonly Curve[],
  x: Axis,
  y: Axis,
  pixels: number,
): Plot.Markish[] {
  const along = (values: Float64Array, axis: Axis) => (i: number) =>
    isDrawable(values[i], axis.type) ? values[i] : NaN;
  const bands = curves
    .filter(({ band }) => band.length > 0)
    .map(({ band, color, ...curve }) =>
      Plot.areaY(visiblePoints(curve.x, band, x, pixels), {
        x: along(curve.x, x),
        y1: along(band[0], y),
        y2: along(band[1], y),
        fill: color,
        fillOpacity: SHADE_OPACITY,
        clip: true,
      }),
    );
  const lines = curves.map((curve) => {
    const points =
      curve.style === "dots"
        ? distinctPoints(curve, x, y, pixels).filter(
            (i) => isOnAxis(curve.x[i], x) && isOnAxis(curve.values[i], y),
          )
        : visiblePoints(curve.x, [curve.values], x, pixels);
    const dense = points.length > pixels && curve.style !== "dots" ? { strokeWidth: 0.8 } : {};
    return styledMark(points, curve, { x: along(curve.x, x), y: along(curve.values, y), ...dense });
  });
  return [...bands, ...lines];
}
