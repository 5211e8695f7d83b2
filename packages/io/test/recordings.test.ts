import { describeRecording, findChannels, readRecording } from "../src";
import {
  bytesOf,
  eventsOf,
  expectRefusal,
  fixture,
  fixturePath,
  makeBrainVision,
  makeEdf,
  ramp,
  range,
  raw,
  valuesOf,
} from "./helpers";

const signal = (label, channel, samples = 10) => ({
  label,
  samples,
  digital: (i) => 100 * channel + i - 20,
});
const SIGNALS = [signal("Fz..", 0), signal("Cz", 1), signal("Oz", 2)];
const scaled = (rows) => rows.map((row) => row.map((value) => 2 * (value - 20) + 10));

describe("EDF", () => {
  const file = makeEdf({ signals: SIGNALS });

  test("is read from bytes, a buffer, a Blob or random access", async () => {
    const source = { size: file.length, read: (at, length) => file.slice(at, at + length) };
    for (const input of [file, file.buffer, new Blob([file]), source]) {
      const read = await readRecording(input);
      expect(valuesOf(read)).toEqual(scaled(ramp()));
      expect(read).toMatchObject({
        sampleRate: 10,
        channels: ["Fz", "Cz", "Oz"],
        units: ["µV", "µV", "µV"],
      });
    }
  });

  test("channels match in any case and without padding, in the order asked for", async () => {
    const read = await readRecording(file, { channels: ["OZ", " fz."], start: 0.7, end: 2.3 });
    expect(valuesOf(read)).toEqual(scaled(ramp({ channels: [2, 0], first: 7, count: 16 })));
    expect(read.trialStarts).toEqual([0.7]);
    expect((await readRecording(file, { exclude: ["cz"] })).channels).toEqual(["Fz", "Oz"]);
    expect(findChannels(["Fz", "Oz.."], ["oz"])).toEqual([1]);
    await expectRefusal(
      readRecording(file, { channels: ["Pz"] }),
      "INVALID_OPTION",
      /are: Fz, Cz, Oz/,
    );
    await expectRefusal(readRecording(file, { start: 9 }), "INVALID_OPTION", /from 0 to 4 s/);
  });

  test("only the chosen times are fetched", async () => {
    const long = makeEdf({ signals: SIGNALS, records: 1000 });
    let fetched = 0;
    const read = (at, length) => ((fetched += length), long.subarray(at, at + length));
    await readRecording({ size: long.length, read }, { start: 500, end: 510 });
    expect(fetched).toBeLessThan(long.length / 20);
  });

  test("a count of -1 takes the whole records, and so does a recording that was cut short", async () => {
    const open = await readRecording(makeEdf({ signals: SIGNALS, stated: -1 }).subarray(0, -2));
    expect(valuesOf(open)).toEqual(scaled(ramp({ count: 30 })));
    const cut = await readRecording(file.subarray(0, -2));
    expect([valuesOf(cut), cut.notes]).toEqual([
      valuesOf(open),
      [expect.stringMatching(/truncated.*4 data records, but 3/)],
    ]);
    await expectRefusal(readRecording(file.subarray(0, 100)), "INVALID_FILE", /truncated/);
  });

  test("mixed rates are never resampled", async () => {
    const mixed = makeEdf({ signals: [signal("Resp", 3, 2), ...SIGNALS] });
    const read = await readRecording(mixed);
    expect([valuesOf(read), read.notes[0]]).toEqual([
      scaled(ramp()),
      expect.stringMatching(/Left out: Resp at 2 Hz/),
    ]);
    const slow = await readRecording(mixed, { channels: ["Resp"] });
    expect([slow.sampleRate, valuesOf(slow)]).toEqual([
      2,
      scaled(ramp({ channels: [3], count: 8 })),
    ]);
    await expectRefusal(
      readRecording(mixed, { channels: ["Resp", "Cz"] }),
      "INVALID_OPTION",
      /different sample rates/,
    );
  });

  test("gaps part trials, and each annotation goes to its own", async () => {
    const annotations = [0, 1, 5, 6].map((start) => `+${start}\x14\x14\0`);
    annotations[0] += "+5.5\x150.25\x14Augen zu\x14<b>\x14\0+3\x14in the gap\x14\0";
    const read = await readRecording(makeEdf({ signals: SIGNALS, annotations, kind: "EDF+D" }));
    expect(valuesOf(read)).toEqual([0, 20].map((first) => scaled(ramp({ first, count: 20 }))));
    expect(read.trialStarts).toEqual([0, 5]);
    expect(read.events).toEqual(
      ["Augen zu", "<b>"].map((label) => ({
        label,
        trial: 1,
        sample: 5,
        onset: 0.5,
        duration: 0.25,
      })),
    );
    expect(read.notes.join()).toMatch(/1 event outside/);
  });

  test("BDF has 24 bits, and triggers in the low 16 of its status", async () => {
    const status = {
      label: "Status",
      samples: 10,
      digital: (i) => -0x700000 + (i >= 12 && i < 15 ? 7 : 0),
    };
    const deep = { label: "A1", samples: 10, digital: (i) => 400_000 * (i - 20) };
    const read = await readRecording(makeEdf({ signals: [deep, status], bdf: true }));
    expect(valuesOf(read)).toEqual([range(40).map((i) => 800_000 * (i - 20) + 10)]);
    expect(read.events).toEqual([{ label: "7", trial: 0, sample: 12, onset: 1.2, duration: 0.3 }]);
  });
});

