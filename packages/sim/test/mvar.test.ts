import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  baccala2001Fig2,
  mvarNetwork,
  networks,
  pinkNoise,
  resonance,
  simulateMvar,
  simulateTwoResonances,
} from "../src";
import {
  autocovariances,
  diagonal,
  expectAutocovariance,
  expectMean,
  expectMoments,
  plus,
  range,
  times,
  transpose,
} from "./statistics";

const sparse = () =>
  mvarNetwork({
    coefficients: [
      [
        [0.2, 0],
        [0.4, -0.3],
      ],
      [
        [0.5, -0.2],
        [0, 0.3],
      ],
    ],
    lags: [7, 2],
    noiseCovariance: [
      [2, -0.9],
      [-0.9, 1],
    ],
  });
const models = {
  ...networks,
  sparse,
  pink: () => pinkNoise({ channels: 2 }),
  resonance: () => resonance({ frequency: 10, sampleRate: 100 }),
};

test.each(Object.entries(models))("%s has its theoretical autocovariance", (_, make) => {
  const { signal, model } = simulateMvar(make(), { samples: 30_000 });
  const delays = [0, 1, Math.max(...model.lags)];
  autocovariances(model, delays, 400).forEach((expected, i) => {
    expectAutocovariance(signal, delays[i], expected);
  });
});

test("trials are independent, and stationary from their first sample", () => {
  const network = baccala2001Fig2();
  const mean = [1000, -3, 0, 0, 5];
  const { signal } = simulateMvar({ ...network, mean }, { samples: 2, trials: 3001 });
  expect(signal.shape).toEqual([3001, 5, 2]);
  expectMoments(3000, (c, i) => signal.get(i, c, 0), mean, autocovariances(network, [0], 300)[0]);
  expectMean(3000, (i) => signal.get(i, 2, 1) * signal.get(i + 1, 2, 0), 0);
  const cold = simulateMvar(network, { samples: 1, trials: 3000, burnIn: 0 }).signal;
  expectMean(3000, (i) => cold.get(i, 0, 0) ** 2, 1);
});

test("measurement noise is white, and the asked decibels below each channel", () => {
  const model = { ...baccala2001Fig2(), mean: [100, 0, 0, 0, 0] };
  const clean = simulateMvar(model, { samples: 40_000 }).signal;
  const noisy = simulateMvar(model, { samples: 40_000, snrDb: 10 });
  const powers = range(5).map(
    (c) => clean.pick(c).data.reduce((total, x) => total + (x - model.mean[c]) ** 2, 0) / 40_000,
  );
  expectClose(
    noisy.observationError,
    powers.map((p) => Math.sqrt(p / 10)),
    1e-10,
  );
  const noise = { shape: clean.shape, data: noisy.signal.data.map((x, i) => x - clean.data[i]) };
  expectAutocovariance(noise, 0, diagonal(powers.map((p) => p / 10)));
  expectAutocovariance(noise, 1, diagonal([0, 0, 0, 0, 0]));
});

test("a seed fixes the signal, and more samples or trials only extend it", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1, max: 600 }), (seed, samples) => {
      const one = simulateMvar(sparse(), { samples, seed }).signal;
      const list = simulateMvar(structuredClone(sparse()), { samples: [700, 3], seed }).signal;
      expect(list.map((trial) => trial.shape)).toEqual([
        [2, 700],
        [2, 3],
      ]);
      expect(list[0].pick(1).data.slice(0, samples)).toEqual(one.pick(1).data);
      expect(simulateMvar(sparse(), { samples, seed: seed + 1 }).signal.data[0]).not.toBe(
        one.data[0],
      );
    }),
  );
});

