import { covariance, embed, multitaper } from "@sails/signal";
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import * as hmm from "../src";
import { changed, simulate, slice } from "./helpers";

describe("state spectra", () => {
  const sampleRate = 100;
  const path = Int32Array.from({ length: 20000 }, (_, t) => Number(t % 1100 < 300));
  const wave = (t) => 4 * Math.sin((2 * Math.PI * 10 * t) / sampleRate);
  const signal = changed(
    createRandom(0).normals([2, 20000]),
    (x, c, t) => 50 + x + path[t] * wave(t + c),
  );

  test("give each state its own variance, peak and coherence", () => {
    const gappy = changed(signal, (x, c, t) => (t >= 5000 && t < 9000 ? NaN : x));
    const { frequencies, power, coherence } = hmm.stateSpectra(gappy, path, {
      sampleRate,
      states: 3,
      timeBandwidth: 2,
    });
    const spectrum = (state) =>
      power
        .pick(state)
        .toArray()
        .map(([first]) => first);
    const variance = (state) =>
      spectrum(state).reduce((sum, value) => sum + value * frequencies[1], 0);
    expectClose(variance(0), 1, 0.04);
    expectClose(variance(1), 1 + 4 ** 2 / 2, 0.04);
    expect(variance(2)).toBeNaN();
    expectClose(frequencies[spectrum(1).indexOf(Math.max(...spectrum(1)))], 10, 0.06);
    expect(coherence.get(1, 20, 0, 1)).toBeGreaterThan(0.95);
    expect(coherence.get(0, 20, 0, 1)).toBeLessThan(0.05);
  });

  test("of a single state are the multitaper spectrum", () => {
    const trials = [slice(signal, 0, 777), slice(signal, 777, 900), slice(signal, 900, 2000)];
    const paths = trials.map(({ shape }) => new Int32Array(shape[1]));
    const options = { sampleRate, window: 1.21, cross: false };
    const { power, coherence, notes } = hmm.stateSpectra(trials, paths, options);
    expectClose(power.pick(0), multitaper(trials, { ...options, overlap: 0.5 }).power, 1e-9);
    expect([coherence, notes.length]).toEqual([undefined, 0]);
  });

  test("use recordings that are shorter than the window", () => {
    const random = createRandom(7);
    const lengths = [200, ...new Array(150).fill(60)];
    const signals = lengths.map((length, i) =>
      changed(random.normals([1, length]), (x) => (i ? 3 * x : x)),
    );
    const paths = lengths.map((length, i) => new Int32Array(length).fill(Number(i > 0)));
    const { power, notes } = hmm.stateSpectra(signals, paths, { sampleRate: 100 });
    const density = power.pick(1).data.slice(10, 90);
    expectClose(density.reduce((a, b) => a + b) / 80, (2 * 9) / 100, 0.05);
    expect(notes).toEqual([]);
  });

  test("need the course on the signal's time axis", () => {
    expectSailsError(
      () => hmm.stateSpectra(signal, path.slice(7, -7), { sampleRate }),
      "INVALID_SHAPE",
      /alignStates/,
    );
  });
});

test("unknown states and missing samples carry no weight", () => {
  const { signal, path } = simulate("full", 600);
  const gappy = changed(signal, (x, c, t) => (c === 0 && t >= 550 ? NaN : x));
  const partial = path.map((state, t) => (t >= 500 && t < 550 ? -1 : state));
  const [head, headPath] = [slice(signal, 0, 500), path.slice(0, 500)];
  expectClose(hmm.partialCovariances(gappy, partial), hmm.partialCovariances(head, headPath));
  for (const zeroMean of [false, true]) {
    const [found, expected] = [
      [gappy, partial],
      [head, headPath],
    ].map((pair) => hmm.dualEstimation(...pair, { zeroMean }));
    expectClose(found.means, expected.means);
    expectClose(found.covariances, expected.covariances);
  }
  expectClose(
    hmm.meanAmplitudes(gappy, path),
    hmm.meanAmplitudes(slice(signal, 0, 550), path.slice(0, 550)),
  );
});

