// Builds the null distribution in batches of permutations, keeping only what the p-values need.
import { announce, type ProgressOptions, zeros } from "@sails/tensor";
import { Points } from "../clusters/clusters";
import type { Hypothesis } from "../models/hypothesis";
import type { Shuffles } from "./relabelings";
import type { Scorer } from "./scores";

/** Statistics this close, relative to their size, are ties that only rounding separates. */
export const TIE = 5e-10;
/** About how many scores a batch of permutations has, which bounds the points that are held. */
const BATCH_SCORES = 2 ** 25;

export interface NullDraws {
  /** The true labeling's score at each position; NaN where nothing was tested. */
  readonly scores: Float64Array;
  /** At each position, how many permutations have a score of at least that magnitude. */
  readonly reached: Float64Array;
  /** Each permutation's largest score. */
  readonly maxima: Float64Array;
}

/** Takes each permutation's t values beyond a threshold, the true labeling's first. */
export interface MapReader {
  readonly threshold: number;
  take(points: Points, draw: number): void;
}

/** Counts the scores whose magnitude reaches their threshold in `bars`, and returns the largest. */
function tally(
  scores: Float64Array,
  from: number,
  bars: Float64Array,
  reached: Int32Array,
  largest: number,
): number {
  for (let column = 0; column < bars.length; column++) {
    const size = Math.abs(scores[from + column]);
    // A branch here would be mispredicted half the time.
    reached[column] += Number(size >= bars[column]);
    if (size > largest) largest = size;
  }
  return largest;
}

function collect(
  scores: Float64Array,
  from: number,
  positions: Int32Array,
  least: number,
  toT: Scorer["toT"],
  into: Points,
): void {
  for (let column = 0; column < positions.length; column++) {
    const score = scores[from + column];
    if (Math.abs(score) > least) into.add(positions[column], toT(score));
  }
}

export function drawNull(
  { rows }: Hypothesis,
  shuffles: Shuffles,
  scorer: Scorer,
  reader: MapReader | undefined,
  options: ProgressOptions,
): NullDraws {
  const [subjects, size, { count, sums }] = [rows.length, rows[0].length, shuffles];
  const batch = Math.max(
    8,
    Math.min(Math.ceil(256 / sums), reader ? Math.floor(BATCH_SCORES / size) : Infinity),
  );
  const [own, maxima] = [new Float64Array(size).fill(NaN), new Float64Array(count)];
  const tallies = scorer.blocks.map(({ counts: { length } }) => ({
    bars: new Float64Array(length),
    reached: new Int32Array(length),
  }));
  const points = Array.from({ length: reader ? batch : 0 }, () => new Points());
  const least = scorer.fromT(reader?.threshold ?? 0);
  for (let first = 0; first < count; first += batch) {
    announce(options, "Testing differences", first, count);
    const draws = Math.min(batch, count - first);
    const weights = zeros([draws * sums, subjects]);
    for (let i = 0; i < draws; i++)
      shuffles.next(weights.data.subarray(i * sums * subjects, (i + 1) * sums * subjects));
    scorer.blocks.forEach((block, index) => {
      const [scores, { positions }, { bars, reached }] = [
        scorer.score(weights, block),
        block,
        tallies[index],
      ];
      if (first === 0)
        positions.forEach(
          (at, column) => (bars[column] = (1 - TIE) * Math.abs((own[at] = scores[column]))),
        );
      for (let i = 0; i < draws; i++) {
        maxima[first + i] = tally(scores, i * bars.length, bars, reached, maxima[first + i]);
        if (reader) collect(scores, i * bars.length, positions, least, scorer.toT, points[i]);
      }
    });
    points.slice(0, draws).forEach((each, i) => {
      reader?.take(each, first + i);
      each.count = 0;
    });
  }
  const reached = own.map(() => NaN);
  scorer.blocks.forEach(({ positions }, index) => {
    positions.forEach((at, column) => (reached[at] = tallies[index].reached[column]));
  });
  return { scores: own, reached, maxima };
}
