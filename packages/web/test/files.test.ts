import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { commandFor } from "../src/worker/command";
import { mainFiles, mergeFiles } from "../src/recordings";
import { formParts } from "../src/form";
import { OFFERED } from "../src/worker/options";

const filesOf = (names) => names.split(" ").map((name) => new File([], name));
const namesOf = (files) => files.map(({ name }) => name).join(" ");

test.each([
  ["a.vhdr a.EEG a.vmrk b.set b.fdt", "a.vhdr b.set"],
  ["a.vhdr a.dat", "a.vhdr"],
  ["table.dat", "table.dat"],
  ["raw-1.fif raw.fif raw-2.fif", "raw.fif"],
  ["s_split-01_meg.fif s_split-02_meg.fif", "s_split-01_meg.fif"],
  ["run-1.fif run-2.fif", "run-1.fif run-2.fif"],
])("the recordings among %s", (names, expected) => {
  expect(namesOf(mainFiles(filesOf(names)))).toBe(expected);
});

test.each([
  ["a.edf", "b.edf", "b.edf"],
  ["a.vhdr", "a.eeg a.vmrk", "a.vhdr a.eeg a.vmrk"],
  ["a.vhdr a.eeg", "b.fdt", "b.fdt"],
  ["a.vmrk", "a.eeg", "a.vmrk a.eeg"],
  ["a.fdt", "a.set", "a.fdt a.set"],
  ["a.set a.fdt", "b.set b.fdt", "b.set b.fdt"],
  ["a.set a.fdt", "a.fdt", "a.set a.fdt"],
])("after %s, adding %s leaves %s", (earlier, added, expected) => {
  expect(namesOf(mergeFiles(filesOf(earlier), filesOf(added)))).toBe(expected);
});

test("the command quotes names, and spells each kind of value as its flag", () => {
  const command = commandFor("states", [new File([], "it's.set"), new File([], "it's.fdt")], {
    ...{ channels: ["Right AUX", "Oz"], header: false },
    ...{ band: [1, Infinity], rejectArtifacts: true, model: new File([], "model.npz") },
  });
  expect(command).toBe(
    String.raw`sails-ts states 'it'\''s.set' --channels 'Right AUX,Oz' --no-header --band 1, ` +
      "--reject-artifacts --model model.npz --out results",
  );
});

test.each(OFFERED.map(({ name }) => name))(
  "every field of %s is a flag of the command",
  (analysis) => {
    const bin = fileURLToPath(new URL("../../cli/dist/bin.js", import.meta.url));
    const help = String(execFileSync(process.execPath, [bin, analysis, "--help"]));
    const own = formParts.options
      .split("<fieldset")
      .find((part) => part.includes(`"options-${analysis}"`));
    const names = [...(own + formParts.reading + formParts.shared).matchAll(/ name="(\w+)"/g)];
    const flags = commandFor(
      analysis,
      [],
      Object.fromEntries(names.map(([, name]) => [name, true])),
    ).match(/--\S+/g);
    expect(flags.length).toBeGreaterThan(20);
    expect(flags.filter((flag) => !help.includes(`  ${flag} `))).toEqual([]);
  },
);
