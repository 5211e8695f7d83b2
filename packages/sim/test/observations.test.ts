import { logGamma } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  autoregressiveObservations,
  gaussianObservations,
  instantaneousCovariances,
  markovProcess,
  mixedSemiMarkovProcess,
  mixedSineProcess,
  multiDynamicObservations,
  poissonObservations,
  simulateObservations,
  simulateStates,
} from "../src";
import {
  diagonal,
  expectDistribution,
  expectMean,
  expectMoments,
  plus,
  range,
  scale,
  times,
} from "./statistics";

const chain = markovProcess({
  transitions: [
    [0.9, 0.1],
    [0.2, 0.8],
  ],
});
const sines = mixedSineProcess({ frequencies: [1, 2.3], amplitudes: [2, 2], sampleRate: 100 });
const mixed = mixedSemiMarkovProcess({ mixtures: [[0.3, 0.7]], gammaShape: 2, gammaScale: 3 });
const means = [
  [1, -2, 0],
  [-1, 0, 3],
];
const stds = [
  [1, 2, 0.5],
  [3, 1, 1],
];
const correlations = [
  [
    [1, 0.8, 0.3],
    [0.8, 1, 0],
    [0.3, 0, 1],
  ],
  [
    [1, -0.5, 0],
    [-0.5, 1, 0.6],
    [0, 0.6, 1],
  ],
];
const rescale = (matrix, by) => times(times(diagonal(by), matrix), diagonal(by));
const covariances = correlations.map((matrix, k) => rescale(matrix, stds[k]));
const noise = diagonal([0.25, 0.25, 0.25]);

const weightsAt = ({ path, weights }, t) =>
  weights ? weights.pick(t).toArray() : [1 - path[t], path[t]];
const mix = (matrices, [a, b]) => plus(scale(matrices[0], a), scale(matrices[1], b));
const mixRows = (rows, alpha) => times([alpha], rows)[0];

/** Asserts that the signal has these moments sample by sample, where mode 0 is strong or weak. */
function expectLocalMoments(simulation, covarianceAt) {
  const { signal, observations, path } = simulation;
  const truth = range(path.length).map(covarianceAt);
  expectClose(
    instantaneousCovariances(observations, simulation, { start: 7, end: 99 }),
    truth.slice(7, 99),
  );
  const errors = truth.map((_, t) =>
    mixRows(means, weightsAt(simulation, t)).map((mean, c) => signal.get(c, t) - mean),
  );
  for (const strong of [true, false]) {
    const chosen = range(path.length).filter((t) => weightsAt(simulation, t)[0] > 0.5 === strong);
    for (const a of range(3)) {
      expectMean(chosen.length, (i) => errors[chosen[i]][a], 0);
      for (const b of range(a + 1)) {
        const excess = (t) => errors[t][a] * errors[t][b] - truth[t][a][b];
        expectMean(chosen.length, (i) => excess(chosen[i]), 0);
      }
    }
  }
}

describe.each([chain, mixed, sines])("along a $kind process", (process) => {
  const parameters = { means, covariances, observationError: 0.5 };

  test("Gaussian means and covariances mix by the weights", () => {
    const result = simulateStates(process, gaussianObservations(parameters), { samples: 10_000 });
    expectLocalMoments(result, (t) => plus(mix(covariances, weightsAt(result, t)), noise));
  });

  test("multi-dynamic correlations follow a second, independent course", () => {
    const result = simulateStates(process, multiDynamicObservations(parameters), {
      samples: 10_000,
    });
    const { correlationCourse } = result;
    expect(correlationCourse.path).not.toEqual(result.path);
    expectLocalMoments(result, (t) => {
      const shape = mix(correlations, weightsAt(correlationCourse, t));
      return plus(rescale(shape, mixRows(stds, weightsAt(result, t))), noise);
    });
  });

  test("Poisson rates mix by the weights", () => {
    const rates = [
      [0.1, 30],
      [4, 2],
    ];
    const result = simulateStates(process, poissonObservations({ rates }), { samples: 10_000 });
    const score = (c, t) => {
      const rate = mixRows(rates, weightsAt(result, t))[c];
      return (result.signal.get(c, t) - rate) / Math.sqrt(rate);
    };
    expectMoments(10_000, score, [0, 0], diagonal([1, 1]));
  });
});

test.each([0, 0.02, 1, 11.9, 12, 40, 5000])("counts at rate %d are Poisson", (rate) => {
  const observations = poissonObservations({ rates: [[rate]] });
  const { data } = simulateObservations(observations, { path: new Int32Array(100_000) });
  expectDistribution(data, (n) => Math.exp((n && n * Math.log(rate)) - rate - logGamma(n + 1)));
});

