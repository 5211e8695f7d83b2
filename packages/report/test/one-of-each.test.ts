// What must hold alike across the packages.
import { readdirSync, readFileSync } from "node:fs";
import { fitHmm, fitPreparation } from "@sails/hmm";
import { READ_OPTIONS } from "@sails/io";
import { fitMvar, forecast, mvarModel, selectOrder } from "@sails/mvar";
import {
  butterworth,
  cleanRecording,
  covariance,
  fitPca,
  multitaper,
  signalRank,
  welch,
} from "@sails/signal";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { fitSsm } from "@sails/ssm";
import { createRandom, tensor } from "@sails/tensor";
import { expectClose } from "@sails/tooling/testing";
import { analyses, connectivityAnalysis, GROUP_OPTIONS, LIVE_OPTIONS, optionsOf } from "../src";

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

const [x, y, z] = createRandom(1).normals([3, 2000]).toArray();
const withSum = (noise) => [x, y, x.map((value, t) => value + y[t] + noise * z[t])];

describe("one test of rank", () => {
  const fits = [
    (signal) => fitMvar(signal, { order: 2 }),
    (signal) => fitHmm(signal, { states: 2, restarts: 1, maxIterations: 1 }),
    (signal) => fitSsm(signal, { states: 2, maxIterations: 1 }),
  ];
  const inFloat32 = withSum(0).map((row) => row.map((value) => Math.fround(value + 9000)));

  test.each([
    ["1e-5 of noise", withSum(1e-5), 2],
    ["1e-4 of noise", withSum(1e-4), 3],
    ["the rounding of float32 at a large offset", inFloat32, 2],
  ])("a sum of two channels with %s", (_, signal, rank) => {
    expect([
      signalRank(signal).rank,
      fitPca(signal).rank,
      cleanRecording({ signal }).channels.length,
    ]).toEqual([rank, rank, rank]);
    for (const fit of fits) {
      const error = errorOf(() => fit(signal));
      if (rank === 3) expect(error).toBeUndefined();
      else {
        expect(error).toMatchObject({ code: "RANK_DEFICIENT", details: { rank, channels: [2] } });
        expect(error.message).toMatch(
          /^The signal has rank 2 in 3 channels: channels 0, 1, 2 are comb/,
        );
      }
    }
  });
});

describe("no option is ignored", () => {
  const { signal } = simulateMvar(baccala2001Fig2(), { samples: 600 });
  const sampleRate = 100;

  test.each([
    ["NW", "timeBandwidth", () => multitaper(signal, { sampleRate, NW: 3 })],
    ["n_fft", "window", () => welch(signal, { sampleRate, n_fft: 64 })],
    ["ridge", "regularization", () => fitHmm(signal, { states: 2, ridge: 1 })],
    ["l_freq", "low", () => fitPreparation(signal, { sampleRate, l_freq: 1 })],
    ["max_order", "maxOrder", () => connectivityAnalysis.analyze({ signal }, { max_order: 3 })],
  ])("%s is refused, and %s is named", (option, meant, action) => {
    expect(errorOf(action)).toMatchObject({
      code: "INVALID_OPTION",
      details: { option, meant, reason: "UNKNOWN" },
    });
  });

  test.each([
    ["intercept", () => simulateMvar({ coefficients: [[[0.5]]], intercept: [1] }, { samples: 9 })],
    ["intercept", () => fitMvar(signal, { order: 1, intercept: false })],
    ["average", () => multitaper(signal, { sampleRate, average: "median" })],
  ])("%s is refused", (option, action) => {
    expect(errorOf(action)).toMatchObject({ code: "INVALID_OPTION", details: { option } });
  });

  test("one settings object serves several calls", () => {
    const settings = {
      sampleRate,
      order: 2,
      states: 2,
      low: 1,
      high: 30,
      maxOrder: 3,
      restarts: 1,
      maxIterations: 2,
    };
    for (const call of [butterworth, welch, selectOrder, fitMvar, fitPreparation, fitSsm])
      expect(call(signal, settings)).toBeDefined();
  });

  test("band is low and high, and bandwidth is in Hz", () => {
    expect(fitPreparation(signal, { sampleRate, band: [2, 20] })).toEqual(
      fitPreparation(signal, { sampleRate, low: 2, high: 20 }),
    );
    expectClose(
      multitaper(signal, { sampleRate, window: 2, bandwidth: 3 }).power,
      multitaper(signal, { sampleRate, window: 2, timeBandwidth: 3 }).power,
      1e-12,
    );
  });

  test("regularization is the ridge of channels with unit variance", () => {
    const size = Math.sqrt(covariance([x], { ddof: 0 }).data[0]);
    const tiny = tensor([x.map((value) => 1e-13 * value)]);
    expectClose(
      fitMvar(tiny, { order: 2, regularization: 500 }).coefficients,
      fitMvar([x], { order: 2, ridge: 500 * size ** 2 }).coefficients,
      1e-9,
    );
  });

  test("selectOrder scores the method that it is given", () => {
    const { order, aic } = selectOrder(signal, {
      maxOrder: 4,
      criterion: "aic",
      method: "yule-walker",
    });
    const ordinary = selectOrder(signal, { maxOrder: 4 }).aic;
    expect(order).toBe(3);
    // Least squares has the smallest residuals of any estimator.
    expect(aic.map((score, i) => Math.sign(score - ordinary[i]))).toEqual(
      Float64Array.of(1, 1, 1, 1),
    );
  });

  test("an intercept is part of the forecast", () => {
    const model = mvarModel({ coefficients: [[[0.5]]], noiseCovariance: [[1]], intercept: [3] });
    expect([...model.mean]).toEqual([6]);
    expect(JSON.stringify(forecast(model, [[0, 2]], { steps: 1 }))).toContain('{"0":4}');
  });
});

test("the messages of the analyses name only options that exist", () => {
  const known = new Set(
    [...analyses.map(optionsOf), READ_OPTIONS, GROUP_OPTIONS, LIVE_OPTIONS].flatMap(Object.keys),
  );
  const named = ["../src/", "../../signal/src/cleaning/"].flatMap((path) => {
    const folder = new URL(path, import.meta.url);
    return readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) =>
        readFileSync(new URL(name, folder), "utf8").replace(/\/\*[^]*?\*\/|^ *\/\/.*/gm, ""),
      )
      .flatMap((code) =>
        [...code.matchAll(/(?<=[ "'(])\\?`([a-z]\w+)\\?`/g)].map(([, name]) => name),
      );
  });
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((name) => !known.has(name))).toEqual([]);
});

test("a summary gives each note and warning a code, in the order of the sentences", () => {
  const drifting = [x, y].map((row, _, __, sum = 0) => [
    ...row.map((value) => (sum += value)),
    NaN,
  ]);
  const { notes, noteDetails, warnings, warningDetails } = connectivityAnalysis.analyze({
    signal: drifting,
  }).summary;
  expect([noteDetails, warningDetails].map((list) => list.map(({ text }) => text))).toEqual([
    notes,
    warnings,
  ]);
  expect(noteDetails[0]).toMatchObject({
    code: "SPLIT_AT_GAPS",
    data: { gaps: 1, samples: 1, channels: ["ch1", "ch2"] },
  });
  expect(warningDetails[0].code).toMatch(/UNSTABLE$/);
});
