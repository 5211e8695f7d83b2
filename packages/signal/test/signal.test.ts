import { tensor } from "@sails/tensor";
import { expectSailsError } from "@sails/tooling/testing";
import { asSignal, joinTrials } from "../src";

const trial = [
  [1, 2, 3],
  [4, 5, 6],
];

test.each([
  ["a vector", [1, 2, 3], "vector", 1, 3],
  ["a typed vector", new Float32Array(3), "vector", 1, 3],
  ["nested rows", trial, "single", 2, 3],
  ["typed rows", trial.map((row) => Int16Array.from(row)), "single", 2, 3],
  ["a cloned tensor", structuredClone(tensor(trial)), "single", 2, 3],
  ["three axes", tensor([trial, trial]), "stacked", 2, 6],
  ["a list of unequal trials", [tensor(trial), [[1], [2]]], "list", 2, 4],
])("reads %s, and gives results the same layout", (_, input, layout, channels, samples) => {
  const signal = asSignal(input);
  expect(signal).toMatchObject({ layout, channels, samples });
  const joined = joinTrials(signal, signal.trials);
  if (layout === "list") expect(joined).toEqual(input.map((part) => tensor(part)));
  else expect(joined).toEqual(tensor(input));
});

test("does not copy float64 data", () => {
  const input = tensor([trial, trial]);
  expect(asSignal(input).trials[1].data.buffer).toBe(input.data.buffer);
});

test("locates a value that is not finite", () => {
  const gappy = [
    trial,
    [
      [1, 2],
      [NaN, 4],
    ],
  ];
  const error = expectSailsError(
    () => asSignal(gappy),
    "NOT_FINITE",
    /channel 1, sample 0 of trial 1/,
  );
  expect(error.details).toEqual({ trial: 1, channel: 1, sample: 0 });
  expect(asSignal(gappy, { allow: "missing" }).samples).toBe(5);
  expectSailsError(() => asSignal([1, Infinity], { allow: "missing" }), "NOT_FINITE", /Infinity/);
  expect(asSignal([1, Infinity], { allow: "any" }).samples).toBe(2);
});

test("refuses what is not a signal", () => {
  expectSailsError(() => asSignal([]), "TOO_FEW_SAMPLES", /empty/);
  expectSailsError(() => asSignal([trial, [[], []]]), "TOO_FEW_SAMPLES", /Trial 1/);
  expectSailsError(() => asSignal([trial, [[1, 2]]]), "INVALID_SHAPE", /transpose/);
  expectSailsError(() => asSignal([[1, 2], [3]]), "INVALID_SHAPE", /signal\[1\]/);
  expectSailsError(() => asSignal([[trial]]), "INVALID_SHAPE", /\[1, 1, 2, 3\]/);
  expectSailsError(() => asSignal([[1, null]]), "INVALID_DATA", /NaN for a missing/);
  expectSailsError(() => asSignal(undefined), "INVALID_SHAPE", /nothing/);
  expectSailsError(() => asSignal(trial, { allow: "nan" }), "INVALID_OPTION", /allow/);
});
