import { readFileSync } from "node:fs";
import { forwardFilter, stateLogLikelihoods, applyPreparation } from "@sails/hmm";
import { openNpz, readRecording } from "@sails/io";
import { butterworth, createCausalFilter } from "@sails/signal";
import { kalmanFilter } from "@sails/ssm";
import { createRandom } from "@sails/tensor";
import { dataPath, expectAnyCutting, expectClose, testWithData } from "@sails/tooling/testing";
import {
  createLiveModel,
  createMonitor,
  decodeSsmModel,
  decodeStatesModel,
  encodeResult,
  ssmAnalysis,
  statesAnalysis,
} from "../src";

const random = createRandom(0);
/** A 10 Hz rhythm in every second block of 200 samples. */
const signal = [0, 1, 2].map((c) =>
  Array.from(
    { length: 2400 },
    (_, t) => 9 * c + random.normal() + (t % 400 < 200 ? 3 * Math.sin(0.49 * t + c) : 0),
  ),
);
const recording = { signal, sampleRate: 128 };
const quick = { states: 2, restarts: 1, skipDynamics: true, components: 4 };
const saved = (analysis, options, input = recording) =>
  encodeResult(analysis, analysis.analyze(input, options), { html: false })["model.npz"];
const states = saved(statesAnalysis, { ...quick, causal: true });
const short = signal.map((row) => row.slice(0, 500));

test("a causal model of states gives the offline filter's probabilities", () => {
  const { model, preparation } = decodeStatesModel(states);
  const quiet = createCausalFilter({ sampleRate: 128, notch: [50, 60], start: "level" }).update(
    short,
  );
  const filtered = butterworth(quiet, {
    sampleRate: 128,
    low: 1,
    high: 45,
    causal: true,
    start: "level",
  });
  const data = applyPreparation({ ...preparation, low: undefined, high: undefined }, filtered);
  const blank = Array(preparation.embeddings - 1).fill([NaN, NaN]);
  const wanted = forwardFilter(
    [...blank, ...stateLogLikelihoods(model, data).toArray()],
    model,
  ).probabilities.toArray();
  expectAnyCutting(
    () => createLiveModel(states),
    short,
    ({ probabilities }) => probabilities.toArray(),
    [...blank, ...wanted.slice(blank.length)],
    { tolerance: 1e-8 },
  );
  expect([createLiveModel(states).notes, openNpz(states).number("formatVersion")]).toEqual([[], 3]);
});

test.each([
  ["zero-phase", {}, /zero-phase.*`causal`/],
  ["self-scaled", { causal: true, scaling: "each" }, /`calibration`/],
  ["envelope", { causal: true, envelope: true, band: [8, 13], components: undefined }, /envelopes/],
])("a %s model says how the stream differs, and still finds the blocks", (_, options, said) => {
  const live = createLiveModel(saved(statesAnalysis, { ...quick, ...options }), {
    calibration: 6.25,
  });
  expect(live.notes.join()).toMatch(said);
  const late = Math.round(128 * live.delay);
  const agreement =
    live
      .update(signal)
      .probabilities.toArray()
      .slice(800)
      .filter(([first], t) => first > 0.5 === (t + 800 - late) % 400 < 200).length / 1600;
  expect(Math.max(agreement, 1 - agreement)).toBeGreaterThan(0.9);
});

test("a causal state-space model gives the offline filter's states", () => {
  const bytes = saved(ssmAnalysis, { states: 2, maxIterations: 3, band: [2, 40], causal: true });
  const filtered = butterworth(short, {
    sampleRate: 128,
    low: 2,
    high: 40,
    causal: true,
    start: "level",
  });
  expectClose(
    createLiveModel(bytes).update(short).means,
    kalmanFilter(decodeSsmModel(bytes).model, filtered).filteredMeans,
    1e-9,
  );
});

test.each(["states-model-v1", "states-model-v3", "ssm-model-v2"])("%s follows a stream", (name) => {
  const live = createLiveModel(readFileSync(new URL(`fixtures/${name}.npz`, import.meta.url)));
  expect(live.update(random.normals([live.channels.length, 60])).logLikelihood).toBeLessThan(0);
});

test("a monitor names a gap and a railed channel, and is as before once they have passed", () => {
  const make = () =>
    createMonitor({
      model: states,
      channels: ["ch3", "ch1", "ch2"],
      sampleRate: 128,
      step: 0.5,
      bandPower: true,
    });
  const rows = [2, 0, 1].map((c) => signal[c]);
  const damaged = [
    rows[0].with(300, NaN),
    rows[1].map((value, t) => (t >= 400 && t < 448 ? 500 : value)),
    rows[2],
  ];
  const [found, clean] = [damaged, rows].map((each) => make().update(each));
  expect([found[4].missing, found[6].railed, found[6].state, found[7].railed]).toEqual([
    ["ch3"],
    ["ch1"],
    NaN,
    undefined,
  ]);
  const numbers = (step) => [...step.probabilities, ...(step.bandPower?.alpha ?? [0, 0, 0])];
  expectClose(numbers(found.at(-1)), numbers(clean.at(-1)), 1e-8);
  expectAnyCutting(
    make,
    rows.map((row) => row.slice(0, 640)),
    (steps) => steps.map(numbers),
    clean.slice(0, 10).map(numbers),
  );
});

testWithData(
  "a model of the first halves tells eyes closed from open in the second, as the samples arrive",
  async () => {
    const read = (part) =>
      Promise.all(
        ["S003R01", "S003R02"].map((name) => readRecording(dataPath(`eeg/${name}.edf`), part)),
      );
    const [first, second] = [await read({ end: 30 }), await read({ start: 30, end: 60 })];
    const result = statesAnalysis.analyze(first, { causal: true, skipDynamics: true });
    const model = encodeResult(statesAnalysis, result, { html: false })["model.npz"];
    // A state stands for the condition in which it was commoner in the first halves.
    const [open, closed] = result.arrays.fractionalOccupancy.toArray();
    const shares = second.map(({ signal: own, channels }, condition) => {
      const steps = createMonitor({ model, channels, step: 1 / 160 }).update(own);
      return (
        steps.filter(({ state }) => state >= 0 && Number(closed[state] > open[state]) === condition)
          .length / steps.length
      );
    });
    expect((shares[0] + shares[1]) / 2).toBeGreaterThan(0.8);
  },
);
