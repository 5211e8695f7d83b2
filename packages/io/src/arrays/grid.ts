import type { Numbers } from "../bytes/numbers";
import type { Layout, Stretch, Window } from "../recording/layout";
import type { Axis } from "./axes";
import { type StoredArray, stridesOf, tilesOf } from "./stored";

/** An array of samples, with the meaning of each axis. */
export interface Grid {
  readonly array: StoredArray;
  readonly axes: readonly Axis[];
}

/** The length of an axis; 1 if the array lacks it. */
export function lengthOf({ array, axes }: Grid, axis: Axis): number {
  return array.shape[axes.indexOf(axis)] ?? 1;
}

function copy(
  values: Numbers,
  from: number,
  stride: number,
  into: Float64Array,
  to: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) into[to + i] = values[from + i * stride];
}

/** Fills windows from an array, in the file's order, reading only the tiles that they touch. */
export function readGrid(
  { array, axes }: Grid,
  channels: readonly number[],
  windows: readonly Window[],
): void {
  const all = array.shape.map((_, i) => axes.at(i));
  const order = array.columnMajor ? all.toReversed() : all;
  const byTrial = new Map<number, Window[]>();
  for (const window of windows) {
    if (!byTrial.get(window.trial)?.push(window)) byTrial.set(window.trial, [window]);
  }
  const rows = new Map(channels.map((channel, row) => [channel, row]));
  for (const tile of tilesOf(array)) {
    const strides = stridesOf(tile.counts);
    const [trials, across, along] = (["trials", "channels", "samples"] as const).map((axis) => {
      const i = order.indexOf(axis);
      return { start: tile.starts[i] ?? 0, count: tile.counts[i] ?? 1, stride: strides[i] ?? 0 };
    });
    let values: Numbers | undefined;
    for (let trial = 0; trial < trials.count; trial++) {
      for (const { first, count, into } of byTrial.get(trials.start + trial) ?? []) {
        const start = Math.max(first, along.start);
        const length = Math.min(first + count, along.start + along.count) - start;
        for (let channel = 0; length > 0 && channel < across.count; channel++) {
          const row = rows.get(across.start + channel);
          if (row === undefined) continue;
          const from =
            trial * trials.stride + channel * across.stride + (start - along.start) * along.stride;
          copy(
            (values ??= tile.values()),
            from,
            along.stride,
            into,
            row * count + start - first,
            length,
          );
        }
      }
    }
  }
}

/** Reads trials that lie along an axis of one array. */
export function gridReader(grid: Grid): Layout["read"] {
  return (channels, windows) => {
    readGrid(grid, channels, windows);
  };
}

/** Reads trials that are pieces of one continuous array. */
export function piecesReader(grid: Grid, pieces: readonly Stretch[]): Layout["read"] {
  return (channels, windows) => {
    const placed = windows.map((each) => ({
      ...each,
      trial: 0,
      first: each.first + pieces[each.trial].start,
    }));
    readGrid(grid, channels, placed);
  };
}

/** Reads trials that are an array each. */
export function trialsReader(grids: readonly Grid[]): Layout["read"] {
  return (channels, windows) => {
    for (const window of windows)
      readGrid(grids[window.trial], channels, [{ ...window, trial: 0 }]);
  };
}
