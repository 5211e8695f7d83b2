import { readFileSync } from "node:fs";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  bandPower,
  beginCleaning,
  butterworth,
  cleanRecording,
  findPeaks,
  splitAtGaps,
  welch,
} from "../src";

const scipy = JSON.parse(readFileSync(new URL("fixtures/spectra.json", import.meta.url), "utf8"));
const signal = [scipy.signal];

test("a causal filter equals sosfilt", () => {
  expectClose(
    butterworth(signal, {
      sampleRate: 100,
      low: 5,
      high: 20,
      order: 3,
      causal: true,
      start: "level",
    }),
    [scipy.causal],
    1e-10,
  );
});

test.each([
  ["median", { average: "median" }],
  ["linear", { detrend: "linear" }],
  ["none", { detrend: false }],
])("welch equals SciPy's with %s", (name, options) => {
  expectClose(
    welch(signal, { sampleRate: 100, window: 0.32, ...options }).power.data,
    scipy[name],
    1e-10,
  );
});

test("peaks and their prominences equal SciPy's", () => {
  const peaks = findPeaks(scipy.signal);
  expect(peaks.map(({ index }) => index)).toEqual(scipy.peaks);
  expectClose(
    peaks.map(({ height, base }) => height - base),
    scipy.prominences,
    1e-12,
  );
});

test("band power is the integral, also between the spectrum's points", () => {
  const spectrum = { frequencies: [0, 2, 4, 10], power: [0, 2, 4, 10] };
  expectClose(bandPower(spectrum, { bands: [[1, 5], { low: 8, high: 99 }] }), [12, 18], 1e-12);
  expectClose(bandPower(spectrum, { bands: [[1, 5]], relative: true }), [12 / 50], 1e-12);
  expectSailsError(
    () => bandPower(spectrum, { bands: [[20, 30]] }),
    "INVALID_OPTION",
    /0 to 10 Hz/,
  );
});

test("a step of cleaning gives a new recording, and leaves the one before as it was", () => {
  const recording = { signal: [scipy.signal.with(50, NaN)], sampleRate: 100 };
  const before = beginCleaning(recording);
  const after = splitAtGaps(before);
  expect([before, after].map(({ segments, notes }) => [segments.length, notes.length])).toEqual([
    [1, 0],
    [2, 1],
  ]);
  expect(cleanRecording(recording)).toEqual(after);
  expect(cleanRecording([recording])).toEqual([after]);
});
