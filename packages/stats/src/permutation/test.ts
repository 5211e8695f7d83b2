import {
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  createRandom,
  optionError,
  type ProgressOptions,
  reshape,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { clusterFinder, enhancer } from "../clusters/clusters";
import { type Adjacency, Grid } from "../clusters/grid";
import { adjustPValues, maximumPValues } from "../corrections";
import { estimate } from "../models/estimate";
import { type Hypothesis, type HypothesisOptions, readHypothesis } from "../models/hypothesis";
import { fCritical } from "../student";
import { type ExchangeOptions, modelShuffles } from "./freedman-lane";
import { drawNull, type MapReader, TIE } from "./null";
import { relabelings, signFlips } from "./relabelings";
import { scorerOf } from "./scores";

const CORRECTIONS = ["maximum", "cluster", "tfce", "fdr"] as const;

/** Options of {@link permutationTest}. */
export interface PermutationTestOptions
  extends HypothesisOptions, ExchangeOptions, ProgressOptions {
  /**
   * How the p-values allow for the number of values. `"maximum"` (the default), `"cluster"` and `"tfce"`
   * bound the chance of any false finding, and `"fdr"` the share of false ones among the findings.
   */
  readonly correction?: (typeof CORRECTIONS)[number];
  /** For clusters, the `|t|` that their values must pass. Default: that of p = 0.05 for one value. */
  readonly threshold?: number;
  /** For clusters and TFCE. Default: neighbors along every axis. */
  readonly adjacency?: Adjacency;
  /** The most permutations to try. Where fewer exist, the test is exact. Default 5,000. */
  readonly permutations?: number;
  /** Seeds the permutations. Default 0. */
  readonly seed?: number;
}

/** Neighboring values whose t passes the threshold with one sign. */
export interface Cluster {
  /** The sum of their `|t|`. */
  readonly mass: number;
  /** The sign of their t. */
  readonly sign: 1 | -1;
  /**
   * The share of the permutations with as heavy a cluster anywhere. It applies to the cluster as a
   * whole, not to its single values or its extent.
   */
  readonly pValue: number;
  /** Their row-major positions among one subject's values, rising. */
  readonly indices: Int32Array;
  /** The position of the largest `|t|`. */
  readonly peak: number;
}

/** Each array has the shape of one subject's values. All but `effect` are NaN where nothing was tested. */
export interface PermutationTest {
  /** The mean, the difference of the two groups' means, or the contrast, as `linearModel` gives it. */
  readonly effect: Tensor;
  /** Student's t, or Welch's for two `groups`. For a contrast of several rows, the root of F. */
  readonly t: Tensor;
  /** The uncorrected p-values. */
  readonly pValues: Tensor;
  /** The corrected p-values. With clusters, each is that of its cluster, or 1 outside any. */
  readonly adjustedPValues: Tensor;
  /** With the correction `"cluster"`: all of them, significant or not, the heaviest first. */
  readonly clusters: readonly Cluster[];
  /** With the correction `"tfce"`: the enhanced `|t|`. */
  readonly enhanced?: Tensor;
  /** How many permutations were tried, the true labeling included. */
  readonly permutations: number;
  /** Whether those are all that exist. */
  readonly exact: boolean;
}

/** Reads the maps of all permutations, and then gives the adjusted p-values from the true `t`. */
interface MapCorrection extends MapReader {
  finish(t: Float64Array): {
    adjusted: Float64Array;
    clusters?: Cluster[];
    enhanced?: Float64Array;
  };
}

/** Magnitudes, lowered slightly so that a permutation that ties with them counts against them. */
const lowered = (values: Float64Array): Float64Array =>
  values.map((value) => Math.abs(value) * (1 - TIE));

/** Cluster mass (Maris and Oostenveld 2007). */
function byClusters(grid: Grid, threshold: number, count: number): MapCorrection {
  const [find, maxima] = [clusterFinder(grid), new Float64Array(count)];
  const found: { sum: number; indices: Int32Array }[] = [];
  return {
    threshold,
    take(points, draw) {
      find(points, (sum, members) => {
        maxima[draw] = Math.max(maxima[draw], Math.abs(sum));
        if (draw === 0) found.push({ sum, indices: members.toSorted() });
      });
    },
    finish(t) {
      found.sort((a, b) => Math.abs(b.sum) - Math.abs(a.sum));
      const pValues = maximumPValues(
        lowered(Float64Array.from(found, ({ sum }) => sum)),
        maxima.subarray(1),
      );
      const adjusted = t.map((value) => (Number.isNaN(value) ? NaN : 1));
      const clusters = found.map(({ sum, indices }, i): Cluster => {
        for (const at of indices) adjusted[at] = pValues[i];
        const peak = indices.reduce((best, at) =>
          Math.abs(t[at]) > Math.abs(t[best]) ? at : best,
        );
        return { mass: Math.abs(sum), sign: sum > 0 ? 1 : -1, pValue: pValues[i], indices, peak };
      });
      return { adjusted, clusters };
    },
  };
}

function byEnhancement(grid: Grid, count: number): MapCorrection {
  const [enhance, maxima, own] = [
    enhancer(grid),
    new Float64Array(count),
    new Float64Array(grid.size),
  ];
  return {
    threshold: 0,
    take(points, draw) {
      const values = enhance(points);
      maxima[draw] = values.reduce((most, value) => Math.max(most, value), 0);
      if (draw === 0) values.forEach((value, i) => (own[points.positions[i]] = value));
    },
    finish(t) {
      const enhanced = own.map((value, at) => (Number.isNaN(t[at]) ? NaN : value));
      return { adjusted: maximumPValues(lowered(enhanced), maxima.subarray(1)), enhanced };
    },
  };
}

function mapCorrection(
  { rows, shape, first, model }: Hypothesis,
  options: PermutationTestOptions,
  count: number,
): MapCorrection | undefined {
  const { correction, threshold, adjacency } = options;
  if (threshold !== undefined && correction !== "cluster")
    throw optionError("threshold", "CONFLICT", '`threshold` needs the `correction` "cluster".');
  if (correction === "tfce") return byEnhancement(new Grid(shape, adjacency), count);
  if (correction !== "cluster") {
    if (adjacency === undefined) return undefined;
    throw optionError(
      "adjacency",
      "CONFLICT",
      '`adjacency` needs the `correction` "cluster" or "tfce".',
    );
  }
  const df = Math.max(1, model?.df ?? rows.length - (first === undefined ? 1 : 2));
  const usual = Math.sqrt(fCritical(0.05, model?.tested.length ?? 1, df));
  return byClusters(
    new Grid(shape, adjacency),
    checkNumber(threshold ?? usual, "threshold", { above: 0 }),
    count,
  );
}

/** Restates a one-sample or two-sample test as a design, where `blocks` or `shuffle` needs one. */
function asDesign(subjects: number, options: PermutationTestOptions): HypothesisOptions {
  const { groups, design, blocks, shuffle } = options;
  if (design !== undefined || (blocks ?? shuffle) === undefined) return options;
  if (!groups) return { design: Array.from({ length: subjects }, () => [1]) };
  return { design: Array.from(groups, (group) => [group, 1]), contrast: [1, 0] };
}

/**
 * Tests every value of `[subjects, ...]` for an effect that is not 0: a mean by flipping signs, two
 * `groups` by relabeling, or a `contrast` in a `design`, whose other regressors are nuisance
 * (Freedman and Lane 1983). Tests are two-sided. With the maximum statistic, the adjusted p-value
 * is the share of permutations, the true labeling included, whose largest `|t|` reaches the value's
 * own (Nichols and Holmes 2002).
 *
 * NaN is a missing value. A value is tested if it varies, each group has two subjects, and 80% of
 * the subjects have it. With a design or blocks, all subjects must have it.
 */
export function permutationTest(
  values: TensorLike,
  options: PermutationTestOptions = {},
): PermutationTest {
  checkOptions(options, "permutationTest", [
    "groups",
    "design",
    "contrast",
    "shuffle",
    "blocks",
    "correction",
    "threshold",
    "adjacency",
    "permutations",
    "seed",
    "onProgress",
    "abortSignal",
  ]);
  const correction = checkChoice(options.correction ?? "maximum", "correction", CORRECTIONS);
  const most = checkNumber(options.permutations ?? 5000, "permutations", { min: 1, integer: true });
  const data = asTensor(values, "values");
  const hypothesis = readHypothesis(data, asDesign(data.shape[0], options));
  const { rows, shape, first, model } = hypothesis;
  const shaped = (array: Float64Array): Tensor => reshape(array, shape);
  const effect = shaped(estimate(hypothesis).effect);
  if (Math.min(first ?? rows.length, rows.length - (first ?? 0)) < 2) {
    const [t, pValues, adjustedPValues] = [0, 1, 2].map(() => shaped(effect.data.map(() => NaN)));
    return { effect, t, pValues, adjustedPValues, clusters: [], permutations: 1, exact: true };
  }

  const random = createRandom(options.seed);
  const shuffles = model
    ? modelShuffles(model, options, most, random)
    : first === undefined
      ? signFlips(rows.length, most, random)
      : relabelings(first, rows.length, most, random);
  const { count, exact } = shuffles;
  const reader = mapCorrection(hypothesis, options, count);
  const scorer = scorerOf(hypothesis, shuffles.sums);
  const { scores, reached, maxima } = drawNull(hypothesis, shuffles, scorer, reader, options);
  const [t, pValues] = [scores.map(scorer.toT), shaped(reached.map((times) => times / count))];
  const {
    adjusted,
    clusters = [],
    enhanced,
  } = reader?.finish(t) ?? {
    adjusted:
      correction === "fdr"
        ? adjustPValues(pValues.data, { correction }).adjustedPValues.data
        : maximumPValues(lowered(scores), maxima.subarray(1)),
  };
  return {
    effect,
    t: shaped(t),
    pValues,
    adjustedPValues: shaped(adjusted),
    clusters,
    ...(enhanced && { enhanced: shaped(enhanced) }),
    permutations: count,
    exact,
  };
}
