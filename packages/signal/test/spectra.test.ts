import { gram, identity, tensor } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { analyticSignal, dpss, envelope, multitaper, welch } from "../src";
import { columns, mapRows, noise, scipy, sine } from "./helpers";

const sampleRate = 100;

onEachBackend(() => {
  test.each(scipy.welch)("welch equals SciPy for %j", (options, expected) => {
    const { frequencies, power } = welch(scipy.signal, { sampleRate, ...options });
    expectClose(frequencies, expected.frequencies);
    expectClose(power, expected.power);
  });

  test("the cross-spectrum and coherence equal SciPy", () => {
    const estimate = welch(scipy.signal, { sampleRate, window: 0.16, cross: true });
    expectClose(estimate.crossSpectrum, scipy.crossSpectrum);
    expectClose(estimate.coherence, scipy.coherence);
  });

  test("multitaper equals the mean of SciPy's periodograms under its tapers", () => {
    const options = { sampleRate, window: 0.5, timeBandwidth: 3 };
    expectClose(multitaper(scipy.signal, options).power, scipy.multitaper);
    const cut = multitaper(scipy.signal, { ...options, maxFrequency: 14 });
    expectClose(cut.power, scipy.multitaper.slice(0, 8));
  });

  test.each(scipy.hilbert)(
    "the analytic signal of %d samples equals SciPy",
    (samples, expected) => {
      const rows = columns(scipy.signal, 0, samples);
      expectClose(analyticSignal(rows[0]), expected);
      expectClose(analyticSignal([rows, rows])[1].pick(0), expected);
      expectClose(
        envelope(rows).pick(0),
        expected.re.map((re, t) => Math.hypot(re, expected.im[t])),
      );
    },
  );
});

test("the envelope of a modulated sine is its modulation", () => {
  const modulation = sine(1, sampleRate, 1000).map((x) => 2 + x);
  expectClose(envelope(sine(20, sampleRate, 1000).map((x, t) => x * modulation[t])), modulation);
});

test("power sums to the variance, over many batches", () => {
  const rows = mapRows(noise(2, 100_000), (x, channel) => x * (channel + 1));
  const { power, crossSpectrum } = multitaper(rows, { sampleRate, window: 1, cross: true });
  const totals = [0, 1].map((c) => power.toArray().reduce((sum, bin) => sum + bin[c], 0));
  // Removing each segment's mean takes about one part in its 100 samples.
  expectClose(totals, [0.99, 3.96], 0.015);
  expectClose(crossSpectrum.real().get(7, 1, 1), power.get(7, 1));
});

test("no segment crosses trials, and short trials are reported", () => {
  const [a, b] = [noise(2, 100), noise(2, 100, 2)];
  const pooled = welch([a, noise(2, 30), b], { sampleRate, window: 1 });
  const [first, second] = [a, b].map((trial) => welch(trial, { sampleRate, window: 1 }).power);
  expectClose(
    pooled.power.data,
    first.data.map((value, i) => (value + second.data[i]) / 2),
  );
  expect(pooled).toMatchObject({ segments: 2, notes: [expect.stringMatching(/1 of 3 trials/)] });
  expect(welch(a, { sampleRate, cross: true }).notes[0]).toMatch(/always 1/);
});

test("coherence ignores units and offsets", () => {
  const moved = mapRows(scipy.signal, (x, channel) => (x + 1e5) * [1, 1e-6, 1e-13][channel]);
  expectClose(
    welch(moved, { sampleRate, window: 0.16, cross: true }).coherence,
    scipy.coherence,
    1e-9,
  );
});

test("spectra name what is wrong", () => {
  expectSailsError(
    () => welch(scipy.signal, { sampleRate, window: 64 }),
    "TOO_FEW_SAMPLES",
    /seconds/,
  );
  expectSailsError(
    () => welch(scipy.signal, { sampleRate, overlap: 32 }),
    "INVALID_OPTION",
    /below 1/,
  );
  expectSailsError(
    () => welch(scipy.signal, { sampleRate, maxFrequency: 60 }),
    "INVALID_OPTION",
    /50/,
  );
  expectSailsError(() => welch(noise(200, 4), { sampleRate }), "TOO_FEW_SAMPLES", /transpose/);
  expectSailsError(
    () => multitaper(scipy.signal, { sampleRate, window: 0.05 }),
    "INVALID_OPTION",
    /timeBandwidth/,
  );
});

describe("dpss", () => {
  test.each(scipy.dpss)("equals SciPy for %j", ({ length, ...options }, expected) => {
    const { tapers, concentrations } = dpss(length, options);
    expectClose(tapers, expected.tapers);
    expectClose(concentrations, expected.concentrations);
  });

  test("gives orthonormal tapers of falling concentration", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 13, max: 3000 }),
        fc.integer({ min: 2, max: 12 }),
        (length, twice) => {
          const { tapers, concentrations } = dpss(length, {
            timeBandwidth: twice / 2,
            tapers: twice + 1,
          });
          expectClose(gram(tapers), identity(twice + 1), 1e-9);
          expectClose(tensor(concentrations), concentrations.toSorted().reverse());
        },
      ),
    );
  });
});
