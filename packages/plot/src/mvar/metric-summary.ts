import { checkNumber, checkOptions, type TensorLike, zeros } from "@sails/tensor";
import { shaped, vector } from "../figure/inputs";
import { formatTick } from "../figure/ticks";
import { arrangeFigures } from "../general/arrange";
import { plotLines } from "../general/lines";
import { plotMatrix } from "../general/matrix";
import { plotChannelSpectra } from "./channel-spectra";

/** Options of {@link plotMetricSummary}. */
export interface MetricSummaryOptions {
  /** In Hz. */
  readonly frequencies: TensorLike;
  /** The matrix is shown at the frequency nearest to this. Default: where the links are strongest. */
  readonly frequency?: number;
  /** The name of every channel. Default 0, 1, 2, ... */
  readonly channels?: readonly string[];
  /** The name of the measure, for the axes. */
  readonly label?: string;
  /** A heading above the figure. */
  readonly title?: string;
}

/**
 * A `[frequency, to, from]` measure at a glance, as SVG: its diagonal, the mean and range of its
 * links at each frequency, and the matrix of links at one frequency.
 */
export function plotMetricSummary(values: TensorLike, options: MetricSummaryOptions): string {
  checkOptions(options, "plotMetricSummary", [
    "frequencies",
    "frequency",
    "channels",
    "label",
    "title",
  ]);
  const { channels, label, title } = options;
  const measure = shaped(values, "values", ["frequency", "channels", "channels"]);
  const [bins, count] = measure.shape;
  const frequencies = vector(options.frequencies, "frequencies", bins);
  const isLink = (_: number, pair: number): boolean => pair % (count + 1) !== 0;
  const links = Array.from(frequencies, (_, bin) => measure.pick(bin).data.filter(isLink).sort());
  const meanOf = (each: Float64Array): number =>
    each.reduce((sum, value) => sum + value, 0) / each.length;
  const scores =
    options.frequency === undefined
      ? links.map((each) => meanOf(each.map(Math.abs)))
      : frequencies.map((at) => -Math.abs(at - checkNumber(options.frequency, "frequency")));
  const bin = Array.from(scores).reduce(
    (best, score, i) => (score > scores[best] || Number.isNaN(scores[best]) ? i : best),
    0,
  );
  const matrix = zeros([count, count]);
  matrix.data.set(measure.pick(bin).data.map((value, pair) => (isLink(value, pair) ? value : NaN)));

  const axes = {
    xLabel: "Frequency (Hz)",
    yLabel: label,
    width: 440,
    height: 190,
    xRules: [frequencies[bin]],
  };
  const spread = {
    values: links.map(meanOf),
    lower: links.map((each) => each.at(0) ?? NaN),
    upper: links.map((each) => each.at(-1) ?? NaN),
  };
  const curves = arrangeFigures([
    plotChannelSpectra(measure, {
      ...axes,
      frequencies,
      channels,
      layout: "overlay",
      title: "Each channel with itself",
    }),
    plotLines([spread], { ...axes, x: frequencies, title: "Links: mean and range" }),
  ]);
  const snapshot = plotMatrix(matrix, {
    title: `Links at ${formatTick(Number(frequencies[bin].toPrecision(4)))} Hz`,
    rowLabels: channels,
    xLabel: "From",
    yLabel: "To",
    colorLabel: label,
    colorScheme: links[bin][0] < 0 ? "diverging" : "intensity",
    width: 460,
  });
  return arrangeFigures([curves, snapshot], { columns: 2, title });
}
