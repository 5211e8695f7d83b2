import { plotHeatMap, plotLines, plotTimeFrequency, type TimeFrequencyOptions } from "@sails/plot";
import { quantile } from "@sails/stats";
import { asTensor, formatNumber, listed, type Tensor, tensor, zeros } from "@sails/tensor";
import { figure, PAGE_WIDTH, paragraph, type Section, section, table } from "../page/blocks";
import { formatPValue, unitsOf } from "../results/words";
import { MOST_CONDITIONS } from "./findings";
import type { WaveletResult } from "./types";

/** More events than this would hide the map. */
const MOST_RULES = 40;

/** All of a few channels; of many, those with the clearest changes or peaks. */
function shownChannels({ summary: { channels, conditions } }: WaveletResult): number[] {
  const most = conditions.length > 2 ? 4 : 6;
  if (channels.length <= most + 2) return [...channels.keys()];
  const ranked = channels.flatMap((_, rank) =>
    conditions.flatMap(({ clusters, changes, peaks, phaseLocking }) => [
      clusters?.at(rank)?.peak,
      changes.at(rank),
      peaks.at(rank),
      phaseLocking,
    ]),
  );
  const names = new Set([...ranked.flatMap((found) => found?.channel ?? []), ...channels]);
  return [...names].slice(0, most).map((name) => channels.indexOf(name));
}

/** The values below which these shares of the finite, nonzero values lie. */
function quantiles(maps: readonly Tensor[], shares: readonly number[]): number[] {
  const all = new Float64Array(maps.reduce((sum, { data }) => sum + data.length, 0));
  let count = 0;
  for (const { data } of maps)
    for (let i = 0; i < data.length; i++)
      if (Number.isFinite(data[i]) && data[i] !== 0) all[count++] = data[i];
  const usable = all.subarray(0, count);
  return shares.map((share) => quantile(usable, share, { overwrite: true }));
}

/** A logarithmic color scale that a few extreme points do not stretch. */
function powerColors(
  { summary }: WaveletResult,
  channel: number,
  maps: readonly Tensor[],
): Partial<TimeFrequencyOptions> {
  const [low, high] = quantiles(maps, [0.1, 0.999]);
  return {
    colorScale: "log",
    colorLabel: powerLabel(summary, channel),
    ...(low < high && { colorDomain: [low, high] }),
  };
}

function powerLabel({ units, options }: WaveletResult["summary"], channel: number): string {
  return units[channel] && options.normalization === "amplitude"
    ? `Power (${units[channel]}²)`
    : "Power";
}

function drawMap(
  { summary, arrays }: WaveletResult,
  values: Tensor,
  options: Partial<TimeFrequencyOptions>,
): string {
  const { time, frequency } = unitsOf(summary);
  const { times, frequencies, coneOfInfluence } = arrays;
  const labels = { xLabel: `Time (${time})`, yLabel: `Frequency (${frequency})` };
  return plotTimeFrequency(values, {
    times,
    frequencies,
    coneOfInfluence,
    ...labels,
    height: 230,
    ...options,
  });
}

function choiceOfChannels(result: WaveletResult): Section["content"] {
  const [shown, all] = [shownChannels(result).length, result.summary.channels.length];
  return shown < all
    ? paragraph(
        `These are the ${shown} of ${all} channels that show the most. results.npz has all of them.`,
      )
    : [];
}

export function continuousSection(result: WaveletResult): Section | undefined {
  const { arrays, summary } = result;
  if (arrays.interTrialCoherence) return undefined;
  const events = Array.from(arrays.eventTimes?.data ?? []);
  const xRules = events.length <= MOST_RULES ? events : [];
  const maps = shownChannels(result).map((channel) => {
    const power = asTensor(arrays.power).pick(channel);
    const colors = powerColors(result, channel, [power]);
    return drawMap(result, power, {
      ...colors,
      xRules,
      title: summary.channels[channel],
      width: PAGE_WIDTH,
    });
  });
  const caption = `Power, each channel on its own scale. Dashed curves mark the cone of influence${xRules.length > 0 ? ", and vertical lines the events" : ""}. Anything gray was not analyzed, and has a cone on each side.`;
  return section("Time and frequency", choiceOfChannels(result), figure(maps, caption));
}

