import {
  type ColorOptions,
  plotLatents,
  plotLines,
  plotPoles,
  plotTrajectories,
  seriesColor,
} from "@sails/plot";
import {
  asTensor,
  block,
  copyMatrix,
  formatNumber,
  listed,
  type Tensor,
  type TensorLike,
  transposed,
} from "@sails/tensor";
import {
  figure,
  folded,
  PAGE_WIDTH,
  paragraph,
  type Section,
  section,
  table,
} from "../page/blocks";
import { plotChannels } from "../page/channel-maps";
import { rawIndex } from "../prepare/alignment";
import { unitsOf } from "../results/words";
import { formatDuration } from "../states/findings";
import { oscillates } from "./findings";
import type { SsmResult } from "./types";

export const HALF_WIDTH = PAGE_WIDTH / 2 - 8;

const [MOST_STATES, MOST_POLES, MOST_LABELS, MOST_SAMPLES, PATH_STEPS] = [6, 12, 8, 800, 24];

/** `[maps, channels]` on heads where the channels are electrodes, and else as a grid. */
export function channelMaps(
  values: TensorLike,
  channels: readonly string[],
  names: readonly string[],
  colors: ColorOptions,
): string {
  return plotChannels(values, channels, names, colors, {
    xLabel: "Channel (counted from 0)",
    height: 90 + 22 * names.length,
  });
}

export function polesSection({ summary, arrays }: SsmResult): Section {
  const { poles, channels, stabilityIndex } = summary;
  const { frequency: unit } = unitsOf(summary);
  const sampleRate = summary.sampleRateKnown ? summary.sampleRate : undefined;
  const spectra = [
    { values: arrays.power, name: "Data", color: "#7b8794" },
    ...(stabilityIndex < 1
      ? [{ values: arrays.modelPower, name: "Model", color: seriesColor(0) }]
      : []),
  ];
  const headings = ["Largest at", `Frequency (${unit})`, "Damping time", "Magnitude"];
  const rows = poles.map((pole) => [
    listed(pole.strongestChannels),
    formatNumber(pole.frequency),
    pole.magnitude < 1 ? formatDuration(pole.dampingTime, summary) : "does not decay",
    pole.magnitude.toFixed(4),
  ]);
  const rhythms = [...poles.keys()].filter((i) => oscillates(poles[i])).slice(0, MOST_STATES);
  const shapes = rhythms.map((i) => asTensor(arrays.modeShapes).pick(i).data);
  return section(
    "Poles",
    figure(
      [
        plotPoles({ modes: poles, sampleRate }, { width: 380 }),
        plotLines(spectra, {
          x: arrays.frequencies,
          xLabel: `Frequency (${unit})`,
          yLabel: "Power of standardized channels",
          yScale: "log",
          width: PAGE_WIDTH - 396,
          height: 340,
        }),
      ],
      "Left: the eigenvalues of the dynamics. A pole's angle is its mode's frequency, and the nearer it lies to the circle, the longer the mode lasts. Right: the spectrum that the model implies without its inputs, beside Welch's estimate. A peak that the model lacks needs more states.",
    ),
    table(headings, rows.slice(0, MOST_POLES)),
    rows.length > MOST_POLES &&
      folded(`${rows.length - MOST_POLES} faster poles`, table(headings, rows.slice(MOST_POLES))),
    rhythms.length > 0 &&
      channels.length > 1 &&
      figure(
        channelMaps(
          shapes,
          channels,
          rhythms.map(
            (i) => `${formatNumber(poles[i].frequency)} ${summary.sampleRateKnown ? unit : ""}`,
          ),
          { colorLabel: "Relative amplitude", colorScheme: "intensity", colorDomain: [0, 1] },
        ),
        "Where each oscillation shows, relative to each channel's standard deviation.",
      ),
  );
}

/** The first states of `[samples, states]`, as `[states, samples]`. */
const leading = (values: Tensor, start = 0, samples = values.shape[0]): Tensor =>
  copyMatrix(transposed(block(values, start, 0, samples, Math.min(MOST_STATES, values.shape[1]))));

/** The epochs' averages, or else the start of the first recording. */
function coursesOf({ summary, arrays }: SsmResult) {
  const { eventLabels, eventTimes, eventLatents, eventErrors } = arrays;
  const { time } = unitsOf(summary);
  if (eventLabels && eventTimes && eventLatents && eventErrors) {
    const [means, errors] = [eventLatents, eventErrors].map((each) => asTensor(each));
    return {
      courses: eventLabels.slice(0, MOST_LABELS).map((name, i) => ({
        name,
        means: leading(means.pick(i)),
        errors: leading(errors.pick(i)),
      })),
      axis: { times: eventTimes, xLabel: `Time from the event (${time})` },
      caption:
        "The smoothed states averaged over the epochs of each event, with one standard error.",
    };
  }
  const [recording] = summary.recordings;
  const { trial, start, end } = recording.segments.reduce((a, b) =>
    b.end - b.start > a.end - a.start ? b : a,
  );
  const [first, length] = [rawIndex(recording, trial, start), Math.min(end - start, MOST_SAMPLES)];
  return {
    courses: [{ means: leading(arrays.latents, first, length) }],
    axis: {
      times: Array.from({ length }, (_, t) => (first + t) / summary.sampleRate),
      xLabel: `Time (${time})`,
    },
    caption: `The smoothed states in ${length < recording.samples ? "a part of " : ""}${recording.name}.`,
  };
}

/** Averages each row in blocks of `size` samples, and keeps few enough blocks for a readable trajectory. */
function blockMeans(values: Tensor, size: number): number[][] {
  const [rows, samples] = values.shape;
  const length = Math.min(Math.floor(samples / size), 3 * PATH_STEPS);
  return Array.from({ length: rows }, (_, row) =>
    Array.from(
      { length },
      (_, i) =>
        values
          .pick(row)
          .data.subarray(i * size, (i + 1) * size)
          .reduce((a, b) => a + b) / size,
    ),
  );
}

export function latentsSection(result: SsmResult): Section {
  const { summary } = result;
  const { states, channels, fit } = summary;
  const { courses, axis, caption } = coursesOf(result);
  const size = result.arrays.eventLabels ? Math.ceil(courses[0].means.shape[1] / PATH_STEPS) : 1;
  const paths = courses.map((course) => ({ ...course, means: blockMeans(course.means, size) }));
  const loadings = leading(result.arrays.loadings);
  const names = Array.from({ length: loadings.shape[0] }, (_, state) => `State ${state}`);
  const planes = (
    [
      [0, 1],
      [2, 3],
    ] as const
  ).filter(([, second]) => second < states);
  return section(
    "Latent trajectories",
    paragraph(
      "The data fix the states only up to a change of basis. ",
      fit &&
        "Here they are uncorrelated, of unit variance, and ordered by the variance that they add to the channels. ",
      states > MOST_STATES && `The first ${MOST_STATES} of ${states} are drawn.`,
    ),
    figure(plotLatents(courses, { ...axis, width: PAGE_WIDTH }), caption),
    planes.length > 0 &&
      figure(
        planes.map((plane) => plotTrajectories(paths, { states: plane, width: HALF_WIDTH })),
        `${size > 1 ? `The same averages, in steps of ${formatDuration(size / summary.sampleRate, summary)},` : "The start of the same"} in the planes of two states. A dot marks where a path begins.`,
      ),
    channels.length > 1 &&
      figure(
        channelMaps(loadings, channels, names, {
          colorLabel: "Standard deviations",
          colorScheme: "diverging",
        }),
        "What one unit of each state adds to each channel.",
      ),
  );
}
