// Permutations of a linear model (Freedman and Lane 1983; Winkler et al. 2014). The residuals of
// the nuisance-only model are shuffled and the whole model is fitted again, which is the same as
// shuffling the rows of the design's orthonormal basis.
import { checkChoice, optionError, type Random } from "@sails/tensor";
import { beyond, extend } from "../models/basis";
import type { Partition } from "../models/hypothesis";
import { type Shuffles, signFlips } from "./relabelings";

/** How the subjects are exchanged. */
export interface ExchangeOptions {
  /**
   * With a `design`: `"labels"` permutes the subjects, and `"signs"` flips the signs of their residuals,
   * which also allows unequal variances. Default: labels, unless the effect includes the mean.
   */
  readonly shuffle?: "labels" | "signs";
  /**
   * A label for each row of the values, the same for repeated measures of one subject. An effect that
   * varies within blocks is permuted within each. Otherwise, and for signs, blocks move as wholes.
   */
  readonly blocks?: ArrayLike<number | string>;
}

/** Steps to the next arrangement in lexicographic order, and from the last to the first. */
function advance(items: number[]): void {
  const pivot = items.findLastIndex((item, i) => item < items[i + 1]);
  if (pivot >= 0) {
    const swap = items.findLastIndex((item) => item > items[pivot]);
    [items[pivot], items[swap]] = [items[swap], items[pivot]];
  }
  items.push(...items.splice(pivot + 1).reverse());
}

/** The number of distinct orderings of `items`, a multinomial coefficient. */
function arrangements(items: readonly number[]): number {
  const seen = new Map<number, number>();
  return items.reduce((ways, item, i) => {
    const repeats = (seen.get(item) ?? 0) + 1;
    seen.set(item, repeats);
    return Math.round((ways * (i + 1)) / repeats);
  }, 1);
}

function groupsOf(blocks: ArrayLike<number | string>): number[][] {
  const groups = new Map<number | string, number[]>();
  Array.from(blocks).forEach((label, i) => groups.set(label, [...(groups.get(label) ?? []), i]));
  return [...groups.values()];
}

/**
 * Permutes within each of `pools`. A pool lists exchangeable units, and a unit lists its rows: one
 * row, or those of a whole block.
 */
function permuting(
  pools: readonly number[][][],
  { regressors }: Partition,
  basis: readonly Float64Array[],
  most: number,
  random: Random,
): Shuffles {
  // Swapping units with equal rows of the design changes nothing, so each is represented by the
  // first of them.
  const orders = pools.map((units) => {
    const keys = units.map((unit) =>
      unit.map((row) => regressors.map((values) => values[row])).join(),
    );
    return keys.map((key) => keys.indexOf(key));
  });
  const ways = orders.map(arrangements);
  const distinct = ways.reduce((product, each) => product * each, 1);
  const [count, subjects] = [Math.min(distinct, most), regressors[0].length];
  let draw = -1;
  const next = (into: Float64Array): void => {
    let period = 1;
    draw++;
    pools.forEach((units, pool) => {
      // An exact test counts like an odometer: a pool advances when all earlier pools have
      // completed a cycle.
      if (count === distinct && draw > 0 && draw % period === 0) advance(orders[pool]);
      period *= ways[pool];
      const order =
        count === distinct || draw === 0 ? orders[pool] : random.permutation(units.length);
      units.forEach((unit, place) => {
        unit.forEach((row, i) => {
          basis.forEach((vector, k) => (into[k * subjects + row] = vector[units[order[place]][i]]));
        });
      });
    });
  };
  return { count, exact: count === distinct, sums: basis.length, next };
}

/**
 * The permutations or sign flips of a linear model. The rows of each one's weights are the shuffled
 * basis of the contrast, followed by the nuisance vectors that shuffling can change.
 */
export function modelShuffles(
  model: Partition,
  { shuffle, blocks }: ExchangeOptions,
  most: number,
  random: Random,
): Shuffles {
  const { tested, nuisance } = model;
  const subjects = tested[0].length;
  if (blocks && blocks.length !== subjects)
    throw optionError(
      "blocks",
      "VALUE",
      `\`blocks\` must hold a label for each of the ${subjects} rows.`,
    );
  const indicator = (rows: readonly number[]): Float64Array =>
    tested[0].map((_, i) => Number(rows.includes(i)));
  const [all, ones] = [[...tested[0].keys()], tested[0].map(() => 1)];
  const isNuisance = (vector: Float64Array): boolean => !beyond(nuisance, vector);
  const way = checkChoice(shuffle ?? (isNuisance(ones) ? "labels" : "signs"), "shuffle", [
    "labels",
    "signs",
  ]);
  const groups = groupsOf(blocks ?? all);
  if (way === "signs") {
    const [flips, signs] = [
      signFlips(groups.length, most, random),
      new Float64Array(groups.length),
    ];
    const basis = [...tested, ...nuisance];
    const next = (into: Float64Array): void => {
      flips.next(signs);
      groups.forEach((rows, block) => {
        for (const row of rows)
          basis.forEach((vector, k) => (into[k * subjects + row] = signs[block] * vector[row]));
      });
    };
    return { ...flips, sums: basis.length, next };
  }
  if (!isNuisance(ones))
    throw optionError(
      "shuffle",
      "CONFLICT",
      'Permuting labels cannot test an effect that includes the mean. Add a constant to the design, or set `shuffle` to "signs".',
    );
  const indicators = blocks ? groups.map(indicator) : [];
  // An effect is between blocks if it lies in the span of the block indicators and the nuisance.
  const levels = [...nuisance, ...extend(nuisance, indicators)];
  const between = !blocks || tested.every((vector) => !beyond(levels, vector));
  if (between && new Set(groups.map(({ length }) => length)).size > 1)
    throw optionError(
      "blocks",
      "DATA",
      'Blocks of unequal sizes cannot change places. Average within each, or set `shuffle` to "signs".',
    );
  const pools = between ? [groups] : groups.map((rows) => rows.map((row) => [row]));
  const fixed = extend([], !between && indicators.every(isNuisance) ? indicators : [ones]);
  return permuting(pools, model, [...tested, ...extend(fixed, nuisance)], most, random);
}
