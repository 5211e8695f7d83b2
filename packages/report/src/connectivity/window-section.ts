import { plotHeatMap, plotLines, plotTimeFrequencyGrid } from "@sails/plot";
import { asTensor, type Tensor, zeros } from "@sails/tensor";
import { unitsOf } from "../results/words";
import { figure, PAGE_WIDTH, section, type Section } from "../page/blocks";
import { bandLabel, gridChannels } from "./link-sections";
import { frequencyLabel } from "./spectrum-sections";
import type { ConnectivityResult } from "./types";

/** `[frequency, window]`: each channel's power in dB from its mean over time, averaged over channels. */
function powerChange({ shape: [windows, bins, channels], data }: Tensor): Tensor {
  const change = zeros([bins, windows]);
  for (let at = 0; at < bins * channels; at++) {
    const course = Float64Array.from(
      { length: windows },
      (_, window) => 10 * Math.log10(data[window * bins * channels + at]),
    );
    const known = course.filter(Number.isFinite);
    const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
    course.forEach(
      (value, window) =>
        (change.data[Math.floor(at / channels) * windows + window] += (value - mean) / channels),
    );
  }
  return change;
}

export function windowsSection({ summary, arrays }: ConnectivityResult): Section | undefined {
  const {
    windowTimes: times,
    windowFrequencies: frequencies,
    windowPower,
    windowBandGeneralizedPdc,
    windowGeneralizedPdc,
  } = arrays;
  if (!times || !frequencies || !windowPower || !windowBandGeneralizedPdc) return undefined;
  const { channels, bands, options } = summary;
  const half = (summary.windows?.step ?? 0) / 2;
  const time = {
    xDomain: [times.data[0] - half, times.data[times.data.length - 1] + half] as const,
    xLabel: `Time${options.epochs ? " from the event" : ""} (${unitsOf(summary).time})`,
    xRules: options.epochs ? [0] : [],
  };
  const yLabel = frequencyLabel(summary);
  const power = figure(
    plotHeatMap(powerChange(windowPower), {
      ...time,
      x: times,
      y: frequencies,
      yLabel,
      colorScheme: "diverging",
      colorLabel: "Change (dB)",
      width: PAGE_WIDTH,
    }),
    "Power in each window relative to its mean over time, averaged over the channels. Gray windows are unstable, or lie over a gap or a dead channel.",
  );
  if (channels.length < 2) return section("Change over time", power);
  const links = asTensor(windowBandGeneralizedPdc);
  const meanLink = (window: number, band: number): number =>
    links
      .pick(window, band)
      .data.reduce(
        (sum, value, pair) => (pair % (channels.length + 1) === 0 ? sum : sum + value),
        0,
      ) /
    (channels.length * (channels.length - 1));
  const series = bands.map((band, index) => ({
    name: bandLabel(band, summary),
    values: times.data.map((_, window) => meanLink(window, index)),
  }));
  const { select, which } = gridChannels(summary);
  return section(
    "Change over time",
    power,
    figure(
      plotLines(series, {
        ...time,
        x: times,
        yLabel: "Mean generalized PDC",
        width: PAGE_WIDTH - 66,
      }),
      "The mean over all pairs of channels, in each band. Changes over time are not tested.",
    ),
    windowGeneralizedPdc &&
      figure(
        plotTimeFrequencyGrid(windowGeneralizedPdc, {
          ...time,
          times,
          frequencies,
          yLabel,
          channels,
          select,
          colorLabel: "Generalized PDC",
          width: Math.min(PAGE_WIDTH, 166 + 220 * select.length),
        }),
        `Each link by time and frequency.${which}`,
      ),
  );
}
