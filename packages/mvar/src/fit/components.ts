import { applyPca, fitPca, pickChannels, signalRank } from "@sails/signal";
import {
  block,
  matmul,
  matmulInto,
  type Note,
  note,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { range } from "../model/model";
import { type Recording, summarize, usableSamples } from "../sums/recording";
import type { Estimate } from "./estimate";

/** A recording reduced to principal components, and the way back. */
export interface Reduction {
  readonly scores: Recording;
  readonly note: Note;
  /** Converts an estimate for the standardized scores to one for the standardized channels. */
  restore(estimate: Estimate): Estimate;
}

/** With scores `y = Vᵀ·x` and their model `A`, the channels' model is `V·A·Vᵀ`. */
export function reduce(recording: Recording, components: number, standardize: boolean): Reduction {
  const { trials, deviations, flat } = recording;
  const channels = deviations.length;
  const { rank, channels: dependent } = signalRank(trials);
  if (components > rank) {
    const message = `components is ${components}, but the signal has rank ${rank}. Ask for at most ${rank}.`;
    throw new SailsError("RANK_DEFICIENT", message, { rank, channels: dependent });
  }
  const varying = range(channels).filter((c) => !flat.includes(c));
  const used = trials.map((trial) => pickChannels(trial, varying));
  const pca = fitPca(used, { components, standardize });
  const samples = usableSamples(trials, 0);
  const scores = summarize({ trials: applyPca(pca, used), channels: components, samples });

  const [forth, back] = [zeros([components, channels]), zeros([channels, components])];
  varying.forEach((c, row) => {
    for (let k = 0; k < components; k++) {
      const gain = deviations[c] / pca.scale[row] / scores.deviations[k];
      forth.data[k * channels + c] = pca.pcaComponents.get(row, k) * gain;
      back.data[c * components + k] = pca.pcaComponents.get(row, k) / gain;
    }
  });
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
  const explained = pca.explained.reduce((sum, share) => sum + share);
  const text =
    `Fitted ${components} principal components of the ${channels} ` +
    `${standardize ? "standardised " : ""}channels, holding ${(100 * explained).toFixed(1)}% of their variance.`;
  return {
    scores,
    note: note("COMPONENTS", text, { components, explained }),
    restore: ({ weights, backwardWeights, noiseFree, descent }) => ({
      weights: expand(weights),
      backwardWeights: backwardWeights && expand(backwardWeights),
      noiseFree,
      descent,
    }),
  };
}
