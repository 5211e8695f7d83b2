import { fitHmm, type GaussianHmm, gaussianHmm, stepHmm } from "@sails/hmm";
import { kalmanSmooth, ssmModel } from "@sails/ssm";
import { hpdOverlap, klDivergence } from "@sails/ssm-diagnostics";
import { createRandom, identity, svd, type Tensor, tensor } from "@sails/tensor";
import { noise, type Workload, workload } from "./workload";

function transform(array: Tensor, map: (value: number) => number): Tensor {
  const { data } = array;
  for (let i = 0; i < data.length; i++) data[i] = map(data[i]);
  return array;
}

/** One EM iteration, from a given model, by `iterate`. */
function emIteration(iterate: (model: GaussianHmm, signal: Tensor) => GaussianHmm): Workload {
  return workload({
    twin: "hmm",
    flops: 2 * 8 * 80 ** 2 * 200_000,
    tolerance: 1e-8,
    input: (stretch) => ({
      signal: noise(80, 200_000 * stretch),
      initial: tensor(Array<number>(8).fill(1 / 8)),
      transitions: transform(identity(8), (stay) => 0.9 * stay + 0.1 / 8),
      means: transform(createRandom(1).normals([8, 80]), (z) => 0.05 * z),
      // Not diagonal, and different for each state, so that no shortcut applies.
      covariances: tensor(
        Array.from({ length: 8 }, (_, k) =>
          transform(identity(80), (one) => 1.56 * one + 0.001 * (k + 1)),
        ),
      ),
    }),
    run: ({ signal, ...model }) => iterate(gaussianHmm(model), signal),
    answer: (model) => [model.means.data, model.covariances.data],
  });
}

export const hmm = emIteration(
  (model, signal) => stepHmm(model, signal, { regularization: 0 }).model,
);

/** Also scores the new model: a second pass over the densities, which no peer makes. */
export const hmmScored = emIteration(
  (init, signal) =>
    fitHmm(signal, { init, maxIterations: 1, tolerance: 0, regularization: 0 }).model,
);

export const kalman = workload({
  flops: 2 * 200 * 100 * 32 * (64 + 4 * 32) + 100 * 20 * 32 ** 3,
  tolerance: 1e-9,
  input: () => ({
    A: transform(svd(createRandom(1).normals([32, 32])).u, (entry) => 0.9 * entry),
    C: createRandom(2).normals([64, 32]),
    signal: createRandom(3).normals([200, 64, 100]),
  }),
  run: ({ A, C, signal }) =>
    kalmanSmooth(ssmModel({ A, C, Q: identity(32), R: identity(64), P0: identity(32) }), signal),
  answer: ({ smoothedMeans }) => [smoothedMeans.data],
});

export const diagnostics = workload({
  against: "statespacecheck",
  flops: 40 * 100_000 * 256,
  tolerance: 1e-9,
  input(stretch) {
    const gamma = (seed: number): Tensor =>
      transform(createRandom(seed).normals([100_000 * stretch, 256]), (z) => (z * z) / 2);
    return { state: gamma(1), likelihood: gamma(2) };
  },
  run: ({ state, likelihood }) => [klDivergence(state, likelihood), hpdOverlap(state, likelihood)],
  answer: (series) => series,
});
