import { type BlockStatistics, blockStatistics } from "@sails/mvar";
import { asSignal, type SignalLike } from "@sails/signal";
import {
  adjustPValues,
  checkSignificance,
  type Significance,
  type SignificanceOptions,
} from "@sails/stats";
import { checkOptions, fSurvival, type Noted, type Tensor, tensor, zeros } from "@sails/tensor";
import { testNotes } from "../significance/notes";

/** Options of {@link timeReversalTest}. Give `order` or `lags`. */
export interface TimeReversalTestOptions extends SignificanceOptions {
  /** Uses the lags 1 to `order`. */
  readonly order?: number;
  /** The lags, in samples. */
  readonly lags?: readonly number[];
  /** How many blocks of consecutive samples the variances come from. Default about 120. */
  readonly blocks?: number;
}

/**
 * The result of {@link timeReversalTest}. Matrices are `[to, from]`. The p-values are one-sided: a
 * small one means that the net flow runs from `from` to `to`.
 */
export interface TimeReversalTest extends Significance, Noted {
  /** `D` over its standard error. Antisymmetric, and positive where `from` leads `to`. */
  readonly statistics: Tensor;
  /** `D`, in nats. */
  readonly differences: Tensor;
  /** Of the t distribution: one less than the blocks. */
  readonly df: number;
}

/** The trials from last to first, each from its end to its start. */
function reversed(signal: SignalLike): Tensor[] {
  return asSignal(signal)
    .trials.map((trial) => {
      const copy = tensor(trial);
      for (let channel = 0; channel < copy.shape[0]; channel++) copy.pick(channel).data.reverse();
      return copy;
    })
    .reverse();
}

/** Adds the square of `(F − Fᵀ) − (B − Bᵀ)` to `sums`, below the diagonal. */
function addNetSquares(sums: Float64Array, f: Float64Array, b: Float64Array, size: number): void {
  for (let to = 0; to < size; to++) {
    for (let from = 0; from < to; from++) {
      const along = to * size + from;
      const against = from * size + to;
      const net = f[along] - f[against] - b[along] + b[against];
      sums[along] += net * net;
    }
  }
}

/** The test, given the statistics of the signal as it was recorded. */
export function compareWithReversed(
  signal: SignalLike,
  forward: BlockStatistics,
  level: SignificanceOptions,
): TimeReversalTest {
  const { blocks, model } = forward;
  const { channels } = model;
  const backward = blockStatistics(reversed(signal), {
    lags: [...model.lags],
    blocks,
    hotelling: false,
  });
  const [statistics, differences, pValues] = [0, 1, 2].map(() => zeros([channels, channels]));
  const size = channels * channels;
  const df = blocks - 1;
  // Block `b` of the signal is block `df − b` of its reverse.
  const variances = new Float64Array(size);
  for (let b = 0; b < blocks; b++) {
    addNetSquares(
      variances,
      forward.influence.pick(b).data,
      backward.influence.pick(df - b).data,
      channels,
    );
  }
  for (let to = 0; to < channels; to++) {
    for (let from = 0; from < to; from++) {
      const [along, against] = [to * channels + from, from * channels + to];
      const net = ({ data }: Tensor): number => data[along] - data[against];
      const [difference, variance] = [
        net(forward.strengths) - net(backward.strengths),
        variances[along],
      ];
      const t = variance > 0 ? difference / Math.sqrt((variance * blocks) / df) : 0;
      const tail = fSurvival(t * t, 1, df) / 2;
      [differences.data[along], differences.data[against]] = [difference, -difference];
      [statistics.data[along], statistics.data[against]] = [t, -t];
      [pValues.data[along], pValues.data[against]] = t > 0 ? [tail, 1 - tail] : [1 - tail, tail];
    }
  }
  const result = adjustPValues(pValues, { ...level, skipDiagonal: true });
  return { ...result, statistics, differences, df, ...testNotes(model) };
}

/**
 * Tests the direction of each link by reversing time (Haufe et al. 2013; Winkler et al. 2016). With
 * `F` the conditional Granger strengths and `F̃` those of the reversed signal,
 * `D = (F − Fᵀ) − (F̃ − F̃ᵀ)`. A delayed influence changes direction under reversal and gives
 * `D > 0`. Mixing without delay, a shared reference and unequal noise give links that look the
 * same both ways in time, so `D = 0`. The standard error is an infinitesimal jackknife over blocks.
 *
 * It tests the net direction. A link that runs both ways with equal strength is real but fails it.
 */
export function timeReversalTest(
  signal: SignalLike,
  options: TimeReversalTestOptions,
): TimeReversalTest {
  checkOptions(options, "timeReversalTest", ["order", "lags", "blocks", "alpha", "correction"]);
  const level = checkSignificance(options);
  const { order, lags, blocks } = options;
  const forward = blockStatistics(signal, { order, lags, blocks, hotelling: false });
  return compareWithReversed(signal, forward, level);
}
