// `sails-ts batch NAME`, for each analysis that can take part in a study.
import { READ_OPTIONS } from "@sails/io";
import { analyses, type AnyAnalysis, RECORDING_OPTIONS } from "@sails/report";
import { optionError } from "@sails/tensor";
import type { CommandDefinition } from "../common/command";
import { addFlags, flag, flagsFor } from "../common/flags";
import { batchExamples, batchOutputFlags, runningFlags, slurmFlags } from "./flags";
import { BIDS_OPTIONS, COMPARISON_OPTIONS, ownOptions } from "./options";

function studyCommand(analysis: AnyAnalysis): CommandDefinition {
  return {
    addTo(batch, terminal) {
      const command = batch
        .command(analysis.name)
        .description(analysis.study?.description ?? "")
        .argument(
          "<files...>",
          "recordings, globs in quotes, a BIDS folder, or a table of recordings",
        );
      const pattern = flag(
        "--pattern <text>",
        'where a path names them, such as "{subject}_{condition}.edf"',
      );
      const slurm = slurmFlags();
      addFlags(command, "Analysis:", flagsFor(ownOptions(analysis)));
      addFlags(command, "Subjects and conditions:", [
        pattern,
        ...flagsFor(BIDS_OPTIONS),
        ...flagsFor(COMPARISON_OPTIONS),
      ]);
      addFlags(command, "Running:", runningFlags());
      addFlags(command, "Slurm:", slurm);
      addFlags(command, "Preparation:", flagsFor(RECORDING_OPTIONS));
      addFlags(command, "Reading:", flagsFor(READ_OPTIONS));
      addFlags(command, "Output:", batchOutputFlags());
      command.addHelpText("after", batchExamples(analysis.name)).action(async () => {
        // Without this, a forgotten --engine would run a whole study on a login node.
        const stray = slurm.find(
          (each) => command.getOptionValue(each.attributeName()) !== undefined,
        );
        if (stray && command.getOptionValue("engine") !== "slurm")
          throw optionError("engine", "MISSING", `${stray.long ?? ""} needs --engine slurm.`);
        const { startBatch } = await import("./start");
        await startBatch(analysis, command, terminal);
      });
    },
  };
}

export const studyCommands = analyses.filter(({ study }) => study).map(studyCommand);
