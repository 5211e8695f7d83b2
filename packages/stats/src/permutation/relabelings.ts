import { type Random, type Tensor, zeros } from "@sails/tensor";

/** `total` pairs, or `total` subjects of which the `first` are one group. */
export interface Layout {
  readonly paired: boolean;
  readonly first: number;
  readonly total: number;
}

export interface Relabelings {
  /** `[count, total]`: signs for pairs, else 1 for the first group. Row 0 is the true labeling. */
  readonly matrix: Tensor;
  readonly count: number;
  /** Whether these are all that a two-sided test can tell apart. */
  readonly exact: boolean;
}

/**
 * How many different permutations a two-sided test has: sign flips for one group of subjects, and
 * relabelings for two. One and its mirror image give the same `|t|`, and count once.
 */
export function countPermutations(first: number, second?: number): number {
  if (second === undefined) return 2 ** (first - 1);
  const total = first + second;
  let ways = 1;
  for (let k = 1; k <= first; k++) ways = Math.round((ways * (total - first + k)) / k);
  return 2 * first === total ? ways / 2 : ways;
}

/** Steps to the next subset in lexicographic order, in which those with subject 0 come first. */
function advance(subset: number[], total: number): void {
  let slot = subset.length - 1;
  while (slot > 0 && subset[slot] === total - subset.length + slot) slot--;
  subset[slot]++;
  for (let next = slot + 1; next < subset.length; next++) subset[next] = subset[next - 1] + 1;
}

/** All relabelings if there are at most `most`; else the true one and random ones. */
export function relabelings(layout: Layout, most: number, random: Random): Relabelings {
  const { paired, first, total } = layout;
  const distinct = paired ? countPermutations(total) : countPermutations(first, total - first);
  const count = Math.min(distinct, most);
  const exact = count === distinct;
  const matrix = zeros([count, total], "Use fewer `permutations`.");
  const subset = Array.from({ length: first }, (_, i) => i);
  for (let draw = 0; draw < count; draw++) {
    const { data } = matrix.pick(draw);
    const listed = exact || draw === 0;
    if (paired) {
      for (let i = 0; i < total; i++) {
        data[i] = 1 - 2 * (listed ? Math.floor(draw / 2 ** i) % 2 : random.integer(2));
      }
    } else {
      for (const i of listed ? subset : random.permutation(total).slice(0, first)) data[i] = 1;
      if (listed) advance(subset, total);
    }
  }
  return { matrix, count, exact };
}
