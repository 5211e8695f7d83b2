import { createRandom } from "@sails/tensor";

/**
 * The overlap is integrated exactly along this many lines through the smaller region's center, and
 * averaged.
 */
const LINES = 256;

const directionsByRank = new Map<number, Float64Array>();

/** Unit vectors, `[lines, rank]`: the axis in one dimension, evenly spread in two, else seeded. */
function directions(rank: number): Float64Array {
  const known = directionsByRank.get(rank);
  if (known) return known;
  const lines = rank === 1 ? 1 : LINES;
  const units = createRandom(0, rank).normals([lines, rank]);
  for (let line = 0; line < lines; line++) {
    const { data } = units.pick(line);
    const angle = (Math.PI * (line + 0.5)) / lines;
    if (rank === 2) data.set([Math.cos(angle), Math.sin(angle)]);
    const length = Math.hypot(...data);
    for (let k = 0; k < rank; k++) data[k] /= length;
  }
  directionsByRank.set(rank, units.data);
  return units.data;
}

/** `sign(t)·|t|^rank` for `t` clipped to ±1: the volume of a ball out to `t` along one line. */
function volumeTo(t: number, rank: number): number {
  if (t >= 1 || t <= -1) return Math.sign(t);
  return t < 0 ? -((-t) ** rank) : t ** rank;
}

/**
 * Prepares the overlap of the regions `Σ x_k² / variances_k ≤ bound` and `‖x − offset‖² ≤ bound`: the
 * volume of their intersection over that of the smaller. Returns it as a function of the offset.
 */
export function ellipsoidOverlap(
  variances: Float64Array,
  bound: number,
): (offset: Float64Array) => number {
  const rank = variances.length;
  const units = directions(rank);
  const lines = units.length / rank;
  // With the smaller region as the unit ball, the other is ‖stretch·u − shift‖ ≤ 1, axis by axis.
  const firstIsSmaller = variances.reduce((sum, variance) => sum + Math.log(variance), 0) <= 0;
  const stretch = variances.map((variance) => variance ** (firstIsSmaller ? 0.5 : -0.5));
  const toShift = stretch.map((factor) => (firstIsSmaller ? 1 : factor) / Math.sqrt(bound));
  const slopes = new Float64Array(units.length);
  const squares = new Float64Array(lines);
  for (let line = 0, at = 0; line < lines; line++) {
    let square = 0;
    for (let k = 0; k < rank; k++, at++) square += (slopes[at] = units[at] * stretch[k]) ** 2;
    squares[line] = square;
  }
  const shift = new Float64Array(rank);

  return (offset) => {
    let outside = -1;
    for (let k = 0; k < rank; k++) outside += (shift[k] = offset[k] * toShift[k]) ** 2;
    // A state that is known exactly is one point.
    if (squares[0] === 0) return Number(outside <= 0);
    let volume = 0;
    for (let line = 0, at = 0; line < lines; line++) {
      let along = 0;
      for (let k = 0; k < rank; k++) along += slopes[at++] * shift[k];
      const discriminant = along * along - squares[line] * outside;
      if (discriminant <= 0) continue;
      const reach = Math.sqrt(discriminant);
      volume += volumeTo((along + reach) / squares[line], rank);
      volume -= volumeTo((along - reach) / squares[line], rank);
    }
    return volume / (2 * lines);
  };
}
