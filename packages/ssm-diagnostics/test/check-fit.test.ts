import { createRandom, tensor } from "@sails/tensor";
import { expectSailsError } from "@sails/tooling/testing";
import { aggregateOverPeriod, checkFit, gaussianOnGrid } from "../src";

const SAMPLES = 2000;
const CHANGED = [1200, 1300];

/** A Kalman filter for a slow AR(1) state, on data whose state oscillates fast for a stretch. */
function filtered(seed, amplitude) {
  const random = createRandom(seed);
  const [pole, drive, noise] = [0.99, 0.01, 1];
  const [means, variances, observed] = [[], [], []];
  let [state, mean, variance] = [0, 0, 0.1];
  for (let t = 0; t < SAMPLES; t++) {
    const swing = t >= CHANGED[0] && t < CHANGED[1] ? amplitude * (-1) ** t : 0;
    observed.push(state + swing + Math.sqrt(noise) * random.normal());
    means.push(mean);
    variances.push([[variance]]);
    const gain = variance / (variance + noise);
    mean = pole * (mean + gain * (observed[t] - mean));
    variance = pole ** 2 * (1 - gain) * variance + drive;
    state = pole * state + Math.sqrt(drive) * random.normal();
  }
  return {
    state: { means: [means], covariances: variances },
    likelihood: { information: [observed], precisions: [[1 / noise]] },
  };
}

function binned({ state, likelihood }) {
  const grid = [Array.from({ length: 301 }, (_, i) => i / 10 - 15)];
  return {
    state: gaussianOnGrid(state, { grid }),
    logLikelihood: gaussianOnGrid(likelihood, { grid, log: true }),
  };
}

describe.each([
  ["Gaussian", (predictions) => predictions],
  ["binned", binned],
])("%s predictions", (_, form) => {
  test.each([1, 2, 3])("flag the stretch where the model was changed (seed %i)", (seed) => {
    const { combined } = checkFit(form(filtered(seed, 5)));
    const rest = [
      [0, CHANGED[0]],
      [CHANGED[1], SAMPLES],
    ];
    expect(aggregateOverPeriod(combined, { intervals: [CHANGED] })).toBeGreaterThan(0.9);
    expect(aggregateOverPeriod(combined, { intervals: rest })).toBeLessThan(0.005);
  });

  test("flag nothing under the right model", () => {
    expect(checkFit(form(filtered(4, 0))).intervals).toEqual([]);
  });
});

test("given p-values vote, mark missing samples, and are copied", () => {
  const pValues = Float64Array.of(0.01, NaN, 0.5);
  const state = [
    [1, 0],
    [1, 0],
    [1, 0],
  ];
  const check = checkFit(
    {
      state,
      likelihood: [
        [0, 1],
        [1, 1],
        [1, 0],
      ],
      pValues,
    },
    { minSamples: 1, minVotes: 3 },
  );
  expect([[...check.kl], [...check.overlap], check.intervals]).toEqual([
    [Infinity, NaN, 0],
    [0, NaN, 1],
    [[0, 1]],
  ]);
  expect(check.pValues).not.toBe(pValues);
});

test("predictions without a likelihood are refused", () => {
  expectSailsError(() => checkFit({ state: tensor([[1]]) }), "INVALID_OPTION", /likelihood/);
});
