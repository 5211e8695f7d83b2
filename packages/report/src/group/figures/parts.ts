import type { ColorOptions, Series } from "@sails/plot";
import type { Tensor } from "@sails/tensor";
import { PAGE_WIDTH } from "../../page/blocks";
import { mapValues } from "../../results/values";
import { contrastName } from "../findings";
import type { GroupSummary } from "../types";
import type { View } from "../views";

export const HALF = PAGE_WIDTH / 2 - 8;
/** Keeps the page readable and small with many conditions; the arrays have them all. */
const MOST_CONTRASTS = 6;

const labelOf = ({ kind, unit }: View): string =>
  unit === "dB" ? "dB" : unit ? `${kind.title} (${unit})` : kind.title;
export const titled = (...parts: string[]): string => parts.filter(Boolean).join(": ");
export const hasValues = ({ data }: Tensor): boolean => data.some((value) => !Number.isNaN(value));

/** The sentence, if any of the measure's values differs significantly. */
export function ifFound({ name }: View, { contrasts }: GroupSummary, sentence: string): string {
  return contrasts.some(({ differences }) => differences.some(({ measure }) => measure === name))
    ? ` ${sentence}`
    : "";
}

export function contrastsOf(
  view: View,
  { contrasts, alpha }: GroupSummary,
): { name: string; differences: Tensor; significant: Tensor }[] {
  return contrasts.slice(0, view.tested ? MOST_CONTRASTS : 0).map((contrast, i) => {
    const [differences, adjusted] = [view.read("differences", i), view.read("adjustedPValues", i)];
    const significant = mapValues(differences, (value, at) =>
      adjusted.data[at] <= alpha ? value : NaN,
    );
    return { name: contrastName(contrast), differences, significant };
  });
}

export function seriesOf(view: View, { conditions }: GroupSummary): Series[] {
  return conditions.map(({ name }, i) => {
    const [values, errors] = [view.read("means", i).data, view.read("standardErrors", i).data];
    const [lower, upper] = [-1, 1].map((sign) =>
      values.map((mean, at) => mean + sign * (errors[at] || 0)),
    );
    return { values, lower, upper, ...(conditions.length > 1 && { name }) };
  });
}

export interface ColorMap {
  readonly title: string;
  readonly values: Tensor;
  readonly signed: boolean;
  /** The largest magnitude among the maps that share its scale. */
  readonly limit: number;
  readonly colors: ColorOptions;
}

/** The maps of the means, and those of each contrast, whole and with only its significant values. */
export function mapsOf(view: View, summary: GroupSummary, withMeans: boolean): ColorMap[][] {
  const means = summary.conditions.map(({ name }, i) => ({
    title: summary.conditions.length > 1 ? name : "Mean",
    values: view.read("means", i),
    signed: view.kind.signed ?? view.kind.unit === "decibels",
  }));
  const differences = contrastsOf(view, summary).flatMap(({ name, differences, significant }) => [
    { title: name, values: differences, signed: true },
    { title: `${name}, where significant`, values: significant, signed: true },
  ]);
  return [withMeans || differences.length === 0 ? means : [], differences].map((maps) => {
    const drawn = maps.filter(({ values }) => hasValues(values));
    const known = drawn.flatMap(({ values }) => Array.from(values.data)).filter(Number.isFinite);
    const low = known.reduce((a, b) => Math.min(a, b), Infinity);
    const high = known.reduce((a, b) => Math.max(a, b), -Infinity);
    const limit = Math.max(-low, high) || 1;
    return drawn.map(({ title, values, signed }) => ({
      title,
      values,
      limit,
      signed,
      colors: {
        colorLabel: labelOf(view),
        colorScheme: signed ? "diverging" : "sequential",
        colorDomain: [signed ? -limit : low, signed ? limit : high > low ? high : low + 1],
      } as const,
    }));
  });
}
