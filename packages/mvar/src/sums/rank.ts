import { checkRank, roundingFloors } from "@sails/signal";
import { listed, SailsError, type Tensor, tensor } from "@sails/tensor";
import type { Recording } from "./recording";

export const floorsOf = ({ trials, mean, deviations }: Recording): Float64Array =>
  roundingFloors(trials[0], mean, deviations);

export function listChannels(channels: readonly number[]): string {
  return `channel${channels.length > 1 ? "s" : ""} ${listed(channels.map(String), 12)}`;
}

/** Throws `RANK_DEFICIENT` if a channel is flat, or a combination of the others. */
export function checkIndependent(recording: Recording, covariance: Tensor): void {
  const varying = tensor(covariance);
  // A constant channel may have a tiny variance from rounding, so set it to zero.
  for (const c of recording.flat) varying.data[c * (recording.mean.length + 1)] = 0;
  const remedy = (rank: number): string => `fit with components: ${rank}, or with ridge`;
  checkRank(varying, { floors: floorsOf(recording), remedy });
}

/** Throws `RANK_DEFICIENT` if a channel is flat, for analyses of one channel at a time. */
export function checkVarying({ mean, flat }: Recording): void {
  if (flat.length === 0) return;
  const message = `Drop flat ${listChannels(flat)} (counted from 0): a constant has no dynamics.`;
  throw new SailsError("RANK_DEFICIENT", message, {
    rank: mean.length - flat.length,
    channels: [...flat],
  });
}
