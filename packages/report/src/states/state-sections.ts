import { plotLines, plotMatrix, plotNetwork } from "@sails/plot";
import { asTensor, formatNumber, formatPercent, listed, type Tensor, tensor } from "@sails/tensor";
import { figure, PAGE_WIDTH, type Section, section, table } from "../page/blocks";
import { plotChannels } from "../page/channel-maps";
import { unitsOf } from "../results/words";
import { meanSpectra } from "./describe";
import { formatDuration } from "./findings";
import { hasMeans } from "./model-file";
import { MOST_DRAWN, stateNames } from "./time-sections";
import type { StatesResult, StatesSummary } from "./types";

/** `[state][frequency]`: the mean off the diagonal. */
function meanCoherence({ shape: [states, bins, channels], data }: Tensor): Float64Array[] {
  const size = channels * channels;
  return Array.from({ length: states }, (_, state) =>
    Float64Array.from({ length: bins }, (_, bin) => {
      const at = (state * bins + bin) * size;
      const sum = data.subarray(at, at + size).reduce((total, value) => total + value, 0);
      return (sum - channels) / (size - channels);
    }),
  );
}

export function spectraSection({ summary, arrays }: StatesResult): Section {
  const { states } = summary;
  const { spectra } = meanSpectra(
    arrays.power,
    states.map(({ occupancy }) => occupancy),
  );
  const names = stateNames(summary);
  const { frequency } = unitsOf(summary);
  const lowest = (summary.options.band as readonly number[] | undefined)?.[0] ?? 0;
  const first = Math.max(
    1,
    arrays.frequencies.data.findIndex((at) => at >= lowest),
  );
  const shared = {
    x: arrays.frequencies.data.slice(first),
    xLabel: `Frequency (${frequency})`,
    yScale: "log",
    width: PAGE_WIDTH / 2 - 8,
    height: 280,
  } as const;
  const curves = (rows: readonly Float64Array[]) =>
    rows.map((row, state) => ({
      name: names[state],
      values: row.slice(first).map((value) => (states[state].occupancy > 0 ? value : NaN)),
    }));
  const rows = states.map((state, i) => [
    names[i],
    listed(state.strongestChannels),
    formatNumber(state.peakFrequency),
    formatNumber(state.relativePower, 2),
    formatPercent(state.occupancy),
    formatDuration(state.meanLifetime, summary),
  ]);
  return section(
    "State spectra",
    figure(
      [
        plotLines(curves(spectra), { ...shared, yLabel: "Normalized power" }),
        plotLines(curves(againstMean(spectra, summary, (value, mean) => value / mean)), {
          ...shared,
          yLabel: "Power over the mean of all states",
          yRules: [1],
        }),
      ],
      "Each state's multitaper spectrum, averaged over channels after dividing each by its own mean power. Short visits blur a spectrum by about one over their length.",
    ),
    arrays.coherence &&
      arrays.channels.length > 1 &&
      figure(
        plotLines(
          meanCoherence(arrays.coherence).map((values, state) => ({
            name: names[state],
            values: values.slice(first),
          })),
          { ...shared, yScale: "linear", yLabel: "Squared coherence" },
        ),
        "Each state's coherence, averaged over all pairs of channels. It is biased upward in rare states.",
      ),
    arrays.bandProfiles &&
      figure(
        plotLines(
          Array.from({ length: arrays.bandProfiles.shape[0] }, (_, band) => ({
            name: `Band ${band + 1}`,
            values: asTensor(arrays.bandProfiles ?? [])
              .pick(band)
              .data.slice(first),
          })),
          { ...shared, yScale: "linear", yLabel: "Weight" },
        ),
        "The bands that a non-negative factorization finds in the spectra of all states and channels.",
      ),
    table(
      [
        "State",
        "Strongest channels",
        `Peak (${frequency})`,
        "Relative power",
        "Occupancy",
        "Mean lifetime",
      ],
      rows,
      2,
    ),
  );
}

