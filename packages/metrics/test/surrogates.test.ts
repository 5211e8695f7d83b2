import { fitMvar, fitSlidingWindows } from "@sails/mvar";
import { simulateMvar } from "@sails/sim";
import { createRandom, rfft } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  conditionalGranger,
  conditionalSpectralGranger,
  maximumStatistic,
  phaseRandomize,
  shuffleTrials,
  surrogateTest,
} from "../src";
import { expectRate, fromTerms, measureOf } from "./helpers";

const own = [
  [0, 0, 1, 0.6],
  [1, 1, 1, -0.4],
  [2, 2, 1, 0.3],
];
const measure = (name) => (signal) =>
  measureOf(name, fitMvar(signal, { order: 1 }), { sampleRate: 1, frequencies: [0.1, 0.3] });

test.each([50, 51])("random phases keep the mean and periodogram of %i samples", (length) => {
  const signal = createRandom().normals([2, length]);
  const surrogate = phaseRandomize(signal, { seed: 1 });
  expectClose(rfft(surrogate).abs(), rfft(signal).abs());
  expectClose(rfft(surrogate).re[0], rfft(signal).re[0]);
  expect(phaseRandomize(signal, { seed: 1 })).toEqual(surrogate);
  expect(phaseRandomize(signal, { seed: 2 })).not.toEqual(surrogate);
  expect(
    phaseRandomize([
      signal,
      [
        [1, 2, 3],
        [4, 5, 7],
      ],
    ]).map(({ shape }) => shape),
  ).toEqual([
    [2, length],
    [2, 3],
  ]);
});

test("shuffling reorders each channel's trials on its own", () => {
  const signal = Array.from({ length: 12 }, (_, trial) => [
    [trial, 1],
    [trial, 2],
  ]);
  const shuffled = shuffleTrials(signal).map((trial) => trial.toArray());
  const [first, second] = [0, 1].map((channel) => shuffled.map((trial) => trial[channel][0]));
  for (const order of [first, second])
    expect(order.toSorted((a, b) => a - b)).toEqual([...signal.keys()]);
  expect(first).not.toEqual(second);
  expectSailsError(() => shuffleTrials(signal[0]), "TOO_FEW_SAMPLES");
  expectSailsError(() => shuffleTrials([[[1, 2]], [[1, 2, 3]]]), "INVALID_SHAPE", /equal lengths/);
});

describe.each(["phase", "trials"])("surrogates by %s", (method) => {
  test.each(["max-statistic", "fdr"])("find the one link under %s", (correction) => {
    const { signal } = simulateMvar(fromTerms(3, [...own, [1, 0, 1, 0.5]]), {
      samples: 100,
      trials: 10,
    });
    const options = { method, correction, surrogates: 149 };
    const result = surrogateTest(signal, measure("pdc"), options);
    expect(result.significant.toArray()).toEqual(
      Array(2).fill([
        [0, 0, 0],
        [1, 0, 0],
        [0, 0, 0],
      ]),
    );
    expect(result.pValues.get(0, 1, 0)).toBe(1 / 150);
    expect(result.notes).toHaveLength(correction === "fdr" ? 1 : 0);
    const decisive = correction === "fdr" ? result.pValues : result.adjustedPValues;
    expect(
      result.observed.data.map((value, at) => Number(value > result.thresholds.data[at])),
    ).toEqual(decisive.data.map((p) => Number(p <= 0.05)));
  });

  test("reject independent channels at the nominal rate, singly and as a family", () => {
    const runs = 400;
    let [single, family] = [0, 0];
    for (let seed = 0; seed < runs; seed++) {
      const { signal } = simulateMvar(fromTerms(3, own), { samples: 32, trials: 6, seed });
      const options = { method, seed, surrogates: 4, alpha: 0.2 };
      const { pValues, significant } = surrogateTest(signal, measure("pdc"), options);
      single += Number(pValues.get(0, 1, 0) <= 0.2) + Number(pValues.get(1, 0, 2) <= 0.2);
      family += Number(significant.data.includes(1));
    }
    expectRate(single, 2 * runs, 0.2);
    expectRate(family, runs, 0.2);
  });
});

