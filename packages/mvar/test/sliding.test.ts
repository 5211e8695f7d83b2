import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { diagnose, fitMvar, fitSlidingWindows } from "../src";
import { columns, coupledNoise, joined, sum, textbook, upTo } from "./oracles";

const cut = (trials, start, window) => trials.map((x) => columns(x, start, start + window));

/** Each window's model is the one that `fitMvar` gives for its samples alone. */
function expectOwnFits(trials, window, step, options, tolerance = 1e-9) {
  const found = fitSlidingWindows(trials, { window, step, ...options });
  expect(found.models).toHaveLength(Math.floor((trials[0][0].length - window) / step) + 1);
  found.models.forEach((model, i) => {
    const own = fitMvar(cut(trials, i * step, window), options);
    expect(Object.keys(model)).toEqual(Object.keys(own));
    for (const key of ["coefficients", "noiseCovariance", "mean", "samples", "stable"]) {
      expectClose(model[key], own[key], tolerance);
    }
    if (own.backwardCoefficients) {
      expectClose(model.backwardCoefficients, own.backwardCoefficients, tolerance);
    }
  });
  return found;
}

onEachBackend(() => {
  test.each(Object.keys(textbook))(
    "each window is the textbook %s fit of its samples",
    (method) => {
      const between = (min, max) => fc.integer({ min, max });
      const shapes = [
        between(1, 5),
        between(1, 4),
        between(1, 3),
        between(50, 70),
        between(25, 90),
      ];
      fc.assert(
        fc.property(...shapes, between(1, 2), (channels, order, count, window, step, spacing) => {
          const trials = upTo(count).map((seed) => coupledNoise(channels, 220, seed));
          const lags = upTo(order, 1).map((lag) => lag * spacing);
          const { models, starts } = fitSlidingWindows(trials, { window, step, lags, method });
          models.forEach((model, i) => {
            const expected = textbook[method](cut(trials, starts[i], window), lags);
            for (const key of Object.keys(expected)) expectClose(model[key], expected[key], 1e-9);
          });
        }),
        { numRuns: 8 },
      );
    },
  );
});

const trials = upTo(4).map((seed) => coupledNoise(3, 300, seed));

test.each([
  { lags: [1, 4, 5] },
  { lags: [1, 30] },
  { order: 2, ridge: 30 },
  { order: 2, lasso: 0.05 },
  { order: 2, components: 2 },
  { order: 2, backward: true },
  { order: 2, backward: true, method: "vieira-morf" },
])("windows take the options %j", (options) => {
  expectOwnFits(trials, 80, 37, options, 1e-8);
});

test("a step of one sample drifts nowhere in a thousand windows", () => {
  const long = [coupledNoise(2, 1050)];
  const { models } = fitSlidingWindows(long, { order: 2, window: 50, step: 1 });
  expect(models).toHaveLength(1001);
  for (const start of upTo(21).map((i) => 50 * i)) {
    const { coefficients } = textbook.ols(cut(long, start, 50), [1, 2]);
    expectClose(models[start].coefficients, coefficients, 1e-10);
  }
});

test.each([
  ["a huge artifact", (x, t) => (t === 20 ? 1e7 : x)],
  ["a jump in the offset", (x, t) => (t < 150 ? x : x + 1e5)],
  ["a fall in the gain", (x, t) => (t < 100 ? x : x * 1e-6)],
])("%s costs the other windows no accuracy", (_, change) => {
  const signal = trials.map((x) => x.with(1, x[1].map(change)));
  for (const method of Object.keys(textbook))
    expectOwnFits(signal, 60, 20, { order: 2, method }, 1e-6);
});

test("a link is found only while it is on", () => {
  const signal = createRandom(1).normals([30, 2, 400]).toArray();
  for (const [x, y] of signal) for (let t = 200; t < 400; t++) y[t] += 0.8 * x[t - 1];
  const options = { order: 1, window: 0.5, step: 0.25, sampleRate: 100 };
  const { models, centers } = fitSlidingWindows(signal, options);
  expectClose(
    centers,
    upTo(15).map((i) => 0.245 + i / 4),
  );
  const truth = upTo(15).map((i) => 0.4 + 0.4 * Math.sign(i - 7));
  expectClose(
    models.map((model) => model.coefficients.get(0, 1, 0)),
    truth,
    0.1,
  );
});

test("each window can be diagnosed", () => {
  const options = { order: 2, window: 100, step: 70, whitenessLags: 7 };
  const { models, diagnostics } = fitSlidingWindows(trials, { ...options, diagnostics: true });
  expect(diagnostics).toEqual(models.map((m, i) => diagnose(m, cut(trials, 70 * i, 100), options)));
  expect(fitSlidingWindows(trials, options).diagnostics).toBeUndefined();
});

test("unequal trials and unstable windows are noted", () => {
  const growing = upTo(100).map((t) => 1.1 ** t);
  const long = joined([coupledNoise(1, 200), [growing]]);
  const found = fitSlidingWindows([long, joined([long, long])], {
    order: 1,
    window: 100,
    step: 100,
  });
  expect(found.models.map(({ stable }) => stable)).toEqual([true, true, false]);
  expect(found.notes.join()).toMatch(/In 1 of 3 windows: The model is unstable.*first 300 samples/);
});

test("a window that cannot be fitted is named", () => {
  const signal = trials[0].with(
    1,
    trials[0][1].map((x, t) => (t < 200 ? x : 0)),
  );
  const fit = (options) => () =>
    fitSlidingWindows(signal, { order: 2, window: 80, step: 20, ...options });
  const { details } = expectSailsError(fit(), "RANK_DEFICIENT", /samples 200 to 279.*1 is flat/);
  expect(details).toMatchObject({ start: 200, channels: [1] });
  expectSailsError(fit({ window: 8 }), "TOO_FEW_SAMPLES", /Each window.*fits is 1/);
  expectSailsError(fit({ sampleRate: 100 }), "TOO_FEW_SAMPLES", /in seconds/);
  expectSailsError(fit({ window: 0.5 }), "INVALID_OPTION", /without a sampleRate/);
});

test("progress rises to the number of windows, and the loop can be stopped", () => {
  const seen = [];
  const options = { order: 1, window: 50, step: 1 };
  fitSlidingWindows(trials, {
    ...options,
    onProgress: (progress) => seen.push(progress.completed),
  });
  expect(seen.at(-1)).toBe(251);
  expect(sum(seen.map((done, i) => Number(done <= (seen[i - 1] ?? 0))))).toBe(0);
  const stop = new AbortController();
  const stopped = { ...options, abortSignal: stop.signal, onProgress: () => stop.abort() };
  expectSailsError(() => fitSlidingWindows(trials, stopped), "ABORTED");
});
