import { networks } from "@sails/sim";
import { expectClose, expectSailsError, referenceFile } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  companionMatrix,
  fitMvar,
  forecast,
  isStable,
  modelFromRoots,
  mvarModel,
  pinkNoiseRoots,
  poles,
  predict,
  residuals,
  stabilityIndex,
  stabilityRatio,
} from "../src";
import * as oracle from "./oracles";

const { columns, coupledNoise, eye, minus, randomModel, scaled, upTo } = oracle;

describe("mvarModel", () => {
  const valid = randomModel(2, 2);

  test("copies a fit, a clone and parsed JSON", () => {
    const fit = fitMvar(coupledNoise(2, 60), { lags: [1, 3] });
    const { coefficients, noiseCovariance, lags, mean } = fit;
    const plain = [coefficients.toArray(), noiseCovariance.toArray(), lags, [...mean]];
    const json = JSON.parse(JSON.stringify(plain));
    const parsed = {
      coefficients: json[0],
      noiseCovariance: json[1],
      lags: json[2],
      mean: json[3],
    };
    for (const given of [fit, structuredClone(fit), parsed]) {
      const model = mvarModel(given);
      expect(model).toEqual({ coefficients, noiseCovariance, lags, mean, order: 2, channels: 2 });
      expect(model.coefficients.data).not.toBe(coefficients.data);
    }
  });

  test.each([
    [{ coefficients: eye(2) }, "INVALID_SHAPE"],
    [{ coefficients: [[[1, 2]]] }, "INVALID_SHAPE"],
    [{ coefficients: [scaled(eye(2), NaN)] }, "NOT_FINITE"],
    [{ noiseCovariance: eye(3) }, "INVALID_SHAPE"],
    [
      {
        noiseCovariance: minus(eye(2), [
          [0, 2],
          [2, 0],
        ]),
      },
      "INVALID_MODEL",
    ],
    [
      {
        noiseCovariance: minus(eye(2), [
          [0, 0.5],
          [0, 0],
        ]),
      },
      "INVALID_MODEL",
    ],
    [{ noiseCovariance: scaled(eye(2), -1e-26) }, "INVALID_MODEL"],
    [{ lags: [1] }, "INVALID_SHAPE"],
    [{ lags: [2, 1] }, "INVALID_OPTION"],
  ])("refuses %j", (fault, code) => {
    expectSailsError(() => mvarModel({ ...valid, ...fault }), code);
  });
});

describe("stability", () => {
  test.each(Object.entries(referenceFile("networks")))("index of %s", (name, expected) => {
    expect(stabilityIndex(networks[name]())).toBeCloseTo(expected.stabilityIndex, 5);
  });

  test("the ten modes of SAILS's tutorial 3 give its index and ratio", () => {
    const magnitudes = [
      0.88790649, 0.83392372, 0.82257801, 0.7869429, 0.79447331, 0.80151847, 0.81061091, 0.81709057,
      0.80730369,
    ];
    const angles = [8.881, 4.514, 13.893, 18.155, 22.015, 26.479, 30.932, 35.592, 40.174].map(
      (frequency) => (2 * Math.PI * frequency) / (2034.51 / 24),
    );
    const part = (wave) =>
      magnitudes.flatMap((r, m) => [1, -1].map((s) => r * wave(s * angles[m])));
    const model = modelFromRoots({
      re: [0.9768538, ...part(Math.cos)],
      im: [0, ...part(Math.sin)],
    });
    expect(stabilityIndex(model)).toBeCloseTo(0.976853801, 7);
    expect(stabilityRatio(model)).toBeCloseTo(0.066341186, 7);
  });

  test("isStable agrees with the poles, however near the circle they lie", () => {
    const radii = fc.constantFrom(0.3, 0.9, 0.999, 0.99999, 1, 1.00001, 1.01, 30);
    const size = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(size, size, radii, fc.nat(), (channels, order, radius, seed) => {
        const model = randomModel(channels, order, seed);
        const factor = radius / stabilityIndex(model);
        const coefficients = model.coefficients.map((a, k) => scaled(a, factor ** (k + 1)));
        expect(isStable({ ...model, coefficients })).toBe(radius < 1);
      }),
      { numRuns: 300 },
    );
  });

  test("a long chain of delays has all its poles exactly at zero", () => {
    const chain = upTo(12).map((i) => upTo(12).map((j) => (i === j + 1 ? 3 : 0)));
    const model = { coefficients: [chain], noiseCovariance: eye(12), lags: [3] };
    expect([stabilityIndex(model), isStable(model)]).toEqual([0, true]);
  });
});

