import { createRandom, tensor } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import {
  hpdOverlap,
  klDivergence,
  markDiagnostics,
  spikeDiagnostics,
  stateGivenSpike,
  unitProbabilities,
} from "../src";

const state = [
  [0.7, 0.2, 0.1],
  [1, 2, 7],
];
const rates = [
  [5, 1, 0.1],
  [0.1, 1, 5],
];

onEachBackend(() => {
  test("each spike is compared with its sample's state", () => {
    const result = spikeDiagnostics(state, {
      rates,
      counts: [
        [1, 2],
        [0, 1],
      ],
    });
    expect([[...result.samples], [...result.units]]).toEqual([
      [0, 1, 1, 1],
      [0, 0, 0, 1],
    ]);
    const rare = 0.77 / (0.77 + 3.71);
    expectClose(result.pValues, [1, rare, rare, 1]);
    const pair = [[0, 1, 1, 1].map((t) => state[t]), [0, 0, 0, 1].map((unit) => rates[unit])];
    expectClose([result.kl, result.overlap], [klDivergence(...pair), hpdOverlap(...pair)]);
    expectClose(unitProbabilities(state, { rates }), [
      [1 - rare, rare],
      [rare, 1 - rare],
    ]);
  });
});

test("spikes keep their order across blocks, on a grid with walls", () => {
  const random = createRandom(2);
  const positive = (shape) => tensor(random.normals(shape).data.map(Math.exp), shape);
  const [states, maps] = [positive([7, 40, 50]), positive([5, 40, 50])];
  states.data[3] = maps.data[3] = NaN;
  const spikes = {
    samples: Array.from({ length: 600 }, () => random.integer(7)),
    units: Array.from({ length: 600 }, () => random.integer(5)),
  };
  const shares = unitProbabilities(states, { rates: maps }).toArray();
  const expected = spikes.samples.map((t, i) =>
    shares[t].filter((q) => q <= shares[t][spikes.units[i]]).reduce((sum, q) => sum + q),
  );
  expectClose(spikeDiagnostics(states, { rates: maps, spikes }).pValues, expected);
});

test("equally likely units tie; an impossible spike has p = 0; an empty state has none", () => {
  const { pValues } = spikeDiagnostics(
    [
      [1, 1, 1],
      [0, 0, 0],
    ],
    {
      rates: [
        [0.1, 0.2, 0.3],
        [0.3, 0.2, 0.1],
        [0, 0, 0],
      ],
      spikes: { samples: [0, 0, 0, 1], units: [0, 1, 2, 0] },
    },
  );
  expectClose(pValues, [1, 1, 0, NaN]);
});

test("simulated marks give the diagnostics of sorted spikes where the marks are units", () => {
  const uneven = [
    [9, 1, 0.1],
    [0.1, 1, 2],
    [1, 1, 0.2],
  ];
  const groundIntensity = [0, 1, 2].map((bin) => uneven.reduce((sum, map) => sum + map[bin], 0));
  const drawMark = (bin, random) => {
    let left = random.uniform() * groundIntensity[bin];
    return uneven.findIndex((map) => (left -= map[bin]) < 0);
  };
  const spikes = { samples: [0, 1, 1], units: [2, 2, 0] };
  const simulated = markDiagnostics(state, {
    spikes: { samples: spikes.samples, marks: spikes.units },
    logIntensity: (unit) => uneven[unit].map(Math.log),
    groundIntensity,
    drawMark,
    simulations: 10000,
  });
  const sorted = spikeDiagnostics(state, { rates: uneven, spikes });
  expectClose([simulated.kl, simulated.overlap], [sorted.kl, sorted.overlap]);
  const chances = unitProbabilities(state, { rates: uneven });
  expectClose(
    simulated.logDensities,
    spikes.samples.map((t, spike) => Math.log(chances.get(t, spikes.units[spike]))),
  );
  sorted.pValues.forEach((exact, spike) => {
    expect(Math.abs(simulated.pValues[spike] - exact)).toBeLessThan(3 * Math.sqrt(0.25 / 10000));
  });
});

test("a spike moves the state toward the bins where spikes are frequent", () => {
  const given = stateGivenSpike(
    [
      [2, 2, NaN],
      [0, 0, 1],
    ],
    { groundIntensity: [1, 3, 0] },
  );
  expectClose(given, [
    [0.25, 0.75, 0],
    [NaN, NaN, NaN],
  ]);
});

test("bad input is named", () => {
  const check = (options) => () => spikeDiagnostics(state, { rates, ...options });
  expectSailsError(check({}), "INVALID_OPTION", /spikes or counts/);
  expectSailsError(
    check({
      counts: [
        [1, 0.5],
        [0, 0],
      ],
    }),
    "INVALID_DATA",
    /whole numbers/,
  );
  expectSailsError(
    check({ spikes: { samples: [2], units: [0] } }),
    "INVALID_DATA",
    /from 0 to 1; got 2/,
  );
  expectSailsError(
    check({
      rates: [
        [1, 1],
        [1, 1],
        [1, 1],
      ],
      counts: [],
    }),
    "INVALID_SHAPE",
    /\[units, 3\]/,
  );
  const model = {
    spikes: { samples: [0], marks: [0] },
    groundIntensity: [1],
    drawMark: () => 1,
    logIntensity: (mark) => [mark ? -Infinity : 0],
  };
  expectSailsError(() => markDiagnostics([[1]], model), "INVALID_MODEL", /impossible/);
  const unmarked = { ...model, spikes: { samples: [0] } };
  expectSailsError(() => markDiagnostics([[1]], unmarked), "INVALID_OPTION", /samples, marks/);
});

test("the diagnostics of spikes equal their definitions, worked out by brute force", () => {
  const random = createRandom(3);
  const table = (rows) =>
    Array.from({ length: rows }, () => Array.from({ length: 12 }, () => random.uniform() ** 4));
  const [predicted, maps] = [table(30), table(5)];
  const spikes = {
    samples: predicted.map((_, t) => t),
    units: predicted.map(() => random.integer(5)),
  };
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const shares = (values) => values.map((value) => value / sum(values));
  const region = (p) =>
    [...p.keys()].filter((bin) => sum(p.filter((other) => other > p[bin])) < 0.95);
  const wanted = spikes.units.map((unit, t) => {
    const [p, q] = [shares(predicted[t]), shares(maps[unit])];
    const [a, b] = [region(p), region(q)];
    const chances = shares(maps.map((map) => sum(map.map((rate, bin) => rate * p[bin]))));
    return [
      sum(p.map((mass, bin) => mass * Math.log(mass / q[bin]))),
      a.filter((bin) => b.includes(bin)).length / Math.min(a.length, b.length),
      sum(chances.filter((chance) => chance <= chances[unit])),
    ];
  });
  const { kl, overlap, pValues } = spikeDiagnostics(predicted, { rates: maps, spikes });
  expectClose(
    wanted.map((_, t) => [kl[t], overlap[t], pValues[t]]),
    wanted,
  );
});
