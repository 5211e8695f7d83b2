import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  epochs,
  flatStretches,
  missingStretches,
  outlyingStretches,
  removeStretches,
} from "../src";
import { mapRows, noise } from "./helpers";

const ramp = Array.from({ length: 100 }, (_, t) => t);

describe("epochs", () => {
  const options = { sampleRate: 10, start: -0.2, end: 0.3 };

  test("cuts around each event, up to the very ends", () => {
    const cut = epochs([ramp, ramp.map((t) => -t)], { ...options, events: [5.04, 0.2, 9.7] });
    expect(cut.signal.shape).toEqual([3, 2, 5]);
    expect(cut.signal.pick(0, 1).toArray()).toEqual([-48, -49, -50, -51, -52]);
    expect([cut.signal.get(1, 0, 0), cut.signal.get(2, 0, 4)]).toEqual([0, 99]);
    expectClose(cut.times, [-0.2, -0.1, 0, 0.1, 0.2]);
    expect(cut.notes).toEqual([]);
  });

  test("leaves out epochs over an end or a gap, and says so", () => {
    const cut = epochs(ramp.with(31, NaN), { ...options, events: [0.1, 3, 6, 9.8] });
    expect(cut.kept).toEqual([2]);
    expect(cut.notes).toEqual([
      expect.stringMatching(/2 of 4.*end/),
      expect.stringMatching(/1 of 4.*missing/),
    ]);
  });

  test("subtracts a baseline, and counts in samples without a rate", () => {
    const cut = epochs(ramp, { events: [50], start: -2, end: 2, baseline: [-2, 0] });
    expectClose(cut.signal, [[[-1, 0, 1, 2]]]);
  });

  test("names what is wrong", () => {
    const cut = (more) => () => epochs(ramp, { ...options, events: [5], ...more });
    expectSailsError(cut({ events: [50, 70] }), "TOO_FEW_SAMPLES", /events are in seconds/);
    expectSailsError(cut({ events: [] }), "TOO_FEW_SAMPLES", /no events/);
    expectSailsError(cut({ end: -0.2 }), "INVALID_OPTION", /end must be/);
    expectSailsError(cut({ baseline: [-2, -1] }), "INVALID_OPTION", /none of the times/);
    expectSailsError(
      () => epochs([[ramp], [ramp]], { ...options, events: [5] }),
      "INVALID_SHAPE",
      /2 trials/,
    );
  });
});

test("flatStretches finds padding in all channels, or clipping in one", () => {
  const rows = noise(3, 200).map((row) => row.fill(0, 184).fill(7, 0, 15));
  rows[1].fill(2, 50, 90);
  const padding = { start: 184, end: 200, channels: [0, 1, 2] };
  expect(flatStretches(rows)).toEqual([padding]);
  expect(flatStretches(mapRows(rows, (x) => x * 1e-13))).toEqual([padding]);
  expect(flatStretches(rows, { channels: "any" })).toEqual([
    { start: 50, end: 90, channels: [1] },
    padding,
  ]);
  expect(flatStretches(rows, { minSamples: 15 })[0]).toMatchObject({ start: 0, end: 15 });
  expect(flatStretches(ramp.map(() => NaN))).toEqual([]);
});

describe("outlyingStretches", () => {
  test("finds spikes at any scale and offset, and joins them within the margin", () => {
    const rows = noise(3, 2000);
    [rows[0][1], rows[2][500], rows[1][506], rows[1][900]] = [-30, 1000, 15, NaN];
    const moved = mapRows(rows, (x, channel) => (x + 1e4) * 1e-6 ** channel);
    expect(outlyingStretches(moved, { marginSamples: 3 })).toEqual([
      { start: 0, end: 5, channels: [0] },
      { start: 497, end: 510, channels: [1, 2] },
    ]);
  });

  test("flags what the sorted median and MAD flag", () => {
    const median = (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
    };
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 80 }), fc.nat(), (samples, seed) => {
        const [row] = noise(1, samples, seed);
        const distances = row.map((x) => Math.abs(x - median(row)));
        const found = outlyingStretches(row, { threshold: 1 });
        expect(row.map((_, t) => found.some(({ start, end }) => t >= start && t < end))).toEqual(
          distances.map((d) => d > 1.482602218505602 * median(distances)),
        );
      }),
    );
  });

  test("does not call the data outlying when most of a channel is padding", () => {
    expect(outlyingStretches([noise(1, 1000)[0].fill(0, 300), Array(1000).fill(4)])).toEqual([]);
  });
});

test("removeStretches gives the pieces between gaps, and where they start", () => {
  const rows = [ramp.with(10, NaN), ramp.with(11, Infinity)];
  const gaps = missingStretches(rows);
  expect(gaps).toEqual([{ start: 10, end: 12, channels: [0, 1] }]);
  const stretches = [{ start: 40, end: 97 }, { start: 50, end: 60 }, ...gaps];
  const { trials, starts } = removeStretches(rows, stretches, { minSamples: 4 });
  expect(starts).toEqual([0, 12]);
  expect(trials[1].toArray()).toEqual([ramp.slice(12, 40), ramp.slice(12, 40)]);
  expectSailsError(
    () => removeStretches(rows, [{ start: 0.5, end: 2 }]),
    "INVALID_OPTION",
    /whole/,
  );
});
