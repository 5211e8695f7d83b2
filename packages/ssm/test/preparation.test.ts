import { createRandom, tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { applySsmPreparation, prepareSsm, restoreChannels, splineBasis } from "../src";
import { mapValues, rows } from "./helpers";

const signal = mapValues(
  createRandom(1).normals([10, 3, 20]),
  (x, channel) => 50 + x * [10, 3, 0.01][channel],
);
const predictors = Array.from({ length: 10 }, (_, trial) => [trial * trial, trial % 2]);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("splines are SciPy's", () => {
  // BSpline.design_matrix([0, 0.5, 1, 1.5, 2], [0, 0, 0, 0, 1, 2, 2, 2, 2], 3)
  const expected = [
    [1, 0.125, 0, 0, 0],
    [0, 0.59375, 0.25, 0.03125, 0],
    [0, 0.25, 0.5, 0.25, 0],
    [0, 0.03125, 0.25, 0.59375, 0],
    [0, 0, 0, 0.125, 1],
  ];
  expectClose(splineBasis(5, { splines: 5 }), expected, 1e-15);
});

test("splines are never negative, and sum to one", () => {
  const property = fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(30), (splines, more) => {
    const basis = rows(splineBasis(splines + more, { splines }));
    expect(Math.min(...basis.flat())).toBeGreaterThanOrEqual(0);
    for (const t of basis[0].keys())
      expectClose(splines * mean(basis.map((row) => row[t])), 1, 1e-14);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("the split is seeded, disjoint, and within the selection", () => {
  const split = (seed) => prepareSsm(signal, { select: (_, index) => index > 1, test: 0.25, seed });
  const { train, test } = split(0);
  expect([...train.trials, ...test.trials].sort()).toEqual([2, 3, 4, 5, 6, 7, 8, 9]);
  expect(test.trials).toHaveLength(2);
  expect(split(0).test.trials).toEqual(test.trials);
  expect(split(1).test.trials).not.toEqual(test.trials);
});

test("inputs are the basis times z-scores that are learned from the training trials alone", () => {
  const { test, preparation } = prepareSsm(signal, {
    predictors,
    initialPredictors: predictors,
    test: [9],
    basis: 4,
  });
  const known = predictors.slice(0, 9).map(([value]) => value);
  const z = (81 - mean(known)) / Math.sqrt(mean(known.map((value) => (value - mean(known)) ** 2)));
  const basis = rows(preparation.basis);
  expectClose(
    rows(test.inputs[0]).slice(0, 8),
    [...basis, ...basis.map((row) => row.map((x) => z * x))],
    1e-13,
  );
  expectClose(rows(test.initialInputs)[0].slice(0, 2), [1, z], 1e-13);
  const spoiled = tensor(signal);
  spoiled.pick(9).data.fill(1e6);
  expect(prepareSsm(spoiled, { test: [9] }).preparation.pca).toEqual(preparation.pca);
  const again = applySsmPreparation(preparation, [signal.pick(9)], {
    predictors: [predictors[9]],
    initialPredictors: [predictors[9]],
  });
  expect({ ...again, trials: [9] }).toEqual(test);
});

test("PCA keeps 99% of the variance, whitening gives unit variance, and both lead back", () => {
  const pca = prepareSsm(signal, { test: 0 });
  expect(pca.train.signal[0].shape).toEqual([2, 20]);
  expectClose(restoreChannels(pca.preparation, pca.train.signal[3]), signal.pick(3), 1e-3);
  const white = prepareSsm(signal, { test: 0, projection: "whiten", components: 3 });
  expectClose(
    mean(white.train.signal.flatMap((trial) => rows(trial)[2]).map((x) => x * x)),
    1,
    1e-9,
  );
  expectClose(restoreChannels(white.preparation, white.train.signal[3]), signal.pick(3), 1e-12);
});

test("a caller can replace each step", () => {
  const second = {
    pcaComponents: tensor([[0], [1], [0]]),
    variances: [1],
    mean: [0, 50, 0],
    scale: [1, 1, 1],
    whiten: false,
    embeddings: 1,
  };
  const { train } = prepareSsm(signal, {
    ...{ select: [4, 5], test: [5], predictors, basis: [Array(20).fill(2)] },
    scaling: () => ({ mean: [1, 1], scale: [5, 1] }),
    projection: () => second,
  });
  expect(rows(train.inputs[0]).map(([first]) => first)).toEqual([2, 6, -2]);
  expectClose(train.signal[0], [rows(signal)[4][1].map((x) => x - 50)], 1e-13);
});

test.each([
  [{ predictors: Array(10).fill(1) }, "RANK_DEFICIENT", /does not vary/],
  [{ predictors: [1, 2] }, "INVALID_SHAPE", /predictors/],
  [{ select: [1], test: [1] }, "TOO_FEW_SAMPLES", /No trial is left/],
  [{ select: [1, 1] }, "INVALID_OPTION", /at most once/],
  [{ basis: 21 }, "INVALID_OPTION", /basis/],
])("refuses %j", (options, code, message) => {
  expectSailsError(() => prepareSsm(signal, options), code, message);
});
