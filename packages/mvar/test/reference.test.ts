import { fSurvival } from "@sails/tensor";
import { expectClose, onEachBackend, referenceCase } from "@sails/tooling/testing";
import { coefficientStatistics, diagnose, fitMvar, modalDecomposition, selectOrder } from "../src";

function fits() {
  test.each([
    ["ols, unequal trials, sparse lags", "ols"],
    ["ridge", "ols"],
    ["lasso", "ols"],
    ["vieira-morf", "vieira-morf"],
    ["vieira-morf, unequal trials", "vieira-morf"],
    ["yule-walker", "yule-walker"],
    ["ols, low-passed data", "ols"],
  ])("%s", (name, method) => {
    const { input, expected, tolerance } = referenceCase("mvar", name);
    const { signal, ...options } = input;
    const model = fitMvar(signal, { ...options, method });
    for (const key of Object.keys(expected)) expectClose(model[key], expected[key], tolerance);
    expect(model.converged).toBe(true);
  });

  test("ols, with its diagnostics and Granger tests", () => {
    const { input, expected, tolerance } = referenceCase("mvar", "ols");
    const { whiteness, grangerPValues, ...plain } = expected;
    const model = fitMvar(input.signal, { order: input.order });
    const found = { ...model, ...diagnose(model, input.signal, input) };
    for (const key of Object.keys(plain)) expectClose(found[key], plain[key], tolerance);
    for (const key of Object.keys(whiteness)) {
      expectClose(found.whiteness[key], whiteness[key], tolerance);
    }
    const { wald, df } = coefficientStatistics(input.signal, { order: input.order });
    const pValues = wald
      .toArray()
      .map((row, to) => row.map((w, from) => (to === from ? 1 : fSurvival(w / 3, 3, df))));
    expectClose(pValues, grangerPValues, tolerance);
  });

  test("order selection", () => {
    const { input, expected, tolerance } = referenceCase("mvar", "order selection");
    const { order, bic } = selectOrder(input.signal, { maxOrder: input.maxOrder });
    expect(order).toBe(expected.order);
    expectClose(bic, expected.bic, tolerance);
  });
}

onEachBackend(fits, { float32: 1e-4 });

function modes() {
  test("modes", () => {
    const { input, expected, tolerance } = referenceCase("mvar", "modes");
    const { modes } = modalDecomposition(input, { sampleRate: input.sampleRate });
    for (const key of ["magnitude", "frequency", "dampingTime"]) {
      expectClose(
        modes.map((mode) => mode[key]),
        expected[key],
        tolerance,
      );
    }
    const re = modes.map(({ residue }) => residue.real());
    const im = modes.map(({ residue }) => residue.imag());
    expectClose({ re, im }, expected.residue, tolerance);
  });
}

onEachBackend(modes, { float32: 1e-8, device: false });