/** The cells of one channel's clusters, `[frequency, cell]`, on the time axis of the maps. */
function outlineOf(
  { arrays }: WaveletResult,
  labels: Tensor | undefined,
): Pick<TimeFrequencyOptions, "outline"> {
  const edges = arrays.clusterEdges?.data;
  if (!labels || !edges) return {};
  const cells = Array.from(arrays.times.data, (time) =>
    edges.findLastIndex((edge) => edge <= time + 1e-6 * (edges[1] - edges[0])),
  );
  return {
    outline: Array.from(arrays.frequencies.data, (_, row) =>
      cells.map((cell) => (cell < 0 ? 0 : labels.get(row, cell))),
    ),
  };
}

function changeColors(maps: readonly Tensor[]): Partial<TimeFrequencyOptions> {
  const reach = Math.max(
    1,
    ...quantiles(maps, [0.002, 0.998]).filter(Number.isFinite).map(Math.abs),
  );
  return { colorScheme: "diverging", colorLabel: "Change (dB)", colorDomain: [-reach, reach] };
}

/** For each channel shown, one map for each condition, on the colors that `colorsFor` gives them. */
function eventFigures(
  result: WaveletResult,
  values: Tensor,
  colorsFor: (channel: number, maps: readonly Tensor[]) => Partial<TimeFrequencyOptions>,
  clusters?: Tensor,
): string[] {
  const { channels, conditions } = result.summary;
  const shown = conditions.slice(0, MOST_CONDITIONS);
  const width = PAGE_WIDTH / (shown.length % 3 === 0 ? 3 : 2);
  return shownChannels(result).flatMap((channel) => {
    const maps = shown.map((_, condition) => asTensor(values).pick(condition, channel));
    const colors = colorsFor(channel, maps);
    const title = (i: number): string =>
      channels[channel] + (conditions.length > 1 ? ` · ${shown[i].name}` : "");
    return maps.map((map, i) =>
      drawMap(result, map, {
        ...colors,
        ...outlineOf(result, clusters && asTensor(clusters).pick(i, channel)),
        width,
        xRules: [0],
        title: title(i),
      }),
    );
  });
}

export function eventPowerSection(result: WaveletResult): Section | undefined {
  const { power, powerChange, interTrialCoherence } = result.arrays;
  if (!interTrialCoherence) return undefined;
  const maps = powerChange
    ? eventFigures(result, powerChange, (_, each) => changeColors(each), result.arrays.clusters)
    : eventFigures(result, power, (channel, each) => powerColors(result, channel, each));
  const caption = `Mean power over the epochs${powerChange ? ", relative to the baseline" : ""}. The event is at 0. Outside the dashed curves lies the cone of influence.${result.summary.conditions.some(({ clusters }) => clusters?.length) ? " Solid lines enclose the significant clusters." : ""}`;
  return section("Power around events", choiceOfChannels(result), figure(maps, caption));
}

export function clusterSection(result: WaveletResult): Section | undefined {
  const { summary, arrays } = result;
  const { comparisons = [], channels } = summary;
  const { frequency, time } = unitsOf(summary);
  const tests = [
    ...summary.conditions.map(({ name, clusters = [] }) => ({
      name: `${name} − baseline`,
      clusters,
    })),
    ...comparisons.map(({ condition, reference, clusters }) => ({
      name: `${condition} − ${reference}`,
      clusters,
    })),
  ];
  const range = (ends: readonly number[]): string =>
    ends.map((end) => formatNumber(end)).join(" to ");
  const rows = tests.flatMap(({ name, clusters }) =>
    clusters.map((each) => [
      name,
      listed(each.channels, 5),
      range(each.frequencies),
      range(each.times),
      formatNumber(each.decibels, 2),
      formatPValue(each.pValue),
    ]),
  );
  if (rows.length === 0) return undefined;
  const maps = comparisons.flatMap(({ condition, reference, clusters }, i) =>
    [...new Set(clusters.map(({ peak }) => channels.indexOf(peak.channel)))]
      .slice(0, 2)
      .map((channel) => {
        const [a, b] = [condition, reference].map((name) =>
          asTensor(arrays.powerChange ?? arrays.power).pick(
            arrays.conditions.indexOf(name),
            channel,
          ),
        );
        const map = tensor(
          a.data.map((value, at) =>
            arrays.powerChange ? value - b.data[at] : 10 * Math.log10(value / b.data[at]),
          ),
          a.shape,
        );
        const outline = outlineOf(
          result,
          arrays.comparisonClusters && asTensor(arrays.comparisonClusters).pick(i, channel),
        );
        return drawMap(result, map, {
          ...changeColors([map]),
          ...outline,
          width: PAGE_WIDTH / 2,
          xRules: [0],
          title: `${channels[channel]} · ${condition} − ${reference}`,
        });
      }),
  );
  return section(
    "Significant clusters",
    table(
      [
        "Test",
        "Channels",
        `Frequencies (${frequency})`,
        `Times (${time})`,
        "Mean (dB)",
        "Corrected p",
      ],
      rows,
      2,
    ),
    maps.length > 0
      ? figure(
          maps,
          "The difference between conditions, in the channels where a cluster is strongest. Solid lines enclose the significant clusters.",
        )
      : [],
  );
}

