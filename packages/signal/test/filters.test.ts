import { tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { butterworth, detrend, runningMean, notch, resample } from "../src";
import { noise, peak, scipy, sine } from "./helpers";

const sampleRate = 100;
const [row] = scipy.signal;

describe("butterworth", () => {
  test.each(scipy.butterworth)("equals sosfiltfilt for %j", (options, expected) => {
    expectClose(butterworth(row, { sampleRate, ...options }), expected, 1e-11);
  });

  test("scales a sine by the textbook gain, and does not shift it", () => {
    const hertz = fc.integer({ min: 5, max: 45 });
    fc.assert(
      fc.property(hertz, hertz, fc.integer({ min: 1, max: 8 }), (frequency, high, order) => {
        const input = sine(frequency, sampleRate, 2000);
        const ratio = Math.tan((Math.PI * frequency) / 100) / Math.tan((Math.PI * high) / 100);
        const gain = 1 / (1 + ratio ** (2 * order));
        for (const [band, factor] of [
          ["pass", gain],
          ["stop", 1 - gain],
        ]) {
          const { data } = butterworth(input, { sampleRate, high, order, band });
          expect(peak(data.map((y, t) => y - factor * input[t]).slice(900, 1100))).toBeLessThan(
            1e-10,
          );
        }
      }),
    );
  });

  test("stays accurate for a narrow band at a high rate", () => {
    const input = sine(1, 10_000, 1e6);
    const { data } = butterworth(input, { sampleRate: 10_000, low: 0.5, high: 2, order: 6 });
    expectClose(data.slice(495_000, 505_000), input.slice(495_000, 505_000), 1e-7);
  });

  test("ignores units and offsets, and turns a flat channel into zeros", () => {
    const options = { sampleRate, low: 1, high: 30 };
    const { data } = butterworth(row, options);
    const shifted = butterworth([row.map((x) => (x + 1e6) * 1e-13), row.map(() => 0.3)], options);
    expectClose(
      shifted.pick(0),
      data.map((x) => x * 1e-13),
      1e-9,
    );
    expect(peak(shifted.pick(1).data)).toBeLessThan(1e-15);
  });

  test("names what is wrong", () => {
    const refuses = (options, message) =>
      expectSailsError(
        () => butterworth(row, { sampleRate, ...options }),
        "INVALID_OPTION",
        message,
      );
    refuses({ high: 50 }, /below 50 Hz/);
    refuses({ low: 20, high: 10 }, /low below high/);
    refuses({}, /neither/);
    refuses({ low: 1, sampleRate: undefined }, /sampleRate/);
    expectSailsError(
      () => butterworth(noise(200, 3), { sampleRate, low: 1 }),
      "TOO_FEW_SAMPLES",
      /16 samples.*transpose/,
    );
  });
});

describe("notch", () => {
  test("equals filtfilt with iirnotch", () => {
    expectClose(notch(row, { sampleRate, frequency: 20, quality: 15 }), scipy.notch);
  });

  test("removes the harmonics below Nyquist and keeps the rest", () => {
    const [alpha, line, third] = [10, 50, 150].map((f) => sine(f, 400, 8000));
    const mixed = alpha.map((x, t) => x + line[t] + third[t]);
    const { data } = notch(mixed, { sampleRate: 400, frequency: 50, harmonics: 9 });
    expectClose(data.slice(3000, 5000), alpha.slice(3000, 5000), 1e-4);
  });
});

test("detrend equals least squares", () => {
  expectClose(detrend(row), scipy.detrend);
  expectClose(detrend(row, { degree: 3 }), scipy.cubic);
  expectClose(detrend([1, 2, 6], { degree: 0 }), [-2, -1, 3]);
  expectSailsError(() => detrend([1, 2], { degree: 2 }), "TOO_FEW_SAMPLES", /Lower the degree/);
});

describe("resample", () => {
  test.each(scipy.resample)("equals resample_poly to %d Hz", (newSampleRate, expected) => {
    expectClose(resample(row, { sampleRate, newSampleRate }), expected);
  });

  test.each(scipy.reflected)(
    "equals it with reflected ends, to %d Hz",
    (newSampleRate, expected) => {
      expectClose(resample(row, { sampleRate, newSampleRate, padding: "reflection" }), expected);
    },
  );

  test.each([256.5, 600.614990234375, 200 * Math.SQRT2])(
    "keeps a slow sine on time and removes one that would alias, from %d Hz",
    (rate) => {
      const samples = Math.floor(10 * rate);
      const fast = sine(90, rate, samples);
      const input = sine(5, rate, samples).map((x, t) => x + fast[t]);
      const { data } = resample(input, { sampleRate: rate, newSampleRate: 100 });
      expect(data.length).toBe(1000);
      expectClose(data.slice(20, -20), sine(5, 100, 1000).slice(20, -20), 3e-3);
    },
  );

  test("copies at the same rate", () => {
    expect(resample(row, { sampleRate, newSampleRate: 100 }).toArray()).toEqual(row);
  });
});

describe("runningMean", () => {
  test.each(scipy.runningMean)("equals uniform_filter1d over %d samples", (window, expected) => {
    expectClose(runningMean(row, { window }), expected);
    expectClose(runningMean(row, { window: window / 100, sampleRate }), expected);
  });

  test("equals the plain mean for any window and step", () => {
    const size = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(size, size, size, (samples, window, step) => {
        const input = row.slice(0, samples);
        const expected = input
          .map((_, t) => input.slice(Math.max(t - (window >> 1), 0), t - (window >> 1) + window))
          .filter((_, t) => t % step === 0)
          .map((part) => part.reduce((a, b) => a + b) / part.length);
        expectClose(runningMean(input, { window, step }), expected);
      }),
      { numRuns: 300 },
    );
  });

  test("forgets a huge sample once it has passed", () => {
    const [clean, spiked] = [row, [1e20, ...row.slice(1)]].map((x) =>
      runningMean(x, { window: 5 }),
    );
    expectClose(spiked.data.slice(3), clean.data.slice(3));
  });
});

test.each([
  [butterworth, { sampleRate, low: 2 }],
  [notch, { sampleRate, frequency: 20 }],
  [detrend, { degree: 2 }],
  [resample, { sampleRate, newSampleRate: 40 }],
  [runningMean, { window: 4 }],
])("%p treats each channel of each trial alone, and leaves its input", (filter, options) => {
  const trials = [tensor(noise(2, 90)), tensor(noise(2, 61, 2))];
  const before = trials.map((trial) => trial.toArray());
  const results = filter(trials, options);
  expect(results[1].pick(1)).toEqual(filter(before[1][1], options));
  expect(filter(tensor([before[0], before[0]]), options).pick(1)).toEqual(results[0]);
  expect(trials.map((trial) => trial.toArray())).toEqual(before);
  expectSailsError(() => filter([...row, NaN], options), "NOT_FINITE", /sample 150/);
});
