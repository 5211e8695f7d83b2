import { readFileSync } from "node:fs";
import { applyPreparation, matchStates, poissonHmm, viterbi } from "@sails/hmm";
import { encodeNpz, readRecording } from "@sails/io";
import { markovProcess, poissonObservations, simulateStates } from "@sails/sim";
import { createRandom } from "@sails/tensor";
import { dataPath, expectClose, expectSailsError, testWithData } from "@sails/tooling/testing";
import {
  decodeResult,
  decodeStatesModel,
  encodeResult,
  encodeStatesModel,
  statesAnalysis,
} from "../src";

const sampleRate = 100;
const channels = ["Oz", "<b>front</b>", "Cz"];

/** Noise with a 10 Hz rhythm on the first channel in the first `on` of every 200 samples. */
function bursts(name, on, seed, change = (x) => x) {
  const random = createRandom(seed);
  const path = Int32Array.from({ length: 3000 }, (_, t) => Number(t % 200 < on));
  const signal = channels.map((_, c) =>
    Array.from(path, (state, t) =>
      change(random.normal() + (c ? 0 : 4 * state * Math.sin(0.2 * Math.PI * t)), t),
    ),
  );
  const events = Array.from({ length: 13 }, (_, i) => ({ label: "go", sample: 200 * (i + 1) }));
  return { name, signal, sampleRate, channels, units: ["µV", "µV", "µV"], events, path };
}

const recordings = [
  bursts("rare", 40, 1),
  bursts("often", 140, 2, (x, t) => (t >= 1000 && t < 1100 ? NaN : x)),
];
const quick = { states: 2, restarts: 2, trialIterations: 5 };
const result = statesAnalysis.analyze(recordings, quick);
const { summary, arrays } = result;
const alpha = summary.states.findIndex(({ peakFrequency }) => Math.abs(peakFrequency - 10) <= 0.5);
const files = encodeResult(statesAnalysis, result, { csv: true });

test("finds the rhythm's state, its channel and its share of each recording", () => {
  expect(summary.states[alpha].strongestChannels).toEqual(["Oz"]);
  expect(summary.states[1 - alpha].peakFrequency).toBe(NaN);
  expectClose(
    summary.recordingStates.map((one) => one.fractionalOccupancy[alpha]),
    [0.2, 0.69],
    0.04,
  );
  expectClose(summary.recordingStates[0].meanLifetimes[alpha], 0.4, 0.1);
  expect(summary.findings[0]).toMatch(/of (often|rare), and only/);
  expect(summary.options).toMatchObject({
    band: [1, 45],
    embeddings: 7,
    means: "zero",
    scaling: "together",
  });
  expect(summary.checks.filter(({ status }) => status !== "good")).toEqual([]);
});

test("aligns the path with the raw recordings, across the embedding and a gap", () => {
  const { data } = arrays.path;
  const unknown = [...data.keys()].filter((t) => data[t] < 0);
  expect(unknown).toHaveLength(4 * 3 + 106);
  expect(unknown.filter((t) => t > 3500 && t < 5000)).toEqual(
    Array.from({ length: 106 }, (_, i) => 3997 + i),
  );
  expect(
    matchStates(
      recordings.flatMap(({ path }) => [...path]),
      data,
    ).agreement,
  ).toBeGreaterThan(0.97);
});

test("writes a page that can be drawn again from the saved files, with names as text", () => {
  expect(statesAnalysis.render(decodeResult(statesAnalysis, files))).toBe(files["report.html"]);
  expect(files["report.html"]).not.toContain("<b>front");
  const visits = files["visits.csv"]
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const seconds = visits.reduce((sum, [, , start, end]) => sum + (end - start), 0);
  expectClose(seconds, (6000 - 118) / sampleRate, 1e-9);
});

