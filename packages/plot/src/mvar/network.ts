import * as Plot from "@observablehq/plot";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  optionError,
  type TensorLike,
} from "@sails/tensor";
import { drawFigure, FIGURE_OPTIONS, type FigureOptions, sizeOf } from "../figure/figure";
import { labelsOf, shaped } from "../figure/inputs";
import { INK, MUTED, seriesColor, shorten, textWidth } from "../figure/theme";
import { extent } from "../figure/ticks";
import { drawGroups, drawHead, freeSide, placeGroups, placeNodes, type Point } from "./nodes";
import { PIXEL_SCALES } from "./panels";

/** Options of {@link plotNetwork}. */
export interface NetworkOptions extends FigureOptions {
  /** The name of every channel. Default 0, 1, 2, ... */
  readonly channels?: readonly string[];
  /**
   * `[channels, 2]`: where to draw each channel, with y upward. Default: on a head if the names are
   * distinct electrodes of the 10-10 system with room between them, else on a circle.
   */
  readonly positions?: TensorLike;
  /** The group of every channel, such as its lobe. The channels are then drawn on a circle, group by group, each group on a colored band. */
  readonly groups?: readonly string[];
  /** Only links of greater magnitude are drawn. Default 0. */
  readonly threshold?: number;
  /** The most links to draw, strongest first. Default 60. */
  readonly maxLinks?: number;
  /** The magnitude of the widest line, to put several diagrams on one scale. Default: the largest. */
  readonly maxStrength?: number;
  /** Whether links are arrows. If false, each pair has one line, for its stronger direction. Default true. */
  readonly directed?: boolean;
}

interface Link {
  readonly from: number;
  readonly to: number;
  readonly value: number;
}

function strongestLinks(
  data: Float64Array,
  count: number,
  directed: boolean,
  options: NetworkOptions,
): Link[] {
  const threshold = checkNumber(options.threshold ?? 0, "threshold", { min: 0 });
  const maxLinks = checkNumber(options.maxLinks ?? 60, "maxLinks", { min: 0, integer: true });
  const pairs = new Set<number>();
  return Array.from(data, (value, i) => ({ to: Math.floor(i / count), from: i % count, value }))
    .filter(
      ({ from, to, value }) => from !== to && Number.isFinite(value) && Math.abs(value) > threshold,
    )
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .filter(
      ({ from, to }) => directed || (!pairs.has(to * count + from) && pairs.add(from * count + to)),
    )
    .slice(0, maxLinks)
    .reverse();
}

/**
 * A `[to, from]` matrix as arrows between channels, as SVG. Width and opacity grow with a link's
 * magnitude; negative links are vermilion. Set a link to 0 or NaN to leave it out.
 */
export function plotNetwork(values: TensorLike, options: NetworkOptions = {}): string {
  const own = [
    "channels",
    "positions",
    "groups",
    "threshold",
    "maxLinks",
    "maxStrength",
    "directed",
  ] as const;
  checkOptions(options, "plotNetwork", [...FIGURE_OPTIONS, ...own]);
  const { data, shape } = shaped(values, "values", ["channels", "channels"]);
  const [count] = shape;
  const names = labelsOf(options.channels, "channels", count).map((name) => shorten(name, 14));
  const directed = checkChoice(options.directed ?? true, "directed", [true, false]);
  const links = strongestLinks(data, count, directed, options);
  const largest = extent([[0], links.map(({ value }) => Math.abs(value))])[1];
  const maxStrength = checkNumber(options.maxStrength ?? largest, "maxStrength", { above: 0 });

  const { width } = sizeOf(options, count > 16 ? 440 : 300, 80);
  const groups = options.groups && labelsOf(options.groups, "groups", count);
  if (groups && options.positions)
    throw optionError("groups", "CONFLICT", "Give `groups` or `positions`, but not both.");
  const { layout, points } = groups ? placeGroups(groups) : placeNodes(options, count, width);
  const size = sizeOf(options, width, width);
  const fontSize = count > 32 && width < 440 ? 8 : count > 16 ? 9 : 11;
  const half = Math.min(size.width, size.height) / 2;
  const room = textWidth(names, fontSize);
  const radius = Math.max(
    half / 3,
    half - (layout === "circle" ? room + 16 : Math.max(room + 8, 0.09 * half + 8)),
  );
  const center: Point = [size.width / 2, size.height / 2];
  const pixel = ([x, y]: Point, beyond = 0): Point => [
    center[0] + x * (radius + beyond),
    center[1] - y * (radius + beyond),
  ];
  const nodes = points.map((point) => pixel(point));
  const dot = count > 16 ? 2.2 : 4;

  const weight = ({ value }: Link): number => Math.min(1, Math.abs(value) / maxStrength);
  const arrows = Plot.arrow(links, {
    x1: ({ from }: Link) => nodes[from][0],
    y1: ({ from }: Link) => nodes[from][1],
    x2: ({ to }: Link) => nodes[to][0],
    y2: ({ to }: Link) => nodes[to][1],
    stroke: ({ value }: Link) => seriesColor(value < 0 ? 5 : 0),
    strokeWidth: (link: Link) => 0.6 + (count > 16 ? 1.8 : 2.4) * weight(link),
    strokeOpacity: (link: Link) => 0.3 + 0.65 * weight(link),
    bend: directed ? 14 : 0,
    headLength: directed ? (count > 16 ? 8 : 9) : 0,
    headAngle: 50,
    inset: dot + 2,
  });
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const fill = (_: unknown, i: number): string => (linked.has(i) ? INK : MUTED);
  const style = { fontSize, fill, stroke: "white", strokeWidth: 2 };
  const spoke = (_: unknown, i: number): number =>
    count > 12 ? (((180 * Math.atan2(...points[i])) / Math.PI + 360 + 1e-9) % 180) - 90 : 0;
  const outward = (i: number): Point =>
    pixel(
      points[i],
      dot +
        (groups ? 8 : 5) +
        (count > 12 ? 1 : Math.abs(points[i][0])) * (textWidth([names[i]], fontSize) / 2) +
        (count > 12 ? 0 : 4),
    );
  const beside = (i: number): Point => {
    const others = links.flatMap(({ from, to }) => (from === i ? to : to === i ? from : []));
    const [x, y] = freeSide(
      nodes[i],
      others.map((other) => nodes[other]),
    );
    const reach = [textWidth([names[i]], fontSize), fontSize].map((size) => dot + 1.5 + size / 2);
    return [nodes[i][0] + x * reach[0], nodes[i][1] + y * reach[1]];
  };
  const labels = Plot.text(
    points.map((_, i) => (layout === "circle" ? outward : beside)(i)),
    { ...style, text: names, rotate: layout === "circle" ? spoke : 0 },
  );
  return drawFigure({
    ...size,
    title: options.title,
    frame: { x: 8, y: 0, width: size.width - 16, height: size.height },
    underlay: groups
      ? drawGroups(groups, nodes, radius)
      : layout === "head"
        ? drawHead(center, radius)
        : "",
    legend: [...new Set(groups)].map((name, i) => ({
      name,
      color: seriesColor(i),
      style: "block",
    })),
    plot: {
      ...PIXEL_SCALES,
      color: { type: "identity" },
      opacity: { type: "identity" },
      marks: [arrows, Plot.dot(nodes, { r: dot, fill }), labels],
    },
  });
}