describe("BrainVision", () => {
  const doubled = ramp().map((row) => row.map((value) => 2 * value));
  const columns = range(40).map((i) => doubled.map((row) => row[i]));
  const ascii = (settings) => `[ASCII Infos]\n${settings}`;

  test.each([
    {},
    {
      common: "DataOrientation=VECTORIZED",
      sections: "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32",
      data: raw(Float32Array.from(doubled.flat())),
    },
    {
      sections: "[Binary Infos]\nBinaryFormat=INT_32\nUseBigEndianOrder=YES",
      data: Buffer.from(Int32Array.from(columns.flat()).buffer).swap32(),
    },
    {
      common: "DataFormat=ASCII",
      sections: ascii("SkipLines=1"),
      data: bytesOf(`Fz Cz GSR\n${columns.map((row) => row.join("  ")).join("\r\n")}`),
    },
    {
      common: "DataFormat=ASCII\nDataOrientation=VECTORIZED",
      sections: ascii("DecimalSymbol=,\nSkipColumns=1"),
      data: bytesOf(doubled.map((row) => `name ${row.join(",00 ")}\n`).join("")),
    },
  ])("each kind of data file gives the same samples (%#)", async (settings) => {
    const [header, options] = makeBrainVision(settings);
    const read = await readRecording(header, options);
    expect(valuesOf(read)).toEqual(ramp());
    expect(read).toMatchObject({
      sampleRate: 100,
      channels: ["Fz", "C,z", "GSR"],
      units: ["µV", "µV", "µS"],
    });
    const part = await readRecording(header, {
      ...options,
      channels: [2, 1],
      start: 0.1,
      end: 0.2,
    });
    expect(valuesOf(part)).toEqual(ramp({ channels: [2, 1], first: 10, count: 10 }));
  });

  test("a pause parts trials", async () => {
    const markers = [
      "New Segment,,1,1,0,20200101120000000000",
      "New Segment,,16,1,0,20200101120003000000",
      "Stimulus,S  1,18,1,0",
    ];
    const read = await readRecording(...makeBrainVision({ markers }));
    expect(valuesOf(read)).toEqual([ramp({ count: 15 }), ramp({ first: 15, count: 25 })]);
    expect([read.trialStarts, eventsOf(read)[2]]).toEqual([
      [0, 3],
      ["Stimulus/S  1", 1, 2],
    ]);
  });

  test("segments are epochs around Time 0", async () => {
    const common = "SegmentationType=MARKERBASED\nSegmentDataPoints=20";
    const read = await readRecording(...makeBrainVision({ common, markers: ["Time 0,,6,1,0"] }));
    expect([read.signal.shape, read.trialStarts]).toEqual([
      [2, 3, 20],
      [-0.05, -0.05],
    ]);
  });

  test("a missing or cut data file is named, and the data file stands for its header", async () => {
    const [header, { companions }] = makeBrainVision();
    await expectRefusal(readRecording(header), "FILE_ACCESS", /needs the file a.eeg/);
    await expectRefusal(
      readRecording(...makeBrainVision({ data: new Uint8Array(7) })),
      "INVALID_FILE",
      /a.eeg has 7 bytes/,
    );
    const data = companions["a.eeg"];
    await expectRefusal(
      readRecording(data, { name: "b.eeg" }),
      "UNSUPPORTED_FORMAT",
      /header, b.vhdr/,
    );
    const renamed = await readRecording(data, {
      name: "b.eeg",
      companions: { "B.VHDR": header, "b.eeg": data },
    });
    expect(valuesOf(renamed)).toEqual(ramp());
  });
});

