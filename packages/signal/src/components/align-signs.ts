// The sign of a source's time course is arbitrary, so it must be aligned across people before a
// group model is fitted.
import {
  asTensor,
  block,
  checkNumber,
  checkOptions,
  checkShape,
  matmulInto,
  optionError,
  symmetricEigen,
  type Tensor,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { dot } from "../channels";
import { asSignal, type SignalLike } from "../signal";
import { channelStatistics } from "../statistics/moments";
import { standardize } from "../statistics/standardize";

/** The correlations that signs are aligned to. Plain data. */
export interface SignTemplate {
  /** `[lag, i, j]`: the correlation of channel `i` with channel `j`, `lag` samples earlier. */
  readonly correlations: Tensor;
}

/** Options of {@link alignSigns}. */
export interface AlignSignsOptions {
  /**
   * A signal; the covariance of an embedded one, `[channels·embeddings, channels·embeddings]`; or the
   * `template` of an earlier result. Default: the most typical recording.
   */
  readonly template?: SignalLike | SignTemplate;
  /** The delays to embed with, which let lagged correlations count. Default 1, or those of a `SignTemplate`. */
  readonly embeddings?: number;
}

/** The result of {@link alignSigns}. */
export interface SignAlignment {
  /** `[recording, channel]`: 1 or −1 to multiply each channel by. The first channel's is 1, since flipping all changes no covariance. */
  readonly signs: Tensor;
  /** What they were aligned to, for later recordings. */
  readonly template: SignTemplate;
  /**
   * For each recording before any flip, the cosine similarity of its between-channel correlations
   * with the template's, from −1 to 1.
   */
  readonly before: Float64Array;
  /** The same after its signs are applied. */
  readonly after: Float64Array;
}

function laggedCorrelations(signal: SignalLike, lags: number): Tensor {
  const { trials, channels, samples } = asSignal(signal);
  const scaled = standardize(trials, { statistics: channelStatistics(trials) });
  const result = zeros([lags, channels, channels]);
  for (const trial of scaled) {
    for (let lag = 0; lag < Math.min(lags, trial.shape[1]); lag++) {
      const [later, earlier] = [lag, 0].map((first) =>
        block(trial, 0, first, channels, trial.shape[1] - lag),
      );
      matmulInto(result.pick(lag), later, transposed(earlier), 1 / samples, 1);
    }
  }
  return result;
}

function templateOf(
  given: NonNullable<AlignSignsOptions["template"]>,
  channels: number,
  lags: number,
): Tensor {
  if ("correlations" in given) return asTensor(given.correlations, "template");
  const {
    trials: [first, ...others],
  } = asSignal(given);
  const size = channels * lags;
  if (others.length > 0 || first.shape.some((length) => length !== size))
    return laggedCorrelations(given, lags);
  // An embedding's rows run channel by channel, the latest sample first.
  const result = zeros([lags, channels, channels]);
  result.data.forEach((_, at) => {
    const [lag, i, j] = [
      Math.floor(at / channels ** 2),
      (Math.floor(at / channels) % channels) * lags,
      (at % channels) * lags,
    ];
    result.data[at] = first.get(i, j + lag) / Math.sqrt(first.get(i, i) * first.get(j, j));
  });
  return result;
}

/**
 * `[channels, channels]`: for each pair of different channels, the inner product of its blocks in
 * two embedded correlation matrices. Both are given as `[lag, i, j]`.
 */
function products(a: Tensor, b: Tensor): Tensor {
  const [lags, channels] = a.shape;
  const sums = zeros([channels, channels]);
  a.data.forEach((value, at) => {
    const [lag, i, j] = [
      Math.floor(at / channels ** 2),
      Math.floor(at / channels) % channels,
      at % channels,
    ];
    const term = i === j ? 0 : (lag === 0 ? lags / 2 : lags - lag) * value * b.data[at];
    sums.data[i * channels + j] += term;
    sums.data[j * channels + i] += term;
  });
  return sums;
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/**
 * Signs that maximize `sᵀMs` locally: those of the leading eigenvector, improved by greedy single
 * flips.
 */
function bestSigns(matrix: Tensor): Float64Array {
  const [channels] = matrix.shape;
  const { values, vectors } = symmetricEigen(matrix);
  const top = values.data.indexOf(Math.max(...values.data));
  const signs = Float64Array.from({ length: channels }, (_, i) =>
    vectors.get(i, top) < 0 ? -1 : 1,
  );
  for (let flips = 0; flips < channels ** 2; flips++) {
    const supports = signs.map((sign, i) => sign * dot(matrix.pick(i).data, signs));
    const worst = supports.indexOf(Math.min(...supports));
    if (supports[worst] >= 0) break;
    signs[worst] *= -1;
  }
  return signs.map((sign) => sign * signs[0]);
}

/**
 * The recording whose absolute correlations, which signs do not affect, are nearest to the mean.
 */
function mostTypical(all: readonly Tensor[]): Tensor {
  const means = all[0].data.map(
    (_, at) => all.reduce((sum, { data }) => sum + Math.abs(data[at]), 0) / all.length,
  );
  const distances = all.map(({ data }) =>
    total(data.map((value, at) => (Math.abs(value) - means[at]) ** 2)),
  );
  return all[distances.indexOf(Math.min(...distances))];
}

/**
 * Chooses a sign for each channel of each recording, so that its embedded correlations between channels
 * agree best with a template's (Vidaurre et al. 2018). One recording is in memory at a time, if the
 * iterable loads them. It is for sources and parcels: a sensor's sign is not arbitrary.
 */
export function alignSigns(
  recordings: Iterable<SignalLike> | Tensor,
  options: AlignSignsOptions = {},
): SignAlignment {
  checkOptions(options, "alignSigns", ["template", "embeddings"]);
  const { template: given } = options;
  const saved =
    given && "correlations" in given ? asTensor(given.correlations, "template").shape[0] : 1;
  const lags = checkNumber(options.embeddings ?? saved, "embeddings", { integer: true, min: 1 });
  const all = Array.from(
    Symbol.iterator in recordings ? recordings : asSignal(recordings).trials,
    (signal) => laggedCorrelations(signal, lags),
  );
  if (all.length === 0)
    throw optionError("recordings", "MISSING", "alignSigns needs at least one recording.");
  const channels = all[0].shape[1];
  const template = given ? templateOf(given, channels, lags) : mostTypical(all);
  for (const each of [template, ...all])
    checkShape(each, "The correlations of each recording and of the template", [
      lags,
      channels,
      channels,
    ]);
  const own = total(products(template, template).data);
  const found = all.map((correlations) => {
    const matrix = products(correlations, template);
    const [signs, scale] = [
      bestSigns(matrix),
      Math.sqrt(own * total(products(correlations, correlations).data)),
    ];
    const flipped = matrix.data.map(
      (value, at) => value * signs[at % channels] * signs[Math.floor(at / channels)],
    );
    return { signs, before: total(matrix.data) / scale, after: total(flipped) / scale };
  });
  return {
    signs: tensor(found.map(({ signs }) => signs)),
    template: { correlations: template },
    before: Float64Array.from(found, ({ before }) => before),
    after: Float64Array.from(found, ({ after }) => after),
  };
}
