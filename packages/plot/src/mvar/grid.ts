import { checkChoice } from "@sails/tensor";
import type { AxesOptions } from "../figure/axes";
import type { Box } from "../figure/cells";
import { type Size, sizeOf } from "../figure/figure";
import { COLOR_BAR_WIDTH } from "../figure/legend";
import { text } from "../figure/markup";
import { shorten, textWidth } from "../figure/theme";
import { boxIn, type ChannelOptions, chosenChannels, type Panel } from "./panels";

/** The options of a grid with a panel for each ordered pair of channels. */
export interface GridOptions extends AxesOptions, ChannelOptions {
  /** Draw only the panels above or below the diagonal, as suits a symmetric measure. */
  readonly triangle?: "upper" | "lower";
  /** Whether to draw each channel with itself. Default false. */
  readonly diagonal?: boolean;
}

export const GRID_OPTIONS = ["channels", "select", "triangle", "diagonal"] as const;

export interface Grid {
  readonly size: Size;
  readonly frame: Box;
  /** `pair` is the position of the panel's values in a `[to, from]` matrix. */
  readonly panels: readonly (Panel & { readonly pair: number })[];
  /** The names of the rows and columns. */
  readonly headings: string;
}

/** Targets as rows and sources as columns, as in the `[to, from]` arrays. */
export function pairGrid(options: GridOptions, channels: number, colorBar: boolean): Grid {
  const chosen = chosenChannels(options, channels);
  const count = chosen.length;
  const triangle =
    options.triangle && checkChoice(options.triangle, "triangle", ["upper", "lower"]);
  const diagonal = checkChoice(options.diagonal ?? count === 1, "diagonal", [true, false]);
  const right = 22 + (colorBar ? COLOR_BAR_WIDTH : 0);
  // A triangle without its diagonal has one empty row and one empty column.
  const trimmed = Number(triangle !== undefined && !diagonal && count > 1);
  const [firstRow, firstColumn] = triangle === "lower" ? [trimmed, 0] : [0, trimmed];
  const side = count - trimmed;
  const cell = Math.min(190, Math.max(56, 780 / side));
  const size = sizeOf(options, 60 + right + side * cell, 60 + side * cell * 0.72);
  const frame = { x: 60, y: 22, width: size.width - 60 - right, height: size.height - 60 };
  const box = (row: number, column: number): Box =>
    boxIn(frame, [row - firstRow, column - firstColumn], [side, side], [7, 7]);
  const shown = (row: number, column: number): boolean =>
    row === column ? diagonal : !triangle || (triangle === "upper") === column > row;
  const panels = chosen.flatMap((to, row) =>
    chosen.flatMap((from, column) => {
      if (!shown(row, column)) return [];
      const lowest = chosen.every((_, other) => other <= row || !shown(other, column));
      const leftmost = chosen.every((_, other) => other >= column || !shown(row, other));
      return {
        box: box(row, column),
        numbered: [lowest, leftmost] as const,
        pair: to.index * channels + from.index,
      };
    }),
  );
  const heading = (word: string, name: string, room: number): string =>
    `${word} ${textWidth([`${word} ${name}`]) <= room ? name : shorten(name, Math.max(4, Math.floor(room / 6.5) - word.length))}`;
  const headings = chosen.slice(0, side).map((_, i) => {
    const [to, from] = [i + firstRow, i + firstColumn];
    const { x, y, width, height } = box(to, from);
    const turned = `translate(${frame.x + frame.width + 8},${y + height / 2}) rotate(90)`;
    return (
      text(heading("from", chosen[from].name, width + 6), { x: x + width / 2, y: frame.y - 7 }) +
      text(heading("to", chosen[to].name, height + 6), { transform: turned })
    );
  });
  return { size, frame, panels, headings: headings.join("") };
}