export function lockingSection(result: WaveletResult): Section | undefined {
  const { interTrialCoherence } = result.arrays;
  if (!interTrialCoherence) return undefined;
  const maps = eventFigures(result, interTrialCoherence, () => ({
    colorLabel: "Coherence",
    colorDomain: [0, 1],
  }));
  return section(
    "Phase locking",
    figure(maps, "Inter-trial coherence: 1 where every epoch has the same phase."),
  );
}

/** Each channel's mean power over the conditions, in decibels from its own median. */
function relativePower({ arrays }: WaveletResult): Tensor {
  const { shape, data } = arrays.meanPower;
  const result = zeros(shape.slice(1));
  data.forEach((value, at) => (result.data[at % result.data.length] += value));
  for (let channel = 0; channel < shape[1]; channel++) {
    const row = result.pick(channel);
    const [median] = quantiles([row], [0.5]);
    row.data.set(row.data.map((value) => 10 * Math.log10(value / median)));
  }
  return result;
}

export function meanPowerSection(result: WaveletResult): Section {
  const { summary, arrays } = result;
  const { channels, frequencies } = summary;
  const unit = unitsOf(summary).frequency;
  const xScale = frequencies[frequencies.length - 1] > 10 * frequencies[0] ? "log" : "linear";
  const axis = { x: frequencies, xScale, xLabel: `Frequency (${unit})` } as const;
  const conditions = summary.conditions.slice(0, MOST_CONDITIONS);
  const shown = shownChannels(result);
  const spectra = shown.map((channel) => {
    const series = conditions.map(({ name }, condition) => ({
      values: asTensor(arrays.meanPower).pick(condition, channel),
      name: conditions.length > 1 ? name : undefined,
      style: frequencies.length > 1 ? ("line" as const) : ("dots" as const),
    }));
    const size = { width: PAGE_WIDTH / (shown.length > 4 ? 3 : 2), height: 220 };
    return plotLines(series, {
      ...axis,
      ...size,
      yScale: "log",
      yLabel: powerLabel(summary, channel),
      title: channels[channel],
    });
  });
  const overview =
    shown.length < channels.length &&
    plotHeatMap(relativePower(result), {
      ...axis,
      rowLabels: channels,
      colorLabel: "dB from median",
      width: PAGE_WIDTH,
    });
  const rows = summary.conditions.flatMap(({ name, peaks }) =>
    peaks
      .slice(0, 8)
      .map((peak) => [
        name,
        peak.channel,
        ...[peak.frequency, peak.power, peak.prominence].map((value) => formatNumber(value)),
      ]),
  );
  return section(
    "Mean power",
    figure(
      spectra,
      `Power averaged over time${arrays.interTrialCoherence ? ", from the event on" : ""}. It is not a density: a wavelet's band widens with its frequency.`,
    ),
    overview
      ? figure(
          overview,
          "The mean power of every channel, relative to its own median over frequency.",
        )
      : [],
    rows.length > 0
      ? table(["Condition", "Channel", `Peak (${unit})`, "Power", "Prominence (dB)"], rows, 2)
      : [],
  );
}