describe("a recipe", () => {
  const { signal } = simulateMvar(fromTerms(3, [...own, [1, 0, 1, 0.5]]), {
    samples: 100,
    trials: 4,
  });
  const grid = { sampleRate: 1, frequencies: [0.1, 0.3] };
  const fit = (surrogate) => fitMvar(surrogate, { order: 1 });
  const sliding = { order: 2, method: "vieira-morf", window: 50, step: 25 };
  const options = { surrogates: 21, seed: 3, correction: "none" };

  test.each([
    [{ measure: "pdc" }, measure("pdc"), false],
    [{ measure: "imaginaryCoherence" }, measure("imaginaryCoherence"), true],
    [{ measure: "conditionalGranger" }, (x) => conditionalGranger(fit(x)), false],
    [
      { measure: "conditionalSpectralGranger" },
      (x) => conditionalSpectralGranger(fit(x), grid),
      false,
    ],
    [
      { measure: "dtf", ...sliding },
      (x) => measureOf("dtf", fitSlidingWindows(x, sliding), grid),
      false,
    ],
  ])("%j gives what its function gives", (recipe, same, twoSided) => {
    expect(surrogateTest(signal, { order: 1, ...grid, ...recipe }, options)).toEqual(
      surrogateTest(signal, same, { ...options, twoSided }),
    );
  });

  test("goes on past surrogates whose fit is unstable, and says so", () => {
    const short = createRandom(1).normals([2, 20]);
    const { notes, observed } = surrogateTest(short, { measure: "dtf", order: 4, ...grid });
    expect(observed.data.every(Number.isFinite)).toBe(true);
    expect(notes).toEqual([expect.stringMatching(/^\d+ of 199 surrogates gave NaN/)]);
  });

  test.each([
    [{ measure: "PDC" }, /measure/],
    [{ frequencies: undefined }, /frequencies/],
    [{ window: 50 }, /step/],
    [{ solver: () => [] }, /function as the measure/],
    [{ ridg: 1 }, /ridge/],
  ])("%j is refused", (change, message) => {
    const recipe = { measure: "pdc", order: 1, ...grid, ...change };
    expectSailsError(() => surrogateTest(signal, recipe), "INVALID_OPTION", message);
  });
});

test("the maximum statistic counts the surrogates whose largest value reaches each value", () => {
  const surrogates = [
    [1, -6, 0],
    [2, 3, NaN],
    [0, 4, 9],
  ];
  const result = maximumStatistic([4, -5, NaN], surrogates, { alpha: 0.5 });
  expectClose(
    [result.pValues, result.adjustedPValues, result.thresholds],
    [
      [1 / 4, 3 / 4, NaN],
      [2 / 4, 1, NaN],
      [3, 3, NaN],
    ],
  );
  expectClose(
    maximumStatistic([4, -5, NaN], surrogates, { alpha: 0.5, twoSided: true }).adjustedPValues,
    [3 / 4, 2 / 4, NaN],
  );
});

test("a surrogate test reports progress, can be cancelled, and names bad input", () => {
  const signal = createRandom().normals([2, 64]);
  const abortSignal = { aborted: false };
  const steps = [];
  const onProgress = ({ completed }) => (abortSignal.aborted = steps.push(completed) === 3);
  expectSailsError(
    () => surrogateTest(signal, measure("dtf"), { onProgress, abortSignal }),
    "ABORTED",
  );
  expect(steps).toEqual([1, 2, 3]);
  expectSailsError(
    () => surrogateTest(signal, measure("dtf"), { surrogates: 10 }),
    "INVALID_OPTION",
    /at least 19/,
  );
  expectSailsError(() => surrogateTest(signal, measure("coherency")), "INVALID_SHAPE", /complex/);
  expectSailsError(() => surrogateTest(signal, "pdc"), "INVALID_OPTION", /function/);
});
