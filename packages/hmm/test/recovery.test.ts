import { expectClose } from "@sails/tooling/testing";
import {
  fitHmm,
  hmmLogLikelihood,
  matchStates,
  reorderStates,
  selectStates,
  viterbi,
} from "../src";
import { expectRising, KINDS, simulate } from "./helpers";

describe.each(Object.keys(KINDS))("%s states", (kind) => {
  test("are recovered within 2 points of the true model's decoding, for 9 of 10 seeds", () => {
    let recovered = 0;
    for (let seed = 0; seed < 10; seed++) {
      const { signal, path, model } = simulate(kind, 3000, seed);
      const fit = fitHmm(signal, { states: 3, seed, ...KINDS[kind].options });
      const [fitted, ideal] = [fit.model, model].map(
        (one) => matchStates(path, viterbi(one, signal)).agreement,
      );
      recovered += Number(fitted >= ideal - 0.02);
      expectRising(fit.trace);
      expect(fit).toMatchObject({ converged: true, notes: [] });
    }
    expect(recovered).toBeGreaterThanOrEqual(9);
  });

  test("have their parameters recovered, in the signal's units", () => {
    const { signal, path, model } = simulate(kind, 20000);
    const fit = fitHmm(signal, { states: 3, restarts: 2, ...KINDS[kind].options });
    const ordered = reorderStates(fit.model, matchStates(path, viterbi(fit.model, signal)).order);
    expectClose(ordered.transitions, model.transitions, 0.02);
    for (const name of ["means", "covariances", "rates", "coefficients", "noiseCovariances"]) {
      if (name in model) expectClose(ordered[name], model[name], 0.07);
    }
    expectClose(hmmLogLikelihood(ordered, signal), fit.logLikelihood);
  });
});

test("BIC and held-out data both prefer the true number of states to fewer", () => {
  const { signal } = simulate("full", 3000);
  const heldOut = simulate("full", 3000, 1).signal;
  const options = { states: [1, 2, 3, 5], restarts: 2, maxIterations: 40 };
  const byBic = selectStates(signal, options);
  expect(byBic).toMatchObject({ states: 3, criterion: "bic", best: { parameters: 8 + 3 * 9 } });
  expectClose(byBic.bic[2], 35 * Math.log(3000) - 2 * byBic.best.logLikelihood);
  const byHeldOut = selectStates(signal, { ...options, heldOut });
  expect(byHeldOut).toMatchObject({ states: 3, criterion: "held-out" });
  expectClose(byHeldOut.heldOutLogLikelihood[2], hmmLogLikelihood(byHeldOut.best.model, heldOut));
});
