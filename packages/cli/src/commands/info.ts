import { basename } from "node:path";
import {
  type ChannelDescription,
  describeRecording,
  findRecordings,
  READ_OPTIONS,
  type RecordingDescription,
} from "@sails/io";
import { withoutPeripheral } from "@sails/signal";
import { counted, noted, renameOptions } from "@sails/tensor";
import type { CommandDefinition } from "../common/command";
import { addFlags, flag, flagsFor, givenValues } from "../common/flags";
import { expandGlobs } from "../common/globs";
import { flagsIn } from "../common/messages";

const FORMATS: Record<RecordingDescription["format"], string> = {
  edf: "EDF",
  bdf: "BDF",
  brainvision: "BrainVision",
  eeglab: "EEGLAB",
  fif: "FIF",
  fieldtrip: "FieldTrip",
  numpy: "NumPy",
  matlab: "MATLAB",
  hdf5: "HDF5",
  nwb: "NWB",
  xdf: "XDF",
  cifti: "CIFTI-2",
  text: "text",
};
const MEASURED = ["eeg", "meg", "eog", "ecg", "emg", "peripheral", "signal"];
const [WIDTH, MOST_LABELS] = [96, 20];

const EXAMPLES = `
Examples:
  sails-ts info rest.edf
  sails-ts info session.mat --variable run.data --axes samples,channels
  sails-ts info table.csv --json`;

const short = (value: number): string => String(Number(value.toPrecision(7)));
function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items)
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

/** Names with commas between, in indented lines. */
function wrap(names: readonly string[]): string[] {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last && last.length + name.length < WIDTH) lines[lines.length - 1] = `${last} ${name},`;
    else lines.push(`    ${name},`);
  }
  return lines.map((line, i) => (i === lines.length - 1 ? line.slice(0, -1) : line));
}

function describeLength({ trialLengths, sampleRate }: RecordingDescription): string {
  const total = trialLengths.reduce((sum, length) => sum + length, 0);
  const samples = `${counted(total, "sample")}${sampleRate ? ` (${short(total / sampleRate)} s)` : ""}`;
  if (trialLengths.length < 2) return samples;
  const sorted = trialLengths.toSorted((a, b) => a - b);
  const range = [...new Set([sorted[0], sorted[sorted.length - 1]])].join(" to ");
  return `${samples}, in ${trialLengths.length} trials of ${range}`;
}

function reasonFor(
  { kind, bad, selected }: ChannelDescription,
  found: RecordingDescription,
  own: number | undefined,
): string {
  if (bad) return "marked as bad";
  if (selected) return "not from the brain";
  if (!MEASURED.includes(kind)) return "not a signal";
  return own === found.sampleRate || found.channelsChosen ? "not chosen" : "at another rate";
}

function describeChannels(found: RecordingDescription, taken: boolean): string[] {
  const analyzed = withoutPeripheral(found);
  const some = found.channels.filter((_, i) => analyzed[i].selected === taken);
  const groups = groupBy(some, (channel) => {
    const { kind, unit, sampleRate: own } = channel;
    const what = [
      kind,
      unit && `in ${unit}`,
      own && own !== found.sampleRate ? `at ${short(own)} Hz` : "",
    ]
      .filter(Boolean)
      .join(" ");
    return taken ? what : `${what}\n: ${reasonFor(channel, found, own)}`;
  });
  const lines = groups.flatMap(([what, group]) => [
    `  ${what.replace(/\n|$/, ` (${group.length})`)}`,
    ...wrap(group.map(({ name }) => name)),
  ]);
  return some.length > 0
    ? ["", `${taken ? "Channels" : "Left out"}: ${some.length}`, ...lines]
    : [];
}

function describeEvents({ events, sampleRate, trialStarts }: RecordingDescription): string[] {
  const groups = groupBy(events, ({ label }) => label);
  const shown = groups.slice(0, MOST_LABELS);
  const width = Math.min(40, Math.max(...shown.map(([label]) => label.length)));
  const inSeconds = sampleRate !== undefined || trialStarts.length === 0;
  const lines = shown.map(([label, group]) => {
    const [{ onset, trial }] = group;
    const time = inSeconds ? `${Number(onset.toFixed(4))} s` : `sample ${short(onset)}`;
    const place = trialStarts.length > 1 ? ` of trial ${trial + 1}` : "";
    return `  ${label.padEnd(width)} ${String(group.length).padStart(5)}, first at ${time}${place}`;
  });
  if (groups.length > shown.length)
    lines.push(`  and ${counted(groups.length - shown.length, "more label")}; --json lists all`);
  return ["", `Events: ${events.length || "none"}`, ...lines];
}

function describe(file: string, found: RecordingDescription): string {
  const { format, sampleRate, trialLengths, notes, files = [] } = found;
  const rate = sampleRate ? `${short(sampleRate)} Hz` : "not stated; give it with --sample-rate";
  return [
    `File:        ${file}`,
    ...(files.length > 1
      ? [
          `With:        ${files
            .slice(1)
            .map((path) => basename(path))
            .join(", ")}`,
        ]
      : []),
    `Format:      ${FORMATS[format]}`,
    ...(trialLengths.length > 0 ? [`Sample rate: ${rate}`] : []),
    `Length:      ${describeLength(found)}`,
    ...describeChannels(found, true),
    ...describeChannels(found, false),
    ...describeEvents(found),
    ...(notes.length > 0 ? ["", "Notes:", ...notes.map((note) => `  ${note}`)] : []),
  ].join("\n");
}

export const infoCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("info")
      .description("show how a recording is understood: channels, rate, length and events")
      .argument("<files...>", "recordings")
      .addHelpText("after", EXAMPLES);
    addFlags(command, "Reading:", flagsFor(READ_OPTIONS));
    addFlags(command, "Output:", [
      flag("--json", "print JSON, with every event; a list for several files"),
    ]);
    command.action(async (given: string[], { json }: { json?: boolean }) => {
      const files = await expandGlobs(given);
      const results: object[] = [];
      const all =
        files.length > 1
          ? await findRecordings(files, givenValues(command, READ_OPTIONS))
          : [{ input: files[0] }];
      for (const { input: file } of all) {
        const read = await describeRecording(file, givenValues(command, READ_OPTIONS));
        const found = {
          ...read,
          ...noted(
            read.noteDetails.map((each) => ({
              ...each,
              text: renameOptions(each.text, flagsIn(command)),
            })),
          ),
        };
        if (!json) terminal.print(`${results.length > 0 ? "\n" : ""}${describe(file, found)}`);
        const { channels, trialLengths, ...rest } = found;
        results.push({
          file,
          ...rest,
          channels: channels.filter(({ selected }) => selected).map(({ name }) => name),
          analyzedChannels: withoutPeripheral(found)
            .filter(({ selected }) => selected)
            .map(({ name }) => name),
          samples: trialLengths.reduce((sum, length) => sum + length, 0),
          trialLengths,
          allChannels: channels,
        });
      }
      const withNulls = (_: string, value: unknown): unknown => value ?? null;
      if (json)
        terminal.print(JSON.stringify(files.length > 1 ? results : results[0], withNulls, 2));
    });
  },
};
