import { checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";
import { meanOf, sliceSamples } from "../channels";
import { asSignal, type SignalLike } from "../signal";
import type { MirrorOptions } from "./mirror";

/** Enough lags for a drift and a few rhythms. */
const MOST_LAGS = 12;

/** Burg's estimate of the weights in `x(t) ≈ Σ a_k x(t − k)`. It is stable, and holds backward too. */
function burg(values: Float64Array, order: number): number[] {
  const [forward, backward] = [values.slice(), values.slice()];
  let weights: number[] = [];
  for (let k = 1; k <= order; k++) {
    let cross = 0;
    let power = 0;
    for (let t = k; t < values.length; t++) {
      cross += forward[t] * backward[t - 1];
      power += forward[t] ** 2 + backward[t - 1] ** 2;
    }
    const reflection = (2 * cross) / power || 0;
    for (let t = values.length - 1; t >= k; t--) {
      const own = forward[t];
      forward[t] -= reflection * backward[t - 1];
      backward[t] = backward[t - 1] - reflection * own;
    }
    weights = [
      ...weights.map((weight, i, all) => weight - reflection * all[k - 2 - i]),
      reflection,
    ];
  }
  return weights;
}

/**
 * Lengthens each trial at both ends by its own autoregressive forecast (Burg 1975). A filter then gives
 * about its expected output near the ends, where a reflection would double the variance. The result is
 * a list of `[channels, samples + 2·added]`.
 */
export function predictEnds(signal: SignalLike, options: MirrorOptions): Tensor[] {
  checkOptions(options, "predictEnds", ["samples"]);
  const added = checkNumber(options.samples, "samples", { integer: true, min: 0 });
  return asSignal(signal).trials.map((trial) => {
    const [channels, samples] = trial.shape;
    const longer = zeros([channels, samples + 2 * added]);
    for (let channel = 0; channel < channels; channel++) {
      const [row, into] = [trial.pick(channel).data, longer.pick(channel).data];
      const mean = meanOf(row);
      const centered = row.map((value) => value - mean);
      const weights = burg(centered, Math.min(MOST_LAGS, samples >> 3));
      into.set(centered, added);
      for (let before = added - 1, after = added + samples; before >= 0; before--, after++) {
        for (let k = 0; k < weights.length; k++) {
          into[before] += weights[k] * into[before + k + 1];
          into[after] += weights[k] * into[after - k - 1];
        }
      }
      for (let t = 0; t < into.length; t++) into[t] += mean;
    }
    return longer;
  });
}

/** Up to this length, the transients at the ends of a trial take up much of it. */
export const longestShort = (settling: number): number => Math.max(10 * settling, 2048);

/**
 * Filters a trial that is extended by forecasts, for a filter that settles in `settling` samples. Those of
 * a long trial come from the samples near each end.
 */
export function filterExtended(
  trial: Tensor,
  settling: number,
  filter: (extended: Tensor) => Tensor,
): Tensor {
  const [channels, length] = trial.shape;
  const samples = Math.min(settling, 10 * length);
  const nearest = length > longestShort(settling) ? Math.max(settling, 2048) : length;
  const starts = [...new Set([0, length - nearest])];
  const [head, tail = head] = predictEnds(
    starts.map((start) => sliceSamples(trial, start, start + nearest)),
    { samples },
  );
  const extended = zeros([channels, length + 2 * samples]);
  for (let channel = 0; channel < channels; channel++) {
    const { data } = extended.pick(channel);
    data.set(head.pick(channel).data.subarray(0, samples));
    data.set(trial.pick(channel).data, samples);
    data.set(tail.pick(channel).data.subarray(-samples), samples + length);
  }
  return sliceSamples(filter(extended), samples, samples + length);
}
