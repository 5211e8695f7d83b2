// The explorer: choose a result array and a channel or link, and plot it along its other axes.
import type { Results } from "../../messages";
import { short } from "../chart";
import { byId, element } from "../dom";
import { type Savable, saveButtons } from "../saving";
import { offerTabs } from "../tabs";
import { type Axis, inWords, type Measure, measuresOf, slice } from "./arrays";
import { type Curve, drawCurves } from "./curves";
import { type Chooser, describePlace, drawMatrix, drawNetwork, largestOf } from "./maps";

/** What to show first, of those that the results have. */
const FAVORITES = ["generalizedPdc", "synchrony", "power", "loadings"];

let results: Results | undefined;
let measures: Measure[] = [];
let measure: Measure | undefined;
let at: number[] = [];
/** The selected label on each axis, kept when the user switches to another measure. */
const remembered = new Map<string, string | number>();

function chooserOf(own: Measure): Chooser {
  return {
    channels: own.axes[own.places[0]].labels.map(String),
    values: slice(own, at, own.places),
    picked: own.places.map((place) => at[place]),
    pick(place) {
      own.places.forEach((each, i) => (at[each] = place[i]));
      draw();
    },
  };
}

function curvesOf(own: Measure, along: number): Curve[] {
  const { channels, picked } = chooserOf(own);
  const places =
    picked.length > 1 && picked[0] !== picked[1] ? [picked, picked.toReversed()] : [picked];
  return places.map((place) => {
    const there = at.map((index, i) =>
      own.places.includes(i) ? place[own.places.indexOf(i)] : index,
    );
    const [values, lower, upper] = [own, ...own.interval].map((array) =>
      slice(array, there, [along]),
    );
    return {
      name: place
        .map((channel) => channels[channel])
        .reverse()
        .join(" → "),
      values,
      lower,
      upper,
    };
  });
}

function draw(): void {
  if (!results || !measure || byId("explore").hidden) return;
  const [own, chooser] = [measure, chooserOf(measure)];
  const isLinks = own.places.length > 1;
  own.axes.forEach(({ labels }, i) => {
    const control = byId(`axis-${i}`) as HTMLInputElement;
    const label = labels[at[i]];
    control.value = String(at[i]);
    remembered.set(keyOf(own, i), label);
    if (control.type === "range")
      control.ariaValueText = byId(`axis-${i}-value`).textContent = short(Number(label));
  });
  byId("matrix-figure").hidden = !isLinks;
  if (isLinks) byId("matrix").replaceChildren(drawMatrix(chooser));
  byId("network").replaceChildren(drawNetwork(chooser, results.places));
  const [lower, upper] = own.interval.map((array) => slice(array, at, [])[0]);
  byId("explore-readout").textContent = "";
  byId("explore-value").textContent =
    `${describePlace(chooser, chooser.picked)}${own.interval.length > 0 ? ` (95% interval ${short(lower)} to ${short(upper)})` : ""}. The fullest color is ${short(largestOf(chooser))}; negative values are red.`;
  byId("curves").replaceChildren();
  own.axes.forEach((along, i) => {
    if (own.places.includes(i) || along.labels.length < 2) return;
    drawCurves(byId("curves"), inWords(own.name), along, curvesOf(own, i), at[i], (index) => {
      at[i] = index;
      draw();
    });
  });
}

/** The key into `remembered`. Axes of one kind, such as all frequency axes, share a key. */
function keyOf({ axes, places }: Measure, i: number): string {
  return places.includes(i) ? ["to", "from"][places.indexOf(i)] : axes[i].title;
}

function startOf(own: Measure, i: number): number {
  const { labels, title } = own.axes[i];
  const wanted = remembered.get(keyOf(own, i)) ?? (title === "Frequency (Hz)" ? 10 : undefined);
  if (typeof wanted !== "number")
    return Math.max(0, wanted === undefined ? 0 : labels.indexOf(wanted));
  const distances = labels.map((label) => Math.abs(Number(label) - wanted));
  return distances.reduce(
    (best, distance, index) => (distance < distances[best] ? index : best),
    0,
  );
}

