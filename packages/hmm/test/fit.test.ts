import { jest } from "@jest/globals";
import { decodeNpz, encodeNpz } from "@sails/io";
import { createRandom, reshape, tensor, zeros } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  fitHmm,
  hmmFromRecord,
  hmmToRecord,
  matchStates,
  posterior,
  hmmStatistics,
  stepHmm,
  updateHmm,
  viterbi,
} from "../src";
import { changed, expectRising, KINDS, simulate, slice } from "./helpers";

const recordings = [700, 150, 400].map((samples, seed) => simulate("full", samples, seed).signal);
const options = { states: 3, restarts: 3, trialIterations: 3, seed: 4 };
const whole = fitHmm(recordings, options);

describe("a re-iterable source", () => {
  test("gives the numbers of the same recordings in memory", () => {
    const source = {
      *[Symbol.iterator]() {
        for (const recording of recordings) yield tensor(recording);
      },
    };
    expect(fitHmm(source, options)).toEqual(whole);
  });

  test("may yield every recording in one buffer", () => {
    const buffer = new Float64Array(recordings[0].data.length);
    const source = {
      *[Symbol.iterator]() {
        for (const { shape, data } of recordings) {
          buffer.set(data);
          yield reshape(buffer.subarray(0, data.length), shape);
        }
      },
    };
    expect(stepHmm(whole.model, source)).toEqual(stepHmm(whole.model, recordings));
  });

  test("is read three times by one iteration from a given model", () => {
    const iterate = jest.fn(() => recordings.values());
    fitHmm({ [Symbol.iterator]: iterate }, { init: whole.model, maxIterations: 1, tolerance: 0 });
    expect(iterate).toHaveBeenCalledTimes(3);
  });

  test("must repeat itself", () => {
    expectSailsError(() => fitHmm(recordings.values(), options), "INVALID_DATA", /only once/);
    const once = recordings.values();
    expectSailsError(
      () => fitHmm({ [Symbol.iterator]: () => once }, options),
      "INVALID_DATA",
      /same recordings/,
    );
  });
});

test("a restart run on its own repeats its part of a larger fit", () => {
  const alone = (firstRestart, more) =>
    fitHmm(recordings, { ...options, restarts: 1, firstRestart, ...more });
  const trials = [0, 1, 2].map((restart) => alone(restart, { maxIterations: 3 }).trace);
  expect(trials).toEqual(whole.restarts.map(({ trace }) => trace.slice(0, 3)));
  expect(trials[whole.bestRestart][2]).toBe(Math.max(...trials.map((trace) => trace[2])));
  expect(alone(whole.bestRestart).model).toEqual(whole.model);
  expect(fitHmm(recordings, { ...options, seed: 5 }).trace).not.toEqual(whole.trace);
});

describe("checkpoints", () => {
  const checkpoints = [];
  fitHmm(recordings, { ...options, onCheckpoint: (checkpoint) => checkpoints.push(checkpoint) });

  test("resume to identical numbers from wherever the fit was killed, through a file", () => {
    expect(checkpoints.length).toBeGreaterThan(12);
    for (const checkpoint of checkpoints) {
      const header = JSON.parse(JSON.stringify({ ...checkpoint, arrays: undefined }));
      const resume = { ...header, arrays: decodeNpz(encodeNpz(checkpoint.arrays)) };
      expect(fitHmm(recordings, { ...options, resume })).toEqual(whole);
    }
  });

  test("do not redo finished work", () => {
    const onProgress = jest.fn();
    fitHmm(recordings, { ...options, resume: checkpoints.at(-1), onProgress });
    expect(onProgress).not.toHaveBeenCalled();
  });

  test("accept data that differ by rounding, and not other data with the same means", () => {
    const resume = checkpoints.at(-1);
    const rounded = recordings.map((recording) => changed(recording, (x) => x * (1 + 1e-12)));
    expectClose(fitHmm(rounded, { ...options, resume }).trace, whole.trace);
    const reversed = recordings.map((one) => one.toArray().map((row) => row.reverse()));
    expectSailsError(() => fitHmm(reversed, { ...options, resume }), "INVALID_OPTION", /values/);
  });

  test("refuse other data, other options and a lower cap", () => {
    const resume = checkpoints.at(-1);
    expectSailsError(
      () => fitHmm(recordings, { ...options, seed: 1, resume }),
      "INVALID_OPTION",
      /seed/,
    );
    const other = recordings.map((recording) => changed(recording, (x) => 2 * x));
    expectSailsError(
      () => fitHmm(other, { ...options, resume }),
      "INVALID_OPTION",
      /channel means/,
    );
    expectSailsError(
      () => fitHmm(recordings, { ...options, maxIterations: 2, resume }),
      "INVALID_OPTION",
      /maxIterations/,
    );
  });
});

