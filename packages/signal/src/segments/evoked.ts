import { checkOptions, optionError, SailsError, type Tensor, tensor, zeros } from "@sails/tensor";
import { sumOfSquares } from "../channels";
import { asSignal, type SignalLike } from "../signal";

/** Options of {@link subtractEvoked}. */
export interface SubtractEvokedOptions {
  /** A label for each epoch. Each condition has its own response. Default: one condition. */
  readonly conditions?: readonly (string | number)[];
}

/** The result of {@link subtractEvoked}. */
export interface InducedActivity {
  /** Each epoch less the mean of its condition, in the order given. */
  readonly trials: readonly Tensor[];
  /**
   * The same activity for tests, in one trial fewer for each condition. `trials` sum to 0, so a test
   * that counted all `M` as independent would overstate its statistic by `M / (M − 1)`. These are
   * uncorrelated and have the same sums of products, so they give the same model (Theil 1965).
   */
  readonly independent: readonly Tensor[];
  /** The mean epoch of each condition, in the order in which the conditions first appear. */
  readonly evoked: readonly Tensor[];
}

function plus(a: Tensor, scale: number, b: Tensor): Tensor {
  const sum = tensor(a);
  for (let i = 0; i < sum.data.length; i++) sum.data[i] += scale * b.data[i];
  return sum;
}

/**
 * Subtracts each condition's average from its epochs. A response that reaches one channel before
 * another would otherwise pass for a link between them (Ding et al. 2000). What varies from epoch to
 * epoch in the response's size or latency remains. The only epoch of a condition becomes all zeros.
 */
export function subtractEvoked(
  signal: SignalLike,
  options: SubtractEvokedOptions = {},
): InducedActivity {
  checkOptions(options, "subtractEvoked", ["conditions"]);
  const epochs = asSignal(signal).trials;
  const conditions = options.conditions ?? epochs.map(() => 0);
  if (conditions.length !== epochs.length) {
    const message = `conditions must have one label for each of the ${epochs.length} epochs; got ${conditions.length}.`;
    throw optionError("conditions", "DATA", message);
  }
  const trials = [...epochs];
  const independent = new Array<Tensor | undefined>(epochs.length);
  const evoked = [...new Set(conditions)].map((condition) => {
    const members = conditions.flatMap((label, i) => (label === condition ? i : []));
    const mean = zeros(epochs[members[0]].shape);
    for (const i of members) {
      const { shape, data } = epochs[i];
      if (shape[1] !== mean.shape[1]) {
        const message = `The epochs of a condition must be equally long; got ${mean.shape[1]} and ${shape[1]} samples.`;
        throw new SailsError("INVALID_SHAPE", message);
      }
      for (let at = 0; at < data.length; at++) mean.data[at] += data[at] / members.length;
    }
    for (const i of members) trials[i] = plus(epochs[i], -1, mean);
    // One epoch is dropped, and a share of it is subtracted from the others. It is the one of
    // median energy, so that it carries no artifact into them.
    const bySize = members
      .map((i) => ({ i, energy: sumOfSquares(trials[i].data) }))
      .sort((a, b) => a.energy - b.energy);
    const spread = bySize[(members.length - 1) >> 1].i;
    const share = -1 / (Math.sqrt(members.length) + 1);
    for (const i of members)
      if (i !== spread) independent[i] = plus(trials[i], share, trials[spread]);
    return mean;
  });
  return { trials, independent: independent.filter((trial) => trial !== undefined), evoked };
}
