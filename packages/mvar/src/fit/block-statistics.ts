import type { SignalLike } from "@sails/signal";
import { checkChoice, checkNumber, checkOptions, SailsError, type Tensor } from "@sails/tensor";
import { designParts } from "../sums/streamed";
import { BlockScores } from "./block-scores";
import { covarianceAtOrder, solveFactor } from "./least-squares";
import type { LagOptions } from "./options";
import { PartialRegression } from "./partial-regressors";
import { type MvarFit, toFit } from "./result";
import { factorForTest } from "./statistics";

/** Options of {@link blockStatistics}. Give `order` or `lags`. */
export interface BlockStatisticsOptions extends LagOptions {
  /**
   * How many blocks of consecutive samples the variances come from. Default 120, or 6 for each lag
   * if that is more; fewer in a short signal, to keep the blocks long.
   */
  readonly blocks?: number;
  /** Whether to compute `hotelling`, which is otherwise NaN. Default true. */
  readonly hotelling?: boolean;
  /**
   * Whether the last lag is fitted but not tested. With one lag more than the process needs, the
   * test then holds for drifting channels too (Toda and Yamamoto 1995). Default false.
   */
  readonly skipLastLag?: boolean;
}

/** A least-squares fit with what tests of its links need when the residuals are not ideal. */
export interface BlockStatistics {
  /** The fit, as `fitMvar` gives it. */
  readonly model: MvarFit;
  /** `B`, the number of blocks. */
  readonly blocks: number;
  /** `[to, from]`: `ln(RSS without the source / RSS with it)`, in nats; diagonal 0. */
  readonly strengths: Tensor;
  /**
   * `[to, from]`: Hotelling's `T²` of the link's scores in the blocks; diagonal 0. Without the
   * link, `T²·(B − order) / (order·(B − 1))` is F on `order` and `B − order` degrees of freedom.
   */
  readonly hotelling: Tensor;
  /**
   * `[block, to, from]`: how much each block raises each strength, to first order. The sum of the
   * squares over the blocks estimates a strength's variance (the infinitesimal jackknife).
   */
  readonly influence: Tensor;
}

const USUAL_BLOCKS = 120;
/** The usual block length, which exceeds the autocorrelation that a model leaves in its residuals. */
const USUAL_LENGTH = 50;
/** Use at least this many blocks above `fewestBlocks`: the power gained outweighs shorter blocks. */
const SPARE_BLOCKS = 20;
/** About how many values of the design are held at once. */
const PART_VALUES = 2 ** 19;

/** The fewest blocks that leave the scores' covariance, `[order, order]`, usable. */
const fewestBlocks = (order: number): number => 3 * order + 10;

function blockCount(samples: number, order: number, channels: number, given?: number): number {
  const needed = Math.max(fewestBlocks(order), 2 * channels * order);
  if (samples < needed) {
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `A robust test of ${channels} channels at order ${order} needs ${needed} samples with all ` +
        `their lags, and the signal has ${samples}. Use a lower order, fewer channels or more data.`,
      { samples, needed },
    );
  }
  if (given !== undefined) {
    return checkNumber(given, "blocks", { integer: true, above: order + 1, max: samples });
  }
  const long = Math.floor(samples / Math.max(USUAL_LENGTH, 2 * order));
  const enough = Math.min(samples, fewestBlocks(order) + SPARE_BLOCKS);
  return Math.max(enough, Math.min(long, Math.max(USUAL_BLOCKS, 6 * order)));
}

/**
 * Fits by least squares, and estimates the variance of each link's score from blocks of consecutive
 * samples. The score in a block is `s = Σ q·r`, where `q` is the part of the source's past that the
 * other regressors do not explain, and `r` is the target's residual without that source. The
 * scores' empirical covariance replaces the one that white residuals of constant variance would
 * give (a cluster-robust score test; White 1980, Liang and Zeger 1986).
 *
 * @throws `TOO_FEW_SAMPLES` with under 2 samples for each coefficient of an equation, or under
 *   `3·order + 10` in all; `INVALID_DATA` where the past predicts the signal exactly.
 */
export function blockStatistics(
  signal: SignalLike,
  options: BlockStatisticsOptions,
): BlockStatistics {
  checkOptions(options, "blockStatistics", ["order", "lags", "blocks", "hotelling", "skipLastLag"]);
  const tested = checkChoice(options.hotelling ?? true, "hotelling", [true, false]);
  const { plan, recording, factor, notes } = factorForTest(signal, options, "blockStatistics");
  const { channels, samples } = factor;
  const order = plan.lags.length;
  const width = order * channels;
  const skip = checkChoice(options.skipLastLag ?? false, "skipLastLag", [true, false]);
  if (skip) checkNumber(order, "order", { min: 2 });
  const blocks = blockCount(samples, order, channels, options.blocks);
  const { weights } = solveFactor(factor);
  const covariance = covarianceAtOrder(factor, order);
  const regression = new PartialRegression(factor, weights, order - Number(skip));
  const squares = Float64Array.from({ length: channels }, (_, c) => samples * covariance.get(c, c));
  const scores = new BlockScores(regression.effects, squares, blocks, tested);

  const parts = Math.ceil(samples / Math.max(256, PART_VALUES / width));
  const lags = [...plan.lags, 0];
  let [index, done] = [0, 0];
  for (const design of designParts(recording, { lags }, Math.ceil(samples / parts))) {
    const part = regression.evaluate(design);
    for (let at = 0; at < part.leverage.length;) {
      const end = Math.round(((index + 1) * samples) / blocks);
      const length = Math.min(part.leverage.length - at, end - done);
      scores.add(part, at, length);
      at += length;
      done += length;
      if (done === end) scores.closeBlock(index++);
    }
  }
  const model = toFit({ estimate: { weights }, covariance, samples }, recording, plan, notes);
  return { model, blocks, ...scores.finish() };
}
