import { checkNumber, checkOptions, type TensorLike } from "@sails/tensor";
import { FIGURE_OPTIONS, type FigureOptions } from "../figure/figure";
import { vector } from "../figure/inputs";
import { INK, seriesColor } from "../figure/theme";
import { arrangeFigures } from "../general/arrange";
import { plotLines } from "../general/lines";
import type { Series } from "../general/series";

/** The result of `checkFit` of `@sails/ssm-diagnostics`, or the part of it that is drawn. */
export interface FitCheckLike {
  /** The divergence at each sample, in nats. */
  readonly kl: TensorLike;
  /** The overlap at each sample. */
  readonly overlap: TensorLike;
  /** The predictive p-value at each sample. */
  readonly pValues?: TensorLike;
  /** The flagged stretches of samples, each without its end. */
  readonly intervals: readonly (readonly [number, number])[];
  /** The values at which each diagnostic is flagged; one that is not finite is not drawn. */
  readonly thresholds: { readonly kl: number; readonly overlap: number; readonly pValue: number };
}

/** Options of {@link plotFitCheck}. */
export interface FitCheckPlotOptions extends FigureOptions {
  /** Samples per second. Without it, time is in samples. */
  readonly sampleRate?: number;
  /** The time of the first sample. Default 0. */
  readonly start?: number;
  /** The first and last time to draw. Default: all. */
  readonly xDomain?: readonly [number, number];
}

/** Smaller p-values are drawn at this one, so that a single outlier does not flatten the rest. */
const LEAST_P = 1e-12;

/** The divergence, with its infinite values as dots above the finite ones. */
function divergenceSeries(kl: Float64Array, threshold: number): Series[] {
  if (!kl.includes(Infinity)) return [{ values: kl }];
  const finite = kl.map((value) => (value === Infinity ? NaN : value));
  const top = finite.reduce((most, value) => (value > most ? value : most), threshold) * 1.1 || 1;
  const marks = kl.map((value) => (value === Infinity ? top : NaN));
  return [{ values: finite }, { values: marks, name: "Infinite", style: "dots", color: INK }];
}

/**
 * Overlap, divergence and predictive p-values over time, one panel each, as SVG. Dashed lines are
 * the thresholds, and the flagged periods are shaded.
 */
export function plotFitCheck(check: FitCheckLike, options: FitCheckPlotOptions = {}): string {
  checkOptions(options, "plotFitCheck", [...FIGURE_OPTIONS, "sampleRate", "start", "xDomain"]);
  const step = 1 / checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const start = checkNumber(options.start ?? 0, "start");
  const { length } = vector(check.kl, "kl");
  const times = Float64Array.from({ length }, (_, t) => start + t * step);
  const { xDomain = [start - step / 2, start + (length - 0.5) * step], width, title } = options;
  const first = Math.min(length - 1, Math.max(0, Math.floor((xDomain[0] - start) / step)));
  const end = Math.max(first + 1, Math.ceil((xDomain[1] - start) / step) + 1);
  const shown = (values: TensorLike, name: string): Float64Array =>
    vector(values, name, length).subarray(first, end);

  const { thresholds } = check;
  const klRules = [thresholds.kl].filter(Number.isFinite);
  const panels = [
    {
      series: [{ values: shown(check.overlap, "overlap") }] as Series[],
      axis: { yLabel: "Overlap", yRules: [thresholds.overlap], yDomain: [-0.04, 1.04] as const },
    },
    {
      series: divergenceSeries(shown(check.kl, "kl"), klRules.at(0) ?? 0),
      axis: { yLabel: "Divergence (nats)", yRules: klRules },
    },
  ];
  if (check.pValues) {
    const surprise = shown(check.pValues, "pValues").map((p) => -Math.log10(Math.max(p, LEAST_P)));
    const axis = { yLabel: "−log₁₀ p", yRules: [-Math.log10(thresholds.pValue)] };
    panels.push({ series: [{ values: surprise }], axis });
  }
  const height = Math.round((options.height ?? 150 * panels.length) / panels.length);
  const figures = panels.map(({ series, axis }, panel) =>
    plotLines(series, {
      ...axis,
      x: times.subarray(first, end),
      xDomain,
      width,
      height,
      xLabel: panel < panels.length - 1 ? undefined : options.sampleRate ? "Time (s)" : "Sample",
      intervals: check.intervals.map(([from, to]) => ({
        start: start + (from - 0.5) * step,
        end: start + (to - 0.5) * step,
        name: panel === 0 ? "Flagged" : undefined,
        color: seriesColor(5),
      })),
    }),
  );
  return arrangeFigures(figures, { title });
}
