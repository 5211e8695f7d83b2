import {
  checkOptions,
  identity,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { readCovariances } from "../covariance";
import { checkCount, checkObject, readArray } from "../parameters";
import { type Autoregression, stabilityIndexOf } from "./stability";

/** A direct influence of one channel on another. */
export interface Link {
  /** The source channel, from 0. */
  readonly from: number;
  /** The target channel, from 0. */
  readonly to: number;
  /** The delays, in samples, at which its coefficient is not zero. */
  readonly lags: readonly number[];
}

/** Any MVAR model: a fitted one, a {@link Network}, or plain arrays. */
export interface NetworkLike {
  /** `[lag, to, from]`, with no leading identity. */
  readonly coefficients: TensorLike;
  /** The covariance of the innovations, `[channels, channels]`. Default: the identity. */
  readonly noiseCovariance?: TensorLike;
  /** The delay in samples of each coefficient matrix. Default 1, 2, 3, ... */
  readonly lags?: ArrayLike<number>;
  /** The mean of each channel. Default 0. */
  readonly mean?: TensorLike;
  /** The paper that defines the network. */
  readonly doi?: string;
}

/** A true MVAR model. It can be passed wherever a fitted one can. */
export interface Network extends Autoregression {
  /** The mean of each channel. */
  readonly mean: Float64Array;
  /** The number of coefficient matrices. */
  readonly order: number;
  /** The number of channels. */
  readonly channels: number;
  /** The largest pole magnitude; below 1 for a stable network. */
  readonly stabilityIndex: number;
  /** The links between different channels, by source and then by target. */
  readonly links: readonly Link[];
  /** The paper that defines the network. */
  readonly doi?: string;
}

/** The delays of `count` coefficient matrices. */
export function readLags(lags: ArrayLike<number> | undefined, count: number): number[] {
  if (lags === undefined) return Array.from({ length: count }, (_, k) => k + 1);
  const { data } = readArray(lags, "lags (one for each coefficient matrix)", [count]);
  const checked = Array.from(data, (lag, k) => checkCount(lag, `lags[${k}]`));
  if (new Set(checked).size === count) return checked;
  throw new SailsError("INVALID_MODEL", `lags must all differ; got [${checked.join(", ")}].`);
}

function linksOf(coefficients: Tensor, lags: readonly number[]): Link[] {
  const channels = coefficients.shape[1];
  const links: Link[] = [];
  for (let from = 0; from < channels; from++) {
    for (let to = 0; to < channels; to++) {
      const acting = lags.filter((_, k) => coefficients.get(k, to, from) !== 0);
      if (from !== to && acting.length > 0) links.push({ from, to, lags: acting });
    }
  }
  return links;
}

/**
 * Checks the model `x(t) − mean = Σ_k A_k (x(t − lag_k) − mean) + e(t)`, and finds its links and
 * its stability index (Lütkepohl 2005, section 2.1). An unstable model is described, not refused.
 */
export function mvarNetwork(model: NetworkLike): Network {
  checkObject(model, "The model", "baccala2001Fig2() or fitMvar()");
  checkOptions(model, "mvarNetwork", ["coefficients", "noiseCovariance", "lags", "mean", "doi"], {
    intercept: "Give the `mean`, which mvarModel works out from an intercept.",
  });
  const axes = ["lags", "channels", "channels"];
  const coefficients = readArray(model.coefficients, "coefficients", axes);
  const [count, channels] = coefficients.shape;
  const lags = readLags(model.lags, count);
  const { noiseCovariance: noise = identity(channels), mean = zeros([channels]), doi } = model;
  const noiseCovariance = readCovariances(noise, "noiseCovariance", [channels, channels]);
  return {
    coefficients,
    noiseCovariance,
    lags,
    mean: readArray(mean, "mean", [channels]).data,
    order: count,
    channels,
    stabilityIndex: stabilityIndexOf({ coefficients, noiseCovariance, lags }),
    links: linksOf(coefficients, lags),
    ...(doi === undefined ? {} : { doi }),
  };
}

/** One coefficient of a network. */
export type Term = readonly [to: number, from: number, lag: number, weight: number];

/** The coefficients, at lags from 1 to the longest, that hold these terms. */
export function coefficientsOf(channels: number, terms: readonly Term[]): Tensor {
  const order = terms.reduce((longest, [, , lag]) => Math.max(longest, lag), 1);
  const coefficients = zeros([order, channels, channels], "Use fewer channels or a lower order.");
  for (const [to, from, lag, weight] of terms) {
    coefficients.data[((lag - 1) * channels + to) * channels + from] = weight;
  }
  return coefficients;
}

/** The terms that give a channel the poles `radius·exp(±i·angle)`. */
export function polePair(channel: number, radius: number, angle: number): Term[] {
  return [
    [channel, channel, 1, 2 * radius * Math.cos(angle)],
    [channel, channel, 2, -radius * radius],
  ];
}
