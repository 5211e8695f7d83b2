import { fitSlidingWindows, modalDecomposition } from "@sails/mvar";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { complexInverse, complexTensor, gram } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceCase,
} from "@sails/tooling/testing";
import fc from "fast-check";
import * as metrics from "../src";
import {
  evenGrid,
  example,
  fromTerms,
  grid,
  inUnits,
  MEASURES,
  measureOf,
  randomModel,
  rescaled,
} from "./helpers";

const { coherence, crossSpectrum, dtf, edge, fourierSpectrum, modalSpectrum, powerSpectrum } =
  metrics;
const UNITS = [1e-13, 1, 1e-6, 1e5];

onEachBackend(
  () => {
    const { input, expected, tolerance } = referenceCase("metrics", "fourier");

    test.each(Object.keys(expected))("%s equals the reference", (name) => {
      expectClose(measureOf(name, input, input), expected[name], tolerance);
    });

    test("the other measures follow from the reference's cross-spectrum", () => {
      const spectrum = fourierSpectrum(input, input);
      const { re, im } = expected.crossSpectrum;
      const normalized = (part) =>
        part.map((matrix, f) =>
          matrix.map((row, i) =>
            row.map((value, j) => value / Math.sqrt(re[f][i][i] * re[f][j][j])),
          ),
        );
      expectClose(
        metrics.coherency(spectrum),
        { re: normalized(re), im: normalized(im) },
        tolerance,
      );
      expectClose(metrics.inverseCrossSpectrum(spectrum), complexInverse({ re, im }), tolerance);
      expectClose(
        metrics.coefficientSpectrum(spectrum),
        complexInverse(expected.transferFunction),
        tolerance,
      );
      expectClose(
        metrics.phaseCoherence(spectrum).pick(3),
        complexTensor({ re, im }).angle().pick(3),
        tolerance,
      );
    });

    test("volts beside tesla change only what has units", () => {
      const mixed = inUnits(example, UNITS);
      const free = [
        "coherence",
        "coherency",
        "partialCoherence",
        "generalizedPdc",
        "isolatedEffectiveCoherence",
        "gewekeGranger",
      ];
      for (const name of free) expectClose(measureOf(name, mixed), measureOf(name, example));
      const powers = {
        coefficientSpectrum: [-1, 1],
        transferFunction: [-1, 1],
        crossSpectrum: [-1, -1],
        inverseCrossSpectrum: [1, 1],
      };
      for (const [name, back] of Object.entries(powers)) {
        expectClose(
          rescaled(measureOf(name, mixed).real(), UNITS, ...back),
          measureOf(name, example).real(),
        );
      }
      const tesla = inUnits(example, Array(4).fill(1e-13));
      for (const name of ["pdc", "dtf", "directDtf"])
        expectClose(measureOf(name, tesla), measureOf(name, example));
    });

    test.each([
      ["random", inUnits(example, [1e-3, 1, 10, 1])],
      ["singular last lag", baccala2001Fig2()],
    ])("all modes give every Fourier measure (%s)", (_, model) => {
      const spectrum = modalSpectrum(modalDecomposition(model, grid), grid);
      // Where two channels are unrelated, the phase between them is rounding.
      for (const name of MEASURES.filter((each) => each !== "phaseCoherence")) {
        expectClose(metrics[name](spectrum), measureOf(name, model), 1e-8);
      }
    });

    test.each([9, 37])("coherences of %i channels follow from the full matrices", (channels) => {
      const spectrum = fourierSpectrum(randomModel(channels, channels, 3), grid);
      const found = [coherence(spectrum), metrics.partialCoherence(spectrum)];
      const cross = crossSpectrum(spectrum);
      [cross, complexInverse(cross)].forEach((matrices, which) => {
        const expected = matrices
          .abs()
          .toArray()
          .map((x) => x.map((row, i) => row.map((value, j) => value ** 2 / (x[i][i] * x[j][j]))));
        expectClose(found[which], expected, 1e-9);
      });
    });
  },
  { float32: 1e-5 },
);

test("with only 0→1, every directed measure says 0→1", () => {
  const model = fromTerms(2, [
    [0, 0, 1, 0.5],
    [1, 1, 1, 0.3],
    [1, 0, 2, 0.6],
  ]);
  const directed = [
    "pdc",
    "generalizedPdc",
    "dtf",
    "fullFrequencyDtf",
    "directDtf",
    "isolatedEffectiveCoherence",
    "gewekeGranger",
  ];
  for (const values of [
    ...directed.map((name) => measureOf(name, model)),
    measureOf("transferFunction", model).abs(),
    metrics.conditionalGranger(model),
    metrics.conditionalSpectralGranger(model, grid),
  ]) {
    expect(Math.min(...edge(values, { from: 0, to: 1 }).data)).toBeGreaterThan(1e-3);
    expect(Math.max(...edge(values, { from: 1, to: 0 }).data)).toBeLessThan(1e-14);
  }
});

test("a delay of the target lowers the phase", () => {
  const phase = measureOf("phaseCoherence", fromTerms(2, [[1, 0, 1, 1]]));
  expectClose(
    edge(phase, { from: 0, to: 1 }),
    grid.frequencies.map((f) => (-2 * Math.PI * f) / 100),
  );
});

test("power integrates to the variance, and uses the spacing of the lags", () => {
  const model = { coefficients: [[[0.8]]], lags: [3], noiseCovariance: [[2]] };
  const { data } = measureOf("powerSpectrum", model, evenGrid(300));
  expectClose(data.reduce((sum, value) => sum + value) / 600, 2 / (1 - 0.64));
  expectClose(measureOf("powerSpectrum", model, { sampleRate: 30, frequencies: [10] }), [
    [4 / 30 / 0.04],
  ]);
});

