import { join } from "node:path";
import type { Terminal } from "../common/terminal";
import { FORMAT_VERSION } from "./formats";
import type { Plan } from "./plan";
import { type Cost, outcomes, readGathered, readRecord, TASKS } from "./store";
import { failuresOf, isDone, isResult, type Stage, type Task, tasksOf, titleOf } from "./tasks";

type Counts = Record<Task["state"], number>;

/** What `batch status --json` prints. The counts at its top are of recordings. */
export interface Status extends Counts {
  readonly formatVersion: number;
  readonly analysis: string;
  /** The process or Slurm jobs that hold the folder. */
  readonly running?: string | undefined;
  /** The path of the group report, if it is up to date. */
  readonly report?: string | undefined;
  /** The number of saved results that belong to other inputs or options. */
  readonly unused: number;
  readonly stages: readonly (Counts & { readonly stage: Stage })[];
  readonly tasks: readonly (Pick<Task, "stage" | "label" | "state"> &
    Partial<Cost> & {
      readonly folder?: string;
      readonly cause?: string;
      readonly fault?: boolean;
    })[];
}

function count(states: readonly Task["state"][]): Counts {
  const counts = { done: 0, failed: 0, pending: 0 };
  for (const state of states) counts[state]++;
  return counts;
}

export function statusOf(plan: Plan, folder: string, running?: string): Status {
  const tasks = tasksOf(plan, folder);
  const recordings = plan.recordings.map((): Task["state"] => "done");
  for (const { recording = 0, state } of tasks.filter((task) => isResult(task) && !isDone(task))) {
    if (recordings[recording] !== "failed") recordings[recording] = state;
  }
  const ids = new Set(tasks.map(({ id }) => id));
  return {
    ...{ formatVersion: FORMAT_VERSION, analysis: plan.analysis, ...count(recordings), running },
    report: isDone(tasks[tasks.length - 1]) ? join(folder, "report.html") : undefined,
    unused: [...outcomes(folder).done].filter((id) => !ids.has(id)).length,
    stages: [...new Set(tasks.map(({ stage }) => stage))].map((stage) => ({
      stage,
      ...count(tasks.filter((task) => task.stage === stage).map(({ state }) => state)),
    })),
    tasks: tasks.map((task) => {
      const { stage, label, state, id = "" } = task;
      const { cause, fault } = failuresOf([task], folder).at(0) ?? {};
      if (!isDone(task)) return { stage, label, state, cause, fault };
      const { seconds, cpuSeconds, peakBytes, resumedAt } =
        (stage === "gather" ? readGathered(folder) : readRecord(folder, id)) ?? {};
      return {
        stage,
        label,
        state,
        folder: stage === "gather" ? "." : `${TASKS}/${id}`,
        seconds,
        cpuSeconds,
        peakBytes,
        resumedAt,
      };
    }),
  };
}

export function countsLine({ done, failed, pending }: Status): string {
  return `Recordings: ${done} done, ${failed} failed, ${pending} pending.`;
}

/** One line for each cause of failure, with its tasks, since one wrong option fails many alike. */
export function failureLines({ tasks }: Status): string[] {
  const causes = [...new Set(tasks.flatMap(({ cause }) => cause ?? []))];
  return causes.map((cause) => {
    const labels = tasks.filter((task) => task.cause === cause).map(({ label }) => label);
    const more = labels.length > 20 ? ` and ${labels.length - 20} more` : "";
    return `failed: ${labels.slice(0, 20).join("; ")}${more}: ${cause}`;
  });
}

/** 0 if all tasks are done, 2 if every failure is due to the inputs or options, and otherwise 1. */
export function exitCodeOf({ tasks }: Status): number {
  if (tasks.every(({ state }) => state === "done")) return 0;
  return tasks.some(({ cause }) => cause) && !tasks.some(({ fault }) => fault) ? 2 : 1;
}

export function printStatus(status: Status, { print }: Terminal): void {
  const rows = status.stages.map(({ stage, done, failed, pending }) => {
    const own = status.tasks.filter((task) => task.stage === stage);
    const most = (field: "seconds" | "peakBytes"): number =>
      own.reduce((a, task) => Math.max(a, task[field] ?? 0), 0);
    const cost =
      done > 0
        ? [`${most("seconds").toFixed(1)} s`, `${Math.round(most("peakBytes") / 1e6)} MB`]
        : [];
    return [titleOf(stage), ...[done, failed, pending].map(String), ...cost];
  });
  print(countsLine(status));
  print("");
  for (const [first, ...rest] of [
    ["Tasks", "done", "failed", "pending", "longest", "memory"],
    ...rows,
  ]) {
    print(first.padEnd(26) + rest.map((cell) => cell.padStart(10)).join(""));
  }
  print("");
  for (const line of failureLines(status)) print(line);
  if (status.running) print(`Running: ${status.running}`);
  else if (exitCodeOf(status) !== 0)
    print("Nothing is running. The same command again does what is missing.");
  if (status.report) print(`Report: ${status.report}`);
}
