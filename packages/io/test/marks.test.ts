import { tensor } from "@sails/tensor";
import { encodeMarks, encodeNpz, openRecording, readMarks, readRecording } from "../src";

const marks = new URL("fixtures/marks-v1.json", import.meta.url);
const counting = (...shape) =>
  encodeNpz({
    signal: tensor(
      new Float64Array(shape.reduce((a, b) => a * b)).map((_, i) => i),
      shape,
    ),
    sampleRate: 10,
  });
const bytes = counting(3, 100);

test("marked channels and times are left out, and said to be", async () => {
  const { channels, signal, trialStarts, notes } = await readRecording(bytes, {
    name: "data/run.npz",
    marks,
    keepBadSpans: true,
  });
  expect([channels, trialStarts]).toEqual([
    ["ch1", "ch3"],
    [0, 3.5],
  ]);
  expect(signal.map(({ data, shape }) => [data[0], shape[1]])).toEqual([
    [0, 20],
    [35, 65],
  ]);
  expect(notes.join(" ")).toMatch(
    /Left out ch2, marked as bad.*Left out 1.5 s that is marked as bad/,
  );
});

test("a marked epoch is left out whole", async () => {
  const { signal } = await readRecording(counting(3, 2, 50), {
    name: "epochs.npz",
    marks,
    axes: "trials,channels,samples",
  });
  expect([signal.shape[0], signal.get(1, 0, 0)]).toEqual([2, 200]);
});

test("another recording's marks are not applied, with a note", async () => {
  const { signal, notes } = await readRecording(bytes, { name: "other.npz", marks });
  expect([signal.shape, notes.at(-1)]).toEqual([
    [3, 100],
    expect.stringMatching(/none for other.npz/),
  ]);
});

test.each([
  ["{", /not a marks file/],
  [encodeMarks({}).replace(": 1", ": 2"), /version 2/],
  [encodeMarks({ a: { channels: [], spans: [{ start: 2, end: 1 }] } }), /damaged marks for a/],
])("a bad marks file is refused (%#)", async (text, message) => {
  await expect(readMarks(new TextEncoder().encode(text))).rejects.toThrow(message);
});

test("an open recording reads any part, until it is closed", async () => {
  const open = await openRecording(bytes);
  expect(open.read({ start: 5, end: 5.2, channels: ["ch3"] }).signal.toArray()).toEqual([
    [250, 251],
  ]);
  open.close();
  expect(() => open.read()).toThrow(/closed/);
});