test("a single step gives the model of one iteration, and reads the data once less", () => {
  const init = whole.restarts[(whole.bestRestart + 1) % 3].model;
  const iterate = jest.fn(() => recordings.values());
  const step = stepHmm(init, { [Symbol.iterator]: iterate }, { regularization: 2 });
  expect(iterate).toHaveBeenCalledTimes(2);
  expect(step.model).toEqual(
    fitHmm(recordings, { init, maxIterations: 1, regularization: 2 }).model,
  );
  expectClose(step.previousLogLikelihood, posterior(init, recordings).logLikelihood);
});

test("progress is reported, an abort stops the fit, and the cap is noted", () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ completed, total }) =>
    seen.push(`${completed}/${total}`) === 4 && controller.abort();
  expectSailsError(
    () => fitHmm(recordings, { ...options, onProgress, abortSignal: controller.signal }),
    "ABORTED",
  );
  expect(seen).toEqual(["1/9", "2/9", "3/9", "4/9"]);
  const capped = fitHmm(recordings, { ...options, maxIterations: 2 });
  expect(capped).toMatchObject({
    iterations: 2,
    converged: false,
    notes: [expect.stringMatching(/not converged/)],
  });
  const unmoved = fitHmm(recordings, { init: whole.model, maxIterations: 0 });
  expect(unmoved).toMatchObject({ model: whole.model, logLikelihood: whole.logLikelihood });
});

test("one autoregressive state is the least-squares fit, with no lag across recordings or gaps", () => {
  const x = simulate("autoregressive", 400)
    .signal.toArray()[0]
    .map((value) => value + 7);
  x[300] = NaN;
  const pairs = x
    .map((now, t) => [x[t - 2], now])
    .filter(([past, now], t) => t !== 200 && t !== 201 && !Number.isNaN(past + now + x[t - 1]));
  const mean = (value) => pairs.reduce((sum, pair) => sum + value(...pair), 0) / pairs.length;
  const [before, after] = [mean((past) => past), mean((_, now) => now)];
  const slope = mean((past, now) => (past - before) * now) / mean((past) => (past - before) ** 2);
  const noise = mean((past, now) => (now - after - slope * (past - before)) ** 2);
  const fit = fitHmm([[x.slice(0, 200)], [x.slice(200)]], {
    states: 1,
    emission: "autoregressive",
    lags: [2],
  });
  expect(fit.samples).toBe(pairs.length);
  expectClose(fit.model.coefficients, [[[[slope]]]]);
  expectClose(fit.model.intercepts, [[after - slope * before]]);
  expectClose(fit.logLikelihood, (-pairs.length / 2) * (Math.log(2 * Math.PI * noise) + 1));
});

test("a missing sample adds nothing to the likelihood", () => {
  const [recording] = recordings;
  const gappy = changed(recording, (x, c, t) => (c === 1 && t >= 600 ? NaN : x));
  expectClose(
    posterior(whole.model, gappy).logLikelihood,
    posterior(whole.model, slice(recording, 0, 600)).logLikelihood,
  );
});

