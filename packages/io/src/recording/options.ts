import { checkNumber, option, optionError, type OptionSpec, readOptions } from "@sails/tensor";
import type { FileInput } from "../bytes/input";
import type { ReadOptions } from "./types";

/** The options of `readRecording` that a user chooses, as data for flags and forms. */
export const READ_OPTIONS = {
  channels: option.names(
    "Channels",
    "The channels to read: names in any letter case, or kinds, such as O1,Oz,O2 or eeg",
    { usual: "all measurements" },
  ),
  exclude: option.names("Leave out channels", "Channels or kinds to leave out"),
  sampleRate: option.number(
    "Sample rate (Hz)",
    "The sample rate, in place of the file's own. Without any, times are in samples",
    { unit: "hz", above: 0 },
  ),
  start: option.number("Start (s)", "Read from this time", {
    unit: "seconds",
    usual: "the beginning",
  }),
  end: option.number("End (s)", "Read up to this time", { unit: "seconds", usual: "the end" }),
  variable: option.text(
    "Variable",
    "The array inside a .mat, .npz or HDF5 file, or the stream of an XDF or NWB file",
  ),
  axes: option.text("Axes", "An array's axes, such as samples,channels", { unit: "order" }),
  delimiter: option.text("Delimiter", "What separates the columns of a text file", {
    unit: "character",
  }),
  decimal: option.choice("Decimal mark", "A text file's decimal mark", [".", ","], {
    unit: "character",
  }),
  encoding: option.text("Encoding", "A text file's encoding, such as windows-1252"),
  header: option.yesOrNo("Header row", "Whether a text file's first row holds names"),
  keepBadSpans: option.switch(
    "Keep bad spans",
    "Read the times that the file marks as bad, and do not split at BAD or EDGE boundaries",
  ),
  marks: option.file<FileInput>(
    "Marks",
    "A marks file, as the page saves it. Its bad channels and times are left out",
  ),
  ignoreSidecars: option.switch("Ignore sidecars", "Read a BIDS file without its sidecars"),
} satisfies Partial<Record<keyof ReadOptions, OptionSpec>>;

export function checkReadOptions(options: ReadOptions, caller: string): void {
  // In code, a channel may also be given by its position.
  const { channels, exclude, marks, ...plain } = READ_OPTIONS;
  const others = [...Object.keys({ channels, exclude, marks }), "companions", "onHeader"];
  readOptions(options, caller, { ...plain, name: plain.variable }, others);
  const isChannel = (item: unknown): boolean => ["string", "number"].includes(typeof item);
  for (const name of Object.keys({ channels, exclude }) as ("channels" | "exclude")[]) {
    const list: unknown = options[name] ?? [];
    if (!Array.isArray(list) || !list.every(isChannel))
      throw optionError(name, "VALUE", `\`${name}\` must be a list of channel names.`);
  }
  if (options.channels?.length === 0)
    throw optionError("channels", "VALUE", "`channels` must be a list of at least one channel.");
  if (options.end !== undefined) checkNumber(options.end, "end", { above: options.start });
}
