import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { fitMvar, jackknifeFits } from "../src";

/** Trials of an AR(1) process, with an offset and a unit for each channel. */
function trialsOf(seed, channels, lengths, pole = 0.6) {
  const random = createRandom(seed);
  return lengths.map((length) =>
    Array.from({ length: channels }, (_, channel) => {
      let value = 0;
      return Array.from(random.normals([length]).data, (noise) => {
        value = pole * value + noise;
        return (value + 40) * 1e-3 ** channel;
      });
    }),
  );
}

/** A plain fit to what is left of the trials without each block. */
function refits(trials, { blocks, ...options }) {
  const total = trials.reduce((sum, [row]) => sum + row.length, 0);
  return Array.from({ length: blocks }, (_, block) => {
    let [from, to] = [block, block + 1].map((edge) => Math.round((edge * total) / blocks));
    const kept = trials.flatMap((trial) => {
      const [before, after, { length }] = [from, to, trial[0]];
      [from, to] = [from - length, to - length];
      if (before >= length || after <= 0) return [trial];
      const parts = [
        trial.map((row) => row.slice(0, Math.max(0, before))),
        trial.map((row) => row.slice(after)),
      ];
      return parts.filter(([row]) => row.length > options.order + 1);
    });
    return fitMvar(kept, options);
  });
}

function expectRefits(trials, options) {
  const found = jackknifeFits(trials, options);
  expect(found).toHaveLength(options.blocks);
  refits(trials, options).forEach((expected, block) => {
    const fit = found[block];
    const units = expected.mean.map((_, c) => Math.sqrt(expected.noiseCovariance.get(c, c)));
    const scaled = ({ data }, power) =>
      data.map((value, at) => {
        const [to, from] = [Math.floor(at / units.length) % units.length, at % units.length];
        return (value * units[from] ** power) / units[to];
      });
    expectClose(scaled(fit.coefficients, 1), scaled(expected.coefficients, 1), 1e-9);
    expectClose(scaled(fit.noiseCovariance, -1), scaled(expected.noiseCovariance, -1), 1e-9);
    expectClose(
      fit.mean.map((value, c) => value / expected.mean[c]),
      units.map(() => 1),
      1e-12,
    );
    for (const key of ["samples", "stable", "notes", "method", "lags"])
      expect(fit[key]).toEqual(expected[key]);
  });
}

onEachBackend(() => {
  test("each fit is the plain fit without its block, however blocks and trials meet", () => {
    const lengths = fc.array(fc.integer({ min: 2, max: 90 }), { maxLength: 6 });
    const size = (max, min = 1) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        fc.nat(),
        size(3),
        lengths,
        size(4),
        size(12, 2),
        (seed, n, more, order, blocks) => {
          expectRefits(trialsOf(seed, n, [...more, 150]), { order, blocks });
        },
      ),
      { numRuns: 30 },
    );
  });
});

test("a block that holds nearly all the variance does not cancel the digits of the rest", () => {
  const trials = trialsOf(1, 2, [400]);
  for (let t = 120; t < 180; t++) trials[0][0][t] += 1e7 * Math.sin(t * t);
  expectRefits(trials, { order: 2, blocks: 4 });
});

test("stability is that of each fit, and other estimators are refitted", () => {
  const trials = trialsOf(2, 2, [300], 1.02);
  expect(jackknifeFits(trials, { order: 1 }).some(({ stable }) => !stable)).toBe(true);
  expectRefits(trials, { order: 1, blocks: 5 });
  expectRefits(trialsOf(2, 2, [300]), { order: 2, blocks: 3, method: "vieira-morf" });
});

test("refuses a signal that cannot spare a block", () => {
  const fits = (trials) => () => jackknifeFits(trials, { order: 3, blocks: 2 });
  expectSailsError(fits(trialsOf(3, 3, [24])), "TOO_FEW_SAMPLES");
  const [[first, second]] = trialsOf(3, 2, [200]);
  expectSailsError(
    fits([first, second.map((value, t) => (t < 100 ? value : first[t]))]),
    "RANK_DEFICIENT",
  );
});