test("a state that never occurs is NaN, and leaves the others alone", () => {
  const signal = [[1, 3, 10, 14]];
  const path = [0, 0, 2, 2];
  const [dual] = hmm.dualEstimation([signal], [path], { zeroMean: true }).covariances;
  expectClose(dual, [[[5]], [[NaN]], [[148]]]);
  expectClose(hmm.dualEstimation(signal, path).means, [[2], [NaN], [12]]);
  expectClose(hmm.partialCovariances(signal, path), [[1], [NaN], [6]]);
});

describe("a preparation", () => {
  const noise = createRandom(1).normals([1, 3003]).data;
  const signal = changed(createRandom(2).normals([2, 3000]), (x, c, t) =>
    c ? 1e-6 * (noise[t] + 0.3 * x) : 5 + noise[t + 2],
  );
  const halves = [slice(signal, 0, 1000), changed(slice(signal, 0, 1000), (x) => 3 * x)];
  const options = { sampleRate: 100, low: 2, high: 30, embeddings: 5, components: 4 };

  test("gives white components, from memory and from a stream alike", () => {
    const preparation = hmm.fitPreparation(halves, options);
    expect(hmm.fitPreparation(halves.values(), options)).toEqual(preparation);
    const prepared = hmm.applyPreparation(preparation, halves);
    expect([preparation.offset, ...prepared.map(({ shape }) => shape)]).toEqual([
      2,
      [4, 996],
      [4, 996],
    ]);
    const unit = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j)));
    expectClose(covariance(prepared, { ddof: 0 }), unit, 1e-9);
  });

  test.each([
    ["together", 9],
    ["offsets", 9],
    ["each", 1],
  ])("scaling %s leaves a power ratio of %d", (scaling, ratio) => {
    const preparation = hmm.fitPreparation(halves, { scaling, low: 2, sampleRate: 100 });
    const [quiet, loud] = hmm
      .applyPreparation(preparation, halves)
      .map((trial) => covariance(trial).get(1, 1));
    expectClose(loud / quiet, ratio, 1e-9);
  });

  test("has loadings that lead back to the channels' units and to who leads", () => {
    const preparation = hmm.fitPreparation(signal, { embeddings: 5 });
    const reduced = covariance(hmm.applyPreparation(preparation, signal));
    const truth = covariance(embed(signal, { embeddings: 5 }).embedded);
    const found = hmm.reversePca(reduced, preparation.loadings);
    for (const row of [0, 7]) expectClose(found.pick(row), truth.pick(row), 1e-8);
    const { lags, autocovariance } = hmm.autocovariance([reduced], {
      embeddings: 5,
      pcaComponents: preparation.loadings,
    });
    const delayed = autocovariance.pick(0, 1, 0).data;
    expect(lags[delayed.indexOf(Math.max(...delayed))]).toBe(2);
  });

  test("filters each side of a gap on its own", () => {
    const gappy = changed(signal, (x, c, t) => (t === 1000 ? NaN : x));
    const preparation = hmm.fitPreparation(gappy, options);
    const prepared = hmm.applyPreparation(preparation, gappy);
    expectClose(slice(prepared, 0, 996), hmm.applyPreparation(preparation, halves[0]));
    expect(prepared.pick(0).data.filter(Number.isNaN)).toHaveLength(5);
  });

  test("refuses what it was not made for", () => {
    const preparation = hmm.fitPreparation(signal, options);
    expectSailsError(
      () => hmm.applyPreparation(preparation, signal, { sampleRate: 250 }),
      "INVALID_DATA",
      /100 Hz/,
    );
    expectSailsError(() => hmm.applyPreparation(preparation, noise), "INVALID_SHAPE", /2 channels/);
    expectSailsError(() => hmm.fitPreparation(signal, { low: 1 }), "INVALID_OPTION", /sampleRate/);
    expectSailsError(
      () =>
        hmm.fitPreparation([
          [1, 2, 3],
          [4, 4, 4],
        ]),
      "RANK_DEFICIENT",
    );
  });
});
