import { chiSquaredSurvival } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  hierarchicalProcess,
  markovProcess,
  mixedSemiMarkovProcess,
  mixedSineProcess,
  semiMarkovProcess,
  simulateCourse,
} from "../src";
import { expectDistribution, expectMean, range, runsOf, sum, times } from "./statistics";

const transitions = [
  [0.9, 0.1, 0],
  [0.05, 0.8, 0.15],
  [0.3, 0.1, 0.6],
];
const lifetimes = { gammaShape: 4, gammaScale: 3 };
const stationary = (matrix) => range(12).reduce((power) => times(power, power), matrix)[0];

/** The chance that `max(1, round(g))` is `length`; `2g / scale` is chi-squared on `2·shape`. */
function lifetimeProbability(length, { gammaShape, gammaScale }) {
  const beyond = (g) => chiSquaredSurvival((2 * g) / gammaScale, 2 * gammaShape);
  return length < 1 ? 0 : (length === 1 ? 1 : beyond(length - 0.5)) - beyond(length + 0.5);
}

function expectSteps(path, matrix, counts = () => true) {
  matrix.forEach((row, from) => {
    const next = path.filter((_, t) => t > 0 && path[t - 1] === from && counts(t));
    expectDistribution(next, (to) => row[to]);
  });
}

describe("Markov", () => {
  test("steps, occupancies and lifetimes follow the matrix", () => {
    const { path } = simulateCourse(markovProcess({ transitions }), { samples: 200_000 });
    expectSteps(path, transitions);
    stationary(transitions).forEach((share, state) => {
      expectMean(path.length, (t) => Number(path[t] === state), share);
      const stay = transitions[state][state];
      const lengths = runsOf(path).flatMap((run) => (run.state === state ? [run.length] : []));
      expectDistribution(lengths, (n) => (n < 1 ? 0 : stay ** (n - 1) * (1 - stay)));
    });
  });

  test.each([
    [undefined, [1 / 3, 1 / 3, 1 / 3]],
    [
      [0.2, 0, 0.8],
      [0.2, 0, 0.8],
    ],
  ])("the first state follows initial = %j", (initial, expected) => {
    const process = markovProcess({ transitions, initial });
    const firsts = range(1500).map((seed) => simulateCourse(process, { samples: 1, seed }).path[0]);
    expectDistribution(firsts, (state) => expected[state]);
  });

  test("patterns", () => {
    const matrix = (pattern, states, stayProbability) =>
      markovProcess({ transitions: pattern, states, stayProbability }).transitions;
    expectClose(matrix("sequence", 3, 0.8), [
      [0.8, 0.2, 0],
      [0, 0.8, 0.2],
      [0.2, 0, 0.8],
    ]);
    expectClose(matrix("uniform", 3, 0.8), [
      [0.8, 0.1, 0.1],
      [0.1, 0.8, 0.1],
      [0.1, 0.1, 0.8],
    ]);
    expectClose(matrix("uniform", 2, undefined), [
      [0.5, 0.5],
      [0.5, 0.5],
    ]);
    for (const pattern of ["sequence", "uniform"]) expectClose(matrix(pattern, 1, 0.3), [[1]]);
  });

  test("a step of probability 0 is never taken", () => {
    const row = fc.array(fc.nat(2), { minLength: 4, maxLength: 4 }).filter((r) => sum(r) > 0);
    fc.assert(
      fc.property(fc.tuple(row, row, row, row), fc.nat(), (rows, seed) => {
        const process = markovProcess({ transitions: rows.map((r) => r.map((n) => n / sum(r))) });
        const { path } = simulateCourse(process, { samples: 300, seed });
        return path.every((state, t) => t === 0 || rows[path[t - 1]][state] > 0);
      }),
    );
  });
});

describe("semi-Markov", () => {
  test.each([lifetimes, { gammaShape: 0.5, gammaScale: 6 }, { gammaShape: 1, gammaScale: 2 }])(
    "lifetimes are rounded gamma draws: %j",
    (gamma) => {
      const { path } = simulateCourse(semiMarkovProcess({ ...gamma, states: 3 }), {
        samples: 200_000,
      });
      expectDistribution(
        runsOf(path).map((run) => run.length),
        (n) => lifetimeProbability(n, gamma),
      );
    },
  );

  test("jumps drop the diagonal, and set the occupancies", () => {
    const jumps = [
      [0, 1, 0],
      [0.25, 0, 0.75],
      [0.75, 0.25, 0],
    ];
    const process = semiMarkovProcess({ ...lifetimes, jumps: transitions });
    expectClose(process.jumps, jumps);
    const { path } = simulateCourse(process, { samples: 200_000 });
    expectSteps(
      runsOf(path).map((run) => run.state),
      jumps,
    );
    stationary(jumps).forEach((share, k) =>
      expectMean(path.length, (t) => +(path[t] === k), share),
    );
  });

  test("mixtures join the pure modes as states", () => {
    const process = mixedSemiMarkovProcess({ ...lifetimes, mixtures: [[0.25, 0.75]] });
    const { path, weights } = simulateCourse(process, { samples: 50_000 });
    const vectors = [
      [1, 0],
      [0, 1],
      [0.25, 0.75],
    ];
    expect(path.every((k, t) => vectors[k].every((w, m) => weights.get(t, m) === w))).toBe(true);
    expectMean(path.length, (t) => weights.get(t, 0), 1.25 / 3);
    expectDistribution(
      runsOf(path).map((run) => run.length),
      (n) => lifetimeProbability(n, lifetimes),
    );
  });
});

