import type { ReadOptions } from "@sails/io";
import { setBackend } from "@sails/tensor";
import { type Command, Option } from "commander";
import { names, number, openRange, range } from "./values";

/** A flag, such as `flag("--max-order <n>", "...", number)`; its value is the option `maxOrder`. */
export function flag<Value>(
  usage: string,
  description: string,
  parse?: (text: string, earlier: Value) => Value,
): Option {
  const option = new Option(usage, description);
  return parse ? option.argParser(parse) : option;
}

/** Adds flags under one heading of the help. */
export function addFlags(command: Command, heading: string, flags: readonly Option[]): Command {
  for (const each of flags) command.addOption(each.helpGroup(heading));
  return command;
}

/** The values given for `flags`, by the names of their options. */
export function valuesOf(command: Command, flags: readonly Option[]): Record<string, unknown> {
  const entries = flags
    .map((each) => each.attributeName())
    .map((name): [string, unknown] => [name, command.getOptionValue(name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** One for each option of `readRecording`. */
export function readerFlags(): Option[] {
  return [
    flag("--channels <names>", "channels or kinds to read, such as O1,Oz,O2", names),
    flag("--exclude <names>", "channels or kinds to leave out", names),
    flag("--sample-rate <hz>", "the sample rate, where the file gives none", number),
    flag("--start <seconds>", "read from this time", number),
    flag("--end <seconds>", "read up to this time", number),
    flag("--variable <name>", "the array inside a .mat, .npz or HDF5 file"),
    flag("--axes <order>", "an array's axes, such as samples,channels"),
    flag("--delimiter <character>", "what separates the columns of a text file"),
    flag("--decimal <character>", "a text file's decimal mark").choices([".", ","]),
    flag("--encoding <name>", "a text file's encoding, such as windows-1252"),
    flag("--header", "a text file's first row holds names"),
    flag("--no-header", "a text file's first row holds data"),
  ];
}

export function readOptionsOf(command: Command): ReadOptions {
  return valuesOf(command, readerFlags());
}

/** One for each of `RecordingOptions`. */
export function preparationFlags(): Option[] {
  return [
    flag("--band <low,high>", "the frequencies of interest, in Hz: 1,45 or 0,45 or 1,", openRange),
    flag("--epochs <labels>", 'analyze epochs around these events, or "all"', names),
    flag("--epoch-window <start,end>", "seconds from each event (default: its duration)", range),
    flag("--reject-artifacts", "leave out artifacts, which are otherwise only flagged"),
    flag("--artifact-threshold <sd>", "robust SDs that make an artifact (default: 10)", number),
    flag("--seed <n>", "seed of the random numbers (default: 0)", number),
  ];
}

export function backendFlag(): Option {
  return flag("--backend <name>", "the compute backend (default: auto, or SAILS_BACKEND)");
}

/** Loads the backend of `--backend`, or of the environment. */
export async function useBackend(name: string | undefined): Promise<void> {
  const wanted = name ?? process.env.SAILS_BACKEND;
  if (wanted) await setBackend(wanted as Parameters<typeof setBackend>[0]);
}

/** The values of {@link outputFlags}. */
export interface OutputValues {
  readonly out: string;
  readonly force?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly backend?: string;
}

export function outputFlags(): Option[] {
  return [
    flag("--out <dir>", "the folder for the report and results").makeOptionMandatory(),
    flag("--force", "replace earlier results in that folder"),
    flag("--csv", "also write the results as tidy CSV tables"),
    flag("--json", "print summary.json, and nothing else, to standard output"),
    flag("--quiet", "show no progress or notes"),
    backendFlag(),
  ];
}