function controlFor({ title, labels }: Axis, i: number): HTMLElement {
  const oninput = ({ target }: Event): void => {
    at[i] = Number((target as HTMLInputElement).value);
    draw();
  };
  const id = `axis-${i}`;
  const control =
    typeof labels[0] === "string"
      ? element(
          "select",
          { id, oninput },
          ...labels.map((label, index) =>
            element("option", { value: String(index) }, String(label)),
          ),
        )
      : element("input", { id, oninput, type: "range", max: String(labels.length - 1) });
  const name = element(
    "span",
    {},
    element("label", { htmlFor: id }, title),
    " ",
    element("b", { id: `${id}-value` }),
  );
  return element("div", {}, name, control);
}

function choose(name: string): void {
  measure = measures.find((each) => each.name === name);
  if (!measure) return;
  const own = measure;
  at = own.axes.map((_, i) => startOf(own, i));
  if (!own.places.every((place) => remembered.has(keyOf(own, place)))) {
    const {
      values,
      channels: { length },
    } = chooserOf(own);
    const size = (index: number): number =>
      own.places.length > 1 && index % (length + 1) === 0 ? -1 : Math.abs(values[index]) || 0;
    const best = values.reduce((found, _, index) => (size(index) > size(found) ? index : found), 0);
    own.places
      .toReversed()
      .forEach((place, i) => (at[place] = i === 0 ? best % length : Math.floor(best / length)));
  }
  byId("axes").replaceChildren(...own.axes.map(controlFor));
  draw();
}

export function explore(found: Results): void {
  [results, measures] = [found, measuresOf(found)];
  remembered.clear();
  offerTabs(["explore"], measures.length > 0);
  const select = byId("measure", HTMLSelectElement);
  select.replaceChildren(
    ...measures.map(({ name }) => element("option", { value: name }, inWords(name))),
  );
  select.value =
    FAVORITES.find((name) => measures.some((each) => each.name === name)) ??
    measures.at(0)?.name ??
    "";
  choose(select.value);
}

function savableMap(kind: "matrix" | "network"): Savable {
  const now = (): Chooser => chooserOf(measure ?? measures[0]);
  const title = (): string =>
    [
      inWords(measure?.name ?? ""),
      ...(measure?.axes.flatMap((own, i) =>
        measure?.places.includes(i) ? [] : `${own.title} ${String(own.labels[at[i]])}`,
      ) ?? []),
    ].join(", ");
  return {
    name: () => `${title()} ${kind}`,
    drawing() {
      const { channels, values: data, picked } = now();
      if (picked.length === 1)
        return {
          kind: "matrix",
          values: { shape: [data.length, 1], data },
          options: { title: title(), rowLabels: channels, columnLabels: [""] },
        };
      const values = {
        shape: [channels.length, channels.length],
        data: data.map((value, index) => (index % (channels.length + 1) > 0 ? value : NaN)),
      };
      return kind === "matrix"
        ? {
            kind,
            values,
            options: { title: title(), rowLabels: channels, xLabel: "From", yLabel: "To" },
          }
        : { kind, values, options: { title: title(), channels } };
    },
    columns() {
      const { channels, values, picked } = now();
      const links = {
        to: channels.flatMap((to) => channels.map(() => to)),
        from: channels.flatMap(() => channels),
      };
      return {
        ...(picked.length > 1 ? links : { channel: channels }),
        [measure?.name ?? ""]: values,
      };
    },
  };
}

export function setUpExplorer(): void {
  byId("measure").addEventListener("change", () => {
    choose(byId("measure", HTMLSelectElement).value);
  });
  for (const kind of ["matrix", "network"] as const)
    byId(`${kind}-saving`).append(saveButtons(`the ${kind}`, savableMap(kind)));
  document.addEventListener("tabchange", draw);
}
