import { readFileSync } from "node:fs";
import {
  dataPath,
  expectClose,
  onEachBackend,
  referenceCase,
  testWithData,
} from "@sails/tooling/testing";
import { fitSsm, kalmanSmooth, ssmModel } from "../src";

onEachBackend(
  () => {
    test.each(["smoother with inputs", "smoother with missing values"])("%s", (name) => {
      const { input, expected, tolerance } = referenceCase("ssm", name);
      const result = kalmanSmooth(ssmModel(input.model), input.signal, { inputs: input.inputs });
      for (const [field, value] of Object.entries(expected))
        expectClose(result[field], value, tolerance);
    });

    test("EM", () => {
      const { input, expected, tolerance } = referenceCase("ssm", "EM");
      const fit = fitSsm(input.signal, {
        init: ssmModel(input.model),
        fixed: ["B0", "P0"],
        maxIterations: input.iterations,
        tolerance: 0,
        regularization: 0,
      });
      for (const [name, value] of Object.entries(expected))
        expectClose(fit.model[name], value, tolerance);
      expect(fit).toMatchObject({ iterations: 5, converged: false });
      expectClose(fit.model.P0, input.model.P0, 0);
    });
  },
  { float32: 1e-8, device: false },
);

testWithData.each([
  [0, 1],
  [1e9, 1],
  [0, 1e-13],
])("the Nile has Durbin and Koopman's variances, at offset %p and scale %p", (offset, scale) => {
  const lines = readFileSync(dataPath("series/nile.csv"), "utf8").trim().split("\n").slice(1);
  const flow = lines.map((line) => offset + scale * Number(line.split(",").at(-1)));
  const variance = (value) => [[value * scale * scale]];
  const init = {
    A: [[1]],
    C: [[1]],
    Q: variance(1000),
    R: variance(10000),
    B0: [[offset]],
    P0: variance(1e7),
  };
  const { model, converged } = fitSsm(flow, { init, fixed: ["A", "C", "B0", "P0"] });
  expect(converged).toBe(true);
  expectClose(model.R, variance(15099), 0.02);
  expectClose(model.Q, variance(1469), 0.02);
});
