import { tensor } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceFile,
} from "@sails/tooling/testing";
import fc from "fast-check";
import * as sim from "../src";
import { autocovariances, diagonal, range, sum } from "./statistics";

const pairs = (links) => links.map(({ from, to }) => `${from}>${to}`);

onEachBackend(() => {
  test.each(Object.entries(referenceFile("networks")))("%s is as published", (name, reference) => {
    const { channels, terms, doi, stabilityIndex } = reference;
    const network = sim[name]();
    const expected = tensor(network.coefficients)
      .toArray()
      .map((a) => a.map((row) => row.fill(0)));
    for (const [to, from, lag, weight] of terms) expected[lag - 1][to][from] = weight;
    expectClose(network.coefficients, expected, 1e-15);
    expect(network.noiseCovariance.toArray()).toEqual(diagonal(Array(channels).fill(1)));
    expect(network).toMatchObject({ channels, doi, lags: range(network.order).map((k) => k + 1) });
    expect(network.stabilityIndex).toBeCloseTo(stabilityIndex, 6);
    const crossing = terms.filter(([to, from]) => to !== from).map(([to, from]) => `${from}>${to}`);
    expect(pairs(network.links)).toEqual([...new Set(crossing)].sort());
    expect(sim.networks[name]).toBe(sim[name]);
  });

  test("the stability index does not depend on the channels' units", () => {
    const network = sim.baccala2001Fig4();
    const exponents = fc.array(fc.integer({ min: -13, max: 6 }), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(exponents, (powers) => {
        const units = powers.map((power) => 10 ** power);
        const coefficients = network.coefficients
          .toArray()
          .map((a) => a.map((row, i) => row.map((weight, j) => (weight * units[i]) / units[j])));
        const noiseCovariance = diagonal(units.map((unit) => unit ** 2));
        const scaled = sim.mvarNetwork({ coefficients, noiseCovariance });
        expectClose(scaled.stabilityIndex, network.stabilityIndex, 1e-10);
      }),
    );
  });
});

test("Korzeniewska's network has its delays, and unit variance at every node", () => {
  const network = sim.korzeniewska2003();
  expect(network.links.map(({ from, to, lags }) => `${from}>${to}@${lags}`).join(" ")).toBe(
    "0>3@1 0>7@1 2>5@3 2>6@3 3>1@2 7>2@2 7>4@2",
  );
  const [covariance] = autocovariances(network, [0], 150);
  expectClose(
    covariance.map((row, i) => row[i]),
    Array(8).fill(1),
  );
  expectClose(network.stabilityIndex, 0.8);
});

function power({ coefficients, lags }, cyclesPerSample) {
  const [re, im] = [Math.cos, Math.sin].map((part) =>
    sum(
      lags.map((lag, k) => coefficients.get(k, 0, 0) * part(2 * Math.PI * cyclesPerSample * lag)),
    ),
  );
  return 1 / ((1 - re) ** 2 + im ** 2);
}

test("a resonance peaks at its frequency", () => {
  const network = sim.resonance({ frequency: 10, sampleRate: 128, radius: 0.99, channels: 3 });
  const spectrum = range(640).map((tenths) => power(network, tenths / 1280));
  expect(spectrum.indexOf(Math.max(...spectrum))).toBe(100);
  expect(network).toMatchObject({
    channels: 3,
    links: [],
    stabilityIndex: expect.closeTo(0.99, 10),
  });
  const tooHigh = () => sim.resonance({ frequency: 70, sampleRate: 128 });
  expectSailsError(tooHigh, "INVALID_OPTION", /frequency .* at most 64/);
});

test.each([0.5, 1, 1.5])("pink noise falls as 1/f^%d", (exponent) => {
  const network = sim.pinkNoise({ exponent, order: 100 });
  const slope = Math.log(power(network, 0.1) / power(network, 0.025)) / Math.log(4);
  expect(Math.abs(slope + exponent)).toBeLessThan(0.08);
  expect(network.stabilityIndex).toBeLessThan(1);
});

test("pink noise has Kasdin's coefficients", () => {
  expectClose(sim.pinkNoise({ order: 4 }).coefficients.data, [1 / 2, 1 / 8, 1 / 16, 5 / 128]);
  expectClose(sim.pinkNoise({ exponent: -1, order: 3 }).coefficients.data, [
    -1 / 2,
    -3 / 8,
    -5 / 16,
  ]);
});

test("a network without feedback has no poles, and an unstable one is described", () => {
  const chain = sim.mvarNetwork({
    coefficients: [
      [
        [0, 0],
        [9, 0],
      ],
    ],
    lags: [5],
  });
  expect(chain).toMatchObject({ stabilityIndex: 0, links: [{ from: 0, to: 1, lags: [5] }] });
  expectClose(sim.mvarNetwork({ coefficients: [[[1.21]]], lags: [2] }).stabilityIndex, 1.1);
});

test.each([
  [{ coefficients: [[0.5]] }, "INVALID_SHAPE", /\[lags, channels, channels\]/],
  [{ coefficients: [[[NaN]]] }, "NOT_FINITE", /coefficients/],
  [{ coefficients: [[[0.5]]], lags: [0] }, "INVALID_OPTION", /lags\[0\]/],
  [{ coefficients: [[[0.5]]], lags: [1, 2] }, "INVALID_SHAPE", /lags/],
  [{ coefficients: [[[0.1]], [[0.1]]], lags: [2, 2] }, "INVALID_MODEL", /differ/],
  [{ coefficients: [[[0.5]]], noiseCovariances: [[4]] }, "INVALID_OPTION", /noiseCovariance"/],
  [sim.baccala2001Fig2, "INVALID_MODEL", /baccala2001Fig2\(\)/],
])("a faulty model is refused: %j", (model, code, message) => {
  expectSailsError(() => sim.mvarNetwork(model), code, message);
});
