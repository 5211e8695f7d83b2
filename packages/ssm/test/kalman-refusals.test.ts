import { createRandom, zeros } from "@sails/tensor";
import { expectSailsError } from "@sails/tooling/testing";
import { fitSsm, kalmanSmooth, ssmModel } from "../src";
import { eye, mapValues } from "./helpers";

describe("bad input", () => {
  const model = { A: [[0.5]], C: [[1], [2]], Q: [[1]], R: eye(2), P0: [[1]] };
  const signal = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  const smooth =
    (change, values = signal, options = {}) =>
    () =>
      kalmanSmooth({ ...model, ...change }, values, options);

  test.each([
    [smooth({ Q: [[-1]] }), "INVALID_MODEL", /Q .*negative/],
    [
      smooth({
        R: [
          [1, 2],
          [2, 1],
        ],
      }),
      "INVALID_MODEL",
      /R .*negative/,
    ],
    [
      smooth({
        R: [
          [1e-26, 0],
          [5e-27, 1e-26],
        ],
      }),
      "INVALID_MODEL",
      /not symmetric/,
    ],
    [smooth({ R: zeros([2, 2]) }), "INVALID_MODEL", /no uncertainty/],
    [smooth({ A: [[NaN]] }), "NOT_FINITE", /^A /],
    [smooth({ C: [[1, 2]] }), "INVALID_SHAPE", /^C /],
    [smooth({ B: [[1]] }), "INVALID_SHAPE", /Pass inputs/],
    [smooth({ B0: [[1, 2]] }), "INVALID_SHAPE", /initialInputs/],
    [smooth({}, signal, { inputs: [1, 2, 3] }), "INVALID_SHAPE", /Give the model a B/],
    [smooth({ B: [[1]] }, signal, { inputs: [1, 2] }), "INVALID_SHAPE", /inputs must have shape/],
    [smooth({ B: [[1]] }, signal, { inputs: [1, NaN, 2] }), "NOT_FINITE", /inputs/],
    [
      smooth({}, [
        [1, 2],
        [3, 4],
        [5, 6],
      ]),
      "INVALID_SHAPE",
      /transpose/,
    ],
    [
      smooth({}, [
        [1, 2],
        [NaN, Infinity],
      ]),
      "NOT_FINITE",
      /channel 1, sample 1/,
    ],
    [smooth({}, signal, { output: "mean" }), "INVALID_OPTION", /output/],
    [
      smooth(
        { A: [[50]] },
        mapValues(zeros([2, 400]), () => NaN),
      ),
      "UNSTABLE",
      /overflows/,
    ],
  ])("case %#", (action, code, message) => {
    expectSailsError(action, code, message);
  });

  test("covariances that cannot fit are refused with the remedy", () => {
    const large = ssmModel({
      A: eye(200, 0.5),
      C: [eye(200)[0]],
      Q: eye(200),
      R: [[1]],
      P0: eye(200),
    });
    expectSailsError(() => kalmanSmooth(large, zeros([1, 1e7])), "TOO_LARGE", /output: "means"/);
  });

  test("a filter whose steps cannot fit is refused before the first", () => {
    const signal = createRandom().normals([64, 10_000]);
    const large = { A: eye(400, 0.5), C: zeros([64, 400]), Q: eye(400), R: eye(64), P0: eye(400) };
    process.env.SAILS_MAX_BYTES = "2e9";
    try {
      for (const action of [
        () => kalmanSmooth(large, signal, { output: "means" }),
        () => fitSsm(signal, { states: 400 }),
      ])
        expectSailsError(action, "TOO_LARGE", /filter of 400 states.*5.2 GB.*fewer states/);
    } finally {
      delete process.env.SAILS_MAX_BYTES;
    }
  });
});
