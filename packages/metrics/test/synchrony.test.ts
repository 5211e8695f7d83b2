import { welch } from "@sails/signal";
import { createRandom } from "@sails/tensor";
import { expectClose, onEachBackend, referenceCase } from "@sails/tooling/testing";
import fc from "fast-check";
import * as metrics from "../src";

const { synchrony, synchronyTest, spectralFactorization } = metrics;
const range = (length) => Array.from({ length }, (_, i) => i);
const MODEL = {
  coefficients: [
    [
      [0.9, 0, 0],
      [0.4, 0.3, 0],
      [0, 0.5, -0.2],
    ],
    [
      [-0.6, 0, 0.1],
      [0, 0, 0],
      [0, 0, 0.2],
    ],
  ],
  noiseCovariance: [
    [1, 0.3, 0],
    [0.3, 2, 0.1],
    [0, 0.1, 0.5],
  ],
};

onEachBackend(() => {
  const { input, expected, tolerance } = referenceCase("synchrony", "over trials");
  const measured = () => synchrony(input.signal, { sampleRate: input.sampleRate });

  test.each(Object.keys(expected))("%s agrees with mne-connectivity", (name) => {
    const values = measured()[name];
    expectClose(
      input.frequencies.map((at) => input.pairs.map(({ from, to }) => values.get(at, to, from))),
      expected[name],
      tolerance,
    );
  });

  test("so do the phase slope index and the multivariate interaction measure", () => {
    const psi = metrics.phaseSlopeIndex(measured(), { band: [6, 19] });
    expectClose(
      input.pairs.map(({ from, to }) => psi.get(to, from)),
      referenceCase("synchrony", "phase slope index").expected.psi,
      tolerance,
    );
    const mim = metrics.multivariateInteraction(measured(), { from: [0, 2], to: [1, 3] });
    expectClose(
      mim.data.slice(5, 21),
      referenceCase("synchrony", "multivariate interaction measure").expected.mim,
      1e-7,
    );
  });

  test("so do the envelope correlations", () => {
    const {
      input: { signal },
      expected: { plain, orthogonalized },
    } = referenceCase("synchrony", "envelope correlation");
    expectClose(metrics.envelopeCorrelation(signal, { orthogonalize: false }), plain, tolerance);
    expectClose(metrics.envelopeCorrelation(signal), orthogonalized, tolerance);
  });

  test("Wilson's factorization gives back a model, with its Granger causality and PDC", () => {
    const options = { sampleRate: 100, frequencies: range(257).map((i) => (50 * i) / 256) };
    const spectrum = metrics.fourierSpectrum(MODEL, options);
    const estimate = {
      frequencies: options.frequencies,
      crossSpectrum: metrics.crossSpectrum(spectrum),
    };
    const { transferFunction, noiseCovariance, converged } = spectralFactorization(estimate);
    expect(converged).toBe(true);
    expectClose(noiseCovariance, MODEL.noiseCovariance, 1e-8);
    for (const part of ["re", "im"])
      expectClose(transferFunction[part], metrics.transferFunction(spectrum)[part], 1e-8);
    const found = metrics.nonparametricGranger(estimate);
    expectClose(found.strengths, metrics.conditionalGranger(MODEL), 1e-7);
    expectClose(found.granger, metrics.conditionalSpectralGranger(MODEL, options), 1e-7);
    expectClose(found.pdc, metrics.pdc(spectrum), 1e-7);
    expect(spectralFactorization(estimate, { maxIterations: 1 })).toMatchObject({
      converged: false,
      notes: [expect.stringMatching(/not converged/)],
    });
  });
});

test("an estimate's factors have the signal's own noise", () => {
  const signal = createRandom(1)
    .normals([2, 40_000])
    .toArray()
    .map((row, c) => row.map((z, t) => 3 * z + c * (row[t - 1] ?? 0)));
  expectClose(
    spectralFactorization(welch(signal, { sampleRate: 64, window: 1, cross: true, detrend: false }))
      .noiseCovariance,
    [
      [9, 0],
      [0, 9],
    ],
    0.03,
  );
});

