import { findRecordings } from "@sails/io";
import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fingerprint } from "../../src/batch/fingerprint";
import { listRecordings } from "../../src/batch/inputs";
import { scratchFolder } from "../helpers";

const folder = scratchFolder();
const out = join(folder, "out");

function write(name, content: string | Uint8Array = "data") {
  const path = resolve(folder, name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
  return path;
}

const [first, second] = ["sub-1/eyes open (1).edf", "sub-2/eyes open (1).edf"].map((name) =>
  write(name),
);
const odd = write('sub-2/a, "b".edf');

const list = async (...given) => (await listRecordings(...given)).map(({ recording }) => recording);
const filesOf = async (path) => (await findRecordings([path]))[0].files;

test.each([
  ["commas and quotes", '\ufeffPath,Subject,Condition\r\n"sub-2/a, ""b"".edf",007,x\r\n\r\n'],
  ["semicolons", 'participant_id;age;group;file\n007;31; x ;"sub-2/a, ""b"".edf"'],
  ["UTF-16 and tabs", Buffer.from(`\ufeffsubject\tcondition\tpath\n007\tx\t${odd}\n`, "utf16le")],
])("reads a table with %s, whose paths start at its folder", async (_, content) => {
  const found = await list([write("study.csv", content)], { out });
  expect(found).toMatchObject([{ name: 'a, "b".edf', path: odd, subject: "007", condition: "x" }]);
});

test("a text recording is not taken for a table", async () => {
  const path = write("recording.csv", "time,O1,O2\n0,1,2\n");
  expect(await list([path], { out })).toEqual([{ name: "recording.csv", path }]);
});

test("a glob skips the batch's own files, and names are as short as they can be", async () => {
  write("out/tasks/old/copy.edf");
  const found = await list([join(folder, "**/*.edf")], {
    out,
    pattern: "sub-{subject}/{condition}.edf",
  });
  expect(found).toEqual([
    { name: "sub-1/eyes open (1).edf", path: first, subject: "1", condition: "eyes open (1)" },
    { name: 'a, "b".edf', path: odd, subject: "2", condition: 'a, "b"' },
    { name: "sub-2/eyes open (1).edf", path: second, subject: "2", condition: "eyes open (1)" },
  ]);
});

test.each([
  [() => [first, first], undefined, /listed twice/],
  [() => [folder], undefined, /is a folder/],
  [() => [join(folder, "*.fif")], undefined, /No file matches/],
  [() => [join(folder, "absent.edf")], undefined, /does not exist/],
  [() => [first], "{subject}_{condition}.edf", /does not end as/],
  [() => [first], "{run}.edf", /knows \{subject\}/],
  [() => [write("t.csv", "subject,path\n1,\n")], undefined, /Row 2 .* has no path/],
  [() => [write("t.csv", "subject,path\n1,a,b.edf\n")], undefined, /3 cells under 2 headings/],
  [() => [write("t.csv", `subject,path\n1,${first}\n,${second}`)], undefined, /has no subject/],
  [() => [write("t.csv", "subject,condition,edf\n1,x,a.edf")], undefined, /no column named path/],
])("refuses listing %#", async (inputs, pattern, message) => {
  await expect(listRecordings(inputs(), { out, pattern })).rejects.toThrow(message);
});

const HEADER =
  "Brain Vision Data Exchange Header File\n[Common Infos]\nDataFile=samples.dat\nNumberOfChannels=1\nSamplingInterval=1000\n";

test.each([
  ["a.vhdr", "samples.dat"],
  ["a.vhdr", "a.vmrk"],
  ["sub-9_eeg.vhdr", "sub-9_events.tsv"],
])("the fingerprint of %s covers %s, and not its neighbors", async (name, companion) => {
  const path = write(name, HEADER);
  write("samples.dat", "1234");
  write(companion, "onset\n");
  const before = await fingerprint(await filesOf(path));
  write("other.eeg", name + companion);
  expect(await fingerprint(await filesOf(path))).toEqual(before);
  write(companion, "onset\n1\n");
  expect((await fingerprint(await filesOf(path), before)).hash).not.toBe(before.hash);
});

describe("a BIDS folder", () => {
  const bids = scratchFolder();
  const put = (name, content?) => write(join(bids, name), content);
  const root = dirname(
    put(
      "participants.tsv",
      "participant_id\tgroup\tage\nsub-01\tpatient\t31\nsub-02\tcontrol\tn/a\n",
    ),
  );
  for (const subject of ["01", "02"])
    for (const task of ["open", "closed"])
      put(`sub-${subject}/ses-1/eeg/sub-${subject}_ses-1_task-${task}_eeg.edf`);
  put("derivatives/x/sub-01/eeg/sub-01_task-open_eeg.edf");
  put("sub-emptyroom/meg/sub-emptyroom_task-noise_meg.fif");
  const labels = async (bids) =>
    (await list([root], { out, bids })).map(({ subject, condition }) => `${subject} ${condition}`);

  test("compares the tasks, or else the groups", async () => {
    expect(await labels({})).toEqual([
      "sub-01 closed",
      "sub-01 open",
      "sub-02 closed",
      "sub-02 open",
    ]);
    expect(await labels({ tasks: ["open"] })).toEqual(["sub-01 patient", "sub-02 control"]);
    expect(await labels({ subjects: ["sub-01"], conditionFrom: "age" })).toEqual([
      "sub-01 31",
      "sub-01 31",
    ]);
  });

  test("names what it lacks", async () => {
    await expect(labels({ tasks: ["rest"] })).rejects.toThrow(/There are closed and open/);
    await expect(labels({ conditionFrom: "sex" })).rejects.toThrow(/group and age/);
  });
});
