import { gaussianObservations, simulateStates } from "@sails/sim";
import { createRandom, symmetricEigen, tensor } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { fitHmm, gaussianHmm, matchStates, poissonHmm, posterior, viterbi } from "../src";
import { chainOf, changed, expectRising, KINDS, simulate, slice } from "./helpers";

const observations = gaussianObservations({
  means: [
    [0, 0],
    [3, 1],
  ],
  covariances: [
    [
      [1, 0.3],
      [0.3, 1],
    ],
    [
      [1, 0],
      [0, 2],
    ],
  ],
});
const { signal, path } = simulateStates(chainOf(2), observations, { samples: 1500 });
const agreement = (fit, data) => matchStates(path, viterbi(fit.model, data)).agreement;

function expectSound(fit, data) {
  expectRising(fit.trace);
  const { probabilities, logLikelihood } = posterior(fit.model, data);
  expect([logLikelihood, fit.bic].every(Number.isFinite)).toBe(true);
  const sums = probabilities.toArray().map((row) => row.reduce((a, b) => a + b));
  expectClose(
    sums,
    sums.map(() => 1),
  );
}

const leastVariance = ({ model: { covariances } }) =>
  Math.min(
    ...covariances
      .toArray()
      .flatMap((_, k) => symmetricEigen(covariances.pick(k)).values.toArray()),
  );

onEachBackend(() => {
  test("6 states fitted to 2 decode, each inside one true state", () => {
    const fit = fitHmm(signal, { states: 6, restarts: 2, maxIterations: 80 });
    expectSound(fit, signal);
    const { confusion } = matchStates(viterbi(fit.model, signal), path);
    expect(confusion.toArray().reduce((sum, row) => sum + Math.max(...row), 0)).toBeGreaterThan(
      0.97,
    );
  });

  test("20 states on 300 samples decode, and are reported as too many", () => {
    const short = slice(signal, 0, 300);
    const fit = fitHmm(short, { states: 20, restarts: 2, maxIterations: 60 });
    expectSound(fit, short);
    expect(leastVariance(fit)).toBeGreaterThan(1e-4);
    expect(fit.notes.join()).toMatch(/fewer states/);
  });

  test.each([
    ["200 zeros", (x, c, t) => (t >= 600 && t < 800 ? 0 : x), /200 samples in flat/, 0.85],
    [
      "a stuck channel",
      (x, c, t) => (c === 1 && t >= 600 && t < 800 ? 5 : x),
      /200 samples in flat/,
      0.85,
    ],
    ["a sample at 1,000 SD", (x, c, t) => (t === 700 ? 2000 : x), /1 sample over 50/, 0.97],
    [
      "outliers of two sizes",
      (x, c, t) => (c ? x : ({ 9: 1e12, 700: -900 }[t] ?? x)),
      /2 samples over/,
      0.97,
    ],
    [
      "scattered NaN",
      (x, c, t) => (c === 1 && t % 10 === 0 ? NaN : x),
      /150 samples with NaN/,
      0.97,
    ],
  ])("no state collapses onto %s", (_, change, note, least) => {
    const data = changed(signal, change);
    const fit = fitHmm(data, { states: 2, restarts: 2 });
    expectSound(fit, data);
    expect(fit.notes).toEqual([expect.stringMatching(note)]);
    expect(leastVariance(fit)).toBeGreaterThan(0.5);
    expect(Math.max(...fit.model.covariances.data)).toBeLessThan(2.5);
    expect(agreement(fit, data)).toBeGreaterThan(least);
    const kept = fitHmm(slice(data, 100, 1000), {
      states: 3,
      restarts: 1,
      maxIterations: 30,
      omitArtifacts: false,
    });
    expectSound(kept, data);
  });

  test.each(["full", "zero-mean", "autoregressive"])(
    "the path of %s states does not depend on units",
    (kind) => {
      const data = simulate(kind, 1000).signal;
      const options = { states: 3, restarts: 3, ...KINDS[kind].options };
      const usual = fitHmm(data, options);
      const offset = kind === "zero-mean" ? 0 : 1e6;
      for (const change of [(x) => x * 1e-13, (x, c) => (x + offset) * 1e6 ** (c - 1)]) {
        const rescaled = changed(data, change);
        const fit = fitHmm(rescaled, options);
        expect(viterbi(fit.model, rescaled)).toEqual(viterbi(usual.model, data));
        expect(fit.iterations).toBe(usual.iterations);
      }
    },
  );
});

test("the objective never falls, whatever the emission, prior and gaps", () => {
  const cases = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    seed: fc.nat(),
    states: fc.integer({ min: 1, max: 5 }),
    regularization: fc.constantFrom(1e-3, 1, 50),
  });
  fc.assert(
    fc.property(cases, ({ kind, seed, ...options }) => {
      const data = changed(simulate(kind, 300, seed).signal, (x, c, t) => (t % 41 === c ? NaN : x));
      const trials = [slice(data, 0, 1), slice(data, 1, 80), slice(data, 80, 300)];
      const settings = {
        ...options,
        ...KINDS[kind].options,
        seed,
        restarts: 1,
        maxIterations: 15,
        tolerance: 0,
      };
      const { trace } = fitHmm(trials, settings);
      expect(trace).toHaveLength(15);
      expectRising(trace);
    }),
    { numRuns: 30 },
  );
});

test("a state of large, rare bursts is not mistaken for outliers", () => {
  const bursts = changed(createRandom(1).normals([1, 5000]), (x, c, t) =>
    t % 1000 < 20 ? 300 * x : x,
  );
  const fit = fitHmm(bursts, { states: 2 });
  expect(fit.samples).toBe(5000);
  expectClose(Math.min(...fit.occupancy), 0.02, 0.05);
});

