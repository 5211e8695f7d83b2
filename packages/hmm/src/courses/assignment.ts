import type { Tensor } from "@sails/tensor";

/**
 * For each row of a square matrix, its column in the one-to-one assignment of the highest total.
 * The Hungarian method (Kuhn 1955) by shortest augmenting paths, in O(n³).
 */
export function bestAssignment({ shape: [size], data: gains }: Tensor): Int32Array {
  const rowPrices = new Float64Array(size);
  const columnPrices = new Float64Array(size);
  const columnOf = new Int32Array(size).fill(-1);
  const rowOf = new Int32Array(size).fill(-1);
  for (let newcomer = 0; newcomer < size; newcomer++) {
    const distances = new Float64Array(size).fill(Infinity);
    const reachedFrom = new Int32Array(size);
    const settled = new Set<number>();
    let [row, column, travelled] = [newcomer, -1, 0];
    while (row >= 0) {
      column = -1;
      for (let j = 0; j < size; j++) {
        if (settled.has(j)) continue;
        const distance = travelled - gains[row * size + j] - rowPrices[row] - columnPrices[j];
        if (distance < distances[j]) [distances[j], reachedFrom[j]] = [distance, row];
        if (column < 0 || distances[j] < distances[column]) column = j;
      }
      settled.add(column);
      [travelled, row] = [distances[column], rowOf[column]];
    }
    rowPrices[newcomer] += travelled;
    for (const j of settled) {
      columnPrices[j] -= travelled - distances[j];
      if (rowOf[j] >= 0) rowPrices[rowOf[j]] += travelled - distances[j];
    }
    while (column >= 0) {
      row = rowOf[column] = reachedFrom[column];
      [columnOf[row], column] = [column, columnOf[row]];
    }
  }
  return columnOf;
}
