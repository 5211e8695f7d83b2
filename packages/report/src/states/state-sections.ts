import { plotHeatMap, plotLines, plotMatrix, plotScalpMaps, scalpPosition } from "@sails/plot";
import type { Tensor } from "@sails/tensor";
import { formatNumber, formatPercent, listed, unitsOf } from "../frame/words";
import { figure, PAGE_WIDTH, type Section, section, table } from "../page/blocks";
import { meanSpectra } from "./describe";
import { formatDuration } from "./findings";
import { stateNames } from "./time-sections";
import type { StatesResult } from "./types";

export function spectraSection({ summary, arrays }: StatesResult): Section {
  const { states } = summary;
  const { spectra } = meanSpectra(
    arrays.power,
    states.map(({ occupancy }) => occupancy),
  );
  const overall = spectra[0].map((_, bin) =>
    spectra.reduce(
      (sum, spectrum, state) => sum + (spectrum[bin] || 0) * states[state].occupancy,
      0,
    ),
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
  const curves = (divisor?: Float64Array) =>
    spectra.map((spectrum, state) => ({
      name: names[state],
      values: spectrum
        .map((value, bin) => (states[state].occupancy > 0 ? value / (divisor?.[bin] ?? 1) : NaN))
        .slice(first),
    }));
  const rows = states.map((state, i) => [
    names[i],
    listed(state.strongestChannels),
    formatNumber(state.peakFrequency),
    formatPercent(state.occupancy),
    formatDuration(state.meanLifetime, summary),
  ]);
  return section(
    "State spectra",
    figure(
      [
        plotLines(curves(), { ...shared, yLabel: "Normalized power" }),
        plotLines(curves(overall), {
          ...shared,
          yLabel: "Power over the mean of all states",
          yRules: [1],
        }),
      ],
      "Each state's multitaper spectrum, averaged over channels after dividing each by its own mean power. Short visits blur a spectrum by about one over their length.",
    ),
    table(
      ["State", "Strongest channels", `Peak (${frequency})`, "Occupancy", "Mean lifetime"],
      rows,
      2,
    ),
  );
}

export function channelsSection({ summary, arrays }: StatesResult): Section {
  const { channels } = arrays;
  const names = stateNames(summary);
  const onScalp = channels.length >= 8 && channels.every((name) => scalpPosition(name));
  const map = (
    { shape, data }: Tensor,
    colorLabel: string,
    colorScale: "log" | "linear",
  ): string => {
    // An artifact's state would otherwise take the whole color scale.
    const limit = colorScale === "log" &&
      data.some((value) => value > 5) && { colorDomain: [0.2, 5] as const };
    const colors = { colorLabel, colorScale, colorScheme: "diverging", ...limit } as const;
    if (onScalp)
      return plotScalpMaps({ shape, data }, { ...colors, channels, names, width: PAGE_WIDTH });
    if (channels.length <= 40)
      return plotMatrix(
        { shape, data },
        { ...colors, rowLabels: names, columnLabels: channels, showValues: channels.length <= 8 },
      );
    return plotHeatMap(
      { shape, data },
      {
        ...colors,
        rowLabels: names,
        xLabel: "Channel (counted from 0)",
        width: PAGE_WIDTH,
        height: 60 + 22 * names.length,
      },
    );
  };
  const hasMeans = summary.model.model.settings.zeroMean !== true;
  return section(
    "Channel power",
    figure(
      map(arrays.channelPower, "Relative power", "log"),
      "Each channel's power in each state, over its power in all the data.",
    ),
    hasMeans &&
      figure(
        map(arrays.channelMeans, "Standard deviations", "linear"),
        "Each channel's mean in each state, less its overall mean.",
      ),
  );
}
