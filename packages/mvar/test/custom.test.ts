import { solve, transposed } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { fitMvar, fitSlidingWindows } from "../src";
import * as oracle from "./oracles";

const { coupledNoise, flip, inv, times, upTo } = oracle;
const trials = upTo(2).map((seed) =>
  coupledNoise(3, 150, seed).map((row, c) => row.map((value) => (value + 4) * 5 ** c)),
);
const lags = [1, 2];

/** Each of the caller's own fits, with the built-in one that it should equal. */
const cases = {
  "a solver on the products": [
    { solver: ({ gram, cross }) => flip(solve(gram, transposed(cross)).toArray()) },
    {},
  ],
  "a solver on the design": [
    {
      solver({ design }) {
        const [x, y] = Object.values(design()).map((matrix) => matrix.toArray());
        return times(
          y,
          flip(x),
          inv(oracle.minus(times(x, flip(x)), oracle.scaled(oracle.eye(x.length), -50))),
        );
      },
    },
    { ridge: 50 },
  ],
  "an estimator": [
    {
      estimator: (own, options) => ({
        coefficients: oracle.vieiraMorf(
          own.map((x) => x.toArray()),
          options.lags,
        ).coefficients,
      }),
    },
    { method: "vieira-morf" },
  ],
};

function expectSame(found, expected) {
  expect(found).toMatchObject({ method: "custom", samples: expected.samples, stable: true });
  for (const key of ["coefficients", "noiseCovariance", "mean"]) {
    expectClose(found[key], expected[key], 1e-9);
  }
}

describe.each(Object.keys(cases))("%s", (name) => {
  test.each([{}, { components: 2 }])("fits as its built-in twin, with %j", (more) => {
    expectSame(...cases[name].map((how) => fitMvar(trials, { lags, ...more, ...how })));
  });

  test("fits sliding windows", () => {
    const [found, expected] = cases[name].map(
      (how) => fitSlidingWindows(trials, { lags, window: 70, step: 20, ...how }).models,
    );
    expect(found).toHaveLength(5);
    found.forEach((model, i) => expectSame(model, expected[i]));
  });
});

test("an estimator gets centered copies, and its own noise covariance is kept", () => {
  const own = oracle.randomModel(3, 2);
  const signal = trials.map((trial) => ({
    shape: [3, 150],
    data: Float64Array.from(trial.flat()),
  }));
  const estimator = (given) => {
    expectClose(given, oracle.withoutMeans(trials));
    given[0].data.fill(0);
    return own;
  };
  const model = fitMvar(signal, { lags, estimator });
  expectClose(model.noiseCovariance, own.noiseCovariance);
  expectClose(signal, trials, 0);
});

test("a solver is called once, even where the noise needs the stable route", () => {
  const sine = upTo(300).map((t) => Math.sin(0.2 * Math.PI * t));
  let calls = 0;
  const solver = () => [[2 * Math.cos(0.2 * Math.PI), -++calls]];
  expect(fitMvar(sine, { lags, solver }).noiseCovariance.get(0, 0)).toBeLessThan(1e-20);
  expect(calls).toBe(1);
});

test.each([
  [{ solver: () => [[1]] }, "INVALID_SHAPE", /solver's result.*\[3, 6\]/],
  [{ solver: () => undefined }, "INVALID_SHAPE", /solver's result/],
  [{ solver: ({ cross }) => oracle.scaled(cross.toArray(), NaN) }, "NOT_FINITE", /solver's result/],
  [{ estimator: () => undefined }, "INVALID_SHAPE", /estimator's coefficients/],
  [{ estimator: () => ({}), ridge: 1 }, "INVALID_OPTION", /Give one/],
])("a faulty extension is named (%#)", (options, code, message) => {
  expectSailsError(() => fitMvar(trials, { lags, ...options }), code, message);
});
