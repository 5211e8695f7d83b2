import { checkArray, checkOptions, optionError, zeros } from "@sails/tensor";
import { mapTrials } from "../channels";
import { checkFlag } from "../checks";
import type { PerTrial, SignalLike } from "../signal";
import {
  asSignalWithGaps,
  ChannelMoments,
  type ChannelStatistics,
  type MissingOptions,
} from "./moments";
import { checkNotFlat } from "./rank";

export type Scaling = Pick<ChannelStatistics, "mean" | "standardDeviation">;

/** Options of {@link standardize}. */
export interface StandardizeOptions extends MissingOptions {
  /** Scale each trial by itself, which erases differences in power between them. Default false. */
  readonly perTrial?: boolean;
  /** Use these, from {@link channelStatistics}, instead of the signal's own. */
  readonly statistics?: Scaling;
}

function checkScaling(statistics: Scaling, channels: number): Scaling {
  const [mean, standardDeviation] = (["mean", "standardDeviation"] as const).map(
    (field) => checkArray(statistics[field], `statistics.${field}`, [channels]).data,
  );
  return { mean, standardDeviation };
}

/**
 * `(x − mean) / standardDeviation` for each channel, with one scaling for all trials. The result
 * has the signal's layout. A channel that never varies is `RANK_DEFICIENT`.
 */
export function standardize<Input extends SignalLike>(
  signal: Input,
  options: StandardizeOptions = {},
): PerTrial<Input> {
  checkOptions(options, "standardize", ["perTrial", "statistics", "allowMissing"]);
  const perTrial = checkFlag(options.perTrial, "perTrial");
  if (perTrial && options.statistics) {
    throw optionError(
      "statistics",
      "CONFLICT",
      "standardize takes perTrial or statistics, not both.",
    );
  }
  const checked = asSignalWithGaps(signal, options);
  let shared = options.statistics && checkScaling(options.statistics, checked.channels);
  if (!perTrial) shared ??= new ChannelMoments().add(checked.trials).result();
  return mapTrials<Input>(checked, (trial, index) => {
    const { mean, standardDeviation } = shared ?? new ChannelMoments().add([trial]).result();
    checkNotFlat(standardDeviation, perTrial ? ` in trial ${index}` : "");
    const result = zeros(trial.shape);
    mean.forEach((level, channel) => {
      const [row, into] = [trial.pick(channel).data, result.pick(channel).data];
      const size = standardDeviation[channel];
      for (let t = 0; t < row.length; t++) into[t] = (row[t] - level) / size;
    });
    return result;
  });
}
