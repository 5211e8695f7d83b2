import { readFileSync } from "node:fs";
import { randomSsm, simulateSsm } from "@sails/sim";
import { fitSsm, kalmanSmooth, ssmPoles, ssmPredictions } from "@sails/ssm";
import { createRandom, tensor, transposed, copyMatrix } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { decodeResult, decodeSsmModel, encodeResult, encodeSsmModel, ssmAnalysis } from "../src";
import { predictInParts } from "../src/ssm/predictions";
import { mapped, withChannel } from "./recordings";

const { analyze } = ssmAnalysis;
const [cos, sin] = [Math.cos, Math.sin].map((part) => 0.95 * part(Math.PI / 5));
/** One rhythm at 10 Hz, strongest in the channel "b". */
const truth = {
  A: [
    [cos, -sin],
    [sin, cos],
  ],
  C: [
    [0.2, 0],
    [0, 2],
    [0.1, 0.1],
  ],
  Q: [
    [0.1, 0],
    [0, 0.1],
  ],
  R: [
    [0.3, 0, 0],
    [0, 0.3, 0],
    [0, 0, 0.3],
  ],
  P0: [
    [1, 0],
    [0, 1],
  ],
};
const record = (samples, seed, model = truth) => ({
  signal: simulateSsm(model, { samples, seed }).signal.toArray(),
  sampleRate: 100,
  channels: ["a", "b", "c"],
});
const recording = record(1500, 1);
const short = record(400, 2);
const quick = { states: 2, maxIterations: 5 };
const result = analyze(recording, { states: [1, 2, 5], maxIterations: 25 });
const model = ssmAnalysis.attachments(result)["model.npz"];
const positions = ({ summary }) => summary.poles.flatMap(({ pole }) => [pole.re, pole.im]);

test("finds the dimension, the rhythm, and its spectrum", () => {
  const { summary, arrays } = result;
  expect(summary).toMatchObject({
    states: 2,
    warnings: [],
    fit: { samples: 1200, heldOutSamples: 300 },
  });
  expect(summary.poles[0].strongestChannels[0]).toBe("b");
  expect(summary.findings.join(" ")).toMatch(/oscillation at (9\.\d+|10(\.\d)?) Hz/);
  expect(summary.fit.rSquared.autoregressive).toBeGreaterThan(0);
  // Standardized channels have unit variance, so either density has an area near 1.
  for (const { data } of [arrays.power, arrays.modelPower]) {
    expectClose(data.reduce((a, b) => a + b) * arrays.frequencies.data[0], 1, 0.05);
    expectClose(arrays.frequencies.data[data.indexOf(Math.max(...data))], 10, 0.1);
  }
});

test("with nothing held out, it reaches the maximum that EM finds from the true model", () => {
  const [{ pole }] = ssmPoles(fitSsm(recording.signal, { init: truth, maxIterations: 80 }).model);
  expectClose(
    positions(analyze(recording, { states: 2, test: 0, maxIterations: 30, tolerance: 0 })),
    [pole.re, pole.im],
    0.003,
  );
});

test("the saved model has the reported likelihood and states, in principal axes", () => {
  const saved = decodeSsmModel(model).model;
  const { fit } = result.summary;
  const train = kalmanSmooth(
    saved,
    recording.signal.map((row) => row.slice(0, 1200)),
  );
  expectClose(train.logLikelihood / 3600, fit.logLikelihood, 1e-9);
  const [x, y] = train.smoothedMeans.toArray();
  const mean = (values) => values.reduce((a, b) => a + b) / 1200;
  const product = (a, b) => mean(a.map((value, t) => value * b[t])) - mean(a) * mean(b);
  expectClose([product(x, x), product(x, y), product(y, y)], [1, 0, 1], 2e-3);
  const whole = kalmanSmooth(saved, recording.signal).smoothedMeans;
  expectClose(result.arrays.latents, copyMatrix(transposed(whole)), 1e-12);
});

test("a saved model flags the stretch whose dynamics were changed, and little else", () => {
  const [plain, other] = [
    record(1000, 3),
    record(1000, 4, {
      ...truth,
      A: [
        [-0.9, 0],
        [0, -0.9],
      ],
      Q: [
        [2, 0],
        [0, 2],
      ],
    }),
  ];
  const changed = mapped(plain, (x, channel, t) =>
    t >= 600 && t < 700 ? other.signal[channel][t] : x,
  );
  const [{ misfits }] = analyze(changed, { model }).summary.recordingFits;
  const within = (from, to) =>
    misfits.reduce(
      (sum, { start, end }) => sum + Math.max(0, Math.min(end, to) - Math.max(start, from)),
      0,
    );
  expect(within(600, 700)).toBeGreaterThan(60);
  expect(within(0, 600) + within(710, 1000)).toBeLessThan(10);
});

