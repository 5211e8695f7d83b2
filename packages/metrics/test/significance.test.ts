import { readFileSync } from "node:fs";
import { simulateMvar } from "@sails/sim";
import { createRandom, tensor } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceFile,
} from "@sails/tooling/testing";
import { adjustPValues, edge, grangerTest, pdcTest } from "../src";
import { expectRate, fromTerms } from "./helpers";

const peer = JSON.parse(
  readFileSync(new URL("fixtures/significance.json", import.meta.url), "utf8"),
);
const settings = { order: 2, sampleRate: 100, frequencies: peer.frequencies };

onEachBackend(() => {
  test.each([[[1, 1, 1]], [[1e-13, 1e-6, 1e4]]])(
    "tests equal their peers in the units %p",
    (units) => {
      const signal = peer.signal.map((row, i) => row.map((value) => (value + 50) * units[i]));
      const granger = grangerTest(signal, { order: 2 });
      expectClose(granger.statistics, peer.statistics, 1e-9);
      expectClose(granger.pValues, peer.pValues, 1e-9);
      expect(granger.df).toEqual([2, 82]);
      const { pValues, pdc, thresholds } = pdcTest(signal, settings);
      // The quadrature is least exact for p-values close to 1, where it matters least.
      expectClose(pValues, peer.mixturePValues, 1e-3);
      const small = (values) => values.map((p) => Math.log(Math.min(p, 0.3)));
      expectClose(small(pValues.data), small(tensor(peer.mixturePValues).data), 1e-8);
      expect(pdc.data.map((value, at) => Number(value > thresholds.data[at]))).toEqual(
        pValues.data.map((p) => Number(p < 0.05)),
      );
    },
  );
});

test("the bound is Schelter's threshold", () => {
  const { thresholds } = pdcTest(peer.signal, { ...settings, distribution: "bound" });
  expectClose(
    thresholds.data.map((value) => value || 0),
    peer.boundThresholds.flat(2),
    1e-9,
  );
  // At 0 Hz the mixture is one χ² too.
  const link = { from: 0, to: 1 };
  const exact = edge(pdcTest(peer.signal, settings).thresholds, link);
  expectClose(exact.get(0), edge(thresholds, link).get(0) * Math.sqrt(88 / 82), 1e-9);
});

describe.each(Object.entries(referenceFile("networks")))("on %s", (_, { channels, terms }) => {
  const { signal } = simulateMvar(fromTerms(channels, terms), { samples: 20000 });
  const order = Math.max(...terms.map((term) => term[2]));
  const truth = new Set(
    terms.filter(([to, from]) => to !== from).map(([to, from]) => `${from}→${to}`),
  );
  const level = { order, alpha: 0.01, correction: "holm" };

  test("the significant links are the true ones", () => {
    const { edges } = grangerTest(signal, level);
    expect(new Set(edges.map(({ from, to }) => `${from}→${to}`))).toEqual(truth);
    expect(edges.map(({ strength }) => -strength)).toEqual(
      edges.map(({ strength }) => -strength).sort((a, b) => a - b),
    );

    const { significant } = pdcTest(signal, {
      ...level,
      sampleRate: 1,
      frequencies: [0.05, 0.15, 0.25, 0.4],
    });
    const found = [...significant.data.keys()].filter((at) => significant.data[at]);
    expect(
      new Set(found.map((at) => `${at % channels}→${Math.floor(at / channels) % channels}`)),
    ).toEqual(truth);
  });
});

test("on independent channels each test rejects at its nominal rate", () => {
  const independent = fromTerms(3, [
    [0, 0, 1, 0.7],
    [1, 1, 1, 1.2],
    [1, 1, 2, -0.7],
    [2, 2, 3, -0.4],
  ]);
  const runs = 1000;
  const { signal } = simulateMvar(independent, { samples: 400, trials: runs, seed: 1 });
  const count = ({ data }) => data.filter((p) => p <= 0.05).length;
  const rejected = { granger: 0, anyLink: 0, mixture: 0, bound: 0 };
  for (let run = 0; run < runs; run++) {
    const { pValues, edges } = grangerTest(signal.pick(run), { order: 3 });
    rejected.granger += count(pValues);
    rejected.anyLink += Math.sign(edges.length);
    for (const distribution of ["mixture", "bound"]) {
      const options = { order: 3, sampleRate: 1, frequencies: [0.2], distribution };
      rejected[distribution] += count(pdcTest(signal.pick(run), options).pValues);
    }
  }
  expectRate(rejected.granger, 6 * runs, 0.05);
  expectRate(rejected.anyLink, runs, 0.05);
  expectRate(rejected.mixture, 6 * runs, 0.05);
  expect(rejected.bound).toBeLessThan(rejected.mixture);
});

test("a test on an unstable fit says that it cannot be trusted", () => {
  const signal = createRandom().normals([2, 300]).toArray();
  for (let t = 1; t < 300; t++) signal[0][t] += 1.04 * signal[0][t - 1];
  expect(grangerTest(signal, { order: 2 }).notes.join()).toMatch(/p-values assume a stable/);
});

describe("adjusted p-values", () => {
  test.each(Object.keys(peer.adjusted))("by %s equal statsmodels'", (correction) => {
    const { adjustedPValues, significant } = adjustPValues([NaN, ...peer.unadjusted], {
      correction,
    });
    expectClose(adjustedPValues, [NaN, ...peer.adjusted[correction]]);
    expectClose(significant, [0, ...peer.adjusted[correction].map((p) => p <= 0.05)]);
  });

  test("do not count a skipped diagonal", () => {
    const { adjustedPValues } = adjustPValues(
      [
        [0, 0.02],
        [0.5, 0],
      ],
      { skipDiagonal: true },
    );
    expectClose(adjustedPValues, [
      [1, 0.04],
      [0.5, 1],
    ]);
  });

  test("refuse what is no p-value", () => {
    expectSailsError(() => adjustPValues([0.1, 3]), "INVALID_DATA", /got 3/);
    expectSailsError(() => adjustPValues([0.1], { alpha: 5 }), "INVALID_OPTION", /alpha/);
    expectSailsError(() => adjustPValues([0.1], { skipDiagonal: true }), "INVALID_SHAPE");
  });
});
