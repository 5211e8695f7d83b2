import { butterworth, covariance } from "@sails/signal";
import { baccala2001Fig2, pinkNoise, simulateMvar } from "@sails/sim";
import { createRandom, tensor } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  coefficientStatistics,
  diagnose,
  fitMvar,
  fitPinkNoise,
  orthogonalizeInnovations,
  residuals,
  selectOrder,
  stabilityIndex,
} from "../src";
import * as oracle from "./oracles";

const { coupledNoise, flip, sum, textbook, times, upTo } = oracle;
const methods = Object.keys(textbook);

function expectModel(found, expected, tolerance = 1e-9) {
  for (const key of Object.keys(expected)) expectClose(found[key], expected[key], tolerance);
}

onEachBackend(() => {
  test.each(methods)("%s is its textbook form for any shape", (method) => {
    const shapes = fc.record({
      channels: fc.integer({ min: 1, max: 7 }),
      order: fc.integer({ min: 1, max: 5 }),
      // Beyond a spacing of 12, the design matrix is streamed.
      spacing: fc.constantFrom(1, 1, 2, 13),
      lengths: fc.array(fc.integer({ min: 150, max: 260 }), { minLength: 1, maxLength: 3 }),
      seed: fc.nat(1000),
    });
    fc.assert(
      fc.property(shapes, ({ channels, order, spacing, lengths, seed }) => {
        const trials = lengths.map((length, i) => coupledNoise(channels, length, seed + i));
        const lags = upTo(order, 1).map((lag) => lag * spacing);
        const model = fitMvar(trials, { lags, method });
        expectModel(model, textbook[method](trials, lags));
        expect(model.samples).toBe(sum(lengths) - lengths.length * lags.at(-1));
        expect(model.stable).toBe(stabilityIndex(model) < 1);
      }),
      { numRuns: 12 },
    );
  });

  test.each(methods)("%s is its textbook form for 24 channels", (method) => {
    const trials = [coupledNoise(24, 700)];
    expectModel(fitMvar(trials, { order: 4, method }), textbook[method](trials, upTo(4, 1)));
  });
});

describe("ill-conditioned data", () => {
  const smooth = butterworth(coupledNoise(2, 1500), { sampleRate: 100, high: 12, order: 4 });
  const trials = [oracle.columns(smooth.toArray(), 100, 1400)];

  test("Vieira-Morf takes the stable route, and matches the lattice on the samples", () => {
    const model = fitMvar(trials, { order: 12, method: "vieira-morf" });
    expect(model.notes.join()).toMatch(/numerically stable route/);
    expectModel(model, oracle.vieiraMorf(trials, upTo(12, 1)), 1e-5);
  });

  test("the residuals of least squares are orthogonal to every regressor", () => {
    const lags = upTo(12, 1);
    const model = fitMvar(trials, { lags });
    const unit = (rows) => rows.map((row) => oracle.scaled([row], 1 / Math.hypot(...row))[0]);
    const errors = unit(residuals(model, trials)[0].toArray());
    const cosines = times(errors, flip(unit(oracle.stacked(oracle.withoutMeans(trials), lags))));
    expect(Math.max(...cosines.flat().map(Math.abs))).toBeLessThan(1e-7);
  });
});

describe("trials", () => {
  const trials = upTo(3).map((seed) => coupledNoise(3, 120, seed));

  test("a stack and a list give one model, in any order, and are left as they were", () => {
    const stack = tensor(trials);
    const { coefficients } = fitMvar(stack, { order: 2 });
    expectClose(fitMvar(trials.toReversed(), { order: 2 }).coefficients, coefficients);
    expect(stack.toArray()).toEqual(trials);
  });

  test("one shorter than the lags is left out, with a note", () => {
    const all = [...trials, coupledNoise(3, 3)];
    const model = fitMvar(all, { order: 3 });
    expectModel(model, oracle.leastSquares(all, [1, 2, 3]));
    expect(model.notes).toEqual([expect.stringMatching(/Left out 1 of 4 trials/)]);
  });

  const reversed = trials.map((trial) => trial.map((row) => row.toReversed()));

  test.each([
    {},
    { lags: [1, 40] },
    { method: "yule-walker" },
    { ridge: 9 },
    { lasso: 0.05 },
    { components: 2 },
    { solver: ({ cross, gram }) => times(cross, oracle.inv(gram)) },
  ])("backward coefficients are those of the reversed signal, with %j", (more) => {
    const options = { lags: [1, 3], ...more };
    const { coefficients, noiseCovariance, samples } = fitMvar(reversed, options);
    const model = fitMvar(trials, { ...options, backward: true });
    expectClose(model.backwardCoefficients, coefficients, 1e-8);
    const parts = residuals(model, trials, { direction: "backward" });
    const errors = oracle.joined(parts.map((part) => part.toArray()));
    expectClose(oracle.scaled(times(errors, flip(errors)), 1 / samples), noiseCovariance, 1e-8);
  });
});

