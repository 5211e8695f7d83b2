import { F64 } from "../memory";
import { pack } from "./pack";
import { tile } from "./tile";
import { BLOCK_COLUMNS, BLOCK_DEPTH, BLOCK_ROWS, packedA, packedB } from "./workspace";

/** What a product may skip. */
export const enum Form {
  Full,
  /** Only the lower triangle of `C` is needed; the rest is left undefined. */
  LowerResult,
  /** `A` is lower triangular. */
  LowerFactor,
}

/** `C = scale·A·B + keep·C` for `A` `[m, k]` and `B` `[k, n]`, blocked as in Goto and van de Geijn 2008. */
export function blockedProduct(
  m: i32,
  n: i32,
  k: i32,
  scale: f64,
  a: usize,
  aRow: i32,
  aColumn: i32,
  b: usize,
  bRow: i32,
  bColumn: i32,
  keep: f64,
  c: usize,
  cRow: i32,
  form: Form,
): void {
  for (let left = 0; left < n; left += BLOCK_COLUMNS) {
    const columns = min(BLOCK_COLUMNS, n - left);
    for (let front = 0; front < k; front += BLOCK_DEPTH) {
      const depth = min(BLOCK_DEPTH, k - front);
      pack(packedB, F64.at(b, front * bRow + left * bColumn), columns, depth, bColumn, bRow);
      for (let top = 0; top < m; top += BLOCK_ROWS) {
        const rows = min(BLOCK_ROWS, m - top);
        pack(packedA, F64.at(a, top * aRow + front * aColumn), rows, depth, aRow, aColumn);
        for (let j = 0; j < columns; j += 4) {
          for (let i = form == Form.LowerResult ? max(0, left + j - top) : 0; i < rows; i += 4) {
            const needed = form == Form.LowerFactor ? min(depth, top + i + 4 - front) : depth;
            if (needed <= 0) continue;
            tile(
              needed,
              F64.at(packedA, i * depth),
              F64.at(packedB, j * depth),
              F64.at(c, (top + i) * cRow + left + j),
              cRow,
              rows - i,
              columns - j,
              scale,
              front == 0 ? keep : 1,
            );
          }
        }
      }
    }
  }
}
