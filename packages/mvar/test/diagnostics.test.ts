import { mutualInformation } from "@sails/signal";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { createRandom, reshape } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { delayDiagnostics, diagnose, fitMvar, poles, residuals } from "../src";
import * as oracle from "./oracles";

const { columns, coupledNoise, flip, sum, times, upTo } = oracle;
const squares = (values) => sum(values.map((value) => value * value));

describe("on other trials than the fitted ones", () => {
  const model = fitMvar(coupledNoise(2, 100, 9), { lags: [1, 3] });
  const trials = [coupledNoise(2, 80, 1), coupledNoise(2, 50, 2)];
  const centered = trials.map((x) => x.map((row, c) => row.map((value) => value - model.mean[c])));
  const parts = centered.map((x) => oracle.errorsOf(model.coefficients.toArray(), [x], [1, 3]));
  const errors = oracle.joined(parts);
  const found = diagnose(model, trials);
  const determinant = ([[a, b], [c, d]]) => a * d - b * c;

  test("the log-likelihood is the sum of the Gaussian log-densities", () => {
    const noise = model.noiseCovariance.toArray();
    const distances = flip(errors).map((e) => times([e], oracle.inv(noise), flip([e]))[0][0]);
    const constant = Math.log(2 * Math.PI) + Math.log(determinant(noise)) / 2;
    expectClose(found.logLikelihood, -124 * constant - sum(distances) / 2);
  });

  test("the approximate criteria follow their definitions", () => {
    const ss = 248 * Math.log(squares(errors.flat()) / 248);
    const det = 124 * Math.log(determinant(oracle.scaled(times(errors, flip(errors)), 1 / 124)));
    for (const [name, fit] of Object.entries({ ss, det })) {
      expectClose(Object.values(found.approximate[name]), [fit, fit + 16, fit + 8 * Math.log(248)]);
    }
    expect(found).toMatchObject({ samples: 124, parameters: 8, samplesPerParameter: 31 });
  });

  test("R² is given for each channel and overall", () => {
    const data = oracle.stacked(centered, [0], 3);
    expectClose(
      found.rSquared,
      [0, 1].map((c) => 1 - squares(errors[c]) / squares(data[c])),
    );
    expectClose(found.overallRSquared, 1 - squares(errors.flat()) / squares(data.flat()));
  });

  test.each([1, 4])("Durbin-Watson at lag %d stays within trials", (lag) => {
    const steps = parts.map((e) => oracle.minus(columns(e, lag), columns(e, 0, -lag)));
    const expected = oracle.joined(steps).map((row, c) => squares(row) / squares(errors[c]));
    expectClose(diagnose(model, trials, { durbinWatsonLag: lag }).durbinWatson, expected);
  });

  test("given poles are used, and bad options refused", () => {
    expect(diagnose(model, trials, { poles: poles(model) })).toEqual(found);
    for (const options of [{ whitenessLags: 2 }, { whitenessLags: 77 }, { durbinWatsonLag: 77 }]) {
      expectSailsError(() => diagnose(model, trials, options), "INVALID_OPTION", /76/);
    }
  });
});

test("a recording longer than one batch has the statistics of its whole residuals", () => {
  const signal = createRandom(2).normals([2, 530_000]);
  const model = fitMvar(signal, { order: 1 });
  const options = { whitenessLags: 3, durbinWatsonLag: 2, percentConsistency: false };
  const { durbinWatson, whiteness } = diagnose(model, signal, options);
  const errors = residuals(model, signal);
  const rows = [0, 1].map((c) => errors.pick(c).data);
  const samples = rows[0].length;
  const steps = rows.map((e) => squares(e.subarray(2).map((value, t) => value - e[t])));
  expectClose(
    durbinWatson,
    [0, 1].map((c) => steps[c] / squares(rows[c])),
    1e-10,
  );
  const means = rows.map((e) => sum(e) / samples);
  const white = rows.map((e, c) => e.map((value) => value - means[c]));
  const at = (lag) =>
    white.map((a) =>
      white.map(
        (b) =>
          times([a.subarray(lag)], reshape(b.subarray(0, samples - lag), [samples - lag, 1]))[0][0],
      ),
    );
  const precision = oracle.inv(at(0));
  const terms = [1, 2, 3].map(at).map((c) => times(flip(c), precision, c, precision));
  expectClose(whiteness.statistic, samples * sum(terms.map((m) => m[0][0] + m[1][1])), 1e-8);
});

