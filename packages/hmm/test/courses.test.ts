import { createRandom, tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import * as hmm from "../src";

const path = Int32Array.of(0, 0, 1, 1, 1, 0, -1, 0, 1, 0, 0, 0);
const anyPath = fc.array(fc.integer({ min: -1, max: 3 }), { minLength: 1, maxLength: 40 });

test("an unknown sample ends a run, hides an entry and voids an interval", () => {
  const options = { states: 3, sampleRate: 2 };
  expect(hmm.activations(path)[1]).toEqual([
    { start: 2, end: 5 },
    { start: 8, end: 9 },
  ]);
  expectClose(hmm.lifetimes(path, options), [[1, 0.5, 0.5, 1.5], [1.5, 0.5], []]);
  expectClose(hmm.intervals(path, options), [[1.5, 0.5], [], []]);
  expectClose(hmm.intervalStd(path, options), [0.5, NaN, NaN]);
  expectClose(hmm.meanLifetimes(path, options), [0.875, 1, NaN]);
  expectClose(hmm.fractionalOccupancy(path, options), [7 / 11, 4 / 11, 0]);
  expectClose(hmm.switchingRates(path, options), [4 / 11, 4 / 11, 0]);
  expectClose(hmm.transitionMatrix(path, options), [
    [0.6, 0.4, 0],
    [0.5, 0.5, 0],
    [NaN, NaN, NaN],
  ]);
  expectClose(hmm.movingAverage(path, { window: 3, step: 5 }), [
    [1, 0],
    [0.5, 0.5],
    [1, 0],
  ]);
  expectClose(hmm.fanoFactor(path, { windows: [3] }), [[2 / 3, 2 / 3]]);
});

test("a path and its binary course give the same statistics, which add up", () => {
  fc.assert(
    fc.property(anyPath, (values) => {
      const course = hmm.stateCourse(values, { states: 4 });
      expect([...hmm.statePath(course)]).toEqual(values);
      for (const name of [
        "lifetimes",
        "intervals",
        "switchingRates",
        "fractionalOccupancy",
        "transitionMatrix",
      ]) {
        expect(hmm[name](course)).toEqual(hmm[name](values, { states: 4 }));
      }
      const lived = hmm.lifetimes(course).flatMap((lengths) => [...lengths]);
      expect(lived.reduce((a, b) => a + b, 0)).toBe(values.filter((state) => state >= 0).length);
    }),
  );
});

test("many recordings give one result each, with the same states", () => {
  const expected = [
    [1, 0, 0],
    [0, 0.5, 0.5],
  ];
  const paths = [
    [0, 0],
    [1, 2],
  ];
  const tables = hmm.stateCourse(paths);
  for (const many of [paths, paths.map((one) => Int32Array.from(one)), tables, [[0], [1, 2]]]) {
    expect(hmm.fractionalOccupancy(many).map((one) => one.toArray())).toEqual(expected);
  }
  expect(hmm.fractionalOccupancy(tensor(tables)).toArray()).toEqual(expected);
  expectClose(hmm.lifetimes(tensor(tables))[1], [[], [1], [1]]);
});

test("states of a binary course may overlap, or all be off", () => {
  expectClose(
    hmm.lifetimes([
      [true, true],
      [true, false],
      [false, false],
    ]),
    [[2], [1]],
  );
});

test("what is not a course is refused", () => {
  const rows = [
    [0, 1, 1, 0],
    [1, 1, 0, 0],
  ];
  expectSailsError(() => hmm.lifetimes(rows), "AMBIGUOUS_INPUT", /Pass states/);
  expect(hmm.fractionalOccupancy(rows, { states: 2 })).toHaveLength(2);
  expectSailsError(() => hmm.lifetimes([[0.3, 0.7]]), "INVALID_DATA", /statePath/);
  expectSailsError(() => hmm.lifetimes([0, 3], { states: 3 }), "INVALID_DATA", /0 to 2/);
  expectSailsError(() => hmm.lifetimes(tensor([[2, 0]])), "INVALID_DATA", /from 0 to 1/);
  expectSailsError(() => hmm.lifetimes([]), "TOO_FEW_SAMPLES");
  expectSailsError(() => hmm.lifetimes(path, { sample_rate: 2 }), "INVALID_OPTION", /sampleRate/);
  expectSailsError(
    () => hmm.fanoFactor(path, { windows: [50], sampleRate: 2 }),
    "INVALID_OPTION",
    /at most 6/,
  );
});

test("pieces are aligned to the raw recording", () => {
  const pieces = [Int32Array.of(0, 1), Int32Array.of(1)];
  const options = { samples: 9, offset: 1, starts: [0, 5] };
  const aligned = hmm.alignStates(pieces, options);
  expect([...aligned]).toEqual([-1, 0, 1, -1, -1, -1, 1, -1, -1]);
  expect(hmm.alignStates(hmm.stateCourse(pieces), options)).toEqual(hmm.stateCourse(aligned));
  expectSailsError(
    () => hmm.alignStates(pieces, { ...options, starts: [0, 1] }),
    "INVALID_OPTION",
    /overlaps/,
  );
  expectSailsError(
    () => hmm.alignStates(pieces, { ...options, samples: 6 }),
    "INVALID_OPTION",
    /ends after/,
  );
});

test("occupancy around events leaves out those at an edge or a gap", () => {
  const found = hmm.eventOccupancy(path, {
    events: [0, 1, 3, 4.5],
    start: -0.5,
    end: 1,
    sampleRate: 2,
  });
  expectClose(found.occupancy, [
    [0.5, 0.5],
    [0.5, 0.5],
    [0.5, 0.5],
  ]);
  expect(found).toMatchObject({ kept: [1, 3], times: Float64Array.of(-0.5, 0, 0.5) });
  expect(found.notes).toHaveLength(2);
  expectClose(hmm.eventOccupancy(path, { events: [2], start: -1, end: 2 }).occupancy, [
    [1, 0],
    [0, 1],
    [0, 1],
  ]);
});

describe("matchStates", () => {
  const permutations = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((item) =>
          permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
        );

  test("finds the best of all pairings", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, states) => {
        const random = createRandom(seed);
        const [a, b] = [0, 1].map(() =>
          Int32Array.from({ length: 50 }, () => random.integer(states)),
        );
        const shared = (order) => a.filter((state, t) => order[state] === b[t]).length;
        const best = Math.max(...permutations([...Array(states).keys()]).map(shared));
        const { order, agreement } = hmm.matchStates(a, b, { states });
        expect([shared(order), agreement]).toEqual([best, best / 50]);
        expect(hmm.matchStates(hmm.stateCourse(a, { states }), b, { states }).order).toEqual(order);
      }),
    );
  });

  test("leaves a state without a partner where the other run has fewer", () => {
    const { order, agreement, overlaps } = hmm.matchStates([0, 0, 1, 2, 2, -1], [1, 1, 1, 0, 0, 0]);
    expectClose(
      [order, overlaps],
      [
        [1, -1, 0],
        [0.8, 0, 1],
      ],
    );
    expect(agreement).toBe(0.8);
    expectSailsError(() => hmm.matchStates([0, 1], [0]), "INVALID_SHAPE", /same samples/);
  });
});
