import { type Tensor, zeros } from "../../tensor";
import { gram, matmul, matmulInto } from "../product";
import { asView, block, type MatrixView, transposed } from "../view";
import { solveInPlace } from "./triangular";

/**
 * Reflects each row of `a` onto its diagonal, with `I − 2uuᵀ`. The unit vectors `u` go to the rows
 * of `reflectors`.
 */
function reflectRows(a: MatrixView, reflectors: MatrixView): void {
  const { data, rows, columns } = a;
  const u = reflectors.data;
  for (let i = 0; i < reflectors.rows; i++) {
    const row = a.offset + i * a.rowStride;
    const at = reflectors.offset + i * reflectors.rowStride;
    let largest = 0;
    for (let j = i; j < columns; j++) largest = Math.max(largest, Math.abs(data[row + j]));
    if (largest === 0) continue;
    let square = 0;
    for (let j = i; j < columns; j++) {
      const value = (u[at + j] = data[row + j] / largest);
      square += value * value;
    }
    const norm = u[at + i] < 0 ? -Math.sqrt(square) : Math.sqrt(square);
    u[at + i] += norm;
    const scale = 1 / Math.sqrt(2 * norm * u[at + i]);
    for (let j = i; j < columns; j++) u[at + j] *= scale;
    data[row + i] = -norm * largest;
    for (let k = i + 1; k < rows; k++) {
      const other = a.offset + k * a.rowStride;
      let dot = 0;
      for (let j = i; j < columns; j++) dot += data[other + j] * u[at + j];
      for (let j = i; j < columns; j++) data[other + j] -= 2 * dot * u[at + j];
    }
  }
}

/**
 * Applies the reflections `U` to all rows of `a` at once: their product is `I − UᵀT⁻¹U`, with `T`
 * the upper triangle of `UUᵀ` and a diagonal of ½ (Joffrain et al. 2006).
 */
function applyReflections(a: MatrixView, reflectors: MatrixView): void {
  const t = gram(reflectors);
  for (let i = 0; i < reflectors.rows; i++) t.data[i * (reflectors.rows + 1)] = 0.5;
  const weights = asView(matmul(reflectors, transposed(a)));
  solveInPlace(asView(t), weights, false);
  matmulInto(a, transposed(weights), reflectors, -1, 1);
}

function reflectPanel(a: MatrixView, reflectors: MatrixView): void {
  const { rows, columns } = a;
  if (rows <= 8) {
    reflectRows(a, reflectors);
    return;
  }
  const half = rows >> 1;
  const upper = block(reflectors, 0, 0, half, columns);
  reflectPanel(block(a, 0, 0, half, columns), upper);
  applyReflections(block(a, half, 0, rows - half, columns), upper);
  const rest = (matrix: MatrixView): MatrixView =>
    block(matrix, half, half, rows - half, columns - half);
  reflectPanel(rest(a), rest(reflectors));
}

/** Turns the lower triangle of `a` into the `L` of `a = LQ`. */
export function triangularize(a: Tensor): void {
  const [rows, columns] = a.shape;
  const rank = Math.min(rows, columns);
  for (let first = 0; first < rank; first += 64) {
    const [size, width] = [Math.min(64, rank - first), columns - first];
    const reflectors = asView(zeros([size, width]));
    reflectPanel(block(a, first, first, size, width), reflectors);
    const below = rows - first - size;
    if (below > 0) applyReflections(block(a, first + size, first, below, width), reflectors);
  }
}
