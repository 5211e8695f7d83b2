import * as Plot from "@observablehq/plot";
import { checkChoice } from "@sails/tensor";
import { domainOf, scaleOf } from "./inputs";
import { type Domain, extent, fraction, type ScaleType } from "./ticks";

/** How a figure turns values into colors. */
export interface ColorOptions {
  /** The caption of the color bar. */
  readonly colorLabel?: string;
  /** The values at the two ends of the color bar; values beyond take the end's color. */
  readonly colorDomain?: Domain;
  /** Default `"linear"`. */
  readonly colorScale?: ScaleType;
  /**
   * `"sequential"` (default, dark to bright), `"intensity"` (white to dark blue, for values that
   * are mostly near zero), `"diverging"` (blue to red, centered on 0, or on 1 for a log scale) or
   * `"cyclic"` (for phases, from −π to π).
   */
  readonly colorScheme?: "sequential" | "intensity" | "diverging" | "cyclic";
}

export const COLOR_OPTIONS = ["colorLabel", "colorDomain", "colorScale", "colorScheme"] as const;

/** Levels 0 to `LEVELS − 1` are values; the level after them is the gray of a missing one. */
export const LEVELS = 255;

export interface Colors {
  readonly label: string | undefined;
  readonly domain: Domain;
  readonly scale: ScaleType;
  /** Whether the two ends meet, so that values must not be averaged. */
  readonly cyclic: boolean;
  /** Red, green and blue for each level. */
  readonly palette: readonly (readonly number[])[];
  readonly level: (value: number) => number;
}

const RAMPS = {
  sequential: { scheme: "viridis" },
  intensity: { scheme: "blues" },
  diverging: { scheme: "burd" },
  cyclic: {
    domain: [0, 0.25, 0.5, 0.75, 1],
    range: ["#2f1436", "#5e81ba", "#e2d9e2", "#b25652", "#2f1436"],
  },
} as const;
type Scheme = keyof typeof RAMPS;

const palettes = new Map<Scheme, number[][]>();

function paletteOf(scheme: Scheme): number[][] {
  let palette = palettes.get(scheme);
  if (palette) return palette;
  const ramp = Plot.scale({ color: { type: "linear", domain: [0, 1], ...RAMPS[scheme] } });
  palette = Array.from({ length: LEVELS }, (_, level) => {
    const color = ramp.apply(level / (LEVELS - 1)) as string;
    const hex = color.startsWith("#");
    return (color.match(hex ? /\w\w/g : /\d+/g) ?? []).map((part) => parseInt(part, hex ? 16 : 10));
  });
  palette.push([200, 200, 200]);
  palettes.set(scheme, palette);
  return palette;
}

function defaultDomain(values: ArrayLike<number>, scheme: Scheme, scale: ScaleType): Domain {
  if (scheme === "cyclic" && scale === "linear") return [-Math.PI, Math.PI];
  const [low, high] = extent([values], scale);
  if (scheme !== "diverging") return [low, high];
  const reach = Math.max(high, scale === "log" ? 1 / low : -low);
  return [scale === "log" ? 1 / reach : -reach, reach];
}

export function colorsFor(values: ArrayLike<number>, options: ColorOptions): Colors {
  const schemes = Object.keys(RAMPS) as Scheme[];
  const scheme = checkChoice(options.colorScheme ?? "sequential", "colorScheme", schemes);
  const scale = scaleOf(options.colorScale, "colorScale");
  const domain =
    domainOf(options.colorDomain, "colorDomain", scale) ?? defaultDomain(values, scheme, scale);
  const level = (value: number): number => {
    const at = fraction(value, domain, scale);
    return Number.isNaN(at) ? LEVELS : Math.round(Math.min(1, Math.max(0, at)) * (LEVELS - 1));
  };
  const cyclic = scheme === "cyclic";
  return { label: options.colorLabel, domain, scale, cyclic, palette: paletteOf(scheme), level };
}

export function cssColor(colors: Colors, value: number): string {
  return `rgb(${colors.palette[colors.level(value)].join()})`;
}
