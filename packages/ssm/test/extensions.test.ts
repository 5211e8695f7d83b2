import { readFileSync } from "node:fs";
import { randomSsm, simulateSsm } from "@sails/sim";
import { createRandom, matmul, tensor, zeros } from "@sails/tensor";
import { expectClose, expectNear, expectSailsError } from "@sails/tooling/testing";
import {
  fitSsm,
  forecastSsm,
  kalmanSmooth,
  prepareSsm,
  restoreChannels,
  scoreSsm,
  ssmForecastErrors,
  ssmFromRecord,
  ssmLogLikelihood,
  ssmModel,
  ssmObservations,
  ssmPoles,
  ssmStatistics,
  ssmToRecord,
  updateSsm,
} from "../src";

const base = randomSsm({ states: 2, channels: 3, inputs: 2, seed: 1 });
const truth = { ...base, D: createRandom(2).normals([3, 2]), mean: tensor([1, -2, 3]) };
const draw = (model, samples, seed = 0) => simulateSsm(model, { samples, inputs: "random", seed });
const first = (array, count, from = 0) =>
  tensor(array.toArray().map((row) => row.slice(from, count)));
const rises = (trace) => trace.every((value, i) => i === 0 || value >= trace[i - 1] - 1e-7);

describe("direct inputs", () => {
  const { signal, inputs } = draw(truth, 3000);

  test("give the likelihood of the signal less D·u", () => {
    const direct = matmul(truth.D, inputs).data;
    const left = tensor(
      signal.data.map((value, at) => value - direct[at]),
      signal.shape,
    );
    expectClose(
      ssmLogLikelihood(truth, signal, { inputs }),
      ssmLogLikelihood({ ...truth, D: undefined }, left, { inputs }),
    );
  });

  test("are recovered with the noise, also through gaps, and are needed for that", () => {
    const gappy = tensor(
      signal.data.map((value, at) => (at % 3000 < 2000 || at % 97 > 0 ? value : NaN)),
      signal.shape,
    );
    const fit = fitSsm(gappy, { inputs, states: 2, direct: true, maxIterations: 40 });
    expectNear(fit.model.D, truth.D, 0.06);
    expectNear(fit.model.R, truth.R, 0.08);
    expect(rises(fit.trace)).toBe(true);
    const without = fitSsm(signal, { inputs, states: 2, maxIterations: 20 }).model.R;
    expect(Math.max(...without.data)).toBeGreaterThan(4 * Math.max(...truth.R.data));
  });

  test("raise the version of a record, which others keep", () => {
    expect([base, truth].map((model) => ssmToRecord(model).formatVersion)).toEqual([1, 2]);
    expect(ssmFromRecord(ssmToRecord(truth))).toEqual(ssmModel(truth));
    const saved = JSON.parse(
      readFileSync(new URL("fixtures/record-v2.json", import.meta.url), "utf8"),
    );
    expect(ssmFromRecord(saved).D.toArray()).toEqual([[2], [-1]]);
  });

  test("need inputs", () => {
    expectSailsError(() => fitSsm(signal, { states: 2, direct: true }), "INVALID_OPTION", /inputs/);
  });
});

test("the errors at each horizon are those of single forecasts", () => {
  const { signal, inputs } = draw(truth, 12);
  signal.data[17] = NaN;
  const wanted = zeros([4, 3]);
  const add = (means, t) =>
    means
      .toArray()
      .forEach((row, c) =>
        row.forEach(
          (value, h) => (wanted.data[h * 3 + c] += (signal.get(c, t + h) - value) ** 2 || 0),
        ),
      );
  const unseen = tensor(zeros([3, 4]).data.fill(NaN), [3, 4]);
  add(ssmObservations(truth, unseen, { inputs: first(inputs, 4) }).predicted, 0);
  for (let t = 1; t < 12; t++) {
    const steps = Math.min(4, 12 - t);
    add(
      forecastSsm(truth, first(signal, t), {
        inputs: first(inputs, t),
        futureInputs: first(inputs, t + steps, t),
        steps,
      }).means,
      t,
    );
  }
  const { errors, counts } = ssmForecastErrors(truth, signal, { inputs, steps: 4 });
  expectClose(errors, wanted);
  expect(counts.pick(3).toArray()).toEqual([9, 8, 9]);
  expectClose(
    errors.pick(0),
    kalmanSmooth(truth, signal, { inputs, output: "errors" }).predictedErrors,
  );
});

