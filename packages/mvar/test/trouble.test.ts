// The rows of "Difficult data" in docs/conventions.md.
import { createRandom, zeros } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  coefficientStatistics,
  companionMatrix,
  diagnose,
  fitMvar,
  fitSlidingWindows,
  forecast,
  modalDecomposition,
  modalTransferFunction,
  poles,
  residuals,
  selectOrder,
} from "../src";
import { coupledNoise, flip, leastSquares, sum, textbook, times, upTo } from "./oracles";

const methods = Object.keys(textbook);
const base = coupledNoise(5, 600);
const changed = (signal, change) => signal.map((row, c) => row.map((x, t) => change(x, c, t)));

const fitters = {
  ...Object.fromEntries(methods.map((method) => [method, (x) => fitMvar(x, { order: 3, method })])),
  selectOrder: (x) => selectOrder(x, { maxOrder: 3 }),
  coefficientStatistics: (x) => coefficientStatistics(x, { order: 3 }),
  fitSlidingWindows: (x) => fitSlidingWindows(x, { order: 3, window: 200, step: 100 }),
};

describe("units and offsets", () => {
  function scaleFree(signal, method) {
    const model = fitMvar(signal, { order: 3, method });
    const checks = diagnose(model, signal);
    const { modes } = modalDecomposition(model, { sampleRate: 1 });
    const windows = fitSlidingWindows(signal, { order: 2, method, window: 300, step: 150 });
    return [
      poles(model).abs(),
      modes.map((mode) => mode.frequency),
      poles(fitMvar(signal, { order: 2, method, components: 3 })).abs(),
      windows.models.map((each) => poles(each).abs()),
      coefficientStatistics(signal, { order: 3 }).wald,
      selectOrder(signal, { maxOrder: 4 }).order,
      ...["rSquared", "durbinWatson", "percentConsistency"].map((key) => checks[key]),
      checks.whiteness.statistic,
    ];
  }

  test.each(methods)("change no scale-free result of %s", (method) => {
    const expected = scaleFree(base, method);
    const channel = fc.tuple(fc.constantFrom(1e-13, 1e-6, 1, -3e7), fc.constantFrom(0, 1e5));
    fc.assert(
      fc.property(fc.array(channel, { minLength: 5, maxLength: 5 }), (units) => {
        const signal = changed(base, (x, c) => units[c][0] * (x + units[c][1]));
        scaleFree(signal, method).forEach((found, i) => expectClose(found, expected[i], 1e-8));
      }),
      { numRuns: 3 },
    );
  });
});

describe("dependent channels", () => {
  const mean = flip(base).map((sample) => sum(sample) / 5);
  const mixing = createRandom(3).normals([5, 3]);
  const cases = {
    "an average reference": [changed(base, (x, _, t) => x - mean[t]), 4],
    "removed ICA components": [times(mixing, base.slice(0, 3)), 3],
    "a duplicate": [base.with(3, base[1]), 4],
    "a flat channel": [base.with(2, Array(600).fill(0.1)), 4],
  };
  const stored = {
    float64: (x) => x,
    "float32 tesla": (x) => Math.fround(x * 1e-13),
    "float32 with an offset": (x) => Math.fround(x + 2000),
  };

  onEachBackend(
    () => {
      describe.each(Object.keys(cases))("%s", (name) => {
        const [clean, rank] = cases[name];
        test.each(Object.keys(stored))("as %s is refused, and the remedies work", (form) => {
          const signal = changed(clean, stored[form]);
          for (const fit of Object.values(fitters)) {
            const message = new RegExp(`rank ${rank} in 5 .*components: ${rank}.*ridge`);
            const { details } = expectSailsError(() => fit(signal), "RANK_DEFICIENT", message);
            expect(details.channels).toHaveLength(5 - rank);
            fit(signal.filter((_, c) => !details.channels.includes(c)));
          }
          const ridge = (signal[0][1] - signal[0][0]) ** 2;
          for (const remedy of [{ components: rank }, { ridge }]) {
            const model = fitMvar(signal, { order: 3, ...remedy });
            expect(model.stable).toBe(true);
            expect(diagnose(model, signal).rSquared[0]).toBeGreaterThan(0.2);
          }
        });
      });
    },
    { float32: 1e-3 },
  );

  test("a channel that differs from another by 0.1% is kept", () => {
    const signal = changed(base, (x, c, t) => (c === 1 ? base[0][t] + 1e-3 * x : x));
    const found = poles(fitMvar(signal, { order: 2 })).abs();
    expectClose(found, poles(fitMvar(base, { order: 2 })).abs(), 1e-6);
  });
});

test.each([NaN, Infinity, -Infinity])("%d is refused with its channel and sample", (value) => {
  const signal = base.with(3, base[3].with(417, value));
  const model = fitMvar(base, { order: 2 });
  const users = [diagnose, residuals].map((use) => (x) => use(model, x));
  for (const fit of [...Object.values(fitters), ...users]) {
    const { details } = expectSailsError(() => fit(signal), "NOT_FINITE", /channel 3, sample 417/);
    expect(details).toMatchObject({ channel: 3, sample: 417 });
  }
});

