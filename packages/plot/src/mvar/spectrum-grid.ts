import { asTensor, checkChoice, checkOptions, type TensorLike, zeros } from "@sails/tensor";
import { AXES_OPTIONS, axisOf } from "../figure/axes";
import { drawFigure } from "../figure/figure";
import { shaped, vector } from "../figure/inputs";
import { MUTED } from "../figure/theme";
import { extent, padded } from "../figure/ticks";
import { styledMark } from "../general/series";
import { GRID_OPTIONS, type GridOptions, pairGrid } from "./grid";
import { drawCaptions, drawPanelAxes, panelPoints, PIXEL_SCALES } from "./panels";
import { curveAt, frequencyAxis, type Layer, layersOf, type SpectrumSeries } from "./spectra";

/** Options of {@link plotSpectrumGrid}. */
export interface SpectrumGridOptions extends GridOptions {
  /** In Hz. */
  readonly frequencies: TensorLike;
  /** Dashed lines of significance: one number, `[to, from]` or `[frequency, to, from]`. */
  readonly thresholds?: number | TensorLike;
  /** Whether to draw the thresholds' negatives too, for a signed measure. Default false. */
  readonly twoSided?: boolean;
}

function thresholdLayers(options: SpectrumGridOptions, channels: number): Layer[] {
  const { thresholds, twoSided = false } = options;
  if (thresholds === undefined) return [];
  const frequencies = vector(options.frequencies, "frequencies");
  const shape = [frequencies.length, channels, channels];
  const { data } =
    typeof thresholds === "number"
      ? { data: [thresholds] }
      : shaped(
          thresholds,
          "thresholds",
          asTensor(thresholds).shape.length === 2 ? shape.slice(1) : shape,
        );
  return (checkChoice(twoSided, "twoSided", [true, false]) ? [1, -1] : [1]).map((sign) => {
    const values = zeros(shape);
    values.data.forEach((_, i) => (values.data[i] = sign * data[i % data.length]));
    return { values, frequencies, name: "Threshold", color: MUTED, style: "dashed" };
  });
}

/**
 * A `[frequency, to, from]` measure as a grid of spectra, targets in rows and sources in columns,
 * on one scale, as SVG. A list of `{ values, name }` draws several over each other.
 */
export function plotSpectrumGrid(
  values: TensorLike | readonly SpectrumSeries[],
  options: SpectrumGridOptions,
): string {
  const own = ["frequencies", "thresholds", "twoSided"] as const;
  checkOptions(options, "plotSpectrumGrid", [...AXES_OPTIONS, ...GRID_OPTIONS, ...own]);
  const measures = layersOf(values, options.frequencies);
  const channels = shaped(measures[0].values, "values", ["frequency", "channels", "channels"])
    .shape[1];
  for (const measure of measures)
    shaped(measure.values, "values", ["frequency", channels, channels]);
  const layers = [...measures, ...thresholdLayers(options, channels)];
  const { size, frame, panels, headings } = pairGrid(options, channels, false);
  const curves = layers.map((layer) => panels.map(({ pair }) => curveAt(layer.values, pair)));
  const labeled = { xLabel: "Frequency (Hz)", ...options };
  const x = frequencyAxis(layers, labeled);
  const y = axisOf("y", labeled, (scale) => padded(extent([...curves.flat(), [0]], scale), scale));
  const marks = layers.map((layer, index) => {
    const points = panels.flatMap(({ box }, at) =>
      panelPoints(box, x, y, layer.frequencies, (i) => curves[index][at][i]),
    );
    return styledMark(points, layer, {
      clip: false,
      r: 1.5,
      ...(index >= measures.length && { strokeWidth: 0.9 }),
    });
  });
  return drawFigure({
    ...size,
    title: options.title,
    frame,
    legend: layers,
    underlay:
      headings +
      drawCaptions(frame, x, y) +
      panels.map((panel) => drawPanelAxes(panel, x, y)).join(""),
    plot: { ...PIXEL_SCALES, marks },
  });
}
