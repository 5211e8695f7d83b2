import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dataPath, testWithData } from "@sails/tooling/testing";
import { describeRecording, readArray, readRecording, readVariable } from "../src";

// digests.py wrote these, with MNE, SciPy, h5py and NumPy.
const digests = JSON.parse(readFileSync(new URL("digests.json", import.meta.url), "utf8"));
const {
  "formats/edf/SC4001EC-Hypnogram.edf": hypnogram,
  "spikes/spikes.mat": spikes,
  ...recordings
} = digests;

/** MNE turns voltages and conductances into SI units. */
const SI = { nV: 1e-9, µV: 1e-6, mV: 1e-3, µS: 1e-6 };

const hashed = (lines) => createHash("sha256").update(lines.join("\n")).digest("hex").slice(0, 12);

function expectSums(rows, expected) {
  let [weighted, logScale, index] = [0, 0, 0];
  const { cos, log, sqrt } = Math;
  for (const row of rows) {
    const scale = sqrt(row.reduce((sum, value) => sum + value * value, 0) / row.length) || 1;
    for (const value of row) weighted += (cos(index++) * value) / scale;
    logScale += log(scale);
  }
  expect(weighted).toBeCloseTo(expected[0], 8);
  expect(logScale).toBeCloseTo(expected[1], 8);
}

/** The rows of a signal; the pieces of a recording with gaps are joined. */
function rowsOf(signal) {
  if (Array.isArray(signal)) {
    const pieces = signal.map(rowsOf);
    return pieces[0].map((_, row) => pieces.flatMap((piece) => [...piece[row]]));
  }
  const length = signal.shape.at(-1);
  return Array.from({ length: signal.data.length / length }, (_, i) =>
    signal.data.subarray(i * length, (i + 1) * length),
  );
}

function eventDigest(events, bySample) {
  const ticks = (seconds) => Math.round(1e4 * seconds);
  const lines = events.map(({ label, sample, onset, duration }) =>
    bySample ? `${label} ${sample}` : `${label} ${ticks(onset)} ${ticks(duration)}`,
  );
  return [lines.length, hashed(lines.sort())];
}

// The derived_* arrays were cut from a public recording, and are not published themselves.
const present = Object.keys(recordings).filter(
  (key) => !key.includes("derived_") || existsSync(dataPath(key.split("#")[0])),
);

testWithData.each(present)("%s agrees with the usual tools", async (key) => {
  const [expected, [path, channel]] = [recordings[key], key.split("#")];
  const ctf = path.includes("ctf") && (await describeRecording(dataPath(path))).channels;
  const channels = ctf
    ? ctf.filter(({ kind }) => kind !== "status").map(({ name }) => name)
    : channel && [channel];
  const read = await readRecording(dataPath(path), { channels });
  const rows = rowsOf(read.signal).map((row, i) =>
    row.map((value) => value * (SI[read.units[i]] ?? 1)),
  );
  expect(read.signal.shape ?? [rows.length, rows[0].length]).toEqual(expected.shape);
  expectSums(rows, expected.sums);
  expect(read.sampleRate ?? null).toBe(expected.sampleRate);
  if (expected.channels) expect(hashed(read.channels)).toBe(expected.channels);
  const triggers = ["bdf", "fif", "text"].includes(read.format);
  if (expected.events) expect(eventDigest(read.events, triggers)).toEqual(expected.events);
});

testWithData("a file of annotations alone is described, but is no recording", async () => {
  const path = dataPath("formats/edf/SC4001EC-Hypnogram.edf");
  expect(eventDigest((await describeRecording(path)).events, false)).toEqual(hypnogram.events);
  await expect(readRecording(path)).rejects.toThrow(/only annotations \(154 events\)/);
});

testWithData("EDF+D records at 0, 2, 4-9, 12, 15 and 19 s are six trials", async () => {
  const { signal, trialStarts } = await readRecording(dataPath("formats/edf/edfPlusD.edf"));
  expect(trialStarts).toEqual([0, 2, 4, 12, 15, 19]);
  expect(signal.map(({ shape }) => shape[1] / 200)).toEqual([1, 1, 6, 1, 1, 1]);
});

testWithData("spike times are reached through nested cells", async () => {
  const path = dataPath("spikes/spikes.mat");
  const tetrodes = await readVariable(path, { variable: "spikes{1}{1}" });
  const units = tetrodes.flat().filter(({ time }) => time);
  expectSums([units.flatMap(({ time }) => [...time.data])], spikes.sums);
  expect(await readArray(path, { variable: "spikes{1}{1}{1}{1}.time" })).toEqual(units[0].time);
});
