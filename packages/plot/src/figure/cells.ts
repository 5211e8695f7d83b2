import { optionError } from "@sails/tensor";
import { type Colors, cssColor } from "./colors";
import { element } from "./markup";
import { pngAddress } from "./png";
import type { ScaleType } from "./ticks";

/** A rectangle in pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A table of values, and where its cells lie in a box. */
export interface Cells {
  readonly value: (row: number, column: number) => number;
  /** The `columns + 1` borders, as fractions of the box's width from its left. */
  readonly columnEdges: readonly number[];
  /** The `rows + 1` borders, as fractions of the box's height from its top. */
  readonly rowEdges: readonly number[];
}

/** A table with more cells than this is drawn as one embedded image. */
const VECTOR_CELLS = 400;

export function evenEdges(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

/** Borders halfway between rising `centers`, as the scale measures it. */
export function edgesAround(centers: Float64Array, name: string, scale: ScaleType): number[] {
  const at = Array.from(centers, (center) => (scale === "log" ? Math.log(center) : center));
  if (!at.every((center, i) => Number.isFinite(center) && (i === 0 || center > at[i - 1]))) {
    const positive = scale === "log" ? ", and be positive on a log scale" : "";
    throw optionError(name, "VALUE", `${name} must rise from each value to the next${positive}.`);
  }
  const last = at.length - 1;
  const [before, after] = last > 0 ? [at[1] - at[0], at[last] - at[last - 1]] : [1, 1];
  const inner = at.slice(1).map((center, i) => (center + at[i]) / 2);
  const edges = [at[0] - before / 2, ...inner, at[last] + after / 2];
  return scale === "log" ? edges.map(Math.exp) : edges;
}

/** For each pixel, the first and last cell that it covers. If it covers none, `first > last`. */
function cellsOfPixels(edges: readonly number[], pixels: number): [Int32Array, Int32Array] {
  const [first, last] = [
    new Int32Array(pixels).fill(edges.length),
    new Int32Array(pixels).fill(-1),
  ];
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const [a, b] = [edges[cell] * pixels, edges[cell + 1] * pixels];
    const narrow = Math.abs(b - a) < 1;
    const start = narrow ? Math.floor((a + b) / 2) : Math.round(Math.min(a, b));
    const end = narrow ? start + 1 : Math.round(Math.max(a, b));
    for (let pixel = Math.max(0, start); pixel < Math.min(end, pixels); pixel++) {
      first[pixel] = Math.min(first[pixel], cell);
      last[pixel] = cell;
    }
  }
  return [first, last];
}

/** Each pixel shows the mean of the cells that it covers. */
function raster({ value, columnEdges, rowEdges }: Cells, box: Box, colors: Colors): string {
  const [width, height] = [box.width, box.height].map((size) => Math.max(1, Math.round(size)));
  const [left, right] = cellsOfPixels(columnEdges, width);
  const [top, bottom] = cellsOfPixels(rowEdges, height);
  const mean = (x: number, y: number): number => {
    let sum = 0;
    let count = 0;
    for (let row = top[y]; row <= bottom[y]; row++) {
      for (let column = left[x]; column <= right[x]; column++) {
        const cell = value(row, column);
        if (Number.isNaN(cell)) continue;
        if (colors.cyclic) return cell;
        sum += cell;
        count++;
      }
    }
    return sum / count;
  };
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    if (y > 0 && top[y] === top[y - 1] && bottom[y] === bottom[y - 1]) {
      pixels.copyWithin(y * width, (y - 1) * width, y * width);
    } else for (let x = 0; x < width; x++) pixels[y * width + x] = colors.level(mean(x, y));
  }
  const href = pngAddress(pixels, width, colors.palette);
  return element("image", {
    ...box,
    preserveAspectRatio: "none",
    "image-rendering": "pixelated",
    href,
  });
}

/** The cells in color: rectangles where they are few, else one image. */
export function drawCells(cells: Cells, box: Box, colors: Colors): string {
  const [rows, columns] = [cells.rowEdges.length - 1, cells.columnEdges.length - 1];
  if (rows * columns > VECTOR_CELLS) return raster(cells, box, colors);
  const span = (edges: readonly number[], i: number, size: number): [number, number] => {
    const [a, b] = [edges[i], edges[i + 1]].map((edge) => size * Math.min(1, Math.max(0, edge)));
    return [Math.min(a, b), Math.abs(b - a)];
  };
  const rectangles = Array.from({ length: rows * columns }, (_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const [x, width] = span(cells.columnEdges, column, box.width);
    const [y, height] = span(cells.rowEdges, row, box.height);
    const fill = cssColor(colors, cells.value(row, column));
    return element("rect", { x: box.x + x, y: box.y + y, width, height, fill });
  });
  return element("g", { "shape-rendering": "crispEdges" }, ...rectangles);
}
