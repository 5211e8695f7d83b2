import { checkNumber, optionError } from "@sails/tensor";
import { type Axis, isOnAxis } from "../figure/axes";
import type { Box } from "../figure/cells";
import { labelsOf } from "../figure/inputs";
import { element, text } from "../figure/markup";
import { FAINT, MUTED } from "../figure/theme";
import { formatTick, fraction, isDrawable, ticks } from "../figure/ticks";

/** Which channels a figure shows, and what it calls them. */
export interface ChannelOptions {
  /** The name of every channel. Default 0, 1, 2, ... */
  readonly channels?: readonly string[];
  /** The indices of the channels to draw, in order. Default: all. */
  readonly select?: readonly number[];
}

/** One small plot among many. */
export interface Panel {
  readonly box: Box;
  /** Whether the horizontal and the vertical ticks carry numbers. */
  readonly numbered: readonly [boolean, boolean];
}

/** Panels share one Plot, whose marks are placed in pixels: a Plot for each is ten times slower. */
export const PIXEL_SCALES = {
  x: { type: "identity", axis: null },
  y: { type: "identity", axis: null },
} as const;

const SMALL_FONT = 9;

export function chosenChannels(
  options: ChannelOptions,
  count: number,
): { index: number; name: string }[] {
  const names = labelsOf(options.channels, "channels", count);
  const select = options.select ?? names.map((_, i) => i);
  if (!(select.length > 0)) {
    throw optionError("select", "VALUE", "select must list at least one channel's index.");
  }
  return Array.from(select, (given, i) => {
    const index = checkNumber(given, `select[${i}]`, { min: 0, below: count, integer: true });
    return { index, name: names[index] };
  });
}

/** The box at `row` and `column` when `frame` is split evenly, with gaps between. */
export function boxIn(
  frame: Box,
  [row, column]: readonly [number, number],
  [rows, columns]: readonly [number, number],
  [rowGap, columnGap]: readonly [number, number],
): Box {
  const [down, across] = [(frame.height + rowGap) / rows, (frame.width + columnGap) / columns];
  return {
    x: frame.x + column * across,
    y: frame.y + row * down,
    width: Math.max(1, across - columnGap),
    height: Math.max(1, down - rowGap),
  };
}

const rounded = (pixel: number): number => Math.round(100 * pixel) / 100;

const pixelX = (box: Box, x: Axis, value: number): number =>
  box.x + box.width * fraction(value, x.domain, x.type);

const pixelY = (box: Box, y: Axis, value: number): number =>
  box.y + box.height * (1 - Math.min(1, Math.max(0, fraction(value, y.domain, y.type))));

/** How far, in pixels, a thinned curve may stray from its points. */
const STRAY = 0.1;

/**
 * Simplifies a polyline. A point is dropped while one segment from the last kept point can pass
 * within `STRAY` of all the points since.
 */
function thinned(points: readonly [number, number][]): [number, number][] {
  const kept = [points[0]];
  let least = -Infinity;
  let most = Infinity;
  for (let i = 1; i < points.length - 1; i++) {
    const [x0, y0] = kept[kept.length - 1];
    const [[x, y], [nextX, nextY]] = [points[i], points[i + 1]];
    least = Math.max(least, (y - STRAY - y0) / (x - x0));
    most = Math.min(most, (y + STRAY - y0) / (x - x0));
    const slope = (nextY - y0) / (nextX - x0);
    if (nextX > x && slope >= least && slope <= most) continue;
    kept.push(points[i]);
    [least, most] = [-Infinity, Infinity];
  }
  return [...kept, ...points.slice(-1)];
}

/** A curve as pixels of `box`, ending in a gap so that the curves of many panels form one mark. */
export function panelPoints(
  box: Box,
  x: Axis,
  y: Axis,
  at: Float64Array,
  value: (i: number) => number,
): [number, number][] {
  const points = Array.from(at, (position, i): [number, number] => {
    return isOnAxis(position, x) && isDrawable(value(i), y.type)
      ? [rounded(pixelX(box, x, position)), rounded(pixelY(box, y, value(i)))]
      : [NaN, NaN];
  });
  return [...(points.length > box.width ? thinned(points) : points), [NaN, NaN]];
}

/** A panel's border, ticks and the caller's rules. */
export function drawPanelAxes(
  { box, numbered }: Panel,
  x: Axis,
  y: Axis,
  ruleColor = MUTED,
): string {
  const bottom = box.y + box.height;
  const across = ticks(x.domain, x.type, Math.max(2.5, box.width / 45)).map((tick) => [
    tick,
    pixelX(box, x, tick),
  ]);
  const up = ticks(y.domain, y.type, box.height / 36).map((tick) => [tick, pixelY(box, y, tick)]);
  const at = (pixel: number): string => pixel.toFixed(1);
  const marks = [
    ...across.map(([, pixel]) => `M${at(pixel)},${at(bottom)}v2.5`),
    ...up.map(([, pixel]) => `M${at(box.x)},${at(pixel)}h-2.5`),
  ];
  const rules = [
    ...x.rules.map((rule) => `M${at(pixelX(box, x, rule))},${at(box.y)}V${at(bottom)}`),
    ...y.rules.map((rule) => `M${at(box.x)},${at(pixelY(box, y, rule))}h${at(box.width)}`),
  ];
  // A number at a panel's far end would run into the first number of its neighbor.
  const below = across.filter(([, pixel]) => numbered[0] && pixel < box.x + box.width - 4);
  return element(
    "g",
    { "font-size": SMALL_FONT, fill: MUTED },
    element("rect", { ...box, fill: "none", stroke: FAINT }),
    element("path", { d: marks.join(""), stroke: MUTED, "stroke-width": 0.7 }),
    rules.length > 0
      ? element("path", { d: rules.join(""), stroke: ruleColor, "stroke-dasharray": "3,3" })
      : "",
    ...below.map(([tick, pixel]) => text(formatTick(tick), { x: pixel, y: bottom + 12 })),
    ...(numbered[1] ? up : []).map(([tick, pixel]) =>
      text(formatTick(tick), {
        x: box.x - 4,
        y: Math.max(pixel, box.y + 3) + 3,
        "text-anchor": "end",
      }),
    ),
  );
}

/** The captions of the axes that all panels in `frame` share. */
export function drawCaptions(frame: Box, x: Axis, y: Axis): string {
  return (
    text(x.label ?? "", { x: frame.x + frame.width / 2, y: frame.y + frame.height + 30 }) +
    text(y.label ?? "", { transform: `translate(12,${frame.y + frame.height / 2}) rotate(-90)` })
  );
}