describe("a saved model", () => {
  const model = files["model.npz"];
  const [first] = recordings;
  const own = arrays.path.data.slice(0, 3000);

  test("repeats the fit's path, whatever the channels' order, also through the library", () => {
    const shuffled = {
      ...first,
      channels: ["extra", "cz", "Oz", channels[1]],
      units: undefined,
      signal: [1, 2, 0, 1].map((c) => first.signal[c]),
    };
    const applied = statesAnalysis.analyze(shuffled, { model });
    expect(applied.arrays.path.data).toEqual(own);
    expect(statesAnalysis.render(applied)).not.toContain("Convergence and restarts");
    const saved = decodeStatesModel(model);
    expect(viterbi(saved.model, applyPreparation(saved.preparation, first.signal))).toEqual(
      own.slice(3, -3),
    );
    expect(decodeStatesModel(encodeStatesModel(saved))).toEqual(saved);
  });

  test("flags a stretch where the data change, and nothing else", () => {
    const changed = bursts("new", 100, 3, (x, t) => (t >= 1500 && t < 1700 ? 3 * x : x));
    const [{ misfits, misfitShare }] = statesAnalysis.analyze(changed, { model }).summary
      .recordingStates;
    expect(misfits.every(({ start, end }) => start >= 1490 && end <= 1710)).toBe(true);
    expect(misfitShare * 3000).toBeGreaterThan(150);
  });

  test("refuses recordings and options that it does not fit", () => {
    const apply = (change, options) => () =>
      statesAnalysis.analyze({ ...first, ...change }, { model, ...options });
    expectSailsError(apply({ sampleRate: 250 }), "INVALID_DATA", /100 Hz/);
    expectSailsError(apply({ channels: ["Oz", "a", "Cz"] }), "INVALID_DATA", /needs <b>front/);
    expectSailsError(apply({ units: ["V", "V", "V"] }), "INVALID_DATA", /in µV/);
    expectSailsError(apply({}, { states: 3 }), "INVALID_OPTION", /settles `states`/);
    expectSailsError(apply({}, { model: files["results.npz"] }), "INVALID_FILE", /model\.npz/);
    expectSailsError(
      () => decodeStatesModel(encodeNpz({ format: "sails-states-model", formatVersion: 5 })),
      "UNSUPPORTED_FORMAT",
    );
  });

  test.each([1, 2, 4])("of version %i still decodes", (version) => {
    const old = readFileSync(new URL(`fixtures/states-model-v${version}.npz`, import.meta.url));
    const { path } = statesAnalysis.analyze(first, { model: old }).arrays;
    expect(matchStates(first.path, path.data).agreement).toBeGreaterThan(0.97);
  });
});

test("white noise has no peak", () => {
  for (let seed = 0; seed < 8; seed++) {
    const noise = { signal: createRandom(seed).normals([1, 1000]), sampleRate };
    const { states } = statesAnalysis.analyze(noise, { states: 1, restarts: 1 }).summary;
    expect(states[0].peakFrequency).toBe(NaN);
  }
});

test("epochs give the occupancy around their events", () => {
  const epoched = statesAnalysis.analyze(recordings[0], {
    ...quick,
    epochs: ["go"],
    epochWindow: [-0.5, 1],
    coherence: true,
  });
  const { eventTimes, eventOccupancy, coherence } = epoched.arrays;
  const state = epoched.summary.states.findIndex(({ occupancy }) => occupancy < 0.5);
  const active = eventTimes.data.filter((_, t) => eventOccupancy.get(0, t, state) > 0.5);
  expect(Math.abs(active[0]) + Math.abs(active.at(-1) - 0.4)).toBeLessThan(0.05);
  expect(coherence.shape.slice(2)).toEqual([3, 3]);
  expect(statesAnalysis.render(epoched)).toContain("go (13 epochs)");
});

test("slow recordings get states with means, and lose levels that would only tell them apart", () => {
  const slow = [0, 1].map((seed) => {
    const { path } = bursts("", 100, seed);
    const noise = createRandom(seed).normals([2, 600]).toArray();
    return {
      signal: noise.map((row) => row.map((x, t) => 8000 + 500 * seed + x + 3 * path[t])),
      path: path.slice(0, 600),
    };
  });
  const found = statesAnalysis.analyze(slow, { ...quick, states: [1, 2, 3], maxIterations: 30 });
  expect(found.summary.options).toMatchObject({
    embeddings: 1,
    means: "learned",
    scaling: "offsets",
  });
  expect(found.summary.findings[0]).toBe("Of 1, 2 and 3 states, BIC prefers 2.");
  expect(
    matchStates(
      slow.flatMap(({ path }) => [...path]),
      found.arrays.path.data,
    ).agreement,
  ).toBeGreaterThan(0.99);
  expectClose(
    found.arrays.channelMeans.data.map(Math.abs),
    new Array(4).fill(1.5 / Math.hypot(1.5, 1)),
    0.03,
  );
  const kept = statesAnalysis.analyze(slow, { ...quick, scaling: "together" });
  expect(kept.summary.checks.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["Switching", "Shared states"]),
  );
  expect(found.summary.checks.map(({ name }) => name)).not.toContain("Shared states");
  expect(found.summary.findings.join()).toMatch(/It raises \w+ most \(by 0\.8\d SD\)/);
});