describe("penalties", () => {
  const trials = [coupledNoise(4, 200).map((row, c) => row.map((value) => value * 3 ** c))];
  const lags = [1, 2, 5];

  test("ridge is in the signal's units", () => {
    expectModel(fitMvar(trials, { lags, ridge: 400 }), oracle.leastSquares(trials, lags, 400));
  });

  test.each([0, 300])("the lasso meets the conditions for a minimum, with ridge %d", (ridge) => {
    const model = fitMvar(trials, { lags, lasso: 0.7, ridge });
    const centered = oracle.withoutMeans(trials);
    const coefficients = model.coefficients.toArray();
    const errors = oracle.errorsOf(coefficients, centered, lags);
    const weights = oracle.sideBySide(coefficients).flat();
    const products = times(errors, flip(oracle.stacked(centered, lags))).flat();
    weights.forEach((weight, at) => {
      const pull = (products[at] - ridge * weight) / model.samples;
      if (weight === 0) expect(Math.abs(pull)).toBeLessThanOrEqual(0.7 + 1e-5);
      else expect(pull).toBeCloseTo(0.7 * Math.sign(weight), 5);
    });
    expect(weights.filter((weight) => weight === 0).length).toBeGreaterThan(5);
    const squares = Math.hypot(...errors.flat()) ** 2 + ridge * Math.hypot(...weights) ** 2;
    const objective = squares / (2 * model.samples) + 0.7 * sum(weights.map(Math.abs));
    expectClose(model.trace.at(-1), objective, 1e-9);
  });

  test("the lasso reports its cap and its progress, and can be stopped", () => {
    const seen = [];
    const options = { lags, lasso: 0.1, maxIterations: 3, tolerance: 0 };
    const model = fitMvar(trials, { ...options, onProgress: (p) => seen.push(p.completed) });
    expect(model).toMatchObject({ converged: false, iterations: 3 });
    expect(seen).toEqual([1, 2, 3]);
    const stop = new AbortController();
    const stopped = { ...options, abortSignal: stop.signal, onProgress: () => stop.abort() };
    expectSailsError(() => fitMvar(trials, stopped), "ABORTED");
  });
});

describe("components", () => {
  const sources = coupledNoise(3, 400);
  const mixing = createRandom(5).normals([6, 3]).toArray();

  test.each([true, false])("all of them give the plain fit (standardize: %s)", (standardize) => {
    const model = fitMvar(sources, { order: 2, components: 3, standardize });
    expectModel(model, oracle.leastSquares([sources], [1, 2]));
  });

  test("a mixture of few sources has the sources' poles, residuals and diagnostics", () => {
    const signal = times(mixing, sources);
    const [model, own] = [signal, sources].map((x) => fitMvar(x, { order: 2, components: 3 }));
    expectClose(stabilityIndex(model), stabilityIndex(own), 1e-9);
    expectClose(residuals(model, signal), times(mixing, residuals(own, sources)), 1e-9);
    expect(model.notes.join()).toMatch(/100\.0% of their variance.*rank 3 in 6/);
    expectClose(
      diagnose(model, signal).whiteness.pValue,
      diagnose(own, sources).whiteness.pValue,
      1e-7,
    );
    expectSailsError(
      () => fitMvar(signal, { order: 2, components: 4 }),
      "RANK_DEFICIENT",
      /most 3/,
    );
  });
});

