import type { Interval } from "@sails/ssm-diagnostics";
import { type Tensor, zeros } from "@sails/tensor";

/** About one column for each pixel of a figure's width. */
const MOST_COLUMNS = 750;
export const MOST_AXES = 3;

/** Writes one sample's distribution to `into`, scaled to a maximum of 1, and returns its sum. */
function readRow(row: Float64Array, log: boolean, into: Float64Array): number {
  const none = log ? -Infinity : 0;
  let [top, total] = [none, 0];
  for (let i = 0; i < row.length; i++) if (row[i] > top) top = row[i];
  for (let i = 0; i < row.length; i++) {
    total += into[i] = row[i] > none ? (log ? Math.exp(row[i] - top) : row[i] / top) : 0;
  }
  return total;
}

/** The sum of the normalized rows from `start` to `end`. */
function summedRows(array: Tensor, log: boolean, start: number, end: number): Float64Array {
  const bins = array.data.length / array.shape[0];
  const [row, sums] = [new Float64Array(bins), new Float64Array(bins)];
  for (let t = start; t < end; t++) {
    const total = readRow(array.data.subarray(t * bins, (t + 1) * bins), log, row);
    if (total > 0) for (let i = 0; i < bins; i++) sums[i] += row[i] / total;
  }
  return sums;
}

/** The marginal distributions of a stretch (see `CheckArrays.overview`), and each column's middle sample. */
export function marginals(
  state: Tensor,
  likelihood: Tensor,
  log: boolean,
  [start, end]: Interval,
): { maps: Tensor; centers: Float64Array } {
  const axes = state.shape.slice(1, 1 + MOST_AXES);
  const rows = axes.reduce((sum, size) => sum + size);
  const columns = Math.min(MOST_COLUMNS, end - start);
  const edge = (column: number): number => start + Math.floor((column * (end - start)) / columns);
  const maps = zeros([2, rows, columns]);
  [state, likelihood].forEach((array, which) => {
    const { data } = maps.pick(which);
    for (let column = 0; column < columns; column++) {
      const [first, last] = [edge(column), edge(column + 1)];
      const sums = summedRows(array, log && which === 1, first, last);
      let [stride, offset] = [sums.length, 0];
      for (const size of axes) {
        stride /= size;
        for (let bin = 0; bin < sums.length; bin++) {
          const row = offset + (Math.floor(bin / stride) % size);
          data[row * columns + column] += sums[bin] / (last - first);
        }
        offset += size;
      }
    }
  });
  const centers = Float64Array.from({ length: columns }, (_, i) => (edge(i) + edge(i + 1) - 1) / 2);
  return { maps, centers };
}
