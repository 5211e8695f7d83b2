import { fitMvar, mvarModel } from "@sails/mvar";
import { butterworth } from "@sails/signal";
import { simulateMvar } from "@sails/sim";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceCase,
} from "@sails/tooling/testing";
import fc from "fast-check";
import {
  bandAverage,
  conditionalGranger,
  conditionalSpectralGranger,
  edge,
  grangerTest,
} from "../src";
import { evenGrid, example, fromTerms, grid, inUnits, measureOf, randomModel } from "./helpers";

/** Kolmogorov's formula: a channel's own prediction variance is its spectrum's geometric mean. */
function fromOwnSpectrum(model, channel, count) {
  const power = measureOf("powerSpectrum", model, evenGrid(count)).toArray();
  const meanLog = power.reduce((sum, row) => sum + Math.log(row[channel] / 2), 0) / count;
  return meanLog - Math.log(model.noiseCovariance.get(channel, channel));
}

onEachBackend(
  () => {
    test("equals MVGC, in any units", () => {
      const { input, expected, tolerance } = referenceCase("metrics", "conditional granger");
      for (const model of [input, inUnits(mvarModel(input), [1e-13, 1, 1e-6, 1e5])]) {
        expectClose(conditionalGranger(model), expected.conditionalGranger, tolerance);
        expectClose(
          conditionalSpectralGranger(model, input),
          expected.conditionalSpectralGranger,
          tolerance,
        );
      }
    });
  },
  { float32: 1e-9, device: false },
);

onEachBackend(() => {
  test.each([
    [15, 4, 16],
    [10, 4, 16],
    [6, 4, 12],
  ])(
    "holds for a signal low-passed at %i Hz by order %i, fitted with %i lags",
    (high, steepness, order) => {
      const { signal } = simulateMvar(randomModel(3, 2, 2), { samples: 4000 });
      const smooth = butterworth(signal, { sampleRate: 100, high, order: steepness });
      const model = fitMvar(smooth, { order, method: "vieira-morf" });
      expectClose(conditionalGranger(model).get(1, 0), fromOwnSpectrum(model, 1, 8000), 1e-6);
      expectClose(conditionalSpectralGranger(model, grid), measureOf("gewekeGranger", model), 1e-6);
    },
  );
});

test("for two channels it is Geweke's measure, and follows from one channel's spectrum", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), (seed, order) => {
      const model = randomModel(seed, 2, order);
      expectClose(conditionalSpectralGranger(model, grid), measureOf("gewekeGranger", model), 1e-9);
      expect(conditionalGranger(model).get(0, 1)).toBeCloseTo(fromOwnSpectrum(model, 0, 800), 11);
    }),
    { numRuns: 20 },
  );
});

test.each([
  [
    "gaps between the lags",
    {
      coefficients: [
        [
          [0.5, 0],
          [0.2, 0.1],
        ],
        [
          [-0.3, 0.2],
          [0.6, 0],
        ],
      ],
      lags: [2, 9],
    },
  ],
  [
    "a last lag of zeros",
    {
      coefficients: [
        [
          [0.5, 0],
          [0.4, 0.1],
        ],
        [
          [0, 0],
          [0, 0],
        ],
      ],
    },
  ],
  [
    "a weak link from a slow source",
    {
      coefficients: [
        [
          [0.995, 0],
          [1e-3, 0.2],
        ],
      ],
    },
  ],
])("it holds with %s", (_, terms) => {
  const model = mvarModel({
    ...terms,
    noiseCovariance: [
      [1, 0.3],
      [0.3, 2],
    ],
  });
  expectClose(conditionalGranger(model).get(1, 0), fromOwnSpectrum(model, 1, 4000), 1e-9);
  expectClose(conditionalSpectralGranger(model, grid), measureOf("gewekeGranger", model), 1e-9);
});

test("the spectral values average to the time-domain ones", () => {
  const model = { ...randomModel(5, 7, 3), lags: [1, 2, 5] };
  const even = evenGrid(400);
  const mean = bandAverage(conditionalSpectralGranger(model, even), { ...even, band: [0, 0.5] });
  expectClose(mean, conditionalGranger(model), 1e-9);
});

test("in a chain x→y→z, the link from x to z vanishes though the path does not", () => {
  const chain = fromTerms(3, [
    [0, 0, 1, 0.6],
    [1, 0, 1, 0.8],
    [2, 1, 1, 0.8],
    [2, 2, 2, -0.3],
  ]);
  const skipping = { from: 0, to: 2 };
  expect(Math.min(...edge(measureOf("gewekeGranger", chain), skipping).data)).toBeGreaterThan(0.05);
  expect(edge(conditionalGranger(chain), skipping).get()).toBe(0);
  expect(Math.max(...edge(conditionalSpectralGranger(chain, grid), skipping).data)).toBe(0);

  const { model, strengths } = grangerTest(simulateMvar(chain, { samples: 20000 }).signal, {
    order: 6,
  });
  const estimated = conditionalGranger(model);
  expect(edge(estimated, skipping).get()).toBeLessThan(1e-3);
  expectClose(estimated, conditionalGranger(chain), 0.05);
  expectClose(estimated, strengths, 0.01);
});

test("windows, single channels and unstable models", () => {
  const explosive = fromTerms(4, [
    [0, 0, 1, 1.01],
    [1, 0, 1, 0.5],
  ]);
  expectSailsError(() => conditionalGranger(explosive), "UNSTABLE");
  expectSailsError(
    () => conditionalSpectralGranger([example, explosive], grid),
    "UNSTABLE",
    /window 1/,
  );
  const marked = conditionalSpectralGranger([explosive, example], { ...grid, unstable: "nan" });
  expect(marked.pick(0).data.every(Number.isNaN)).toBe(true);
  expectClose(marked.pick(1), conditionalSpectralGranger(example, grid));
  expectClose(conditionalGranger(randomModel(0, 1, 2)), [[0]]);
});