/** Compares each state's values, `[state][item]`, with their occupancy-weighted mean over the states. */
function againstMean(
  rows: readonly Float64Array[],
  { states }: StatesSummary,
  compare: (value: number, mean: number) => number,
): Float64Array[] {
  const means = rows[0].map((_, at) =>
    rows.reduce((sum, row, state) => sum + (row[at] || 0) * states[state].occupancy, 0),
  );
  return rows.map((row) => row.map((value, at) => compare(value, means[at])));
}

/** For each band, its weights relative to their mean over the states, `[state, channel]`. */
function bandMaps({ summary, arrays: { bandWeights } }: StatesResult): Tensor[] {
  if (!bandWeights) return [];
  const bands = bandWeights.shape[2];
  return Array.from({ length: bands }, (_, band) => {
    const rows = summary.states.map((_, state) =>
      asTensor(bandWeights)
        .pick(state)
        .data.filter((_, at) => at % bands === band),
    );
    return tensor(againstMean(rows, summary, (value, mean) => Math.max(value / mean, 0.01)));
  });
}

/** For each state, how far its broadband coherence exceeds the mean over states, `[channel, channel]`. */
function coherenceGains({ summary, arrays: { coherence, channels } }: StatesResult): Tensor[] {
  const size = channels.length ** 2;
  const rows = summary.states.map((_, state) => {
    const { data, shape } = asTensor(coherence ?? []).pick(state);
    const means = new Float64Array(size);
    data.forEach((value, at) => (means[at % size] += (value || 0) / shape[0]));
    return means;
  });
  return againstMean(rows, summary, (value, mean) => Math.max(0, value - mean)).map((gains) =>
    tensor(gains, [channels.length, channels.length]),
  );
}

export function channelsSection(result: StatesResult): Section {
  const { summary, arrays } = result;
  const { channels } = arrays;
  const names = stateNames(summary);
  const map = (values: Tensor, colorLabel: string, colorScale: "log" | "linear"): string => {
    // An artifact's state would otherwise take the whole color scale.
    const limit = colorScale === "log" &&
      values.data.some((value) => value > 5) && { colorDomain: [0.2, 5] as const };
    const colors = { colorLabel, colorScale, colorScheme: "diverging", ...limit } as const;
    return plotChannels(values, channels, names, colors, {
      x: channels.map((_, c) => c + 1),
      xLabel: "Channel (counted from 1)",
      height: 60 + 22 * names.length,
    });
  };
  const correlations = arrays.channelCorrelations && asTensor(arrays.channelCorrelations);
  return section(
    "Channels",
    figure(
      map(arrays.channelPower, "Relative power", "log"),
      "Each channel's power in each state, over its power in all the data.",
    ),
    hasMeans(summary.model) &&
      figure(
        map(arrays.channelMeans, "Standard deviations", "linear"),
        "Each channel's mean in each state, less its overall mean.",
      ),
    bandMaps(result).map((values, band) =>
      figure(
        map(values, "Relative power", "log"),
        `Each channel's power in band ${band + 1}, over its mean in all states.`,
      ),
    ),
    arrays.coherence &&
      channels.length > 2 &&
      figure(
        coherenceGains(result)
          .slice(0, MOST_DRAWN)
          .map((gains, state) =>
            plotNetwork(gains, {
              channels,
              title: names[state],
              directed: false,
              maxLinks: 30,
              width: PAGE_WIDTH / 3 - 12,
            }),
          ),
        "The pairs whose coherence, averaged over frequency, most exceeds its mean over the states. This describes, and is not tested.",
      ),
    correlations &&
      figure(
        names.slice(0, MOST_DRAWN).map((title, state) =>
          plotMatrix(correlations.pick(state), {
            title,
            rowLabels: channels,
            colorScheme: "diverging",
            colorDomain: [-1, 1],
            width: PAGE_WIDTH / 3 - 12,
          }),
        ),
        "The correlations between the channels within each state.",
      ),
  );
}
