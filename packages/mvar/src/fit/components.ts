import {
  block,
  matmul,
  matmulInto,
  SailsError,
  symmetricEigen,
  type Tensor,
  withSignal,
  zeros,
} from "@sails/tensor";
import { inUnitsOf } from "../model/model";
import { findDependence, varianceFloors } from "../sums/rank";
import { type Recording, summarize, usableSamples } from "../sums/recording";
import { reciprocals, trace } from "../vectors";
import type { Estimate } from "./estimate";

/** A recording reduced to principal components, and the way back. */
export interface Reduction {
  readonly scores: Recording;
  readonly note: string;
  /** An estimate for the standardised scores as one for the standardised channels. */
  restore(estimate: Estimate): Estimate;
}

function tooManyComponents(components: number, rank: number, dropped: number[]): SailsError {
  return new SailsError(
    "RANK_DEFICIENT",
    `components is ${components}, but the signal has rank ${rank}. Ask for at most ${rank}.`,
    { rank, channels: dropped },
  );
}

/** With scores `y = Vᵀ·x` and their model `A`, the channels' model is `V·A·Vᵀ`. */
export function reduce(recording: Recording, components: number, standardize: boolean): Reduction {
  const { trials, mean, deviations, flat } = recording;
  const channels = mean.length;
  const samples = usableSamples(trials, 0);
  const scale = reciprocals(deviations).map((value, c) => (flat.includes(c) ? 0 : value));
  const units = standardize ? new Float64Array(channels).fill(1) : deviations;
  return withSignal(trials, { center: mean, scale, precision: "float64" }, (held) => {
    const correlation = held.laggedProducts([0]).pick(0);
    const dropped = findDependence(correlation, varianceFloors(recording)).channels;
    const rank = channels - dropped.length;
    if (components > rank) throw tooManyComponents(components, rank, dropped);
    const covariance = inUnitsOf(correlation, reciprocals(units));
    const { values, vectors } = symmetricEigen(covariance);
    const matrix = zeros([components, channels]);
    matrix.data.forEach((_, at) => {
      const c = at % channels;
      matrix.data[at] = vectors.get(c, (at - c) / channels) * units[c];
    });
    const projected = trials.map((_, trial) => held.project(trial, { matrix }));
    const scores = summarize({ trials: projected, channels: components, samples });

    const [forth, back] = [zeros([components, channels]), zeros([channels, components])];
    for (let k = 0; k < components; k++) {
      for (let c = 0; c < channels; c++) {
        forth.data[k * channels + c] = matrix.get(k, c) / scores.deviations[k];
        back.data[c * components + k] = (vectors.get(c, k) * scores.deviations[k]) / units[c];
      }
    }
    const expand = (weights: Tensor): Tensor => {
      const order = weights.shape[1] / components;
      const rows = matmul(back, weights);
      const expanded = zeros([channels, order * channels]);
      for (let k = 0; k < order; k++) {
        const into = block(expanded, 0, k * channels, channels, channels);
        matmulInto(into, block(rows, 0, k * components, channels, components), forth);
      }
      return expanded;
    };
    const kept = values.data.subarray(0, components).reduce((sum, value) => sum + value);
    return {
      scores,
      note:
        `Fitted ${components} principal components of the ${channels} ` +
        `${standardize ? "standardised " : ""}channels, holding ` +
        `${((100 * kept) / trace(covariance)).toFixed(1)}% of their variance.`,
      restore: ({ weights, backwardWeights, noiseFree, descent }) => ({
        weights: expand(weights),
        backwardWeights: backwardWeights && expand(backwardWeights),
        noiseFree,
        descent,
      }),
    };
  });
}
