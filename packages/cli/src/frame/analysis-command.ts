import { basename } from "node:path";
import type { ReadOptions } from "@sails/io";
import type * as Report from "@sails/report";
import type { Option } from "commander";
import type { CommandDefinition } from "./command";
import {
  addFlags,
  outputFlags,
  preparationFlags,
  readerFlags,
  readOptionsOf,
  valuesOf,
} from "./flags";
import { runAnalysis } from "./run";

/** What sets one analysis of recordings apart on the command line. */
export interface AnalysisSpecification {
  readonly name: string;
  readonly description: string;
  /** Its own flags. Each becomes the option of the same name, unless `options` says otherwise. */
  readonly flags: () => Option[];
  /** Picks the analysis from `@sails/report`, which is loaded only when the command runs. */
  readonly analysis: (report: typeof Report) => Report.Analysis;
  /** Turns the flags' values into options where they differ, as when a flag names a file to read. */
  readonly options?: (values: Record<string, unknown>) => object | Promise<object>;
  /** Command lines for the end of the help, without "sails-ts NAME". */
  readonly examples: readonly string[];
}

/** Reads each file, and names it by its file name, or by its path where those repeat. */
export async function readRecordings(
  paths: readonly string[],
  options: ReadOptions,
): Promise<Report.RecordingLike[]> {
  const { readRecording } = await import("@sails/io");
  const distinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  const recordings: Report.RecordingLike[] = [];
  for (const path of paths) {
    recordings.push({
      ...(await readRecording(path, options)),
      name: distinct ? basename(path) : path,
    });
  }
  return recordings;
}

/** `sails-ts NAME FILE... --out DIR`, with every shared flag. */
export function analysisCommand(
  specification: AnalysisSpecification,
): CommandDefinition & AnalysisSpecification {
  const { name, description, examples } = specification;
  const addTo: CommandDefinition["addTo"] = (program, terminal) => {
    const command = program
      .command(name)
      .description(description)
      .argument("<files...>", "recordings");
    const [own, preparation] = [specification.flags(), preparationFlags()];
    addFlags(command, "Analysis:", own);
    addFlags(command, "Preparation:", preparation);
    addFlags(command, "Reading:", readerFlags());
    addFlags(command, "Output:", outputFlags());
    command.addHelpText(
      "after",
      ["\nExamples:", ...examples.map((line) => `  sails-ts ${name} ${line}`)].join("\n"),
    );
    command.action((inputs: string[]) =>
      runAnalysis({ command, terminal, inputs }, async (report, progress) => {
        const values = valuesOf(command, [...own, ...preparation]);
        const options = (await specification.options?.(values)) ?? values;
        const reading = readOptionsOf(command);
        const analysis = specification.analysis(report);
        const result = analysis.analyze(await readRecordings(inputs, reading), {
          ...options,
          ...progress,
        });
        const summary = { ...result.summary, options: { ...reading, ...result.summary.options } };
        return { analysis, result: { ...result, summary } };
      }),
    );
  };
  return { ...specification, addTo };
}
