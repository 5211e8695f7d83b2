import { tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { alignToRaw } from "../src/prepare/alignment";
import { prepareRecordings } from "../src/prepare/prepare";
import { mapped, network, withChannel } from "./recordings";

const clean = network(800);
const prepare = (input, options = {}, tolerates = {}) =>
  prepareRecordings(input, options, tolerates);
const spans = ({ recordings }) => recordings[0].segments.map(({ start, end }) => [start, end]);
const notes = (prepared) => prepared.notes.map(({ text }) => text).join("\n");

test("leaves a clean recording alone", () => {
  const prepared = prepare(clean);
  expectClose(prepared.trials, [clean.signal], 0);
  expect(prepared).toMatchObject({ notes: [], channels: clean.channels, scalp: false });
});

test("trims padding, and splits at a flat stretch", () => {
  const prepared = prepare(
    mapped(clean, (value, _, t) => (t < 3 || t >= 720 ? 0 : t >= 300 && t < 340 ? 7 : value)),
  );
  expect(spans(prepared)).toEqual([
    [3, 300],
    [340, 720],
  ]);
  expect(notes(prepared)).toMatch(/Trimmed 80 samples \(1 s\) of zero padding from the end/);
});

test("keeps the zeros of counts", () => {
  const counts = mapped(clean, (value, _, t) => (t < 100 ? 0 : Math.max(0, Math.round(value))));
  expect(spans(prepare(counts, {}, { counts: true }))).toEqual([[0, 800]]);
});

describe("gaps", () => {
  const broken = mapped(clean, (value, channel, t) =>
    channel === 1 && t === 200 ? NaN : channel === 2 && t === 500 ? Infinity : value,
  );

  test("split the recording", () => {
    const prepared = prepare(broken);
    expect(spans(prepared)).toEqual([
      [0, 200],
      [201, 500],
      [501, 800],
    ]);
    expect(notes(prepared)).toMatch(/2 gaps .* in b and c/);
  });

  test("become NaN for a method that takes them, and the input is unchanged", () => {
    const signal = tensor(broken.signal);
    const [trial] = prepare({ ...broken, signal }, {}, { keepGaps: true }).trials;
    expect([trial.get(2, 500), signal.get(2, 500)]).toEqual([NaN, Infinity]);
  });

  test("cost a mostly empty channel, not everyone's samples", () => {
    const prepared = prepare(withChannel(clean, "rare", (_, t) => (t % 10 === 0 ? t : NaN)));
    expect([prepared.channels, spans(prepared)]).toEqual([clean.channels, [[0, 800]]]);
  });

  test("wherever they fall, every kept sample goes back to its place", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(799), { maxLength: 12 }), (gaps) => {
        const [recording] = prepare(
          mapped(clean, (value, _, t) => (gaps.includes(t) ? NaN : value)),
          {},
          { minSamples: 1 },
        ).recordings;
        const aligned = alignToRaw(
          recording,
          recording.trials.map((trial) => trial.pick(3)),
        );
        expect(aligned.toArray()).toEqual(
          clean.signal[3].map((value, t) => (gaps.includes(t) ? NaN : value)),
        );
      }),
      { numRuns: 20 },
    );
  });
});

describe("artifacts", () => {
  const glitch = mapped(clean, (value, channel, t) => (channel === 3 && t === 400 ? 3000 : value));

  test("are flagged and kept", () => {
    const prepared = prepare(glitch);
    expect(prepared.recordings[0].artifacts).toEqual([
      { trial: 0, start: 392, end: 409, channels: ["d"] },
    ]);
    expect(spans(prepared)).toEqual([[0, 800]]);
  });

  test("are left out on request, also after a gap", () => {
    const gapped = mapped(glitch, (value, _, t) => (t === 100 ? NaN : value));
    expect(spans(prepare(gapped, { rejectArtifacts: true }))).toEqual([
      [0, 100],
      [101, 392],
      [409, 800],
    ]);
  });

  test("include a channel that goes dead for a while", () => {
    const dead = mapped(clean, (value, channel, t) =>
      channel === 0 && t >= 100 && t < 300 ? 0 : value,
    );
    expect(prepare(dead).recordings[0].artifacts).toEqual([
      { trial: 0, start: 100, end: 300, channels: ["a"] },
    ]);
  });
});

