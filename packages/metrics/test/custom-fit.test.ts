import { fitMvar, fitSlidingWindows, modalDecomposition } from "@sails/mvar";
import { baccala2001Fig1, simulateMvar } from "@sails/sim";
import { inverse, matmul } from "@sails/tensor";
import { expectClose } from "@sails/tooling/testing";
import * as metrics from "../src";
import { grid, MEASURES } from "./helpers";

const { signal } = simulateMvar(baccala2001Fig1(), { samples: 200, trials: 3 });
const windows = { order: 2, window: 100, step: 50 };

test.each([
  ["solver", ({ gram, cross }) => matmul(cross, inverse(gram))],
  ["estimator", (trials, { lags }) => fitMvar(trials, { lags })],
])("the caller's own %s works with sliding windows and every measure", (name, own) => {
  const [found, expected] = [{ [name]: own }, {}].map((how) => {
    const fit = fitSlidingWindows(signal, { ...windows, ...how });
    const modes = fit.models.map((model) => modalDecomposition(model, grid));
    const spectra = [metrics.fourierSpectrum(fit, grid), metrics.modalSpectrum(modes, grid)];
    return [
      ...spectra.flatMap((spectrum) => MEASURES.map((measure) => metrics[measure](spectrum))),
      metrics.conditionalGranger(fit),
      metrics.conditionalSpectralGranger(fit, grid),
    ];
  });
  found.forEach((values, i) => expectClose(values, expected[i], 1e-8));
});