test("noise in tesla only rescales the signal, and a singular covariance is honored", () => {
  const coefficients = [diagonal([0.5, 0.5, 0.5])];
  const covariance = (unit) =>
    [
      [1, 2, 0],
      [2, 4, 0],
      [0, 0, 0],
    ].map((r) => r.map((v) => v * unit ** 2));
  const [plain, tiny] = [1, 1e-13].map(
    (unit) =>
      simulateMvar({ coefficients, noiseCovariance: covariance(unit) }, { samples: 50 }).signal,
  );
  expectClose(
    tiny.data.map((x) => x * 1e13),
    plain.data,
  );
  expectClose(
    plain.pick(1).data,
    plain.pick(0).data.map((x) => 2 * x),
  );
  expect(plain.pick(2).data.every((x) => x === 0)).toBe(true);
});

test.each([
  [
    "explosive",
    [
      [
        [0.5, 1],
        [1, 0.5],
      ],
    ],
    /magnitude 1\.5,/,
  ],
  ["a random walk", [[[1]]], /magnitude 1,/],
  ["a pure sine", [[[2 * Math.cos(0.3)]], [[-1]]], /magnitude 1,/],
  ["unstable only at its last lag", [[[0.1]], [[0]], [[1.2]]], /unstable/],
  ["too slow to settle", [[[1 - 1e-8]]], /burnIn/],
])("a network that is %s is refused", (_, coefficients, message) => {
  expectSailsError(() => simulateMvar({ coefficients }, { samples: 10 }), "UNSTABLE", message);
});

test.each([
  [{ samples: 0 }, "INVALID_OPTION", /samples/],
  [{ samples: [5, 2.5] }, "INVALID_OPTION", /samples\[1\]/],
  [{ samples: [5, 5], trials: 3 }, "INVALID_OPTION", /2 lengths/],
  [{ samples: 5, burnin: 3 }, "INVALID_OPTION", /burnIn/],
  [{ samples: 5, snr: 3 }, "INVALID_OPTION", /snrDb/],
  [{ samples: 5, seed: 0.5 }, "INVALID_OPTION", /seed/],
  [{ samples: 1e12 }, "TOO_LARGE", /fewer `samples`/],
])("%j is refused", (options, code, message) => {
  expectSailsError(() => simulateMvar(sparse(), options), code, message);
});

describe("two resonances", () => {
  const options = { frequencies: [10, 35], sampleRate: 128 };
  const sourceAutocovariances = (delays) => {
    const [first, second] = [0.8, 0.61].map((radius, i) =>
      autocovariances(
        resonance({ frequency: options.frequencies[i], sampleRate: 128, radius }),
        delays,
      ),
    );
    return delays.map((_, i) => diagonal([first[i][0][0], second[i][0][0]]));
  };

  test.each([undefined, -5, 40])(
    "the signal and its MVAR form agree with theory at %s dB",
    (snrDb) => {
      const result = simulateTwoResonances({ ...options, samples: 15_000, snrDb });
      const weights = result.weights.toArray();
      expect(transpose(weights)).toEqual([
        [1, 1, 1, 0, 0, 0, 1, 1, 1, 0],
        [0, 0, 0, 0.5, 0.7, 0.9, 1, 0.9, 0.7, 0.5],
      ]);
      const ofModel = autocovariances(result.model, [0, 3], 80);
      sourceAutocovariances([0, 3]).forEach((ofSources, i) => {
        const clean = times(times(weights, ofSources), transpose(weights));
        const meanPower = clean.reduce((total, row, c) => total + row[c], 0) / 10;
        const noise = i > 0 ? 0 : snrDb === undefined ? 1 : meanPower / 10 ** (snrDb / 10);
        const expected = plus(clean, diagonal(Array(10).fill(noise)));
        expectAutocovariance(result.sources, 3 * i, ofSources);
        expectAutocovariance(result.signal, 3 * i, expected);
        expectClose(ofModel[i], expected, 1e-7);
      });
      expect(result.links).toHaveLength(90);
    },
  );

  test("the radii vary from trial to trial on request", () => {
    const run = () =>
      simulateTwoResonances({ ...options, samples: 1, trials: 1000, radiusJitter: 0.02 });
    const { radii, signal } = run();
    expectMoments(1000, (s, i) => radii.get(i, s), [0.8, 0.61], diagonal([4e-4, 4e-4]));
    expect(run().signal).toEqual(signal);
  });
});