describe("autoregressive", () => {
  const coefficients = [
    [
      [
        [0.9, 0],
        [0.5, 0.2],
      ],
      [
        [-0.4, 0],
        [0, 0.1],
      ],
    ],
    [
      [
        [-0.3, 0.6],
        [0, 0.5],
      ],
      [
        [0, 0],
        [-0.2, 0],
      ],
    ],
  ];
  const full = [
    [
      [1, 0.5],
      [0.5, 2],
    ],
    [
      [4, -1],
      [-1, 0.5],
    ],
  ];

  test.each([
    [full, full],
    [
      [
        [1, 2],
        [4, 0.5],
      ],
      [diagonal([1, 2]), diagonal([4, 0.5])],
    ],
  ])("each state's residuals are its noise, also right after a switch (%#)", (given, expected) => {
    const observations = autoregressiveObservations({
      coefficients,
      noiseCovariances: given,
      lags: [1, 3],
    });
    const { signal, path } = simulateStates(chain, observations, { samples: 30_000 });
    const residual = (to, t) =>
      [1, 3].reduce(
        (left, lag, k) => {
          const [a, b] = coefficients[path[t]][k][to];
          return left - a * signal.get(0, t - lag) - b * signal.get(1, t - lag);
        },
        signal.get(to, t),
      );
    for (const state of [0, 1]) {
      for (const before of [0, 1]) {
        const chosen = range(30_000).filter(
          (t) => t > 2 && path[t] === state && path[t - 1] === before,
        );
        expectMoments(chosen.length, (c, i) => residual(c, chosen[i]), [0, 0], expected[state]);
      }
    }
  });

  test("intercepts move each state toward its own level", () => {
    const observations = autoregressiveObservations({
      coefficients: [[[[0]]], [[[0.5]]]],
      intercepts: [[8], [1]],
      noiseCovariances: [[0], [0]],
    });
    expect(simulateObservations(observations, { path: [0, 1, 1, 0] }).toArray()).toEqual([
      [8, 5, 3.5, 8],
    ]);
  });

  test("the first sample is stationary in its state", () => {
    const observations = autoregressiveObservations({ coefficients: [[[[0]]], [[[0.8]]]] });
    const first = (seed) => simulateObservations(observations, { path: [1] }, { seed }).data[0];
    expectMean(600, (seed) => first(seed) ** 2, 1 / (1 - 0.64));
  });

  test("mixed modes, an unstable state and unstable switching are refused", () => {
    const observations = autoregressiveObservations({ coefficients });
    expectSailsError(
      () => simulateStates(sines, observations, { samples: 9 }),
      "INVALID_MODEL",
      /one state at a time/,
    );
    const explosive = { coefficients: [[[[0.5]]], [[[1.1]]]] };
    expectSailsError(() => autoregressiveObservations(explosive), "UNSTABLE", /state 1 .* 1\.1,/);
    const seesaw = autoregressiveObservations({
      coefficients: [
        [
          [
            [0, 3],
            [0, 0],
          ],
        ],
        [
          [
            [0, 0],
            [3, 0],
          ],
        ],
      ],
    });
    const path = range(2000).map((t) => t % 2);
    expectSailsError(() => simulateObservations(seesaw, { path }), "UNSTABLE", /switching/);
  });
});

describe("random parameters", () => {
  test("means are N(0, 0.2²), and covariances without activations are Wishart", () => {
    const made = gaussianObservations({
      states: 2000,
      channels: 3,
      means: "random",
      activations: 0,
    });
    expectMoments(2000, (c, k) => made.means.get(k, c), [0, 0, 0], diagonal([0.04, 0.04, 0.04]));
    expectMean(2000, (k) => made.covariances.get(k, 1, 1), 0.03 + 1e-6);
    expectMean(2000, (k) => made.covariances.get(k, 0, 2), 0);
  });

  test.each([
    [1, 1 / 4],
    [3, (1 + 9 + 25) / 4 + (2 * (3 + 5 + 15)) / 16],
  ])("%d activations add their strength to the variances", (activations, meanSquare) => {
    // With many states each activation falls on one of the 4 channels.
    const made = gaussianObservations({ states: 2000, channels: 4, activations });
    expectMean(2000, (k) => made.covariances.get(k, 2, 2), 0.04 + meanSquare / 4);
    expect(made.means.data.every((mean) => mean === 0)).toBe(true);
  });
});

const indefinite = [
  [1, 0.9, -0.9],
  [0.9, 1, 0.9],
  [-0.9, 0.9, 1],
];
test.each([
  [
    { covariances: [covariances[0], indefinite] },
    "INVALID_MODEL",
    /covariances\[1\] .* indefinite.* -0\.8\)/,
  ],
  [{ covariances: [rescale(indefinite, [1e-13, 1, 1e6])] }, "INVALID_MODEL", /indefinite/],
  [
    {
      covariances: [
        [
          [1, 2],
          [2, 1],
        ],
      ],
    },
    "INVALID_MODEL",
    /correlation of 2/,
  ],
  [
    {
      covariances: [
        [
          [0, 1e-20],
          [1e-20, 1],
        ],
      ],
    },
    "INVALID_MODEL",
    /indefinite/,
  ],
  [
    {
      covariances: [
        [
          [1, 0.2],
          [0.3, 1],
        ],
      ],
    },
    "INVALID_MODEL",
    /not symmetric/,
  ],
  [{ covariances: [[[-1]]] }, "INVALID_MODEL", /negative/],
  [{ means: [[0, 0]], covariances }, "INVALID_SHAPE", /\[1, 2, 2\]; got \[2, 3, 3\]/],
  [{ states: 2 }, "INVALID_OPTION", /Give channels/],
  [{ means: "zeros", covariances }, "INVALID_OPTION", /"zero"/],
])("faulty Gaussian observations are refused (%#)", (options, code, message) => {
  expectSailsError(() => gaussianObservations(options), code, message);
});

test("a negative rate is refused", () => {
  expectSailsError(
    () => poissonObservations({ rates: [[1, -2]] }),
    "INVALID_MODEL",
    /-2 at \[0, 1\]/,
  );
});
