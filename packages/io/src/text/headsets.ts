// The tables of consumer headsets, whose columns have no names, or names that only their maker explains.
import { type Note, note } from "@sails/tensor";
import type { ChannelKind } from "../recording/types";
import { type Column, shareOfSteps } from "./columns";
import type { Dialect } from "./dialect";
import type { Heading } from "./heading";

/** What a device's layout says about a table. */
export interface Headset {
  /** The kind of each column; undefined where the usual rules hold. */
  readonly kinds: readonly (ChannelKind | undefined)[];
  readonly note?: Note;
  /** The column of events that have rows of their own, between the samples. */
  readonly eventColumn?: number;
}

/**
 * BrainFlow writes a board's rows as columns: a counter, the EEG, other sensors, Unix time and a
 * marker. This maps the number of columns to the number of EEG channels, from its board
 * descriptions. Where boards share a width, the most common count is used.
 */
const BRAINFLOW = new Map([
  [4, 1],
  [6, 2],
  [7, 4],
  [8, 4],
  [11, 8],
  [12, 8],
  [13, 8],
  [14, 8],
  [15, 4],
  [17, 8],
  [22, 16],
  [24, 8],
  [27, 23],
  [32, 16],
  [34, 24],
  [35, 32],
  [36, 32],
  [38, 32],
  [62, 32],
  [70, 64],
  [94, 64],
  [131, 128],
]);
/** Ganglion, Cyton and Cyton with Daisy have three accelerometers after the EEG. */
const OPENBCI_WIDTHS = [15, 24, 32];
/** The Unicorn has 8 EEG channels first, and its counter in column 16. */
const UNICORN = { width: 19, counter: 15 };

/**
 * The layout of a counter, `count` EEG channels, any accelerometers, and then auxiliary columns.
 */
function inOrder(
  columns: readonly Column[],
  device: string,
  count: number,
  accelerometers: number,
  first = 1,
): Headset {
  const kinds = columns.map(({ kind }, i): ChannelKind | undefined => {
    if (kind === "time") return undefined;
    if (i < first) return "index";
    return i < first + count
      ? "eeg"
      : i < first + count + accelerometers
        ? "accelerometer"
        : "auxiliary";
  });
  const text = `The columns have no names, and were read as ${device} writes them, with EEG in columns ${first + 1} to ${first + count}. If that is wrong, set \`channels\`.`;
  return { kinds, note: note("HEADSET_LAYOUT", text, { device, channels: count }) };
}

function mindMonitor(names: readonly string[]): Headset {
  const kinds = names.map((name) =>
    /^RAW_/.test(name)
      ? "eeg"
      : /^(?:(?:Delta|Theta|Alpha|Beta|Gamma)_|Optics|Mellow|Concentration)/.test(name)
        ? "auxiliary"
        : undefined,
  );
  return { kinds, eventColumn: names.includes("Elements") ? names.indexOf("Elements") : undefined };
}

/** @param valuesOf - The first values of a column. */
export function recognizeHeadset(
  {
    names,
    preamble,
    dialect,
  }: Pick<Heading, "names"> & { preamble: readonly string[]; dialect: Dialect },
  columns: readonly Column[],
  valuesOf: (column: number) => number[],
): Headset | undefined {
  if (names) return names.includes("RAW_TP9") ? mindMonitor(names) : undefined;
  const [comments, width] = [preamble.join("\n"), columns.length];
  if (/^%OpenBCI/.test(comments)) {
    const room = columns.filter(({ kind }) => kind !== "time").length - 1;
    const stated = /Number of channels = (\d+)/.exec(comments)?.[1];
    return inOrder(
      columns,
      "OpenBCI",
      Math.min(room, Number(stated ?? [16, 8, 4].find((count) => count <= room) ?? room)),
      3,
    );
  }
  const time = columns.findLastIndex(
    ({ kind, content }) => kind === "time" && content === "numbers",
  );
  if (time < Math.max(2, width - 2)) return undefined;
  const isCounter = (column: number): boolean => {
    const values = valuesOf(column);
    return (
      values.every(Number.isInteger) &&
      shareOfSteps(values, (step) => step >= 0 && step <= 2) >= 0.8
    );
  };
  if (width === UNICORN.width && isCounter(UNICORN.counter) && !isCounter(0))
    return inOrder(columns, "BrainFlow", 8, 3, 0);
  if (!isCounter(0)) return undefined;
  const hasMarker = time === width - 2 && columns[width - 1].content === "numbers";
  // Early versions wrote commas, and no marker.
  const full = time + 2;
  const count =
    dialect.delimiter === "\t" || hasMarker || OPENBCI_WIDTHS.includes(full)
      ? BRAINFLOW.get(full)
      : undefined;
  if (count === undefined || (!hasMarker && !OPENBCI_WIDTHS.includes(full))) {
    const text = `The columns have no names. The first was read as a counter, column ${time + 1} as the time, and those between as signals. If that is wrong, set \`channels\`.`;
    return {
      kinds: columns.map((_, i) => (i === 0 ? "index" : i > time ? "marker" : undefined)),
      note: note("HEADSET_LAYOUT", text),
    };
  }
  const known = inOrder(columns, "BrainFlow", count, OPENBCI_WIDTHS.includes(full) ? 3 : 0);
  return { ...known, kinds: known.kinds.map((kind, i) => (i > time ? "marker" : kind)) };
}
