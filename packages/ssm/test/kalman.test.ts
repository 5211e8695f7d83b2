import { randomSsm, simulateSsm } from "@sails/sim";
import { createRandom, gram, symmetricEigen, tensor, zeros } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { forecastSsm, kalmanFilter, kalmanSmooth, ssmLogLikelihood, ssmPredictions } from "../src";
import { denseGaussian, eye, mapValues, rows, withGaps } from "./helpers";

function expectDense(model, signal, options = {}, tolerance = 1e-9) {
  const [result, dense] = [
    kalmanSmooth(model, signal, options),
    denseGaussian(model, signal, options),
  ];
  expectClose(result.logLikelihood, dense.logLikelihood, tolerance);
  expectClose(result.smoothedMeans, dense.means, tolerance);
  expectClose(result.smoothedCovariances, dense.covariances, tolerance);
}

const driven = {
  ...randomSsm({ states: 3, channels: 5, inputs: 2, seed: 3 }),
  mean: [5, -4, 3, 0, 1],
};
const simulate = (samples, more = {}) => {
  const { signal, inputs } = simulateSsm(
    { ...driven, mean: undefined },
    { samples, inputs: "random", ...more },
  );
  return { signal, inputs };
};

onEachBackend(() => {
  test("agrees with one dense Gaussian, whatever the sizes, ranks and gaps", () => {
    const size = fc.integer({ min: 1, max: 5 });
    const rank = fc.integer({ min: 0, max: 5 });
    const shape = { states: size, channels: size, inputs: fc.nat(2), qRank: rank, pRank: rank };
    const rest = {
      samples: fc.integer({ min: 1, max: 9 }),
      share: fc.constantFrom(0, 0.3),
      seed: fc.nat(),
    };
    fc.assert(
      fc.property(fc.record({ ...shape, ...rest }), ({ states, channels, inputs, seed, ...c }) => {
        const random = createRandom(seed);
        const model = {
          ...randomSsm({ states, channels, inputs, initialInputs: 2, seed }),
          Q: gram(random.normals([states, c.qRank])),
          P0: gram(random.normals([states, c.pRank])),
          mean: random.normals([channels]),
        };
        const signal = withGaps(random.normals([channels, c.samples]), c.share, seed);
        signal.data[0] = 1;
        const given = inputs ? random.normals([inputs, c.samples]) : undefined;
        expectDense(model, signal, { inputs: given, initialInputs: [0.5, -2] });
      }),
      { numRuns: 80 },
    );
  });

  test("stays exact into and out of the steady state, at sizes that reach the backend", () => {
    const model = randomSsm({ states: 14, channels: 20, seed: 2 });
    const { signal } = simulateSsm(model, { samples: 45 });
    expectDense(
      model,
      mapValues(signal, (x, c, t) => (t === 30 || (t === 31 && c < 9) ? NaN : x)),
    );
  });

  test("trials together give what each gives alone, and share their covariances", () => {
    const model = randomSsm({ states: 12, channels: 16, inputs: 2, seed: 4 });
    const { signal, inputs } = simulateSsm(model, { samples: 700, trials: 40, inputs: "random" });
    signal.pick(7, 3).data[50] = signal.pick(9, 3).data[50] = signal.pick(11, 4).data[50] = NaN;
    const all = kalmanSmooth(model, signal, { inputs, output: "all" });
    for (const trial of [0, 7, 9, 11, 39]) {
      const one = kalmanSmooth(model, signal.pick(trial), {
        inputs: inputs.pick(trial),
        output: "all",
      });
      expectClose(all.trialLogLikelihoods[trial], one.logLikelihood);
      for (const kind of ["predicted", "filtered", "smoothed"]) {
        expectClose(all[`${kind}Means`].pick(trial), one[`${kind}Means`]);
      }
      expectClose(all.smoothedCovariances[trial].pick(50), one.smoothedCovariances.pick(50));
    }
    expect(new Set(all.smoothedCovariances).size).toBe(3);
  });
});

test("the filter's moments are those of the dense Gaussian cut off at each sample", () => {
  const { signal, inputs } = simulate(8);
  const gappy = withGaps(signal, 0.2);
  const result = kalmanFilter(driven, gappy, { inputs });
  for (let t = 0; t < 8; t++) {
    for (const [kind, until] of [
      ["predicted", t],
      ["filtered", t + 1],
    ]) {
      const dense = denseGaussian(driven, gappy, { inputs, until });
      expectClose(
        rows(result[`${kind}Means`]).map((row) => row[t]),
        dense.means.map((row) => row[t]),
        1e-9,
      );
      expectClose(result[`${kind}Covariances`].pick(t), dense.covariances[t], 1e-9);
    }
  }
});

