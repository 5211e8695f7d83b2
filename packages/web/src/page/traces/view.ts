// The traces: which times and channels are on show, and their drawing.
import type uPlot from "uplot";
import type { Results, Span, Timeline, Traces } from "../../messages";
import { axis, chart, colorOf, short, themed, withGaps } from "../chart";
import { clamp } from "../clamp";
import { byId, element } from "../dom";
import { readFields } from "../fields";
import { listMarks, markedSpans, marksOf, toggleChannel } from "../marks";
import { showViewProblem } from "../problems";
import type { Savable } from "../saving";
import { viewer } from "../tasks";
import { describeAt, drawOverlays, foundIn, type Overlays, STATE_HEIGHT } from "./overlays";

const [ROW_HEIGHT, TOP, AXIS_HEIGHT, MOST_ROWS] = [26, 18, 48, 20];
/** A view holds at most this many samples of each channel, so that every move stays quick. */
const MOST_SAMPLES = 2 ** 17;
/** The robust standard deviations between two rows at first. */
const USUAL_SPACING = 6;

export const view = { from: 0, span: 10, firstRow: 0, gain: 1 };

let timeline: Timeline | undefined;
let results: Results | undefined;
let flagged: readonly Span[] = [];
let shown: (Traces & { readonly channels: Timeline["channels"] }) | undefined;
let plot: uPlot | undefined;
let overlays: Overlays | undefined;
/** For each unit, the distance between rows at a gain of 1. It is kept while scrolling, so that sizes can be compared. */
const spacings = new Map<string, number>();
let [isBusy, isDue] = [false, false];

export const shownTimeline = (): Timeline | undefined => timeline;
export const rowCount = (): number => Math.min(MOST_ROWS, timeline?.channels.length ?? 1);
export const shownRows = (): number[] =>
  Array.from({ length: rowCount() }, (_, i) => view.firstRow + i);

export function extentOf({ parts, sampleRate }: Timeline): [number, number] {
  const last = parts[parts.length - 1];
  return [parts[0].at, last.at + last.samples / sampleRate];
}

const spacingOf = (unit: string): number => (spacings.get(unit) ?? 1) / view.gain;

function stacked({ rows, channels }: NonNullable<typeof shown>): Float64Array[] {
  return rows.map((row, i) => row.map((value) => value / spacingOf(channels[i].unit) - i));
}

function showReadout({ cursor: { left = -1, top = -1, idx } }: uPlot): void {
  if (!plot || !shown || !overlays || !timeline || left < 0 || typeof idx !== "number") return;
  const time = plot.posToVal(left, "x");
  const row = clamp(Math.round(-plot.posToVal(top, "y")), 0, shown.rows.length - 1);
  const { name, unit } = shown.channels[row];
  const parts = [
    `${time.toFixed(3)} ${timeline.unit}`,
    `${name}: ${short(shown.rows[row][idx])} ${unit}`,
    ...describeAt(time, overlays),
  ];
  byId("trace-readout").textContent = parts.join(" · ");
}

function createPlot(own: Timeline): uPlot {
  const count = rowCount();
  const isBad = (row: number): boolean =>
    marksOf(own.name).channels.includes(shown?.channels.at(row)?.name ?? "");
  const height = Math.max(ROW_HEIGHT, Math.round(260 / count));
  Object.assign(byId("trace-names").style, { paddingTop: `${TOP}px`, gridAutoRows: `${height}px` });
  const label = own.epochs
    ? `Time, with the epochs end to end (${own.unit})`
    : `Time (${own.unit})`;
  return chart(
    byId("trace-plot"),
    {
      height: TOP + count * height + AXIS_HEIGHT + STATE_HEIGHT,
      padding: [TOP, 14, 0, 8],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      scales: {
        x: { range: () => [view.from, view.from + view.span] },
        y: { range: [0.5 - count, 0.5] },
      },
      axes: [
        axis(label, { size: 30 + STATE_HEIGHT, gap: STATE_HEIGHT, ticks: { show: false } }),
        { show: false },
      ],
      series: [
        {},
        ...Array.from({ length: count }, (_, row) => ({
          stroke: () => themed(isBad(row) ? "alarm" : "ink"),
          width: 0.8,
          points: { show: false },
        })),
      ],
      hooks: {
        drawAxes: [
          (drawn) => {
            if (overlays) drawOverlays(drawn, overlays);
          },
        ],
        setCursor: [showReadout],
      },
    },
    [[], ...shownRows().map(() => [])],
  );
}

function nameButtons(own: Timeline): void {
  const list = byId("trace-names");
  while (list.children.length > rowCount()) list.lastChild?.remove();
  shownRows().forEach((row, i) => {
    const { name } = own.channels[row];
    // Reuse the buttons and change only their names, so that the keyboard focus is not lost.
    const button = list.children.item(i) ?? list.appendChild(element("button", { type: "button" }));
    const onclick = (): void => {
      toggleChannel(own.name, name);
    };
    Object.assign(button, {
      textContent: name,
      ariaLabel: `Mark ${name} as bad`,
      title: `Mark ${name} as bad`,
      onclick,
    });
    button.ariaPressed = String(marksOf(own.name).channels.includes(name));
  });
}

