// The matrix and the network diagram in which the user picks a channel or a link.
import type { Results } from "../../messages";
import { colorOf, short, themed } from "../chart";
import { clamp } from "../clamp";
import { byId, element } from "../dom";

/** One value for each channel, or for each link as `[to, from]`. */
export interface Chooser {
  readonly channels: readonly string[];
  readonly values: Float64Array;
  /** The channel, or the link's target and source. */
  readonly picked: readonly number[];
  readonly pick: (place: number[]) => void;
}

const SIZE = 360;
/** The room for the names beside the matrix, in its own pixels. */
const MARGIN = 72;
const MOST_LINKS = 60;

function shape(
  tag: string,
  attributes: Record<string, string | number | undefined>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function describePlace({ channels, values }: Chooser, place: readonly number[]): string {
  const [to, from] = place;
  return place.length === 1
    ? `${channels[to]}: ${short(values[to])}`
    : `${channels[from]} → ${channels[to]}: ${short(values[to * channels.length + from])}`;
}

/** The largest magnitude, without the diagonal, which would dwarf every link. */
export function largestOf({ channels: { length }, values, picked }: Chooser): number {
  return (
    values.reduce(
      (most, value, at) =>
        Number.isFinite(value) && (picked.length === 1 || at % (length + 1) > 0)
          ? Math.max(most, Math.abs(value))
          : most,
      0,
    ) || 1
  );
}

function respond(
  target: Element,
  chooser: Chooser,
  placeOf: (event: MouseEvent) => number[],
): void {
  target.addEventListener("click", (event) => {
    chooser.pick(placeOf(event as MouseEvent));
  });
  target.addEventListener(
    "pointermove",
    (event) =>
      (byId("explore-readout").textContent = describePlace(chooser, placeOf(event as MouseEvent))),
  );
}

const fillOf = (value: number): string => colorOf(value < 0 ? 5 : 0);

/** Targets are rows and sources are columns. */
export function drawMatrix(chooser: Chooser): HTMLElement {
  const {
    values,
    picked: [to, from],
    channels: { length },
  } = chooser;
  // Above 24 channels the names do not fit, and are shown on hover instead.
  const margin = length <= 24 ? MARGIN : 0;
  const cell = Math.ceil((2 * SIZE - margin) / length);
  const canvas = element("canvas", {
    width: margin + cell * length,
    height: margin + cell * length,
    role: "img",
    ariaLabel: "The links as a matrix, with targets as rows",
  });
  const [context, largest] = [canvas.getContext("2d"), largestOf(chooser)];
  if (!context) return canvas;
  context.translate(margin, 0);
  Object.assign(context, {
    fillStyle: themed("muted"),
    font: "20px system-ui",
    textAlign: "right",
    textBaseline: "middle",
  });
  chooser.channels.slice(0, margin && length).forEach((name, i) => {
    context.fillText(name, -6, (i + 0.5) * cell, margin - 8);
    context.rotate(-Math.PI / 2);
    context.fillText(name, -6 - length * cell, (i + 0.5) * cell, margin - 8);
    context.rotate(Math.PI / 2);
  });
  values.forEach((value, at) => {
    Object.assign(context, {
      fillStyle: fillOf(value),
      globalAlpha: at % (length + 1) > 0 ? Math.min(1, Math.abs(value) / largest) || 0 : 0,
    });
    context.fillRect((at % length) * cell, Math.floor(at / length) * cell, cell, cell);
  });
  Object.assign(context, { strokeStyle: colorOf(1), globalAlpha: 1, lineWidth: 4 });
  context.strokeRect(from * cell, to * cell, cell, cell);
  respond(canvas, chooser, ({ offsetX, offsetY }) =>
    [offsetY, offsetX].map((pixel, i) => {
      const place = ((pixel * canvas.width) / canvas.clientWidth - i * margin) / cell;
      return clamp(Math.floor(place), 0, length - 1);
    }),
  );
  return canvas;
}

/** The channels in their places, shaded by their values or joined by the strongest links. */
export function drawNetwork(chooser: Chooser, places: Results["places"]): SVGElement {
  const { channels, values, picked } = chooser;
  const [{ length }, largest, isLinks] = [channels, largestOf(chooser), picked.length > 1];
  const points = places.map(([x, y]) => [SIZE / 2 + 0.42 * SIZE * x, SIZE / 2 - 0.42 * SIZE * y]);
  const own = picked[0] * length + picked[1];
  const strongest = [...values.keys()]
    .filter((at) => at % (length + 1) > 0 && Math.abs(values[at]) > 0)
    .sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
  const links = (
    isLinks
      ? [
          ...strongest
            .slice(0, MOST_LINKS)
            .filter((at) => at !== own)
            .reverse(),
          own,
        ]
      : []
  ).map((at) => {
    const place = [Math.floor(at / length), at % length];
    const [[x, y], [u, v]] = place.map((channel) => points[channel]);
    const weight = Math.min(1, Math.abs(values[at]) / largest) || 0;
    // Bent to one side, so that the two directions of a pair can be told apart.
    const d = `M${u},${v}Q${(u + x) / 2 + 0.15 * (y - v)},${(v + y) / 2 - 0.15 * (x - u)} ${x},${y}`;
    const path = shape("path", {
      d,
      class: "link",
      "marker-end": "url(#arrow)",
      stroke: at === own ? colorOf(1) : fillOf(values[at]),
      "stroke-width": at === own ? 3 : 1 + 2 * weight,
      opacity: at === own ? 1 : 0.25 + 0.75 * weight,
    });
    respond(path, chooser, () => place);
    return path;
  });
  const nodes = points.map(([cx, cy], i) => {
    const r = isLinks ? 3 : Math.min(14, 75 / Math.sqrt(length));
    const fill = isLinks
      ? { fill: "currentColor" }
      : { fill: fillOf(values[i]), "fill-opacity": Math.abs(values[i]) / largest || 0 };
    const stroke = picked.includes(i)
      ? { stroke: colorOf(1), "stroke-width": 3 }
      : { stroke: "var(--edge)" };
    const dot = shape("circle", { cx, cy, r, ...fill, ...stroke, class: "node" });
    respond(dot, chooser, () => (isLinks ? [picked[0], i] : [i]));
    return shape(
      "g",
      {},
      dot,
      shape("text", { x: cx, y: cy - r - 2, "font-size": length > 24 ? 8 : 11 }, channels[i]),
    );
  });
  const head = shape(
    "marker",
    {
      id: "arrow",
      viewBox: "0 0 8 8",
      refX: 11,
      refY: 4,
      markerWidth: 8,
      markerHeight: 8,
      markerUnits: "userSpaceOnUse",
      orient: "auto",
    },
    shape("path", { d: "M0,0L8,4L0,8Z", fill: "context-stroke" }),
  );
  return shape(
    "svg",
    {
      viewBox: `0 0 ${SIZE} ${SIZE}`,
      role: "img",
      "aria-label": isLinks ? "The strongest links" : "The channels",
    },
    head,
    ...links,
    ...nodes,
  );
}