test("a list of unequal trials gives lists", () => {
  const { signal, inputs } = simulate([1, 40, 9]);
  const result = kalmanSmooth(driven, signal, { inputs });
  signal.forEach((trial, i) => {
    const dense = denseGaussian(driven, trial, { inputs: inputs[i] });
    expectClose(result.smoothedMeans[i], dense.means, 1e-9);
    expectClose(result.smoothedCovariances[i], dense.covariances, 1e-9);
  });
});

test("an autoregression observed without noise: R is zero and Q is singular", () => {
  const model = {
    A: [
      [1.2, -0.5],
      [1, 0],
    ],
    C: [[1, 0]],
    Q: [
      [1, 0],
      [0, 0],
    ],
    R: [[0]],
    P0: eye(2, 3),
  };
  expectDense(model, withGaps(createRandom(1).normals([1, 30]), 0.2));
});

test("a long recording with more gaps than are kept in memory matches a scalar smoother", () => {
  const [a, q, r, samples] = [0.98, 0.1, 2, 30000];
  const y = withGaps(createRandom(5).normals([1, samples]), 0.3).data;
  const [means, variances] = [[], []];
  for (let t = 0, x = 0, p = 1; t < samples; t++) {
    const gain = Number.isNaN(y[t]) ? 0 : p / (p + r);
    [means[t], variances[t]] = [x + gain * ((y[t] || 0) - x), p * (1 - gain)];
    [x, p] = [a * means[t], a * a * variances[t] + q];
  }
  for (let t = samples - 2; t >= 0; t--) {
    const predicted = a * a * variances[t] + q;
    const gain = (a * variances[t]) / predicted;
    means[t] += gain * (means[t + 1] - a * means[t]);
    variances[t] += gain * gain * (variances[t + 1] - predicted);
  }
  const result = kalmanSmooth({ A: [[a]], C: [[1]], Q: [[q]], R: [[r]], P0: [[1]] }, y);
  expectClose(result.smoothedMeans.data, means, 1e-11);
  expectClose(result.smoothedCovariances.data, variances, 1e-11);
});

test("a line with a vague prior and no state noise is the least-squares line", () => {
  const y = Array.from(createRandom(2).normals([50]).data, (noise, t) => 3 + 0.2 * t + noise);
  const model = {
    A: [
      [1, 1],
      [0, 1],
    ],
    C: [[1, 0]],
    Q: zeros([2, 2]),
    R: [[1]],
    P0: eye(2, 1e14),
  };
  const { smoothedMeans, smoothedCovariances } = kalmanSmooth(model, y);
  const spread = y.reduce((sum, _, t) => sum + (t - 24.5) ** 2, 0);
  const slope = y.reduce((sum, value, t) => sum + (t - 24.5) * value, 0) / spread;
  expectClose(smoothedMeans.get(1, 0), slope, 1e-7);
  expectClose(smoothedCovariances.get(0, 1, 1), 1 / spread, 1e-7);
  expect(Math.min(...symmetricEigen(smoothedCovariances.pick(0)).values.data)).toBeGreaterThan(0);
});

test("a state that decays without noise underflows harmlessly", () => {
  const model = {
    A: [
      [0.1, 0],
      [0.3, 0.5],
    ],
    C: [[1, 1]],
    Q: [
      [0, 0],
      [0, 1],
    ],
    R: [[1]],
    P0: eye(2),
  };
  const signal = createRandom(3).normals([1, 900]);
  const dense = denseGaussian(model, [Array.from(signal.data.slice(0, 60))]);
  expectClose(kalmanSmooth(model, signal).smoothedCovariances.pick(0), dense.covariances[0], 1e-10);
});

test("the units and offsets of channels and states change nothing", () => {
  const { signal, inputs } = simulate(60);
  const [own, state] = [
    [1e-13, 1e-6, 1, 1e5, 1e-13],
    [1e-13, 1, 1e8],
  ];
  const inverse = state.map((x) => 1 / x);
  const convert = (matrix, left, right) =>
    mapValues(tensor(matrix), (x, i, j) => x * left[i] * (right?.[j] ?? 1));
  const model = {
    A: convert(driven.A, state, inverse),
    B: convert(driven.B, state),
    C: convert(driven.C, own, inverse),
    Q: convert(driven.Q, state, state),
    R: convert(driven.R, own, own),
    B0: convert(driven.B0, state),
    P0: convert(driven.P0, state, state),
    mean: own.map((unit, c) => unit * (driven.mean[c] + 1e6)),
  };
  const plain = kalmanSmooth(driven, signal, { inputs });
  const result = kalmanSmooth(
    model,
    mapValues(signal, (x, c) => (x + 1e6) * own[c]),
    { inputs },
  );
  expectClose(convert(result.smoothedMeans, inverse), plain.smoothedMeans, 1e-9);
  const jacobian = 60 * own.reduce((sum, unit) => sum + Math.log(unit), 0);
  expectClose(result.logLikelihood + jacobian, plain.logLikelihood, 1e-9);
});

