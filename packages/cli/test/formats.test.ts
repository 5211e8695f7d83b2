import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { encodeNpy, encodeNpz, readArray, readRecording } from "@sails/io";
import { analyses } from "@sails/report";
import { zeros } from "@sails/tensor";
import { makeBrainVision, makeEdf, makeXdf, range, raw } from "../../io/test/helpers";
import { run, scratchFolder } from "./helpers";

const folder = scratchFolder();
const made = (name) => fileURLToPath(new URL(`fixtures/formats/${name}`, import.meta.url));
const write = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const signal = (await readRecording(made("a.h5"))).signal.toArray();
const rows = range(600).map((i) => signal.map((channel) => channel[i]));
const signals = signal.map((channel, i) => ({
  label: `C${i}`,
  samples: 50,
  digital: (at) => Math.round(100 * channel[at]),
}));
const [header, { companions }] = makeBrainVision({
  data: raw(Int16Array.from(rows.flat(), (value) => 100 * value)),
});
for (const [name, bytes] of Object.entries(companions)) write(name, bytes);

const FILES = {
  ...Object.fromEntries(
    [
      "a-epo.fif",
      "a_raw.fif",
      "a.set",
      "fieldtrip.mat",
      "plain.mat",
      "a.ptseries.nii",
      "a.h5",
      "a.nwb",
    ].map((name) => [name, made(name)]),
  ),
  edf: write("a.edf", makeEdf({ signals, records: 12 })),
  bdf: write("a.bdf", makeEdf({ signals, records: 12, bdf: true })),
  vhdr: write("a.vhdr", Buffer.from(header).toString().replace("GSR", "Oz")),
  xdf: write(
    "a.xdf",
    makeXdf([{ name: "a", type: "EEG", rate: 50, stamps: range(600).map((i) => i / 50), rows }]),
  ),
  npz: write("a.npz", encodeNpz({ signal, sampleRate: 50 })),
  "csv.gz": write("a.csv.gz", gzipSync(`# fs = 50\n${rows.join("\n")}`)),
};
const QUICK = {
  states: "--states 2 --restarts 1 --trial-iterations 2 --max-iterations 2",
  ssm: "--states 2 --max-iterations 2",
  connectivity: "--max-order 3 --frequency-step 2",
  wavelet: "--frequency-step 5",
};

async function analyze(name, ...argv) {
  const out = scratchFolder();
  const { code, stderr } = await run(
    name,
    ...argv,
    ...(QUICK[name]?.split(" ") ?? []),
    "--out",
    out,
  );
  expect([code, stderr.match(/^error.*/m)]).toEqual([0, null]);
  return { out, ...JSON.parse(readFileSync(join(out, "summary.json"), "utf8")) };
}

describe.each(analyses.filter(({ arrays }) => !arrays).map(({ name }) => name))("%s", (name) => {
  test.each(Object.keys(FILES))("runs on %s", async (format) => {
    expect((await analyze(name, FILES[format])).channels).toHaveLength(3);
  });
});

test("eye channels are analyzed on request, and a model that was fitted to them still gets them", async () => {
  const fitted = await analyze("states", made("a_raw.fif"), "--channels", "eeg,eog");
  const out = scratchFolder();
  expect(
    (await run("states", made("a_raw.fif"), "--model", join(fitted.out, "model.npz"), "--out", out))
      .code,
  ).toBe(0);
  expect(JSON.parse(readFileSync(join(out, "summary.json"), "utf8")).channels).toEqual([
    "Fz",
    "Cz",
    "Oz",
    "EOG",
  ]);
});

test("results over time keep their place around a bad span", async () => {
  const { out, recordings } = await analyze("states", made("a_raw.fif"), "--embeddings", "1");
  expect(recordings[0]).toMatchObject({
    rawLengths: [600],
    segments: [
      { start: 0, end: 200 },
      { start: 300, end: 600 },
    ],
  });
  const probabilities = (
    await readArray(join(out, "results.npz"), { variable: "probabilities" })
  ).toArray();
  expect(probabilities.map(([first]) => Number.isNaN(first))).toEqual(
    range(600).map((i) => i >= 200 && i < 300),
  );
  expect(
    (await analyze("wavelet", made("a_raw.fif"), "--keep-bad-spans")).recordings[0].samples,
  ).toBe(600);
});

test("info says what is left out, and why", async () => {
  const { stdout } = await run("info", made("a_raw.fif"));
  expect(stdout).toMatch(
    /Channels: 3[^]*eog in V \(1\): not from the brain[^]*Left out 2 s.*BAD_muscle/,
  );
});

test("too many channels are refused from the header", async () => {
  // Zeros would be refused as flat, had they been read.
  const path = write("wide.npy", encodeNpy(zeros([300, 400])));
  const { code, stderr } = await run(
    "connectivity",
    path,
    "--axes",
    "channels,samples",
    "--out",
    scratchFolder(),
  );
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/too few samples for this model of 300 channels/),
  ]);
});
