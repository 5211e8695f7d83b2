import { readRecording } from "@sails/io";
import { createRandom } from "@sails/tensor";
import { dataPath, expectClose, expectSailsError, testWithData } from "@sails/tooling/testing";
import { morlet, morletAverage } from "@sails/wavelet";
import { decodeResult, encodeResult, waveletAnalysis } from "../src";

const { analyze, render, tables } = waveletAnalysis;
const sampleRate = 100;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const wave = (frequency, t) => Math.sin((2 * Math.PI * frequency * t) / sampleRate);

function noise(samples, seed) {
  const random = createRandom(seed);
  return Array.from({ length: samples }, () => random.normal());
}

/** Every 4 s an event: "a" starts 2 s of 20 Hz in the second channel, and "b" of 10 Hz. */
function task() {
  const events = Array.from({ length: 24 }, (_, i) => ({
    label: "ab"[i % 2],
    sample: 200 + 400 * i,
  }));
  const signal = [noise(10_000, 1), noise(10_000, 2)];
  for (const { label, sample } of events) {
    for (let t = 0; t < 200; t++) signal[1][sample + t] += 2 * wave(label === "a" ? 20 : 10, t);
  }
  return { signal, sampleRate, events, channels: ["quiet", "<b>busy</b>"] };
}

describe("along a recording", () => {
  const row = noise(3001, 3).map((x, t) => x + 2 * wave(12, t));

  test("each step is the mean power of its samples, whatever the offset", () => {
    const options = { frequencies: [5, 12], decimation: 30, zeroPadding: true };
    const { arrays } = analyze({ signal: row.map((x) => x + 1e4), sampleRate }, options);
    const { data } = morlet(row, { sampleRate, frequencies: [12], removeMean: true });
    const steps = Array.from({ length: 101 }, (_, i) => mean(data.slice(30 * i, 30 * i + 30)));
    expectClose(arrays.power.pick(0, 1), steps, 1e-9);
    expectClose(
      [0, 100].map((step) => arrays.times.get(step)),
      [0.145, 30],
    );
    expectClose(arrays.meanPower.get(0, 0, 1), mean(data.slice(10, -10)), 1e-9);
  });

  test("finds a rhythm in tesla, and none in noise", () => {
    const signal = [noise(3001, 4), row.map((x) => x * 1e-13), noise(3001, 5)];
    const { summary } = analyze({ signal, sampleRate });
    expect(summary.conditions[0].peaks).toMatchObject([{ channel: "ch2", frequency: 12 }]);
    expect(summary.findings[0]).toMatch(/12 Hz in ch2/);
    expect(summary.findings.at(-1)).toMatch(/5 cycles blur frequency by ±20%/);
  });

  test("a gap stays empty, and a short piece has only the frequencies that fit", () => {
    const signal = [...row].fill(NaN, 1000, 1100).fill(NaN, 1200, 1300);
    const { arrays, summary } = analyze(
      { signal, sampleRate },
      { frequencies: [2, 12], decimation: 100 },
    );
    const empty = (frequency) =>
      [...arrays.times.data.keys()].filter((step) =>
        Number.isNaN(arrays.power.get(0, frequency, step)),
      );
    expect([empty(0), empty(1)]).toEqual([
      [10, 11, 12],
      [10, 12],
    ]);
    expect(summary.notes.join()).toMatch(/lowest frequencies in 1 piece/);
  });

  test("trials keep their own times, and recordings are compared", () => {
    const first = { signal: [[row], [row.slice(0, 500)]], sampleRate, trialStarts: [0, 40] };
    const second = { signal: noise(1000, 6), sampleRate };
    const { arrays, summary } = analyze([first, second], {
      frequencies: [6, 12, 24],
      decimation: 100,
    });
    expect(arrays.times.shape).toEqual([55]);
    expect([35, 41].map((step) => Number.isNaN(arrays.power.get(0, 1, step)))).toEqual([
      true,
      false,
    ]);
    expect(summary.conditions[0].changes[0].frequency).toBe(12);
    expect(summary.conditions[0].changes[0].decibels).toBeGreaterThan(10);
  });
});

