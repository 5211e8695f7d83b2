import {
  type LinesOptions,
  plotHeatMap,
  plotLines,
  plotScalpMaps,
  scalpPosition,
  type Series,
} from "@sails/plot";
import { asTensor, counted, formatNumber, type Tensor } from "@sails/tensor";
import { figure, folded, PAGE_WIDTH, type Section, section, table } from "../page/blocks";
import { unitsOf } from "../results/words";
import type { SpectrumResult } from "./types";

const MOST_SHOWN = 6;

/** All of a few channels; of many, those with the highest peaks. */
function shownChannels({ summary: { fits } }: SpectrumResult): number[] {
  const heights = fits.map(({ peaks }) => Math.max(0, ...peaks.map(({ height }) => height)));
  return [...fits.keys()]
    .sort((a, b) => (fits.length > MOST_SHOWN ? heights[b] - heights[a] : 0))
    .slice(0, MOST_SHOWN);
}

/** The curves of one channel, from just above 0 to a little beyond the fitted range. */
function panels(
  result: SpectrumResult,
  seriesOf: (column: (values: Tensor) => number[]) => Series[],
  style: LinesOptions,
): string[] {
  const { summary, arrays } = result;
  const [, high] = summary.options.fitRange as number[];
  const bins = [...arrays.frequencies.data.keys()].filter(
    (bin) => bin > 0 && arrays.frequencies.data[bin] <= 1.6 * high,
  );
  const shown = shownChannels(result);
  return shown.map((channel) =>
    plotLines(
      seriesOf((values) => bins.map((bin) => values.data[bin * arrays.channels.length + channel])),
      {
        x: bins.map((bin) => arrays.frequencies.data[bin]),
        xLabel: `Frequency (${unitsOf(summary).frequency})`,
        title: arrays.channels[channel],
        width: PAGE_WIDTH / (shown.length > 4 ? 3 : 2),
        height: 230,
        ...style,
      },
    ),
  );
}

export function spectraSection(result: SpectrumResult): Section {
  const { summary, arrays } = result;
  const unit = unitsOf(summary).frequency;
  const rows = summary.fits.map(({ channel, exponent, offset, rSquared, peaks }) => [
    channel,
    peaks
      .map(
        ({ frequency, height }) =>
          `${formatNumber(frequency)} ${unit} (${formatNumber(10 * height, 2)} dB)`,
      )
      .join(", ") || "none",
    ...[exponent, offset, rSquared].map((value) => formatNumber(value)),
  ]);
  const list = table(["Channel", "Peaks", "Exponent", "Offset", "R²"], rows, 2);
  return section(
    "Spectra",
    figure(
      panels(
        result,
        (column) => [
          { values: column(arrays.power), name: "Spectrum" },
          { values: column(arrays.aperiodic), name: "Aperiodic", style: "dashed" },
        ],
        { xScale: "log", yScale: "log", yLabel: "Power density" },
      ),
      `Welch's estimate and its aperiodic part${summary.fits.length > MOST_SHOWN ? ", in the channels with the highest peaks" : ""}. On these axes a power law is a straight line.`,
    ),
    rows.length > 12 ? folded(`All ${counted(rows.length, "channel")}`, list) : list,
  );
}

export function bandsSection({ summary, arrays }: SpectrumResult): Section {
  const { channels, bands, relativeBandPower } = arrays;
  const onScalp =
    channels.length >= 8 && 2 * channels.filter(scalpPosition).length > channels.length;
  const exponents = [summary.fits.map(({ exponent }) => exponent)];
  const colorLabel = "Share of power";
  const maps = onScalp
    ? [
        ...bands.map((name, band) =>
          plotScalpMaps([asTensor(relativeBandPower).pick(band)], {
            channels,
            names: [name],
            colorLabel,
            width: PAGE_WIDTH / 4,
          }),
        ),
        plotScalpMaps(exponents, {
          channels,
          names: ["Aperiodic exponent"],
          colorLabel: "Exponent",
          width: PAGE_WIDTH / 4,
        }),
      ]
    : plotHeatMap(relativeBandPower, {
        rowLabels: bands,
        x: channels.map((_, i) => i + 1),
        xLabel: "Channel, in the order of the table",
        colorLabel,
        width: PAGE_WIDTH,
      });
  return section(
    "Band power",
    figure(
      maps,
      "Each band's share of a channel's power in all the bands. It includes the aperiodic part.",
    ),
  );
}

export function conditionsSection(result: SpectrumResult): Section | false {
  const { conditions, conditionPower, regressors = [], effects } = result.arrays;
  const named =
    (names: readonly string[], all: Tensor) =>
    (column: (values: Tensor) => number[]): Series[] =>
      names.slice(0, 8).map((name, i) => ({ name, values: column(asTensor(all).pick(i)) }));
  return (
    (conditions.length > 1 || effects !== undefined) &&
    section(
      "Conditions",
      conditions.length > 1 &&
        figure(
          panels(result, named(conditions, conditionPower), {
            yScale: "log",
            yLabel: "Power density",
          }),
          "The spectrum of each condition.",
        ),
      effects &&
        figure(
          panels(result, named(regressors, effects), { yLabel: "Change (dB)", yRules: [0] }),
          "What each kind of event adds to the spectrum of the remaining time, by the GLM spectrum.",
        ),
    )
  );
}
