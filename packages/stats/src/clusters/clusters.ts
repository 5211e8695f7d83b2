import type { Grid } from "./grid";

/** The suprathreshold values of one statistic map. The buffers are reused, and grow as needed. */
export class Points {
  count = 0;
  positions = new Int32Array(64);
  heights = new Float64Array(64);

  add(position: number, height: number): void {
    if (this.count === this.positions.length) {
      const [positions, heights] = [
        new Int32Array(2 * this.count),
        new Float64Array(2 * this.count),
      ];
      positions.set(this.positions);
      heights.set(this.heights);
      [this.positions, this.heights] = [positions, heights];
    }
    this.positions[this.count] = position;
    this.heights[this.count++] = height;
  }
}

/**
 * Visits each connected cluster of points of one sign, with the sum of their heights. `members` is
 * valid only during the call.
 */
export function clusterFinder(
  grid: Grid,
): (points: Points, visit: (sum: number, members: Int32Array) => void) => void {
  const [map, queue, { found }] = [new Float64Array(grid.size), new Int32Array(grid.size), grid];
  return ({ count, positions, heights }, visit) => {
    for (let i = 0; i < count; i++) map[positions[i]] = heights[i];
    for (let i = 0; i < count; i++) {
      // A point is cleared as it joins a cluster, which leaves the map empty for the next call.
      const seed = map[positions[i]];
      if (seed === 0) continue;
      let sum = seed;
      let length = 1;
      map[(queue[0] = positions[i])] = 0;
      for (let done = 0; done < length; done++) {
        for (let k = grid.around(queue[done]) - 1; k >= 0; k--) {
          const at = found[k];
          if (map[at] * seed <= 0) continue;
          sum += map[at];
          map[at] = 0;
          queue[length++] = at;
        }
      }
      visit(sum, queue.subarray(0, length));
    }
  };
}

/**
 * Threshold-free cluster enhancement (Smith and Nichols 2009): for each of the points,
 * `∫ √extent(h) · h² dh` from 0 to its height. The integral is exact, since the extents change only at
 * the points' own heights.
 */
export function enhancer(grid: Grid): (points: Points) => Float64Array {
  const [ranks, { found }] = [new Int32Array(grid.size).fill(-1), grid];
  return ({ count, positions, heights }) => {
    const order = Int32Array.from({ length: count }, (_, i) => i).sort(
      (a, b) => Math.abs(heights[b]) - Math.abs(heights[a]),
    );
    // Union-find from the highest point down: each point becomes the root of the clusters that it
    // touches.
    const [parents, roots, extents] = [0, 1, 2].map(() => new Int32Array(count));
    order.forEach((point, rank) => {
      parents[rank] = roots[rank] = ranks[positions[point]] = rank;
      extents[rank] = 1;
      for (let k = grid.around(positions[point]) - 1; k >= 0; k--) {
        let other = ranks[found[k]];
        if (other < 0 || heights[order[other]] * heights[point] < 0) continue;
        for (; roots[other] !== other; other = roots[other]) roots[other] = roots[roots[other]];
        if (other === rank) continue;
        parents[other] = roots[other] = rank;
        extents[rank] += extents[other];
      }
    });
    const enhanced = new Float64Array(count);
    const cube = (rank: number): number => Math.abs(heights[order[rank]]) ** 3 / 3;
    for (let rank = count - 1; rank >= 0; rank--) {
      const [parent, point] = [parents[rank], order[rank]];
      const isRoot = parent === rank;
      enhanced[point] =
        Math.sqrt(extents[rank]) * (cube(rank) - (isRoot ? 0 : cube(parent))) +
        (isRoot ? 0 : enhanced[order[parent]]);
      ranks[positions[point]] = -1;
    }
    return enhanced;
  };
}