describe.each([
  ["zero padding", changed(base, (x, _, t) => (t < 500 ? x : 0))],
  ["a flat stretch", changed(base, (x, _, t) => (t > 200 && t < 300 ? 4 : x))],
  ["a first sample at 1,000 SD", base.with(2, base[2].with(0, 1500))],
  ["a sample at 1,000 SD", base.with(2, base[2].with(300, 1500))],
])("%s", (_, signal) => {
  test.each(methods)("is fitted exactly by %s, with no NaN", (method) => {
    const model = fitMvar(signal, { order: 3, method });
    expectClose(model.coefficients, textbook[method]([signal], [1, 2, 3]).coefficients, 1e-8);
    const { rSquared, durbinWatson, logLikelihood, whiteness } = diagnose(model, signal);
    const values = [...rSquared, ...durbinWatson, logLikelihood, whiteness.pValue];
    expect(values.filter((value) => !Number.isFinite(value))).toEqual([]);
  });
});

describe("too few samples", () => {
  test.each(Object.keys(fitters))("%s suspects samples by channels", (name) => {
    expectSailsError(() => fitters[name](flip(base)), "TOO_FEW_SAMPLES", /transpose/);
  });

  test("the largest order named does fit, and the next does not", () => {
    fc.assert(
      fc.property(fc.integer({ min: 12, max: 90 }), fc.constantFrom(...methods), (n, method) => {
        const fit = (order) => fitMvar(coupledNoise(3, n), { order, method });
        const { maxOrder } = expectSailsError(() => fit(100), "TOO_FEW_SAMPLES", /largest/).details;
        expect(fit(maxOrder).coefficients.data.every(Number.isFinite)).toBe(true);
        expectSailsError(() => fit(maxOrder + 1), "TOO_FEW_SAMPLES");
      }),
    );
  });

  test("ridge fits more coefficients than samples", () => {
    const signal = coupledNoise(4, 30);
    const { coefficients } = leastSquares([signal], upTo(10, 1), 5);
    expectClose(fitMvar(signal, { order: 10, ridge: 5 }).coefficients, coefficients, 1e-9);
  });
});

describe("instability", () => {
  const walk = (seed, growth = 1) => {
    const steps = createRandom(seed).normals([1000]).data;
    for (let t = 1; t < steps.length; t++) steps[t] += growth * steps[t - 1];
    return steps;
  };

  test("about 95% of random walks are flagged, and no stationary signal", () => {
    const flagged = (growth) =>
      upTo(100).filter((seed) => /unstable/.test(fitMvar(walk(seed, growth), { order: 2 }).notes));
    expect(flagged(1).length).toBeGreaterThan(88);
    expect(flagged(0.9)).toEqual([]);
  });

  test("a growing signal is unstable", () => {
    const model = fitMvar(walk(0, 1.01), { order: 1 });
    expect(model).toMatchObject({ stable: false, notes: [expect.stringMatching(/is unstable/)] });
    expect(diagnose(model, walk(0, 1.01))).toMatchObject({
      stable: false,
      percentConsistency: NaN,
    });
    expect(modalDecomposition(model, { sampleRate: 1 }).notes.join()).toMatch(/is unstable/);
  });

  describe.each([2, 3, 8])("a pure sine at order %d", (order) => {
    const sine = upTo(1000).map((t) => Math.sin(0.2 * Math.PI * t + 1));
    test.each(methods)("is flagged by %s, and has its frequency", (method) => {
      const model = fitMvar(sine, { order, method });
      expect(model.notes.join()).toMatch(/unstable/);
      expect(model.stable && method === "ols").toBe(false);
      expect(poles(model).angle().data[0] / Math.PI).toBeCloseTo(0.2, 2);
      expect(diagnose(model, sine).rSquared[0]).toBeGreaterThan(0.99);
    });
  });

  test("coefficients without noise cannot be tested", () => {
    const signal = [base[0], base[0].map((_, t) => base[0].at(t - 1))];
    expectSailsError(() => coefficientStatistics(signal, { order: 2 }), "INVALID_DATA", /no noise/);
  });
});

test("a frequency above Nyquist is refused with the usable range", () => {
  const modal = modalDecomposition(fitMvar(base, { order: 1 }), { sampleRate: 100 });
  const above = () => modalTransferFunction(modal, { frequencies: [10, 51] });
  expectSailsError(above, "INVALID_OPTION", /0 to 50 Hz/);
});

test("results too large for memory are refused before they are made", () => {
  const far = { coefficients: [[[0.5]]], noiseCovariance: [[1]], lags: [3e6] };
  const [long, wide] = [zeros([1, 5e5]), zeros([300, 3000])];
  for (const action of [
    () => companionMatrix(far),
    () => modalDecomposition(far, { sampleRate: 1 }),
    () => forecast(fitMvar(base, { order: 1 }), base, { steps: 1e12 }),
    () => fitSlidingWindows(long, { order: 1e5, window: 2.1e5, step: 1 }),
    () => fitSlidingWindows(wide, { order: 500, ridge: 1, window: 1000, step: 1 }),
  ]) {
    expectSailsError(action, "TOO_LARGE", /GB/);
  }
});