describe("around events", () => {
  const options = { epochs: ["all"], epochWindow: [-1, 2] };
  const result = analyze(task(), options);

  test("finds each event's response, and its phase locking", () => {
    const response = (frequency) => ({ channel: "<b>busy</b>", frequency });
    const found = result.summary.conditions.map(({ name, trials, peaks, changes }) => [
      name,
      trials,
      peaks[0],
      changes[0],
    ]);
    expect(found).toMatchObject([
      ["a", 12, response(20), response(20)],
      ["b", 12, response(10), response(10)],
    ]);
    expect(result.summary.conditions[0].phaseLocking.channel).toBe("<b>busy</b>");
    const quiet = analyze({ ...task(), signal: [noise(10_000, 1), noise(10_000, 2)] }, options);
    expect(quiet.summary.conditions.map(({ phaseLocking }) => phaseLocking)).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("the change is from the part of the baseline outside the cone", () => {
    const { power, powerChange, times } = analyze(task(), { ...options, frequencies: [5] }).arrays;
    const course = power.pick(1, 1, 0).data;
    const level = mean(course.filter((_, t) => times.data[t] >= -1 + 0.2251 && times.data[t] <= 0));
    expectClose(
      powerChange.pick(1, 1, 0),
      course.map((value) => 10 * Math.log10(value / level)),
    );
  });

  test("a file of epochs is averaged", () => {
    const signal = [1, 2, 3].map((seed) => [noise(200, seed)]);
    const { arrays, summary } = analyze(
      { signal, sampleRate, trialStarts: [-0.5, -0.5, -0.5] },
      { frequencies: [10], zeroPadding: true },
    );
    expectClose(
      arrays.power.pick(0),
      morletAverage(signal, { sampleRate, frequencies: [10] }).power,
    );
    expect(summary.options.baseline).toEqual([-0.5, 0]);
  });

  test("the saved result gives the same page and tables, with names kept as text", () => {
    const page = render(result);
    expect(page).toContain("Phase locking");
    expect(page).not.toContain("<b>busy");
    const saved = decodeResult(
      waveletAnalysis,
      encodeResult(waveletAnalysis, result, { html: false }),
    );
    expect(render(structuredClone(saved))).toBe(page);
    expect(tables(saved)["mean-power.csv"]).toMatch(
      /^condition,channel,frequency,power,change\r?\n/,
    );
  });
});

test.each([
  [{ minFrequency: 8, maxFrequency: 9, frequencyStep: 0.5 }, [8, 8.5, 9]],
  [{ band: [7.9, 12.5], frequencyStep: 2 }, [8, 10, 12]],
  [{ minFrequency: 10, maxFrequency: 10 }, [10]],
])("%j gives the frequencies %j", (options, expected) => {
  const result = analyze({ signal: noise(1000, 1), sampleRate }, options);
  expect(result.summary.frequencies).toEqual(expected);
  expect(render(result)).toContain("<svg");
});

test.each([
  [{ maxFrequency: 70 }, "INVALID_OPTION", /below 50/],
  [{ frequencies: [70] }, "INVALID_OPTION", /below 50/],
  [{ minFrequency: 0.01 }, "TOO_FEW_SAMPLES", /from 0.0796 to/],
  [{ frequencies: [9, 8] }, "INVALID_OPTION", /rise/],
  [{ cycles: [3, 4] }, "INVALID_OPTION", /one for each/],
  [{ baseline: [-1, 0] }, "INVALID_OPTION", /needs `epochs`/],
  [
    { epochs: ["a"], epochWindow: [0, 2], baseline: [-1, 0] },
    "INVALID_OPTION",
    /inside the epochs/,
  ],
  [{ epochs: ["a"], epochWindow: [0, 0.1] }, "INVALID_OPTION", /longer epochs/],
])("refuses %j", (options, code, message) => {
  expectSailsError(() => analyze(task(), options), code, message);
});

testWithData("the Muse recording answers marker 1 at 30 Hz, and marker 2 at 20 Hz", async () => {
  const path = dataPath("formats/text/muselsl_ssvep_2017-09-14-21.20.04.csv");
  const recording = await readRecording(path, { channels: ["Right AUX"] });
  const { summary } = analyze(recording, {
    band: [15, 35],
    // The default five blur over ±6 Hz; MNE, too, misplaces this weak response with seven.
    cycles: 15,
    epochs: ["1", "2"],
    epochWindow: [-0.5, 3],
  });
  expect(summary.conditions.map(({ changes }) => changes[0].frequency)).toEqual([30, 20]);
  expect(summary.conditions.map(({ peaks }) => peaks[0].frequency)).toEqual([30, 20]);
});
