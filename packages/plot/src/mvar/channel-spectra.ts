import { checkChoice, checkNumber, checkOptions, type TensorLike } from "@sails/tensor";
import { AXES_OPTIONS, type AxesOptions, axisOf } from "../figure/axes";
import { drawFigure, sizeOf } from "../figure/figure";
import { shaped } from "../figure/inputs";
import { text } from "../figure/markup";
import { seriesColor } from "../figure/theme";
import { extent, padded } from "../figure/ticks";
import { plotLines } from "../general/lines";
import { styledMark } from "../general/series";
import {
  boxIn,
  type ChannelOptions,
  chosenChannels,
  drawCaptions,
  drawPanelAxes,
  panelPoints,
  PIXEL_SCALES,
} from "./panels";
import { curveAt, frequencyAxis, type Layer, layersOf, type SpectrumSeries } from "./spectra";

/** Options of {@link plotChannelSpectra}. */
export interface ChannelSpectraOptions extends AxesOptions, ChannelOptions {
  /** In Hz. */
  readonly frequencies: TensorLike;
  /** `"panels"` (default) gives each channel its own; `"overlay"` draws all on one pair of axes. */
  readonly layout?: "panels" | "overlay";
  /** Panels in each row. Default: about the square root of their number. */
  readonly columns?: number;
  /** Whether all panels have one vertical scale. Default true. */
  readonly sharedScale?: boolean;
}

const LEGEND_LIMIT = 15;

/** A channel's curve, from `[frequency, channel]` or the diagonal of `[frequency, to, from]`. */
function channelCurve({ values }: Layer, channel: number): Float64Array {
  return curveAt(values, values.shape.length === 2 ? channel : channel * (values.shape[1] + 1));
}

/**
 * Each channel's spectrum, from `[frequency, channel]` or the diagonal of `[frequency, to, from]`,
 * as SVG. A list of `{ values, name }` draws several over each other, such as a model's and Welch's.
 */
export function plotChannelSpectra(
  values: TensorLike | readonly SpectrumSeries[],
  options: ChannelSpectraOptions,
): string {
  const own = ["channels", "select", "frequencies", "layout", "columns", "sharedScale"] as const;
  checkOptions(options, "plotChannelSpectra", [...AXES_OPTIONS, ...own]);
  const layers = layersOf(values, options.frequencies);
  const channels = layers[0].values.shape.at(1) ?? 0;
  for (const { values: each } of layers) {
    shaped(
      each,
      "values",
      each.shape.length > 2
        ? ["frequency", channels, channels]
        : ["frequency", channels || "channel"],
    );
  }
  const chosen = chosenChannels(options, channels);
  const curves = chosen.map(({ index }) => layers.map((layer) => channelCurve(layer, index)));
  const labeled = { xLabel: "Frequency (Hz)", ...options };
  if (checkChoice(options.layout ?? "panels", "layout", ["panels", "overlay"]) === "overlay") {
    const series = chosen.flatMap(({ name }, at) =>
      layers.map(({ frequencies, style }, index) => ({
        x: frequencies,
        values: curves[at][index],
        style,
        color: seriesColor(at),
        name: chosen.length <= LEGEND_LIMIT ? name : undefined,
      })),
    );
    return plotLines(series, labeled);
  }

  const natural =
    chosen.length <= 5 ? chosen.length : Math.min(8, Math.ceil(Math.sqrt(chosen.length)));
  const columns = checkNumber(options.columns ?? natural, "columns", { min: 1, integer: true });
  const rows = Math.ceil(chosen.length / columns);
  const shared = checkChoice(options.sharedScale ?? true, "sharedScale", [true, false]);
  const size = sizeOf(
    options,
    Math.min(900, 70 + 280 * columns),
    46 + rows * (rows > 4 ? 84 : 140),
  );
  const frame = { x: 60, y: 20, width: size.width - 70, height: size.height - 58 };
  const x = frequencyAxis(layers, labeled);
  const yOf = (shown: Float64Array[]) =>
    axisOf("y", labeled, (scale) => padded(extent(shown, scale), scale));
  const common = yOf(curves.flat());
  const panels = chosen.map(({ name }, at) => ({
    name,
    box: boxIn(
      frame,
      [Math.floor(at / columns), at % columns],
      [rows, columns],
      [20, shared ? 9 : 40],
    ),
    numbered: [at + columns >= chosen.length, !shared || at % columns === 0] as const,
    y: shared ? common : yOf(curves[at]),
  }));
  const marks = layers.map((layer, index) => {
    const points = panels.flatMap(({ box, y }, at) =>
      panelPoints(box, x, y, layer.frequencies, (i) => curves[at][index][i]),
    );
    return styledMark(points, layer, { clip: false, r: 1.5 });
  });
  const frames = panels.map(
    (panel) =>
      drawPanelAxes(panel, x, panel.y) +
      text(panel.name, {
        x: panel.box.x + panel.box.width / 2,
        y: panel.box.y - 4,
        "font-weight": 600,
      }),
  );
  return drawFigure({
    ...size,
    title: options.title,
    frame,
    legend: layers,
    underlay: drawCaptions(frame, x, common) + frames.join(""),
    plot: { ...PIXEL_SCALES, marks },
  });
}
