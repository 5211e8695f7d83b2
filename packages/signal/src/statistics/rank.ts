// The test of the channels' linear independence, which every model and the cleaning share.
import {
  asTensor,
  checkShape,
  cholesky,
  counted,
  SailsError,
  symmetricEigen,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import { dot } from "../channels";
import { asSignal, type SignalLike } from "../signal";
import { covariance } from "./covariance";
import { channelStatistics } from "./moments";

/**
 * A combination of standardized channels with less variance than this is taken for rounding. It is
 * well above what float32 leaves (1e-15), and well below any amplifier's noise.
 */
const VARIANCE_FLOOR = 1e-10;

/** How many channels are independent, and which are not. Channels are counted from 0. */
export interface Rank {
  /** The number of independent channels. */
  readonly rank: number;
  /** The fewest channels whose removal leaves the rest independent. Of two copies it is the last. */
  readonly channels: readonly number[];
  /** Every channel that takes part in a dependence. */
  readonly involved: readonly number[];
  /** The channels that never vary. */
  readonly flat: readonly number[];
}

/** Options of {@link covarianceRank} and {@link checkRank}. */
export interface RankOptions {
  /** The share of each channel's variance that may be rounding; see {@link roundingFloors}. Default 1e-10. */
  readonly floors?: ArrayLike<number>;
}

/**
 * The share of each channel's variance that may be rounding: 1e-10, or more where the samples of
 * `trial` were stored as float32 and a large offset has used up their digits.
 */
export function roundingFloors(
  { shape, data }: Tensor,
  mean: ArrayLike<number>,
  deviations: ArrayLike<number>,
): Float64Array {
  return new Float64Array(shape[0]).map((_, c) => {
    const rounding = ((2 ** -23 * mean[c]) / deviations[c]) ** 2;
    if (!(rounding > VARIANCE_FLOOR)) return VARIANCE_FLOOR;
    const start = data.subarray(c * shape[1], c * shape[1] + Math.min(shape[1], 64));
    const single = start.every((value) => Object.is(Math.fround(value), value));
    return single ? Math.min(1e-4, rounding) : VARIANCE_FLOOR;
  });
}

/**
 * The rank of the channels that have this covariance, at any scale: the number of directions that
 * hold more variance than the channels' `floors` give them.
 */
export function covarianceRank(covariance: TensorLike, options: RankOptions = {}): Rank {
  const lowered = tensor(asTensor(covariance, "covariance"));
  checkShape(lowered, "covariance", ["channels", "channels"]);
  const {
    data,
    shape: [size],
  } = lowered;
  const floorOf = (c: number): number => options.floors?.[c] ?? VARIANCE_FLOOR;
  for (let c = 0; c < size; c++) data[c * (size + 1)] *= 1 - floorOf(c);
  if (cholesky(lowered)) return { rank: size, channels: [], involved: [], flat: [] };

  const all = [...Array(size).keys()];
  const flat = all.filter((c) => !(data[c * (size + 1)] > 0));
  const units = all.map((c) => Math.sqrt(data[c * (size + 1)] * floorOf(c)));
  data.forEach((value, at) => {
    const [row, column] = [units[Math.floor(at / size)], units[at % size]];
    data[at] = row > 0 && column > 0 ? value / row / column : 0;
  });
  const { values, vectors } = symmetricEigen(lowered);
  // In these units the floor is 1, and has been subtracted. A flat channel's 0 must not round up.
  const rank = Math.min(size - flat.length, values.data.filter((value) => value > 1e-3).length);
  // Each channel's part in the null space; removing a channel projects its part out of the rest.
  const parts = all.map((c) => vectors.data.slice(c * size + rank, (c + 1) * size));
  const involved = all.filter((c) => dot(parts[c], parts[c]) > 1e-6);
  const channels = all.slice(rank).map(() => {
    const weights = parts.map((part) => dot(part, part));
    const heaviest = Math.max(...weights);
    const dropped = weights.findLastIndex((weight) => weight >= heaviest / 4);
    const direction = parts[dropped].slice();
    for (const part of parts) {
      const share = dot(part, direction) / weights[dropped];
      for (let k = 0; k < part.length; k++) part[k] -= share * direction[k];
    }
    return dropped;
  });
  return { rank, channels: channels.sort((a, b) => a - b), involved, flat };
}

/** The {@link Rank} of a signal's channels, by the test that every fit applies. */
export function signalRank(signal: SignalLike): Rank {
  const { trials } = asSignal(signal);
  const { mean, standardDeviation } = channelStatistics(trials);
  return covarianceRank(covariance(trials), {
    floors: roundingFloors(trials[0], mean, standardDeviation),
  });
}

const named = (channels: readonly number[]): string =>
  `channel${channels.length > 1 ? "s" : ""} ${channels.slice(0, 12).join(", ")}` +
  (channels.length > 12 ? ` and ${channels.length - 12} more` : "");

/**
 * Throws `RANK_DEFICIENT`, with the {@link Rank} as its details, if a channel is flat or a combination
 * of the others. `remedy` gives the caller's own way to reduce the data to that rank.
 */
export function checkRank(
  covariance: TensorLike,
  options: RankOptions & { readonly remedy?: (rank: number) => string } = {},
): void {
  const found = covarianceRank(covariance, options);
  const { rank, channels, flat } = found;
  if (channels.length === 0) return;
  const mixed = found.involved.filter((c) => !flat.includes(c));
  const causes = [
    flat.length > 0 && `${named(flat)} ${flat.length > 1 ? "are" : "is"} flat`,
    mixed.length === 1 && `${named(mixed)} holds nothing but rounding`,
    mixed.length > 1 &&
      `${named(mixed)} are combinations of one another, as after an average reference, ` +
        "the removal of ICA components or a duplicated channel",
  ];
  const { remedy = () => `keep ${rank} components with fitPca` } = options;
  const advice =
    rank > 0
      ? `Drop ${named(channels)} (counted from 0), or ${remedy(rank)}.`
      : "There is nothing to model.";
  const message = `The signal has rank ${rank} in ${counted(rank + channels.length, "channel")}: ${causes.filter(Boolean).join(", and ")}. ${advice}`;
  throw new SailsError("RANK_DEFICIENT", message, { ...found });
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
  try {
    checkRank(covariance);
  } catch (error) {
    // Here `channels` are all that take part in the dependence.
    const { code, message, details } = error as SailsError;
    throw new SailsError(code, message, { ...details, channels: details.involved });
  }
  return cholesky(covariance) as Tensor;
}