describe("roots", () => {
  test("pink noise has Kasdin's coefficients, and falls as 1/f^α", () => {
    const { coefficients } = modelFromRoots(pinkNoiseRoots({ order: 4 }));
    expectClose(coefficients.data, [1 / 2, 1 / 8, 1 / 16, 5 / 128]);
    for (const exponent of [0, 1, 1.5, 2]) {
      const model = modelFromRoots(pinkNoiseRoots({ exponent, order: 100 }));
      const { re, im } = oracle.fourierTransfer(model, [5, 10], 200);
      const [low, high] = [0, 1].map((f) => re[f][0][0] ** 2 + im[f][0][0] ** 2);
      expect(Math.log2(low / high)).toBeCloseTo(exponent, 1);
    }
  });

  test("a model's poles give the model back", () => {
    const model = fitMvar(coupledNoise(1, 500), { order: 40 });
    expectClose(modelFromRoots(poles(model)).coefficients, model.coefficients, 1e-10);
  });

  test("a complex root without its conjugate is refused", () => {
    expectSailsError(() => modelFromRoots({ re: [0.5], im: [0.5] }), "INVALID_MODEL", /conjugate/);
  });

  test("no roots are refused", () => {
    expectSailsError(() => modelFromRoots([]), "INVALID_SHAPE");
  });
});

describe("prediction", () => {
  const model = { ...randomModel(3, 2), lags: [1, 3], mean: [1, -2, 30] };
  const signal = coupledNoise(3, 25);
  const centered = signal.map((row, c) => row.map((value) => value - model.mean[c]));
  const errors = oracle.errorsOf(model.coefficients, [centered], model.lags);

  test("residuals and predictions start at the longest lag, and add up to the signal", () => {
    expectClose(residuals(model, signal), errors);
    expectClose(predict(model, signal), minus(columns(signal, 3), errors));
    expectClose(
      predict(model, [signal, columns(signal, 0, 5)])[1],
      columns(predict(model, signal).toArray(), 0, 2),
    );
  });

  test("a trial too short for the lags has no residuals", () => {
    const found = residuals(model, [columns(signal, 0, 2), signal, columns(signal, 0, 3)]);
    expect(found.map(({ shape }) => shape[1])).toEqual([0, 22, 0]);
    expectClose(found[1], errors);
  });

  test("the companion matrix takes one step", () => {
    const states = oracle.stacked([centered], [0, 1, 2]);
    const missed = minus(
      columns(states, 1),
      oracle.times(companionMatrix(model), columns(states, 0, -1)),
    );
    expectClose(missed, [...errors, ...Array(6).fill(Array(22).fill(0))]);
  });

  test("a forecast leaves no residual, and tends to the mean", () => {
    const future = forecast(model, signal, { steps: 200 }).toArray();
    const left = residuals(model, oracle.joined([columns(signal, -3), future]));
    expect(Math.max(...left.data.map(Math.abs))).toBeLessThan(1e-12);
    expectClose(columns(future, -1).flat(), model.mean);
  });

  test("signals that do not suit the model are refused", () => {
    expectSailsError(() => predict(model, signal.slice(1)), "INVALID_SHAPE", /3 channels/);
    expectSailsError(() => residuals(model, columns(signal, 0, 3)), "TOO_FEW_SAMPLES");
    expectSailsError(() => forecast(model, columns(signal, 0, 2), { steps: 1 }), "TOO_FEW_SAMPLES");
    const backward = () => residuals(model, signal, { direction: "backward" });
    expectSailsError(backward, "INVALID_MODEL", /backward: true/);
  });
});
