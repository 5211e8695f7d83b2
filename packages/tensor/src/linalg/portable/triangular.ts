// Recursive factorizations (Gustavson 1997): halving turns nearly all the work into products.
import { currentEngine } from "../../backends/select";
import { matmulInto } from "../product";
import { tiledProduct } from "../tiled";
import { block, copyView, denseView, type MatrixView, transposed } from "../view";

/** Forward or back substitution, one row of `b` at a time. */
function substitute(t: MatrixView, b: MatrixView, upper: boolean, unit: boolean): void {
  const { data, rows: n, columns, columnStride: step } = b;
  for (let done = 0; done < n; done++) {
    const i = upper ? n - 1 - done : done;
    const row = b.offset + i * b.rowStride;
    const entries = t.offset + i * t.rowStride;
    for (let k = upper ? i + 1 : 0, end = upper ? n : i; k < end; k++) {
      const weight = t.data[entries + k * t.columnStride];
      const shift = (k - i) * b.rowStride;
      for (let j = 0, at = row; j < columns; j++, at += step) data[at] -= weight * data[at + shift];
    }
    if (unit) continue;
    const diagonal = t.data[entries + i * t.columnStride];
    for (let j = 0, at = row; j < columns; j++, at += step) data[at] /= diagonal;
  }
}

/** The same on the SIMD kernel, a panel of columns to a task. */
function solvePanels(t: MatrixView, b: MatrixView, upper: boolean, unit: boolean): void {
  const engine = currentEngine();
  const { rows: n, columns } = b;
  const width = 8 * Math.ceil(columns / Math.ceil(columns / 88) / 8);
  const partOf = (task: number): MatrixView =>
    block(b, 0, task * width, n, Math.min(width, columns - task * width));
  const panel = (heap: Float64Array, slot: number, part: MatrixView): MatrixView =>
    block(denseView(heap, slot, n, width), 0, 0, n, part.columns);
  engine.scoped(() => {
    const at = engine.allocate(n * n);
    copyView(t, denseView(engine.heap, at, n, n));
    if (unit) for (let i = 0; i < n; i++) engine.heap[at + i * (n + 1)] = 1;
    engine.runTasks({
      kernel: "solveTriangular",
      count: Math.ceil(columns / width),
      slotSize: n * width,
      work: n * n * columns,
      load(task, slot, heap) {
        const part = partOf(task);
        // Leftovers in the padding could be subnormal, and so slow.
        if (part.columns < width) heap.fill(0, slot, slot + n * width);
        copyView(part, panel(heap, slot, part));
        return [8 * at, n, n, 8 * slot, width, Number(upper)];
      },
      store(task, slot, heap) {
        const part = partOf(task);
        copyView(panel(heap, slot, part), part);
      },
    });
  });
}

/** Turns `b` into `t⁻¹b`, reading one triangle of `t`; `unit` takes its diagonal as ones. */
export function solveInPlace(t: MatrixView, b: MatrixView, upper: boolean, unit = false): void {
  const { rows: n, columns } = b;
  if (n * n * columns <= 4000 || n === 1 || columns === 1) {
    substitute(t, b, upper, unit);
    return;
  }
  if (n <= 400) {
    solvePanels(t, b, upper, unit);
    return;
  }
  const size = n >> 1;
  const rest = n - size;
  const [first, second] = upper ? [rest, 0] : [0, size];
  const solved = block(b, first, 0, size, columns);
  const open = block(b, second, 0, rest, columns);
  solveInPlace(block(t, first, first, size, size), solved, upper, unit);
  matmulInto(open, block(t, second, first, rest, size), solved, -1, 1);
  solveInPlace(block(t, second, second, rest, rest), open, upper, unit);
}

function choleskyLeaf({ data, offset, rows: n, rowStride }: MatrixView): boolean {
  for (let i = 0; i < n; i++) {
    const row = offset + i * rowStride;
    for (let j = 0; j <= i; j++) {
      const other = offset + j * rowStride;
      let sum = data[row + j];
      for (let k = 0; k < j; k++) sum -= data[row + k] * data[other + k];
      if (j < i) data[row + j] = sum / data[other + j];
      else if (sum > 0) data[row + j] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Turns the lower triangle of a row-major view into its Cholesky factor. */
export function choleskyInPlace(a: MatrixView): boolean {
  if (a.rows <= 36) return choleskyLeaf(a);
  const size = a.rows >> 1;
  const rest = a.rows - size;
  const corner = block(a, 0, 0, size, size);
  const below = block(a, size, 0, rest, size);
  const remainder = block(a, size, size, rest, rest);
  if (!choleskyInPlace(corner)) return false;
  solveInPlace(corner, transposed(below), false);
  tiledProduct(currentEngine(), remainder, below, transposed(below), -1, 1, true);
  return choleskyInPlace(remainder);
}
