// Describes the result arrays that have a channel axis or a pair of them, for the explorer.
import type { PlainArray, Results } from "../../messages";

export interface Axis {
  readonly name: string;
  readonly title: string;
  readonly labels: readonly (string | number)[];
}

export interface Measure extends PlainArray {
  readonly name: string;
  readonly axes: readonly Axis[];
  /** The positions of its channel axis, or of its `to` and `from`. */
  readonly places: readonly number[];
  readonly interval: readonly PlainArray[];
}

/** The array with each axis' labels, where its name is not the axis' name plus "s". */
const SOURCES: Partial<Record<string, string>> = {
  to: "channels",
  from: "channels",
  window: "windowTimes",
  frequency: "frequencies",
  welchFrequency: "welchFrequencies",
  windowFrequency: "windowFrequencies",
  label: "eventLabels",
};

/** `welchPower` is "Welch power", and `bandGeneralizedPdc` "Band generalized PDC". */
export const inWords = (name: string): string =>
  name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/\b(pdc|dtf)\b/g, (word) => word.toUpperCase())
    .replace(/^\w/, (first) => first.toUpperCase());

export function axesOf({ arrays, names, summary }: Results, name: string): Axis[] {
  const { axes = [], shape = [] } = arrays[name] ?? {};
  return axes.map((own, i) => {
    const source = SOURCES[own] ?? `${own}s`;
    const values = arrays[source]?.shape.length === 1 ? arrays[source].data : undefined;
    const given: ArrayLike<string | number> = names[source] ?? values ?? [];
    const isOwn =
      given.length === shape[i] &&
      !(source === "channels" && axes.length > 1 && /^(model\.|transition)/.test(name));
    const known = summary.sampleRateKnown;
    const title = /frequency/i.test(own)
      ? `Frequency (${known ? "Hz" : "cycles per sample"})`
      : /^(time|window)$/.test(own) && isOwn
        ? `Time (${known ? "s" : "samples"})`
        : inWords(own);
    return {
      name: own,
      title,
      labels: isOwn
        ? Array.from(given)
        : Array.from({ length: shape[i] }, (_, at) => at + Number(own === "lag")),
    };
  });
}

export function measuresOf(results: Results): Measure[] {
  return Object.entries(results.arrays).flatMap(([name, array]) => {
    const axes = axesOf(results, name);
    const places = axes.flatMap((own, i) =>
      ["to", "from", "channel"].includes(own.name) && typeof own.labels[0] === "string" ? i : [],
    );
    if (!array || places.length === 0 || /(Lower|Upper)$|\./.test(name)) return [];
    const interval = ["Lower", "Upper"].flatMap(
      (end) => results.arrays[name + end] ?? results.arrays[name.slice(0, -1) + end] ?? [],
    );
    return { ...array, name, axes, places, interval };
  });
}

/** The values along the axes `along`, with every other axis fixed at its index in `at`. */
export function slice(
  { shape, data }: PlainArray,
  at: readonly number[],
  along: readonly number[],
): Float64Array {
  const strideOf = (own: number): number => shape.slice(own + 1).reduce((a, b) => a * b, 1);
  const start = at.reduce(
    (sum, index, own) => sum + (along.includes(own) ? 0 : index * strideOf(own)),
    0,
  );
  const offsets = along.reduce(
    (found, own) => {
      const stride = strideOf(own);
      return found.flatMap((offset) =>
        Array.from({ length: shape[own] }, (_, i) => offset + i * stride),
      );
    },
    [start],
  );
  return Float64Array.from(offsets, (offset) => data[offset]);
}
