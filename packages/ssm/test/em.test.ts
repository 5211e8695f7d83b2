import { randomSsm, simulateSsm } from "@sails/sim";
import { createRandom, tensor, zeros } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { fitSsm, kalmanSmooth, ssmLogLikelihood, ssmPoles } from "../src";
import { expectNeverFalls, eye, mapValues, poleDistance, rows, withGaps } from "./helpers";

const truth = randomSsm({ states: 2, channels: 3, seed: 2 });
const { signal } = simulateSsm(truth, { samples: 60, trials: 12, seed: 1 });
const brief = { states: 2, maxIterations: 8, tolerance: 0 };

test("the objective never falls, whatever the gaps, constraints and priors", () => {
  const settings = fc.record({
    seed: fc.nat(1000),
    states: fc.integer({ min: 1, max: 4 }),
    gaps: fc.constantFrom(0, 0.2),
    start: fc.constantFrom("subspace", "random"),
    regularization: fc.constantFrom(0, 1e-6, 5),
    fixed: fc.subarray(["A", "B", "C", "Q", "R", "B0", "P0", "mean"]),
    diagonal: fc.subarray(["Q", "R", "P0"]),
    accelerate: fc.boolean(),
  });
  const property = fc.property(settings, ({ gaps, ...options }) => {
    const model = randomSsm({
      states: 2,
      channels: 3,
      inputs: 1,
      initialInputs: 2,
      seed: options.seed,
    });
    const data = simulateSsm(model, {
      samples: 20,
      trials: 8,
      inputs: "random",
      initialInputs: "random",
    });
    const fit = (maxIterations) =>
      fitSsm(withGaps(data.signal, gaps), { ...data, ...options, maxIterations, tolerance: 0 });
    const [first, last] = [fit(0), fit(4)];
    expectNeverFalls(last.trace);
    for (const name of options.fixed) expect(last.model[name]).toEqual(first.model[name]);
    for (const name of options.diagonal) {
      expect(
        rows(last.model[name])
          .flatMap((row, i) => row.toSpliced(i, 1))
          .some(Boolean),
      ).toBe(false);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("momentum reaches the optimum of plain EM sooner, and reports exact scores", () => {
  const heldOut = simulateSsm(truth, { samples: 60, trials: 4, seed: 2 });
  const options = { states: 2, start: "random", tolerance: 1e-6, patience: 500, heldOut };
  const [plain, fast] = [false, true].map((accelerate) =>
    fitSsm(signal, { ...options, accelerate }),
  );
  expect([plain.converged, fast.converged]).toEqual([true, true]);
  expect(fast.iterations).toBeLessThan(plain.iterations / 2);
  expect(fast.trace.at(-1)).toBeGreaterThan(plain.trace.at(-1) - 0.1);
  expectClose(
    [fast.logLikelihood, fast.heldOutLogLikelihood],
    [signal, heldOut.signal].map((data) => ssmLogLikelihood(fast.model, data)),
    1e-12,
  );
});

test("an accelerated fit whose filter settles slowly takes its own checkpoint", () => {
  const init = { A: [[0.999]], C: [[1]], Q: [[1e-4]], R: [[2]], P0: [[1]] };
  const slow = simulateSsm({ ...init, R: [[1]] }, { samples: 1000, seed: 1 }).signal;
  const options = { init, accelerate: true, tolerance: 1e-5 };
  const { checkpoint, logLikelihood } = fitSsm(slow, { ...options, maxIterations: 3 });
  expect(fitSsm(slow, { ...options, resume: checkpoint }).logLikelihood).toBeGreaterThanOrEqual(
    logLikelihood,
  );
});

test("with gaps and inputs, one iteration follows the gradient of the likelihood (Fisher's identity)", () => {
  const model = {
    ...randomSsm({ states: 1, channels: 2, inputs: 1, seed: 4 }),
    mean: tensor([1, -2]),
  };
  const data = simulateSsm(model, { samples: 25, trials: 3, inputs: "random" });
  const gapped = withGaps(data.signal, 0.25);
  const slope = (name, at) => {
    const [below, above] = [-1e-6, 1e-6].map((step) => {
      const moved = tensor(model[name]);
      moved.data[at] += step;
      return ssmLogLikelihood({ ...model, [name]: moved }, gapped, data);
    });
    return (above - below) / 2e-6;
  };
  const change = (name) => {
    const fixed = Object.keys(model).filter((other) => other !== name);
    const fit = fitSsm(gapped, {
      ...data,
      init: model,
      fixed,
      maxIterations: 1,
      regularization: 0,
    });
    return fit.model[name].data.map((value, i) => value - model[name].data[i]);
  };
  const [[q], [r00, r01, , r11]] = [model.Q.data, model.R.data];
  const inputs = rows(data.inputs).flatMap(([row]) => row.slice(0, -1));
  expectClose(
    change("B")[0],
    (slope("B", 0) * q) / inputs.reduce((sum, u) => sum + u * u, 0),
    1e-6,
  );
  expectClose(change("Q")[0], (slope("Q", 0) * 2 * q * q) / inputs.length, 1e-6);
  expectClose(change("B0")[0], (slope("B0", 0) * model.P0.data[0]) / 3, 1e-6);
  const seen = rows(gapped).flatMap(([a, b]) =>
    a.filter((x, t) => !Number.isNaN(x) || !Number.isNaN(b[t])),
  ).length;
  const [g0, g1] = [slope("mean", 0), slope("mean", 1)];
  expectClose(change("mean"), [(r00 * g0 + r01 * g1) / seen, (r01 * g0 + r11 * g1) / seen], 1e-6);
});

test("the priors give the posterior mode of a regression whose states are observed", () => {
  const x = rows(
    simulateSsm({ A: [[0.7]], C: [[1]], Q: [[1]], R: [[0]], P0: [[1]] }, { samples: 50 }).signal,
  )[0];
  const { model } = fitSsm(x, {
    init: { A: [[0]], C: [[1]], Q: [[1]], R: [[0]], P0: [[1]] },
    fixed: ["C", "R", "B0", "P0"],
    priors: { ridge: 20, Q: { weight: 7, covariance: [[3]] } },
  });
  const past = x.slice(0, -1);
  const sum = (term) => past.reduce((total, value, t) => total + term(value, x[t + 1]), 0);
  const ridge = 20 * (sum((a) => a * a) / 49 - (sum((a) => a) / 49) ** 2);
  const slope = sum((a, b) => a * b) / (sum((a) => a * a) + ridge);
  expectClose(model.A, [[slope]], 1e-10);
  expectClose(
    model.Q,
    [[(sum((a, b) => (b - slope * a) ** 2) + ridge * slope ** 2 + 21) / 56]],
    1e-10,
  );
});

test.each([
  ["volts", (x) => 1e-6 * x],
  ["tesla", (x) => 1e-13 * x],
  ["mixed scales", (x, channel) => x * 1e7 ** (channel - 1)],
  ["large offsets", (x, channel) => x + 1e6 * (channel + 1)],
])("%s do not change the poles", (_, change) => {
  for (const start of ["subspace", "random"]) {
    const [plain, changed] = [signal, mapValues(signal, change)].map((each) =>
      fitSsm(each, { ...brief, start }),
    );
    expect(poleDistance(plain.model, changed.model)).toBeLessThan(1e-8);
  }
});

test("held-out trials stop an overfitted model at its best iteration", () => {
  const few = simulateSsm(truth, { samples: 40, trials: 3, seed: 5 }).signal;
  const fit = fitSsm(few, { states: 6, heldOut: { signal }, patience: 4 });
  expect(fit).toMatchObject({ converged: true, iterations: fit.bestIteration + 4 });
  expect(fit.heldOutLogLikelihood).toBeGreaterThan(Math.max(...fit.heldOutTrace.slice(-4)));
  expectClose(ssmLogLikelihood(fit.model, signal), fit.heldOutLogLikelihood, 1e-12);
  expectClose(ssmLogLikelihood(fit.model, few), fit.logLikelihood, 1e-12);
});

test("a fit that was aborted resumes to the result of an undisturbed one", () => {
  const options = {
    ...brief,
    diagonal: ["R"],
    regularization: 2,
    heldOut: { signal: signal.pick(0) },
  };
  const controller = new AbortController();
  let resume;
  const interrupted = {
    abortSignal: controller.signal,
    onCheckpoint: (checkpoint) => (resume = structuredClone(checkpoint)),
    onProgress: ({ completed }) => completed === 3 && controller.abort(),
  };
  expectSailsError(() => fitSsm(signal, { ...options, ...interrupted }), "ABORTED", /cancel/);
  const [whole, resumed] = [fitSsm(signal, options), fitSsm(signal, { ...options, resume })];
  expectClose(resumed.trace, whole.trace, 1e-13);
  expectClose(resumed.model.A, whole.model.A, 1e-12);
  const other = mapValues(signal, (x) => 1.01 * x);
  expectSailsError(() => fitSsm(other, { ...options, resume }), "INVALID_OPTION", /other data/);
});

describe("ordinary trouble", () => {
  const long = simulateSsm(truth, { samples: 500, seed: 3 }).signal;
  const steps = createRandom(1).normals([500]).data;

  test.each([
    ["zero padding", (x, _, t) => (t >= 400 ? 0 : x), 2],
    ["a flat stretch in one channel", (x, channel, t) => (channel === 1 && t > 200 ? 3 : x), 2],
    ["one sample at 1,000 SD", (x, channel, t) => (channel === 0 && t === 250 ? 1000 : x), 2],
    ["more states than the data hold", (x) => x, 9],
  ])("%s collapses nothing", (_, change, states) => {
    const troubled = mapValues(long, change);
    const { model, trace } = fitSsm(troubled, { states, maxIterations: 15 });
    expectNeverFalls(trace);
    expect(kalmanSmooth(model, troubled).smoothedMeans.data.every(Number.isFinite)).toBe(true);
    for (const i of [0, 1, 2]) expect(model.R.get(i, i)).toBeGreaterThan(1e-3);
  });

  test("an unstable fit is flagged", () => {
    const growing = { A: [[1.02]], C: [[1]], Q: [[0.1]], R: [[0.1]], P0: [[1]] };
    const fit = fitSsm(simulateSsm(growing, { samples: 80, trials: 10 }).signal, {
      states: 1,
      maxIterations: 40,
    });
    expectClose(fit.stabilityIndex, 1.02, 0.005);
    expect(fit.notes.at(-1)).toMatch(/not stable/);
  });

  test.each([
    ["a pure sine", (t) => Math.sin(0.3 * t), 2],
    ["a random walk", (t) => steps.subarray(0, t).reduce((a, b) => a + b, 0), 1],
  ])("%s is flagged", (_, value, states) => {
    const fit = fitSsm(
      mapValues(zeros([1, 500]), (_, __, t) => value(t)),
      { states, maxIterations: 30 },
    );
    expect(ssmPoles(fit.model)[0].magnitude).toBeGreaterThan(0.97);
    expect(fit.notes.at(-1)).toMatch(/not stable|cannot be told/);
  });

  test.each([
    [{}, "INVALID_OPTION", /states/],
    [{ states: 2, fixed: ["E"] }, "INVALID_OPTION", /fixed/],
    [{ states: 3, init: truth }, "INVALID_OPTION", /only one/],
    [{ states: 2, heldOut: { signal: [[1, 2, 3]] } }, "INVALID_SHAPE", /held-out/],
    [{ states: 2, priors: { R: { weight: 1, covariance: eye(2) } } }, "INVALID_SHAPE", /priors\.R/],
  ])("refuses bad options %#", (options, code, message) => {
    expectSailsError(() => fitSsm(signal, options), code, message);
  });
});
