import { readFileSync } from "node:fs";
import {
  describeDefault,
  type OptionSpecs,
  type OptionType,
  renameOptions,
  SailsError,
  setBackend,
} from "@sails/tensor";
import { type Command, Option } from "commander";
import { parserOf } from "./values";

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

const UNITS: Partial<Record<OptionType, string>> = {
  number: "n",
  numbers: "n,...",
  range: "start,end",
  names: "names",
  file: "file",
};

/** The flag of an option: `maxOrder` is `--max-order`. */
export const flagName = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A flag for each declared option, with its help and its default. */
export function flagsFor(specs: OptionSpecs): Option[] {
  return Object.entries(specs).flatMap(([name, spec]) => {
    const { type, choices, unit = UNITS[type] ?? "name" } = spec;
    const usual = describeDefault(spec);
    const text =
      spec.help.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase()) +
      (usual && ` (default: ${usual})`);
    const help = renameOptions(text, flagName);
    const long = flagName(name);
    if (type === "switch") return flag(long, help);
    if (type === "yesOrNo")
      return [flag(long, help), flag(long.replace("--", "--no-"), `the opposite of ${long}`)];
    return choices
      ? flag(`${long} <${unit}>`, help).choices(choices)
      : flag(`${long} <${unit}>`, help, parserOf(spec));
  });
}

/** The values that were given for declared options. */
export function givenValues(command: Command, specs: OptionSpecs): Record<string, unknown> {
  return valuesOf(command, flagsFor(specs));
}

/** As {@link givenValues}, with the bytes of each file in place of its path. */
export function optionValues(command: Command, specs: OptionSpecs): Record<string, unknown> {
  const values = givenValues(command, specs);
  for (const [name, path] of Object.entries(values)) {
    if (specs[name].type !== "file") continue;
    try {
      values[name] = readFileSync(path as string);
    } catch (cause) {
      const message = `Cannot read the ${name} ${String(path)}. Check the path that \`${name}\` names.`;
      throw new SailsError("FILE_ACCESS", message, { path }, { cause });
    }
  }
  return values;
}

export function backendFlag(): Option {
  return flag("--backend <name>", "the compute backend (default: auto, or SAILS_BACKEND)");
}

/** Loads the backend of `--backend`, or of the environment. */
export async function useBackend(name: string | undefined, startThreads = false): Promise<void> {
  const wanted = name ?? process.env.SAILS_BACKEND;
  if (wanted || startThreads)
    await setBackend((wanted || "auto") as Parameters<typeof setBackend>[0], { startThreads });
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