test("states that differ in correlation alone show it, with their power", () => {
  const [a, b] = createRandom(5).normals([2, 3000]).toArray();
  const signal = [
    a.map((x) => 1e-6 * x),
    a.map((x, t) => 50 + (t % 300 < 150 ? 0.8 : -0.8) * x + 0.6 * b[t]),
  ];
  const { channelCorrelations, channelPower } = statesAnalysis.analyze({ signal }, quick).arrays;
  expectClose(
    [0, 1].map((state) => channelCorrelations.get(state, 0, 1)).sort((x, y) => x - y),
    [-0.8, 0.8],
    0.03,
  );
  expectClose(channelCorrelations.get(0, 1, 1), 1);
  expectClose(channelPower.data, [1, 1, 1, 1], 0.07);
});

test("counts are flagged where their rates change", () => {
  const rates = [
    [1, 4, 2, 0.5],
    [4, 1, 0.5, 2],
  ];
  const model = poissonHmm({
    transitions: [
      [0.98, 0.02],
      [0.02, 0.98],
    ],
    rates,
  });
  const process = markovProcess({ transitions: model.transitions });
  const { signal } = simulateStates(process, poissonObservations({ rates }), { samples: 1000 });
  const faster = signal
    .toArray()
    .map((row) => row.map((n, t) => (t >= 400 && t < 500 ? 4 * n + 1 : n)));
  const [{ misfits, misfitShare }] = statesAnalysis.analyze(
    { signal: faster },
    { model: { model } },
  ).summary.recordingStates;
  expect(misfits.every(({ start, end }) => start >= 398 && end <= 502)).toBe(true);
  expect(misfitShare).toBeGreaterThan(0.09);
});

test("counts and autoregressions are analyzed too", () => {
  const process = markovProcess({ transitions: "uniform", states: 2, stayProbability: 0.98 });
  const counts = simulateStates(
    process,
    poissonObservations({
      rates: [
        [0.1, 2, 0],
        [2, 0.1, 0],
      ],
    }),
    { samples: 1000 },
  );
  for (const [recording, emission] of [
    [counts, "poisson"],
    [recordings[0], "autoregressive"],
  ]) {
    const found = statesAnalysis.analyze(recording, { ...quick, emission });
    expect(matchStates(recording.path, found.arrays.path.data).agreement).toBeGreaterThan(0.95);
    const saved = encodeResult(statesAnalysis, found);
    expect(statesAnalysis.analyze(recording, { model: saved["model.npz"] }).arrays.path).toEqual(
      found.arrays.path,
    );
  }
  expectSailsError(
    () => statesAnalysis.analyze(counts, { emission: "poisson", components: 2 }),
    "INVALID_OPTION",
    /components/,
  );
});

testWithData(
  "an occipital alpha state is far more frequent with the eyes closed",
  async () => {
    const runs = await Promise.all(
      ["S003R01", "S003R02"].map((name) => readRecording(dataPath(`eeg/${name}.edf`))),
    );
    const found = statesAnalysis.analyze(runs, {
      states: 4,
      embeddings: 7,
      components: 20,
      restarts: 1,
      maxIterations: 25,
    }).summary;
    const [open, closed] = found.recordingStates.map(
      ({ fractionalOccupancy }) => fractionalOccupancy,
    );
    const state = closed.indexOf(Math.max(...closed));
    expect(closed[state]).toBeGreaterThan(Math.max(0.3, 10 * open[state]));
    expectClose(found.states[state].peakFrequency, 10.25, 0.05);
    expect(found.states[state].strongestChannels).toContain("Oz");
  },
  120_000,
);