function paint(own: Timeline, traces: Traces, rows: readonly number[]): void {
  shown = { ...traces, channels: rows.map((row) => own.channels[row]) };
  const units = [...new Set(shown.channels.map(({ unit }) => unit))];
  for (const unit of units.filter((each) => !spacings.has(each))) {
    const spreads = traces.spreads
      .filter((spread, i) => spread > 0 && own.channels[rows[i]].unit === unit)
      .sort((a, b) => a - b);
    if (spreads.length > 0)
      spacings.set(unit, Number((USUAL_SPACING * spreads[spreads.length >> 1]).toPrecision(1)));
  }
  const { artifacts = flagged, stateAt } = foundIn(own, results);
  overlays = {
    events: own.events,
    bad: [...own.badSpans, ...markedSpans(own)],
    artifacts,
    stateAt,
  };
  (plot ??= createPlot(own)).setData([traces.x, ...stacked(shown).map(withGaps)]);
  nameButtons(own);
  const apart = units.map((unit) => `${short(spacingOf(unit))} ${unit}`.trim()).join(" or ");
  byId("trace-status").textContent =
    `${view.from.toFixed(1)}–${(view.from + view.span).toFixed(1)} ${own.unit}, channels ${rows[0] + 1}–${rows[0] + rows.length} of ${own.channels.length}. ${traces.treatment}; rows are ${apart} apart.`;
  const states = stateAt ? (results?.arrays.probabilities?.shape[1] ?? 0) : 0;
  byId("trace-states").replaceChildren(
    ...Array.from({ length: states }, (_, state) => {
      const key = element("span", { className: "key" }, `State ${state}`);
      key.style.setProperty("--key", colorOf(state));
      return key;
    }),
  );
}

/** One request at a time: moves that come meanwhile are served together by the next. */
async function refresh(): Promise<void> {
  isDue = true;
  if (isBusy || byId("traces").hidden) return;
  isBusy = true;
  try {
    while (isDue && timeline) {
      isDue = false;
      const [own, rows] = [timeline, shownRows()];
      const band = (results?.summary.options.band as [number, number | null] | undefined)?.map(
        (edge) => edge ?? Infinity,
      ) as [number, number] | undefined;
      const prepared = byId("prepared", HTMLInputElement).checked
        ? { fields: readFields("analysis"), band }
        : undefined;
      const pixels = Math.max(200, byId("trace-plot").clientWidth);
      const traces = await viewer().run("traces", {
        from: view.from,
        to: view.from + view.span,
        rows,
        pixels,
        prepared,
      });
      if (own === timeline) paint(own, traces, rows);
      byId("view-problem").textContent = "";
    }
  } catch (error) {
    showViewProblem(error);
  } finally {
    isBusy = false;
  }
}

/** Moves the view, within the recording, and draws it. */
export function move(change: Partial<typeof view> = {}): void {
  if (!timeline) return;
  const [[start, end], wanted] = [extentOf(timeline), { ...view, ...change }];
  view.span = Math.min(
    clamp(wanted.span, 16 / timeline.sampleRate, MOST_SAMPLES / timeline.sampleRate),
    end - start,
  );
  view.from = clamp(wanted.from, start, end - view.span);
  view.firstRow = clamp(Math.round(wanted.firstRow), 0, timeline.channels.length - rowCount());
  view.gain = clamp(wanted.gain, 1e-3, 1e3);
  Object.assign(byId("position"), {
    min: start,
    max: end - view.span,
    step: "any",
    value: view.from,
  });
  void refresh();
}

export function rescale(): void {
  spacings.clear();
  move({ gain: 1 });
}

export function showTimeline(own: Timeline | undefined): void {
  [timeline, flagged, plot, shown] = [own, [], undefined, undefined];
  spacings.clear();
  if (!own) return;
  listMarks(own);
  move({ from: -Infinity, span: Math.max(10, 400 / own.sampleRate), firstRow: 0, gain: 1 });
  // A recording that cannot be cleaned is still worth seeing, and the analysis will say what is wrong.
  viewer()
    .run("artifacts", readFields("analysis"))
    .then(
      (found) => {
        if (own === timeline) flagged = found;
        move();
      },
      () => undefined,
    );
}

export function showFound(found: Results | undefined): void {
  results = found;
  move();
}

/** The time under a pointer. */
export const timeAt = (clientX: number): number =>
  plot?.posToVal(clientX - plot.over.getBoundingClientRect().left, "x") ?? 0;

/** Shades the stretch that a drag is about to mark. */
export function showSelection(from: number, to: number): void {
  const [left, right] = [from, to].map((time) => plot?.valToPos(time, "x") ?? 0);
  plot?.setSelect(
    {
      left: Math.min(left, right),
      width: Math.abs(right - left),
      top: 0,
      height: plot.over.clientHeight,
    },
    false,
  );
}

export const savableTraces: Savable = {
  name: () => `${timeline?.name ?? ""} traces`,
  drawing: () => ({
    kind: "lines",
    series: shown
      ? stacked(shown).map((values, i) => ({ values, name: shown?.channels[i].name }))
      : [],
    options: {
      x: shown?.x,
      xLabel: `Time (${timeline?.unit ?? ""})`,
      yLabel: "Rows, from the top",
      width: 900,
      height: 160 + 26 * rowCount(),
    },
  }),
  columns: () => ({
    time: shown?.x ?? [],
    ...Object.fromEntries(shown?.channels.map(({ name }, i) => [name, shown?.rows[i] ?? []]) ?? []),
  }),
};
