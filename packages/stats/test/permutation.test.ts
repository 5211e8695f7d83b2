import { createRandom } from "@sails/tensor";
import { expectClose, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { permutationTest } from "../src";

/** Two conditions as the test takes them: as paired differences, or as two groups. */
function compare({ reference, condition, paired }, options) {
  const values = paired
    ? condition.map((row, i) => row.map((x, at) => x - reference[i][at]))
    : [...condition, ...reference];
  const groups = paired ? undefined : values.map((_, i) => Number(i < condition.length));
  const { effect, t, pValues, adjustedPValues, permutations, exact } = permutationTest(values, {
    ...options,
    groups,
  });
  return {
    differences: effect.data,
    t: t.data,
    pValues: pValues.data,
    adjustedPValues: adjustedPValues.data,
    count: permutations,
    exact,
  };
}

const settings = { permutations: 5000, seed: 0 };
const rows = (lists) => lists.map((list) => Float64Array.from(list));
const draw = (random, count, values) =>
  Array.from({ length: count }, () => random.normals([values]).data);

function moments(all) {
  const values = all.filter((value) => !Number.isNaN(value));
  const n = values.length;
  const mean = values.reduce((a, b) => a + b, 0) / n;
  return { mean, error: values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (n - 1) / n };
}

/** Every sign pattern or split, mirror images included, with the textbook statistics. */
function bruteForce({ reference, condition, paired }) {
  const all = [...condition, ...reference];
  const n = paired ? condition.length : all.length;
  const bit = (mask, i) => (mask >> i) & 1;
  const statistics = (mask) =>
    Array.from(all[0], (_, at) => {
      if (paired) {
        const { mean, error } = moments(
          condition.map((row, i) => (bit(mask, i) ? 1 : -1) * (row[at] - reference[i][at])),
        );
        return mean / Math.sqrt(error);
      }
      const [a, b] = [1, 0].map((side) =>
        moments(all.filter((_, i) => bit(mask, i) === side).map((row) => row[at])),
      );
      return (a.mean - b.mean) / Math.sqrt(a.error + b.error);
    });
  const masks = Array.from({ length: 2 ** n }, (_, mask) => mask).filter(
    (mask) => paired || all.filter((_, i) => bit(mask, i)).length === condition.length,
  );
  const t = statistics(2 ** condition.length - 1);
  const draws = masks.map((mask) => statistics(mask).map(Math.abs));
  const share = (value, pick) =>
    draws.filter((one) => pick(one) >= Math.abs(value) * (1 - 1e-9)).length / draws.length;
  return {
    t,
    pValues: t.map((value, at) => share(value, (one) => one[at])),
    adjustedPValues: t.map((value) => share(value, (one) => Math.max(...one))),
  };
}

test("equals the enumeration of all relabelings, with gaps, at any scale and offset", () => {
  const size = fc.integer({ min: 3, max: 5 });
  const scale = fc.constantFrom(1e-13, 1, 1e6);
  fc.assert(
    fc.property(
      fc.nat(),
      fc.boolean(),
      size,
      size,
      fc.boolean(),
      scale,
      (seed, paired, first, second, gap, unit) => {
        const random = createRandom(seed);
        const condition = draw(random, paired ? first + 2 : first, 4).map((row) =>
          row.map((x, at) => x + at),
        );
        const reference = draw(random, paired ? first + 2 : second, 4);
        if (gap) reference[1][2] = NaN;
        const expected = bruteForce({ reference, condition, paired });
        const moved = (list) => list.map((row) => row.map((x) => unit * (x + 1000)));
        const found = compare(
          { reference: moved(reference), condition: moved(condition), paired },
          settings,
        );
        expect(found.exact).toBe(true);
        for (const name of ["t", "pValues", "adjustedPValues"])
          expectClose(found[name], expected[name], 1e-8);
      },
    ),
    { numRuns: 40 },
  );
});

onEachBackend(
  () => {
    // SciPy's ttest_rel, ttest_ind(equal_var=False), and permutation_test of their magnitudes.
    const before = rows([[5.1], [4.8], [6.0], [5.5], [4.9], [5.7], [6.2]]);
    const after = rows([[5.9], [4.7], [6.9], [6.1], [5.6], [5.5], [7.3]]);
    test.each([
      [true, after, 2.8752696521403145, 0.0625],
      [false, after.slice(2), 2.0033197183361424, 0.07954545454545454],
    ])("agrees with SciPy (paired: %s)", (paired, condition, t, pValue) => {
      const found = compare({ reference: before, condition, paired }, settings);
      expectClose(found.t, [t], 1e-12);
      expectClose(found.pValues, [pValue], 1e-12);
    });
  },
  { float32: 1e-5, device: false },
);

test.each([true, false])(
  "holds the family-wise error rate over correlated values (paired: %s)",
  (paired) => {
    const random = createRandom(3);
    const study = (count) =>
      draw(random, count, 31).map((row) => row.slice(1).map((x) => x + row[0]));
    const runs = Array.from({ length: 600 }, (_, seed) => {
      const samples = { reference: study(12), condition: study(paired ? 12 : 9), paired };
      return compare(samples, { permutations: 100, seed });
    });
    const rate = (name) =>
      runs.filter((run) => Math.min(...run[name]) <= 0.05).length / runs.length;
    expect(runs[0].exact).toBe(false);
    // Three standard errors are 0.027.
    expect(Math.abs(rate("adjustedPValues") - 0.05)).toBeLessThan(0.027);
    expect(rate("pValues")).toBeGreaterThan(0.3);
  },
);

test("one maximum runs over all blocks of values", () => {
  const random = createRandom(5);
  const [reference, condition] = [draw(random, 9, 2500), draw(random, 9, 2500)];
  for (const row of condition) row[2400] += 6;
  const samples = { reference, condition, paired: true };
  const flipped = (list) => list.map((row) => row.slice().reverse());
  const { adjustedPValues } = compare(samples, settings);
  const reversed = compare(
    { ...samples, reference: flipped(reference), condition: flipped(condition) },
    settings,
  );
  expect(reversed.adjustedPValues.reverse()).toEqual(adjustedPValues);
  expect([...adjustedPValues.keys()].filter((at) => adjustedPValues[at] <= 0.05)).toEqual([2400]);
});

test("leaves constant and mostly unknown values untested, and keeps perfect separation finite", () => {
  const reference = rows(Array.from({ length: 6 }, (_, i) => [1, i < 3 ? NaN : i, 0]));
  const condition = rows(Array.from({ length: 6 }, (_, i) => [1, 2 * i, 1]));
  for (const paired of [true, false]) {
    const { t, adjustedPValues, differences, count } = compare(
      { reference, condition, paired },
      settings,
    );
    expect([t[0], t[1], differences[0], differences[2]]).toEqual([NaN, NaN, 0, 1]);
    expect(Number.isFinite(t[2])).toBe(true);
    expect([count, adjustedPValues[2]]).toEqual(paired ? [32, 1 / 32] : [462, 1 / 462]);
  }
});
