import {
  checkNumber,
  checkOptions,
  matmulInto,
  SailsError,
  symmetrize,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { sliceSamples } from "../channels";
import { checkFlag, checkSameLengths } from "../checks";
import { asSignal, type SignalLike } from "../signal";
import { ChannelMoments } from "./moments";

/** Options of {@link covariance}. */
export interface CovarianceOptions {
  /** A second signal with trials of the same lengths, for the covariance between the two. */
  readonly other?: SignalLike;
  /** The degrees of freedom lost to each mean that is removed. Default 1. `null` gives the sums, divided by nothing. */
  readonly ddof?: number | null;
  /** Remove each trial's own mean instead of the mean of all. Default false. */
  readonly perTrial?: boolean;
}

const BLOCK_SAMPLES = 4096;

/** Yields the trials a block of samples at a time, less their mean. */
function* centeredBlocks(
  trials: readonly Tensor[],
  perTrial: boolean,
): Generator<Tensor, undefined> {
  for (const group of perTrial ? trials.map((trial) => [trial]) : [trials]) {
    const { mean } = new ChannelMoments().add(group).result();
    for (const trial of group) {
      for (let start = 0; start < trial.shape[1]; start += BLOCK_SAMPLES) {
        const part = sliceSamples(trial, start, Math.min(start + BLOCK_SAMPLES, trial.shape[1]));
        mean.forEach((level, channel) => {
          const row = part.pick(channel).data;
          for (let t = 0; t < row.length; t++) row[t] -= level;
        });
        yield part;
      }
    }
  }
}

/**
 * The covariance `Σ_t (x(t) − x̄)(y(t) − ȳ)ᵀ / (N − ddof)` over the `N` samples of all trials, as
 * `[channels of x, channels of y]`; `y` is `other`, or else `x`. With `perTrial`, the divisor is
 * `N − trials·ddof`, which for equal trials gives the mean of their covariances.
 */
export function covariance(signal: SignalLike, options: CovarianceOptions = {}): Tensor {
  checkOptions(options, "covariance", ["other", "ddof", "perTrial"]);
  const ddof = options.ddof === null ? null : checkNumber(options.ddof ?? 1, "ddof", { min: 0 });
  const perTrial = checkFlag(options.perTrial, "perTrial");
  const first = asSignal(signal);
  const second = options.other === undefined ? first : asSignal(options.other, { name: "other" });
  checkSameLengths(first, second);
  const lost = (ddof ?? 0) * (perTrial ? first.trials.length : 1);
  if (first.samples <= lost) {
    const message = `A covariance needs more than ${lost} samples; got ${first.samples}. Signals are [channels, samples].`;
    throw new SailsError("TOO_FEW_SAMPLES", message);
  }
  const result = zeros(
    [first.channels, second.channels],
    "If the signal is [samples, channels], transpose it.",
  );
  const others = second === first ? undefined : centeredBlocks(second.trials, perTrial);
  for (const part of centeredBlocks(first.trials, perTrial)) {
    matmulInto(
      result,
      part,
      transposed(others?.next().value ?? part),
      ddof === null ? 1 : 1 / (first.samples - lost),
      1,
    );
  }
  if (!others) symmetrize(result);
  return result;
}
