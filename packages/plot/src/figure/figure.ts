import * as Plot from "@observablehq/plot";
import { checkNumber } from "@sails/tensor";
import type { Box } from "./cells";
import type { Colors } from "./colors";
import { drawColorBar, drawLegend, type LegendEntry } from "./legend";
import { element, serialize, shifted, text } from "./markup";
import { drawingDocument } from "./platform";
import { FONT, FONT_SIZE, INK } from "./theme";
import { formatTick } from "./ticks";

/** The options of every figure. */
export interface FigureOptions {
  /** A heading above the figure, which is also its name for screen readers. */
  readonly title?: string;
  /** In pixels. */
  readonly width?: number;
  /** In pixels, without the title and the legend. */
  readonly height?: number;
}

export const FIGURE_OPTIONS = ["title", "width", "height"] as const;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What a figure is made of. */
export interface Drawing extends Size {
  readonly title?: string | undefined;
  /** The area inside the axes; the rest of the size is margins. */
  readonly frame: Box;
  /** Scales and marks for Observable Plot. */
  readonly plot: Plot.PlotOptions;
  /** Markup beneath the marks, such as colored cells. */
  readonly underlay?: string;
  readonly legend?: readonly LegendEntry[];
  /** Drawn in a right margin of `COLOR_BAR_WIDTH`. */
  readonly colorBar?: Colors;
}

export function sizeOf(options: FigureOptions, width: number, height: number): Size {
  return {
    width: checkNumber(options.width ?? width, "width", { min: 160, max: 20_000 }),
    height: checkNumber(options.height ?? height, "height", { min: 80, max: 20_000 }),
  };
}

/** A complete SVG document around `body`, with a title above it. */
export function svgDocument(
  body: string,
  size: Size,
  title: string | undefined,
  indent = 4,
): string {
  const top = title ? 22 : 0;
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height + top)];
  const heading = { x: indent, y: 15, "text-anchor": "start", "font-size": 13, "font-weight": 600 };
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": title,
      color: INK,
      fill: "currentColor",
      "font-family": FONT,
      "font-size": FONT_SIZE,
      "text-anchor": "middle",
    },
    element("rect", { width, height, fill: "white" }),
    title ? text(title, heading) : "",
    shifted(0, top, body),
  );
}

/** Plot's own log axis blanks some of the labels that it is given, so each is set as text. */
function logAxes({ x, y }: Plot.PlotOptions): Plot.Markish[] {
  return [x, y].map((scale, index) => {
    if (scale?.type !== "log") return null;
    const { ticks, tickSize, labelArrow, labelAnchor } = scale;
    const options = { ticks, tickSize, labelArrow, labelAnchor, text: formatTick };
    return index === 0 ? Plot.axisX(options) : Plot.axisY(options);
  });
}

/** Draws with Observable Plot, and adds the title, legend and color bar in the same SVG. */
export function drawFigure(drawing: Drawing): string {
  const { width, height, frame, colorBar } = drawing;
  const marks = Plot.plot({
    document: drawingDocument(),
    figure: false,
    width,
    height,
    marginLeft: frame.x,
    marginTop: frame.y,
    marginRight: width - frame.x - frame.width,
    marginBottom: height - frame.y - frame.height,
    ...drawing.plot,
    marks: [logAxes(drawing.plot), drawing.plot.marks],
  });
  const legend = drawLegend(drawing.legend ?? [], width - frame.x);
  const bar = colorBar ? drawColorBar(colorBar, frame) : "";
  const body =
    shifted(frame.x, 0, legend.markup) +
    shifted(0, legend.height, drawing.underlay ?? "", serialize(marks), bar);
  return svgDocument(body, { width, height: height + legend.height }, drawing.title, frame.x);
}
