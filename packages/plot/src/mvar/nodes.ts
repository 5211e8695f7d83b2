import { checkFinite, type TensorLike } from "@sails/tensor";
import { shaped } from "../figure/inputs";
import { element } from "../figure/markup";
import { FAINT, seriesColor } from "../figure/theme";
import { scalpPosition } from "./scalp";

export type Point = readonly [number, number];

/** The spacing in pixels that up to 16 electrodes need for arrows in both directions. */
const MIN_SPACING = 36;

/** A circle on which each group's channels stand together, with one empty place between groups. */
export function placeGroups(groups: readonly string[]): { layout: "circle"; points: Point[] } {
  const names = [...new Set(groups)];
  const places = groups.length + (names.length > 1 ? names.length : 0);
  const order = [...groups.keys()].sort(
    (a, b) => names.indexOf(groups[a]) - names.indexOf(groups[b]),
  );
  const turnOf = (i: number): number =>
    (2 * Math.PI * (order.indexOf(i) + names.indexOf(groups[i]) + 0.5)) / places;
  return {
    layout: "circle",
    points: groups.map((_, i) => [Math.sin(turnOf(i)), Math.cos(turnOf(i))]),
  };
}

/** A band along the circle behind each group's channels. */
export function drawGroups(
  groups: readonly string[],
  nodes: readonly Point[],
  radius: number,
): string {
  const arcs = [...new Set(groups)].map((name, i) => {
    const [first, ...rest] = nodes.filter((_, node) => groups[node] === name);
    const d = `M${first.join()}h0${rest.map((point) => `A${radius},${radius} 0 0 1 ${point.join()}`).join("")}`;
    return element("path", { d, stroke: seriesColor(i) });
  });
  return element(
    "g",
    { fill: "none", "stroke-width": 11, "stroke-linecap": "round", opacity: 0.55 },
    ...arcs,
  );
}

/** Positions within the unit circle, or a square around it. */
export function placeNodes(
  options: { readonly positions?: TensorLike; readonly channels?: readonly string[] },
  count: number,
  width: number,
): { layout: "given" | "head" | "circle"; points: Point[] } {
  if (options.positions !== undefined) {
    const given = shaped(options.positions, "positions", [count, 2]);
    checkFinite(given, "positions");
    const axes = [0, 1].map((axis) => given.data.filter((_, i) => i % 2 === axis).sort());
    const middle = axes.map((values) => (values[0] + values[count - 1]) / 2);
    const reach = Math.max(...axes.map((values, axis) => values[count - 1] - middle[axis])) || 1;
    const scaled = (i: number, axis: number): number => (given.get(i, axis) - middle[axis]) / reach;
    return {
      layout: "given",
      points: Array.from({ length: count }, (_, i) => [scaled(i, 0), scaled(i, 1)]),
    };
  }
  const scalp = (options.channels ?? [])
    .map((name) => scalpPosition(name))
    .filter((point) => point !== undefined);
  const crowded = scalp.some(([x, y], i) =>
    scalp.some(
      ([u, v], j) =>
        j < i && Math.hypot(x - u, y - v) * 0.4 * width < (count > 16 ? 1 : MIN_SPACING),
    ),
  );
  if (scalp.length === count && !crowded) return { layout: "head", points: scalp };
  const turn = (i: number): number => (2 * Math.PI * i) / count;
  return {
    layout: "circle",
    points: Array.from({ length: count }, (_, i) => [Math.sin(turn(i)), Math.cos(turn(i))]),
  };
}

export function drawHead([x, y]: Point, radius: number): string {
  const nose = `M${x - 0.11 * radius},${y - 0.994 * radius}L${x},${y - 1.09 * radius}L${x + 0.11 * radius},${y - 0.994 * radius}`;
  const outline = [element("circle", { cx: x, cy: y, r: radius }), element("path", { d: nose })];
  return element("g", { fill: "none", stroke: FAINT, "stroke-width": 1.5 }, ...outline);
}

/** Above, below, right and left, in the order that a label prefers them. */
const SIDES: readonly Point[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

/** The side of a node on which its label hides no arrowhead, or else the one farthest from any. */
export function freeSide([x, y]: Point, neighbors: readonly Point[]): Point {
  const crowding = SIDES.map(([across, down]) =>
    Math.max(
      0.35,
      ...neighbors.map(
        ([u, v]) => (across * (u - x) + down * (v - y)) / Math.hypot(u - x, v - y) || 0,
      ),
    ),
  );
  return SIDES[crowding.indexOf(Math.min(...crowding))];
}
