import { fitSlidingWindows, modalDecomposition, transferFunctionByMode } from "@sails/mvar";
import { simulateMvar } from "@sails/sim";
import { complexInverse } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import * as metrics from "../src";
import { example, grid, MEASURES, measureOf } from "./helpers";

const { crossSpectrum, modalSpectrum, pdc } = metrics;

describe("a subset of modes", () => {
  const decomposition = modalDecomposition(example, grid);
  const parts = transferFunctionByMode(decomposition, grid);

  test("has the transfer function of those modes", () => {
    const spectrum = modalSpectrum(decomposition, { ...grid, modes: [1] });
    expectClose(metrics.transferFunction(spectrum), parts.pick(1));
    expectSailsError(() => pdc(spectrum), "RANK_DEFICIENT", /do not span all 4 channels/);
    expectSailsError(() => modalSpectrum(decomposition, { ...grid, modes: [] }), "INVALID_OPTION");
  });

  test("that spans the channels has every measure", () => {
    const spectrum = modalSpectrum(decomposition, { ...grid, modes: [0, 1, 2, 3] });
    const magnitudes = complexInverse(metrics.transferFunction(spectrum)).abs().pick(2).toArray();
    const column = magnitudes.map((row) => row[1]);
    expectClose(pdc(spectrum).get(2, 3, 1), column[3] / Math.hypot(...column), 1e-10);
    expectClose(
      metrics.inverseCrossSpectrum(spectrum),
      complexInverse(crossSpectrum(spectrum)),
      1e-8,
    );
  });
});

describe("a list of decompositions", () => {
  test("gives every measure across windows", () => {
    const { signal } = simulateMvar(example, { samples: 300, trials: 5 });
    const windows = fitSlidingWindows(signal, { window: 100, step: 100, order: 3 });
    const spectrum = modalSpectrum(
      windows.models.map((model) => modalDecomposition(model, grid)),
      grid,
    );
    for (const name of MEASURES)
      expectClose(metrics[name](spectrum), measureOf(name, windows), 1e-8);
  });

  test("takes a selection of modes for each", () => {
    const decomposition = modalDecomposition(example, grid);
    const list = decomposition.modes.map(() => decomposition);
    const spectrum = modalSpectrum(list, { ...grid, modes: list.map((_, mode) => [mode]) });
    expectClose(metrics.transferFunction(spectrum), transferFunctionByMode(decomposition, grid));
    expectSailsError(
      () => modalSpectrum(list, { ...grid, modes: [0] }),
      "INVALID_OPTION",
      /lists of indices/,
    );
    const other = modalDecomposition(example, { sampleRate: 200 });
    expectSailsError(
      () => modalSpectrum([decomposition, other], grid),
      "INVALID_MODEL",
      /one sampleRate/,
    );
  });
});
