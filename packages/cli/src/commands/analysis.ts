// Builds the command `sails-ts NAME FILE... --out DIR` from the definition of an analysis.
import { basename } from "node:path";
import {
  findRecordings,
  READ_OPTIONS,
  readArray,
  type ReadOptions,
  readRecording,
} from "@sails/io";
import {
  type AnyAnalysis,
  optionsOf,
  RECORDING_OPTIONS,
  type RecordingLike,
  sizeCheck,
} from "@sails/report";
import { isSailsError, renameOptions, SailsError, type Tensor } from "@sails/tensor";
import type { Command } from "commander";
import type { CommandDefinition } from "../common/command";
import {
  addFlags,
  flag,
  flagName,
  flagsFor,
  givenValues,
  optionValues,
  outputFlags,
} from "../common/flags";
import { expandGlobs } from "../common/globs";
import { runAnalysis } from "../common/run";

/** Reads each file, and names it by its file name, or by its path where those repeat. */
async function readRecordings(
  given: readonly string[],
  reading: ReadOptions,
  analysis: AnyAnalysis,
  values: object,
): Promise<RecordingLike[]> {
  const paths =
    given.length > 1 ? (await findRecordings(given, reading)).map(({ input }) => input) : given;
  const options = { ...reading, onHeader: sizeCheck(analysis, values, paths.length) };
  const distinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  const recordings: RecordingLike[] = [];
  for (const path of paths)
    recordings.push({
      ...(await readRecording(path, options)),
      name: distinct ? basename(path) : path,
    });
  return recordings;
}

/** Reads the array `key` from its file. An error names the flag that chooses this array. */
async function readInput(path: string, key: string, command: Command): Promise<Tensor> {
  const variable = command.getOptionValue(`${key}Variable`) as string | undefined;
  return readArray(path, { variable }).catch((cause: unknown) => {
    if (!isSailsError(cause)) throw cause;
    const message = renameOptions(cause, (name) =>
      name === "variable" ? flagName(`${key}Variable`) : undefined,
    );
    throw new SailsError(cause.code, message, cause.details, { cause });
  });
}

/** How a command takes its files. */
interface Inputs {
  paths(): string[];
  /** The analysis' input, and the options that it was read with. */
  read(paths: readonly string[], options: object): Promise<[input: unknown, reading: object]>;
}

function takeRecordings(command: Command, analysis: AnyAnalysis): Inputs {
  command.argument("<files...>", "recordings");
  addFlags(command, "Preparation:", flagsFor(RECORDING_OPTIONS));
  addFlags(command, "Reading:", flagsFor(READ_OPTIONS));
  return {
    paths: () => command.args,
    async read(paths, options) {
      const reading = givenValues(command, READ_OPTIONS);
      return [await readRecordings(paths, reading, analysis, options), reading];
    },
  };
}

function takeArrays(command: Command, arrays: NonNullable<AnyAnalysis["arrays"]>): Inputs {
  const all = Object.entries(arrays);
  const required = all.flatMap(([key, { optional }]) => (optional ? [] : key));
  for (const [key, { help, optional }] of all) {
    if (!optional) command.argument(`<${key}>`, help);
    addFlags(command, "Reading:", [
      ...(optional ? [flag(`${flagName(key)} <file>`, help)] : []),
      flag(`${flagName(key)}-variable <name>`, "its array, in a file that holds several"),
    ]);
  }
  const pathOf = (key: string): string | undefined =>
    required.includes(key)
      ? command.args[required.indexOf(key)]
      : (command.getOptionValue(key) as string | undefined);
  return {
    paths: () => all.flatMap(([key]) => pathOf(key) ?? []),
    async read(paths) {
      const input: Record<string, unknown> = {
        names: [...new Set(paths)].map((path) => basename(path)),
      };
      for (const [key] of all) {
        const path = pathOf(key);
        if (path !== undefined) input[key] = await readInput(path, key, command);
      }
      return [input, {}];
    },
  };
}

export function analysisCommand(analysis: AnyAnalysis): CommandDefinition {
  const { name, description, arrays, examples = [] } = analysis;
  return {
    addTo(program, terminal) {
      const command = program
        .command(name)
        .description(description.replace(/^\w/, (first) => first.toLowerCase()));
      addFlags(command, "Analysis:", flagsFor(analysis.options));
      const source = arrays ? takeArrays(command, arrays) : takeRecordings(command, analysis);
      addFlags(command, "Output:", outputFlags());
      const lines = examples.map((line) => `  ${program.name()} ${name} ${line}`);
      if (lines.length > 0) command.addHelpText("after", ["\nExamples:", ...lines].join("\n"));
      command.action(async () => {
        const inputs = arrays ? source.paths() : await expandGlobs(source.paths());
        return runAnalysis({ command, terminal, inputs }, async (_, progress) => {
          const options = optionValues(command, optionsOf(analysis));
          const [input, reading] = await source.read(inputs, options);
          const result = analysis.analyze(input, { ...options, ...progress });
          const summary = { ...result.summary, options: { ...reading, ...result.summary.options } };
          return { analysis, result: { ...result, summary } };
        });
      });
    },
  };
}
