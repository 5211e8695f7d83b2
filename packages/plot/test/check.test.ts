import { expectSailsError } from "@sails/tooling/testing";
import { plotFitCheck } from "../src";
import { texts } from "./reading";

const check = {
  kl: [0.1, 0.2, 9, 8, 0.1, NaN],
  overlap: [1, 1, 0, 0, 1, NaN],
  intervals: [[2, 4]],
  thresholds: { kl: 1, overlap: 0.4, pValue: 0.05 },
};

test("each diagnostic that is given has a panel, on one time axis", () => {
  const plain = texts(plotFitCheck(check));
  expect(plain).toEqual(
    expect.arrayContaining(["Overlap", "Divergence (nats)", "Flagged", "Sample"]),
  );
  expect(plain).not.toContain("−log₁₀ p");
  const full = plotFitCheck({ ...check, pValues: [0.5, 1, 0, 0.01, 0.3, NaN] }, { sampleRate: 10 });
  expect(texts(full)).toEqual(expect.arrayContaining(["−log₁₀ p", "Time (s)"]));
  expect(full).not.toMatch(/NaN|Infinity/);
});

test("infinite divergences are marked, and an infinite threshold is left out", () => {
  const thresholds = { ...check.thresholds, kl: Infinity };
  const svg = plotFitCheck({ ...check, kl: Array(6).fill(Infinity), thresholds });
  expect(texts(svg)).toContain("Infinite");
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test("series of unequal lengths are refused", () => {
  expectSailsError(() => plotFitCheck({ ...check, overlap: [1] }), "INVALID_SHAPE", /overlap/);
});