test("predictions in parts are those of one pass", () => {
  const large = randomSsm({ states: 12, channels: 2, stabilityIndex: 0.8 });
  const signal = createRandom().normals([2, 15_000]);
  const parts = [...predictInParts({ model: large }, { signal })];
  const [start, last] = parts.at(-1);
  expect(start).toBeGreaterThan(0);
  expectClose(last.pValues, ssmPredictions(large, signal).pValues.slice(start), 1e-9);
});

test("results survive their files, and the report keeps names as text", () => {
  const named = analyze({ ...short, channels: ["<b>", "b", "c"] }, quick);
  const files = encodeResult(ssmAnalysis, named, { csv: true });
  expect(files["report.html"]).toContain("&lt;b&gt;");
  expect(files["report.html"]).not.toMatch(/<b>|NaN|undefined/);
  expect(files["poles.csv"]).toContain(String(named.summary.poles[0].frequency));
  const decoded = decodeResult(ssmAnalysis, files);
  expect(ssmAnalysis.attachments(decoded)["model.npz"]).toEqual(files["model.npz"]);
  expect(ssmAnalysis.render(decoded).length).toBe(files["report.html"].length);
});

describe("epochs", () => {
  const events = Array.from({ length: 24 }, (_, i) => ({
    label: i % 2 ? "up" : "down",
    sample: 50 * i,
    duration: 0.4,
  }));
  const bump = (t) => (t % 100 < 50 ? -8 : 8) * Math.exp(-(((t % 50) - 20) ** 2) / 50);
  const task = {
    ...mapped(record(1200, 5), (x, channel, t) => x + (channel === 2 ? bump(t) : 0)),
    events,
  };
  const fitted = analyze(task, {
    epochs: ["up", "down"],
    states: 3,
    splines: 15,
    maxIterations: 30,
  });
  const saved = ssmAnalysis.attachments(fitted)["model.npz"];

  test("get inputs for each event, whose responses show in the averaged states", () => {
    const { eventLabels, eventLatents, loadings } = fitted.arrays;
    expect(eventLabels).toEqual(["down", "up"]);
    expect(fitted.arrays["model.B"].shape).toEqual([3, 30]);
    const response = (label) =>
      [0, 1, 2].reduce(
        (sum, state) => sum + loadings.get(2, state) * eventLatents.get(label, 20, state),
        0,
      );
    const spread = Math.sqrt(
      events
        .flatMap(({ sample }) => task.signal[2].slice(sample, sample + 40))
        .reduce((sum, x) => sum + x * x, 0) / 960,
    );
    expectClose((response(1) - response(0)) * spread, 16, 0.05);
  });

  test("are cut again by the saved model, also for one of its events", () => {
    expect(analyze(task, { model: saved }).summary.recordingFits).toEqual(
      fitted.summary.recordingFits,
    );
    expectClose(
      analyze(task, { model: saved, epochs: ["up"] }).arrays.eventLatents.pick(0),
      fitted.arrays.eventLatents.pick(1),
      1e-10,
    );
    const strange = { ...task, events: [{ label: "side", sample: 0 }] };
    expectSailsError(
      () => analyze(strange, { model: saved, epochs: ["side"] }),
      "INVALID_OPTION",
      /none for "side"/,
    );
  });
});

