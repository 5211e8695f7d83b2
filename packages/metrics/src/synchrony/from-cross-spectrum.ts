import { covarianceRank } from "@sails/signal";
import {
  checkNumber,
  checkOptions,
  checkShape,
  cholesky,
  type ComplexTensor,
  complexZeros,
  copyMatrix,
  optionError,
  SailsError,
  solveTriangular,
  type Tensor,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { binsIn } from "./segments";

/** A cross-spectrum, as `synchrony` gives it, or `welch` and `multitaper` with `cross`. */
export interface CrossSpectrumLike {
  /** In Hz, rising. */
  readonly frequencies: ArrayLike<number>;
  /** `[frequency, to, from]`. */
  readonly crossSpectrum: ComplexTensor;
  /** How many segments an estimate averaged. Without it, the values are taken as a model's `H·Σ·Hᴴ` and not as a density. */
  readonly segments?: number;
}

/** The cross-spectrum of channels with unit power at every frequency. */
export function coherencyOf({ frequencies, crossSpectrum }: CrossSpectrumLike): ComplexTensor {
  const { shape, re, im } = crossSpectrum;
  checkShape(crossSpectrum, "crossSpectrum", [frequencies.length, shape[1], shape[1]]);
  const [result, channels] = [complexZeros(shape), shape[1]];
  const sizeOf = (at: number, channel: number): number =>
    Math.sqrt(re[at - (at % channels ** 2) + channel * (channels + 1)]);
  re.forEach((_, at) => {
    const size = sizeOf(at, Math.floor(at / channels) % channels) * sizeOf(at, at % channels);
    [result.re[at], result.im[at]] = [re[at] / size || 0, im[at] / size || 0];
  });
  return result;
}

/** Options of {@link phaseSlopeIndex}. */
export interface PhaseSlopeOptions {
  /** In Hz, both ends included. */
  readonly band: readonly [number, number];
}

/**
 * The phase slope index, `[to, from]`: `Im Σ_f C(f)·conj(C(f + δf))` over neighboring frequencies of the
 * coherency in a band (Nolte et al. 2008). It is positive where `from` leads, and 0 for mixing without delay.
 */
export function phaseSlopeIndex(estimate: CrossSpectrumLike, options: PhaseSlopeOptions): Tensor {
  checkOptions(options, "phaseSlopeIndex", ["band"]);
  const { re, im, shape } = coherencyOf(estimate);
  const result = zeros(shape.slice(1));
  const size = result.data.length;
  for (const bin of binsIn(estimate.frequencies, options.band, "band", 2).slice(1)) {
    for (let at = bin * size; at < (bin + 1) * size; at++)
      result.data[at % size] += im[at - size] * re[at] - re[at - size] * im[at];
  }
  return result;
}

/** Two groups of channels, counted from 0. */
export interface ChannelGroups {
  /** The sources. */
  readonly from: readonly number[];
  /** The targets. */
  readonly to: readonly number[];
}

export function checkGroups({ from, to }: ChannelGroups, channels: number): void {
  for (const [name, group] of Object.entries({ from, to })) {
    if (!Array.isArray(group) || group.length === 0)
      throw optionError(name, "VALUE", `\`${name}\` must list at least one channel.`);
    for (const channel of group)
      checkNumber(channel, name, { integer: true, min: 0, below: channels });
  }
  if (new Set([...from, ...to]).size < from.length + to.length)
    throw optionError("to", "VALUE", "No channel may be listed twice in `from` and `to`.");
}

/** Some rows and columns of each matrix of a batch. */
export function pickEntries(
  values: Float64Array,
  [count, height, width]: readonly number[],
  rows: readonly number[],
  columns: readonly number[],
): Tensor {
  const result = zeros([count, rows.length, columns.length]);
  let at = 0;
  for (let item = 0; item < count; item++)
    for (const row of rows)
      for (const column of columns)
        result.data[at++] = values[(item * height + row) * width + column];
  return result;
}

/**
 * The multivariate interaction measure between two groups, `[frequency]`:
 * `trace((Re C_aa)⁻¹·Im C_ab·(Re C_bb)⁻¹·(Im C_ab)ᵀ)` (Ewald et al. 2012). It is the lagged coherence of the
 * groups' best combinations, and does not change when the channels of a group are mixed.
 */
export function multivariateInteraction(
  estimate: CrossSpectrumLike,
  groups: ChannelGroups,
): Tensor {
  checkOptions(groups, "multivariateInteraction", ["from", "to"]);
  const { re, im, shape } = coherencyOf(estimate);
  checkGroups(groups, shape[1]);
  const { from, to } = groups;
  const [a, b, lags] = [
    pickEntries(re, shape, from, from),
    pickEntries(re, shape, to, to),
    pickEntries(im, shape, from, to),
  ];
  const values = Array.from(estimate.frequencies, (frequency, bin) => {
    const [left, right] = [a, b].map((own) => {
      const factor =
        covarianceRank(own.pick(bin)).rank === own.shape[1] ? cholesky(own.pick(bin)) : undefined;
      if (factor) return factor;
      const message = `The cross-spectrum of a group is singular at ${frequency} Hz: its channels are combinations of each other, or outnumber the segments. Leave some out.`;
      throw new SailsError("RANK_DEFICIENT", message, { frequency });
    });
    const whitened = solveTriangular(
      right,
      copyMatrix(transposed(solveTriangular(left, lags.pick(bin)))),
    );
    return whitened.data.reduce((sum, value) => sum + value * value, 0);
  });
  return tensor(values);
}
