import { mvarModel } from "@sails/mvar";
import { createRandom, gram, tensor } from "@sails/tensor";
import { referenceCase } from "@sails/tooling/testing";
import * as metrics from "../src";

export const REAL_MEASURES = [
  "powerSpectrum",
  "coherence",
  "imaginaryCoherence",
  "phaseCoherence",
  "partialCoherence",
  "pdc",
  "generalizedPdc",
  "dtf",
  "fullFrequencyDtf",
  "directDtf",
  "isolatedEffectiveCoherence",
  "gewekeGranger",
];
export const COMPLEX_MEASURES = [
  "coefficientSpectrum",
  "transferFunction",
  "crossSpectrum",
  "inverseCrossSpectrum",
  "coherency",
];
export const MEASURES = [...REAL_MEASURES, ...COMPLEX_MEASURES];

export const example = mvarModel(referenceCase("metrics", "fourier").input);
export const grid = { sampleRate: 100, frequencies: [1, 7.5, 20, 33, 49] };

export const measureOf = (name, model, options = grid) =>
  metrics[name](metrics.fourierSpectrum(model, options));

/** The middles of `count` equal parts of the frequencies up to Nyquist, at a sample rate of 1. */
export function evenGrid(count) {
  return {
    sampleRate: 1,
    frequencies: Array.from({ length: count }, (_, i) => (i + 0.5) / (2 * count)),
  };
}

/** A model from `[to, from, lag, weight]` terms, with unit noise. */
export function fromTerms(channels, terms) {
  const square = () => Array.from({ length: channels }, () => Array(channels).fill(0));
  const coefficients = Array.from({ length: Math.max(...terms.map((term) => term[2])) }, square);
  for (const [to, from, lag, weight] of terms) coefficients[lag - 1][to][from] = weight;
  return { coefficients, noiseCovariance: square().map((row, i) => row.with(i, 1)) };
}

/** A stable model with correlated noise: each row's weights sum to 0.9 in magnitude. */
export function randomModel(seed, channels, order) {
  const random = createRandom(seed);
  const weights = random.normals([order, channels, channels]).toArray();
  const total = (to) => weights.flatMap((lag) => lag[to]).reduce((sum, w) => sum + Math.abs(w), 0);
  return mvarModel({
    coefficients: weights.map((lag) => lag.map((row, to) => row.map((w) => (0.9 * w) / total(to)))),
    noiseCovariance: gram(random.normals([channels, channels + 3])),
  });
}

/** Each `[..., i, j]` times `units[i]^rowPower · units[j]^columnPower`. */
export function rescaled({ data, shape }, units, rowPower, columnPower) {
  const size = units.length;
  const factor = (at) =>
    units[Math.floor(at / size) % size] ** rowPower * units[at % size] ** columnPower;
  return tensor(
    data.map((value, at) => value * factor(at)),
    shape,
  );
}

export function inUnits({ coefficients, noiseCovariance }, units) {
  return {
    coefficients: rescaled(coefficients, units, 1, -1),
    noiseCovariance: rescaled(noiseCovariance, units, 1, 1),
  };
}

/** Asserts that a count of rejections is within 3.3 binomial deviations of its nominal rate. */
export function expectRate(rejections, tests, rate) {
  expect(Math.abs(rejections / tests - rate)).toBeLessThan(
    3.3 * Math.sqrt((rate * (1 - rate)) / tests),
  );
}
