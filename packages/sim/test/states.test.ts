import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import * as sim from "../src";
import { diagonal, expectMean, expectMoments, range, sum } from "./statistics";

const chain = sim.markovProcess({ transitions: "uniform", states: 3, stayProbability: 0.7 });
const lifetimes = { gammaShape: 3, gammaScale: 2 };
const processes = [
  chain,
  sim.semiMarkovProcess({ ...lifetimes, states: 3 }),
  sim.hierarchicalProcess({ top: chain, bottom: [chain, chain, chain] }),
  sim.mixedSemiMarkovProcess({ ...lifetimes, mixtures: [[0.5, 0.5, 0]] }),
  sim.mixedSineProcess({ frequencies: [1, 2, 3], sampleRate: 20 }),
];
const sizes = { states: 3, channels: 2 };
const gaussian = sim.gaussianObservations({ ...sizes, means: "random", observationError: 0.1 });
const multiDynamic = sim.multiDynamicObservations(sizes);
const poisson = sim.poissonObservations({
  rates: [
    [1, 20],
    [3, 0],
    [9, 9],
  ],
});
const autoregressive = sim.autoregressiveObservations({
  coefficients: range(3).map((k) => [diagonal([0.2 * k, 0.5])]),
});

test("every pairing is reproducible, survives cloning, and is the sum of its two halves", () => {
  processes.forEach((process, index) => {
    for (const observations of [
      gaussian,
      multiDynamic,
      poisson,
      ...(index < 3 ? [autoregressive] : []),
    ]) {
      const property = fc.property(fc.integer(), (seed) => {
        const options = { samples: 60, seed };
        const result = sim.simulateStates(process, observations, options);
        const again = sim.simulateStates(
          structuredClone(process),
          structuredClone(observations),
          options,
        );
        expect(again).toEqual(result);
        expect(result).toMatchObject(sim.simulateCourse(process, options));
        expect(sim.simulateObservations(observations, result, { seed })).toEqual(result.signal);
        expect(sim.simulateObservations(observations, result, { seed: seed + 1 })).not.toEqual(
          result.signal,
        );
      });
      fc.assert(property, { numRuns: 3 });
    }
  });
});

test("the true HMM includes the observation error, and exists only where there is one", () => {
  const run = (process, observations) => sim.simulateStates(process, observations, { samples: 1 });
  const { model } = run(chain, gaussian);
  expect(Object.keys(model)).toEqual(["initial", "transitions", "means", "covariances"]);
  expectClose(model.covariances.get(2, 1, 1), gaussian.covariances.get(2, 1, 1) + 0.01);
  expect(model.covariances.get(2, 1, 0)).toBe(gaussian.covariances.get(2, 1, 0));
  expect(model.means.data).not.toBe(gaussian.means.data);
  expect(run(chain, poisson).model).toEqual({
    initial: chain.initial,
    transitions: chain.transitions,
    rates: poisson.rates,
  });
  expect(run(processes[1], gaussian).model).toBeUndefined();
  expect(run(chain, multiDynamic).model).toBeUndefined();
});

test("correlations can follow a process of their own", () => {
  const correlationProcess = sim.markovProcess({
    transitions: "sequence",
    states: 3,
    stayProbability: 0,
    initial: [1, 0, 0],
  });
  const { correlationCourse } = sim.simulateStates(chain, multiDynamic, {
    samples: 5,
    correlationProcess,
  });
  expect([...correlationCourse.path]).toEqual([0, 1, 2, 0, 1]);
});

