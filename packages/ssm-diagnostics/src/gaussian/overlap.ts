import { createRandom } from "@sails/tensor";

/**
 * The overlap is integrated exactly along this many lines through the smaller region's center, and
 * averaged. It is a multiple of 4.
 */
const LINES = 256;

/** Unit vectors, `[lines, rank]`, and the squares of their entries. */
type Directions = readonly [units: Float64Array, squared: Float64Array];

const directionsByRank = new Map<number, Directions>();

/** The axis in one dimension, evenly spread in two, else seeded. */
function directions(rank: number): Directions {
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
  const made = [units.data, units.data.map((value) => value * value)] as const;
  directionsByRank.set(rank, made);
  return made;
}

/** `into = rows·vector`, four rows at a time so that their additions overlap. */
function project(rows: Float64Array, vector: Float64Array, into: Float64Array): void {
  const rank = vector.length;
  if (into.length === 1) into[0] = rows[0] * vector[0];
  for (let line = 0; line + 4 <= into.length; line += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let k = 0, at = line * rank; k < rank; k++, at++) {
      const value = vector[k];
      a += rows[at] * value;
      b += rows[at + rank] * value;
      c += rows[at + 2 * rank] * value;
      d += rows[at + 3 * rank] * value;
    }
    into[line] = a;
    into[line + 1] = b;
    into[line + 2] = c;
    into[line + 3] = d;
  }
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
  const [units, squared] = directions(rank);
  const lines = units.length / rank;
  // With the smaller region as the unit ball, the other is ‖stretch·u − shift‖ ≤ 1, axis by axis.
  const firstIsSmaller = variances.reduce((sum, variance) => sum + Math.log(variance), 0) <= 0;
  const stretch = variances.map((variance) => variance ** (firstIsSmaller ? 0.5 : -0.5));
  const toShift = stretch.map((factor) => (firstIsSmaller ? 1 : factor) / Math.sqrt(bound));
  const squares = new Float64Array(lines);
  project(
    squared,
    stretch.map((factor) => factor * factor),
    squares,
  );
  const [pull, alongs] = [new Float64Array(rank), new Float64Array(lines)];

  return (offset) => {
    let outside = -1;
    for (let k = 0; k < rank; k++) {
      const shift = offset[k] * toShift[k];
      outside += shift * shift;
      pull[k] = stretch[k] * shift;
    }
    // A state that is known exactly is one point.
    if (squares[0] === 0) return Number(outside <= 0);
    let volume = 0;
    project(units, pull, alongs);
    for (let line = 0; line < lines; line++) {
      const along = alongs[line];
      const discriminant = along * along - squares[line] * outside;
      if (discriminant <= 0) continue;
      const reach = Math.sqrt(discriminant);
      volume += volumeTo((along + reach) / squares[line], rank);
      volume -= volumeTo((along - reach) / squares[line], rank);
    }
    return volume / (2 * lines);
  };
}
