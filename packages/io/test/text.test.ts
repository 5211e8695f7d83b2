import fc from "fast-check";
import { encodeCsv, encodeTidyCsv, readRecording } from "../src";
import { bytesOf, eventsOf, expectRefusal, joined, range, readText, valuesOf } from "./helpers";

const NAMES = ["Fz", "Öz", "C€"];
const VALUES = [0, 1, 2].map((channel) =>
  range(30).map((i) => Number((1500 * Math.sin(i * i + channel)).toFixed(4))),
);
const ROWS = range(30).map((i) => VALUES.map((row) => row[i]));
const table = (delimiter = ",", cell = String, rows = [NAMES, ...ROWS]) =>
  rows.map((row) => `${row.map(cell).join(delimiter)}\n`).join("");
const CLEAN = table();
const comma = (value) => String(value).replace(".", ",");
const inLocale = (locale) => (value) => value.toLocaleString(locale, { maximumFractionDigits: 4 });
const timed = (name, times) =>
  table(",", String, [[name, "a"], ...times.map((time, i) => [time, i % 7])]);

test.each(
  Object.entries({
    clean: CLEAN,
    semicolons: table(";"),
    tabs: table("\t"),
    bars: table("|"),
    "aligned spaces": table(" ", (cell) => String(cell).padStart(12)),
    "commas and spaces": table(", "),
    "decimal commas": table(";", comma),
    "decimal commas between tabs": table("\t", comma),
    "decimal commas between spaces": table(" ", comma),
    "quoted decimal commas": table(",", (cell) => `"${comma(cell)}"`),
    "German thousands": table(";", inLocale("de")),
    "French thousands": table(";", inLocale("fr")),
    "English thousands": table("\t", inLocale("en")),
    exponents: table(",", (cell) => cell.toExponential?.().toUpperCase() ?? cell),
    "typeset minus signs": CLEAN.replaceAll("-", "\u2212"),
    "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
    "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "no last line end": CLEAN.trimEnd(),
    "a delimiter at each line's end": CLEAN.replaceAll("\n", ",\n"),
    "blank lines": CLEAN.replaceAll("\n", "\n\n"),
    "empty rows": `,,\n${CLEAN.replaceAll("\n", "\n,,\n")}`,
    titles: `Study 4, visit 2\n2024\n\n${CLEAN}`,
    "titles in a spreadsheet": `Version 1.5;;\n2024;;\n${table(";", comma)}`,
    comments: `# one, "two\n/* 1,2,3\n4,5,6 */\n${CLEAN.replace("\n", "\n% three\n")}`,
    "a commented header": `# ${table(" ")}`,
    "Excel's delimiter line": `sep=;\n${table(";")}`,
    "a row of units": CLEAN.replace("\n", "\nuV,uV,[uV]\n"),
    "units after the names": CLEAN.replace("Fz", "Fz (µV)"),
    "padded names": CLEAN.replace("Fz", " Fz.. "),
    footers: `${CLEAN}Total,1,2\nEnd of data\n`,
    "pandas' index": table(",", String, [["", ...NAMES], ...ROWS.map((row, i) => [i, ...row])]),
    "R's row names": table(" ", String, [
      NAMES.map((name) => `"${name}"`),
      ...ROWS.map((row, i) => [`"${i + 1}"`, ...row]),
    ]),
    "a column of text": table(",", String, [
      ["who", ...NAMES],
      ...ROWS.map((row) => ['"a, ""b""\nc"', ...row]),
    ]),
    "a stray byte": joined(bytesOf(CLEAN), bytesOf("# \xe9\n", "latin1")),
    "UTF-8 with a mark": `\ufeff${CLEAN}`,
    "UTF-16": bytesOf(`\ufeff${CLEAN}`, "utf16le"),
    "UTF-16 without a mark": bytesOf(CLEAN, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "Windows-1252": bytesOf(CLEAN.replace("€", "\x80"), "latin1"),
  }),
)("%s gives the clean table", async (_, file) => {
  const read = await readRecording(typeof file === "string" ? bytesOf(file) : file);
  expect(read.channels).toEqual(NAMES);
  expect(valuesOf(read)).toEqual(VALUES);
});

test.each([",", ";", "\t", " "])(
  "a table without a header, parted by %j, keeps its first row",
  async (delimiter) => {
    const read = await readText(table(delimiter, String, ROWS));
    expect([read.channels, valuesOf(read)]).toEqual([["ch1", "ch2", "ch3"], VALUES]);
  },
);

test("numbers and spaces in names do not decide the delimiter", async () => {
  const names = ["EXG 0", "EXG\u00a01", "EXG 2"];
  const read = await readText(table("\t", String, [names, ...ROWS]));
  expect(read.channels).toEqual(["EXG 0", "EXG 1", "EXG 2"]);
});

test("columns that pandas numbered are not a sample", async () => {
  const text = `0,1,2\n${table(",", String, ROWS)}`;
  expect(valuesOf(await readText(text))).toEqual(VALUES);
  expect(valuesOf(await readText(text, { header: false }))[2]).toEqual([2, ...VALUES[2]]);
});

test("one column is told from pairs by its header, or by `decimal`", async () => {
  expect(valuesOf(await readText("x\n1,5\n2,25\n"))).toEqual([[1.5, 2.25]]);
  expect(valuesOf(await readText("x,y\n1,5\n2,25\n"))).toEqual([
    [1, 2],
    [5, 25],
  ]);
  expect(valuesOf(await readText("1,5\n2,25\n", { decimal: "," }))).toEqual([[1.5, 2.25]]);
});

test("missing cells are NaN, and keep their place", async () => {
  const read = await readText("a\tb\n\t1\n2\t\nNA\tnan\n#N/A\t-inf\n5\t6\n");
  expect(valuesOf(read)).toEqual([
    [NaN, 2, NaN, NaN, 5],
    [1, NaN, NaN, -Infinity, 6],
  ]);
});

test("skipped rows are noted, and sparse counts are no index", async () => {
  const read = await readText("count\n0\n0\n\n0\n0\n0\n1\n");
  expect([valuesOf(read), read.notes]).toEqual([
    [[0, 0, 0, 0, 0, 1]],
    [expect.stringMatching(/1 empty row/)],
  ]);
  expect(valuesOf(await readText("a;b\n1,5;2\n3;4\n;\n5;6\n", { start: 1 }))).toEqual([
    [3, 5],
    [4, 6],
  ]);
});

test("a wide table has a channel in each row", async () => {
  const rows = [range(80, 5), range(80, 100)];
  expect(valuesOf(await readText(table(" ", String, rows)))).toEqual(rows);
  const named = await readText(
    table(
      ",",
      String,
      rows.map((row, i) => [NAMES[i], ...row]),
    ),
    { channels: ["öz"], start: 78 },
  );
  expect(valuesOf(named)).toEqual([[178, 179]]);
  expect(valuesOf(await readText(table(",", String, ROWS), { axes: "channels,samples" }))).toEqual(
    ROWS,
  );
});

test.each([
  ["1,5\n2,25\n", "AMBIGUOUS_INPUT", /two columns or one number/],
  ["a;b\n963;1\n1,120;2\n813;3\n1,160;4\n", "AMBIGUOUS_INPUT", /group thousands/],
  ["a;b\n1,5;2.5\n1,5;2.5\n", "AMBIGUOUS_INPUT", /decimal point \(2.5\) and with a comma/],
  ["a,b\n1,5,2,5\n3,5,4,5\n", "AMBIGUOUS_INPUT", /4 columns, as if from decimal commas/],
  ["1.5,x,2.5\n1,2,3\n4,5,6\n7,8,9\n", "AMBIGUOUS_INPUT", /numbers and text on line 1/],
  [
    table(
      ",",
      String,
      range(50).map((i) => range(40, 7 + i)),
    ),
    "AMBIGUOUS_INPUT",
    /either could be the channels/,
  ],
  [`${CLEAN}1,2\n1,2,3`, "INVALID_FILE", /2 cells on line 32/],
  [`${CLEAN}1,2,3,4\n`, "INVALID_FILE", /4 cells on line 32/],
  [CLEAN.replace("\n", "\n1,2\n"), "INVALID_FILE", /2 cells on line 2,/],
  [CLEAN.replace("\n", "\n1,oops,2\n"), "INVALID_FILE", /"oops" on line 2, column 2 \(Öz\)/],
  [`${CLEAN}1,0x10,2\n`, "INVALID_FILE", /"0x10" on line 32/],
  [CLEAN + CLEAN, "INVALID_FILE", /text amid its numbers, on line 32/],
  [`${CLEAN}"1,2,3\n`, "INVALID_FILE", /quote on line 32/],
  ["a,b\n", "INVALID_FILE", /no table of numbers/],
])("a doubtful or faulty table names the cause (%#)", async (text, code, message) => {
  await expectRefusal(readText(text), code, message);
});

describe("the sample rate", () => {
  test.each([
    ["# Sample rate = 250 Hz", 250],
    ["%sampling_frequency: 1.2 kHz", 1200],
    ["Sampling rate (Hz),500,", 500],
    ["// fs=1,000", 1000],
    ["# Sample rate: 4 ms", undefined],
    ["# EEG sample rate = 250, accelerometer sample rate = 25", undefined],
  ])("of %j is %s", async (line, rate) => {
    expect((await readText(`${line}\n${CLEAN}`)).sampleRate).toBe(rate);
  });

  test.each([
    ["time", 256, (t) => t.toFixed(3)],
    ["Time (s)", 256, (t) => t.toFixed(2)],
    ["t", 512, (t) => t.toFixed(3)],
    ["seconds", 160, (t) => t.toFixed(2)],
    ["time", 96, (t) => t.toFixed(2)],
    ["time", 508.63, String],
    ["time_ms", 250, (t) => Math.round(1000 * t)],
    ["timeMs", 128, (t) => Math.round(1000 * t)],
    ["time [s]", 1 / 0.72, (t) => t.toFixed(2)],
    ["Timestamp", 200, (t) => 1557936053329 + Math.round(1000 * t)],
    ["timestamps", 256, (t, i) => (t + (i % 12 === 0 ? 0.012 : 0)).toFixed(3)],
    ["when", 125, (t) => new Date(1.6e12 + Math.round(1000 * t)).toISOString()],
  ])("comes from a column %s at %s Hz", async (name, rate, stamp) => {
    const read = await readText(
      timed(
        name,
        range(1500).map((i) => stamp(i / rate, i)),
      ),
    );
    expect(read.sampleRate).toBeCloseTo(rate, 10);
    expect(read.signal.shape).toEqual([1, 1500]);
  });

  test("is not guessed where the times may be seconds or milliseconds", async () => {
    const read = await readText(
      timed(
        "time",
        range(20).map((i) => 2 * i),
      ),
    );
    expect([read.sampleRate, read.channels]).toEqual([undefined, ["a"]]);
    expect(read.notes[0]).toMatch(/rises by 2 in an unknown unit/);
  });
});

test("lost samples split the recording", async () => {
  const text = timed(
    "time",
    [...range(50), ...range(30, 51), ...range(20, 200)].map((i) => i / 100),
  );
  const read = await readText(text);
  expect([read.sampleRate, read.trialStarts]).toEqual([100, [0, 0.51, 2]]);
  expect(valuesOf(read).flat(2)).toEqual(range(100).map((i) => i % 7));
  expect(valuesOf(await readText(text, { start: 0.8, end: 2.02 }))).toEqual([
    [[79 % 7]],
    [[80 % 7, 81 % 7]],
  ]);
});

test("a column of epochs gives trials, on their own clock", async () => {
  const rows = range(40).map((i) => [Math.floor(i / 20), ((i % 20) - 5) / 100, i]);
  const read = await readText(table(",", String, [["epoch", "time", "x"], ...rows]));
  expect(valuesOf(read)).toEqual([[range(20)], [range(20, 20)]]);
  expect([read.sampleRate, read.trialStarts]).toEqual([100, [-0.05, -0.05]]);
});

test("markers are events, and other columns are read only by name", async () => {
  const text = "Sample,x,AccX,Marker,event\n0,1.5,9,0\n1,2.5,8,3,go\n2,3.5,7,3\n3,4.5,6,0,\n";
  const read = await readText(text);
  expect([read.channels, eventsOf(read)]).toEqual([
    ["x"],
    [
      ["go", 0, 1],
      ["3", 0, 1],
    ],
  ]);
  expect(read.notes.join()).toMatch(
    /Sample \(index\); AccX \(accelerometer\); Marker, event \(marker\)/,
  );
  expect(valuesOf(await readText(text, { channels: ["accx"] }))).toEqual([[9, 8, 7, 6]]);
});

test("a character or a line end may straddle two blocks", async () => {
  for (const shift of [8, 9, 10, 11, 12, 13]) {
    const text = `x,event\r\n#${"-".repeat(2 ** 20 - 8 - shift)}\r\n1,€\r\n2,\r\nbad,\r\n4,\r\n5,`;
    await expectRefusal(readText(text), "INVALID_FILE", /line 5 /);
    expect(eventsOf(await readText(text.replace("bad", "3")))).toEqual([["€", 0, 0]]);
  }
});

test("`encoding` names a code page", async () => {
  const bytes = joined(Uint8Array.of(0xc0, 0xc1), bytesOf("\n1\n2\n"));
  expect((await readRecording(bytes)).notes[0]).toMatch(/Windows-1252/);
  expect((await readRecording(bytes, { encoding: "windows-1251" })).channels).toEqual(["АБ"]);
});

test("every number that is written is read back exactly", async () => {
  const rounded = fc
    .tuple(fc.integer(), fc.nat(14))
    .map(([digits, places]) => Number(`${digits}e-${places}`));
  const column = fc.array(fc.oneof(fc.double({ noNaN: true }), rounded), {
    minLength: 1,
    maxLength: 40,
  });
  await fc.assert(
    fc.asyncProperty(column, async (values) => {
      const read = await readText(encodeCsv({ "=a": values, "b,c": values.toReversed() }));
      const plain = values.map((value) => value + 0);
      expect([read.channels, valuesOf(read)]).toEqual([
        ["=a", "b,c"],
        [plain, plain.toReversed()],
      ]);
    }),
  );
});

test("a tidy table has a row for each element, and no formulas", () => {
  const text = encodeTidyCsv(
    { to: ["=SUM(A1)", "b,c"], lag: [1, -2] },
    {
      "@value": [
        [1, -2],
        [NaN, 0.1],
      ],
    },
  );
  expect(text).toBe(`to,lag,'@value\n'=SUM(A1),1,1\n'=SUM(A1),-2,-2\n"b,c",1,NaN\n"b,c",-2,0.1\n`);
});
