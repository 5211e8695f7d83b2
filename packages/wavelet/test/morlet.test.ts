import { tensor } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceFile,
} from "@sails/tooling/testing";
import fc from "fast-check";
import { coneOfInfluence, morlet, morletBasis } from "../src";
import { cosine, filled, noise } from "./helpers";

const sampleRate = 100;

onEachBackend(
  () => {
    test.each(Object.entries(referenceFile("wavelet")))(
      "equals MNE: %s",
      (_, { input, expected, tolerance }) => {
        expectClose(morlet(input.signal, input), expected.values, tolerance);
      },
    );

    test("a sine gives its amplitude, and a phase that advances with it", () => {
      const [frequency, phase] = [fc.integer({ min: 3, max: 25 }), fc.integer({ min: -3, max: 3 })];
      fc.assert(
        fc.property(frequency, phase, fc.constantFrom(1, 1e-13), (f, start, amplitude) => {
          const middle = (output) =>
            morlet(cosine(f, 1000, start, amplitude), {
              sampleRate,
              frequencies: [f],
              output,
            }).data.slice(400, 600);
          expectClose(middle("amplitude"), filled(200, amplitude), 1e-5);
          expectClose(middle(undefined), filled(200, amplitude ** 2), 1e-5);
          expectClose(middle("phase").map(Math.cos), cosine(f, 600, start).slice(400), 1e-5);
          expectClose(
            middle("phase").map(Math.sin),
            cosine(f, 600, start - Math.PI / 2).slice(400),
            1e-5,
          );
        }),
      );
    });
  },
  { float32: 1e-5 },
);

describe("the basis", () => {
  const options = { sampleRate, frequencies: [10] };
  const sigma = 5 / (2 * Math.PI * 10);

  test("follows its formula on the samples within five deviations", () => {
    const [{ times, values }] = morletBasis({ ...options, normalization: "none" });
    expect([times[0], times.length]).toEqual([-0.39, 79]);
    const part = (wave) =>
      times.map((t) => wave(20 * Math.PI * t) * Math.exp(-(t ** 2) / (2 * sigma ** 2)));
    expectClose(values, { re: part(Math.cos), im: part(Math.sin) });
  });

  test.each([
    ["amplitude", 2 / (sigma * sampleRate * Math.sqrt(2 * Math.PI))],
    ["energy", Math.sqrt(2 / (sigma * sampleRate * Math.sqrt(Math.PI)))],
    ["tallon", 1 / Math.sqrt(sigma * Math.sqrt(Math.PI))],
    ["none", 1],
  ])(
    "has the peak of the %s normalization, and is the response to a spike",
    (normalization, peak) => {
      const [{ values }] = morletBasis({ ...options, normalization });
      expectClose(values.re[39], peak, 1e-6);
      const response = morlet(filled(79, 0).with(39, 1), {
        ...options,
        normalization,
        output: "complex",
      });
      expectClose(response.pick(0), values);
    },
  );

  test("a spike's power falls by e² across the cone of influence", () => {
    const slow = { sampleRate: 10_000, frequencies: [10] };
    const edge = Math.round(coneOfInfluence(slow)[0] * 10_000);
    const { data } = morlet(filled(10_000, 0).with(0, 1), slow);
    expectClose(data[edge] / data[0], Math.exp(-2), 2e-3);
  });
});

test("keeps the signal's leading axes, and no wavelet crosses trials", () => {
  const options = { sampleRate, frequencies: [8, 20, 30] };
  const trials = noise([4, 2, 150]);
  const all = morlet(trials, options);
  expect(all.shape).toEqual([4, 2, 3, 150]);
  expect(morlet(trials.pick(3), options)).toEqual(all.pick(3));
  expect(morlet(trials.pick(3, 1).data, options)).toEqual(all.pick(3, 1));
  const list = morlet([trials.pick(1), noise([2, 333])], { ...options, output: "complex" });
  expect(list.map(({ shape }) => shape)).toEqual([
    [2, 3, 150],
    [2, 3, 333],
  ]);
  expectClose(
    list[0].abs().data.map((size) => size ** 2),
    all.pick(1).data,
  );
});

test("a long recording's values depend on neither the other frequencies nor the decimation", () => {
  const signal = noise([3, 20_011]);
  const whole = morlet(signal, { sampleRate, frequencies: [10] }).pick(2, 0).data;
  const among = morlet(signal, { sampleRate, frequencies: [40, 0.3, 10, 9], decimation: 7 });
  expectClose(
    among.pick(2, 2),
    whole.filter((_, t) => t % 7 === 0),
    0,
  );
});

test("removeMean takes away the step that an offset makes at the ends", () => {
  const wave = cosine(10, 300);
  const options = { sampleRate, frequencies: [10], cycles: 3 };
  expectClose(
    morlet(
      wave.map((x) => x + 6e4),
      { ...options, removeMean: true },
    ),
    morlet(wave, options),
    1e-10,
  );
});

test("gives the usable range for a frequency that is too high or too low", () => {
  const signal = noise([2, 200]);
  const at = (frequency) => morlet(signal, { sampleRate, frequencies: [10, frequency] });
  expectSailsError(() => at(60), "INVALID_OPTION", /below 50 Hz/);
  const { details } = expectSailsError(() => at(1), "TOO_FEW_SAMPLES", /from 3.98 to below 50 Hz/);
  expect(at(details.lowestFrequency).shape).toEqual([2, 2, 200]);
  expectSailsError(() => at(3.97), "TOO_FEW_SAMPLES");
  expectSailsError(() => at(1e-12), "TOO_FEW_SAMPLES");
  expectSailsError(
    () => morlet(noise([200, 2]), { sampleRate, frequencies: [10] }),
    "TOO_FEW_SAMPLES",
    /transpose/,
  );
});

test("names other trouble before computing", () => {
  const signal = noise([1, 500_000]);
  const run = (more) => () => morlet(signal, { sampleRate, frequencies: [10, 20], ...more });
  expectSailsError(run({ cycles: [3] }), "INVALID_SHAPE", /one for each frequency/);
  expectSailsError(run({ cycles: 0 }), "INVALID_OPTION", /cycles/);
  expectSailsError(run({ frequencies: [] }), "INVALID_OPTION", /none/);
  expectSailsError(run({ normalisation: "energy" }), "INVALID_OPTION", /normalization/);
  expectSailsError(run({ output: "magnitude" }), "INVALID_OPTION", /amplitude/);
  expectSailsError(run({ frequencies: filled(100_000, 40), cycles: 1 }), "TOO_LARGE", /decimation/);
  expectSailsError(
    () =>
      morlet(
        tensor([
          [0, 1],
          [2, NaN],
        ]),
        { sampleRate, frequencies: [10] },
      ),
    "NOT_FINITE",
    /channel 1, sample 1/,
  );
});