describe("hierarchical", () => {
  const bottom = [
    markovProcess({ transitions }),
    markovProcess({ transitions: "sequence", states: 3, stayProbability: 0.5 }),
  ];
  test.each([
    [
      markovProcess({ transitions: "uniform", states: 2, stayProbability: 0.9 }),
      (n) => (n < 1 ? 0 : 0.1 * 0.9 ** (n - 1)),
    ],
    [semiMarkovProcess({ ...lifetimes, states: 2 }), (n) => lifetimeProbability(n, lifetimes)],
  ])("each step follows the chain of its regime (%#)", (top, probability) => {
    const { path, regimes } = simulateCourse(hierarchicalProcess({ top, bottom }), {
      samples: 100_000,
    });
    bottom.forEach((chain, regime) => {
      expectSteps(path, chain.transitions.toArray(), (t) => regimes[t] === regime);
    });
    expectDistribution(
      runsOf(regimes).map((run) => run.length),
      probability,
    );
  });
});

describe("mixed sines", () => {
  const options = {
    frequencies: [0.5, 2, 7],
    amplitudes: [3, 1, 2],
    relativeActivation: [1, 0, -1],
    sampleRate: 50,
  };

  test("the weights are a softmax of sines", () => {
    const { weights, phases, path } = simulateCourse(mixedSineProcess(options), { samples: 200 });
    const expected = range(200).map((t) => {
      const raw = options.frequencies.map((f, k) =>
        Math.exp(
          options.relativeActivation[k] +
            options.amplitudes[k] * Math.sin((2 * Math.PI * f * t) / 50 + phases.data[k]),
        ),
      );
      return raw.map((value) => value / sum(raw));
    });
    expectClose(weights, expected);
    expect([...path]).toEqual(expected.map((row) => row.indexOf(Math.max(...row))));
  });

  test("phases are uniform, and huge amplitudes do not overflow", () => {
    const process = mixedSineProcess({ ...options, amplitudes: [5000, 5000, 5000] });
    const courses = range(500).map((seed) => simulateCourse(process, { samples: 1, seed }));
    const octants = courses.flatMap(({ phases }) =>
      [...phases.data].map((p) => Math.floor((4 * p) / Math.PI)),
    );
    expectDistribution(octants, () => 1 / 8);
    expectClose(
      courses.map(({ weights }) => sum(weights.data)),
      Array(500).fill(1),
    );
  });
});

const two = markovProcess({ transitions: "uniform", states: 2 });
test.each([
  [
    markovProcess,
    {
      transitions: [
        [0.5, 0.5],
        [0.3, 0.6],
      ],
    },
    "INVALID_MODEL",
    /Row 1 of transitions sums to 0\.9,/,
  ],
  [
    markovProcess,
    {
      transitions: [
        [0.9, 0.3],
        [0.1, 0.7],
      ],
    },
    "INVALID_MODEL",
    /columns do sum to 1, so transpose/,
  ],
  [
    markovProcess,
    {
      transitions: [
        [1.1, -0.1],
        [0, 1],
      ],
    },
    "INVALID_MODEL",
    /-0\.1 at \[0, 1\]/,
  ],
  [markovProcess, { transitions: [[0.5, 0.5]] }, "INVALID_SHAPE", /\[states, states\]/],
  [markovProcess, { transitions, states: 2 }, "INVALID_SHAPE", /\[2, 2\]/],
  [markovProcess, { transitions, initial: [1, 1, 0] }, "INVALID_MODEL", /initial sums to 2/],
  [markovProcess, { transitions, stayProbability: 0.9 }, "INVALID_OPTION", /own diagonal/],
  [markovProcess, { transitions: "sequence", states: 3 }, "INVALID_OPTION", /stayProbability/],
  [
    markovProcess,
    { transitions: "uniform", states: 3, stayProb: 0.9 },
    "INVALID_OPTION",
    /stayProbability/,
  ],
  [markovProcess, { transitions: "ring", states: 3 }, "INVALID_OPTION", /"sequence", "uniform"/],
  [
    semiMarkovProcess,
    {
      ...lifetimes,
      jumps: [
        [1, 0],
        [1, 0],
      ],
    },
    "INVALID_MODEL",
    /Row 0 .* no other state/,
  ],
  [semiMarkovProcess, { ...lifetimes, states: 3, transitions }, "INVALID_OPTION", /Use jumps/],
  [semiMarkovProcess, { ...lifetimes, states: 2, gammaScale: 0 }, "INVALID_OPTION", /gammaScale/],
  [
    mixedSemiMarkovProcess,
    { ...lifetimes, mixtures: [[0.5, 0.6]] },
    "INVALID_MODEL",
    /mixtures sums to 1\.1/,
  ],
  [hierarchicalProcess, { top: two, bottom: [two] }, "INVALID_MODEL", /top's 2 states; got 1/],
  [hierarchicalProcess, { top: two, bottom: [two, { transitions }] }, "INVALID_MODEL", /have 2, 3/],
  [
    mixedSineProcess,
    { frequencies: [1, 30], sampleRate: 50 },
    "INVALID_OPTION",
    /frequencies\[1\].*at most 25/,
  ],
])("a faulty process is refused (%#)", (make, options, code, message) => {
  expectSailsError(() => make(options), code, message);
});
