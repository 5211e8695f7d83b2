import fc from "fast-check";
import { median, quantile, robustSpread } from "../src";

const numbers = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 40 });

test("a quantile is the line through the sorted values, whatever their order and ties", () => {
  fc.assert(
    fc.property(numbers, fc.double({ min: 0, max: 1, noNaN: true }), (values, share) => {
      const sorted = values.toSorted((a, b) => a - b);
      const at = share * (values.length - 1);
      const [low, high] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
      const given = Float64Array.from([NaN, ...values]);
      expect(quantile(given, share)).toBeCloseTo(low + (high - low) * (at % 1), 10);
      expect(quantile(given, share, { method: "nearest" })).toBe(sorted[Math.round(at)]);
      expect([...given]).toEqual([NaN, ...values]);
    }),
  );
});

test("infinite values count, and no values give NaN", () => {
  expect([
    median([1, Infinity, Infinity]),
    median([1, 2, Infinity]),
    median([]),
    median([NaN]),
  ]).toEqual([Infinity, 2, NaN, NaN]);
});

test("the robust spread ignores an outlier, and a majority of equal values", () => {
  expect(robustSpread([1, 2, 3, 4, 1e9, Infinity]).spread).toBeCloseTo(1.4826, 4);
  expect(robustSpread([0, 0, 0, 0, 2])).toEqual({
    median: 0,
    spread: expect.closeTo(2 * 1.4826, 3),
  });
});
