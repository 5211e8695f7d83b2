import { readFileSync } from "node:fs";
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { grangerTest, timeReversalTest } from "../src";
import { expectRate } from "./helpers";

const numpy = JSON.parse(readFileSync(new URL("fixtures/robust.json", import.meta.url), "utf8"));
const noise = (seed, channels, samples) =>
  createRandom(seed).normals([channels, samples]).toArray();
const plus = (x, y, gain, delay = 0) => x.map((value, t) => value + gain * (y[t - delay] ?? 0));
const red = (row) => {
  let last = 0;
  return row.map((value) => (last = 0.8 * last + value));
};
const offDiagonal = ({ data, shape }) => [...data].filter((_, at) => at % (shape[0] + 1) !== 0);
const links = ({ edges }) => edges.map(({ from, to, confirmed }) => [from, to, confirmed]).sort();

onEachBackend(() => {
  test("both tests equal one regression for each link in NumPy", () => {
    const options = { order: 2, blocks: 20 };
    const robust = grangerTest(numpy.signal, { ...options, test: "robust" });
    expectClose(robust.statistics, numpy.statistics, 1e-9);
    expectClose(robust.strengths, numpy.strengths, 1e-9);
    expectClose([robust.pValues.get(1, 0)], [numpy.pValue], 1e-8);
    const reversal = timeReversalTest(numpy.signal, options);
    expectClose(reversal.differences, numpy.differences, 1e-9);
    expectClose(reversal.statistics, numpy.reversalStatistics, 1e-9);
    expectClose([reversal.pValues.get(1, 0)], [numpy.reversalPValue], 1e-8);
  });
});

describe("the robust test holds its level", () => {
  const rejections = (make, options, draws) => {
    const pValues = Array.from({ length: draws }, (_, seed) =>
      offDiagonal(grangerTest(make(seed), options).pValues),
    ).flat();
    return [pValues.filter((p) => p < 0.05).length, pValues.length];
  };

  test("where all channels are loud at once, and the F test does not", () => {
    const make = (seed) =>
      noise(seed, 4, 3000).map((row) => row.map((value, t) => (t % 100 < 15 ? 4 : 1) * value));
    expectRate(...rejections(make, { order: 3, test: "robust" }, 40), 0.05);
    const [found, tested] = rejections(make, { order: 3 }, 40);
    expect(found / tested).toBeGreaterThan(0.3);
  });

  test("among random walks, where the F test finds spurious regressions", () => {
    const walk = (row) => {
      let last = 0;
      return row.map((value) => (last += value));
    };
    const make = (seed) => noise(seed, 6, 600).map(walk);
    expectRate(...rejections(make, { order: 1, test: "robust" }, 40), 0.05);
    const [found, tested] = rejections(make, { order: 1 }, 40);
    expect(found / tested).toBeGreaterThan(0.12);
    const [x, y] = make(0);
    const { pValues } = grangerTest([x, plus(y, x, 0.5, 1)], { order: 2, test: "robust" });
    expect(pValues.get(1, 0)).toBeLessThan(1e-6);
  });

  test.each([
    ["in a short recording", (seed) => noise(seed, 4, 150).map(red), 60],
    [
      "in many short epochs",
      (seed) => Array.from({ length: 100 }, (_, i) => noise(100 * seed + i, 4, 12)),
      40,
    ],
    ["in 64 channels", (seed) => noise(seed, 64, 4000).map(red), 1],
  ])("%s", (_, make, draws) => {
    const [found, tested] = rejections(make, { order: 2, test: "robust" }, draws);
    expect(found / tested).toBeLessThan(0.05 + 3.3 * Math.sqrt(0.0475 / tested));
    expect(found / tested).toBeGreaterThan(0.015);
  });
});

describe("time reversal", () => {
  const options = { order: 4, test: "robust", timeReversal: true, alpha: 0.001 };
  const [x, y, z] = noise(1, 3, 8000);

  test("confirms a delayed link", () => {
    expect(links(grangerTest([red(x), plus(y, red(x), 0.3, 2)], options))).toEqual([[0, 1, true]]);
  });

  test("confirms neither link between two noisy views of one source", () => {
    const source = red(x);
    expect(links(grangerTest([plus(source, y, 1), plus(source, z, 2)], options))).toEqual([
      [0, 1, false],
      [1, 0, false],
    ]);
  });

  test("changes sign with time, and both tests ignore units and offsets", () => {
    const unit = fc.integer({ min: -13, max: 6 }).map((power) => 10 ** power);
    fc.assert(
      fc.property(fc.nat(), fc.tuple(unit, unit, unit), (seed, units) => {
        const signal = noise(seed, 3, 402).map(red);
        const changed = signal.map((row, c) => row.map((value) => (value + 50) * units[c]));
        const settings = { order: 2, blocks: 20 };
        const [plain, scaled] = [signal, changed].map((each) =>
          grangerTest(each, { ...settings, test: "robust", timeReversal: true }),
        );
        expectClose(scaled.statistics, plain.statistics, 1e-8);
        const backward = timeReversalTest(
          changed.map((row) => row.toReversed()),
          settings,
        );
        const negated = plain.timeReversal.statistics.data.map((value) => -value);
        expectClose(backward.statistics.data, negated, 1e-8);
      }),
      { numRuns: 15 },
    );
  });
});

test("says how many samples it needs", () => {
  expectSailsError(
    () => grangerTest(noise(1, 8, 40), { order: 3, test: "robust" }),
    "TOO_FEW_SAMPLES",
    /needs 48 samples.*has 37/,
  );
});
