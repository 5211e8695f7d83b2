import { createRandom } from "@sails/tensor";
import { expectClose, onEachBackend, referenceCase } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  glmSpectrum,
  irasa,
  multitaper,
  parameterizeSpectra,
  parameterizeSpectrum,
  spectrogram,
  welch,
} from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);

onEachBackend(() => {
  test("spectrogram agrees with SciPy", () => {
    const {
      input: { signal, ...options },
      expected,
      tolerance,
    } = referenceCase("spectra", "spectrogram");
    const found = spectrogram(signal, options);
    for (const name of ["frequencies", "times"])
      expectClose(found[name], expected[name], tolerance);
    expectClose(found.power.pick(0), expected.power, tolerance);
  });

  test("the median of Welch's segments agrees with SciPy", () => {
    const {
      input: { signal, ...options },
      expected,
      tolerance,
    } = referenceCase("spectra", "median welch");
    expectClose(
      welch(signal, { ...options, average: "median" }).power.data,
      expected.power,
      tolerance,
    );
  });

  test("glmSpectrum agrees with statsmodels", () => {
    const {
      input: { signal, ...options },
      expected,
      tolerance,
    } = referenceCase("spectra", "glm spectrum");
    const found = glmSpectrum(signal, options);
    for (const name of ["betas", "t"])
      expectClose(found[name].data, expected[name].flat(), tolerance);
  });

  test("irasa agrees with neurodsp", () => {
    const {
      input: { signal, frequencies, ...options },
      expected,
      tolerance,
    } = referenceCase("spectra", "irasa");
    const found = irasa(signal, options);
    expectClose(
      frequencies.map((at) => Math.log10(found.aperiodic.data[found.frequencies.indexOf(at)])),
      expected.log10Aperiodic,
      tolerance,
    );
  });
});

test("the aperiodic fit agrees with fooof", () => {
  const {
    input: { frequencies, power, ...options },
    expected,
    tolerance,
  } = referenceCase("spectra", "aperiodic fit and peaks");
  const { offset, exponent, peaks } = parameterizeSpectrum({ frequencies, power }, options);
  expectClose([offset, exponent], [expected.offset, expected.exponent], tolerance);
  ["frequency", "height", "bandwidth"].forEach((name, i) =>
    expectClose(
      peaks.map((peak) => peak[name]),
      expected.peaks.map((peak) => peak[i]),
      tolerance,
    ),
  );
});

test("a knee and its exponent are recovered, in any unit", () => {
  const frequencies = range(200).map((i) => 0.5 + i / 2);
  fc.assert(
    fc.property(
      fc.integer({ min: 10, max: 30 }),
      fc.integer({ min: 2, max: 15 }),
      (tenths, bend) => {
        const [exponent, knee] = [tenths / 10, bend ** (tenths / 10)];
        const power = frequencies.map((at) =>
          [1, 1e-26].map((unit) => unit / (knee + at ** exponent)),
        );
        for (const fit of parameterizeSpectra(
          { frequencies, power },
          { knee: true, minPeakHeight: 0.01 },
        ))
          expectClose([fit.exponent, fit.knee / knee, fit.peaks.length], [exponent, 1, 0], 1e-4);
      },
    ),
    { seed: 1, numRuns: 20 },
  );
  expect(() =>
    parameterizeSpectrum({ frequencies, power: frequencies }, { band: [3.1, 3.2] }),
  ).toThrow(/holds 0/);
});

test("a multitaper spectrogram averages to the multitaper spectrum", () => {
  const [signal, options] = [
    createRandom(1).normals([2, 1, 300]),
    { sampleRate: 100, window: 1, overlap: 0, bandwidth: 6 },
  ];
  const { power, trials } = spectrogram(signal, options);
  expect(Array.from(trials)).toEqual([0, 0, 0, 1, 1, 1]);
  expectClose(
    power
      .pick(0)
      .toArray()
      .map((row) => row.reduce((a, b) => a + b) / 6),
    multitaper(signal, options).power.data,
    1e-12,
  );
});

test("adaptive weights keep a strong rhythm from leaking into a weak background", () => {
  const signal = createRandom(2)
    .normals([4000])
    .data.map((z, t) => z + 1000 * Math.sin(0.21 * t));
  const level = (adaptive) =>
    multitaper(signal, { sampleRate: 2, window: 100, adaptive })
      .power.data.slice(30, 90)
      .reduce((a, b) => a + b) / 60;
  expect(level(false)).toBeGreaterThan(20);
  expect(Math.abs(level(true) - 1)).toBeLessThan(0.35);
});

test("conditions from events, with a confound, give their effects and contrasts", () => {
  const gains = range(40_000).map((t) => [1, 2, 1, 3][Math.floor(t / 1000) % 4]);
  const signal = createRandom(3)
    .normals([gains.length])
    .data.map((z, t) => z * gains[t]);
  const events = range(20).map((i) => ({
    label: "ab"[i % 2],
    sample: 1000 + 2000 * i,
    duration: 10,
  }));
  const design = { events, confounds: { eye: createRandom(4).normals([gains.length]).data } };
  const { regressors, contrasts } = glmSpectrum(signal, {
    sampleRate: 100,
    window: 1,
    overlap: 0,
    design,
    contrasts: { more: { b: 1, a: -1 } },
  });
  expect(regressors).toEqual(["mean", "a", "b", "eye"]);
  expect(contrasts.more.effect.data.reduce((a, b) => a + b)).toBeCloseTo(9 - 4, 0);
});
