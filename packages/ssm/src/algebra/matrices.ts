import {
  asTensor,
  block,
  copyMatrix,
  matmul,
  type MatrixLike,
  type MatrixView,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";

/** `count` whole rows of a matrix, as a view. */
export const rowsOf = (a: Tensor, first: number, count: number): MatrixView =>
  block(a, first, 0, count, a.shape[1]);

/** `count` whole columns of a matrix, as a view. */
export const columnsOf = (a: Tensor, first: number, count: number): MatrixView =>
  block(a, 0, first, a.shape[0], count);

export const matrixOn = (data: Float64Array, rows: number, columns: number): Tensor =>
  asTensor({ shape: [rows, columns], data: data.subarray(0, rows * columns) });

export const sandwich = (a: MatrixLike, middle: MatrixLike): Tensor =>
  matmul(matmul(a, middle), transposed(a));

export const range = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/** A copy of the listed rows and columns (default: all columns). */
export function select(
  a: Tensor,
  rows: readonly number[],
  columns: readonly number[] = range(a.shape[1]),
): Tensor {
  const result = zeros([rows.length, columns.length]);
  let at = 0;
  for (const row of rows) {
    for (const column of columns) result.data[at++] = a.data[row * a.shape[1] + column];
  }
  return result;
}

/** Adds `scale·b` to `into`, and returns it. */
export function addTo(into: Tensor, b: Tensor, scale = 1): Tensor {
  for (let i = 0; i < into.data.length; i++) into.data[i] += scale * b.data[i];
  return into;
}

export const scaled = (a: Tensor, factor: number): Tensor => addTo(zeros(a.shape), a, factor);

export function diagonalOf({ shape: [size], data }: Tensor): Float64Array {
  return new Float64Array(size).map((_, i) => data[i * size + i]);
}

export function diagonalMatrix(values: ArrayLike<number>): Tensor {
  const result = zeros([values.length, values.length]);
  for (let i = 0; i < values.length; i++) result.data[i * values.length + i] = values[i];
  return result;
}

/** `diag(rows)·a·diag(columns)`; either may be left out. */
export function rescale(a: Tensor, rows?: ArrayLike<number>, columns?: ArrayLike<number>): Tensor {
  const result = zeros(a.shape);
  const [height, width] = a.shape;
  for (let i = 0, at = 0; i < height; i++) {
    for (let j = 0; j < width; j++, at++) {
      result.data[at] = a.data[at] * (rows ? rows[i] : 1) * (columns ? columns[j] : 1);
    }
  }
  return result;
}

/** Calls `visit` on consecutive chunks of at most `size` samples, from `start` up to `end`. */
export function forEachChunk(
  start: number,
  end: number,
  size: number,
  visit: (start: number, length: number) => void,
): void {
  for (let at = start; at < end; at += size) visit(at, Math.min(size, end - at));
}

/** The matrices side by side. */
export function beside(...parts: Tensor[]): Tensor {
  const result = zeros([parts[0].shape[0], parts.reduce((sum, { shape }) => sum + shape[1], 0)]);
  let at = 0;
  for (const part of parts) {
    copyMatrix(part, columnsOf(result, at, part.shape[1]));
    at += part.shape[1];
  }
  return result;
}

/** The matrices one above the other. */
export function above(...parts: Tensor[]): Tensor {
  return copyMatrix(transposed(beside(...parts.map((part) => copyMatrix(transposed(part))))));
}
