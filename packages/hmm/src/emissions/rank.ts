import { SailsError, type Tensor } from "@sails/tensor";

/**
 * A variable is redundant when the others leave less than this share of its variance. Rounding a
 * redundant channel to float32 leaves about 1e-13.
 */
const REDUNDANT = 1e-10;

/** The variables, taken in `order`, that are flat or are combinations of those before them. */
export function redundantVariables(
  covariance: Tensor,
  order: readonly number[],
  share = REDUNDANT,
): number[] {
  const [size] = covariance.shape;
  const factor = new Float64Array(size * size);
  const kept: number[] = [];
  return order.filter((variable) => {
    const row = kept.length * size;
    const variance = covariance.data[variable * size + variable];
    let left = variance;
    kept.forEach((other, j) => {
      let sum = covariance.data[variable * size + other];
      for (let m = 0; m < j; m++) sum -= factor[row + m] * factor[j * size + m];
      factor[row + j] = sum / factor[j * size + j];
      left -= factor[row + j] ** 2;
    });
    if (!(left > share * variance && variance > 0)) return true;
    factor[row + kept.length] = Math.sqrt(left);
    kept.push(variable);
    return false;
  });
}

/** The indices from `start` to `end - 1`. */
export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, i) => start + i);

/**
 * Throws `RANK_DEFICIENT` unless all the data together can support a normal emission.
 *
 * @param covariance - Of the present sample's channels, followed by those of each lag.
 * @param independent - Channels are modelled one by one, so only a flat one is a fault.
 */
export function checkRank(covariance: Tensor, channels: number, independent: boolean): void {
  const [size] = covariance.shape;
  const present = range(0, channels);
  const flat = present.filter((c) => !(covariance.get(c, c) > 0));
  const redundant = independent ? flat : redundantVariables(covariance, present);
  if (redundant.length > 0) {
    const rank = channels - redundant.length;
    const cause =
      flat.length === redundant.length
        ? "flat"
        : "flat or a combination of the others, as after an average reference or ICA";
    throw new SailsError(
      "RANK_DEFICIENT",
      `The ${channels} channels have rank ${rank}: channel ${redundant.join(", ")} (counted from ` +
        `0) is ${cause}. Drop it, or reduce the data to at most ${rank} components with ` +
        "fitPreparation.",
      { rank, channels: redundant, flat },
    );
  }
  if (size === channels) return;
  if (redundantVariables(covariance, [...range(channels, size), ...present]).length === 0) return;
  throw new SailsError(
    "RANK_DEFICIENT",
    "The signal's past predicts it almost exactly, which leaves no noise to tell states apart. " +
      "This follows a steep low-pass filter: resample to a lower rate, or use a lower order.",
  );
}
