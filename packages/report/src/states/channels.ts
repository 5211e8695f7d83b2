import { channelStatistics } from "@sails/signal";
import { type Tensor, withSignal, zeros } from "@sails/tensor";
import type { StatesArrays } from "./types";

const MOST_CORRELATED = 500;

type ChannelArrays = Pick<StatesArrays, "channelMeans" | "channelPower" | "channelCorrelations">;

/** Adds `Σ γ·z` and `Σ γ·z²` of one channel to its column of each, for `z = (x − center)·scale`. */
function addChannel(
  values: Float64Array,
  { shape: [samples, states], data }: Tensor,
  [center, scale]: readonly [number, number],
  [sums, squares]: readonly [Float64Array, Float64Array],
): void {
  for (let t = 0, at = 0; t < samples; t++) {
    const z = (values[t] - center) * scale;
    for (let k = 0; k < states; k++, at++) {
      sums[k] += data[at] * z;
      squares[k] += data[at] * z * z;
    }
  }
}

/**
 * Each state's means, power and correlations of the standardized channels, weighted by its
 * probability.
 *
 * @param offset - The samples that embedding dropped from the start of each trial.
 */
export function describeChannels(
  trials: readonly Tensor[],
  probabilities: readonly Tensor[],
  offset: number,
): ChannelArrays {
  const { mean: center, standardDeviation } = channelStatistics(trials);
  const scale = standardDeviation.map((deviation) => 1 / (deviation || 1));
  const [states, channels] = [probabilities[0].shape[1], center.length];
  const totals = new Float64Array(states);
  for (const { data } of probabilities) data.forEach((weight, i) => (totals[i % states] += weight));
  const [channelMeans, channelPower] = [zeros([states, channels]), zeros([states, channels])];
  for (let c = 0; c < channels; c++) {
    const sums = [new Float64Array(states), new Float64Array(states)] as const;
    trials.forEach((trial, i) => {
      addChannel(
        trial.pick(c).data.subarray(offset),
        probabilities[i],
        [center[c], scale[c]],
        sums,
      );
    });
    totals.forEach((total, k) => {
      channelMeans.data[k * channels + c] = sums[0][k] / total;
      channelPower.data[k * channels + c] = sums[1][k] / total;
    });
  }
  // Embedded states differ in rhythms, which an instantaneous correlation does not show.
  if (offset > 0 || channels < 2 || channels > MOST_CORRELATED)
    return { channelMeans, channelPower };
  const channelCorrelations = zeros([states, channels, channels]);
  withSignal(trials, { center, scale }, (held) => {
    probabilities.forEach((weights, i) => {
      const { data } = held.weightedMoments(i, { weights }).products;
      for (let at = 0; at < data.length; at++) channelCorrelations.data[at] += data[at];
    });
  });
  totals.forEach((total, k) => {
    const means = channelMeans.pick(k).data;
    const spreads = channelPower.pick(k).data.map((power, c) => Math.sqrt(power - means[c] ** 2));
    const { data } = channelCorrelations.pick(k);
    data.forEach((product, at) => {
      const [i, j] = [Math.floor(at / channels), at % channels];
      const spread = spreads[i] * spreads[j];
      data[at] = spread > 0 ? (product / total - means[i] * means[j]) / spread : NaN;
    });
  });
  return { channelMeans, channelPower, channelCorrelations };
}
