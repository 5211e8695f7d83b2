import { runInNewContext } from "node:vm";
import { expectSailsError } from "@sails/tooling/testing";
import { Matrix } from "ml-matrix";
import {
  asTensor,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  complexTensor,
  isSailsError,
  SailsError,
  tensor,
  zeros,
} from "../src";

const rows = [
  [1, 2, 3],
  [4, 5, 6],
];

test.each([
  ["nested arrays", rows],
  ["typed rows", [new Float32Array(rows[0]), new Int16Array(rows[1])]],
  ["64-bit integers", { shape: [2, 3], data: BigInt64Array.from(rows.flat(), BigInt) }],
  ["shape and data", { shape: [2, 3], data: rows.flat() }],
  ["a list of tensors", rows.map((row) => tensor(row))],
  ["an ml-matrix", new Matrix(rows)],
  ["a cloned tensor", structuredClone(tensor(rows))],
  ["another realm", runInNewContext("({ shape: [2, 3], data: new Float64Array([1,2,3,4,5,6]) })")],
])("takes %s", (_, values) => {
  expect(tensor(values).toArray()).toEqual(rows);
  expect(asTensor(values).get(1, 0)).toBe(4);
});

test("tensor copies; asTensor and pick share", () => {
  const data = new Float64Array(4);
  const [copy, shared] = [tensor(data, [2, 2]), asTensor({ shape: [2, 2], data }).pick(1)];
  data[3] = 7;
  expect([copy.get(1, 1), shared.get(1)]).toEqual([0, 7]);
});

test("names what is wrong with an array", () => {
  expectSailsError(() => tensor([[1, 2], [3]]), "INVALID_SHAPE", /values\[1\] has shape \[1\]/);
  expectSailsError(() => tensor([[1, null]]), "INVALID_DATA", /values\[0\]\[1\].*null/);
  expectSailsError(() => tensor(["1"]), "INVALID_DATA", /"1"/);
  expectSailsError(() => tensor(undefined), "INVALID_SHAPE", /nothing/);
  expectSailsError(() => tensor([1, 2, 3], [2, 2]), "INVALID_SHAPE", /needs 4 values/);
  expectSailsError(
    () => tensor({ shape: [2, 2], data: [1, 2, 3, 4], stride: [1, 2] }),
    "INVALID_SHAPE",
    /strided/,
  );
  expectSailsError(() => tensor(rows).get(0, 3), "INVALID_SHAPE");
  expectSailsError(() => tensor(rows).get(0), "INVALID_SHAPE");
  expectSailsError(() => zeros([1e6, 1e6], "Decimate."), "TOO_LARGE", /8000\.0 GB.*Decimate/);
});

test("complex magnitudes neither overflow nor underflow", () => {
  const z = complexTensor({ re: [3, 0, 3e200], im: [4, -1e-200, 0] });
  expect(z.abs().toArray()).toEqual([5, 1e-200, 3e200]);
  expect(z.angle().get(1)).toBe(-Math.PI / 2);
  expectSailsError(() => complexTensor({ re: [1], im: [1, 2] }), "INVALID_SHAPE");
});

test("checks say what was expected and what arrived", () => {
  const rule = { min: 1, integer: true };
  for (const value of [0, 1.5, "2", NaN, Infinity, undefined]) {
    expectSailsError(
      () => checkNumber(value, "order", rule),
      "INVALID_OPTION",
      /order must be a whole number, at least 1; got/,
    );
  }
  expectSailsError(
    () => checkOptions({ sample_rate: 1 }, "f", ["sampleRate"]),
    "INVALID_OPTION",
    /mean "sampleRate"/,
  );
  expectSailsError(
    () => checkOptions({ max_iter: 1 }, "f", ["maxIterations"]),
    "INVALID_OPTION",
    /mean "maxIterations"/,
  );
  expect(() => checkOptions({ states: 3 }, "f", ["sampleRate"])).not.toThrow();
  expectSailsError(
    () => checkShape(zeros([2, 3]), "A", ["n", "n"]),
    "INVALID_SHAPE",
    /\[n, n\]; got \[2, 3\]/,
  );
  expectSailsError(
    () =>
      checkFinite(
        tensor([
          [0, 1],
          [NaN, 2],
        ]),
        "A",
      ),
    "NOT_FINITE",
    /NaN at \[1, 0\]/,
  );
  expect(isSailsError(new SailsError("ABORTED", ""), "ABORTED")).toBe(true);
  expect([new Error(), null].some((error) => isSailsError(error))).toBe(false);
});
