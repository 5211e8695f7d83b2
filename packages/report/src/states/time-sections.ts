import { plotBars, plotHeatMap, plotMatrix, plotStateCourse, seriesColor } from "@sails/plot";
import {
  asTensor,
  counted,
  formatNumber,
  formatPercent,
  reshape,
  type Tensor,
} from "@sails/tensor";
import { figure, PAGE_WIDTH, paragraph, type Section, section, table } from "../page/blocks";
import { unitsOf } from "../results/words";
import { formatDuration } from "./findings";
import type { Integers, StatesResult, StatesSummary } from "./types";
import { plotLifetimes } from "./visits";

/** More recordings than this are not each drawn over time. */
export const MOST_DRAWN = 12;

export const stateNames = ({ states }: StatesSummary): string[] =>
  states.map((_, state) => `State ${state}`);

/** One recording's part of an array over `sample`. */
export function partOf(
  { arrays }: { readonly arrays: { readonly recordingStarts: Integers | Tensor } },
  array: Tensor,
  recording: number,
): Tensor {
  const [start, end] = arrays.recordingStarts.data.subarray(recording);
  const width = array.data.length / array.shape[0];
  return reshape(array.data.subarray(start * width, end * width), [
    end - start,
    ...array.shape.slice(1),
  ]);
}

export function courseSection(result: StatesResult): Section {
  const { summary, arrays } = result;
  const sampleRate = summary.sampleRateKnown ? summary.sampleRate : undefined;
  const drawn = arrays.recordings.slice(0, MOST_DRAWN);
  const wholes = drawn.map((title, i) =>
    plotStateCourse(partOf(result, arrays.probabilities, i), {
      title,
      sampleRate,
      width: PAGE_WIDTH,
    }),
  );
  const { shape, data } = partOf(result, arrays.probabilities, 0);
  const first = Math.max(
    0,
    arrays.path.data.findIndex((state) => state >= 0),
  );
  const length = Math.min(400, shape[0] - first);
  const closeUp = (): string =>
    plotStateCourse(
      reshape(data.subarray(first * shape[1], (first + length) * shape[1]), [length, shape[1]]),
      { sampleRate, start: first / summary.sampleRate, width: PAGE_WIDTH },
    );
  const rest = arrays.recordings.length - drawn.length;
  return section(
    "State time course",
    figure(
      wholes,
      `The probability of each state, stacked, on the raw recording's time axis. Blank stretches were not analyzed.${rest > 0 ? ` results.npz has ${counted(rest, "more recording")}.` : ""}`,
    ),
    shape[0] > 1000 && figure(closeUp(), `The start of ${drawn[0]}, sample by sample.`),
  );
}

export function occupancySection(result: StatesResult): Section {
  const { summary, arrays } = result;
  const { recordingStates, states } = summary;
  const names = stateNames(summary);
  const chart = (key: "fractionalOccupancy" | "meanLifetimes", label: string): string =>
    recordingStates.length > 6
      ? plotHeatMap(arrays[key], {
          rowLabels: arrays.recordings,
          xLabel: "State",
          colorLabel: label,
          width: PAGE_WIDTH / 2 - 8,
        })
      : plotBars(
          // States own the series colors on this page, so recordings take shades of gray.
          recordingStates.map(({ name }, i) => ({
            name,
            values: asTensor(arrays[key]).pick(i),
            color: `hsl(210 15% ${22 + (55 * i) / Math.max(1, recordingStates.length - 1)}%)`,
          })),
          {
            xLabel: "State",
            yLabel: label,
            width: PAGE_WIDTH / 2 - 8,
            ...(recordingStates.length === 1 && {
              colors: states.map((_, state) => seriesColor(state)),
            }),
          },
        );
  const perTime = summary.sampleRateKnown ? "second" : "sample";
  const rows = recordingStates
    .slice(0, MOST_DRAWN)
    .flatMap((one) =>
      names.map((name, state) => [
        state === 0 ? one.name : "",
        name,
        formatPercent(one.fractionalOccupancy[state]),
        formatDuration(one.meanLifetimes[state], summary),
        formatDuration(one.meanIntervals[state], summary),
        formatNumber(one.switchingRates[state]),
      ]),
    );
  return section(
    "Occupancy and lifetimes",
    figure(
      [
        chart("fractionalOccupancy", "Fractional occupancy"),
        chart("meanLifetimes", `Mean lifetime (${unitsOf(summary).time})`),
      ],
      "Each recording's share of time in each state, and the mean length of a visit, on the likeliest path.",
    ),
    figure(
      plotLifetimes(result, names, PAGE_WIDTH),
      "The share of each state's visits that last at least this long. The model expects straight lines; a curve that flattens shows long visits that it does not account for.",
    ),
    table(
      [
        "Recording",
        "State",
        "Occupancy",
        "Mean lifetime",
        "Mean interval",
        `Entries per ${perTime}`,
      ],
      rows,
      2,
    ),
  );
}

export function transitionsSection({ summary, arrays }: StatesResult): Section | undefined {
  const count = summary.states.length;
  if (count < 2) return undefined;
  const rows = asTensor(arrays["model.transitions"]).toArray() as number[][];
  const exits = rows.map((row, from) => {
    const leaving = row.reduce((sum, value, to) => (to === from ? sum : sum + value), 0);
    return row.map((value, to) => (to === from ? NaN : value / leaving));
  });
  const shared = {
    xLabel: "To state",
    yLabel: "From state",
    colorScheme: "intensity",
    colorDomain: [0, 1],
    width: PAGE_WIDTH / 2 - 8,
  } as const;
  return section(
    "Transitions",
    figure(
      [
        plotMatrix(rows, { ...shared, title: "At each sample", colorLabel: "Probability" }),
        plotMatrix(exits, { ...shared, title: "On leaving a state", colorLabel: "Share of exits" }),
      ],
      "The model's transition probabilities, and where each state leads once it ends.",
    ),
  );
}

export function eventsSection({ summary, arrays }: StatesResult): Section | undefined {
  const { eventLabels, eventTimes, eventOccupancy } = arrays;
  if (!eventLabels || !eventTimes || !eventOccupancy) return undefined;
  const epochs = summary.recordings.flatMap(({ segments }) => segments);
  const panels = eventLabels.slice(0, MOST_DRAWN).map((label, i) =>
    plotStateCourse(asTensor(eventOccupancy).pick(i), {
      title: `${label} (${counted(epochs.filter(({ event }) => event === label).length, "epoch")})`,
      sampleRate: summary.sampleRate,
      start: eventTimes.data[0],
      xLabel: `Time from the event (${unitsOf(summary).time})`,
      xRules: [0],
      width: PAGE_WIDTH,
      height: 190,
    }),
  );
  return section(
    "Around the events",
    paragraph("The model was not told of the events."),
    figure(panels, "The mean probability of each state over the epochs of each label, stacked."),
  );
}
