import { readRecording } from "@sails/io";
import { fitMvar } from "@sails/mvar";
import { createRandom } from "@sails/tensor";
import {
  dataPath,
  expectClose,
  expectSailsError,
  onEachBackend,
  testWithData,
} from "@sails/tooling/testing";
import { connectivityAnalysis } from "../src";
import { mapped, network, TRUE_LINKS } from "./recordings";

const { analyze, render, tables } = connectivityAnalysis;
const clean = network(2000, 2);
const coarse = { frequencyStep: 1 };
const links = ({ summary }) => summary.edges.map(({ from, to }) => `${from}>${to}`).sort();
const check = ({ summary }, name) => summary.checks.find((each) => each.name === name);

onEachBackend(() => {
  test("finds the order, links and resonance of a known network", () => {
    const result = analyze(clean, { ...coarse, alpha: 0.01 });
    const { order, modes, peaks } = result.summary;
    expect([order, links(result)]).toEqual([3, TRUE_LINKS]);
    expect(modes[0]).toMatchObject({
      frequency: expect.closeTo(10, 0),
      magnitude: expect.closeTo(0.95, 1),
    });
    expect(peaks.a).toEqual([{ frequency: 10, power: expect.any(Number) }]);
  });
});

test("the arrays run from the last axis to the one before, and power integrates to the variance", () => {
  const { arrays } = analyze(clean, { order: 3, frequencyStep: 0.1 });
  expect(arrays.generalizedPdc.get(100, 1, 0)).toBeGreaterThan(0.5);
  expect(arrays.generalizedPdc.get(100, 0, 1)).toBeLessThan(0.1);
  const area = arrays.powerSpectrum.toArray().reduce((sum, [power]) => sum + 0.1 * power, 0);
  const variance = clean.signal[0].reduce((sum, value) => sum + value ** 2 / 2000, 0);
  expect(area / variance).toBeCloseTo(1, 1);
});

test.each(["ols", "vieira-morf", "yule-walker"])("fits by %s", (method) => {
  const { arrays } = analyze(clean, { ...coarse, order: 3, method });
  expectClose(arrays.coefficients, fitMvar(clean.signal, { order: 3, method }).coefficients, 1e-12);
});

test("an offset between recordings changes nothing", () => {
  const [plain, shifted] = [0, 500].map((offset) =>
    analyze([clean, mapped(network(500, 3), (value) => value + offset)], { ...coarse, order: 3 }),
  );
  expectClose(shifted.arrays.coefficients, plain.arrays.coefficients, 1e-9);
});

describe("sliding windows", () => {
  // In each 4 s, x drives y only during the second half.
  const [x, noise] = createRandom(2).normals([2, 4000]).toArray();
  const y = noise.map((value, t) => value + (t % 200 >= 100 ? x[t - 1] : 0));
  const events = Array.from({ length: 20 }, (_, i) => ({ label: "go", sample: 200 * i + 100 }));
  const switching = { signal: [x, y], sampleRate: 50, channels: ["x", "y"], events };
  const strength = ({ arrays }, to, from) =>
    arrays.windowGeneralizedPdc.toArray().map((window) => window[40][to][from]);

  test("pool epochs, and time a link from the event", () => {
    const result = analyze(switching, {
      ...coarse,
      order: 1,
      epochs: ["go"],
      epochWindow: [-2, 2],
      window: 1,
      step: 1,
    });
    expectClose(result.arrays.windowTimes, [-1.51, -0.51, 0.49, 1.49], 1e-12);
    expect(strength(result, 1, 0).map((value) => Math.round(value / Math.SQRT1_2))).toEqual([
      0, 0, 1, 1,
    ]);
    expect(Math.max(...strength(result, 0, 1))).toBeLessThan(0.12);
    expect(render(result)).toContain("Time from the event (s)");
    expect(tables(result)["window-links.csv"]).toMatch(
      /^time,band,to,from,generalizedPdc\n-1.51,delta,x,x,/,
    );
  });

  test.each([
    ["the parts of a paused recording keep its clock", [10, 90], [29.99, 69.99, 109.99], 3],
    ["repeated trials are pooled", [-1, -1], [18.99], 1],
  ])("%s", (_, trialStarts, times, count) => {
    const signal = [0, 2000].map((start) => [x, y].map((row) => row.slice(start, start + 2000)));
    const result = analyze(
      { signal, sampleRate: 50, trialStarts },
      { ...coarse, order: 1, window: 40, step: 40 },
    );
    expect(result.summary.windows.count).toBe(count);
    expectClose(result.arrays.windowTimes, times, 1e-12);
  });

  test("keep their times past a gap, and skip it and a dead channel", () => {
    const broken = mapped(switching, (value, channel, t) =>
      t === 1500 ? NaN : channel === 0 && t >= 2990 ? 0 : value,
    );
    const result = analyze(broken, { ...coarse, order: 1, window: 20, step: 20 });
    expectClose(result.arrays.windowTimes, [9.99, 29.99, 49.99, 69.99], 1e-12);
    expect(strength(result, 1, 0).map(Number.isNaN)).toEqual([false, true, false, true]);
    expect(result.summary.notes.join()).toMatch(/Left out 1 window in which a channel is flat/);
  });
});

