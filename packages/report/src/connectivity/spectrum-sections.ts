import { plotChannelSpectra, plotLines, plotPoles, seriesColor } from "@sails/plot";
import { asTensor, formatNumber, listed, type Tensor, zeros } from "@sails/tensor";
import {
  figure,
  folded,
  PAGE_WIDTH,
  paragraph,
  section,
  type Section,
  table,
} from "../page/blocks";
import { formatMagnitude, unitsOf } from "../results/words";
import { mainPeaks } from "./findings";
import type { ConnectivityResult, ConnectivitySummary } from "./types";

/** With more channels than this, a few are shown and the rest are folded away. */
const OPEN_PANELS = 16;
/** More panels than this would make the page heavy. */
const MAX_PANELS = 256;

export function frequencyLabel(summary: ConnectivitySummary): string {
  return `Frequency (${unitsOf(summary).frequency})`;
}

/** The part of a spectrum to draw: above 0 Hz, where the mean was removed, and inside the filter's band. */
function shownPart({ data }: Tensor, power: Tensor, from: number, below = Infinity) {
  const end = data.findLastIndex((at) => at < below * (1 - 1e-9)) + 1;
  const first = Math.max(
    0,
    Math.min(end - 2, data.findLastIndex((at) => at <= 0 || at < from) + 1),
  );
  const channels = power.shape[1];
  const values = asTensor({
    shape: [end - first, channels],
    data: power.data.subarray(first * channels, end * channels),
  });
  return { frequencies: data.subarray(first, end), values };
}

function spectraFigure({ summary, arrays }: ConnectivityResult, select: readonly number[]): string {
  const { channels, units, bands, options, sampleRateKnown } = summary;
  const from = options.band ? Math.min(bands[0].low, (options.band as number[])[0]) : 0;
  const model = shownPart(arrays.frequencies, arrays.powerSpectrum, from);
  // A one-sided estimate has only half its height at the Nyquist frequency.
  const welch = shownPart(arrays.welchFrequencies, arrays.welchPower, from, summary.sampleRate / 2);
  const totals = zeros([channels.length]).data;
  welch.values.data.forEach((value, at) => (totals[at % channels.length] += value));
  const unit =
    units.every((each) => each === units[0]) && units[0] && sampleRateKnown
      ? ` (${units[0]}²/Hz)`
      : "";
  return plotChannelSpectra(
    [
      { ...welch, name: "Welch", color: seriesColor(1) },
      { ...model, name: "Model", color: seriesColor(0) },
    ],
    {
      frequencies: model.frequencies,
      channels,
      select,
      columns: select.length > OPEN_PANELS ? 8 : select.length <= 5 ? select.length : 4,
      sharedScale: Math.max(...totals) < 1e4 * Math.min(...totals),
      xDomain: [from, model.frequencies[model.frequencies.length - 1]],
      yScale: "log",
      xLabel: frequencyLabel(summary),
      yLabel: `Power${unit}`,
      width: Math.min(PAGE_WIDTH, 100 + 340 * select.length),
    },
  );
}

export function spectraSection(result: ConnectivityResult): Section {
  const { summary, arrays } = result;
  const all = summary.channels.map((_, i) => i);
  const caption =
    "The model's power spectrum over Welch's estimate, which assumes no model. Where they part, the model misses something.";
  if (all.length <= OPEN_PANELS)
    return section("Spectra", figure(spectraFigure(result, all), caption));
  const clearest = mainPeaks(summary, {
    ...arrays,
    powerSpectrum: asTensor(arrays.powerSpectrum),
  }).map(({ channel }) => channel);
  const spread = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => Math.floor((i * all.length) / 8));
  const few = [...new Set([...clearest.slice(0, 4), ...spread])].slice(0, 8);
  const many = all.slice(0, MAX_PANELS);
  return section(
    "Spectra",
    figure(
      spectraFigure(result, few),
      `${caption} The channels with the clearest peaks come first, then a sample of the rest.`,
    ),
    folded(
      many.length < all.length ? `The first ${many.length} channels` : `All ${all.length} channels`,
      figure(spectraFigure(result, many), caption),
    ),
  );
}

export function modesSection({
  summary,
  arrays: { modePoles, modeWeights },
}: ConnectivityResult): Section {
  const units = unitsOf(summary);
  const modes = Array.from(modePoles.re, (re, i) => ({
    pole: { re, im: modePoles.im[i] },
    residueNorm: modeWeights.data[i],
  }));
  const decomposition = {
    modes,
    sampleRate: summary.sampleRateKnown ? summary.sampleRate : undefined,
  };
  const rows = summary.modes.map(({ frequency, magnitude, dampingTime, channels }) => [
    listed(channels),
    formatNumber(frequency, 4),
    Number.isFinite(dampingTime) ? formatNumber(dampingTime) : "never decays",
    formatMagnitude(magnitude),
  ]);
  return section(
    "Modes",
    paragraph(
      "The model is a sum of damped oscillations, its modes. ",
      rows.length > 0 ? "These ring the longest:" : "None of them lasts for half a cycle.",
    ),
    rows.length > 0 &&
      table(
        ["Largest in", frequencyLabel(summary), `Damping time (${units.time})`, "Pole magnitude"],
        rows,
      ),
    figure(
      [
        plotPoles(decomposition, { width: 380 }),
        plotPoles(decomposition, { view: "eigenspectrum", width: 520, height: 348 }),
      ],
      "Every pole in the complex plane, and the same by frequency and damping time. A dot's area shows the size of the mode's residue. A pole near the unit circle is a sharp, lasting rhythm, or at 0 Hz a drift.",
    ),
  );
}

export function orderSection({
  summary,
  arrays: { orderCriterion },
}: ConnectivityResult): Section | undefined {
  if (!orderCriterion || orderCriterion.data.length < 3) return undefined;
  const { data } = orderCriterion;
  const label = String(summary.options.criterion).toUpperCase();
  const values = data.map((score) => score - Math.min(...data));
  const color = seriesColor(0);
  const svg = plotLines(
    [
      { values, color },
      { values, color, style: "dots" },
    ],
    {
      x: data.map((_, i) => i + 1),
      xRules: [summary.order],
      xLabel: "Order",
      yLabel: `${label} above its minimum`,
      width: 90 + Math.min(430, 70 * data.length),
      height: 220,
    },
  );
  return section(
    "Model order",
    figure(svg, `${label} for each order, scored on the same samples. Lower is better.`),
  );
}