describe("selectOrder", () => {
  const { signal } = simulateMvar(baccala2001Fig2(), { samples: 3000 });

  test.each(["aic", "bic", "hqc"])("%s finds the true order, with its value", (criterion) => {
    const found = selectOrder(signal, { maxOrder: 6, criterion });
    expect(found.order).toBe(3);
    const last = diagnose(fitMvar(signal, { order: 6 }), signal);
    expectClose(found[criterion][5], last[criterion], 1e-9);
  });

  test("testOrder leaves out the lags that AIC takes by chance, and keeps true ones", () => {
    const options = { maxOrder: 10, criterion: "aic" };
    const found = upTo(100).map((seed) =>
      selectOrder(createRandom(seed).normals([2, 500]), options),
    );
    expect(found.filter(({ order }) => order > 1).length).toBeGreaterThan(5);
    expect(found.filter(({ testOrder }) => testOrder > 1).length).toBeLessThan(3);
    expect(selectOrder(signal, options).testOrder).toBe(3);
  });

  test("says when the best order is the highest tried", () => {
    expect(selectOrder(signal, { maxOrder: 2 }).notes.join()).toMatch(/BIC was still falling/);
  });
});

test("lagPrecision is each channel's block of the regressors' inverse covariance", () => {
  const trials = [coupledNoise(3, 200).map((row, c) => row.map((value) => value * 10 ** c))];
  const x = oracle.stacked(oracle.withoutMeans(trials), [1, 4]);
  const precision = oracle.inv(oracle.scaled(times(x, flip(x)), 1 / 196));
  const { lagPrecision } = coefficientStatistics(trials, { lags: [1, 4] });
  for (const c of upTo(3)) {
    const expected = [c, c + 3].map((i) => [precision[i][c], precision[i][c + 3]]);
    expectClose(lagPrecision.pick(c), expected, 1e-9);
  }
});

test("orthogonalizeInnovations undoes symmetric leakage, and keeps lagged coupling", () => {
  const sources = coupledNoise(3, 20_000);
  const leakage = upTo(3).map((i) => upTo(3).map((j) => (i === j ? 1 : 0.3)));
  const { signal, weights } = orthogonalizeInnovations(times(leakage, sources), { order: 2 });
  const undone = times(weights, leakage).map((row, i) => row.map((value) => value / row[i]));
  expectClose(undone, oracle.eye(3), 0.02);
  const { noiseCovariance } = fitMvar(signal, { order: 2 });
  expect(Math.abs(noiseCovariance.get(0, 1))).toBeLessThan(1e-6);
  expect(covariance(signal).get(0, 1)).toBeGreaterThan(0.2);
});

test("fitPinkNoise finds each channel's exponent", () => {
  const exponents = [0, 0.73, 1.6];
  const signal = exponents.map((exponent, seed) => {
    const { data } = simulateMvar(pinkNoise({ exponent }), { samples: 60_000, seed }).signal;
    return data.map((value) => 1e-12 * (value + 50));
  });
  const found = fitPinkNoise(signal);
  expectClose(found.exponents, exponents, 0.02);
  expectClose(found.model.noiseCovariance, oracle.scaled(oracle.eye(3), 1e-24), 0.05);
  expectClose(found.model.coefficients.get(0, 1, 1), found.exponents[1] / 2);
});

test.each([
  [{}, /Give an order/],
  [{ order: 2.5 }, /order/],
  [{ lags: [0, 1, 2] }, /no leading 0/],
  [{ lags: [1, 2], order: 3 }, /Give only one/],
  [{ lags: [1, 3], method: "vieira-morf" }, /evenly spaced/],
  [{ order: 2, method: "burg" }, /vieira-morf/],
  [{ order: 2, method: "yule-walker", ridge: 1 }, /Give one/],
  [{ order: 2, ridge: -1 }, /ridge/],
  [{ order: 2, components: 3 }, /components/],
  [{ order: 2, solver: "qr" }, /must be a function/],
  [{ order: 2, Ridge: 1 }, /ridge/],
])("refuses the options %j", (options, message) => {
  expectSailsError(() => fitMvar(coupledNoise(2, 50), options), "INVALID_OPTION", message);
});