test("a downstream emission is fitted, decoded and saved like the others", () => {
  const exponential = {
    name: "exponential",
    parameterNames: ["scales"],
    check: () => 1,
    freeParameters: () => 1,
    density:
      ({ scales }) =>
      ({ signal }, into) => {
        signal.data.forEach((x, t) =>
          into.pick(t).data.set(scales.data.map((s) => -Math.log(s) - x / s)),
        );
      },
    statistics({ signal }, { shape: [, states], data }) {
      const [totals, sums] = [zeros([states]), zeros([states])];
      data.forEach((weight, i) => {
        totals.data[i % states] += weight;
        if (weight > 0) sums.data[i % states] += weight * signal.data[Math.floor(i / states)];
      });
      return { totals, sums };
    },
    maximize: ({ totals, sums }) => ({
      scales: tensor(sums.data.map((sum, k) => sum / totals.data[k])),
    }),
  };
  const random = createRandom(2);
  const path = Int32Array.from({ length: 1500 }, (_, t) => Math.floor(t / 50) % 2);
  const waits = Array.from(path, (state) => -Math.log(1 - random.uniform()) * (state ? 8 : 1));
  const fit = fitHmm(waits, { states: 2, emission: exponential, restarts: 2 });
  expectRising(fit.trace);
  expectClose(fit.model.scales.data.toSorted(), [1, 8], 0.1);
  expect(matchStates(path, viterbi(fit.model, waits)).agreement).toBeGreaterThan(0.95);
  const record = structuredClone(hmmToRecord(fit.model));
  expect(hmmFromRecord(record, { emission: exponential })).toEqual(fit.model);
  expectSailsError(() => hmmFromRecord(record), "INVALID_OPTION", /exponential/);
  expectSailsError(
    () => fitHmm(waits, { states: 2, emission: { name: "x" } }),
    "INVALID_OPTION",
    /density/,
  );
});

test("statistics that are taken in parts add up to one step on all recordings", () => {
  const init = whole.restarts[(whole.bestRestart + 1) % 3].model;
  const parts = recordings.map((one) => hmmStatistics(init, one, { reference: recordings[0] }));
  const [added, step] = [updateHmm(init, parts), stepHmm(init, recordings)];
  for (const name of ["initial", "transitions", "means", "covariances"])
    expectClose(added[name], step.model[name]);
  expectClose(
    parts.reduce((sum, part) => sum + part.logLikelihood, 0),
    step.previousLogLikelihood,
  );
  const unrelated = recordings.map((one) => hmmStatistics(init, one));
  expectSailsError(() => updateHmm(init, unrelated), "INVALID_OPTION", /same `reference`/);
});

test.each(["full", "autoregressive", "poisson"])(
  "%s recordings in several batches give what each gives alone",
  (kind) => {
    const { signal } = simulate(kind, 300, 1);
    const { model } = fitHmm(signal, { ...KINDS[kind].options, states: 3, restarts: 1 });
    const [channels, long] = [signal.shape[0], 2 ** 18 - 100];
    const repeated = changed(zeros([channels, long]), (_, c, t) => signal.get(c, t % 300));
    const gappy = changed(slice(signal, 200, 300), (x, _, t) => (t % 99 === 0 ? NaN : x));
    const short = [
      slice(signal, 0, 50),
      slice(signal, 50, 51),
      gappy,
      slice(signal, 51, 53),
      signal,
    ];
    const parts = [repeated, ...short];
    const apart = parts.map((part) => hmmStatistics(model, part, { reference: signal }));
    const step = stepHmm(model, parts);
    const expected = updateHmm(model, apart);
    for (const [name, value] of Object.entries(expected))
      if (value.shape) expectClose(step.model[name], value, 1e-9);
    expectClose(
      step.previousLogLikelihood,
      apart.reduce((sum, { logLikelihood }) => sum + logLikelihood, 0),
    );
    posterior(model, parts)
      .probabilities.slice(1)
      .forEach((found, i) => expectClose(found, posterior(model, short[i]).probabilities));
  },
);
