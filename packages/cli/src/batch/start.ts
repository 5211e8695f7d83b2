// Runs `sails-ts batch ANALYSIS`: plans the tasks, runs or submits them, and reports the outcome.
import { join, resolve } from "node:path";
import type { AnyAnalysis } from "@sails/report";
import { isSailsError, SailsError } from "@sails/tensor";
import type { Command } from "commander";
import { useBackend } from "../common/flags";
import { cautionLines } from "../common/messages";
import { checkOutput, earlierSummary } from "../common/output";
import type { Terminal } from "../common/terminal";
import type { BatchValues } from "./flags";
import { encodeJson } from "./formats";
import { runLocally } from "./local";
import { hasPlan, type Plan, PLAN_FILE, readPlan } from "./plan";
import { makePlan } from "./planning";
import { claim, hold, release, whatRuns } from "./running";
import { quote, type Script, scriptsFor, SLURM_FOLDER, submission } from "./scripts";
import { largestArray, submit, type Submitted, USUAL_ARRAY_SIZE, waitFor } from "./slurm";
import { countsLine, exitCodeOf, failureLines, statusOf } from "./status";
import { prune, publishFile, sweep } from "./store";
import { isDone, tasksOf, titleOf } from "./tasks";

const GROUP_FILES = [
  "report.html",
  "results.npz",
  "summary.json",
  "table.csv",
  "differences.csv",
  "recordings.csv",
  "model.npz",
];

/** The folder's earlier plan. Throws if the folder is in use, or holds something else. */
async function admit(
  analysis: string,
  { out, force, dryRun }: BatchValues,
): Promise<Plan | undefined> {
  const earlier = hasPlan(out) ? readPlan(out) : undefined;
  checkOutput(out, GROUP_FILES, { force: force ?? earlier !== undefined });
  if (force) return earlier;
  if (earlier && earlier.analysis !== analysis) {
    const message = `${out} holds a batch of ${earlier.analysis}. Add --force to replace its report, or choose another --out.`;
    throw new SailsError("FILE_ACCESS", message);
  }
  const running = dryRun ? undefined : await whatRuns(out);
  if (running === undefined) return earlier;
  const message = `A batch is still running in ${out}, as ${running}. Wait for it or end it; "sails-ts batch status" shows how far it is.`;
  throw new SailsError("FILE_ACCESS", message);
}

async function arraySizeFor(
  { maxArraySize, dryRun }: BatchValues,
  terminal: Terminal,
): Promise<number> {
  try {
    return maxArraySize ?? (await largestArray());
  } catch (error) {
    if (!dryRun || !isSailsError(error)) throw error;
    terminal.tell(
      `note: No cluster answered, so arrays have up to ${USUAL_ARRAY_SIZE} jobs, as by Slurm's default.`,
    );
    return USUAL_ARRAY_SIZE;
  }
}

function printScripts(scripts: readonly Script[], folder: string, { print }: Terminal): void {
  for (const { name, text } of scripts) print(`# ---- ${SLURM_FOLDER}/${name}.sh\n${text}`);
  print(`# ---- To submit them\ncd ${quote(folder)}`);
  const variable = (name: string): string => name.replaceAll("-", "_");
  for (const script of scripts) {
    print(
      `${variable(script.name)}=$(sbatch ${submission({ ...script, flags: script.flags.map(quote) }, (name) => `$${variable(name)}`).join(" ")})`,
    );
  }
}

/** Tells how the batch has ended, and sets the exit code. */
function conclude(plan: Plan, values: BatchValues, terminal: Terminal): void {
  const { out, json, quiet } = values;
  const status = statusOf(plan, out);
  const summary = status.report ? earlierSummary(out) : {};
  const lines = (key: string): string[] => (summary[key] ?? []) as string[];
  if (!quiet) for (const note of lines("notes")) terminal.tell(`note: ${note}`);
  if (!quiet && status.report && status.unused > 0) {
    terminal.tell(
      `note: The folder also keeps ${status.unused} results of other inputs or options; --prune removes them.`,
    );
  }
  for (const warning of lines("warnings")) terminal.tell(`warning: ${warning}`);
  for (const line of failureLines(status)) terminal.tell(line);
  if (json) terminal.print(JSON.stringify({ ...summary, status }, undefined, 2));
  else {
    const ending = status.report
      ? [`Table: ${join(out, "table.csv")}`, `Report: ${status.report}`]
      : ["No report was made of this run."];
    for (const line of [
      ...lines("findings"),
      ...cautionLines(summary),
      "",
      countsLine(status),
      ...ending,
    ])
      terminal.print(line);
  }
  terminal.exitCode = exitCodeOf(status);
}

export async function startBatch(
  batched: AnyAnalysis,
  command: Command,
  terminal: Terminal,
): Promise<void> {
  const values = command.opts<BatchValues>();
  const { out, engine = "local", quiet, json, dryRun } = values;
  const folder = resolve(out);
  const onProgress = quiet ? undefined : terminal.progress;
  const earlier = await admit(batched.name, values);
  const plan = await makePlan(batched, command, { earlier, onProgress });
  checkOutput(out, GROUP_FILES, {
    force: true,
    inputs: [...command.args, ...plan.recordings.map(({ path }) => path)],
  });
  const arraySize = engine === "slurm" ? await arraySizeFor(values, terminal) : 0;
  if (dryRun) {
    const pending = tasksOf(plan, folder, true).filter((task) => !isDone(task));
    if (pending.length === 0) terminal.tell("Nothing is left to do.");
    else if (engine === "slurm")
      printScripts(scriptsFor(folder, pending, arraySize, values), folder, terminal);
    else for (const { stage, label } of pending) terminal.print(`${titleOf(stage)}: ${label}`);
    return;
  }
  // A cluster's login node may lack the GPU of its other nodes.
  if (engine === "local") await useBackend(plan.backend);

  const stopHolding = hold(folder);
  let submitted: Submitted = { jobs: [] };
  try {
    sweep(folder);
    publishFile(folder, join(folder, PLAN_FILE), encodeJson("plan", plan));
    if (engine === "slurm")
      submitted = await submit(
        folder,
        scriptsFor(folder, tasksOf(plan, folder), arraySize, values),
      );
    else {
      const started = await runLocally(plan, folder, { ...values, onProgress });
      const kept = tasksOf(plan, folder).filter(({ id }) => id).length - started;
      if (!quiet && kept > 0)
        terminal.tell(
          `note: Ran ${started} of ${started + kept} tasks; the others were done already.`,
        );
    }
  } finally {
    stopHolding();
    if (submitted.jobs.length > 0) claim(folder, submitted);
    else release(folder);
  }
  const { jobs } = submitted;
  if (jobs.length > 0 && !values.wait) {
    if (json) terminal.print(JSON.stringify(submitted));
    else
      terminal.print(
        `Submitted Slurm jobs ${jobs.join(" ")}. To follow them: sails-ts batch status ${quote(out)}`,
      );
    return;
  }
  if (jobs.length > 0) {
    await waitFor(submitted, () => {
      const tasks = tasksOf(plan, folder);
      onProgress?.({
        stage: `Waiting for Slurm jobs ${jobs.join(" ")}`,
        completed: tasks.filter(isDone).length,
        total: tasks.length,
      });
    });
    release(folder);
  }
  const tasks = tasksOf(plan, folder);
  // Until the report is made, the ids of some results that it needs are unknown.
  if (values.prune && isDone(tasks[tasks.length - 1]))
    prune(folder, new Set(tasks.map(({ id }) => id)));
  conclude(plan, values, terminal);
}
