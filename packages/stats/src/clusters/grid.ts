import { checkNumber, checkOptions, optionError } from "@sails/tensor";
import { median } from "../quantiles";

/**
 * Which values are neighbors, for each axis: `true` for those that follow each other, `false` for none,
 * or for each index a list of its neighbors, as for channels. Lists need to name a pair only once.
 */
export type Adjacency = readonly (boolean | readonly (readonly number[])[])[];

/** The adjacency graph of an array's elements, which are addressed by their row-major position. */
export class Grid {
  readonly size: number;
  /** The neighbors that `around` last found. */
  readonly found: Int32Array;
  /** For each axis with neighbors, and each index on it, the row-major offsets of its neighbors. */
  private readonly axes: { stride: number; steps: Int32Array[] }[];

  constructor(shape: readonly number[], adjacency: Adjacency = shape.map(() => true)) {
    const refuse = (): never => {
      throw optionError(
        "adjacency",
        "VALUE",
        `\`adjacency\` needs, for each axis of [${shape.join(", ")}], true, false, or a list of neighbors for each index.`,
      );
    };
    if (adjacency.length !== shape.length) refuse();
    let stride = (this.size = shape.reduce((product, length) => product * length, 1));
    this.axes = shape.flatMap((length, axis) => {
      const [given, own] = [adjacency[axis], (stride /= length)];
      if (given === false) return [];
      const lists =
        given === true ? Array.from({ length }, (_, i) => (i > 0 ? [i - 1] : [])) : given;
      if (
        lists.length !== length ||
        !lists.flat().every((i) => Number.isInteger(i) && i >= 0 && i < length)
      )
        refuse();
      const sets = lists.map((list) => new Set(list));
      lists.forEach((list, i) => {
        for (const other of list) sets[other].add(i);
      });
      return {
        stride: own,
        steps: sets.map((set, i) => Int32Array.from(set, (other) => (other - i) * own)),
      };
    });
    this.found = new Int32Array(
      this.axes.reduce(
        (sum, { steps }) => sum + steps.reduce((most, { length }) => Math.max(most, length), 0),
        0,
      ),
    );
  }

  /** Puts the neighbors of a position into `found`, and returns how many they are. */
  around(at: number): number {
    let count = 0;
    for (const { stride, steps } of this.axes) {
      const own = steps[((at / stride) | 0) % steps.length];
      for (let i = 0; i < own.length; i++) this.found[count++] = at + own[i];
    }
    return count;
  }
}

/** Options of {@link neighborsOf}. */
export interface NeighborOptions {
  /** The largest distance between neighbors. Default: 1.6 times the median distance to the nearest other point. */
  readonly distance?: number;
}

/** For each point, such as a sensor, the others near it: one axis of an `adjacency`. A point without a position has none. */
export function neighborsOf(
  positions: readonly (readonly number[] | undefined)[],
  options: NeighborOptions = {},
): number[][] {
  checkOptions(options, "neighborsOf", ["distance"]);
  const distances = positions.map((a, i) =>
    positions.map((b, j) =>
      a && b && i !== j ? Math.hypot(...a.map((value, axis) => value - b[axis])) : Infinity,
    ),
  );
  const nearest = distances.map((row) => Math.min(...row)).filter(Number.isFinite);
  const limit = checkNumber(
    options.distance ?? (nearest.length > 0 ? 1.6 * median(nearest) : 0),
    "distance",
    { min: 0 },
  );
  return distances.map((row) => row.flatMap((distance, j) => (distance <= limit ? j : [])));
}
