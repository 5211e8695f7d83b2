// Granger causality from two factorizations: of all channels, and of all but the sources.
import { mvarModel, type MvarModelLike } from "@sails/mvar";
import {
  checkOptions,
  cholesky,
  choleskyLogDet,
  complexGram,
  complexInverse,
  complexMatmul,
  type ComplexTensor,
  complexTensor,
  normalizedSquaresInto,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { crossSpectrum } from "../measures/matrices";
import { fourierSpectrum } from "../spectrum/spectrum";
import {
  type ChannelGroups,
  checkGroups,
  type CrossSpectrumLike,
  pickEntries,
} from "../synchrony/from-cross-spectrum";
import {
  asReal,
  type FactorizationOptions,
  repeated,
  type SpectralFactorization,
  spectralFactorization,
} from "./factorization";

const upTo = (count: number): number[] => [...new Array<number>(count).keys()];

function part(
  { re, im, shape }: ComplexTensor,
  rows: readonly number[],
  columns: readonly number[],
): ComplexTensor {
  return complexTensor({
    re: pickEntries(re, shape, rows, columns),
    im: pickEntries(im, shape, rows, columns),
  });
}

const logDet = (matrix: Tensor): number => {
  const factor = cholesky(matrix);
  return factor ? choleskyLogDet(factor) : NaN;
};

/**
 * Factors the spectrum without `sources`. The result's `into` gives their causality on some
 * targets, in total and by frequency (Geweke 1984).
 */
function without(
  estimate: CrossSpectrumLike,
  full: SpectralFactorization,
  sources: readonly number[],
  options: FactorizationOptions,
) {
  const [bins, channels] = full.transferFunction.shape;
  const [all, kept] = [
    upTo(channels),
    upTo(channels).filter((channel) => !sources.includes(channel)),
  ];
  const reduced = spectralFactorization(
    { ...estimate, crossSpectrum: part(estimate.crossSpectrum, kept, kept) },
    options,
  );
  // The covariance of each reduced innovation with each full one, by frequency.
  const mixing = complexMatmul(
    complexMatmul(complexInverse(reduced.transferFunction), part(full.transferFunction, kept, all)),
    repeated(full.noiseCovariance, bins),
  );
  const noiseOf = (
    { noiseCovariance: { data, shape } }: SpectralFactorization,
    rows: readonly number[],
  ): number => logDet(pickEntries(data, [1, ...shape], rows, rows).pick(0));
  const into = (targets: readonly number[]): { total: number; spectrum: Float64Array } => {
    const rows = targets.map((channel) => kept.indexOf(channel));
    const [before, after, own] = [
      noiseOf(full, targets),
      noiseOf(reduced, rows),
      complexGram(part(mixing, rows, targets)),
    ];
    return {
      total: Math.max(0, after - before),
      spectrum: full.frequencies.map((_, bin) =>
        Math.max(0, after + before - logDet(asReal(own, bin)) / 2),
      ),
    };
  };
  return { converged: reduced.converged, into };
}

/** The result of {@link nonparametricGranger}. */
export interface NonparametricGranger {
  /** In Hz. */
  readonly frequencies: Float64Array;
  /** Given all other channels, `[to, from]`, in nats; diagonal 0. */
  readonly strengths: Tensor;
  /** The same by frequency, `[frequency, to, from]`. */
  readonly granger: Tensor;
  /** Partial directed coherence, from `H⁻¹`, in the same shape. */
  readonly pdc: Tensor;
  /** Whether every factorization converged. */
  readonly converged: boolean;
}

/**
 * Conditional Granger causality and PDC from a cross-spectrum alone, through {@link spectralFactorization}
 * (Dhamala et al. 2008). It takes one factorization for each channel, and like any estimate it is biased upward by noise.
 */
export function nonparametricGranger(
  estimate: CrossSpectrumLike,
  options: FactorizationOptions = {},
): NonparametricGranger {
  const full = spectralFactorization(estimate, options);
  const { shape } = full.transferFunction;
  const [, channels] = shape;
  const [strengths, granger, pdc] = [zeros([channels, channels]), zeros(shape), zeros(shape)];
  let { converged } = full;
  for (const from of channels > 1 ? upTo(channels) : []) {
    const reduced = without(estimate, full, [from], options);
    converged &&= reduced.converged;
    for (const to of upTo(channels).filter((channel) => channel !== from)) {
      const { total, spectrum } = reduced.into([to]);
      strengths.data[to * channels + from] = total;
      spectrum.forEach(
        (value, bin) => (granger.data[(bin * channels + to) * channels + from] = value),
      );
    }
  }
  normalizedSquaresInto(pdc.data, complexInverse(full.transferFunction), {
    by: "column",
    root: true,
  });
  return { frequencies: full.frequencies, strengths, granger, pdc, converged };
}

/** Options of {@link groupGranger}. */
export interface GroupGrangerOptions extends ChannelGroups {
  /** Samples per second. Default 1. */
  readonly sampleRate?: number;
}

/** The result of {@link groupGranger}. */
export interface GroupGranger {
  /** `ln(det V / det Σ)` of the targets' errors without the sources and with them, in nats. */
  readonly strength: number;
  /** In Hz, evenly from 0 to the Nyquist frequency. */
  readonly frequencies: Float64Array;
  /** The same by frequency. */
  readonly spectrum: Float64Array;
}

/** The finest frequency grid that is tried. A model that needs more is nearly unstable. */
const MOST_STEPS = 2 ** 14;

/**
 * Granger causality from one group of a model's channels to another, given the rest (Geweke 1984). The model
 * without the sources comes from factoring the exact spectrum, on a grid fine enough to give back the model's own noise.
 */
export function groupGranger(model: MvarModelLike, options: GroupGrangerOptions): GroupGranger {
  checkOptions(options, "groupGranger", ["from", "to", "sampleRate"]);
  const [{ from, to, sampleRate = 1 }, { channels, noiseCovariance }] = [options, mvarModel(model)];
  checkGroups(options, channels);
  for (let steps = 256; steps <= MOST_STEPS; steps *= 2) {
    const frequencies = Float64Array.from(
      { length: steps + 1 },
      (_, i) => (i * sampleRate) / (2 * steps),
    );
    const estimate = {
      frequencies,
      crossSpectrum: crossSpectrum(fourierSpectrum(model, { sampleRate, frequencies })),
    };
    const full = spectralFactorization(estimate);
    const reduced = without(estimate, full, from, {});
    if (
      !reduced.converged ||
      !(Math.abs(logDet(full.noiseCovariance) - logDet(noiseCovariance)) < 1e-8)
    )
      continue;
    const { total, spectrum } = reduced.into(to);
    return { strength: total, frequencies, spectrum };
  }
  throw new SailsError(
    "INVALID_MODEL",
    "The model is so nearly unstable that its spectrum cannot be factored. Remove drifts and hum, and fit it again.",
  );
}
