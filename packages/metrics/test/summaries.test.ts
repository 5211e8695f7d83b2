import { readRecording } from "@sails/io";
import { fitMvar } from "@sails/mvar";
import { flatStretches, removeStretches } from "@sails/signal";
import { complexZeros, zeros } from "@sails/tensor";
import { dataPath, expectClose, expectSailsError, testWithData } from "@sails/tooling/testing";
import { bandAverage, baselineCorrect, edge, nodeWeight, spectralGeneralization } from "../src";
import { measureOf } from "./helpers";

const values = [
  [
    [1, 2],
    [3, 4],
  ],
  [
    [8, 6],
    [4, 2],
  ],
  [
    [1, 0],
    [0, 1],
  ],
];

test("an edge is read as [to, from]", () => {
  expectClose(edge(values, { from: 0, to: 1 }), [3, 4, 0]);
  expect(edge(values[0], { from: 1, to: 0 }).get()).toBe(2);
  expectSailsError(() => edge(values, { from: 2, to: 0 }), "INVALID_OPTION", /at most 1/);
  expectSailsError(() => edge([[1, 2, 3]], { from: 0, to: 0 }), "INVALID_SHAPE");
  expectSailsError(
    () => edge(complexZeros([2, 2]), { from: 0, to: 0 }),
    "INVALID_SHAPE",
    /abs\(\)/,
  );
});

test("node weight averages the magnitudes into and out of each node", () => {
  expectClose(
    nodeWeight([
      [
        [9, 1, 0],
        [-3, 9, 2],
        [0, 0, 9],
      ],
    ]),
    [[1, 1.5, 0.5]],
  );
});

test("spectral generalization correlates the networks of two frequencies", () => {
  const expected = [
    [1, -1, 0],
    [-1, 1, 0],
    [0, 0, 1],
  ];
  expectClose(spectralGeneralization([values, values]), [expected, expected]);
  expectClose(
    spectralGeneralization([
      [
        [0.1, 0.1],
        [0.1, 0.1],
      ],
    ]),
    [[NaN]],
  );
});

test("a band includes its edges, and finds the frequency axis", () => {
  const options = { frequencies: [0.1, 0.2, 3 * 0.1], band: [0.2, 0.3] };
  const expected = [
    [4.5, 3],
    [2, 1.5],
  ];
  expectClose(bandAverage(values, options), expected);
  expectClose(bandAverage([values], options), [expected]);
  expectClose(
    bandAverage(
      [
        [1, 2],
        [3, 4],
        [5, 8],
      ],
      options,
    ),
    [4, 6],
  );
  expectClose(bandAverage([1, 2, 4], options).get(), 3);
  expectSailsError(() => bandAverage(zeros([3, 3, 3]), options), "AMBIGUOUS_INPUT", /axis/);
  expect(bandAverage(zeros([3, 3, 3]), { ...options, axis: 0 }).shape).toEqual([3, 3]);
  expectSailsError(
    () => bandAverage(values, { ...options, band: [8, 13] }),
    "INVALID_OPTION",
    /from 0.1/,
  );
  expectSailsError(() => bandAverage(zeros([5, 2, 2]), options), "INVALID_SHAPE");
});

test("a baseline runs over the windows", () => {
  const corrected = baselineCorrect(
    [
      [1, 10],
      [3, 30],
      [6, 20],
    ],
    { times: [-1, 0, 1], baseline: [-1, 0], axis: 0 },
  );
  expectClose(corrected, [
    [-1, -10],
    [1, 10],
    [4, 0],
  ]);
});

testWithData("closed eyes give the known alpha peak and power at Oz", async () => {
  const { signal, sampleRate, channels } = await readRecording(dataPath("eeg/S003R02.edf"));
  const model = fitMvar(removeStretches(signal, flatStretches(signal)).trials, { order: 10 });
  const frequencies = Array.from({ length: 21 }, (_, i) => 8 + i / 4);
  const oz = channels.findIndex((name) => name.startsWith("Oz"));
  const power = measureOf("powerSpectrum", model, { sampleRate, frequencies })
    .toArray()
    .map((row) => row[oz]);
  expect(frequencies[power.indexOf(Math.max(...power))]).toBe(10.5);
  expectClose(power.reduce((sum, value) => sum + value) / 4, 2870, 0.01);
});