test.each([0, 0.01])(
  "an empty state is reported and decodes (regularization %d)",
  (regularization) => {
    const init = gaussianHmm({
      transitions: [
        [0.9, 0.1, 0],
        [0.05, 0.9, 0.05],
        [0, 0.1, 0.9],
      ],
      means: [
        [0, 0],
        [3, 1],
        [500, 500],
      ],
      covariances: [
        [1, 1],
        [1, 1],
        [1, 1],
      ],
    });
    const fit = fitHmm(signal, { init, regularization, maxIterations: 2, tolerance: 0 });
    expect(fit.emptyStates).toEqual([2]);
    expect(fit.notes.join()).toMatch(/State 2 is empty/);
    expect([fit.model.transitions.get(0, 2), fit.model.transitions.get(2, 0)]).toEqual([0, 0]);
    expectSound(fit, signal);
  },
);

test("maximum likelihood on zero padding names the collapse", () => {
  const padded = changed(signal, (x, c, t) => (t < 300 ? 0 : x));
  expectSailsError(
    () => fitHmm(padded, { states: 3, regularization: 0 }),
    "RANK_DEFICIENT",
    /collapsed.*regularization/,
  );
});

test("redundant channels are named, also after rounding to float32", () => {
  const rows = simulate("full", 500).signal.toArray();
  const referenced = rows.map((row) =>
    row.map((x, t) => Math.fround(x - (rows[0][t] + rows[1][t] + rows[2][t]) / 3)),
  );
  const error = expectSailsError(
    () => fitHmm(referenced, { states: 2 }),
    "RANK_DEFICIENT",
    /rank 2.*components/,
  );
  expect(error.details).toMatchObject({ rank: 2, channels: [2] });
  const flat = [rows[0], rows[1].map(() => 0.1)];
  expectSailsError(
    () => fitHmm(flat, { states: 2, diagonal: true }),
    "RANK_DEFICIENT",
    /channel 1 is flat\./,
  );
  const sine = rows[0].map((_, t) => Math.sin(t / 3));
  expectSailsError(
    () => fitHmm(sine, { states: 2, emission: "autoregressive", order: 2 }),
    "RANK_DEFICIENT",
    /past predicts/,
  );
});

test("a unit that was silent in the fit may fire later", () => {
  const counts = simulate("poisson", 500).signal;
  const { model } = fitHmm(
    changed(counts, (x, c) => (c ? x : 0)),
    { states: 2, emission: "poisson" },
  );
  expect(posterior(model, counts).logLikelihood).toBeGreaterThan(-Infinity);
  const silent = poissonHmm({ transitions: [[1]], rates: [[0]] });
  expect(posterior(silent, [0, 0]).logLikelihood).toBe(0);
  expectSailsError(() => posterior(silent, [0, 1]), "INVALID_DATA", /Sample 1 .* impossible/);
});

test("bad input is refused in the user's terms", () => {
  const model = fitHmm(signal, { states: 1 }).model;
  const bySample = tensor(signal.toArray()[0].map((x, t) => [x, signal.get(1, t)]));
  const refusals = [
    [() => fitHmm(bySample, { states: 1 }), "TOO_FEW_SAMPLES", /transpose/],
    [() => fitHmm(bySample, { states: 3 }), "TOO_FEW_SAMPLES", /transpose/],
    [() => viterbi(model, bySample), "INVALID_SHAPE", /transpose/],
    [() => fitHmm(slice(signal, 0, 9), { states: 6 }), "TOO_FEW_SAMPLES", /At most 4 states/],
    [
      () => fitHmm(slice(signal, 0, 30), { states: 2, emission: "autoregressive", order: 12 }),
      "TOO_FEW_SAMPLES",
      /order up to 9 /,
    ],
    [
      () =>
        fitHmm(
          changed(signal, () => 0),
          { states: 2 },
        ),
      "TOO_FEW_SAMPLES",
      /flat stretches/,
    ],
    [() => fitHmm([[1, 2, Infinity, 4]], { states: 1 }), "NOT_FINITE", /channel 0, sample 2/],
    [() => fitHmm(signal, { states: 2, emission: "poisson" }), "INVALID_DATA", /counts/],
    [() => fitHmm(signal, {}), "INVALID_OPTION", /states/],
    [() => fitHmm(signal, { states: 2, order: 3 }), "INVALID_OPTION", /autoregressive/],
    [() => fitHmm(signal, { states: 2, regularisation: 1 }), "INVALID_OPTION", /regularization/],
    [() => fitHmm(signal, { states: 2, init: model }), "INVALID_OPTION", /init has 1 states/],
    [() => fitHmm(signal, { init: model, zeroMean: true }), "INVALID_MODEL", /zeroMean/],
    [() => fitHmm(signal, { states: 2, heldOut: [[1, 2, 3]] }), "INVALID_SHAPE", /2 channels/],
    [() => posterior({ model }, signal), "INVALID_MODEL", /model field/],
    [
      () =>
        gaussianHmm({
          transitions: [[1]],
          covariances: [
            [
              [1, 2],
              [2, 1],
            ],
          ],
        }),
      "INVALID_MODEL",
      /state 0/,
    ],
    [
      () =>
        gaussianHmm({
          transitions: [[1]],
          covariances: [
            [
              [1, 0.5],
              [0, 1],
            ],
          ],
        }),
      "INVALID_MODEL",
      /symmetric/,
    ],
    [() => poissonHmm({ transitions: [[1]], rates: [[1], [2]] }), "INVALID_SHAPE", /1 states/],
  ];
  for (const [action, code, message] of refusals) expectSailsError(action, code, message);
});