// fixtures/make.py wrote the files below, with SciPy and MNE.
test("EEGLAB: boundaries part trials", async () => {
  const read = await readRecording(fixture("cut.set"));
  expect(valuesOf(read)).toEqual([ramp({ count: 15 }), ramp({ first: 15, count: 25 })]);
  expect(eventsOf(read)).toEqual([
    ["go", 0, 5],
    ["boundary", 1, 0],
    ["4", 1, 5],
  ]);
});

test("EEGLAB: epochs in a .fdt file", async () => {
  const read = await readRecording(fixturePath("epochs.set"));
  expect([valuesOf(read), read.trialStarts]).toEqual([
    [ramp(), ramp({ trial: 1 })],
    [-0.1, -0.1],
  ]);
  expect(eventsOf(read)).toEqual([
    ["a", 0, 10],
    ["b", 1, 10],
  ]);
  const companions = { "epochs.fdt": fixture("epochs.fdt").subarray(4) };
  await expectRefusal(
    readRecording(fixture("epochs.set"), { companions }),
    "INVALID_FILE",
    /956 bytes.*take 960/,
  );
});

test("FieldTrip: raw trials of two lengths, and time-locked ones", async () => {
  const file = fixture("fieldtrip.mat");
  await expectRefusal(readRecording(file), "AMBIGUOUS_INPUT", /raw .*locked /);
  const read = await readRecording(file, { variable: "raw" });
  expect(valuesOf(read)).toEqual([ramp(), ramp({ trial: 1, count: 25 })]);
  expect([read.sampleRate, read.trialStarts, eventsOf(read)]).toEqual([
    100,
    [-0.1, -0.05],
    [
      ["7", 0, 10],
      ["9", 1, 5],
    ],
  ]);
  const locked = await readRecording(file, { variable: "locked", start: 0 });
  expect(valuesOf(locked)).toEqual([0, 1].map((trial) => ramp({ trial, first: 10, count: 30 })));
});

describe("FIF", () => {
  const good = { channels: [0, 1] };

  test("names, units, bad channels, annotations and triggers", async () => {
    const read = await readRecording(fixture("plain_raw.fif"));
    expect([valuesOf(read), read.units]).toEqual([ramp(good), ["V", "T/m"]]);
    expect([read.channels[1], eventsOf(read)]).toEqual([
      "A name of over 15 letters",
      [
        ["a:b", 0, 5],
        ["5", 0, 12],
      ],
    ]);
    expect(read.notes.join()).toMatch(/as bad: Oz/);
    const bad = await readRecording(fixture("plain_raw.fif"), {
      channels: ["Oz"],
      start: 0.07,
      end: 0.33,
    });
    expect(valuesOf(bad)).toEqual(ramp({ channels: [2], first: 7, count: 26 }));
  });

  test("a skip parts trials", async () => {
    const read = await readRecording(fixture("paused_raw.fif"));
    expect(valuesOf(read)).toEqual([
      ramp({ ...good, count: 20 }),
      ramp({ ...good, first: 30, count: 10 }),
    ]);
    expect(read.trialStarts).toEqual([0, 0.3]);
  });

  test("the parts of a split file are joined", async () => {
    const read = await readRecording(fixturePath("split_raw.fif"));
    expect([valuesOf(read), read.notes[0]]).toEqual([
      ramp(good),
      expect.stringMatching(/split over/),
    ]);
    await expectRefusal(readRecording(fixture("split_raw.fif")), "FILE_ACCESS", /split_raw-1.fif/);
  });
});

test("a description lists the channels that are left out", async () => {
  const { channels, trialLengths } = await describeRecording(fixture("plain_raw.fif"));
  expect(channels.map(({ kind, selected }) => [kind, selected])).toEqual([
    ["eeg", true],
    ["meg", true],
    ["eeg", false],
    ["status", false],
  ]);
  expect(trialLengths).toEqual([40]);
});

test.each([
  [fixturePath("absent.edf"), "FILE_ACCESS", /does not exist/],
  [fixturePath(""), "FILE_ACCESS", /is a folder/],
  [new Uint8Array(0), "INVALID_FILE", /is empty/],
  [Uint8Array.from(range(999), (i) => i * i), "UNSUPPORTED_FORMAT", /not in a known format/],
  [Uint8Array.of(0x1f, 0x8b, 8), "INVALID_FILE", /gzip/],
  [42, "INVALID_OPTION", /Expected a file/],
])("what is no recording is named (%#)", async (input, code, message) => {
  await expectRefusal(readRecording(input), code, message);
});