describe.each([
  ["as they are", (value) => value],
  ["in tesla", (value) => value * 1e-13],
  ["on different scales", (value, channel) => value * 1e3 ** channel],
  ["in float32 with an offset", (value) => Math.fround(value + 2000)],
])("channels %s", (_, change) => {
  const kept = (recording) => prepare(mapped(recording, change)).channels;
  const sum = (values) => values.reduce((total, value) => total + value);

  test("lose only what is flat or dependent", () => {
    expect(kept(clean)).toEqual(clean.channels);
    expect(kept(withChannel(clean, "flat", () => 3))).toEqual(clean.channels);
    expect(kept(withChannel(clean, "copy", (values) => values[1]))).toEqual(clean.channels);
    expect(
      kept(mapped(clean, (value, _, t) => value - sum(clean.signal.map((row) => row[t])) / 5)),
    ).toHaveLength(4);
    expect(
      kept(withChannel(clean, "near", (values, t) => values[1] + 0.02 * Math.sin(t * t))),
    ).toHaveLength(6);
  });
});

test("finds the orientation, or asks", () => {
  const turned = clean.signal[0].map((_, t) => clean.signal.map((row) => row[t]));
  expectClose(prepare({ signal: turned, sampleRate: 80 }).trials, [clean.signal], 0);
  expectSailsError(() => prepare({ signal: turned.slice(0, 7) }), "AMBIGUOUS_INPUT", /7 by 5/);
});

test("filters to a band", () => {
  const wave = (frequency, t) => Math.sin((2 * Math.PI * frequency * t) / 80);
  const signal = [clean.signal[0].map((_, t) => 5 + wave(10, t) + wave(35, t))];
  const [{ data }] = prepare({ signal, sampleRate: 80 }, { band: [4, 20] }).trials;
  expectClose(
    data.slice(200, 600),
    Array.from({ length: 400 }, (_, t) => wave(10, t + 200)),
    1e-3,
  );
});

describe("epochs", () => {
  const events = [10, 200, 400, 790].map((sample) => ({
    label: sample === 400 ? "stop" : "Go",
    sample,
    duration: 0.5,
  }));

  test("are cut around events, and only whole", () => {
    const prepared = prepare(
      { ...clean, events },
      { epochs: ["go", "stop"], epochWindow: [-0.25, 1] },
    );
    expect(spans(prepared)).toEqual([
      [180, 280],
      [380, 480],
    ]);
    expectClose(
      prepared.trials[1],
      clean.signal.map((row) => row.slice(380, 480)),
      0,
    );
    expect(notes(prepared)).toMatch(/Left out 2/);
  });

  test("keep their place after trimming, and last as long as the events", () => {
    const padded = mapped({ ...clean, events }, (value, _, t) => (t < 50 ? 0 : value));
    expectClose(
      prepare(padded, { epochs: ["stop"] }).trials,
      [clean.signal.map((row) => row.slice(400, 440))],
      0,
    );
  });

  test("with an unknown label list the known ones", () => {
    expectSailsError(
      () => prepare({ ...clean, events }, { epochs: ["x"] }),
      "INVALID_OPTION",
      /"Go" \(3\) and "stop" \(1\)/,
    );
  });
});

test("matches the channels of several recordings by name", () => {
  const other = {
    ...clean,
    signal: clean.signal.slice(1).reverse(),
    channels: ["E", "D", "C", "B"],
  };
  const prepared = prepare([clean, other]);
  expectClose(prepared.trials[1], clean.signal.slice(1), 0);
  expect(notes(prepared)).toMatch(/some recordings lack: a/);
});

test.each([
  [[], {}, "INVALID_OPTION", /at least one/],
  [clean.signal, {}, "INVALID_OPTION", /signal, sampleRate/],
  [[clean, { ...clean, sampleRate: 100 }], {}, "INVALID_DATA", /one sample rate/],
  [["V", "mV"].map((unit) => ({ ...clean, units: [unit] })), {}, "INVALID_DATA", /different units/],
  [{ ...clean, channels: ["a", "a", "c", "d", "e"] }, {}, "INVALID_DATA", /two channels named "a"/],
  [mapped(clean, () => 0), {}, "INVALID_DATA", /is flat/],
  [mapped(clean, () => NaN), {}, "INVALID_DATA", /empty/],
  [clean, { band: [1, 45] }, "INVALID_OPTION", /Nyquist frequency, 40 Hz/],
  [{ signal: clean.signal }, { band: [1, 4] }, "INVALID_OPTION", /no sample rate/],
  [clean, { epochs: ["go"] }, "INVALID_OPTION", /no events/],
  [clean, { abortSignal: { aborted: true } }, "ABORTED", /cancelled/],
])("bad input %# is named", (input, options, code, message) => {
  expectSailsError(() => prepare(input, options), code, message);
});
