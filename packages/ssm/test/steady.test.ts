import { simulateSsm } from "@sails/sim";
import { createRandom, gram, tensor, zeros } from "@sails/tensor";
import fc from "fast-check";
import { changeSsmBasis, kalmanSmooth, ssmLogLikelihood, ssmModel } from "../src";
import { expectations } from "../src/em/expect";
import { groupTrials } from "../src/kalman/gaps";
import { readDataset } from "../src/model/data";
import { quickSmoother } from "../src/steady/smoother";
import { steadyStart } from "../src/steady/start";
import { steadyState } from "../src/steady/state";
import { eye, withGaps } from "./helpers";
import { expectClose } from "@sails/tooling/testing";

/** A nearly noise-free rhythm, on which the filter settles slowly, and one quick state. */
function drawProblem({ seed, channels, noise, start, driven }) {
  const random = createRandom(seed);
  const normal = (shape) =>
    tensor(
      zeros(shape).data.map(() => random.normal()),
      shape,
    );
  const [c, s] = [0.9999 * Math.cos(0.7), 0.9999 * Math.sin(0.7)];
  const model = ssmModel({
    A: [
      [c, -s, 0],
      [s, c, 0],
      [0.1, 0, 0.6],
    ],
    Q: [
      [noise, 0, 0],
      [0, noise, 0],
      [0, 0, 1],
    ],
    C: normal([channels, 3]),
    R: gram(normal([channels, 3 * channels])),
    P0: eye(3, start),
    B0: normal([3, 1]),
    ...(driven && { B: normal([3, 2]) }),
  });
  const lengths = [1024, 1500, 1500];
  const inputs = driven ? lengths.map((samples) => normal([2, samples])) : undefined;
  const signal = lengths.map(
    (samples, i) => simulateSsm(model, { samples, seed: seed + i, inputs: inputs?.[i] }).signal,
  );
  return { model, signal, inputs };
}

test("the steady start gives the states, likelihood and statistics of the step-by-step smoother", () => {
  const settings = fc.record({
    seed: fc.nat(1000),
    channels: fc.constantFrom(1, 3, 6),
    noise: fc.constantFrom(1e-6, 1e-3, 1),
    start: fc.constantFrom(0, 1e-4, 1, 100),
    driven: fc.boolean(),
  });
  const property = fc.property(settings, (drawn) => {
    const { model, signal, inputs } = drawProblem(drawn);
    const data = readDataset(signal, { inputs });
    const groups = groupTrials(data);
    expect(steadyStart(model, data, groups, steadyState(model))).toBeDefined();
    const [quick, slow] = ["states", "means"].map((output) =>
      kalmanSmooth(model, signal, { inputs, output }),
    );
    expectClose(quick.trialLogLikelihoods, slow.trialLogLikelihoods, 1e-10);
    slow.smoothedMeans.forEach((means, i) => expectClose(quick.smoothedMeans[i], means, 1e-8));
    const [summed, stepped] = [quickSmoother(model), undefined].map((smooth) =>
      expectations(model, data, groups, smooth),
    );
    for (const name of ["Q", "R", "P0"]) expectClose(summed[name].sums, stepped[name].sums, 1e-8);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

const usual = drawProblem({ seed: 1, channels: 3, noise: 1e-3, start: 1 });

test.each([
  ["gaps", usual.model, withGaps(usual.signal[0], 0.01)],
  ["a state without noise", { ...usual.model, A: eye(3), Q: eye(3, 0) }, usual.signal[0]],
  ["a start that is all but unknown", { ...usual.model, P0: eye(3, 1e12) }, usual.signal[0]],
])("with %s, every step is taken", (_, model, signal) => {
  const [quick, slow] = ["states", "means"].map((output) =>
    kalmanSmooth(model, signal, { output }),
  );
  expect(quick.smoothedMeans).toEqual(slow.smoothedMeans);
});

test("a change of basis keeps the likelihood, and a singular one is refused", () => {
  const { model, signal } = usual;
  const changed = changeSsmBasis(model, [
    [2, 1, 0],
    [0, 1, -3],
    [1, 0, 1],
  ]);
  expectClose([ssmLogLikelihood(changed, signal)], [ssmLogLikelihood(model, signal)], 1e-11);
  expect(changed.C.get(0, 0)).toBeCloseTo(2 * model.C.get(0, 0) + model.C.get(0, 2), 12);
  expect(() => changeSsmBasis(model, eye(3, 0))).toThrow("singular");
});
