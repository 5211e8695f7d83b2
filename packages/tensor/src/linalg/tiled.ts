import type { Engine } from "../engine/engine";
import {
  asView,
  block,
  copyMatrix,
  copyView,
  denseView,
  type MatrixView,
  transposed,
} from "./view";

/** Flops below which a product is one call to OpenBLAS, with no tiles. */
const ONE_CALL = 3e7;

/** With this many tiles, threads have enough to share without also splitting the inner dimension. */
const MANY_TILES = 8;

/** The size of equal parts of `length`, none above `limit`, in whole micro-tiles. */
function partSize(length: number, limit: number): number {
  return Math.min(length, 4 * Math.ceil(length / Math.ceil(length / limit) / 4));
}

/** Whether native code can be given this view: inside its array, in rows or in columns. */
function isRegular({ data, offset, rows, columns, rowStride, columnStride }: MatrixView): boolean {
  const last = offset + (rows - 1) * rowStride + (columns - 1) * columnStride;
  const lined =
    columnStride === 1
      ? rows === 1 || rowStride >= columns
      : rowStride === 1 && (columns === 1 || columnStride >= rows);
  return lined && offset >= 0 && last < data.length && data.BYTES_PER_ELEMENT === 8;
}

const regular = (a: MatrixView): MatrixView => (isRegular(a) ? a : asView(copyMatrix(a)));

type Operand = [address: number, rowStride: number, columnStride: number];

/** Copies an operand to the heap in its own orientation, and gives its address and strides. */
function stage(a: MatrixView, heap: Float64Array, at: number): Operand {
  const lines = a.columnStride === 1 ? a : transposed(a);
  copyView(lines, denseView(heap, at, lines.rows, lines.columns));
  return lines === a ? [8 * at, a.columns, 1] : [8 * at, 1, a.rows];
}

/** `into = scale·tile + keep·into`, from a dense tile at `at`. */
function merge(
  into: MatrixView,
  heap: Float64Array,
  at: number,
  scale: number,
  keep: number,
): void {
  const { data, rows, columns, columnStride: step } = into;
  if (scale === 1 && keep === 0) {
    copyView(denseView(heap, at, rows, columns), into);
    return;
  }
  for (let i = 0; i < rows; i++) {
    let write = into.offset + i * into.rowStride;
    const end = at + columns;
    if (keep === 0) for (; at < end; at++, write += step) data[write] = scale * heap[at];
    else for (; at < end; at++, write += step) data[write] = scale * heap[at] + keep * data[write];
  }
}

/**
 * `c = scale·a·b + keep·c` in tiles, which depend only on the sizes. With `lower`, `b` is `aᵀ` and
 * only the lower triangle of `c` is defined afterwards.
 */
export function tiledProduct(
  engine: Engine,
  c: MatrixView,
  left: MatrixView,
  right: MatrixView,
  scale: number,
  keep: number,
  lower: boolean,
): void {
  const [a, b] = [regular(left), regular(right)];
  const [m, n, k] = [c.rows, c.columns, a.columns];
  const work = (lower ? 1 : 2) * m * n * k;
  const { native } = engine;
  const operand = (part: MatrixView, heap: Float64Array, at: number): Operand =>
    native
      ? [native.addressOf(part.data) + 8 * part.offset, part.rowStride, part.columnStride]
      : stage(part, heap, at);
  const writable = c.columnStride === 1 && isRegular(c);
  if (native && work < ONE_CALL && writable) {
    const address = (part: MatrixView): number => native.addressOf(part.data) + 8 * part.offset;
    native.gemm(
      m,
      n,
      k,
      scale,
      address(a),
      a.rowStride,
      a.columnStride,
      address(b),
      b.rowStride,
      b.columnStride,
      keep,
      address(c),
      c.rowStride,
      Number(lower),
    );
    return;
  }

  // Large tiles need less copying, but small ones let threads share a medium-sized product.
  const side = work > 1e9 ? 512 : 256;
  const height = partSize(m, Math.max(side, Math.min(4096, (side * side) / n / 2)));
  const width = lower ? height : partSize(n, Math.max(side, Math.min(4096, (side * side) / m / 2)));
  const deepest = Math.max(256, Math.floor((native ? 2 ** 20 : 2 ** 19) / (height + width)));
  // Where no two tasks add to one tile, OpenBLAS writes to the result itself, and nothing is copied.
  const inPlace = native && writable && (k <= deepest || m * n >= MANY_TILES * height * width);
  const depth = inPlace ? k : partSize(k, deepest);
  const tiles: [number, number, number][] = [];
  for (let top = 0; top < m; top += height) {
    for (let start = 0; start < (lower ? top + 1 : n); start += width) {
      for (let front = 0; front < k; front += depth) tiles.push([top, start, front]);
    }
  }
  engine.runTasks({
    kernel: native ? "nativeTile" : "productTile",
    count: tiles.length,
    slotSize: (inPlace ? 0 : height * width) + (native ? 0 : (height + width) * depth),
    work,
    load(task, slot, heap) {
      const [top, start, front] = tiles[task];
      const [rows, columns, inner] = [
        Math.min(height, m - top),
        Math.min(width, n - start),
        Math.min(depth, k - front),
      ];
      const diagonal = lower && top === start;
      const at = slot + height * width;
      const first = operand(block(a, top, front, rows, inner), heap, at);
      const second: Operand = diagonal
        ? [first[0], first[2], first[1]]
        : operand(block(b, front, start, inner, columns), heap, at + height * depth);
      const factors = [rows, columns, inner, ...first, ...second] as const;
      if (!native) return [...factors, 8 * slot, Number(diagonal)];
      const tile = inPlace
        ? block(c, top, start, rows, columns)
        : denseView(heap, slot, rows, columns);
      const [address, stride] = operand(tile, heap, slot);
      return [
        ...factors,
        address,
        stride,
        inPlace ? scale : 1,
        inPlace ? keep : 0,
        Number(diagonal),
      ];
    },
    store(task, slot, heap) {
      if (inPlace) return;
      const [top, start, front] = tiles[task];
      const part = block(c, top, start, Math.min(height, m - top), Math.min(width, n - start));
      merge(part, heap, slot, scale, front === 0 ? keep : 1);
    },
  });
}
