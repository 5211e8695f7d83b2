// The permutations of a test, one at a time, so that memory does not grow with their number.
import type { Random } from "@sails/tensor";

export interface Shuffles {
  readonly count: number;
  /** Whether these are all the distinct permutations, which makes the test exact. */
  readonly exact: boolean;
  /** How many weighted sums over the subjects each permutation needs. */
  readonly sums: number;
  /** Writes the next one's weights, `[sums, subjects]`. The first is the true labeling. */
  next(into: Float64Array): void;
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

/** Signs for `total` subjects: all patterns if there are at most `most`, and else the true one and random ones. */
export function signFlips(total: number, most: number, random: Random): Shuffles {
  const count = Math.min(countPermutations(total), most);
  const exact = count === countPermutations(total);
  let draw = -1;
  const next = (into: Float64Array): void => {
    const listed = ++draw === 0 || exact;
    for (let i = 0; i < total; i++)
      into[i] = 1 - 2 * (listed ? Math.floor(draw / 2 ** i) % 2 : random.integer(2));
  };
  return { count, exact, sums: 1, next };
}

/**
 * As {@link signFlips} for two groups: the weight is 1 for the `first` members of group 1, else 0.
 */
export function relabelings(first: number, total: number, most: number, random: Random): Shuffles {
  const count = Math.min(countPermutations(first, total - first), most);
  const exact = count === countPermutations(first, total - first);
  const subset = Array.from({ length: first }, (_, i) => i);
  let draw = -1;
  const next = (into: Float64Array): void => {
    const listed = ++draw === 0 || exact;
    into.fill(0);
    for (const i of listed ? subset : random.permutation(total).slice(0, first)) into[i] = 1;
    if (listed) advance(subset, total);
  };
  return { count, exact, sums: 1, next };
}
