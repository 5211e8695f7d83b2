import { welch } from "@sails/signal";
import { randomSsm, simulateSsm } from "@sails/sim";
import { expectClose } from "@sails/tooling/testing";
import { ssmCriteria, ssmSpectrum } from "../src";

test("one state in noise has the spectrum of an AR(1) process on a floor", () => {
  const model = { A: [[0.8]], C: [[2]], Q: [[3]], R: [[0.5]], P0: [[1]] };
  const frequencies = [0, 10, 50];
  const expected = frequencies.map((f) => [
    ((f === 10 ? 2 : 1) / 100) * (12 / (1.64 - 1.6 * Math.cos((Math.PI * f) / 50)) + 0.5),
  ]);
  expectClose(ssmSpectrum(model, { frequencies, sampleRate: 100 }), expected, 1e-12);
});

test("a larger model's spectrum is that of its simulation", () => {
  const model = randomSsm({ states: 3, channels: 2, stabilityIndex: 0.6 });
  const { frequencies, power } = welch(simulateSsm(model, { samples: 200_000 }).signal, {
    sampleRate: 64,
    window: 1,
    detrend: false,
  });
  const ratios = ssmSpectrum(model, { frequencies, sampleRate: 64 }).data.map(
    (value, i) => value / power.data[i],
  );
  expectClose(
    ratios,
    ratios.map(() => 1),
    0.06,
  );
});

test("the criteria count what a change of basis leaves of the parameters", () => {
  const fit = { model: randomSsm({ states: 2, channels: 3 }), logLikelihood: -100 };
  // A 4, C 6, mean 3, Q 3, R 6, B0 2 and P0 3, less 4.
  expect(ssmCriteria(fit, { samples: 50 })).toEqual({
    parameters: 23,
    aic: 246,
    bic: 200 + 23 * Math.log(50),
  });
  expect(ssmCriteria(fit, { samples: 50, diagonal: ["R"] }).parameters).toBe(20);
});