test("Granger causality between groups is that of single channels, and adds up over sources", () => {
  const strength = (from, to, model = MODEL) => metrics.groupGranger(model, { from, to }).strength;
  expect(strength([0], [1])).toBeCloseTo(metrics.conditionalGranger(MODEL).get(1, 0), 7);
  // The first channel is white, so without it the others' errors gain a part of rank one.
  const fan = {
    coefficients: [
      [
        [0, 0, 0],
        [1, 0, 0],
        [2, 0, 0],
      ],
    ],
    noiseCovariance: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
  expect([strength([0], [1, 2], fan), strength([1, 2], [0], fan)]).toEqual([
    expect.closeTo(Math.log(6), 7),
    expect.closeTo(0, 7),
  ]);
});

test("no measure depends on the units, is NaN, or finds a lag in a copy", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom({}, { bandwidth: 8 }, { wavelets: { frequencies: [16], decimation: 8 } }),
      (seed, how) => {
        const trials = createRandom(seed).normals([6, 2, 64]).toArray();
        const [plain, tiny] = [1, 1e-13].map((unit) =>
          synchrony(
            trials.map(([a, b]) => [a, b.map((x) => unit * x), a.map((x) => 0.3 * x)]),
            { sampleRate: 64, ...how },
          ),
        );
        for (const name of metrics.SYNCHRONY_MEASURES) expectClose(tiny[name], plain[name], 1e-7);
        for (const name of ["wpli", "debiasedWpli", "pli", "ciplv"])
          expect(
            plain[name].data.filter((_, at) => at % 9 === 2).every((value) => value === 0),
          ).toBe(true);
      },
    ),
    { seed: 1, numRuns: 12 },
  );
});

test("wavelets show when a lag holds", () => {
  const random = createRandom(5);
  const trials = range(40).map((_, __, ___, phase = 7 * random.uniform()) =>
    [0, 1].map((lag) =>
      range(200).map(
        (t) => random.normal() + (t > 100 ? 2 * Math.sin(0.4 * Math.PI * t + phase - lag) : 0),
      ),
    ),
  );
  const { dpli, times } = synchrony(trials, {
    sampleRate: 100,
    measures: ["dpli"],
    wavelets: { frequencies: [20], decimation: 50 },
  });
  expect([times[3], dpli.get(0, 3, 1, 0), Math.abs(dpli.get(0, 1, 1, 0) - 0.5) < 0.25]).toEqual([
    1.5,
    1,
    true,
  ]);
});

test("what cannot be measured is refused with its cause", () => {
  const [a, b] = createRandom(1).normals([2, 256]).toArray();
  expect(() => synchrony([a, b], { sampleRate: 128 })).toThrow(/single segment/);
  expect(() => synchrony([a, a.map(() => 1)], { sampleRate: 32 })).toThrow(/Channel 1 is flat/);
  expect(() => synchronyTest([a, b], { sampleRate: 32, bands: [[3.1, 3.2]] })).toThrow(
    /holds 0 frequencies/,
  );
  const twice = welch([a, b, a], { sampleRate: 16, cross: true });
  expect(() => spectralFactorization(twice)).toThrow(/singular/);
  expect(() => metrics.multivariateInteraction(twice, { from: [0, 2], to: [1] })).toThrow(
    /singular/,
  );
});

test("mixing alone passes the test in about 1 draw of 20, and a lag is found", () => {
  const draw = (seed, lag) => {
    const [a, b, c] = createRandom(seed).normals([3, 1280]).toArray();
    const signal = [
      a.map((x, t) => x + 0.5 * b[t]),
      b.map((x, t) => x + 0.8 * (a[t - lag] ?? 0)),
      c,
    ];
    return synchronyTest(signal, {
      sampleRate: 64,
      window: 1,
      bands: [
        [4, 8],
        [9, 13],
      ],
      surrogates: 99,
      seed: seed + 1000,
    }).adjustedPValues.data.some((p) => p <= 0.05);
  };
  expect(Math.abs(range(400).filter((seed) => draw(seed, 0)).length - 20)).toBeLessThan(14);
  expect(range(10).filter((seed) => draw(seed, 2))).toHaveLength(10);
});

test.each(["tort", "vector"])(
  "%s finds the coupled frequencies, and no coupling in another channel",
  (method) => {
    const random = createRandom(6);
    // The frequency drifts slowly: a phase that jitters would have power, and true coupling, at 2 Hz too.
    let [phase, drift] = [0, 0];
    const phases = range(6000).map(() => {
      drift = 0.99 * drift + 0.1 * random.normal();
      return (phase += (2 * Math.PI * (6 + drift)) / 250);
    });
    const signal = [0.8, 0].map((depth) =>
      phases.map(
        (angle, t) =>
          2 * Math.cos(angle) +
          (1 + depth * Math.cos(angle)) * Math.sin(0.56 * Math.PI * t) +
          0.5 * random.normal(),
      ),
    );
    const { coupling, adjustedPValues } = metrics.phaseAmplitudeCoupling(signal, {
      sampleRate: 250,
      method,
      phaseFrequencies: [2, 6],
      amplitudeFrequencies: [35, 70],
    });
    expect(
      [...adjustedPValues.data.keys()].filter((at) => adjustedPValues.data[at] <= 0.01),
    ).toEqual([3]);
    expect(Math.max(...coupling.data)).toBe(coupling.get(0, 1, 1));
  },
);
