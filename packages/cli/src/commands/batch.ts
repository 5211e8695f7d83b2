import { Argument } from "commander";
import { batchExamples } from "../batch/flags";
import type { Stage } from "../batch/tasks";
import type { CommandDefinition } from "../common/command";
import type { Terminal } from "../common/terminal";
import { numbers } from "../common/values";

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

/** `batch`, with a subcommand for each of `studies`. */
export const batchCommand = (studies: readonly CommandDefinition[]): CommandDefinition => ({
  addTo(program, terminal) {
    const batch = program
      .command("batch")
      .description(
        "analyze a whole study, on this machine or a Slurm cluster, and compare its conditions",
      )
      .addHelpText("after", batchExamples("connectivity"));
    for (const study of studies) study.addTo(batch, terminal);
    batch
      .command("status")
      .description("show what is done, what has failed and why, and what is pending")
      .argument("<dir>", "the folder of a batch")
      .option("--json", "print it as JSON, with every task")
      .action((folder: string, { json = false }: { json?: boolean }) =>
        showStatus(folder, json, terminal),
      );
    // The hidden command that local workers and Slurm jobs run.
    batch
      .command("work", { hidden: true })
      .argument("<dir>")
      .argument("[stage]")
      .addArgument(new Argument("[tasks]").argParser(numbers))
      .action((folder: string, stage?: Stage, indices?: number[]) =>
        work(terminal, folder, stage, indices),
      );
  },
});
