import { checkRank, covarianceRank } from "@sails/signal";
import { block, copyMatrix, SailsError, type Tensor } from "@sails/tensor";
import type { DataUnits } from "./emission";

/**
 * Throws `RANK_DEFICIENT` unless all the data together can support a normal emission.
 *
 * @param covariance - Of the present sample's channels, followed by those of each lag.
 * @param diagonal - Channels are modeled one by one, so only a flat one is a fault.
 */
export function checkSupport(
  covariance: Tensor,
  { center, floors }: DataUnits,
  diagonal: boolean,
): void {
  const [[size], channels] = [covariance.shape, center.length];
  const present = copyMatrix(block(covariance, 0, 0, channels, channels));
  if (diagonal)
    present.data.set(present.data.map((value, at) => (at % (channels + 1) === 0 ? value : 0)));
  const remedy = (rank: number): string => `keep at most ${rank} components with fitPreparation`;
  checkRank(present, { floors, remedy });
  if (size === channels || covarianceRank(covariance).rank === size) return;
  throw new SailsError(
    "RANK_DEFICIENT",
    "The signal's past predicts it almost exactly, which leaves no noise to tell states apart. " +
      "This follows a steep low-pass filter: resample to a lower rate, or use a lower order.",
  );
}
