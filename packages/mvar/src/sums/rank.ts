import { cholesky, SailsError, symmetricEigen, tensor, type Tensor } from "@sails/tensor";
import { deviationsOf, inUnitsOf, range } from "../model/model";
import { dot } from "../vectors";
import type { Recording } from "./recording";

/**
 * A combination of standardised channels with less variance than this is taken for rounding. It is
 * well above float32's (1e-15) and well below any amplifier's noise.
 */
export const VARIANCE_FLOOR = 1e-10;

/** The channels that add nothing to the others. */
export interface Dependence {
  /** The fewest channels whose removal leaves the rest independent. */
  readonly channels: number[];
  /** Every channel that takes part in a dependence. */
  readonly involved: number[];
}

/** Each channel's floor: a large offset coarsens the rounding of samples stored as float32. */
export function varianceFloors({ trials, mean, deviations }: Recording): Float64Array {
  const { shape, data } = trials[0];
  return mean.map((offset, c) => {
    const rounding = ((2 ** -23 * offset) / deviations[c]) ** 2;
    if (rounding <= VARIANCE_FLOOR) return VARIANCE_FLOOR;
    const start = data.subarray(c * shape[1], c * shape[1] + Math.min(shape[1], 64));
    const single = start.every((value) => Math.fround(value) === value);
    return single ? Math.min(1e-4, rounding) : VARIANCE_FLOOR;
  });
}

/** Whether every combination of channels has more variance than its channels' `floors` give it. */
export function isIndependent(covariance: Tensor, floors: Float64Array): boolean {
  const lowered = tensor(covariance);
  floors.forEach((floor, c) => (lowered.data[c * (floors.length + 1)] *= 1 - floor));
  return cholesky(lowered) !== undefined;
}

/** Finds the dependent channels of a covariance, at any scale. Of equals, the last is dropped. */
export function findDependence(covariance: Tensor, floors: Float64Array): Dependence {
  if (isIndependent(covariance, floors)) return { channels: [], involved: [] };
  const size = floors.length;
  const units = deviationsOf(covariance).map((deviation, c) => deviation * Math.sqrt(floors[c]));
  const { values, vectors } = symmetricEigen(inUnitsOf(covariance, units));
  const rank = values.data.filter((value) => value > 1).length;
  const nullity = size - rank;
  // Each channel's part in the null space; removing a channel projects its part out of the rest.
  const parts = range(size).map((c) => vectors.data.slice(c * size + rank, (c + 1) * size));
  const weigh = (): number[] => parts.map((part) => dot(part, 0, part, 0, nullity));
  const involved = weigh().flatMap((weight, c) => (weight > 1e-6 ? [c] : []));
  const channels = range(nullity).map(() => {
    const weights = weigh();
    const heaviest = Math.max(...weights);
    const dropped = weights.findLastIndex((weight) => weight >= heaviest / 4);
    const direction = parts[dropped].slice();
    for (const part of parts) {
      const share = dot(part, 0, direction, 0, nullity) / weights[dropped];
      for (let k = 0; k < nullity; k++) part[k] -= share * direction[k];
    }
    return dropped;
  });
  return { channels: channels.sort((a, b) => a - b), involved };
}

export function listChannels(channels: readonly number[]): string {
  const more = channels.length > 12 ? ` and ${channels.length - 12} more` : "";
  return `channel${channels.length > 1 ? "s" : ""} ${channels.slice(0, 12).join(", ")}${more}`;
}

/** Throws `RANK_DEFICIENT` if a channel is flat, or a combination of the others. */
export function checkRank(recording: Recording, covariance: Tensor): void {
  const { flat } = recording;
  const total = recording.mean.length;
  const varying = tensor(covariance);
  for (const c of flat) {
    for (let j = 0; j < total; j++) varying.data[c * total + j] = varying.data[j * total + c] = 0;
  }
  const { channels, involved } = findDependence(varying, varianceFloors(recording));
  if (channels.length === 0) return;
  const rank = total - channels.length;
  const mixed = involved.filter((c) => !flat.includes(c));
  const causes = [
    flat.length > 0 && `${listChannels(flat)} ${flat.length > 1 ? "are" : "is"} flat`,
    mixed.length > 0 &&
      `${listChannels(mixed)} are combinations of one another, as after an average reference, ` +
        "the removal of ICA components or a duplicated channel",
  ];
  const remedy =
    rank > 0
      ? `Drop ${listChannels(channels)} (counted from 0), or fit with components: ${rank}, or with ridge.`
      : "There is nothing to model.";
  throw new SailsError(
    "RANK_DEFICIENT",
    `The signal has rank ${rank} in ${total} channel${total > 1 ? "s" : ""}: ` +
      `${causes.filter(Boolean).join(", and ")}. ${remedy}`,
    { rank, channels, involved, flat: [...flat] },
  );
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
