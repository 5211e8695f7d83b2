import type { Box } from "./cells";
import { type Colors, LEVELS } from "./colors";
import { element, shifted, text } from "./markup";
import { pngAddress } from "./png";
import { INK, shorten, textWidth } from "./theme";
import { formatTick, fraction, ticks } from "./ticks";

export interface LegendEntry {
  /** Entries without a name are left out, and a repeated name is listed once. */
  readonly name?: string | undefined;
  readonly color: string;
  readonly style: "line" | "dashed" | "dots" | "block" | "shade";
}

export const DASHES = "5,3";
export const SHADE_OPACITY = 0.2;
/** The right margin that a color bar needs. */
export const COLOR_BAR_WIDTH = 84;
const ROW_HEIGHT = 17;

function swatch({ color, style }: LegendEntry): string {
  if (style === "dots") return element("circle", { cx: 9, r: 3, fill: color });
  if (style === "block" || style === "shade") {
    const opacity = style === "shade" ? 1.5 * SHADE_OPACITY : undefined;
    return element("rect", { x: 4, y: -5, width: 14, height: 10, fill: color, opacity });
  }
  const dashes = style === "dashed" ? DASHES : undefined;
  return element("line", { x2: 18, stroke: color, "stroke-width": 2, "stroke-dasharray": dashes });
}

/** The entries in as many rows of `width` as they need. */
export function drawLegend(
  entries: readonly LegendEntry[],
  width: number,
): { markup: string; height: number } {
  const seen = new Set<string>();
  let [markup, x, row] = ["", 0, 0];
  for (const entry of entries) {
    if (entry.name === undefined || seen.has(entry.name)) continue;
    seen.add(entry.name);
    const name = shorten(entry.name, 44);
    const size = 23 + textWidth([name]);
    if (x > 0 && x + size > width) [x, row] = [0, row + 1];
    const label = text(name, { x: 23, dy: "0.32em", "text-anchor": "start" });
    markup += shifted(x, (row + 0.6) * ROW_HEIGHT, swatch(entry), label);
    x += size + 12;
  }
  return { markup, height: markup ? (row + 1) * ROW_HEIGHT : 0 };
}

/** A color bar to the right of `frame`. */
export function drawColorBar(colors: Colors, frame: Box): string {
  const height = Math.min(frame.height, 260);
  const levels = Uint8Array.from({ length: LEVELS }, (_, i) => LEVELS - 1 - i);
  const href = pngAddress(levels, 1, colors.palette);
  const values = ticks(colors.domain, colors.scale, height / 45);
  const marks = values.map((value) => {
    const y = height * (1 - fraction(value, colors.domain, colors.scale));
    const line = element("line", { x1: 10, x2: 14, y1: y, y2: y, stroke: INK });
    return line + text(formatTick(value), { x: 17, y, dy: "0.32em", "text-anchor": "start" });
  });
  const labelAt = Math.min(COLOR_BAR_WIDTH - 16, 31 + textWidth(values.map(formatTick)));
  return shifted(
    frame.x + frame.width + 12,
    frame.y + (frame.height - height) / 2,
    element("image", { width: 10, height, preserveAspectRatio: "none", href }),
    ...marks,
    text(colors.label ?? "", { transform: `translate(${labelAt},${height / 2}) rotate(-90)` }),
  );
}
