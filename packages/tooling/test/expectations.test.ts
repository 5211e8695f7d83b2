import { relativeError } from "../testing/expectations.js";

test("the error is relative to the largest finite expected magnitude", () => {
  expect(relativeError([1.5, 10, Infinity], [1, 10, Infinity])).toBe(0.05);
});

test("NaN and infinity match only themselves", () => {
  expect(relativeError([NaN, 1], [NaN, 1])).toBe(0);
  expect(relativeError([NaN, 1], [0, 1])).toBe(Infinity);
  expect(relativeError([0, 1], [Infinity, 1])).toBe(Infinity);
});

test("shapes must match", () => {
  expect(() => relativeError({ shape: [2, 1], data: [1, 2] }, [[1, 2]])).toThrow();
});