describe("ordinary trouble", () => {
  const plain = analyze(short, quick);
  const notesOf = (input, options = quick) => analyze(input, options).summary.notes.join(" ");

  test.each([{}, { components: 2 }])("units and offsets change no pole: %j", (options) => {
    const [before, after] = [
      short,
      mapped(short, (x, channel) => (x + 1e4 * channel) * 1e-13 ** (channel / 2)),
    ].map((each) => analyze(each, { ...quick, ...options }));
    expectClose(positions(after), positions(before), 1e-8);
    expectClose(after.arrays.explained, before.arrays.explained, 1e-8);
  });

  test.each([
    ["a duplicate", withChannel(short, "d", (x) => x[0])],
    ["a flat channel", withChannel(short, "d", () => 7)],
    [
      "zero padding",
      { ...short, signal: short.signal.map((row) => [...row, ...Array(30).fill(0)]) },
    ],
    [
      "samples by channels",
      { ...short, signal: short.signal[0].map((_, t) => short.signal.map((row) => row[t])) },
    ],
  ])("%s is mended, with a note", (_, input) => {
    const mended = analyze(input, quick);
    expectClose(positions(mended), positions(plain), 1e-8);
    expect(mended.summary.notes).toHaveLength(plain.summary.notes.length + 1);
  });

  test("recordings at different levels lose them, and so do those that the model is applied to", () => {
    const raised = mapped(short, (x, channel, t) => (t === 9 && channel === 0 ? NaN : x + 500));
    const both = analyze([short, raised], quick);
    expectClose(positions(both), positions(analyze([short, short], quick)), 0.01);
    const saved = ssmAnalysis.attachments(both)["model.npz"];
    expect(analyze(raised, { model: saved }).summary.recordingFits[0].logLikelihoodPerValue).toBe(
      both.summary.recordingFits[1].logLikelihoodPerValue,
    );
  });

  test("NaN is missing, channel by channel, and the states bridge a gap", () => {
    const gapped = mapped(short, (x, channel, t) =>
      (channel === 0 && t < 100) || (t >= 200 && t < 204) ? NaN : x,
    );
    const { summary, arrays } = analyze(gapped, quick);
    expect(summary.recordings[0].segments).toHaveLength(1);
    expect(arrays.latents.data.every(Number.isFinite)).toBe(true);
    expect(
      [...arrays.pValues.data.keys()].filter((t) => Number.isNaN(arrays.pValues.data[t])),
    ).toEqual([200, 201, 202, 203]);
  });

  test("a huge sample is flagged, and left out on request", () => {
    const spiked = mapped(short, (x, channel, t) => (channel === 1 && t === 150 ? 2000 : x));
    expect(notesOf(spiked)).toMatch(/Found 1 artifact/);
    expectClose(
      positions(analyze(spiked, { ...quick, rejectArtifacts: true })),
      positions(plain),
      0.02,
    );
  });

  test.each([
    [
      "a random walk",
      createRandom(1)
        .normals([400])
        .data.map((_, t, steps) => steps.subarray(0, t).reduce((a, b) => a + b, 0)),
    ],
    ["a pure sine", Float64Array.from({ length: 400 }, (_, t) => Math.sin(0.3 * t))],
  ])("%s is warned of", (_, series) => {
    const unstable = analyze({ signal: tensor([series]) }, { maxIterations: 10 });
    expect(unstable.summary.warnings.join(" ")).toMatch(/stable/);
  });

  test("dimensions beyond the samples are left out, or refused with the most that fit", () => {
    const tiny = record(60, 1);
    expect(notesOf(tiny, { ...quick, states: [2, 40] })).toMatch(/at most 18 states/);
    expectSailsError(() => analyze(tiny, { states: 40 }), "TOO_FEW_SAMPLES", /at most 18 states/);
  });

  test.each([
    [{ states: [2, 3], test: 0 }, "INVALID_OPTION", /held out/],
    [{ splines: 4 }, "INVALID_OPTION", /epochs/],
    [{ band: [1, 70] }, "INVALID_OPTION", /50/],
    [{ model, states: 2 }, "INVALID_OPTION", /settles `states`/],
    [{ model: encodeSsmModel({ model: truth, sampleRate: 250 }) }, "INVALID_DATA", /250 Hz/],
    [
      { model: encodeSsmModel({ model: truth, channels: ["a", "b", "z"] }) },
      "INVALID_DATA",
      /needs z/,
    ],
  ])("refuses bad options %#", (options, code, message) => {
    expectSailsError(() => analyze(short, options), code, message);
  });
});

test("a model file of version 1 gives the results that it gave", () => {
  const bytes = readFileSync(new URL("fixtures/ssm-model-v1.npz", import.meta.url));
  const events = [100, 200, 300].map((sample, i) => ({ label: i % 2 ? "up" : "down", sample }));
  const { summary } = analyze(
    { ...mapped(short, (_, channel, t) => Math.sin(t * (0.6 + channel * t))), events },
    { model: bytes },
  );
  expect(summary.options).toMatchObject({
    band: [2, Infinity],
    epochs: ["down", "up"],
    epochWindow: [0, 0.2],
  });
  expectClose(summary.recordingFits[0].logLikelihoodPerValue, -0.8732117301327711, 1e-9);
  expectClose(ssmPoles(decodeSsmModel(bytes).model)[0].magnitude, 0.9697872539495555, 1e-12);
});
