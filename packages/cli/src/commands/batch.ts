import { SailsError } from "@sails/tensor";
import { Argument, type Command } from "commander";
import { ANALYSES, analysisFlags, type Batched, groupFlags } from "../batch/analyses";
import { batchOutputFlags, runningFlags, slurmFlags } from "../batch/flags";
import type { Stage } from "../batch/tasks";
import type { CommandDefinition } from "../frame/command";
import { addFlags, flag, preparationFlags, readerFlags } from "../frame/flags";
import type { Terminal } from "../frame/terminal";
import { numbers } from "../frame/values";

function examples(name: string): string {
  const lines = [
    "study.csv --out results",
    '"data/*.edf" --pattern "{subject}_{condition}.edf" --out results',
    "study.csv --engine slurm --partition short --time 30 --memory 4G --out results",
  ];
  return [
    "\nA table has a row for each recording, under the headings subject, condition and path.",
    "\nExamples:",
    ...lines.map((line) => `  sails-ts batch ${name} ${line}`),
  ].join("\n");
}

function addAnalysis(batch: Command, batched: Batched, terminal: Terminal): void {
  const command = batch
    .command(batched.name)
    .description(batched.inBatch)
    .argument("<files...>", "recordings, globs in quotes, or a table of recordings");
  const pattern = flag(
    "--pattern <text>",
    'where a path names them, such as "{subject}_{condition}.edf"',
  );
  const slurm = slurmFlags();
  addFlags(command, "Analysis:", analysisFlags(batched));
  addFlags(command, "Subjects and conditions:", [pattern, ...groupFlags()]);
  addFlags(command, "Running:", runningFlags());
  addFlags(command, "Slurm:", slurm);
  addFlags(command, "Preparation:", preparationFlags());
  addFlags(command, "Reading:", readerFlags());
  addFlags(command, "Output:", batchOutputFlags());
  command.addHelpText("after", examples(batched.name)).action(async () => {
    // Without this, a forgotten --engine would run a whole study on a login node.
    const stray = slurm.find((each) => command.getOptionValue(each.attributeName()) !== undefined);
    if (stray && command.getOptionValue("engine") !== "slurm") {
      throw new SailsError("INVALID_OPTION", `${stray.long ?? ""} needs --engine slurm.`);
    }
    const { startBatch } = await import("../batch/start");
    await startBatch(batched, command, terminal);
  });
}

async function showStatus(folder: string, json: boolean, terminal: Terminal): Promise<void> {
  const [{ readPlan }, { whatRuns }, { printStatus, statusOf }] = await Promise.all([
    import("../batch/plan"),
    import("../batch/running"),
    import("../batch/status"),
  ]);
  const plan = readPlan(folder);
  const running = await whatRuns(folder).catch(
    (error: unknown) => `unknown, since ${(error as Error).message}`,
  );
  const status = statusOf(plan, folder, running);
  if (json) terminal.print(JSON.stringify(status, undefined, 2));
  else printStatus(status, terminal);
}

async function work(
  terminal: Terminal,
  folder: string,
  stage?: Stage,
  indices: number[] = [],
): Promise<void> {
  const { runJob, serve } = await import("../batch/work");
  if (stage === undefined) return serve(folder);
  for (const { label, cause, fault } of await runJob(folder, stage, indices)) {
    terminal.tell(`failed: ${label}: ${cause}`);
    terminal.exitCode = fault ? 1 : terminal.exitCode || 2;
  }
}

export const batchCommand: CommandDefinition = {
  addTo(program, terminal) {
    const batch = program
      .command("batch")
      .description(
        "analyze a whole study, on this machine or a Slurm cluster, and compare its conditions",
      )
      .addHelpText("after", examples("connectivity"));
    for (const batched of ANALYSES) addAnalysis(batch, batched, terminal);
    batch
      .command("status")
      .description("show what is done, what has failed and why, and what is pending")
      .argument("<dir>", "the folder of a batch")
      .option("--json", "print it as JSON, with every task")
      .action((folder: string, { json = false }: { json?: boolean }) =>
        showStatus(folder, json, terminal),
      );
    // What the engines start.
    batch
      .command("work", { hidden: true })
      .argument("<dir>")
      .argument("[stage]")
      .addArgument(new Argument("[tasks]").argParser(numbers))
      .action((folder: string, stage?: Stage, indices?: number[]) =>
        work(terminal, folder, stage, indices),
      );
  },
};
