import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceCase,
} from "@sails/tooling/testing";
import fc from "fast-check";
import {
  aggregateOverPeriod,
  baselineThresholds,
  combineFlags,
  extremeKl,
  extremePValues,
  flaggedIntervals,
  flagMisfit,
  lowOverlap,
  lowOverlapIntervals,
} from "../src";

onEachBackend(
  () => {
    test("flags equal statespacecheck's", () => {
      const { input, expected } = referenceCase("ssm-diagnostics", "flags");
      const alone = {
        extremeKl: extremeKl(input.kl),
        lowOverlap: lowOverlap(input.overlap),
        extremePValues: extremePValues(input.pValues),
      };
      for (const flags of [
        { ...alone, combined: combineFlags(Object.values(alone)) },
        flagMisfit(input),
      ]) {
        for (const name of [...Object.keys(alone), "combined"])
          expectClose(flags[name], expected[name], 0);
      }
      expect(lowOverlapIntervals(input.overlap)).toEqual(expected.lowOverlapIntervals);
      expect(flagMisfit(input).intervals).toEqual([[20, 28]]);
    });
  },
  { float32: 1e-9, device: false },
);

test("the threshold of the divergence is the median plus three scaled MADs", () => {
  const { thresholds, extremeKl } = flagMisfit(
    { kl: [1, 2, 3, 4, 9, Infinity, NaN] },
    { minSamples: 1 },
  );
  expectClose(thresholds.kl, 3 + 3 * 1.482602218505602);
  expect([...extremeKl]).toEqual([0, 0, 0, 0, 1, 1, 0]);
});

test("a divergence that is constant but for rounding is not flagged", () => {
  expect(extremeKl([0, 1e-17, 0, 2e-17, 1e-17, 9e-16], { minSamples: 1 }).includes(1)).toBe(false);
  expect([...extremeKl([Infinity, Infinity], { minSamples: 2 })]).toEqual([1, 1]);
});

test("thresholds include their value, and a large p-value is no misfit", () => {
  expect([...lowOverlap([0.4, 0.41, NaN], { minSamples: 1 })]).toEqual([1, 0, 0]);
  expect([...extremePValues([0.05, 0.051, 1, NaN], { minSamples: 1 })]).toEqual([1, 0, 0, 0]);
});

test("intervals are exactly the long enough runs", () => {
  fc.assert(
    fc.property(fc.array(fc.boolean()), fc.integer({ min: 1, max: 4 }), (flags, minSamples) => {
      const runs = [
        ...flags
          .map(Number)
          .join("")
          .matchAll(new RegExp(`1{${minSamples},}`, "g")),
      ];
      expect(flaggedIntervals(combineFlags([flags], { minSamples }))).toEqual(
        runs.map((run) => [run.index, run.index + run[0].length]),
      );
    }),
  );
});

test("a period is aggregated with weights, without its NaN", () => {
  const values = [1, 2, NaN, 4, Infinity];
  const period = [true, true, true, true, false];
  expectClose(aggregateOverPeriod(values, { period }), 7 / 3);
  expectClose(aggregateOverPeriod(values, { intervals: [[1, 4]], reduction: "sum" }), 6);
  expectClose(aggregateOverPeriod(values, { weights: [1, 0, 1, 3, 0] }), 13 / 4);
  expect(aggregateOverPeriod(values, { intervals: [], reduction: "sum" })).toBeNaN();
});

describe("baseline thresholds", () => {
  test("are the quantiles of the period", () => {
    const kl = Array.from({ length: 200 }, (_, t) => t);
    const thresholds = baselineThresholds(
      { kl, overlap: kl.map((t) => t / 200) },
      { intervals: [[0, 51]] },
    );
    expectClose([thresholds.klThreshold, thresholds.overlapThreshold], [49.5, 0.0025]);
    expect(baselineThresholds({ kl: [1, Infinity, Infinity] })).toEqual({ klThreshold: Infinity });
  });

  test("do not flag a baseline whose values are tied", () => {
    const overlap = [...Array(50).fill(1), ...Array(5).fill(0.9)];
    const thresholds = baselineThresholds({ overlap }, { intervals: [[0, 50]] });
    expect(flagMisfit({ overlap }, thresholds).intervals).toEqual([[50, 55]]);
  });
});

test("bad input is named", () => {
  expectSailsError(() => lowOverlap([0.5, 40]), "INVALID_DATA", /is 40 at sample 1/);
  expectSailsError(() => combineFlags([[1], [1]], { minVotes: 3 }), "INVALID_OPTION", /at most 2/);
  expectSailsError(() => combineFlags([[1], [0.3]]), "INVALID_DATA", /flags\[1\]/);
  expectSailsError(() => flagMisfit({ kl: [1], overlap: [1, 1] }), "INVALID_SHAPE", /\[1, 2\]/);
  expectSailsError(() => flagMisfit({ kl: [1], pvalues: [1] }), "INVALID_OPTION", /"pValues"/);
  expectSailsError(() => aggregateOverPeriod([1], { intervals: [[0, 2]] }), "INVALID_OPTION");
  expectSailsError(() => baselineThresholds({ kl: [NaN] }), "TOO_FEW_SAMPLES");
});
