// Marked times, channel kinds, containers and sidecars. make_labs.py writes the files.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { dataPath, testWithData } from "@sails/tooling/testing";
import fc from "fast-check";
import { describeRecording, encodeNpz, findRecordings, readArray, readRecording } from "../src";
import {
  bytesOf,
  eventsOf,
  expectRefusal,
  fixture,
  fixturePath,
  joined,
  makeBrainVision,
  makeEdf,
  makeXdf,
  ramp,
  range,
  raw,
  STREAMS,
  valuesOf,
} from "./helpers";

const codesOf = ({ noteDetails }) => noteDetails.map(({ code }) => code);
const signal = (label, digital = (i) => i, samples = 10) => ({ label, samples, digital });

describe("marked times", () => {
  test("bad spans are cut out, and boundaries split", async () => {
    const read = await readRecording(fixture("marked_raw.fif"));
    expect(valuesOf(read)).toEqual([
      ramp({ count: 10 }),
      ramp({ first: 17, count: 13 }),
      ramp({ first: 30, count: 10 }),
    ]);
    expect(read.trialStarts).toEqual([0, 1.7, 3]);
    expect(eventsOf(read)).toEqual([
      ["go", 0, 5],
      ["EDGE boundary", 2, 0],
      ["go", 2, 2],
    ]);
    expect(read.uncut).toEqual({
      lengths: [30, 10],
      starts: [0, 3],
      places: [
        { trial: 0, start: 0 },
        { trial: 0, start: 17 },
        { trial: 1, start: 0 },
      ],
    });
    expect(codesOf(read)).toEqual(["BAD_SPANS", "EVENTS_IN_BAD_SPANS"]);
    const whole = await readRecording(fixture("marked_raw.fif"), { keepBadSpans: true });
    expect([valuesOf(whole), whole.events.length, whole.badSpans.length]).toEqual([ramp(), 6, 3]);
    await expectRefusal(
      readRecording(fixture("marked_raw.fif"), { start: 1.1, end: 1.6 }),
      "INVALID_OPTION",
      /keepBadSpans/,
    );
  });

  test("exactly the unmarked samples remain, however the marks overlap", async () => {
    const span = fc.tuple(fc.integer({ min: 1, max: 39 }), fc.integer({ min: 0, max: 12 }));
    await fc.assert(
      fc.asyncProperty(fc.array(span, { maxLength: 5 }), async (spans) => {
        const markers = spans.map(
          ([at, length]) => `Bad Interval,Userdefined,${at + 1},${length},0`,
        );
        const read = await readRecording(...makeBrainVision({ markers }));
        const kept = range(40).filter(
          (i) => !spans.some(([at, length]) => i >= at && i < at + length),
        );
        const rows = [read.signal].flat().map((trial) => trial.toArray()[0]);
        expect(rows.flat()).toEqual(kept);
        expect(read.trialStarts).toEqual(rows.map(([first]) => first / 100));
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("an epoch that overlaps a bad interval is left out whole", async () => {
    const common = "SegmentationType=FIXTIME\nSegmentDataPoints=20";
    const read = await readRecording(
      ...makeBrainVision({ common, markers: ["Bad Interval,,5,2,0"] }),
    );
    expect(valuesOf(read)).toEqual(ramp({ first: 20, count: 20 }));
  });

  test("a condition called bad in a table is no mark", async () => {
    const read = await readRecording(bytesOf("x,label\n1.5,good\n2.5,bad\n3.5,good\n"));
    expect(valuesOf(read)).toEqual([[1.5, 2.5, 3.5]]);
  });
});

describe("kinds", () => {
  test.each(
    Object.entries({
      index: ["COUNTER", "EEG.Counter"],
      quality: ["INTERPOLATED", "RAW_CQ", "CQ_AF3", "EQ.OVERALL"],
      time: ["TIME_STAMP_ms", "SCLK01-177"],
      eog: ["EEG EOG1", "LOC", "E1-M2", "HEOG"],
      peripheral: ["Resp oro-nasal", "Temp rectal", "SpO2", "GSR1", "AUX1"],
      signal: ["Temporal_Sup_L", "LOC_L", "E1", "Cz", "Right AUX", "Thalamus", "Pulvinar"],
    }).flatMap(([kind, names]) => names.map((name) => [name, kind])),
  )("%s is %s", async (name, kind) => {
    const { channels } = await describeRecording(makeEdf({ signals: [signal(name)] }));
    expect(channels[0].kind).toBe(kind);
  });

  test("FieldTrip's sensor description tells references from sensors", async () => {
    const { channels } = await describeRecording(fixture("sensors.mat"));
    expect(channels.map(({ kind }) => kind)).toEqual(["meg", "auxiliary", "status"]);
  });

  test("the rate of the brain's channels wins over that of more numerous others", async () => {
    const signals = [
      signal("EEG Fpz"),
      ...["Resp", "Light", "EMG"].map((name) => signal(name, undefined, 2)),
    ];
    expect((await readRecording(makeEdf({ signals }))).channels).toEqual(["EEG Fpz"]);
  });

  test.each([
    ["noise", (i) => (i * 7919) % 31, 0],
    ["a ramp", (i) => i, 0],
    ["codes", (i) => (i % 10 === 5 ? 1 : -5), 40],
  ])("a trigger channel of %s", async (_, digital, events) => {
    const read = await readRecording(
      makeEdf({ signals: [signal("Fz"), signal("Trigger", digital)], records: 40 }),
    );
    expect([read.events.length, codesOf(read).includes("TRIGGER_WITHOUT_CODES")]).toEqual([
      events,
      events === 0,
    ]);
  });
});

describe("an EDF file of the wrong size", () => {
  const file = makeEdf({ signals: [signal("Fz", (i) => (i % 2 ? 10 : 0x0a0d))] });
  const rewritten = (from, to) =>
    bytesOf(Buffer.from(file).toString("latin1").replaceAll(from, to), "latin1");

  test.each([
    [rewritten("\n", "\r\n"), /line feeds has become CRLF/],
    [joined(file, bytesOf("abc")), /no whole number of data records/],
  ])("is refused with its likely cause (%#)", (bytes, cause) =>
    expectRefusal(readRecording(bytes), "INVALID_FILE", cause),
  );

  test("is read if only filler follows", async () => {
    const read = await readRecording(joined(file, new Uint8Array(3)));
    expect([valuesOf(read), codesOf(read)]).toEqual([
      valuesOf(await readRecording(file)),
      ["TRAILING_BYTES"],
    ]);
  });
});

describe("containers", () => {
  test("FIF epochs", async () => {
    const read = await readRecording(fixture("task-epo.fif"));
    expect(valuesOf(read)).toEqual([ramp(), ramp({ trial: 1 })]);
    expect([read.trialStarts, eventsOf(read)]).toEqual([
      [-1, -1],
      [
        ["face/left", 0, 10],
        ["house", 1, 10],
      ],
    ]);
  });

  test.each(["plain_raw.fif", "sails.h5", "cut.set", "parcels.ptseries.nii"])(
    "%s inside gzip",
    async (name) => {
      const packed = gzipSync(fixture(name));
      expect(await readRecording(packed)).toEqual(await readRecording(fixture(name)));
      await expectRefusal(readRecording(packed.subarray(0, -9)), "INVALID_FILE", /gzip/);
    },
  );

  test("gzip is unpacked for plain arrays too, but not without bound", async () => {
    expect((await readArray(gzipSync(encodeNpz({ a: [1, 2] })))).toArray()).toEqual([1, 2]);
    await expectRefusal(readRecording(gzipSync(new Uint8Array(2 ** 27))), "TOO_LARGE", /expand/);
  });

  test("the samples of an .ahdr header have one channel more", async () => {
    const data = raw(
      Int16Array.from(range(40).flatMap((i) => [...ramp().map((row) => 2 * row[i]), -1])),
    );
    const [header, options] = makeBrainVision({ data });
    expect(valuesOf(await readRecording(header, { ...options, name: "a.ahdr" }))).toEqual(ramp());
  });

  test("parcellated CIFTI", async () => {
    const read = await readRecording(fixture("parcels.ptseries.nii"));
    expect([valuesOf(read), read.channels]).toEqual([ramp(), ["V1", "A & B", "4"]]);
    expect(read.sampleRate).toBeCloseTo(1 / 0.72, 12);
  });

  test("NWB: a series with a rate, one with stamps, and units", async () => {
    const read = (options) => readRecording(fixture("session.nwb"), options);
    await expectRefusal(
      read(),
      "AMBIGUOUS_INPUT",
      /acquisition.raw.*processing.ecephys.LFP.stamped/,
    );
    const steady = await read({ variable: "raw" });
    expect(valuesOf(steady)).toEqual([ramp({ count: 35 }), ramp({ first: 37, count: 3 })]);
    expect(steady).toMatchObject({
      sampleRate: 10,
      channels: ["Fz", "Cz", "Oz"],
      units: ["V", "V", "V"],
      events: [
        { label: "left", sample: 5, duration: 1 },
        { label: "right", sample: 20 },
      ],
    });
    const stamped = await read({ variable: "/processing/ecephys/LFP/stamped/data" });
    expect([stamped.sampleRate, stamped.trialStarts, valuesOf(stamped)[1]]).toEqual([
      10,
      [0, 5],
      ramp({ first: 30, count: 10 }),
    ]);
    const units = await read({ variable: "units", sampleRate: 1 });
    expect([units.channels, valuesOf(units)]).toEqual([
      ["unit 4", "unit 9"],
      [
        [2, 0, 1],
        [0, 1, 0],
      ],
    ]);
  });

  test("XDF: the EEG stream, with its pause and the markers of another clock", async () => {
    const file = makeXdf(STREAMS);
    const read = await readRecording(file);
    expect(valuesOf(read)).toEqual([ramp({ count: 30 }), ramp({ first: 30, count: 10 })]);
    expect(read).toMatchObject({
      sampleRate: 10,
      channels: ["Fz", "A&B", "VEOG"],
      kinds: ["eeg", "eeg", "eog"],
      units: ["µV", "µV", "µV"],
    });
    expect(read.trialStarts[1]).toBeCloseTo(8, 9);
    expect(eventsOf(read)).toEqual([
      ["go", 0, 5],
      ["stöp", 1, 2],
    ]);
    expect(valuesOf(await readRecording(file, { variable: "Gaze" }))).toEqual([[1, 2]]);
    expect(codesOf(await readRecording(file.subarray(0, -3)))).toContain("CUT_SHORT");
    await expectRefusal(
      readRecording(makeXdf([STREAMS[0], STREAMS[0]])),
      "AMBIGUOUS_INPUT",
      /several streams/,
    );
  });

  test("a vector of times gives the rate, the axes and the start", async () => {
    const read = await readRecording(fixture("timed.mat"));
    expect([valuesOf(read), read.sampleRate, read.trialStarts]).toEqual([
      ramp({ count: 4 }),
      100,
      [-0.01],
    ]);
  });

  test("two signals of one shape are not chosen between", () =>
    expectRefusal(
      readRecording(encodeNpz({ x: ramp(), y: ramp() })),
      "AMBIGUOUS_INPUT",
      /x \(3 x 40\), y/,
    ));
});

describe("files of a recording", () => {
  const root = mkdtempSync(join(tmpdir(), "sails-io-"));
  afterAll(() => rmSync(root, { recursive: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
    return join(root, name);
  };
  const namesOf = (files) => files.map((path) => basename(path));

  test("BIDS sidecars apply by inheritance, the nearest first", async () => {
    const path = write(
      "sub-1/ses-a/eeg/sub-1_ses-a_task-x_eeg.edf",
      makeEdf({ signals: ["Fz", "Cz", "Oz", "X1"].map((name) => signal(name)) }),
    );
    write("task-x_channels.tsv", "name\ttype\nFz\tECG\n");
    write("task-y_events.tsv", "onset\n3\n");
    write(
      "task-x_events.tsv",
      "\ufeffonset\tduration\ttrial_type\tvalue\r\n0.5\tn/a\tgo\t1\r\n1\t0\tn/a\t2\r\n3\t1\tBAD_move\t3\r\n",
    );
    write("task-x_eeg.json", '{"SamplingFrequency": 20}');
    write("sub-1/sub-1_task-x_eeg.json", '{"SamplingFrequency": 10}');
    write(
      "sub-1/ses-a/eeg/sub-1_ses-a_channels.tsv",
      "name\ttype\tstatus\nFz\tEEG\tgood\nCz\tEEG\tbad\nOz\tVEOG\tn/a\nX1\tMISC\tgood\n",
    );
    const read = await readRecording(path);
    expect([read.channels, read.kinds, read.signal.shape]).toEqual([
      ["Fz", "Oz"],
      ["eeg", "eog"],
      [2, 30],
    ]);
    expect(eventsOf(read)).toEqual([
      ["go", 0, 5],
      ["2", 0, 10],
    ]);
    expect(codesOf(read)).not.toContain("RATES_DISAGREE");
    expect((await findRecordings([path]))[0].files).toEqual(read.files);
    expect(read.files).toHaveLength(5);
    expect(await readRecording(path, { ignoreSidecars: true })).toMatchObject({
      events: [],
      files: [path],
      signal: { shape: [4, 40] },
    });
  });

  test("unnamed columns that a sidecar lacks are called by their place in the file", async () => {
    write("sub-3/eeg/sub-3_task-r_channels.tsv", "name\ttype\nFz\tEEG\n");
    const rows = range(20).map((i) => `${i / 100}\t${Math.sin(i)}\t${Math.cos(i)}`);
    const read = await readRecording(write("sub-3/eeg/sub-3_task-r_eeg.tsv", rows.join("\n")));
    const { data } = read.noteDetails.find(({ code }) => code === "SIDECAR_MISMATCH");
    expect([read.channels, data.channels]).toEqual(Array(2).fill(["ch2", "ch3"]));
  });

  test("a repetition time gives a table of parcels its rate", async () => {
    write("sub-2/func/sub-2_task-r_timeseries.json", '{"RepetitionTime": 2}');
    expect(
      (await readRecording(write("sub-2/func/sub-2_task-r_timeseries.tsv", "a\tb\n1\t2\n3\t5\n")))
        .sampleRate,
    ).toBe(0.5);
  });

  test("parts and companions are not recordings of their own", async () => {
    const parts = [
      "split_raw-2.fif",
      "split_raw-1.fif",
      "split_raw.fif",
      "epochs.fdt",
      "epochs.set",
      "plain_raw.fif",
    ];
    for (const name of parts) cpSync(fixturePath(name), join(root, name));
    const found = await findRecordings([...parts, "absent.edf"].map((name) => join(root, name)));
    expect(found.map(({ files }) => namesOf(files))).toEqual([
      ["split_raw.fif", "split_raw-1.fif", "split_raw-2.fif"],
      ["epochs.set", "epochs.fdt"],
      ["plain_raw.fif"],
      ["absent.edf"],
    ]);
    expect(codesOf(await readRecording(join(root, "split_raw-1.fif")))).toContain("LATER_PART");
  });
});

/** Σ cos(i) x(i) over each channel's samples in turn. */
const digest = (read) => {
  const pieces = [read.signal].flat().map((trial) => trial.toArray());
  const values = pieces[0].flatMap((_, row) => pieces.flatMap((piece) => piece[row]));
  return [values.length, values.reduce((sum, value, i) => sum + Math.cos(i) * value, 0)];
};

// From pyxdf's load_xdf with its defaults: the values, when each piece starts, and the markers' nearest samples.
testWithData.each([
  ["clock_resets", 222520, 85.31995892597536, [0.0, 411.9651], 175, 2432521],
  ["minimal", 27, 143.51214262947028, [0.0], 9, 44],
  ["empty_streams", 10, -2.7840675402914696, [0.0], 1, 0],
])("%s.xdf agrees with pyxdf", async (name, size, sum, starts, markers, samples) => {
  const read = await readRecording(dataPath(`formats/xdf/${name}.xdf`));
  expect(digest(read)).toEqual([size, expect.closeTo(sum, 8)]);
  expect(read.trialStarts).toEqual(starts.map((start) => expect.closeTo(start, 3)));
  const offsets = [0, [read.signal].flat()[0].shape[1]];
  expect([
    read.events.length,
    read.events.reduce((all, { trial, sample }) => all + offsets[trial] + sample, 0),
  ]).toEqual([markers, samples]);
});

testWithData("a published CIFTI series agrees with NiBabel", async () => {
  const read = await readRecording(
    dataPath("formats/cifti/Conte69.MyelinAndCorrThickness.32k_fs_LR.ptseries.nii"),
  );
  expect([...digest(read), read.channels.at(-1)]).toEqual([
    108,
    expect.closeTo(2.24923206228307, 10),
    "13b_OFP03",
  ]);
});
