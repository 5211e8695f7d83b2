import { checkNumber, checkOptions, optionError } from "@sails/tensor";
import { svgDocument } from "../figure/figure";
import { checkList } from "../figure/inputs";
import { shifted } from "../figure/markup";

/** Options of {@link arrangeFigures}. */
export interface ArrangeOptions {
  /** Figures in each row. Default 1: a stack. */
  readonly columns?: number;
  /** A heading above them all. */
  readonly title?: string;
}

const GAP = 8;

/** Figures of this package as the panels of one SVG, row by row. */
export function arrangeFigures(figures: readonly string[], options: ArrangeOptions = {}): string {
  checkOptions(options, "arrangeFigures", ["columns", "title"]);
  checkList(figures, "figures", "SVG string");
  const columns = checkNumber(options.columns ?? 1, "columns", { min: 1, integer: true });
  let [body, width, height, x, y] = ["", 0, 0, 0, 0];
  figures.forEach((figure, i) => {
    const size = /^<svg [^>]*?width="(\d+)" height="(\d+)"/.exec(figure);
    if (!size) {
      throw optionError("figures", "VALUE", `figures[${i}] is not a figure from @sails/plot.`);
    }
    if (i > 0 && i % columns === 0) [x, y] = [0, height + GAP];
    body += shifted(x, y, figure);
    width = Math.max(width, x + Number(size[1]));
    height = Math.max(height, y + Number(size[2]));
    x += Number(size[1]) + GAP;
  });
  return svgDocument(body, { width, height }, options.title);
}
