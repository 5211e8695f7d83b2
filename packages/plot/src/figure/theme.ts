import { checkNumber } from "@sails/tensor";

export const INK = "#1f2933";
export const MUTED = "#616e7c";
export const FAINT = "#d5dae0";
export const FONT = "Helvetica, Arial, sans-serif";
export const FONT_SIZE = 11;

/** Six of Okabe and Ito's colors, then nine from Paul Tol's schemes. */
const SERIES_COLORS = (
  "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 " +
  "#332288 #999933 #882255 #44aa99 #ddcc77 #117733 #aa4499 #661100 #888888"
).split(" ");

/**
 * The color that figures give to the series, state or group at `index` (from 0). The first six
 * stay distinct under the common kinds of color blindness; colors repeat after fifteen.
 */
export function seriesColor(index: number): string {
  checkNumber(index, "index", { min: 0, integer: true });
  return SERIES_COLORS[index % SERIES_COLORS.length];
}

/** About how many pixels the widest of `labels` takes; there is no layout engine to ask. */
export function textWidth(labels: readonly string[], fontSize = FONT_SIZE): number {
  const ems = (label: string): number =>
    0.54 * label.length + 0.2 * label.replace(/[^A-Zmw\u2e80-\uffff]/g, "").length;
  return Math.ceil(fontSize * labels.reduce((most, label) => Math.max(most, ems(label)), 0));
}

/** `label`, cut in the middle if it is too long for an axis: names often differ only at the end. */
export function shorten(label: string, length = 22): string {
  const letters = Array.from(label);
  if (letters.length <= length) return label;
  const tail = Math.floor((length - 1) / 2);
  return `${letters.slice(0, length - 1 - tail).join("")}…${letters.slice(letters.length - tail).join("")}`;
}
