import {
  type ColorOptions,
  type HeatMapOptions,
  plotHeatMap,
  plotMatrix,
  plotScalpMaps,
  scalpPosition,
} from "@sails/plot";
import type { TensorLike } from "@sails/tensor";
import { PAGE_WIDTH } from "./blocks";

/** Whether there are enough channels for a map of the head, and all are electrodes. */
export const areOnScalp = (channels: readonly string[]): boolean =>
  channels.length >= 8 && channels.every((name) => scalpPosition(name));

/**
 * `[maps, channels]` on heads where the channels are electrodes, and else as a grid.
 *
 * @param numbered - The layout of a grid whose channels are too many to name.
 */
export function plotChannels(
  values: TensorLike,
  channels: readonly string[],
  names: readonly string[],
  colors: ColorOptions,
  numbered: Pick<HeatMapOptions, "x" | "xLabel" | "height">,
): string {
  if (areOnScalp(channels))
    return plotScalpMaps(values, { ...colors, channels, names, width: PAGE_WIDTH });
  const grid = { ...colors, rowLabels: names };
  return channels.length <= 40
    ? plotMatrix(values, { ...grid, columnLabels: channels, showValues: channels.length <= 8 })
    : plotHeatMap(values, { ...grid, ...numbered, width: PAGE_WIDTH });
}
