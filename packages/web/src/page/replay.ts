// Plays the recording at its own pace, with its band power and a model's results as they become known.
import type { MonitorStep } from "@sails/report";
import type uPlot from "uplot";
import type { Timeline } from "../messages";
import { axis, chart, colorOf, withGaps } from "./chart";
import { byId } from "./dom";
import { showViewProblem } from "./problems";
import { viewer } from "./tasks";
import { extentOf, shownRows, shownTimeline } from "./traces/view";

/** The seconds on show, and the channels whose traces are drawn. */
const [HISTORY, ROWS] = [10, 8];

interface Playing {
  time: number;
  traces: number[][];
  steps: MonitorStep[];
  readonly rows: readonly number[];
  readonly plots: Map<string, uPlot>;
}

let playing: Playing | undefined;
let fitted: Blob | undefined;
let clock: AbortController | undefined;

function show(
  { plots }: Playing,
  id: string,
  label: string,
  x: number[],
  curves: [string, number[]][],
  y: uPlot.Scale = {},
): void {
  byId(id).hidden = curves.length === 0;
  if (curves.length === 0) return;
  const data: uPlot.AlignedData = [x, ...curves.map(([, values]) => withGaps(values))];
  const options = {
    height: 190,
    cursor: { show: false },
    legend: { live: false },
    scales: {
      x: {
        range: (_: uPlot, __: number, max: number): [number, number] => [
          Math.max(0, max - HISTORY),
          Math.max(HISTORY, max),
        ],
      },
      y,
    },
    axes: [axis(undefined), axis(label, { size: 56, ...(id === "live-traces" && { values: [] }) })],
    series: [
      {},
      ...curves.map(([name], i) => ({
        label: name,
        stroke: colorOf(i),
        width: 1.2,
        points: { show: false },
      })),
    ],
  };
  const plot = plots.get(id) ?? chart(byId(id), options, data);
  plots.set(id, plot);
  plot.setData(data);
}

function draw(now: Playing, timeline: Timeline): void {
  const { traces, steps, rows } = now;
  const elapsed = now.time - timeline.parts[0].at;
  const x = traces[0].map((_, i, { length }) => elapsed - (length - i) / timeline.sampleRate);
  const stackedRows = traces.map((row, i): [string, number[]] => {
    const sorted = Float64Array.from(row.filter(Number.isFinite)).sort();
    const [low, middle, high] = [0.25, 0.5, 0.75].map(
      (share) => sorted[Math.floor(share * sorted.length)],
    );
    return [
      timeline.channels[rows[i]].name,
      row.map((value) => (value - middle) / (5 * (high - low)) - i),
    ];
  });
  show(now, "live-traces", "Traces", x, stackedRows, { range: [-rows.length, 1] });
  const [times, last] = [steps.map(({ time }) => time), steps.at(-1)];
  const meanOf = (values: number[] = []): number =>
    rows.reduce((sum, row) => sum + values[row], 0) / rows.length;
  const bands = Object.keys(last?.bandPower ?? {});
  show(
    now,
    "live-power",
    "Band power (dB)",
    times,
    bands.map((band) => [
      band,
      steps.map(({ bandPower }) => 10 * Math.log10(meanOf(bandPower?.[band]))),
    ]),
  );
  const valuesOf = (step?: MonitorStep): number[] => step?.probabilities ?? step?.means ?? [];
  const courses = valuesOf(last).map((_, state): [string, number[]] => [
    `State ${state}`,
    steps.map((step) => valuesOf(step)[state]),
  ]);
  show(
    now,
    "live-states",
    last?.means ? "Latent states" : "Probability",
    times,
    courses,
    last?.means ? {} : { range: [0, 1] },
  );
  const faults = [...(last?.missing ?? []), ...(last?.railed ?? [])];
  byId("live-time").textContent =
    `${elapsed.toFixed(1)} s${last?.state === undefined || Number.isNaN(last.state) ? "" : `, state ${last.state}`}${faults.length > 0 ? `. No signal in ${faults.slice(0, 6).join(", ")}` : ""}`;
}

async function begin(timeline: Timeline): Promise<Playing> {
  const rows = shownRows().slice(0, ROWS);
  const model = byId("live-model", HTMLInputElement).files?.item(0) ?? fitted;
  const { delay, notes } = await viewer().run("startReplay", { model, rows });
  const hint = model
    ? []
    : ["For states too, analyze the recording with hidden states first, or choose a saved model."];
  byId("live-notes").textContent = [
    `The results lag the signal by about ${Math.round(1000 * delay)} ms. Band power is the mean over the channels shown.`,
    ...notes,
    ...hint,
  ].join(" ");
  return {
    time: timeline.parts[0].at,
    traces: rows.map(() => []),
    steps: [],
    rows,
    plots: new Map(),
  };
}

async function play(signal: AbortSignal): Promise<void> {
  const timeline = shownTimeline();
  if (!timeline) return;
  const [now, [, end]] = [(playing ??= await begin(timeline)), extentOf(timeline)];
  for (let before = performance.now(); now.time < end;) {
    const frame = await new Promise(requestAnimationFrame);
    if (signal.aborted) return;
    // Cap the step, so that playback resumes where it was after the tab has been hidden.
    const seconds =
      Math.max(0, Math.min(0.25, (frame - before) / 1000)) *
      Number(byId("live-speed", HTMLSelectElement).value);
    const [from, to] = [now.time, (now.time = Math.min(end, now.time + seconds))];
    before = frame;
    const { rows, steps } = await viewer().run("replay", { from, to });
    now.traces = now.traces.map((row, i) =>
      [...row, ...rows[i]].slice(-HISTORY * timeline.sampleRate),
    );
    now.steps = [...now.steps, ...steps].filter(
      ({ time }, _, all) => time > all[all.length - 1].time - HISTORY,
    );
    draw(now, timeline);
  }
  playing = undefined;
}

function pause(): void {
  clock?.abort();
  clock = undefined;
  byId("play").textContent = "Play";
}

/** Back to the start, as the recording or the model has changed. */
export function rewind(model = fitted): void {
  pause();
  [playing, fitted] = [undefined, model];
}

export function useFittedModel(model: Blob | undefined): void {
  fitted = undefined;
  rewind(model);
}

export function setUpReplay(): void {
  byId("play").addEventListener("click", () => {
    if (clock) {
      pause();
      return;
    }
    const { signal } = (clock = new AbortController());
    byId("play").textContent = "Pause";
    byId("view-problem").textContent = "";
    void play(signal)
      .catch(showViewProblem)
      .finally(() => {
        if (!signal.aborted) pause();
      });
  });
  byId("rewind").addEventListener("click", () => {
    rewind();
  });
  byId("live-model").addEventListener("change", () => {
    rewind();
  });
  document.addEventListener("tabchange", pause);
}