test("the outputs agree with each other", () => {
  const { signal, inputs } = simulate(1100, { trials: 2 });
  const gappy = mapValues(signal, (x, c, t) => (c === 1 && t % 500 === 3 ? NaN : x));
  const all = kalmanSmooth(driven, gappy, { inputs, output: "all" });
  const means = kalmanSmooth(driven, gappy, { inputs, output: "means" });
  expect(means.smoothedCovariances).toBeUndefined();
  expectClose(means.smoothedMeans, all.smoothedMeans, 0);
  expect(ssmLogLikelihood(driven, gappy, { inputs })).toBe(all.logLikelihood);
  const errors = kalmanSmooth(driven, gappy, { inputs, output: "errors" });
  expect([...errors.counts]).toEqual([2200, 2194, 2200, 2200, 2200]);
  for (const kind of ["predicted", "filtered", "smoothed"]) {
    const sums = [0, 0, 0, 0, 0];
    for (const trial of [0, 1]) {
      mapValues(gappy.pick(trial), (y, c, t) => {
        const fitted = [0, 1, 2].reduce(
          (sum, i) => sum + driven.C.get(c, i) * all[`${kind}Means`].get(trial, i, t),
          0,
        );
        return (sums[c] += (y - driven.mean[c] - fitted) ** 2 || 0);
      });
    }
    expectClose(errors[`${kind}Errors`], sums, 1e-11);
  }
});

test("forecasts follow the closed form of a driven first-order model", () => {
  const model = { A: [[0.5]], B: [[2]], C: [[3]], Q: [[1]], R: [[4]], P0: [[1]], mean: [10] };
  const [signal, inputs] = [
    [11, 14, 9],
    [0, 1, 5],
  ];
  const { filteredMeans, filteredCovariances } = kalmanFilter(model, signal, { inputs });
  const [x, p] = [0.5 * filteredMeans.data[2] + 10, 0.25 * filteredCovariances.data[2] + 1];
  const forecast = forecastSsm(model, signal, { inputs, steps: 2, futureInputs: [-1, 99] });
  expectClose(forecast.stateMeans, [[x, 0.5 * x - 2]]);
  expectClose(forecast.means, [[10 + 3 * x, 10 + 3 * (0.5 * x - 2)]]);
  expectClose(forecast.covariances, [[[9 * p + 4]], [[9 * (0.25 * p + 1) + 4]]]);
  expectSailsError(
    () => forecastSsm(model, signal, { inputs, steps: 2 }),
    "INVALID_SHAPE",
    /futureInputs/,
  );
  const far = forecastSsm({ ...model, B: undefined }, [[signal], [signal]], { steps: 200 });
  expectClose(far.stateCovariances[1].get(199, 0, 0), 1 / 0.75);
});

test("a prediction times its likelihood is the filtered state, and p-values are uniform", () => {
  const { signal, inputs } = simulate(3000);
  const gappy = mapValues(signal, (x, c, t) =>
    t === 5 || (t % 7 === 0 && c > 1) ? NaN : x + driven.mean[c],
  );
  const { state, likelihood, pValues } = ssmPredictions(driven, gappy, { inputs });
  const { filteredMeans } = kalmanFilter(driven, gappy, { inputs });
  for (const t of [0, 5, 7, 2999]) {
    // At the posterior mode, x − prediction = P·(information − precision·x).
    const x = rows(filteredMeans).map((row) => row[t]);
    const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
    const pull = rows(likelihood.precisions.pick(t)).map(
      (row, i) => likelihood.information.get(i, t) - dot(row, x),
    );
    expectClose(
      rows(state.covariances.pick(t)).map((row, i) => state.means.get(i, t) + dot(row, pull)),
      x,
      1e-10,
    );
  }
  expect(pValues[5]).toBeNaN();
  for (const level of [0.05, 0.5]) {
    expect(Math.abs(pValues.filter((p) => p < level).length / 3000 - level)).toBeLessThan(0.025);
  }
});