describe("sessions", () => {
  test("have their own lengths and draws", () => {
    const { signal, sessions } = sim.simulateSessions(chain, poisson, { samples: [50, 50, 7] });
    expect(signal.map(({ shape }) => shape)).toEqual([
      [2, 50],
      [2, 50],
      [2, 7],
    ]);
    expect(sessions[0]).toEqual(sim.simulateStates(chain, poisson, { samples: 50 }));
    expect(sessions[1].path).not.toEqual(sessions[0].path);
  });

  test("each follows its own means and covariances", () => {
    const observations = sim.multiSessionObservations({
      ...sizes,
      sessions: 2,
      groups: 2,
      means: "random",
    });
    const { sessions } = sim.simulateSessions(chain, structuredClone(observations), {
      samples: 30_000,
    });
    sessions.forEach(({ signal, path }, session) => {
      for (const state of range(3)) {
        const chosen = range(path.length).filter((t) => path[t] === state);
        const [mean, covariance] = [observations.means, observations.covariances].map((all) =>
          all.pick(session, state).toArray(),
        );
        expectMoments(chosen.length, (c, i) => signal.get(c, chosen[i]), mean, covariance);
      }
    });
  });

  test("stay probabilities scatter as asked, and rows still sum to 1", () => {
    const options = { samples: 1, sessions: 1000, stayProbabilityStd: 0.05 };
    const matrices = sim
      .simulateSessions(chain, poisson, options)
      .sessions.map((s) => s.model.transitions);
    expectMoments(1000, (_, i) => matrices[i].get(1, 1), [0.7], [[0.0025]]);
    expectClose(
      matrices.map((matrix) => sum(matrix.pick(2).data)),
      Array(1000).fill(1),
    );
    expect(chain.transitions.get(1, 1)).toBe(0.7);
  });

  test("embeddings scatter around centroids, which scatter by their own scale", () => {
    const { embeddings, centroids, sessionGroups } = sim.multiSessionObservations({
      states: 1,
      channels: 1,
      sessions: 3000,
      groups: 1000,
      embeddingScale: 0.02,
      betweenGroupScale: 0.3,
    });
    expectMean(2000, (i) => centroids.data[i] ** 2, 0.09);
    const offset = (d, i) => embeddings.get(i, d) - centroids.get(sessionGroups[i], d);
    expectMoments(3000, offset, [0, 0], diagonal([4e-4, 4e-4]));
  });

  test("means are an affine function of the embedding, and equal embeddings give equal sessions", () => {
    const embeddings = [
      [0, 0],
      [0.1, 0],
      [0, 0.1],
      [0.2, -0.1],
      [0.1, 0],
    ];
    const { means, covariances } = sim.multiSessionObservations({
      ...sizes,
      embeddings,
      means: "random",
    });
    const [origin, x, y] = range(3).map((session) => means.pick(session).data);
    expectClose(
      means.pick(3).data,
      origin.map((o, i) => o + 2 * (x[i] - o) - (y[i] - o)),
    );
    expect(x).not.toEqual(origin);
    expectClose(covariances.pick(4), covariances.pick(1));
    expect(covariances.pick(2)).not.toEqual(covariances.pick(1));
  });

  test("given arrays and zero means are kept", () => {
    const covariances = [[[[2]]], [[[3]]]];
    const made = sim.multiSessionObservations({ covariances });
    expect(made).toMatchObject({ sessions: 2, states: 1, channels: 1 });
    expect([made.covariances.toArray(), made.means.toArray()]).toEqual([
      covariances,
      [[[0]], [[0]]],
    ]);
    expect(made.embeddings).toBeUndefined();
  });
});

const many = sim.multiSessionObservations({ ...sizes, sessions: 2 });
const samples = 5;
test.each([
  [
    () => sim.simulateStates(chain, sim.poissonObservations({ rates: [[1]] }), { samples }),
    "INVALID_MODEL",
    /has 3 .* describe 1/,
  ],
  [() => sim.simulateStates(gaussian, chain, { samples }), "INVALID_OPTION", /observations\.kind/],
  [
    () => sim.simulateStates({ ...chain, initial: [1, 1, 1] }, gaussian, { samples }),
    "INVALID_MODEL",
    /initial/,
  ],
  [() => sim.simulateStates(chain, many, { samples }), "INVALID_MODEL", /simulateSessions/],
  [
    () => sim.simulateStates(chain, gaussian, { samples, trials: 2 }),
    "INVALID_OPTION",
    /simulateSessions/,
  ],
  [
    () => sim.simulateStates(chain, gaussian, { samples, correlationProcess: chain }),
    "INVALID_OPTION",
    /multiDynamic/,
  ],
  [() => sim.simulateStates(chain, gaussian, { samples: 1e12 }), "TOO_LARGE", /fewer `samples`/],
  [() => sim.simulateSessions(chain, gaussian, { samples }), "INVALID_OPTION", /sessions/],
  [() => sim.simulateSessions(chain, many, { samples: [1, 2, 3] }), "INVALID_OPTION", /3 lengths/],
  [
    () => sim.simulateSessions(processes[1], many, { samples, stayProbabilityStd: 0.1 }),
    "INVALID_OPTION",
    /Markov/,
  ],
  [
    () => sim.simulateObservations(gaussian, { path: [0, 3] }),
    "INVALID_DATA",
    /0 to 2, but sample 1 is 3/,
  ],
  [
    () => sim.simulateObservations(gaussian, { weights: [[0.5, 0.5]] }),
    "INVALID_SHAPE",
    /\[samples, 3\]/,
  ],
  [
    () => sim.simulateObservations(multiDynamic, { path: [0] }),
    "INVALID_MODEL",
    /correlationCourse/,
  ],
  [() => sim.instantaneousCovariances(poisson, { path: [0] }), "INVALID_MODEL", /Gaussian/],
  [
    () => sim.instantaneousCovariances(gaussian, { path: [0] }, { end: 2 }),
    "INVALID_OPTION",
    /\bend\b/,
  ],
])("a mismatch is refused (%#)", (action, code, message) => {
  expectSailsError(action, code, message);
});
