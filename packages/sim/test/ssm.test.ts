import { cholesky, eigenvalues } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { randomSsm, simulateSsm } from "../src";
import {
  expectAutocovariance,
  expectMean,
  expectMoments,
  plus,
  range,
  times,
  transpose,
} from "./statistics";

const model = {
  A: [
    [0.7, -0.4],
    [0.2, 0.8],
  ],
  C: [
    [1, 0],
    [0.5, -1],
    [0, 2],
  ],
  Q: [
    [0.5, 0.2],
    [0.2, 0.3],
  ],
  R: [
    [1, -0.3, 0],
    [-0.3, 0.4, 0],
    [0, 0, 0.1],
  ],
  P0: [
    [4, -1],
    [-1, 2],
  ],
};
const { A, C, Q, R, P0 } = model;
const driven = {
  ...model,
  B: [[1], [-2]],
  B0: [
    [1, 0],
    [2, 3],
  ],
};
const through = (matrix, covariance) => times(times(matrix, covariance), transpose(matrix));

onEachBackend(() => {
  test("a long trial has the stationary autocovariance", () => {
    const { signal, latents } = simulateSsm(model, { samples: 60_000 });
    const steady = range(300).reduce((P) => plus(through(A, P), Q), P0);
    expectAutocovariance(latents, 0, steady);
    expectAutocovariance(signal, 0, plus(through(C, steady), R));
    expectAutocovariance(signal, 1, times(times(C, times(A, steady)), transpose(C)));
  });

  test("each sample has the mean and covariance of the recursion, an input acting one step later", () => {
    const inputs = [[1, -3, 100]];
    const { signal, latents } = simulateSsm(driven, {
      samples: 3,
      trials: 4000,
      inputs,
      initialInputs: [1, -1],
    });
    let [mean, covariance] = [[[1], [-1]], P0];
    for (const t of range(3)) {
      expectMoments(4000, (s, i) => latents.get(i, s, t), mean.flat(), covariance);
      expectMoments(
        4000,
        (c, i) => signal.get(i, c, t),
        times(C, mean).flat(),
        plus(through(C, covariance), R),
      );
      mean = plus(times(A, mean), times(driven.B, [[inputs[0][t]]]));
      covariance = plus(through(A, covariance), Q);
    }
  });

  test("without noise, each trial follows its own inputs exactly", () => {
    const still = {
      A: [[1]],
      B: [[1]],
      C: [[2]],
      Q: [[0]],
      R: [[0]],
      P0: [[0]],
      B0: [[10]],
      mean: [100],
    };
    const options = { samples: [3, 1], inputs: [[[1, 2, 4]], [[8]]], initialInputs: [[1], [2]] };
    const { signal } = simulateSsm(still, options);
    expect(signal.map((trial) => trial.toArray())).toEqual([[[120, 122, 126]], [[140]]]);
  });

  test("random models have the asked radius, distinct poles and proper covariances", () => {
    const size = fc.integer({ min: 1, max: 12 });
    fc.assert(
      fc.property(size, size, fc.nat(3), fc.nat(), (states, channels, inputs, seed) => {
        const made = randomSsm({ states, channels, inputs, seed, stabilityIndex: 0.9 });
        const poles = eigenvalues(made.A);
        expectClose(Math.max(...poles.abs().data), 0.9, 1e-10);
        expect(Math.min(...poles.abs().data)).toBeGreaterThan(0.71);
        expect(new Set(poles.angle().data.map((angle) => Math.round(angle * 100))).size).toBe(
          states,
        );
        expect([made.C.shape, made.B?.shape[1] ?? 0]).toEqual([[channels, states], inputs]);
        for (const covariance of [made.Q, made.R, made.P0])
          expect(cholesky(covariance)).toBeDefined();
      }),
    );
  });
});

test("random inputs are returned, and give the same trials when passed back", () => {
  const options = { samples: 600, trials: 4, seed: 5 };
  const drawn = simulateSsm(driven, { ...options, inputs: "random", initialInputs: "random" });
  const { inputs, initialInputs } = drawn;
  expect([inputs.shape, initialInputs.shape]).toEqual([
    [4, 1, 600],
    [4, 2],
  ]);
  expectMean(2400, (i) => inputs.data[i] ** 2, 1);
  expect(simulateSsm(structuredClone(drawn.model), { ...options, inputs, initialInputs })).toEqual(
    drawn,
  );
  expect(simulateSsm(driven, { ...options, inputs, initialInputs, seed: 6 }).signal).not.toEqual(
    drawn.signal,
  );
});

test.each([
  [driven, { initialInputs: [1, 1] }, "INVALID_OPTION", /has B, so it needs inputs/],
  [model, { inputs: "random" }, "INVALID_OPTION", /no B/],
  [driven, { inputs: "random" }, "INVALID_OPTION", /B0 has 2 columns/],
  [driven, { inputs: [[1], [2]] }, "INVALID_SHAPE", /\[1, 2\]; got \[2, 1\]/],
  [driven, { inputs: [[[1, 2]], [[1, 2]]] }, "INVALID_SHAPE", /2 trials, but 1/],
  [
    {
      ...model,
      Q: [
        [1, 3],
        [3, 1],
      ],
    },
    {},
    "INVALID_MODEL",
    /^Q .* indefinite/,
  ],
  [{ ...model, C: [[1, 2, 3]] }, {}, "INVALID_SHAPE", /C must have shape \[channels, 2\]/],
  [
    {
      ...model,
      A: [
        [2, 0],
        [0, 0],
      ],
    },
    { samples: 2000 },
    "UNSTABLE",
    /unit circle/,
  ],
])("a faulty model or input is refused (%#)", (faulty, options, code, message) => {
  expectSailsError(() => simulateSsm(faulty, { samples: 2, ...options }), code, message);
});