test.each([
  ["one trial", 1, 1500],
  ["many short trials", 40, 40],
])("whiteness rejects a right model at its level, and a wrong one, in %s", (_, trials, samples) => {
  const truth = oracle.randomModel(2, 2, 1);
  truth.coefficients[1][0][0] = -0.4;
  const rejected = (order, runs) =>
    upTo(runs).filter((seed) => {
      const { signal } = simulateMvar(truth, { samples, trials, seed });
      const checks = diagnose(fitMvar(signal, { order }), signal, { percentConsistency: false });
      return checks.whiteness.pValue < 0.2;
    }).length;
  // 20 expected, with a standard deviation of 4.
  expect(Math.abs(rejected(2, 100) - 20)).toBeLessThan(12);
  expect(rejected(1, 10)).toBe(10);
});

test("percent consistency is the limit of simulating the model", () => {
  const correlations = (signal) => {
    const [x] = oracle.withoutMeans([signal.toArray()]);
    const z = x.map((row) => oracle.scaled([row], Math.sqrt(row.length / squares(row)))[0]);
    const n = z[0].length;
    return upTo(6).flatMap((lag) =>
      oracle.scaled(times(columns(z, lag), flip(columns(z, 0, n - lag))), 1 / (n - lag)),
    );
  };
  const { signal } = simulateMvar(baccala2001Fig2(), { samples: 2000 });
  const poor = fitMvar(signal, { order: 1 });
  const [real, simulated] = [signal, simulateMvar(poor, { samples: 40_000 }).signal].map(
    correlations,
  );
  const share = squares(oracle.minus(simulated, real).flat()) / squares(real.flat());
  const found = diagnose(poor, signal).percentConsistency;
  expect(Math.abs(found - 100 * (1 - Math.sqrt(share)))).toBeLessThan(1);
  expect(found).toBeLessThan(90);
  expect(diagnose(fitMvar(signal, { order: 3 }), signal).percentConsistency).toBeGreaterThan(98);
});

describe("delayDiagnostics", () => {
  const noise = coupledNoise(2, 4000);
  const signal = [42, 82].map((period, c) =>
    noise[c].map((value, t) => 7 + 0.25 * value + Math.sin((2 * Math.PI * t) / period)),
  );

  test("both landmarks lie near a quarter period", () => {
    const found = delayDiagnostics(signal, { maxLag: 30, sampleRate: 100 });
    expectClose(found.firstZeroCrossing, [0.11, 0.21]);
    expectClose(found.firstMinimum, [0.105, 0.205], 0.25);
    expect([...delayDiagnostics(signal, { maxLag: 15 }).firstZeroCrossing]).toEqual([11, NaN]);
  });

  test.each([true, false])("the curves pool trials (constantWindow: %s)", (constantWindow) => {
    const trials = [columns(signal, 0, 300), columns(signal, 500, 700)];
    const found = delayDiagnostics(trials, { maxLag: 9, step: 4, constantWindow });
    expect(found.lags).toEqual([0, 4, 8]);
    const centered = oracle.withoutMeans(trials);
    const pairs = (reach) => [0, 4].map((lag) => oracle.stacked(centered, [lag], reach));
    const [now, before] = pairs(4);
    const products = now.map((row, c) => sum(row.map((value, t) => value * before[c][t])));
    const expected = oracle.joined(centered).map((row, c) => products[c] / squares(row));
    expectClose(found.autocorrelation.pick(1), expected);
    expectClose(
      found.mutualInformation.pick(1),
      mutualInformation(...pairs(constantWindow ? 8 : 4)),
    );
  });

  test("a flat channel and a lag beyond the trial are refused", () => {
    expectSailsError(() => delayDiagnostics([1, 1, 1, 1], { maxLag: 1 }), "RANK_DEFICIENT");
    expectSailsError(() => delayDiagnostics([1, 2, 4, 1], { maxLag: 3 }), "INVALID_OPTION");
  });
});
