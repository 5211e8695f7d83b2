import { readFileSync } from "node:fs";
import { createRandom, tensor } from "@sails/tensor";
import {
  expectAnyCutting,
  expectClose,
  expectNear,
  expectSailsError,
  referenceCase,
} from "@sails/tooling/testing";
import {
  applyPca,
  bandPower,
  butterworth,
  createCausalFilter,
  createCausalResampler,
  createChannelGuard,
  createLiveEnvelope,
  createLivePca,
  createLiveScaler,
  createLiveSpectrum,
  createWindowBuffer,
  fitPca,
  resample,
  spectrogram,
  standardize,
  welch,
  welchInterval,
} from "../src";

const signal = createRandom(0)
  .normals([2, 400])
  .toArray()
  .map((row, c) => row.map((value) => value + 50 * c));
const band = { sampleRate: 100, band: [8, 13] };
const columns = (array) =>
  Array.from({ length: array.shape[1] }, (_, t) => array.toArray().map((row) => row[t]));
const part = (array, start, end) =>
  tensor(array)
    .toArray()
    .map((row) => row.slice(start, end));
const sine = (frequency, samples) => [
  Array.from({ length: samples }, (_, t) => Math.sin((2 * Math.PI * frequency * t) / 100)),
];
const pca = fitPca(signal, { embeddings: 5, components: 3, whiten: true, standardize: true });

test("the causal filter equals SciPy's sosfilt", () => {
  const { input, expected, tolerance } = referenceCase("spectra", "causal filter");
  const { signal: given, ...options } = input;
  expectClose(createCausalFilter(options).update(given).data, expected.filtered.flat(), tolerance);
});

describe("any cutting into chunks, with a save and a restore at each cut, gives the offline result", () => {
  test.each(["rest", "level"])("the filter from %s", (start) => {
    const offline = butterworth(signal, { sampleRate: 100, low: 8, high: 13, causal: true, start });
    expectAnyCutting(
      () => createCausalFilter({ ...band, start }),
      signal,
      columns,
      columns(offline),
    );
  });

  test("the projection", () => {
    const unknown = Array(4).fill([NaN, NaN, NaN]);
    expectAnyCutting(() => createLivePca(pca), signal, columns, [
      ...unknown,
      ...columns(applyPca(pca, signal)),
    ]);
  });

  test("the spectrum and its band power", () => {
    const { power, frequencies } = spectrogram(signal, {
      sampleRate: 100,
      window: 1,
      overlap: 0.5,
    });
    const wanted = Array.from({ length: power.shape[2] }, (_, i) =>
      Array.from(frequencies, (_, bin) => [0, 1].map((c) => power.get(c, bin, i))),
    );
    const make = () => createLiveSpectrum({ sampleRate: 100, step: 0.5, bands: [[8, 13]] });
    expectAnyCutting(make, signal, (steps) => steps.map((step) => step.power), wanted);
    expectClose(
      make().update(signal)[2].bandPower,
      bandPower({ frequencies, power: wanted[2] }, { bands: [[8, 13]] }),
    );
  });

  test("the windows", () => {
    const wanted = [0, 130, 260].map((start) => part(signal, start, start + 70));
    expectAnyCutting(
      () => createWindowBuffer({ window: 70, step: 130 }),
      signal,
      ({ windows }) => windows,
      wanted,
    );
  });

  test.each([25, 40, 150])("the resampler to %i Hz, after its delay", (newSampleRate) => {
    const rates = { sampleRate: 100, newSampleRate };
    // Both take a level out, which for these rows is 0.
    const row = [
      0,
      ...signal[0].slice(1, 200),
      ...signal[0].slice(1, 200).map((value) => -value),
      0,
    ];
    const whole = createCausalResampler(rates).update([row]);
    const late = Math.round(createCausalResampler(rates).delay * newSampleRate);
    expectClose(part(whole, late), part(resample([row], rates), 0, whole.shape[1] - late), 1e-10);
    expectAnyCutting(() => createCausalResampler(rates), [row], columns, columns(whole));
  });

  test("the scaler, once it has learned", () => {
    const whole = createLiveScaler({ samples: 400 }).update(signal);
    expectClose(part(whole, 399), part(standardize(signal), 399), 2e-3);
    expectAnyCutting(() => createLiveScaler({ samples: 400 }), signal, columns, columns(whole));
  });
});

