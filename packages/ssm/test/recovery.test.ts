import { randomSsm, simulateSsm } from "@sails/sim";
import { zeros } from "@sails/tensor";
import { expectClose } from "@sails/tooling/testing";
import { fitSsm, identifySsm, prepareSsm, splineBasis, ssmLogLikelihood } from "../src";
import { expectNeverFalls, mapValues, poleDistance } from "./helpers";

function expectRecovered(truth, fit, held) {
  expect(poleDistance(fit.model, truth)).toBeLessThan(0.015);
  const [own, best] = [fit.model, truth].map((model) => ssmLogLikelihood(model, held.signal, held));
  expectClose(own, best, 0.01);
}

test.each([
  ["no inputs", 0, undefined],
  ["white inputs", 2, "random"],
  ["spline inputs", 5, splineBasis(80, { splines: 5 })],
])(
  "identification and EM recover the poles and the held-out likelihood: %s",
  (_, count, inputs) => {
    const truth = randomSsm({ states: 4, channels: 6, inputs: count, seed: 1 });
    const [train, held] = [1, 2].map((seed) =>
      simulateSsm(truth, { samples: 80, trials: 50, inputs, seed }),
    );
    expectRecovered(
      truth,
      fitSsm(train.signal, { states: 4, inputs: train.inputs, maxIterations: 40 }),
      held,
    );
  },
);

test.each([
  ["splines", 12],
  [
    "impulses at both ends",
    [0, 59].map((at) => Array.from({ length: 60 }, (_, t) => Number(t === at))),
  ],
])("they do so with a z-scored predictor times %s, which are zero in most windows", (_, basis) => {
  const predictors = Array.from({ length: 60 }, (_, trial) => trial % 3);
  const { inputs } = prepareSsm(zeros([60, 1, 60]), {
    predictors,
    basis,
    projection: "none",
    test: 0,
  }).train;
  const truth = randomSsm({ states: 2, channels: 4, inputs: inputs[0].shape[0], seed: 3 });
  const [train, held] = [1, 2].map((seed) =>
    simulateSsm(truth, { samples: 60, trials: 60, inputs, seed }),
  );
  expect(identifySsm(train.signal, { states: 2, inputs }).singularValues[0]).toBeLessThan(1);
  const fit = fitSsm(train.signal, { states: 2, inputs, maxIterations: 30 });
  expectNeverFalls(fit.trace);
  expectRecovered(truth, fit, held);
});

test("they do so where every trial loses each channel for a while", () => {
  const truth = randomSsm({ states: 2, channels: 3, seed: 2 });
  const [train, held] = [1, 2].map((seed) =>
    simulateSsm(truth, { samples: 100, trials: 20, seed }),
  );
  const gapped = mapValues(train.signal, (x, channel, t) =>
    Math.abs(t - 30 - 15 * channel) < 10 ? NaN : x,
  );
  expectRecovered(truth, fitSsm(gapped, { states: 2, maxIterations: 30 }), held);
});

test("200 iterations on 73 channels stay finite, and the objective never falls", () => {
  const { signal } = simulateSsm(randomSsm({ states: 6, channels: 73 }), {
    samples: 40,
    trials: 15,
  });
  const { trace, model } = fitSsm(signal, { states: 8, maxIterations: 200, tolerance: 0 });
  expect(trace).toHaveLength(200);
  expectNeverFalls(trace);
  expect(Object.values(model).every(({ data }) => data.every(Number.isFinite))).toBe(true);
}, 120_000);

test("128 states on 64 channels run", () => {
  const { signal } = simulateSsm(randomSsm({ states: 128, channels: 64 }), {
    samples: 20,
    trials: 150,
  });
  const { trace, model } = fitSsm(signal, { states: 128, maxIterations: 2, tolerance: 0 });
  expect(model.C.shape).toEqual([64, 128]);
  expectNeverFalls(trace);
}, 120_000);
