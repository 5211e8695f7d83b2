import { encodeTidyCsv } from "@sails/io";
import { plotLines, plotMatrix, plotNetwork } from "@sails/plot";
import { quantile } from "@sails/stats";
import { asTensor, formatNumber, reshape, zeros } from "@sails/tensor";
import { figure, PAGE_WIDTH, type Section, section, table } from "../page/blocks";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis } from "../results/define";
import { measure, pairs as onlyPairs } from "../results/measures";
import { formatPValue, unitsOf } from "../results/words";
import { analyze } from "./analyze";
import { SYNCHRONY_OPTIONS } from "./options";
import type { SynchronyAnalysisOptions, SynchronyResult } from "./types";

const MOST_ROWS = 20;

function pairsSection({ summary, arrays }: SynchronyResult): Section | false {
  const { channels, frequencies } = arrays;
  const networks = arrays.bands.flatMap((title) => {
    const own = summary.pairs.filter(({ band }) => band === title);
    const values = zeros([channels.length, channels.length]);
    for (const {
      channels: [a, b],
      value,
    } of own)
      values.data[channels.indexOf(b) * channels.length + channels.indexOf(a)] = value;
    return own.length > 0
      ? plotNetwork(values, {
          channels,
          title,
          directed: false,
          maxLinks: 40,
          maxStrength: summary.pairs[0].value,
          width: PAGE_WIDTH / 2 - 8,
        })
      : [];
  });
  const strongest = [
    ...new Map(
      summary.pairs.map((pair) => [
        pair.channels.join("–"),
        pair.channels.map((name) => channels.indexOf(name)),
      ]),
    ),
  ].slice(0, 5);
  const curves = strongest.map(([name, [from, to]]) => ({
    name,
    values: frequencies.data.map((_, bin) => asTensor(arrays.synchrony).get(bin, to, from)),
  }));
  const rows = summary.pairs
    .slice(0, MOST_ROWS)
    .map(({ channels: names, band, value, adjustedPValue }) => [
      names.join("–"),
      band,
      formatNumber(value, 2),
      formatPValue(adjustedPValue),
    ]);
  return (
    rows.length > 0 &&
    section(
      "Significant pairs",
      figure(networks, "Up to 40 pairs in each band. A line's width shows the debiased wPLI."),
      figure(
        plotLines(curves, {
          x: frequencies,
          xLabel: `Frequency (${unitsOf(summary).frequency})`,
          yLabel: String(summary.options.measure),
          width: PAGE_WIDTH,
        }),
        "The strongest pairs over frequency.",
      ),
      table(["Pair", "Band", "Debiased wPLI", "Corrected p"], rows, 2),
    )
  );
}

function matricesSection({ summary, arrays }: SynchronyResult): Section {
  const values = reshape(
    onlyPairs(arrays.bandSynchrony, (to, from) => to !== from),
    arrays.bandSynchrony.shape,
  );
  const [low, high] = [0, 1].map((share) => quantile(values.data, share));
  const colors = {
    colorLabel: String(summary.options.measure),
    ...(low < high && { colorDomain: [low, high] as const }),
  };
  const maps = arrays.bands.map((title, band) =>
    plotMatrix(values.pick(band), {
      ...colors,
      title,
      rowLabels: arrays.channels,
      xLabel: "From",
      yLabel: "To",
      width: PAGE_WIDTH / 2 - 8,
    }),
  );
  return section(
    "All pairs",
    figure(maps, "The mean of the measure in each band, whether or not it is significant."),
  );
}

/**
 * Phase synchrony between all channels, by band. Pairs are tested by the debiased weighted phase
 * lag index (Vinck et al. 2011) against surrogates that preserve zero-lag mixing. Mains hum and
 * evoked responses are removed first.
 */
export const synchronyAnalysis = defineAnalysis<SynchronyAnalysisOptions, SynchronyResult>({
  name: "synchrony",
  title: "Synchrony",
  description: "Which channels keep a phase lag to each other, by band, with no model",
  options: SYNCHRONY_OPTIONS,
  examples: [
    "rest.edf --out results",
    "task.edf --epochs T1 --epoch-window 0,2 --measure imaginaryCoherence --out task",
  ],
  study: {
    description: "the phase synchrony of each recording; mean networks by band",
    axes: ["band", "from", "to"],
    measures: {
      synchrony: { title: "Synchrony", tested: true, undirected: true },
      meanSynchrony: { title: "Mean synchrony of all pairs", tested: true },
    },
    measure({ arrays: { bands: band, channels, bandSynchrony } }) {
      const values = onlyPairs(bandSynchrony, (to, from) => to > from);
      const means = band.map((_, i) => {
        const known = values
          .subarray(i * channels.length ** 2, (i + 1) * channels.length ** 2)
          .filter((value) => !Number.isNaN(value));
        return known.reduce((sum, value) => sum + value, 0) / known.length;
      });
      return {
        measures: {
          synchrony: measure({ band, to: channels, from: channels }, values),
          meanSynchrony: measure({ band }, means),
        },
      };
    },
  },
  analyze,
  tables: ({ arrays: { bands: band, channels, bandSynchrony, adjustedPValues } }) => ({
    "band-synchrony.csv": encodeTidyCsv(
      { band, to: channels, from: channels },
      { value: bandSynchrony, adjustedPValue: adjustedPValues },
    ),
  }),
  render: (result) =>
    renderPage({
      title: "Phase synchrony",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: [pairsSection(result), matricesSection(result)],
    }),
});
