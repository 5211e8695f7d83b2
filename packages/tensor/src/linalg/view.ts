import { asTensor, type TensorLike } from "../convert";
import { SailsError } from "../errors";
import { asIndex, type Tensor, zeros } from "../tensor";

/** A window on a matrix: entry `(i, j)` is `data[offset + i·rowStride + j·columnStride]`. */
export interface MatrixView {
  readonly data: Float64Array;
  readonly offset: number;
  readonly rows: number;
  readonly columns: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** A matrix: any array with two axes, or a view from {@link transposed} or {@link block}. */
export type MatrixLike = TensorLike | MatrixView;

/** A matrix that can be written to. */
export type MatrixTarget = Tensor | MatrixView;

function view(
  data: Float64Array,
  offset: number,
  rows: number,
  columns: number,
  rowStride: number,
  columnStride: number,
): MatrixView {
  return {
    data,
    offset: asIndex(offset),
    rows: asIndex(rows),
    columns: asIndex(columns),
    rowStride: asIndex(rowStride),
    columnStride: asIndex(columnStride),
  };
}

export function asView(matrix: MatrixLike): MatrixView {
  const given = matrix as Partial<Tensor & MatrixView> | undefined;
  if (given?.rowStride !== undefined) return matrix as MatrixView;
  // Our own tensors skip the conversion, which would cost more than a small product.
  const { shape, data } =
    given?.pick && given.toArray ? (matrix as Tensor) : asTensor(matrix as TensorLike, "A matrix");
  if (shape.length === 2) return view(data, 0, shape[0], shape[1], shape[1], 1);
  throw new SailsError(
    "INVALID_SHAPE",
    `A matrix must have two axes; got shape [${shape.join(", ")}].`,
  );
}

export const describe = (a: MatrixView): string => `[${a.rows}, ${a.columns}]`;

/** The transpose of a matrix, with no copy. */
export function transposed(matrix: MatrixLike): MatrixView {
  const a = asView(matrix);
  return view(a.data, a.offset, a.columns, a.rows, a.columnStride, a.rowStride);
}

/** The `rows` by `columns` part of a matrix that starts at `(row, column)`, with no copy. */
export function block(
  matrix: MatrixLike,
  row: number,
  column: number,
  rows: number,
  columns: number,
): MatrixView {
  const a = asView(matrix);
  const whole =
    Number.isInteger(row) &&
    Number.isInteger(column) &&
    Number.isInteger(rows) &&
    Number.isInteger(columns);
  if (
    !whole ||
    Math.min(row, column, rows, columns, a.rows - row - rows, a.columns - column - columns) < 0
  ) {
    const message = `A block of [${rows}, ${columns}] at (${row}, ${column}) does not fit in ${describe(a)}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const offset = a.offset + row * a.rowStride + column * a.columnStride;
  return view(a.data, offset, rows, columns, a.rowStride, a.columnStride);
}

/** A dense row-major view of `data` from `offset` on. */
export function denseView(
  data: Float64Array,
  offset: number,
  rows: number,
  columns: number,
): MatrixView {
  return view(data, offset, rows, columns, columns, 1);
}

/** Copies `lines` runs of `length` adjacent values. */
function copyLines(from: MatrixView, to: MatrixView, lines: number, length: number): void {
  for (let i = 0, at = from.offset; i < lines; i++, at += from.rowStride) {
    to.data.set(from.data.subarray(at, at + length), to.offset + i * to.rowStride);
  }
}

/** Copies `width` columns from `left` on, value by value. */
function copyBand(from: MatrixView, to: MatrixView, left: number, width: number): void {
  const { rows, data: source, columnStride: step } = from;
  const { data: target, columnStride: targetStep } = to;
  for (let i = 0; i < rows; i++) {
    let read = from.offset + i * from.rowStride + left * step;
    let write = to.offset + i * to.rowStride + left * targetStep;
    for (let j = 0; j < width; j++, read += step, write += targetStep) target[write] = source[read];
  }
}

/** Copies between views of one size. */
export function copyView(from: MatrixView, to: MatrixView): void {
  const { rows, columns } = from;
  const lined = from.columnStride === 1 && to.columnStride === 1 && rows * columns > 64;
  if (lined && from.rowStride === columns && to.rowStride === columns)
    copyLines(from, to, 1, rows * columns);
  else if (lined && columns > 48) copyLines(from, to, rows, columns);
  // In bands, so that a transposing copy reuses the cache lines that it reads.
  else
    for (let left = 0; left < columns; left += 64)
      copyBand(from, to, left, Math.min(64, columns - left));
}

/** A dense copy of a matrix. */
export function copyMatrix(matrix: MatrixLike): Tensor;
/** Copies a matrix into another of its size, which it must not overlap. */
export function copyMatrix<Target extends MatrixTarget>(matrix: MatrixLike, into: Target): Target;
export function copyMatrix(matrix: MatrixLike, into?: MatrixTarget): MatrixTarget {
  const from = asView(matrix);
  const result = into ?? zeros([from.rows, from.columns]);
  const to = asView(result);
  if (to.rows !== from.rows || to.columns !== from.columns) {
    throw new SailsError("INVALID_SHAPE", `Cannot copy ${describe(from)} into ${describe(to)}.`);
  }
  copyView(from, to);
  return result;
}

/** The size of a square matrix; else throws. */
export function squareSize(a: MatrixView): number {
  if (a.rows === a.columns) return a.rows;
  throw new SailsError("INVALID_SHAPE", `Expected a square matrix; got ${describe(a)}.`);
}

/** Replaces a square matrix by the mean of itself and its transpose. */
export function symmetrize(matrix: MatrixTarget): void {
  const a = asView(matrix);
  const { data, offset, rowStride, columnStride } = a;
  for (let i = squareSize(a) - 1; i > 0; i--) {
    for (let j = 0; j < i; j++) {
      const below = offset + i * rowStride + j * columnStride;
      const above = offset + j * rowStride + i * columnStride;
      data[below] = data[above] = (data[below] + data[above]) / 2;
    }
  }
}

/** Copies the lower triangle of the dense `[n, n]` matrix at `offset` over its upper one. */
export function mirrorLower(data: Float64Array, offset: number, n: number): void {
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) data[offset + j * n + i] = data[offset + i * n + j];
  }
}
