import { createRandom, tensor } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceFile,
} from "@sails/tooling/testing";
import {
  highestDensityRegion,
  hpdOverlap,
  klDivergence,
  logPredictiveDensity,
  predictiveDensity,
  predictivePValues,
} from "../src";

const cases = Object.entries(referenceFile("ssm-diagnostics")).filter(
  ([, { input }]) => input.state,
);

onEachBackend(
  () => {
    test.each(cases)("statespacecheck: %s", (_, { input, expected, tolerance }) => {
      const { state, likelihood, coverage } = input;
      expectClose(highestDensityRegion(state, { coverage }), expected.highestDensityRegion, 0);
      const logs = tensor(likelihood);
      logs.data.set(logs.data.map(Math.log));
      for (const [values, log] of [
        [likelihood, false],
        [logs, true],
      ]) {
        expectClose(klDivergence(state, values, { log }), expected.klDivergence, tolerance);
        expectClose(hpdOverlap(state, values, { coverage, log }), expected.hpdOverlap, tolerance);
        expectClose(
          predictiveDensity(state, values, { log }),
          expected.predictiveDensity,
          tolerance,
        );
        expectClose(
          logPredictiveDensity(state, values, { log }),
          expected.logPredictiveDensity,
          tolerance,
        );
      }
    });
  },
  { float32: 1e-9, device: false },
);

test("log densities survive where the densities underflow", () => {
  const state = [[3, 1, 0]];
  expectClose(logPredictiveDensity(state, [[-2000, -2000 + Math.log(5), 7]], { log: true }), [
    -2000 + Math.LN2,
  ]);
  expectClose(logPredictiveDensity([[1, 1]], [[5e-324, 0]]), [Math.log(5e-324) - Math.LN2]);
});

test("inputs are not changed, and no samples give no values", () => {
  const state = tensor([[1, NaN, 2]]);
  klDivergence(state, state);
  highestDensityRegion(state);
  expect(state.toArray()).toEqual([[1, NaN, 2]]);
  const none = { shape: [0, 3], data: [] };
  expect([klDivergence(none, none).length, predictiveDensity(none, none).length]).toEqual([0, 0]);
});

test.each([klDivergence, hpdOverlap, predictiveDensity])("%p names a bad input", (measure) => {
  const good = [
    [1, 1],
    [1, 1],
  ];
  expectSailsError(
    () =>
      measure(good, [
        [1, 1],
        [1, -2],
      ]),
    "INVALID_DATA",
    /likelihood holds -2 in row 1, bin 1.*`log`/,
  );
  expectSailsError(
    () =>
      measure(
        [
          [1, Infinity],
          [1, 1],
        ],
        good,
      ),
    "NOT_FINITE",
    /state holds Infinity/,
  );
  expectSailsError(
    () =>
      measure(
        good,
        [
          [0, Infinity],
          [0, 0],
        ],
        { log: true },
      ),
    "NOT_FINITE",
  );
  expectSailsError(
    () =>
      measure(good, [
        [1, 1, 1],
        [1, 1, 1],
      ]),
    "INVALID_SHAPE",
    /\[2, 2\]; got \[2, 3\]/,
  );
  expectSailsError(() => measure([1, 1], [1, 1]), "INVALID_SHAPE", /Wrap a single/);
});

test("a region refuses negative masses and a coverage in percent", () => {
  expectSailsError(
    () =>
      highestDensityRegion([
        [1, 1],
        [1, -1],
      ]),
    "INVALID_DATA",
    /row 1/,
  );
  expectSailsError(() => highestDensityRegion([[1, 1]], { coverage: 95 }), "INVALID_OPTION");
});

describe("predictive p-values", () => {
  test("count ties, and leave out NaN", () => {
    const simulated = [
      [-1, 0, 0, -Infinity],
      [-2, NaN, 0, 0],
      [-3, -1, 0, 0],
      [0, 1, 0, 0],
    ];
    expectClose(predictivePValues([-2, 0, NaN, -Infinity], simulated), [0.5, 2 / 3, NaN, 0.25]);
  });

  test("of a normal density are its two-sided tail, and repeat with the seed", () => {
    const draw = (random) => random.normals([2]).data.map((z) => (-z * z) / 2);
    const observed = [-(1.959964 ** 2) / 2, -(0.67449 ** 2) / 2];
    const pValues = predictivePValues(observed, draw, { simulations: 10000, seed: 3 });
    expect(Math.abs(pValues[0] - 0.05)).toBeLessThan(3 * Math.sqrt(0.0475 / 10000));
    expect(Math.abs(pValues[1] - 0.5)).toBeLessThan(3 * Math.sqrt(0.25 / 10000));
    expect(predictivePValues(observed, draw, { simulations: 10000, seed: 3 })).toEqual(pValues);
    expectSailsError(() => predictivePValues([0], () => draw(createRandom())), "INVALID_SHAPE");
  });
});
