import { cholesky, SailsError, symmetricEigen, type Tensor, zeros } from "@sails/tensor";

/**
 * A direction with less than this share of the largest variance is rounding. The share is above
 * what float32 storage leaves of an average reference.
 */
const NEGLIGIBLE_VARIANCE = 1e-12;

/** How many of a covariance's falling eigenvalues are more than rounding. */
export function numericalRank(variances: Float64Array): number {
  return variances.filter((variance) => variance > NEGLIGIBLE_VARIANCE * variances[0]).length;
}

/** Throws `RANK_DEFICIENT` if a channel's standard deviation is zero or unknown. */
export function checkNotFlat(deviations: Float64Array, where = ""): void {
  const channels = [...deviations.keys()].filter((channel) => !(deviations[channel] > 0));
  if (channels.length === 0) return;
  const [subject, object] = channels.length > 1 ? ["Channels", "them"] : ["Channel", "it"];
  throw new SailsError(
    "RANK_DEFICIENT",
    `${subject} ${channels.join(", ")} (counted from 0) never ${channels.length > 1 ? "vary" : "varies"}${where}. ` +
      `Drop ${object}.`,
    { rank: deviations.length - channels.length, channels },
  );
}

/** The lower Cholesky factor of a covariance, or the reason in the channels why there is none. */
export function factorCovariance(covariance: Tensor): Tensor {
  const size = covariance.shape[0];
  const deviations = Float64Array.from({ length: size }, (_, i) => Math.sqrt(covariance.get(i, i)));
  checkNotFlat(deviations);
  const correlation = zeros([size, size]);
  covariance.data.forEach((value, at) => {
    correlation.data[at] = value / deviations[Math.floor(at / size)] / deviations[at % size];
  });
  const { values, vectors } = symmetricEigen(correlation);
  const rank = numericalRank(values.data);
  const lower = rank === size ? cholesky(covariance) : undefined;
  if (lower) return lower;
  const channels = [...deviations.keys()].filter((channel) =>
    vectors.pick(channel).data.some((weight, k) => k >= rank && Math.abs(weight) > 1e-3),
  );
  throw new SailsError(
    "RANK_DEFICIENT",
    `The ${size} channels have rank ${rank}: channels ${channels.join(", ")} (counted from 0) ` +
      "depend on each other, as after an average reference, with a duplicate, or with fewer " +
      `samples than channels. Drop ${size - rank} of them, or keep ${rank} components with fitPca.`,
    { rank, channels },
  );
}
