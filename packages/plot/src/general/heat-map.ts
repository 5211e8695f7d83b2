import * as Plot from "@observablehq/plot";
import { checkOptions, type TensorLike } from "@sails/tensor";
import {
  AXES_OPTIONS,
  type AxesOptions,
  axisOf,
  frameOf,
  labeledTicks,
  labelStride,
  numericScale,
  ruleMarks,
} from "../figure/axes";
import { drawCells, edgesAround } from "../figure/cells";
import { COLOR_OPTIONS, type ColorOptions, colorsFor } from "../figure/colors";
import { drawFigure, sizeOf } from "../figure/figure";
import { coordinates, labelsOf, scaleOf, shaped } from "../figure/inputs";
import { FAINT, INK } from "../figure/theme";
import { type Domain, fraction } from "../figure/ticks";
import { curveMarks, curvesOf, type Series } from "./series";

/** Options of {@link plotHeatMap}. */
export interface HeatMapOptions extends AxesOptions, ColorOptions {
  /** The center of each column, rising. Default 0, 1, 2, ... */
  readonly x?: TensorLike;
  /** The center of each row, rising; the first row is at the bottom. Default 0, 1, 2, ... */
  readonly y?: TensorLike;
  /** A name for each row, in place of `y`; the first row is then at the top. */
  readonly rowLabels?: readonly string[];
  /** Curves over the map, such as a cone of influence. */
  readonly lines?: readonly Series[];
  /**
   * In the shape of the values: a line is drawn around the cells that are above 0 here, such as a
   * cluster.
   */
  readonly outline?: TensorLike;
}

export function ends(edges: readonly number[]): Domain {
  return [edges[0], edges[edges.length - 1]];
}

/** The color of rules that shows against the scheme's usual background. */
export function ruleColor({ colorScheme = "sequential" }: ColorOptions): string {
  return colorScheme === "sequential" ? "white" : INK;
}

/** The edges between marked and unmarked cells, each as `[x1, y1, x2, y2]`. */
function borders(marks: Float64Array, x: readonly number[], y: readonly number[]): number[][] {
  const [rows, columns] = [y.length - 1, x.length - 1];
  const at = (row: number, column: number): boolean =>
    row >= 0 && column >= 0 && column < columns && marks[row * columns + column] > 0;
  const sides: number[][] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      if (at(row, column) !== at(row, column - 1))
        sides.push([x[column], y[row], x[column], y[row + 1]]);
      if (at(row, column) === at(row - 1, column)) continue;
      const last = sides.at(-1);
      if (last?.[1] === y[row] && last[3] === y[row] && last[2] === x[column])
        last[2] = x[column + 1];
      else sides.push([x[column], y[row], x[column + 1], y[row]]);
    }
  }
  return sides;
}

/**
 * A `[rows, columns]` array in color, with a color bar, as SVG. NaN is gray.
 *
 * Rows and columns may be spaced unevenly. A large map is one embedded image, each pixel of which
 * is the mean of its cells, so the size of the SVG does not grow with the data.
 */
export function plotHeatMap(values: TensorLike, options: HeatMapOptions = {}): string {
  const known = [
    ...AXES_OPTIONS,
    ...COLOR_OPTIONS,
    "x",
    "y",
    "rowLabels",
    "lines",
    "outline",
  ] as const;
  checkOptions(options, "plotHeatMap", known);
  const { data, shape } = shaped(values, "values", ["rows", "columns"]);
  const [rows, columns] = shape;
  const rowLabels = options.rowLabels && labelsOf(options.rowLabels, "rowLabels", rows);
  const centers = coordinates(options.x, "x", columns);
  const xEdges = edgesAround(centers, "x", scaleOf(options.xScale, "xScale"));
  const heights = coordinates(rowLabels ? undefined : options.y, "y", rows);
  const yEdges = edgesAround(heights, "y", scaleOf(options.yScale, "yScale"));
  const x = axisOf("x", options, () => ends(xEdges));
  const y = axisOf("y", options, () => (rowLabels ? [rows - 0.5, -0.5] : ends(yEdges)));
  const size = sizeOf(options, 720, rowLabels ? Math.min(860, Math.max(140, 46 + 12 * rows)) : 280);
  const frame = frameOf(size, { x, y, rowLabels, colorBar: true });
  const colors = colorsFor(data, options);
  const cells = {
    value: (row: number, column: number) => data[row * columns + column],
    columnEdges: xEdges.map((edge) => fraction(edge, x.domain, x.type)),
    rowEdges: yEdges.map((edge) => 1 - fraction(edge, y.domain, y.type)),
  };
  const curves = curvesOf(options.lines ?? [], centers);
  const sides = options.outline
    ? borders(shaped(options.outline, "outline", [rows, columns]).data, xEdges, yEdges)
    : [];
  const names = rowLabels && labeledTicks(rowLabels, labelStride(rows, frame.height, 11));
  return drawFigure({
    ...size,
    title: options.title,
    frame,
    legend: curves,
    colorBar: colors,
    underlay: drawCells(cells, frame, colors),
    plot: {
      x: numericScale(x, frame.width, 80),
      y: { ...numericScale(y, frame.height, 40), ...names },
      marks: [
        Plot.frame({ stroke: FAINT }),
        ...ruleMarks(x, y, ruleColor(options)),
        ...curveMarks(curves, x, y, frame.width),
        sides.length > 0
          ? Plot.link(sides, {
              x1: "0",
              y1: "1",
              x2: "2",
              y2: "3",
              stroke: ruleColor(options),
              strokeWidth: 1.2,
              strokeLinecap: "square",
              clip: true,
            })
          : undefined,
      ],
    },
  });
}