test("shares sum to 1, and a value does not depend on the other frequencies", () => {
  const sizes = [fc.nat(), fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 4 })];
  fc.assert(
    fc.property(...sizes, (seed, channels, order) => {
      const model = randomModel(seed, channels, order);
      const sum = (values) => values.reduce((total, value) => total + value);
      expectClose(sum(measureOf("dtf", model).pick(1, channels - 1).data), 1);
      expectClose(
        sum(
          measureOf("pdc", model)
            .pick(1)
            .toArray()
            .map(([first]) => first ** 2),
        ),
        1,
      );
      for (const name of ["coherence", "partialCoherence", "dtf"]) {
        expectClose(
          measureOf(name, model, { ...grid, frequencies: [20] }).pick(0),
          measureOf(name, model).pick(2),
        );
      }
    }),
    { numRuns: 25 },
  );
});

test("sliding windows add a leading axis to every measure", () => {
  const { signal } = simulateMvar(example, { samples: 300, trials: 5 });
  const windows = fitSlidingWindows(signal, { window: 100, step: 100, order: 3 });
  for (const name of MEASURES) {
    const values = measureOf(name, windows);
    expect(values.shape.slice(0, 2)).toEqual([3, 5]);
    expectClose(values.pick(2), measureOf(name, windows.models[2]));
  }
  const mixedOrders = [example, randomModel(1, 4, 1)];
  expectClose(measureOf("dtf", mixedOrders).pick(1), measureOf("dtf", mixedOrders[1]));
});

test("a spectrum owns its model, survives cloning, and its results are the caller's", () => {
  const model = structuredClone(example);
  const spectrum = fourierSpectrum(model, grid);
  model.coefficients.data.fill(0);
  crossSpectrum(spectrum).re.fill(0);
  expectClose(coherence(spectrum), measureOf("coherence", example), 0);
  expectClose(coherence(structuredClone(spectrum)), coherence(spectrum), 0);
});

describe("an unstable model", () => {
  const walk = fromTerms(2, [
    [0, 0, 1, 1],
    [1, 1, 1, 0.5],
    [1, 0, 1, 0.3],
  ]);
  const ofCoefficients = [
    "pdc",
    "generalizedPdc",
    "isolatedEffectiveCoherence",
    "coefficientSpectrum",
  ];

  test("is refused by the measures that need a stationary process", () => {
    for (const name of MEASURES) {
      if (ofCoefficients.includes(name))
        expect(
          (measureOf(name, walk).re ?? measureOf(name, walk).data).every(Number.isFinite),
        ).toBe(true);
      else expectSailsError(() => measureOf(name, walk), "UNSTABLE", new RegExp(`^${name} needs`));
    }
  });

  test("can be marked or allowed instead", () => {
    const models = [randomModel(1, 2, 1), walk];
    expect(expectSailsError(() => measureOf("dtf", models), "UNSTABLE").details).toEqual({
      window: 1,
    });
    const marked = measureOf("dtf", models, { ...grid, unstable: "nan" });
    expectClose(marked.pick(0), measureOf("dtf", models[0]));
    expect(marked.pick(1).data.every(Number.isNaN)).toBe(true);
    expectClose(
      measureOf("powerSpectrum", walk, { sampleRate: 2, frequencies: [1], unstable: "allow" }).get(
        0,
        0,
      ),
      1 / 4,
    );
  });

  test("still has a spectrum of its decaying modes", () => {
    const decomposition = modalDecomposition(walk, grid);
    expectSailsError(
      () => powerSpectrum(modalSpectrum(decomposition, { ...grid, modes: [0] })),
      "UNSTABLE",
    );
    expect(
      powerSpectrum(modalSpectrum(decomposition, { ...grid, modes: [1] })).get(0, 1),
    ).toBeGreaterThan(0);
  });
});

describe("singular noise", () => {
  test("from one source allows coherence, and refuses partial coherence", () => {
    const model = { ...example, noiseCovariance: gram([[1], [2], [-0.5], [3]]) };
    expectClose(measureOf("coherence", model).data, Array(5 * 16).fill(1), 1e-9);
    expectSailsError(() => measureOf("partialCoherence", model), "RANK_DEFICIENT", /rank 1 for 4/);
    expectSailsError(() => metrics.conditionalGranger(model), "RANK_DEFICIENT");
  });

  test("in one channel leaves that channel a filtered copy, in any unit", () => {
    const model = {
      coefficients: [
        [
          [0.5, 0],
          [1e-13, 0],
        ],
      ],
      noiseCovariance: [
        [1, 0],
        [0, 0],
      ],
    };
    const power = measureOf("powerSpectrum", model).toArray();
    expectClose(
      power.map(([source, copy]) => copy / source),
      Array(5).fill(1e-26),
    );
    expectSailsError(() => measureOf("generalizedPdc", model), "RANK_DEFICIENT", /channel 1/);
  });
});

test("bad input is named", () => {
  const at = (frequencies) => () => fourierSpectrum(example, { sampleRate: 100, frequencies });
  expectSailsError(at([10, 60]), "INVALID_OPTION", /from 0 to 50 Hz.*got 60/);
  for (const frequencies of [[-1], [NaN], [], 10, undefined])
    expectSailsError(at(frequencies), "INVALID_OPTION");
  expectSailsError(
    () => fourierSpectrum(example, { frequencies: [1] }),
    "INVALID_OPTION",
    /sampleRate/,
  );
  expectSailsError(() => fourierSpectrum([example, randomModel(0, 2, 1)], grid), "INVALID_SHAPE");
  expectSailsError(() => dtf(example), "INVALID_MODEL", /dtf\(fourierSpectrum/);
  expectSailsError(() => modalSpectrum(example, grid), "INVALID_MODEL", /modalDecomposition/);
});
