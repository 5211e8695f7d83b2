import { randomSsm, simulateSsm } from "@sails/sim";
import { createRandom, tensor, zeros } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { identifySsm, splineBasis, ssmLogLikelihood, ssmPoles } from "../src";
import { readDataset } from "../src/model/data";
import { windowProducts } from "../src/start/windows";
import { mapValues, poleDistance, rows, withGaps } from "./helpers";

const truth = randomSsm({ states: 4, channels: 5, seed: 1 });
const { signal } = simulateSsm(truth, { samples: 200, trials: 30, seed: 1 });

test.each(["cva", "n4sid", "moesp"])("%s finds the poles and the dimension", (weighting) => {
  const { model, singularValues } = identifySsm(signal, { states: 4, weighting });
  expect(poleDistance(model, truth)).toBeLessThan(0.015);
  expect(singularValues[3]).toBeGreaterThan(3 * singularValues[4]);
});

test("the start is within 1% of the true model's likelihood before any EM", () => {
  const { model } = identifySsm(signal, { states: 4 });
  expectClose(ssmLogLikelihood(model, signal), ssmLogLikelihood(truth, signal), 0.01);
});

test("the singular value of a first-order process is its autocorrelation", () => {
  const model = { A: [[0.6]], C: [[1]], Q: [[1]], R: [[0]], P0: [[1 / 0.64]] };
  const series = simulateSsm(model, { samples: 20_000 }).signal;
  expectClose(identifySsm(series, { states: 1, horizon: 3 }).singularValues[0], 0.6, 0.02);
});

test.each([
  ["white", "random"],
  ["spline", splineBasis(100, { splines: 6 })],
])("%s inputs leave the poles alone", (_, given) => {
  const driven = randomSsm({ states: 4, channels: 6, inputs: 6, seed: 1 });
  const { signal, inputs } = simulateSsm(driven, { samples: 100, trials: 60, inputs: given });
  const { model, notes } = identifySsm(signal, { states: 4, inputs });
  expect(poleDistance(model, driven)).toBeLessThan(0.02);
  expect(notes).toEqual([]);
});

test("scattered gaps are skipped, and dense ones filled with a note", () => {
  const few = identifySsm(withGaps(signal, 0.002), { states: 4 });
  expect([poleDistance(few.model, truth) < 0.02, few.notes]).toEqual([true, []]);
  const many = identifySsm(withGaps(signal, 0.2), { states: 4 });
  expect(poleDistance(many.model, truth)).toBeLessThan(0.05);
  expect(many.notes).toEqual([expect.stringMatching(/missing values as means/)]);
});

test("growing dynamics are made stable, unless asked not to", () => {
  const growing = { A: [[1.03]], C: [[1]], Q: [[0.01]], R: [[0.01]], P0: [[1]] };
  const trials = simulateSsm(growing, { samples: 80, trials: 20 }).signal;
  const free = identifySsm(trials, { states: 1, stable: false });
  expectClose(free.model.A, [[1.03]], 0.002);
  const { model, notes } = identifySsm(trials, { states: 1 });
  expect(ssmPoles(model)[0].magnitude).toBeLessThan(1);
  expect(notes).toEqual([expect.stringMatching(/made stable/)]);
});

describe("refuses", () => {
  const one = rows(simulateSsm(truth, { samples: 600 }).signal);
  const identify =
    (values, states = 2) =>
    () =>
      identifySsm(values, { states });
  const referenced = one.map((row) =>
    row.map((x, t) => x - one.reduce((sum, other) => sum + other[t], 0) / 5),
  );

  test.each([
    ["an average reference", referenced, /rank 4/],
    ["one in float32", referenced.map((row) => Float32Array.from(row)), /rank 4/],
    ["a duplicate", [...one, one[1]], /Drop channel 5/],
    ["a flat channel", [one[0], one[0].map(() => 0.1)], /flat.*: 1/],
    ["an empty channel", [one[0], one[0].map(() => NaN)], /missing: 1/],
  ])("%s", (_, values, message) => {
    expectSailsError(identify(values), "RANK_DEFICIENT", message);
  });

  test("samples by channels", () => {
    expectSailsError(identify(createRandom().normals([300, 4])), "TOO_FEW_SAMPLES", /transpose/);
  });

  test("too many states, and names a number that fits", () => {
    const short = one.map((row) => row.slice(0, 40));
    expectSailsError(identify(short, 30), "TOO_FEW_SAMPLES", /at most 15 states/);
    expect(identify(short, 15)().model.A.shape).toEqual([15, 15]);
  });

  test("more states than a pure sine has", () => {
    const sine = mapValues(zeros([1, 500]), (_, __, t) => Math.sin(0.3 * t));
    expectSailsError(identify(sine, 4), "RANK_DEFICIENT", /only 2 dimensions/);
    expectClose(ssmPoles(identify(sine)().model)[0].frequency, 0.3 / (2 * Math.PI), 1e-3);
  });

  test("an infinite sample", () => {
    expectSailsError(identify(tensor([one[0].with(7, Infinity)])), "NOT_FINITE", /sample 7/);
  });
});

test.each([
  [2, "skip"],
  [3, "fill"],
  [6, "skip"],
])("the products of windows of %i samples (%s) are those of plain loops", (length, gaps) => {
  const random = createRandom(length);
  const trials = [1300, 5, 30, 29].map((samples) => random.normals([2, samples]));
  for (const at of [0, 9, 100, 511, 1300 + 700]) trials[0].data[at] = NaN;
  // An impulse at the first sample is zero at all later positions of a window.
  const inputs = trials.map(({ shape }) =>
    tensor([Array.from({ length: shape[1] }, (_, t) => +!t)]),
  );
  const units = { centers: Float64Array.of(1, -2, 0), scales: Float64Array.of(2, 0.5, 0.3) };
  const size = 3 * length + 1;
  const windows = trials
    .flatMap((trial, i) => {
      const all = [...trial.toArray(), ...inputs[i].toArray()];
      const at = (t) => all.map((row, c) => (row[t] - units.centers[c]) / units.scales[c]);
      const stacked = (_, t) => [...Array.from({ length }, (_, lag) => at(t + lag)).flat(), 1];
      return Array.from({ length: trial.shape[1] - length + 1 }, stacked);
    })
    .filter((window) => gaps === "fill" || !window.includes(NaN));
  const expected = zeros([size, size]);
  for (const window of windows) {
    for (let at = 0; at < size * size; at++)
      expected.data[at] +=
        (window[Math.floor(at / size)] * window[at % size] || 0) / windows.length;
  }
  const found = windowProducts(readDataset(trials, { inputs }), units, length, gaps);
  expect(found.count).toBe(windows.length);
  expectClose(found.products, expected);
  expect(found.products.get(5, 5)).toBe(0);
});