test("observations and errors come in the original channels too", () => {
  const { signal } = simulateSsm(randomSsm({ states: 2, channels: 6 }), { samples: [200, 150] });
  const { train, preparation } = prepareSsm(signal, { components: 3, test: 0, basis: 0 });
  const { model } = fitSsm(train.signal, { states: 2, maxIterations: 3 });
  const seen = ssmObservations(model, train.signal, { preparation });
  const states = matmul(model.C, kalmanSmooth(model, train.signal).smoothedMeans[1]);
  expectClose(
    seen.smoothed[1].data,
    states.data.map((value, at) => value + model.mean.data[Math.floor(at / 150)]),
  );
  expectClose(seen.channels.filtered[0], restoreChannels(preparation, seen.filtered[0]));
  const squares = (predicted) =>
    signal.reduce(
      (sum, trial, i) =>
        trial.pick(4).data.reduce((own, value, t) => own + (value - predicted(i, t)) ** 2, sum),
      0,
    );
  const score = scoreSsm(model, { train, steps: 2, original: { signal, preparation } });
  expectClose(
    score.forecastErrors.channels.errors.get(0, 4),
    squares((i, t) => seen.channels.predicted[i].get(4, t)),
  );
  const level = preparation.pca.mean[4];
  expectClose(
    score.nullForecastErrors.mean.channels.errors.get(0, 4),
    squares(() => level),
    1e-3,
  );
});

describe("the two halves of EM", () => {
  const { signal, inputs } = simulateSsm(truth, { samples: [60, 40, 50], inputs: "random" });
  const start = ssmModel({
    ...randomSsm({ states: 2, channels: 3, inputs: 2, seed: 5 }),
    D: zeros([3, 2]),
  });
  const parts = signal.map((trial, i) => ssmStatistics(start, trial, { inputs: inputs[i] }));

  test("add up over people to one iteration on all", () => {
    const { model } = fitSsm(signal, { inputs, init: start, maxIterations: 1, regularization: 0 });
    const added = updateSsm(start, parts);
    for (const name of Object.keys(model)) expectNear(added[name], model[name], 1e-9);
  });

  test("have terms that sum to the likelihood less the states' entropy", () => {
    const one = ssmModel({ A: [[0.5]], C: [[2]], Q: [[1]], R: [[3]], P0: [[1.5]] });
    const { initial, observations, logLikelihood } = ssmStatistics(one, [[0.7]]);
    const entropy = 0.5 * Math.log((2 * Math.PI * Math.E) / (1 / 1.5 + 4 / 3));
    expectClose(
      initial.expectedLogLikelihood + observations.expectedLogLikelihood + entropy,
      logLikelihood,
    );
  });
});

describe("constraints", () => {
  test("a diagonal A finds real poles", () => {
    const model = {
      ...randomSsm({ states: 2, channels: 4 }),
      A: [
        [0.9, 0],
        [0, 0.4],
      ],
    };
    const fit = fitSsm(simulateSsm(model, { samples: 5000 }).signal, {
      states: 2,
      diagonal: ["A"],
      maxIterations: 60,
    });
    expect([fit.model.A.get(0, 1), fit.model.A.get(1, 0)]).toEqual([0, 0]);
    expectNear(
      ssmPoles(fit.model).map(({ magnitude }) => magnitude),
      [0.9, 0.4],
      0.06,
    );
    expect(rises(fit.trace)).toBe(true);
  });

  test("held entries stay, the others reach a stationary point, and a checkpoint keeps both", () => {
    const { signal, inputs } = draw(truth, 300);
    const fixedEntries = {
      C: [
        [1, 0],
        [0, 0],
        [0, 1],
      ],
    };
    const fixed = ["A", "B", "D", "Q", "R", "B0", "P0", "mean"];
    const options = {
      inputs,
      init: truth,
      fixed,
      fixedEntries,
      regularization: 0,
      tolerance: 1e-14,
      maxIterations: 300,
    };
    const { model } = fitSsm(signal, options);
    expect([model.C.data[0], model.C.data[5]]).toEqual([truth.C.data[0], truth.C.data[5]]);
    const slopes = Array.from(model.C.data, (_, at) => {
      const moved = (by) =>
        ssmLogLikelihood(
          {
            ...model,
            C: tensor(
              model.C.data.map((v, i) => v + by * (i === at)),
              [3, 2],
            ),
          },
          signal,
          { inputs },
        );
      return Math.abs(moved(1e-5) - moved(-1e-5)) / 2e-5;
    });
    expect(Math.max(...slopes.slice(1, 5))).toBeLessThan(1e-2);
    expect(Math.max(slopes[0], slopes[5])).toBeGreaterThan(1);
    const { checkpoint } = fitSsm(signal, { ...options, maxIterations: 2 });
    expectClose(
      fitSsm(signal, { inputs, resume: checkpoint, tolerance: 1e-14, maxIterations: 300 }).model.C,
      model.C,
    );
  });
});
