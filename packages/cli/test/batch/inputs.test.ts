import { findRecordings } from "@sails/io";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { fingerprint } from "../../src/batch/fingerprint";
import { listRecordings } from "../../src/batch/inputs";
import { scratchFolder } from "../helpers";

const folder = scratchFolder();
const out = join(folder, "out");

function write(name, content: string | Uint8Array = "data") {
  const path = join(folder, name);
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
  expect(found).toEqual([{ name: 'a, "b".edf', path: odd, subject: "007", condition: "x" }]);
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

test.each([
  ["a.vhdr", "samples.dat"],
  ["a.vhdr", "a.vmrk"],
  ["b.set", "b.fdt"],
  ["c_raw.fif", "c_raw-1.fif"],
])("the fingerprint of %s covers %s, and not its neighbors", async (name, companion) => {
  const path = write(name, "DataFile=samples.dat\r\n");
  write(companion, "one");
  const before = await fingerprint(await filesOf(path));
  write("other.eeg", name + companion);
  expect(await fingerprint(await filesOf(path))).toEqual(before);
  write(companion, "another");
  expect((await fingerprint(await filesOf(path), before)).hash).not.toBe(before.hash);
});
