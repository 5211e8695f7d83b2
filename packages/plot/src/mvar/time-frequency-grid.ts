import { checkOptions, type TensorLike } from "@sails/tensor";
import { AXES_OPTIONS, axisOf } from "../figure/axes";
import { drawCells, edgesAround } from "../figure/cells";
import { COLOR_OPTIONS, type ColorOptions, colorsFor } from "../figure/colors";
import { drawFigure } from "../figure/figure";
import { scaleOf, shaped, vector } from "../figure/inputs";
import { drawColorBar } from "../figure/legend";
import { fraction } from "../figure/ticks";
import { ends, ruleColor } from "../general/heat-map";
import { GRID_OPTIONS, type GridOptions, pairGrid } from "./grid";
import { drawCaptions, drawPanelAxes, PIXEL_SCALES } from "./panels";

/** Options of {@link plotTimeFrequencyGrid}. */
export interface TimeFrequencyGridOptions extends GridOptions, ColorOptions {
  /** The center of each window in seconds, rising. */
  readonly times: TensorLike;
  /** In Hz, rising. */
  readonly frequencies: TensorLike;
}

/**
 * A `[window, frequency, to, from]` measure as a grid of time-frequency maps, targets in rows and
 * sources in columns, on one color scale, as SVG. NaN is gray.
 */
export function plotTimeFrequencyGrid(
  values: TensorLike,
  options: TimeFrequencyGridOptions,
): string {
  const known = [
    ...AXES_OPTIONS,
    ...COLOR_OPTIONS,
    ...GRID_OPTIONS,
    "times",
    "frequencies",
  ] as const;
  checkOptions(options, "plotTimeFrequencyGrid", known);
  const { data, shape } = shaped(values, "values", ["window", "frequency", "channels", "channels"]);
  const [windows, bins, channels] = shape;
  const xEdges = edgesAround(
    vector(options.times, "times", windows),
    "times",
    scaleOf(options.xScale, "xScale"),
  );
  const frequencies = vector(options.frequencies, "frequencies", bins);
  const yEdges = edgesAround(frequencies, "frequencies", scaleOf(options.yScale, "yScale"));
  const labeled = { xLabel: "Time (s)", yLabel: "Frequency (Hz)", ...options };
  const x = axisOf("x", labeled, () => ends(xEdges));
  const y = axisOf("y", labeled, () => ends(yEdges));
  const { size, frame, panels, headings } = pairGrid(options, channels, true);

  const map = windows * bins;
  const shown = Float64Array.from(
    { length: panels.length * map },
    (_, i) => data[(i % map) * channels * channels + panels[Math.floor(i / map)].pair],
  );
  const colors = colorsFor(shown, options);
  const columnEdges = xEdges.map((edge) => fraction(edge, x.domain, x.type));
  const rowEdges = yEdges.map((edge) => 1 - fraction(edge, y.domain, y.type));
  const maps = panels.map((panel, index) => {
    const value = (bin: number, window: number): number => shown[index * map + window * bins + bin];
    return (
      drawCells({ value, columnEdges, rowEdges }, panel.box, colors) +
      drawPanelAxes(panel, x, y, ruleColor(options))
    );
  });
  const bar = drawColorBar(colors, { ...frame, width: frame.width + 20 });
  const underlay = headings + drawCaptions(frame, x, y) + maps.join("") + bar;
  return drawFigure({ ...size, title: options.title, frame, underlay, plot: PIXEL_SCALES });
}
