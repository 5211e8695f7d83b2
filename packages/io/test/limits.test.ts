import { gzipSync } from "node:zlib";
import { createRandom, tensor } from "@sails/tensor";
import { zipSync } from "fflate";
import { encodeNpy, encodeNpz, readRecording, readVariable } from "../src";
import {
  bytesOf,
  expectRefusal,
  fixture,
  joined,
  makeBrainVision,
  makeEdf,
  mat,
  ramp,
  raw,
  makeXdf,
  STREAMS,
} from "./helpers";

const SIGNALS = ["Fz", "Status"].map((label) => ({ label, samples: 10, digital: (i) => i % 3 }));
const NPY = encodeNpy(tensor(ramp()));
const NUMBERS = mat.element(9, raw(Float64Array.of(1, 2)));

function replaced(bytes, from, to) {
  const copy = Buffer.from(bytes);
  copy.write(to, copy.indexOf(from), "latin1");
  return copy;
}

/** An archive of 4 MB of zeros, whose directory states another size. */
function zeros(stated) {
  const bytes = Buffer.from(zipSync({ "a.npy": new Uint8Array(2 ** 22) }));
  bytes.writeUInt32LE(stated, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

function nestedCells(depth) {
  let cell = mat.matrix(6, [1, 2], "", NUMBERS);
  for (let level = 1; level <= depth; level++)
    cell = mat.matrix(1, [1, 1], level === depth ? "x" : "", cell);
  return mat.file(mat.compressed(cell));
}

test.each([
  [
    "NumPy",
    () => replaced(NPY, "(3, 40), }", "(3, 1000000000000), }"),
    "INVALID_FILE",
    /at least 24000000000128 bytes/,
  ],
  [
    "EDF",
    () => makeEdf({ signals: SIGNALS, stated: 99999999 }),
    "INVALID_FILE",
    /promises 99,999,999/,
  ],
  [
    "MATLAB",
    () => mat.file(mat.matrix(6, [1e6, 1e6], "x", NUMBERS)),
    "INVALID_FILE",
    /1000000 x 1000000 holds 2/,
  ],
  ["cells", () => mat.file(mat.matrix(1, [1e6, 1e6], "x")), "TOO_LARGE", /cells and fields/],
  ["a stated expansion", () => zeros(4e9), "TOO_LARGE", /would expand/],
  ["a hidden expansion", () => zeros(1000), "INVALID_FILE", /stated 1000 bytes/],
  [
    "a MATLAB expansion",
    () =>
      mat.file(
        mat.compressed(
          replaced(mat.matrix(6, [1, 2], "x", NUMBERS), "\x0e", "\x0e\0\0\0\0\0\0\xf0"),
        ),
      ),
    "TOO_LARGE",
    /would expand/,
  ],
  ["nesting", () => nestedCells(2000), "TOO_LARGE", /more than 64 deep/],
  ["a line", () => new Uint8Array(2 ** 24 + 2 ** 21).fill(49), "TOO_LARGE", /line of over/],
])("an impossible claim is refused: %s", async (_, make, code, message) => {
  await expectRefusal(readRecording(make()), code, message);
});

test("so are HDF5's unwritten chunks and looped groups, and BrainVision's claims", async () => {
  const file = fixture("endless.h5");
  await expectRefusal(readRecording(file, { variable: "huge" }), "TOO_LARGE", /would expand/);
  await expectRefusal(readVariable(file, { variable: "loop" }), "TOO_LARGE", /more than 64 deep/);
  await expectRefusal(
    readRecording(...makeBrainVision({ common: "DataPoints=1000000000000" })),
    "INVALID_FILE",
    /states 1000000000000/,
  );
  await expectRefusal(
    readRecording(...makeBrainVision({ common: "NumberOfChannels=1e12" })),
    "TOO_LARGE",
    /channels/,
  );
});

test("a recording is found beside a cell array too long to search", async () => {
  const cells = mat.matrix(
    1,
    [1, 6000],
    "history",
    ...new Array(6000).fill(mat.element(14, new Uint8Array(0))),
  );
  const read = await readRecording(mat.file(cells, mat.matrix(6, [1, 2], "data", NUMBERS)));
  expect(read.signal.toArray()).toEqual([[1, 2]]);
});

test("nesting within the limit is read", async () => {
  expect((await readRecording(nestedCells(60))).signal.toArray()).toEqual([[1, 2]]);
});

describe("a changed file gives a result or a SailsError", () => {
  const RUNS = Number(process.env.SAILS_MUTATIONS ?? 80);
  const WORDS = [
    "\xff\xff\xff\x7f",
    "\xff\xff\xff\xff",
    "\0\0\0\0",
    "\x7f\xff\xff\xff",
    "-1",
    "0 ",
    "1e99",
    "99999999",
    "\n",
    '"',
    ",",
    ";",
  ];

  function mutate(bytes, random) {
    const pick = (count) => Math.floor(random.uniform() * count);
    let copy = Buffer.from(bytes);
    for (let edits = 1 + pick(3); edits > 0 && copy.length > 0; edits--) {
      const [at, way] = [pick(copy.length), pick(10)];
      if (way < 4) copy[at] = pick(256);
      else if (way < 6) copy[at] ^= 1 << pick(8);
      else if (way < 8) copy.write(WORDS[pick(WORDS.length)], way === 6 ? at & ~3 : at, "latin1");
      else if (way === 8) copy = joined(copy.subarray(0, at), copy.subarray(pick(copy.length)));
      else copy = copy.subarray(0, at);
      copy = Buffer.from(copy);
    }
    return copy;
  }

  const markers = [
    "New Segment,,1,1,0,20200101120000000000",
    "New Segment,,16,1,0,20200101120003000000",
    "Stimulus,S1,18,1,0",
  ];
  const [header, { companions }] = makeBrainVision({
    markers,
    common: "SegmentationType=FIXTIME\nSegmentDataPoints=20",
  });
  const text = makeBrainVision({ common: "DataFormat=ASCII", data: bytesOf("1 2 3\n4 5 6\n") });
  const annotations = [0, 1, 5, 6].map((start) => `+${start}\x14\x14\0+${start}.5\x151\x14a\x14\0`);
  const rows = ramp()[0].map((i) => `${i / 10};${i % 2};"a";${i},5;${i % 5}\n`.replace(".", ","));
  const asRecording = (options) => (bytes) => readRecording(bytes, options);
  const asCompanion = (main, others, name) => (bytes) =>
    readRecording(main, { companions: { ...others, [name]: bytes } });

  test.each([
    ["EDF+D", makeEdf({ signals: SIGNALS, annotations, kind: "EDF+D" })],
    ["BDF", makeEdf({ signals: SIGNALS, bdf: true })],
    ["text", bytesOf(`# fs = 10\ntime;marker;who;x;y\n${rows.join("")}`)],
    ["short text", bytesOf("epoch,t,x\n0,0,1.5\n0,.1,2\n1,0,3\n1,.1,4\n")],
    [
      "wide text",
      bytesOf(
        ramp()
          .map((row) => `a ${row.join(" ")}\n`)
          .join(""),
      ),
    ],
    [".npy", encodeNpy([[1, 2, 3, 4]])],
    [".npz", encodeNpz({ x: [1, 2], channels: ["a"] })],
    ["compressed .npz", fixture("types.npz"), readVariable],
    ["MATLAB 4", fixture("level4.mat")],
    ["MATLAB 5", fixture("values5.mat"), readVariable],
    ["MATLAB 7", fixture("values7.mat"), readVariable],
    ["MATLAB 7.3", fixture("values73.mat"), readVariable],
    ["cells", fixture("cells.mat")],
    ["EEGLAB", fixture("cut.set")],
    [
      "EEGLAB epochs",
      fixture("epochs.set"),
      asRecording({ companions: { "epochs.fdt": fixture("epochs.fdt") } }),
    ],
    ["FieldTrip", fixture("fieldtrip.mat"), asRecording({ variable: "raw" })],
    ["FIF", fixture("plain_raw.fif")],
    ["FIF with a skip", fixture("paused_raw.fif")],
    ["FIF with bad spans", fixture("marked_raw.fif")],
    ["FIF epochs", fixture("task-epo.fif")],
    ["HDF5", fixture("sails.h5")],
    ["NWB", fixture("session.nwb"), asRecording({ variable: "stamped" })],
    ["NWB units", fixture("session.nwb"), asRecording({ variable: "units" })],
    ["XDF", makeXdf(STREAMS)],
    ["CIFTI", fixture("parcels.ptseries.nii")],
    ["gzip", gzipSync(bytesOf("a,b\n1,2\n3,4\n"))],
    ["a time vector", fixture("timed.mat")],
    [
      "long format",
      bytesOf(
        `time,channel,value\n${ramp()[0]
          .map((i) => `${(i >> 1) / 10},${"ab"[i % 2]},${i}\n`)
          .join("")}`,
      ),
    ],
    [
      "BrainFlow",
      bytesOf(
        ramp()[0]
          .map((i) => `${i}\t${i % 7}.5\t${1.7e9 + i / 10}\t0\n`)
          .join(""),
      ),
    ],
    ...Object.entries({
      "sub-1_channels.tsv": "name\ttype\tstatus\nFz\tEEG\tgood\n",
      "sub-1_events.tsv": "onset\tduration\ttrial_type\n1\t1\tBAD\n2.5\tn/a\tgo\n",
      "sub-1_eeg.json": '{"SamplingFrequency": 10}',
    }).map(([name, content]) => [
      name,
      bytesOf(content),
      (bytes) =>
        readRecording(makeEdf({ signals: SIGNALS }), {
          name: "sub-1_eeg.edf",
          companions: { [name]: bytes },
        }),
    ]),
    [".vhdr", header, asRecording({ companions })],
    [".vmrk", companions["a.vmrk"], asCompanion(header, companions, "a.vmrk")],
    ["BrainVision text", text[1].companions["a.eeg"], asCompanion(text[0], {}, "a.eeg")],
  ])("%s", async (_, bytes, read = asRecording()) => {
    const random = createRandom(Number(process.env.SAILS_TEST_SEED ?? 1));
    const faults = [];
    for (let run = 0; run < RUNS; run++) {
      await read(mutate(bytes, random)).catch((error) => {
        if (error.name !== "SailsError") faults.push(`run ${run}: ${error.stack}`);
      });
    }
    expect(faults.slice(0, 2)).toEqual([]);
    await expect(read(bytes)).resolves.toBeDefined();
  });
});
