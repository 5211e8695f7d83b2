import { checkOptions } from "@sails/tensor";
import { mapChannels } from "../channels";
import { checkFlag } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link removeOffsets}. */
export interface RemoveOffsetsOptions {
  /**
   * Whether the mean is weighted toward the middle of a trial. Default: true where the trials are
   * many and short, with more than one trial for each 100 samples in a trial.
   */
  readonly tapered?: boolean;
}

/**
 * Below this ratio of trials to trial length, subtracting plain means biases a model by only a
 * fraction of its standard error.
 */
const MANY_TRIALS = 1 / 100;

function weightsFor(length: number, tapered: boolean): Float64Array {
  const weights = Float64Array.from({ length }, (_, t) =>
    tapered ? Math.sin((Math.PI * (t + 0.5)) / length) ** 4 : 1,
  );
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return weights.map((weight) => weight / sum);
}

/**
 * Subtracts each trial's own offset from each channel. The result has the signal's layout.
 *
 * The mean of a short trial of `T` samples also holds the signal's slowest variation. Subtracting a
 * mean with weights `w` lowers every lagged covariance by about `S(0)·(2/T − Σ w²)`, and over many
 * trials that bias makes false links (Nickell 1981). Equal weights have `Σ w² = 1/T`. The taper
 * `sin⁴` has `1.94/T`, so it cancels the bias to first order, and removes an offset just as fully.
 */
export function removeOffsets<Input extends SignalLike>(
  signal: Input,
  options: RemoveOffsetsOptions = {},
): PerTrial<Input> {
  checkOptions(options, "removeOffsets", ["tapered"]);
  const checked = asSignal(signal);
  const count = checked.trials.length;
  const many = count > 1 && count > (MANY_TRIALS * checked.samples) / count;
  const tapered = checkFlag(options.tapered, "tapered", many);
  let weights: Float64Array = new Float64Array(0);
  return mapChannels<Input>(checked, (row, into) => {
    if (weights.length !== row.length) weights = weightsFor(row.length, tapered);
    // A sum about the first value loses nothing to a large offset.
    let offset = 0;
    for (let t = 0; t < row.length; t++) offset += weights[t] * (row[t] - row[0]);
    for (let t = 0; t < row.length; t++) into[t] = row[t] - row[0] - offset;
  });
}
