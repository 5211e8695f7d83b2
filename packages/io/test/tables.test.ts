// Tables of headsets and of fMRI parcels, and tables in long format.
import { createRandom } from "@sails/tensor";
import { encodeNpy, readRecording } from "../src";
import { bytesOf, eventsOf, expectRefusal, range, readText, valuesOf } from "./helpers";

const random = createRandom(1);
const noise = (rows, columns) =>
  range(rows).map(() => range(columns).map(() => Number((10 * random.normal()).toFixed(3))));
const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const tableOf = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
const eeg = noise(600, 8);
const clock = (i, rate = 250) => new Date(1.7e12 + Math.round((1000 * i) / rate)).toISOString();
const muse = eeg.map((row, i) => [
  clock(i, 256).slice(0, -1).replace("T", " "),
  0.5,
  ...row.slice(0, 4),
  1,
]);
muse.splice(300, 0, [muse[300][0], ...range(6).map(() => ""), "/muse/elements/blink"]);
const OPENBCI = "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n";

const HEADSETS = [
  [
    "OpenBCI without times",
    OPENBCI,
    eeg.map((row, i) => [i % 256, ...row, 0.1, 0.2, i / 1e3]),
    8,
    250,
  ],
  [
    "OpenBCI with times",
    OPENBCI,
    eeg.map((row, i) => [i % 256, ...row, 0.1, 0.2, 0.3, clock(i).slice(11, -1), 1.7e12 + 4 * i]),
    8,
    250,
  ],
  [
    "BrainFlow's Cyton",
    "",
    eeg.map((row, i) => [i % 256, ...row, ...row, 1, 2, 3, 4, 5, 1.7e9 + i / 250, 0]),
    8,
    250,
  ],
  [
    "BrainFlow's Ganglion",
    "",
    eeg.map((row, i) => [(i >> 1) % 100, ...row, 1, 2, 3, 4, 1.7e9 + i / 200, 0]),
    4,
    200,
  ],
  [
    "Neurosity",
    "",
    eeg.map((row, i) => [i % 32, ...row, "", 1.7e12 + Math.round(i * 3.90625)]),
    8,
    256,
  ],
  [
    "Mind Monitor",
    "",
    [
      [
        "TimeStamp",
        "Alpha_TP9",
        "RAW_TP9",
        "RAW_AF7",
        "RAW_AF8",
        "RAW_TP10",
        "HSI_TP9",
        "Elements",
      ],
      ...muse,
    ],
    4,
    256,
  ],
];

describe.each([
  ["commas", (top, rows) => bytesOf(top + tableOf(rows))],
  ["tabs, in UTF-16", (top, rows) => bytesOf(`\ufeff${top}${tableOf(rows, "\t")}`, "utf16le")],
  [
    "semicolons and decimal commas",
    (top, rows) => bytesOf(top + tableOf(rows, ";").replaceAll(".", ",")),
  ],
])("with %s", (_, encode) => {
  test.each(HEADSETS)("%s gives its EEG and its rate", async (_, top, rows, channels, rate) => {
    const read = await readRecording(encode(top, rows));
    expect([valuesOf(read), read.sampleRate]).toEqual([transposed(eeg).slice(0, channels), rate]);
  });
});

test("Mind Monitor's rows of events are events, and no samples", async () => {
  const text = tableOf(HEADSETS[5][2]);
  expect(eventsOf(await readText(text))).toEqual([["/muse/elements/blink", 0, 300]]);
  expect(valuesOf(await readText(text, { start: 2 }))[0]).toEqual(transposed(eeg)[0].slice(512));
});

test("labels and constants are no channels, but a silent member of a series is", async () => {
  const rows = eeg.map(([value]) => [value, 0, 3, 71.5]);
  expect((await readText(tableOf([["n1", "n2", "subject", "weight"], ...rows]))).channels).toEqual([
    "n1",
    "n2",
  ]);
});

test("an unfinished last line is left out", async () => {
  const read = await readText(`${tableOf(eeg)}1.5,2.`);
  expect([valuesOf(read), read.notes]).toEqual([
    transposed(eeg),
    [expect.stringMatching(/last line is unfinished/)],
  ]);
});

test.each([
  ["0 days 00:00:00", "0 days 00:00:00.250000", "0 days 00:00:00.500000"],
  ["0 sec", "0.25 sec", "0.5 sec"],
  ["PT59.75S", "PT1M0S", "PT1M0.25S"],
  ["31.12.2024 10:00:00.00", "31.12.2024 10:00:00.25", "31.12.2024 10:00:00.50"],
  ["01-Jan-2024 11:59:59.75 AM", "01-Jan-2024 12:00:00.00 PM", "01-Jan-2024 12:00:00.25 PM"],
])("times such as %s give the rate", async (...times) => {
  expect(
    (await readText(tableOf([["", "x"], ...times.map((time, i) => [time, i / 3])]))).sampleRate,
  ).toBe(4);
});

describe("long format", () => {
  const names = ["Fz", "Cz", "EOG"];
  const rows = eeg.flatMap((row, i) =>
    names.map((name, channel) => [Math.floor(i / 300), (i % 300) / 100, name, row[channel]]),
  );
  const header = ["epoch", "time", "channel", "value"];

  test.each([
    ["time by time", rows],
    ["channel by channel", rows.toSorted((a, b) => names.indexOf(a[2]) - names.indexOf(b[2]))],
  ])("%s", async (_, body) => {
    const read = await readText(tableOf([header, ...body]));
    expect([read.channels, read.kinds[2], read.sampleRate]).toEqual([names, "eog", 100]);
    expect(valuesOf(read)).toEqual(
      [0, 300].map((first) => transposed(eeg.slice(first, first + 300)).slice(0, 3)),
    );
  });

  test("is refused if a channel lacks a time", () =>
    expectRefusal(
      readText(tableOf([header, ...rows.toSpliced(4, 1)])),
      "INVALID_FILE",
      /"Cz" has 599 rows/,
    ));
});

describe("parcels", () => {
  const volumes = noise(100, 300);
  volumes.forEach((row, i) =>
    row.forEach(
      (value, j) => (row[j] = Number((value + 0.9 * (volumes[i - 1]?.[j] ?? 0)).toFixed(3))),
    ),
  );
  const codes = range(300).map((i) => `${2001 + 100 * (i >> 1) + (i % 2)}`);

  test.each([
    ["codes", [codes]],
    ["AFNI's names", [codes.map((code) => `#${code}`)]],
  ])("are named by %s", async (_, top) => {
    const read = await readText(tableOf([...top, ...volumes], "\t"));
    expect([read.channels, valuesOf(read)]).toEqual([codes, transposed(volumes)]);
  });

  test("may outnumber the volumes, in a table or an array of either order", async () => {
    for (const bytes of [bytesOf(tableOf(volumes)), encodeNpy(volumes)])
      expect((await readRecording(bytes)).signal.shape).toEqual([300, 100]);
    for (const bytes of [bytesOf(tableOf(transposed(volumes))), encodeNpy(transposed(volumes))])
      expect((await readRecording(bytes)).signal.shape).toEqual([300, 100]);
  });
});