test("the page has findings, then trust, then figures, and loads nothing", () => {
  const page = render(structuredClone(analyze(clean, coarse)));
  const headings = [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title);
  expect(headings.slice(0, 5)).toEqual([
    "Findings",
    "Can the results be trusted?",
    "Spectra",
    "Directed network",
    "Links",
  ]);
  expect(page).toContain("a → b");
  expect(page).not.toMatch(/NaN|undefined|Volume conduction|(src|href)="(?!#|data:)/);
});

test("too low an order leaves residuals that are not white", () => {
  const verdicts = [1, 3].map(
    (order) => check(analyze(clean, { ...coarse, order, test: "f" }), "Residual whiteness").status,
  );
  expect(verdicts).toEqual(["caution", "good"]);
});

test("one channel without a rate has a report too", () => {
  const result = analyze({ signal: [clean.signal[0]] });
  expect(result.summary.modes[0].frequency).toBeCloseTo(0.125, 2);
  expect(render(result)).toMatch(/only one channel[^]*cycles per sample/);
});

test("a pure sine gets its own order, and no modes made of rounding errors", () => {
  const signal = [clean.signal[0].map((_, t) => Math.sin((2 * Math.PI * 8 * t) / 80))];
  const { order, modes, findings } = analyze({ signal, sampleRate: 80 }).summary;
  expect([order, modes]).toEqual([
    2,
    [expect.objectContaining({ frequency: expect.closeTo(8, 5), dampingTime: Infinity })],
  ]);
  expect(findings.join()).toContain("does not decay");
});

test("a ramp, whose poles repeat, still has a report", () => {
  const result = analyze(
    { signal: [clean.signal[0].map((_, t) => t), clean.signal[1]] },
    { order: 20 },
  );
  expect(result.summary.stable).toBe(false);
  expect(render(result)).toContain("The model is unstable");
});

test("gaps that leave no stretch to fit are named", () => {
  const riddled = mapped(clean, (value, channel, t) =>
    channel === 1 && t % 3 === 0 ? NaN : value,
  );
  expectSailsError(
    () => analyze(riddled),
    "TOO_FEW_SAMPLES",
    /longest stretch has 2.*667 gaps .* in b/,
  );
});

test("mains hum that is kept is named, and does not hide the rhythm", () => {
  const signal = [
    clean.signal[0].map((value, t) => value + 3 * Math.sin((2 * Math.PI * 60 * t) / 160)),
  ];
  const { findings } = analyze(
    { signal, sampleRate: 160 },
    { keepLineNoise: true, allPeaks: true },
  ).summary;
  expect(findings.join(" ")).toMatch(/\(probably mains hum\).* The next is at (19|20)[.\d]* Hz/);
});

test.each([
  [{ order: 2, maxOrder: 5 }, "INVALID_OPTION", /not both/],
  [{ step: 1 }, "INVALID_OPTION", /needs `window`/],
  [{ window: 100 }, "INVALID_OPTION", /from 0.05 to 25 s/],
  [{ window: 0.25, order: 5 }, "TOO_FEW_SAMPLES", /largest order that fits is 2.*longer `window`/],
  [{ maxOrder: 400 }, "TOO_FEW_SAMPLES", /largest order that fits is 332.*lower `maxOrder`/],
  [{ maxorder: 4 }, "INVALID_OPTION", /maxOrder/],
])("%j is refused", (options, code, message) => {
  expectSailsError(() => analyze(clean, options), code, message);
});

describe("resting EEG", () => {
  const read = (name) => readRecording(dataPath(`eeg/${name}.edf`));

  testWithData("with eyes open has little alpha", async () => {
    const { arrays } = analyze(await read("S003R01"), {
      order: 10,
      maxFrequency: 13,
      frequencyStep: 0.25,
    });
    const oz = arrays.channels.indexOf("Oz");
    const alpha = arrays.powerSpectrum
      .toArray()
      .slice(32)
      .map((row) => row[oz]);
    // The known answer sums the bins from 8 to 13 Hz; the integral takes half of each end.
    const total = alpha.reduce((sum, power) => sum + 0.25 * power, 0);
    expect(total).toBeCloseTo(199, 0);
    expect(arrays.bandPower.get(2, oz)).toBeCloseTo(total - 0.125 * (alpha[0] + alpha[20]), 9);
  });

  testWithData("of a second person has its own peak and mode", async () => {
    const { summary } = analyze(await read("S002R02"), {
      order: 10,
      maxFrequency: 13,
      frequencyStep: 0.25,
    });
    expect(summary.peaks.Oz.at(-1).frequency).toBe(11.25);
    expect(summary.modes.find(({ frequency }) => frequency > 5)).toMatchObject({
      frequency: expect.closeTo(11.22, 2),
      magnitude: expect.closeTo(0.983, 3),
    });
  });
});
