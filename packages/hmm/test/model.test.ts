import { readFileSync } from "node:fs";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import * as hmm from "../src";
import { changed, KINDS, simulate, slice } from "./helpers";

describe.each(Object.keys(KINDS))("a %s model", (kind) => {
  const { model, signal: complete } = simulate(kind, 120);
  const signal = changed(complete, (x, c, t) => (c === 1 && t === 50 ? NaN : x));
  const table = hmm.stateLogLikelihoods(model, signal);
  const filtered = hmm.forwardFilter(table, model);

  test("filters live data as it does the whole, in any chunks", () => {
    const live = hmm.createLiveFilter(structuredClone(model));
    const first = live.update(signal.toArray().map(([x]) => x));
    const rest = [
      [1, 2],
      [2, 2],
      [2, 51],
      [51, 120],
    ].map((span) => live.update(slice(signal, ...span)));
    const rows = [
      first.probabilities.toArray(),
      ...rest.flatMap((part) => part.probabilities.toArray()),
    ];
    expectClose(rows, filtered.probabilities, 1e-10);
    expectClose(rest.at(-1).logLikelihood, filtered.logLikelihood);
  });

  test("hands over predictions and likelihoods whose product is the filter", () => {
    const { state, likelihood, logLikelihood, pValues } = hmm.hmmPredictions(model, signal);
    const joint = state.toArray().map((row, t) => row.map((p, k) => p * likelihood.get(t, k)));
    expectClose(
      joint.map((row) => row.map((p) => p / row.reduce((a, b) => a + b))),
      filtered.probabilities,
    );
    expect(logLikelihood).toEqual(table);
    expect(likelihood.pick(50).toArray()).toEqual([1, 1, 1]);
    expect(pValues[50]).toBe(NaN);
  });

  test("survives its record, and a reordering", () => {
    const record = structuredClone(hmm.hmmToRecord(model));
    expect(hmm.hmmFromRecord(record)).toEqual(hmm.hmmModel(model));
    const renamed = hmm
      .posterior(hmm.reorderStates(model, [2, 0, 1]), signal)
      .probabilities.toArray();
    expectClose(
      renamed.map(([c, a, b]) => [a, b, c]),
      hmm.posterior(model, signal).probabilities,
    );
  });
});

test("p-values are uniform for distinct states, cautious otherwise, and small where the model fails", () => {
  const share = (values) => values.filter((p) => p <= 0.05).length / values.length;
  const { model, signal, path } = simulate("full", 20000);
  expect(share(hmm.hmmPredictions(model, signal).pValues)).toBeLessThan(0.055);
  const apart = { ...model, means: changed(model.means, (mean, state) => mean + 100 * state) };
  const moved = changed(signal, (x, c, t) => x + 100 * path[t]);
  expectClose(share(hmm.hmmPredictions(apart, moved).pValues), 0.05, 0.1);
  expect(
    share(
      hmm.hmmPredictions(
        model,
        changed(signal, (x) => 6 * x),
      ).pValues,
    ),
  ).toBeGreaterThan(0.85);
});

test("the p-values of counts agree with their enumeration, from above", () => {
  const rates = [0.3, 2, 7.5, 0];
  const mass = (n, rate) => (n === 0 ? Math.exp(-rate) : (mass(n - 1, rate) * rate) / n);
  const all = Array.from({ length: 12 * 20 * 40 }, (_, i) => [
    i % 12,
    Math.floor(i / 12) % 20,
    Math.floor(i / 240),
    0,
  ]);
  const masses = all.map((counts) =>
    counts.reduce((product, n, c) => product * mass(n, rates[c]), 1),
  );
  const seen = [
    [0, 2, 7, 0],
    [0, 1, 7, 0],
    [1, 0, 9, 0],
    [0, 6, 2, 0],
    [3, 7, 16, 0],
  ];
  const model = hmm.poissonHmm({ transitions: [[1]], rates: [rates] });
  const { pValues } = hmm.hmmPredictions(
    model,
    rates.map((_, c) => seen.map((counts) => counts[c])),
  );
  seen.forEach(([a, b, c], t) => {
    const own = masses[a + 12 * b + 240 * c] * (1 + 1e-12);
    const exact = masses.reduce((sum, p) => sum + (p <= own ? p : 0), 0);
    expect(pValues[t] / exact).toBeGreaterThan(1 - 1e-6);
    expect(pValues[t] / exact).toBeLessThan(1.1);
  });
});

test("trials are decoded apart, in the layout that they arrived in", () => {
  const { model, signal } = simulate("full", 60);
  const halves = [slice(signal, 0, 30), slice(signal, 30, 60)];
  const each = halves.map((half) => hmm.posterior(model, half));
  const listed = hmm.posterior(model, halves);
  expect(listed.probabilities).toHaveLength(2);
  expectClose(
    listed.probabilities,
    each.map(({ probabilities }) => probabilities),
  );
  expectClose(listed.logLikelihood, each[0].logLikelihood + each[1].logLikelihood);
  const stacked = { shape: [2, 3, 30], data: halves.flatMap(({ data }) => [...data]) };
  expect(hmm.posterior(model, stacked).probabilities.shape).toEqual([2, 30, 3]);
  expect(hmm.viterbi(model, stacked)).toEqual(halves.map((half) => hmm.viterbi(model, half)));
});

describe("records of version 1", () => {
  const saved = JSON.parse(
    readFileSync(new URL("fixtures/records-v1.json", import.meta.url), "utf8"),
  );

  test("still decode and resume", () => {
    const prepared = hmm.applyPreparation(
      hmm.preparationFromRecord(saved.preparation),
      saved.signal,
    );
    expectClose(
      hmm.hmmLogLikelihood(hmm.hmmFromRecord(saved.model), prepared),
      saved.logLikelihood,
      1e-9,
    );
    const fit = hmm.fitHmm(saved.signal, { ...saved.options, resume: saved.checkpoint });
    expectClose(fit.trace, saved.trace, 1e-9);
  });

  test("are told from later versions and from other records", () => {
    expectSailsError(
      () => hmm.hmmFromRecord({ ...saved.model, formatVersion: 2 }),
      "UNSUPPORTED_FORMAT",
      /Update/,
    );
    expectSailsError(() => hmm.hmmFromRecord(saved.preparation), "INVALID_FILE");
  });
});