test("a notch removes its frequency, and a burst comes out as late as the filter says", () => {
  expectNear(
    part(createCausalFilter({ sampleRate: 100, notch: 25 }).update(sine(25, 900)), 800),
    [Array(100).fill(0)],
    1e-6,
  );
  const filter = createCausalFilter(band);
  const burst = sine(10.2, 1000)[0].map((value, t) => value * Math.exp(-(((t - 400) / 100) ** 2)));
  const power = Array.from(filter.update([burst]).data, (value) => value * value);
  const center =
    power.reduce((sum, value, t) => sum + value * t, 0) / power.reduce((a, b) => a + b);
  expectNear(center - 400, 100 * filter.delay, 0.3);
});

test("the envelope of a sine is its amplitude", () => {
  const live = createLiveEnvelope({ sampleRate: 100, minFrequency: 8 });
  expectNear(part(live.update(sine(10, 200)), 200 * live.delay), [Array(150).fill(1)], 0.01);
});

test.each([
  ["filter", () => createCausalFilter(band)],
  ["resampler", () => createCausalResampler({ sampleRate: 100, newSampleRate: 50 })],
  ["projection", () => createLivePca(pca)],
])("the %s recovers from NaN and infinity", (_, make) => {
  const damaged = signal.map((row) => row.with(20, NaN).with(30, Infinity));
  const [found, clean] = [damaged, signal].map((rows) => part(make().update(rows), -5));
  expectNear(found, clean, 1e-4);
});

test("an averaged spectrum passes over a window with a gap", () => {
  const steps = createLiveSpectrum({ sampleRate: 100, step: 1, halfLife: 1 }).update([
    signal[0].with(150, NaN),
  ]);
  const own = (i) =>
    welch(signal[0].slice(100 * i, 100 * i + 100), { sampleRate: 100, window: 1 }).power.data[7];
  expectClose(
    steps.slice(0, 3).map(({ power }) => power.data[7]),
    [own(0), NaN, (0.5 * own(0) + own(2)) / 1.5],
  );
});

test("a railed channel and a changed channel count are named", () => {
  const guard = createChannelGuard({ minSamples: 3 });
  guard.update([
    [1, 7],
    [1, 2],
    [1, 2],
  ]);
  const {
    signal: kept,
    missing,
    railed,
  } = guard.update([
    [7, 7, 8],
    [3, NaN, 4],
    [3, 4, 5],
  ]);
  expect([missing, railed, kept.toArray()[0]]).toEqual([[1], [0], [7, NaN, 8]]);
  expectSailsError(() => guard.update([[1], [2]]), "INVALID_SHAPE", /stream's 3 channels/);
});

test("a state of version 1 opens, and that of another step is refused", () => {
  const saved = JSON.parse(
    readFileSync(new URL("fixtures/live-state-v1.json", import.meta.url), "utf8"),
  );
  const buffer = createWindowBuffer({ window: 3 });
  buffer.restore(saved);
  expect(buffer.update([[6]]).windows[0].toArray()).toEqual([[NaN, 5, 6]]);
  expectSailsError(
    () => createWindowBuffer({ window: 4 }).restore(saved),
    "INVALID_FILE",
    /another step/,
  );
});

test("the interval of Welch's estimate holds white noise's density 19 times in 20", () => {
  const estimate = welch(createRandom(1).normals([60, 1100]), { sampleRate: 2, window: 100 });
  const { lower, upper } = welchInterval(estimate);
  const inside = Array.from(lower.data, (low, at) => low < 1 && upper.data[at] > 1).slice(
    120,
    -120,
  );
  expectNear(inside.filter(Boolean).length / inside.length, 0.95, 0.012);
});
