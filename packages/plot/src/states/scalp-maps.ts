import { checkNumber, checkOptions, optionError, type TensorLike } from "@sails/tensor";
import { COLOR_OPTIONS, type ColorOptions, colorsFor, cssColor } from "../figure/colors";
import { type FigureOptions, svgDocument } from "../figure/figure";
import { labelsOf, shaped } from "../figure/inputs";
import { COLOR_BAR_WIDTH, drawColorBar } from "../figure/legend";
import { element, shifted, text } from "../figure/markup";
import { FAINT, MUTED } from "../figure/theme";
import { scalpPosition } from "../mvar/scalp";

/** Options of {@link plotScalpMaps}. */
export interface ScalpMapsOptions extends Pick<FigureOptions, "title" | "width">, ColorOptions {
  /** The name of every channel. Those that are not electrodes of the 10-10 system are left out. */
  readonly channels: readonly string[];
  /** A name for each map. Default 0, 1, 2, ... */
  readonly names?: readonly string[];
}

const RADIUS = 54;
const CELL = { width: 2.45 * RADIUS, height: 2.4 * RADIUS + 20 };

/**
 * `[maps, channels]` as heads with a colored disc at each electrode, on one color scale, as SVG.
 * Nothing is interpolated between electrodes.
 */
export function plotScalpMaps(values: TensorLike, options: ScalpMapsOptions): string {
  checkOptions(options, "plotScalpMaps", ["title", "width", "channels", "names", ...COLOR_OPTIONS]);
  const maps = shaped(values, "values", ["maps", "channels"]);
  const [count, channels] = maps.shape;
  const electrodes = labelsOf(options.channels, "channels", channels).flatMap((name, channel) => {
    const position = scalpPosition(name);
    return position ? [{ channel, cx: RADIUS * position[0], cy: -RADIUS * position[1] }] : [];
  });
  if (electrodes.length === 0) {
    const message = "No channel is named as an electrode of the 10-10 system. Use plotHeatMap.";
    throw optionError("channels", "DATA", message);
  }
  const shown = maps.data.filter((_, i) =>
    electrodes.some(({ channel }) => channel === i % channels),
  );
  const colors = colorsFor(shown, options);
  const room =
    checkNumber(options.width ?? 900, "width", { min: 160, max: 20_000 }) - COLOR_BAR_WIDTH;
  const columns = Math.max(1, Math.min(count, Math.floor(room / CELL.width)));
  const r = electrodes.length > 32 ? 5.2 : 8;
  const outline = { fill: "none", stroke: FAINT, "stroke-width": 1.5 };
  const heads = labelsOf(options.names, "names", count).map((name, map) =>
    shifted(
      ((map % columns) + 0.5) * CELL.width,
      Math.floor(map / columns) * CELL.height + 20 + 1.15 * RADIUS,
      text(name, { y: -1.15 * RADIUS - 6 }),
      element("circle", { r: RADIUS, ...outline }),
      element("path", { d: `M-6,${-RADIUS}l6,-6l6,6`, ...outline }),
      element(
        "g",
        { stroke: MUTED, "stroke-width": 0.3 },
        ...electrodes.map(({ channel, cx, cy }) =>
          element("circle", { cx, cy, r, fill: cssColor(colors, maps.get(map, channel)) }),
        ),
      ),
    ),
  );
  const [width, height] = [columns * CELL.width, Math.ceil(count / columns) * CELL.height];
  const bar = drawColorBar(colors, { x: 0, y: 12, width, height: height - 24 });
  return svgDocument(
    heads.join("") + bar,
    { width: width + COLOR_BAR_WIDTH, height },
    options.title,
  );
}
