import { base } from "../host";
import { pack } from "../matrix/pack";
import { product } from "../matrix/product";
import { tile } from "../matrix/tile";
import { F64, fill } from "../memory";
import { addSquares, interleave, separate } from "./table";

/** The fields of an instruction, as src/recursions/program.ts writes them. */
const enum Field {
  Kind,
  Row,
  Rows,
  Start,
  Length,
  /**
   * The heap index of a matrix, or of the centers and scales; for a write, the row offset of
   * `plus`.
   */
  Values,
  /** The first row of a product's operand; for other kinds, a place in the slot. */
  From,
  Depth,
  Lag,
  Scale,
  Keep,
  Count,
}

const enum Kind {
  Read,
  Product,
  Squares,
  Write,
}

/** A matrix in the strips that `tile` takes. */
export function packMatrix(to: usize, from: usize, rows: i32, columns: i32): void {
  pack(to, from, rows, columns, columns, 1);
}

function multiply(step: usize, table: usize, rowStride: i32, sampleStride: i32, width: i32): void {
  const row = <i32>F64.get(step, Field.Row);
  const rows = <i32>F64.get(step, Field.Rows);
  const start = <i32>F64.get(step, Field.Start);
  const length = <i32>F64.get(step, Field.Length);
  const matrix = F64.at(0, <i32>F64.get(step, Field.Values));
  const from = <i32>F64.get(step, Field.From);
  const depth = <i32>F64.get(step, Field.Depth);
  const lag = <i32>F64.get(step, Field.Lag);
  const scale = F64.get(step, Field.Scale);
  const keep = F64.get(step, Field.Keep);
  const recursive = from < row + rows && row < from + depth;
  const together = base != 0 && !recursive ? length : 1;
  for (let i = 0; i < length; i += together) {
    const t = lag < 0 ? start + length - together - i : start + i;
    const b = F64.at(table, from * rowStride + (t - lag) * sampleStride);
    const c = F64.at(table, row * rowStride + t * sampleStride);
    if (base != 0) {
      product(
        rows,
        together * width,
        depth,
        scale,
        matrix,
        depth,
        1,
        b,
        rowStride,
        1,
        keep,
        c,
        rowStride,
      );
      continue;
    }
    // The values of four trials at one sample already have the layout of a packed strip.
    for (let top = 0; top < rows; top += 4) {
      tile(
        depth,
        F64.at(matrix, top * depth),
        b,
        F64.at(c, 4 * top),
        4,
        rows - top,
        4,
        scale,
        keep,
      );
    }
  }
}

/**
 * Runs `count` instructions on `width` trials. In `slot`, the trials' arrays are `apart` values
 * from one another. Sums of squares go to `sums`, one row of `width` for each such instruction.
 */
export function passTrials(
  program: usize,
  count: i32,
  slot: usize,
  apart: i32,
  sums: usize,
  table: usize,
  rows: i32,
  samples: i32,
  width: i32,
): void {
  const rowStride = base != 0 ? (samples + 2) * width : width;
  const sampleStride = base != 0 ? width : rows * width;
  fill(table, 0, rows * (samples + 2) * width);
  // A sample of zeros stays on either side, for products with a lag.
  table = F64.at(table, sampleStride);
  for (let index = 0; index < count; index++) {
    const step = F64.at(program, index * Field.Count);
    const kind = <i32>F64.get(step, Field.Kind);
    if (kind == Kind.Product) {
      multiply(step, table, rowStride, sampleStride, width);
      continue;
    }
    const length = <i32>F64.get(step, Field.Length);
    const place = <i32>F64.get(step, Field.From);
    const units = F64.at(0, <i32>F64.get(step, Field.Values));
    if (kind == Kind.Squares) fill(F64.at(sums, place * width), 0, width);
    for (let i = 0; i < <i32>F64.get(step, Field.Rows); i++) {
      const line = F64.at(table, (<i32>F64.get(step, Field.Row) + i) * rowStride);
      const own = F64.at(slot, place + i * length);
      if (kind == Kind.Read) {
        interleave(
          line,
          sampleStride,
          own,
          apart,
          length,
          width,
          F64.get(units, 2 * i),
          F64.get(units, 2 * i + 1),
        );
      } else if (kind == Kind.Write)
        separate(
          own,
          apart,
          line,
          <i32>F64.get(step, Field.Values) * rowStride,
          sampleStride,
          length,
          width,
        );
      else addSquares(F64.at(sums, place * width), line, sampleStride, length, width);
    }
  }
}
