import * as Plot from "@observablehq/plot";
import type { Box } from "./cells";
import { FIGURE_OPTIONS, type FigureOptions, type Size } from "./figure";
import { domainOf, scaleOf, vector } from "./inputs";
import { COLOR_BAR_WIDTH } from "./legend";
import { MUTED, textWidth } from "./theme";
import { type Domain, formatTick, fraction, type ScaleType, ticks } from "./ticks";

/** The options of a figure with two numeric axes. */
export interface AxesOptions extends FigureOptions {
  /** The caption of the horizontal axis. */
  readonly xLabel?: string;
  /** The caption of the vertical axis. */
  readonly yLabel?: string;
  /** Default `"linear"`. A log axis leaves out values that are not positive. */
  readonly xScale?: ScaleType;
  /** Default `"linear"`. */
  readonly yScale?: ScaleType;
  /** The values at the left and right ends. Default: the range of the data. */
  readonly xDomain?: Domain;
  /** The values at the bottom and top. Default: the range of the data. */
  readonly yDomain?: Domain;
  /** Where to draw dashed vertical lines, such as events. */
  readonly xRules?: readonly number[];
  /** Where to draw dashed horizontal lines, such as thresholds. */
  readonly yRules?: readonly number[];
}

export const AXES_OPTIONS = [
  ...FIGURE_OPTIONS,
  ...(["xLabel", "yLabel", "xScale", "yScale", "xDomain", "yDomain", "xRules", "yRules"] as const),
];

export interface Axis {
  readonly type: ScaleType;
  readonly domain: Domain;
  readonly label: string | undefined;
  /** The caller's rules that fall inside the domain. */
  readonly rules: number[];
}

/** One axis as the caller asked for it, with `fallback` giving the range of the data. */
export function axisOf(
  which: "x" | "y",
  options: AxesOptions,
  fallback: (scale: ScaleType) => Domain,
): Axis {
  const type = scaleOf(options[`${which}Scale`], `${which}Scale`);
  const domain = domainOf(options[`${which}Domain`], `${which}Domain`, type) ?? fallback(type);
  const rules = Array.from(vector(options[`${which}Rules`] ?? [], `${which}Rules`)).filter(
    (rule) => Math.abs(fraction(rule, domain, type) - 0.5) <= 0.5,
  );
  return { type, domain, label: options[`${which}Label`], rules };
}

/** Whether `value` lies within the axis' domain, allowing for rounding at its ends. */
export function isOnAxis(value: number, { domain, type }: Axis): boolean {
  return Math.abs(fraction(value, domain, type) - 0.5) <= 0.5 + 1e-9;
}

/** The style of an axis caption. */
export function captioned(label: string | undefined): Plot.ScaleOptions {
  return { label: label ?? null, labelAnchor: "center", labelArrow: "none", tickSize: 4 };
}

/** Plot's options for an axis that is `pixels` long, with a tick about every `spacing`. */
export function numericScale(axis: Axis, pixels: number, spacing: number): Plot.ScaleOptions {
  const { type, domain } = axis;
  const values = ticks(domain, type, pixels / spacing);
  return { ...captioned(axis.label), type, domain, ticks: values, tickFormat: formatTick };
}

/**
 * The area inside the axes. The left margin is the same for most numeric axes, so that figures
 * stacked on one time axis line up.
 */
export function frameOf(
  size: Size,
  {
    x,
    y,
    rowLabels,
    colorBar,
  }: { x: Pick<Axis, "label">; y: Axis; rowLabels?: string[] | undefined; colorBar?: boolean },
): Box {
  const labels = rowLabels ?? ticks(y.domain, y.type, size.height / 40).map(formatTick);
  const left = Math.max(60, textWidth(labels) + (y.label ? 26 : 10));
  const width = Math.max(20, size.width - left - (colorBar ? COLOR_BAR_WIDTH : 18));
  return { x: left, y: 8, width, height: size.height - 8 - (x.label ? 38 : 22) };
}

export function ruleMarks(x: Axis, y: Axis, stroke = MUTED): Plot.Markish[] {
  const style = { stroke, strokeDasharray: "3,3" };
  return [
    x.rules.length > 0 ? Plot.ruleX(x.rules, style) : null,
    y.rules.length > 0 ? Plot.ruleY(y.rules, style) : null,
  ];
}

/**
 * The step between the labels that are shown, when `count` labels share `pixels` and each takes
 * `needed`.
 */
export function labelStride(count: number, pixels: number, needed: number): number {
  return Math.max(1, Math.ceil((count * needed) / pixels));
}

/** Plot's options for an axis whose whole numbers carry `labels`; crowded ones are skipped. */
export function labeledTicks(labels: readonly string[], stride = 1): Plot.ScaleOptions {
  return {
    ticks: labels.map((_, i) => i).filter((i) => i % stride === 0),
    tickFormat: (i: number) => labels[i],
    tickSize: 0,
    tickPadding: 5,
  };
}
