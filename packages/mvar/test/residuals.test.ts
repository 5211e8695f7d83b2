import { readFileSync } from "node:fs";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { tensor } from "@sails/tensor";
import { expectClose, expectNear } from "@sails/tooling/testing";
import {
  diagnose,
  diagnoseResiduals,
  fitMvar,
  mvarFromRecord,
  mvarToRecord,
  residuals,
} from "../src";

const { signal } = simulateMvar(baccala2001Fig2(), { samples: 400 });
const fit = fitMvar(signal, { order: 3, backward: true });

test("full residuals line up with the signal", () => {
  const model = {
    coefficients: [[[0.5]], [[0.25]]],
    backwardCoefficients: [[[1]], [[0]]],
    noiseCovariance: [[1]],
    mean: [1],
  };
  const x = [[3, 5, 2, 1]];
  expectClose(residuals(model, x, { mode: "full" }), [[2, 3, -1.5, -1.5]]);
  expect(residuals(model, x, { mode: "full-nan" }).toArray()[0].map(Number.isNaN)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expectClose(residuals(model, x, { mode: "full", direction: "backward" }), [[-2, 3, 1, 0]]);
});

test("bare residuals get the diagnostics that their model does", () => {
  const observed = tensor(signal.toArray().map((row) => row.slice(3)));
  const [bare, whole] = [
    diagnoseResiduals(residuals(fit, signal), { order: 3, signal: observed }),
    diagnose(fit, signal),
  ];
  for (const name of ["logLikelihood", "aic", "bic", "durbinWatson"])
    expectClose(bare[name], whole[name]);
  for (const name of Object.keys(whole.whiteness))
    expectClose(bare.whiteness[name], whole.whiteness[name]);
  expectNear(bare.rSquared, whole.rSquared, 1e-4);
  expect(diagnoseResiduals(signal).whiteness).toMatchObject({
    df: 500,
    pValue: expect.closeTo(0, 6),
  });
});

test("a record restores a model, and version 1 opens", () => {
  expect(fit).toMatchObject(mvarFromRecord(mvarToRecord(fit)));
  const saved = JSON.parse(
    readFileSync(new URL("fixtures/record-v1.json", import.meta.url), "utf8"),
  );
  expect(mvarFromRecord(saved)).toMatchObject({ lags: [1, 3], mean: Float64Array.of(4) });
});
