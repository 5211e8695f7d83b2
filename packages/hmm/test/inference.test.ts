import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { createStepFilter, forwardBackward, forwardFilter, samplePaths, viterbiPath } from "../src";
import { logSumExp } from "./helpers";

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Every path of a tiny model with its log joint probability. */
function enumerate(table, { initial, transitions }) {
  const states = initial.length;
  const paths = list(states ** table.length, (code) => {
    const path = table.map((_, t) => Math.floor(code / states ** t) % states);
    const steps = path.map(
      (k, t) => Math.log(t ? transitions[path[t - 1]][k] : initial[k]) + table[t][k],
    );
    return { path, score: steps.reduce((a, b) => a + b) };
  });
  const logLikelihood = logSumExp(paths.map(({ score }) => score));
  const mean = (value) =>
    paths.reduce((sum, { path, score }) => sum + Math.exp(score - logLikelihood) * value(path), 0);
  const steps = (path, i, j) => path.filter((k, t) => path[t - 1] === i && k === j).length;
  return {
    paths,
    logLikelihood,
    probabilities: table.map((_, t) => list(states, (k) => mean((path) => path[t] === k))),
    transitionCounts: list(states, (i) => list(states, (j) => mean((path) => steps(path, i, j)))),
  };
}

function randomCase({ seed, states, samples, spread, zeros }) {
  const random = createRandom(seed);
  const row = (kept) => {
    const weights = list(
      states,
      (k) => (k !== kept && random.uniform() < 0.5 ? zeros : 1) * (0.05 + random.uniform()),
    );
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  };
  const table = list(samples, () => list(states, () => spread * random.normal()));
  return { table, chain: { initial: row(0), transitions: list(states, row) } };
}

/** The textbook recursions, wholly in logarithms. */
function inLogarithms(table, { initial, transitions }) {
  const log = transitions.map((row) => row.map(Math.log));
  const alpha = [table[0].map((value, k) => value + Math.log(initial[k]))];
  const beta = [initial.map(() => 0)];
  for (let t = 1; t < table.length; t++) {
    const [last, next, row] = [alpha.at(-1), beta[0], table.at(-t)];
    alpha.push(table[t].map((value, j) => value + logSumExp(last.map((a, i) => a + log[i][j]))));
    beta.unshift(log.map((from) => logSumExp(from.map((a, j) => a + row[j] + next[j]))));
  }
  const logLikelihood = logSumExp(alpha.at(-1));
  const probabilities = alpha.map((row, t) =>
    row.map((a, k) => Math.exp(a + beta[t][k] - logLikelihood)),
  );
  return { logLikelihood, probabilities };
}

onEachBackend(() => {
  test("tiny models agree with the enumeration of their paths, at any scale and sparsity", () => {
    const cases = fc.record({
      seed: fc.nat(),
      states: fc.integer({ min: 1, max: 3 }),
      samples: fc.integer({ min: 1, max: 5 }),
      spread: fc.constantFrom(1, 300, 5000),
      zeros: fc.constantFrom(1, 1e-135, 1e-200, 0),
    });
    fc.assert(
      fc.property(cases, (settings) => {
        const { table, chain } = randomCase(settings);
        const exact = enumerate(table, chain);
        const smoothed = forwardBackward(table, chain);
        for (const key of Object.keys(smoothed)) expectClose(smoothed[key], exact[key], 1e-10);
        const filtered = table.map(
          (_, t) => enumerate(table.slice(0, t + 1), chain).probabilities[t],
        );
        expectClose(forwardFilter(table, chain).probabilities, filtered, 1e-10);
        const live = createStepFilter(chain);
        expectClose(
          table.map((row) => live.update(row).probabilities),
          filtered,
          1e-10,
        );
        const best = exact.paths.reduce((a, b) => (b.score > a.score ? b : a));
        expect([...viterbiPath(table, chain)]).toEqual(best.path);
      }),
      { numRuns: 150 },
    );
  });

  test.each([1, 0])(
    "long tables of many states agree with logarithms (rare steps × %d)",
    (zeros) => {
      const { table, chain } = randomCase({ seed: 1, states: 23, samples: 800, spread: 3, zeros });
      const { probabilities, logLikelihood, transitionCounts } = forwardBackward(table, chain);
      const exact = inLogarithms(table, chain);
      expectClose(logLikelihood, exact.logLikelihood);
      expectClose(probabilities, exact.probabilities, 1e-9);
      expectClose(
        transitionCounts.data.reduce((a, b) => a + b),
        799,
      );
    },
  );
});

