import { tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { morlet, morletAverage, waveletCoherence } from "../src";
import { cosine, filled, mean, noise } from "./helpers";

const options = { sampleRate: 100, frequencies: [9, 21] };

describe("morletAverage", () => {
  test("equals the averages of the trials' transforms, over several batches", () => {
    const trials = noise([7, 2, 140_000]);
    const { power, interTrialCoherence, times } = morletAverage(trials, {
      ...options,
      decimation: 2,
    });
    const each = morlet(trials, {
      ...options,
      decimation: 2000,
      output: "complex",
      removeMean: true,
    });
    const values = (t) =>
      [...Array(7).keys()].map((trial) =>
        [each.real(), each.imag()].map((part) => part.get(trial, 1, 1, t)),
      );
    for (const t of [0, 33, 69]) {
      expectClose(power.get(1, 1, 1000 * t), mean(values(t).map(([re, im]) => re * re + im * im)));
      const phasor = [0, 1].map((part) => mean(values(t).map((y) => y[part] / Math.hypot(...y))));
      expectClose(interTrialCoherence.get(1, 1, 1000 * t), Math.hypot(...phasor));
    }
    expect(times[50]).toBe(1);
  });

  test("tells a locked rhythm from one of any phase, and a flat channel has no phase", () => {
    const trials = Array.from({ length: 8 }, (_, trial) => [
      cosine(9, 300, 1, trial + 1).map((x) => (x + 1e5) * 1e-13),
      cosine(9, 300, (trial * Math.PI) / 4),
      filled(300, 0.1),
    ]);
    const { power, interTrialCoherence } = morletAverage(trials, options);
    expectClose(
      [0, 1, 2].map((channel) => interTrialCoherence.get(channel, 0, 150)),
      [1, 0, NaN],
      1e-5,
    );
    expectClose([power.get(1, 0, 150), power.get(2, 0, 150)], [1, 0], 1e-5);
  });

  test("reports progress, can be stopped, and needs equal trials", () => {
    const abortSignal = { aborted: false };
    const onProgress = ({ completed }) => (abortSignal.aborted = completed === 1);
    expectSailsError(
      () => morletAverage(noise([2, 2, 200]), { ...options, onProgress, abortSignal }),
      "ABORTED",
    );
    expectSailsError(
      () => morletAverage([noise([2, 200]), noise([2, 201])], options),
      "INVALID_SHAPE",
      /trial 1 has 201/,
    );
  });
});

describe("waveletCoherence", () => {
  /** Coherence and phase at one point, by the definition. */
  function direct({ shape, re, im }, [i, j], frequency, t, half) {
    const [trials, channels, frequencies, samples] = shape;
    let [a, b, crossRe, crossIm] = [0, 0, 0, 0];
    for (let trial = 0; trial < trials; trial++) {
      for (let s = Math.max(t - half, 0); s <= Math.min(t + half, samples - 1); s++) {
        const [p, q] = [i, j].map(
          (c) => ((trial * channels + c) * frequencies + frequency) * samples + s,
        );
        a += re[p] ** 2 + im[p] ** 2;
        b += re[q] ** 2 + im[q] ** 2;
        crossRe += re[p] * re[q] + im[p] * im[q];
        crossIm += im[p] * re[q] - re[p] * im[q];
      }
    }
    return [(crossRe ** 2 + crossIm ** 2) / (a * b), Math.atan2(crossIm, crossRe)];
  }

  test("equals its definition for any smoothing and decimation, across stretches", () => {
    const signal = noise([2, 4, 2500]);
    const values = morlet(signal, { ...options, output: "complex", removeMean: true });
    // So many pairs make the stretches shorter than the signal.
    const pairs = [...filled(600, [0, 1]), [3, 1]];
    fc.assert(
      fc.property(
        fc.constantFrom(0, 3, 10),
        fc.integer({ min: 1, max: 40 }),
        (smoothingCycles, decimation) => {
          const { coherence, phase, times } = waveletCoherence(signal, {
            ...options,
            pairs,
            smoothingCycles,
            decimation,
          });
          const half = Math.round((smoothingCycles * 100) / 42);
          expectClose(
            Array.from(times, (_, t) => [coherence.get(600, 1, t), phase.get(600, 1, t)]),
            Array.from(times, (_, t) => direct(values, [3, 1], 1, t * decimation, half)),
            1e-10,
          );
        },
      ),
      { numRuns: 6 },
    );
  });

  test("a delayed copy in other units is coherent, and lags", () => {
    const signal = [cosine(9, 1000, 0.7), cosine(9, 1000).map((x) => (x + 1e4) * 1e-13)];
    const { coherence, phase, pairs } = waveletCoherence(signal, options);
    expect(pairs).toEqual([[0, 1]]);
    expectClose([coherence.get(0, 0, 500), phase.get(0, 0, 500)], [1, 0.7], 1e-5);
  });

  test("independent channels give the chance levels that the docs state", () => {
    expectClose(mean(waveletCoherence(noise([10, 4, 3000]), options).coherence.data), 0.1, 0.05);
    // The mean of exp(−(t − s)² / 2σ²) over all pairs of times in a window of 20 cycles.
    expectClose(mean(waveletCoherence(noise([4, 30_000]), options).coherence.data), 0.0963, 0.05);
  });

  test("names what is wrong", () => {
    const run = (signal, more) => () => waveletCoherence(signal, { ...options, ...more });
    expectSailsError(run(noise([2, 200]), { smoothingCycles: 0 }), "INVALID_OPTION", /always 1/);
    expectSailsError(run(noise([2, 200]), { pairs: [[0, 2]] }), "INVALID_OPTION", /below 2/);
    expectSailsError(run(tensor(cosine(9, 200))), "INVALID_SHAPE", /2 channels/);
  });
});
