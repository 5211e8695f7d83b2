import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  butterworth,
  findPassBand,
  removeLineNoise,
  removeOffsets,
  rereference,
  subtractEvoked,
  welch,
} from "../src";
import { mapRows, noise, sine } from "./helpers";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const minus = (a, b) => a.map((row, c) => row.map((value, t) => value - b[c][t]));

/** The mean density between two frequencies, over all channels. */
function density(signal, sampleRate, low, high) {
  const { frequencies, power } = welch(signal, { sampleRate, segmentLength: 2 * sampleRate });
  const values = power.toArray().filter((_, i) => frequencies[i] >= low && frequencies[i] <= high);
  return sum(values.flat()) / values.flat().length;
}

describe("removeLineNoise", () => {
  /** Hum whose amplitude and frequency wander, with its second harmonic. */
  const withHum = (rows, mains, sampleRate) =>
    rows.map((row, c) =>
      row.map((value, t) => {
        const time = t / sampleRate;
        const phase = 2 * Math.PI * mains * time + 2 * Math.sin(time / 3) + c;
        return value + (3 + Math.sin(time / 2)) * (Math.sin(phase) + 0.3 * Math.sin(2 * phase));
      }),
    );

  test.each([
    [50, 250, [50, 100]],
    [60, 160, [40, 60]],
  ])("finds drifting %d Hz hum at %d Hz, with harmonics and aliases", (mains, sampleRate, at) => {
    const clean = noise(3, 30 * sampleRate);
    const result = removeLineNoise(withHum(clean, mains, sampleRate), { sampleRate });
    expect(result.frequency).toBe(mains);
    expect(result.lines.map(({ frequency }) => Math.round(frequency))).toEqual(at);
    const cleaned = result.signal.toArray();
    const floor = 2 / sampleRate;
    for (const line of at)
      expect(density(cleaned, sampleRate, line - 1, line + 1)).toBeLessThan(1.1 * floor);
    expect(density(minus(cleaned, clean), sampleRate, 1, 30)).toBeLessThan(1e-3 * floor);
  });

  test("changes nothing where there is no hum, not even a rhythm", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const rhythm = sine(10, 250, 2500);
        const signal = noise(2, 2500, seed).map((row) => row.map((value, t) => value + rhythm[t]));
        const result = removeLineNoise(signal, { sampleRate: 250 });
        expect([result.lines, result.signal.toArray()]).toEqual([[], signal]);
      }),
      { numRuns: 20 },
    );
  });

  test("removes a frequency that it is given", () => {
    const signal = withHum(noise(2, 5000), 16.7, 250);
    const result = removeLineNoise(signal, { sampleRate: 250, frequency: 16.7 });
    expect(density(result.signal, 250, 16, 17.5)).toBeLessThan(2.2 / 250);
  });
});

describe("rereference", () => {
  const signal = [
    [1, 2],
    [3, 6],
    [8, 1],
  ];

  test.each([
    [{ reference: "average" }, [-3, -1, -1, 3, 4, -2]],
    [{ reference: [0, 1] }, [-1, -2, 1, 2, 6, -3]],
    [{ reference: "average", channels: [0, 1] }, [-1, -2, 1, 2, 8, 1]],
    [{ pairs: [[2, 0]] }, [7, -1]],
  ])("with %j", (options, expected) => {
    expectClose(rereference(signal, options).data, expected);
  });

  test.each([
    [{}],
    [{ reference: [3] }],
    [{ pairs: [[0]] }],
    [{ reference: [0], pairs: [[0, 1]] }],
  ])("refuses %j", (options) => {
    expectSailsError(() => rereference(signal, options), "INVALID_OPTION", /refer|pairs/);
  });
});

test("subtractEvoked leaves each condition without a mean, and its products in fewer trials", () => {
  const product = (trials) =>
    sum(trials.map((trial) => trial.get(0, 1) * trial.get(1, 3) + trial.get(0, 0) ** 2));
  fc.assert(
    fc.property(fc.array(fc.constantFrom("a", "b"), { minLength: 4 }), (conditions) => {
      const epochs = conditions.map((_, i) => noise(2, 5, i));
      const { trials, independent, evoked } = subtractEvoked(epochs, { conditions });
      const first = epochs.filter((_, i) => conditions[i] === conditions[0]);
      const mean = sum(first.map((epoch) => epoch[1][2])) / first.length;
      expect(evoked[0].get(1, 2)).toBeCloseTo(mean, 12);
      expect(trials[0].get(1, 2)).toBeCloseTo(epochs[0][1][2] - mean, 12);
      expect(independent).toHaveLength(epochs.length - new Set(conditions).size);
      expect(product(independent)).toBeCloseTo(product(trials), 10);
    }),
  );
});

describe("removeOffsets", () => {
  test.each([true, false])("removes any offset, with tapered: %s", (tapered) => {
    const trials = [noise(2, 20, 1), noise(2, 31, 2)];
    const shifted = trials.map((trial, i) => mapRows(trial, (value, c) => value + 100 * i - 7 * c));
    removeOffsets(shifted, { tapered }).forEach((trial, i) =>
      expectClose(trial, removeOffsets(trials, { tapered })[i], 1e-12),
    );
  });

  test("the taper spares short trials of white noise the correlation of −1/T", () => {
    const trials = Array.from({ length: 4000 }, (_, i) => noise(1, 20, i));
    const lagged = (tapered) =>
      sum(
        removeOffsets(trials, { tapered }).map(({ data }) =>
          sum(data.slice(1).map((value, t) => value * data[t])),
        ),
      ) /
      (4000 * 19);
    expect(lagged(false)).toBeCloseTo(-1 / 20, 1);
    expect(Math.abs(lagged(undefined))).toBeLessThan(0.015);
  });
});

test("findPassBand finds a filter's edges, and none in noise", () => {
  const signal = noise(3, 20000);
  const edges = (rows) => findPassBand(welch(rows, { sampleRate: 250, segmentLength: 500 }));
  expect(edges(signal)).toEqual({ low: undefined, high: undefined });
  const { low, high } = edges(butterworth(signal, { sampleRate: 250, low: 8, high: 40 }));
  expect(Math.abs(low - 8)).toBeLessThan(2);
  expect(Math.abs(high - 40)).toBeLessThan(5);
});