test("a state that an outlier has all but ruled out comes back", () => {
  const oneWay = {
    initial: [1, 0],
    transitions: [
      [0.99, 0.01],
      [0, 1],
    ],
  };
  const table = [[0, -5], [-5e5, -1e5], ...list(50, () => [0, -1e4])];
  const { probabilities, logLikelihood } = forwardBackward(table, oneWay);
  expectClose(
    probabilities,
    table.map(() => [1, 0]),
  );
  expectClose(logLikelihood, -5e5 + 51 * Math.log(0.99));
});

test("sampled paths occur as often as their posterior probability", () => {
  const { table, chain } = randomCase({ seed: 3, states: 3, samples: 3, spread: 1, zeros: 0 });
  const { paths, logLikelihood } = enumerate(table, chain);
  const drawn = samplePaths(table, chain, { draws: 10000, seed: 1 }).map(String);
  for (const { path, score } of paths) {
    const p = Math.exp(score - logLikelihood);
    const share = drawn.filter((text) => text === String(path)).length / drawn.length;
    expect(Math.abs(share - p)).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / drawn.length));
  }
  expect(samplePaths(table, chain, { draws: 5, seed: 1 }).map(String)).toEqual(drawn.slice(0, 5));
});

describe("bad and missing input", () => {
  const chain = {
    transitions: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
  };

  test("a row with a NaN is a missing sample, and the table is left as it was", () => {
    const table = { shape: [3, 2], data: Float64Array.of(-1, -2, NaN, -9, -3, -1) };
    expect(forwardBackward(table, chain)).toEqual(
      forwardBackward(
        [
          [-1, -2],
          [0, 0],
          [-3, -1],
        ],
        chain,
      ),
    );
    expect([...table.data]).toEqual([-1, -2, NaN, -9, -3, -1]);
  });

  test.each([forwardFilter, forwardBackward, viterbiPath, samplePaths])(
    "%p names an impossible sample",
    (infer) => {
      expectSailsError(
        () =>
          infer(
            [
              [0, 0],
              [-Infinity, -Infinity],
            ],
            chain,
          ),
        "INVALID_DATA",
        /Sample 1 /,
      );
      expectSailsError(() => infer([[0, Infinity]], chain), "NOT_FINITE", /sample 0/);
      expectSailsError(() => infer([[0, 0, 0]], chain), "INVALID_SHAPE", /\[samples, 2\]/);
    },
  );

  test("a step filter survives a sample that it refuses", () => {
    const live = createStepFilter(chain);
    live.update([-1, -2]);
    expectSailsError(
      () =>
        live.update([
          [0, -4],
          [-Infinity, -Infinity],
        ]),
      "INVALID_DATA",
    );
    const whole = forwardFilter(
      [
        [-1, -2],
        [-3, -1],
      ],
      chain,
    );
    expectClose(live.update([-3, -1]).logLikelihood, whole.logLikelihood);
  });

  test("transposed transitions are refused", () => {
    const transitions = [
      [0.9, 0.2],
      [0.1, 0.8],
    ];
    expectSailsError(
      () => forwardFilter([[0, 0]], { transitions }),
      "INVALID_MODEL",
      /\[from, to\]/,
    );
  });
});
