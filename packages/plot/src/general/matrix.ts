import * as Plot from "@observablehq/plot";
import { checkChoice, checkOptions, type TensorLike } from "@sails/tensor";
import { captioned, labeledTicks, labelStride } from "../figure/axes";
import { drawCells, evenEdges } from "../figure/cells";
import { COLOR_OPTIONS, type ColorOptions, type Colors, colorsFor } from "../figure/colors";
import { drawFigure, FIGURE_OPTIONS, type FigureOptions, sizeOf } from "../figure/figure";
import { labelsOf, shaped } from "../figure/inputs";
import { COLOR_BAR_WIDTH } from "../figure/legend";
import { FAINT, FONT_SIZE, INK, textWidth } from "../figure/theme";
import { formatTick } from "../figure/ticks";

/** Options of {@link plotMatrix}. */
export interface MatrixOptions extends FigureOptions, ColorOptions {
  /** A name for each row. Default 0, 1, 2, ... */
  readonly rowLabels?: readonly string[];
  /** A name for each column. Default: `rowLabels` if the matrix is square. */
  readonly columnLabels?: readonly string[];
  /** What the columns are, such as "From". */
  readonly xLabel?: string;
  /** What the rows are, such as "To". */
  readonly yLabel?: string;
  /** Whether to write each value in its cell. Default: where they fit. */
  readonly showValues?: boolean;
}

function valueMark(data: Float64Array, columns: number, colors: Colors): Plot.Markish {
  const largest = Math.max(...colors.domain.map(Math.abs));
  const step = 10 ** (Math.ceil(Math.log10(largest)) - (largest > 1 ? 3 : 2));
  const isDark = (value: number): boolean => {
    const [red, green, blue] = colors.palette[colors.level(value)];
    return 0.3 * red + 0.59 * green + 0.11 * blue < 135;
  };
  const rounded = (value: number): number =>
    colors.scale === "log" ? Number(value.toPrecision(2)) : Math.round(value / step) * step;
  return Plot.text(Array.from(data), {
    x: (_, i) => i % columns,
    y: (_, i) => Math.floor(i / columns),
    text: (value: number) => (Number.isFinite(value) ? formatTick(rounded(value)) : ""),
    fill: (value: number) => (isDark(value) ? "white" : INK),
    fontSize: 10,
  });
}

/**
 * A `[rows, columns]` matrix with named rows and columns, the first row on top, as SVG. Cells are
 * square unless `height` is given. NaN is gray.
 */
export function plotMatrix(values: TensorLike, options: MatrixOptions = {}): string {
  const own = ["rowLabels", "columnLabels", "xLabel", "yLabel", "showValues"] as const;
  checkOptions(options, "plotMatrix", [...FIGURE_OPTIONS, ...COLOR_OPTIONS, ...own]);
  const { data, shape } = shaped(values, "values", ["rows", "columns"]);
  const [rows, columns] = shape;
  const rowLabels = labelsOf(options.rowLabels, "rowLabels", rows);
  const given = options.columnLabels ?? (rows === columns ? options.rowLabels : undefined);
  const columnLabels = labelsOf(given, "columnLabels", columns);

  const left = textWidth(rowLabels) + (options.yLabel ? 28 : 12);
  const natural = left + Math.min(640, Math.max(120, 40 * columns)) + COLOR_BAR_WIDTH;
  const { width } = sizeOf({ width: options.width }, natural, 80);
  const across = Math.max(20, width - left - COLOR_BAR_WIDTH);
  const cell = across / columns;
  const upright = textWidth(columnLabels) + 4 <= cell;
  const bottom = (upright ? 20 : textWidth(columnLabels) + 10) + (options.xLabel ? 18 : 0);
  const size = sizeOf(options, width, Math.max(80, 8 + Math.min(900, cell * rows) + bottom));
  const frame = { x: left, y: 8, width: across, height: Math.max(20, size.height - 8 - bottom) };
  const pitch = Math.min(cell, frame.height / rows);
  const fits = cell >= 32 && pitch >= 14;
  const showValues = checkChoice(options.showValues ?? fits, "showValues", [true, false]);

  const colors = colorsFor(data, options);
  const value = (row: number, column: number): number => data[row * columns + column];
  const cells = { value, columnEdges: evenEdges(columns), rowEdges: evenEdges(rows) };
  const fontSize = Math.max(8, Math.min(FONT_SIZE, Math.floor(pitch)));
  const axis = (labels: string[], pixels: number): Plot.AxisOptions => ({
    ...(labeledTicks(labels, labelStride(labels.length, pixels, fontSize)) as Plot.AxisOptions),
    label: null,
    fontSize,
  });
  return drawFigure({
    ...size,
    title: options.title,
    frame,
    colorBar: colors,
    underlay: drawCells(cells, frame, colors),
    plot: {
      x: { ...captioned(options.xLabel), domain: [-0.5, columns - 0.5], axis: "bottom", ticks: [] },
      y: { ...captioned(options.yLabel), domain: [rows - 0.5, -0.5], axis: "left", ticks: [] },
      marks: [
        Plot.frame({ stroke: FAINT }),
        Plot.axisX({ ...axis(columnLabels, frame.width), tickRotate: upright ? 0 : -90 }),
        Plot.axisY(axis(rowLabels, frame.height)),
        showValues ? valueMark(data, columns, colors) : null,
      ],
    },
  });
}
