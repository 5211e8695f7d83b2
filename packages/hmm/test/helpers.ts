import {
  autoregressiveObservations,
  gaussianObservations,
  markovProcess,
  poissonObservations,
  simulateStates,
} from "@sails/sim";
import { tensor } from "@sails/tensor";

export const chainOf = (states, stayProbability = 0.95) =>
  markovProcess({ transitions: "uniform", states, stayProbability });

const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
const correlated = (r, size = 1) => [
  [size, r * size, 0],
  [r * size, size, 0],
  [0, 0, size],
];
const MEANS = [
  [0, 0, 0],
  [1.5, 0, -1],
  [0, 1.5, 1],
];
const rotation = (radius, angle) => [
  [
    [2 * radius * Math.cos(angle), 0],
    [0.3, 0.2],
  ],
  [
    [-radius * radius, 0],
    [0, 0],
  ],
];

/** For each kind of state: three states to simulate, and the options that fit them. */
export const KINDS = {
  full: {
    observations: gaussianObservations({
      means: MEANS,
      covariances: [correlated(0.6), correlated(-0.4), correlated(0, 2)],
    }),
    options: {},
  },
  "zero-mean": {
    observations: gaussianObservations({
      means: "zero",
      covariances: [correlated(0.8), correlated(-0.8), correlated(0, 4)],
    }),
    options: { zeroMean: true },
  },
  diagonal: {
    observations: gaussianObservations({
      means: MEANS,
      covariances: [diagonal([1, 1, 1]), diagonal([0.5, 2, 1]), diagonal([2, 1, 0.4])],
    }),
    options: { diagonal: true },
  },
  autoregressive: {
    observations: autoregressiveObservations({
      coefficients: [rotation(0.9, 0.4), rotation(0.9, 1.2), rotation(0.7, 2.4)],
      noiseCovariances: [diagonal([1, 1]), diagonal([1, 1]), diagonal([1, 1])],
    }),
    options: { emission: "autoregressive", order: 2 },
  },
  poisson: {
    observations: poissonObservations({
      rates: [
        [0.2, 1, 3],
        [2, 0.3, 3],
        [1, 2, 0.5],
      ],
    }),
    options: { emission: "poisson" },
  },
};

export const simulate = (kind, samples, seed = 0) =>
  simulateStates(chainOf(3), KINDS[kind].observations, { samples, seed });

/** A new `[channels, samples]` signal with `change(value, channel, sample)`. */
export const changed = ({ shape, data }, change) =>
  tensor(
    data.map((value, i) => change(value, Math.floor(i / shape[1]), i % shape[1])),
    shape,
  );

export const slice = (signal, start, end) =>
  tensor(signal.toArray().map((row) => row.slice(start, end)));

export function expectRising(trace) {
  expect(Array.from(trace).every(Number.isFinite)).toBe(true);
  const falls = Array.from(trace.slice(1), (value, i) => (trace[i] - value) / Math.abs(value));
  expect(Math.max(0, ...falls)).toBeLessThan(1e-12);
}

export function logSumExp(values) {
  const top = Math.max(...values);
  if (top === -Infinity) return top;
  return top + Math.log(values.reduce((sum, value) => sum + Math.exp(value - top), 0));
}
