// Runs tasks in this process, for either engine.
import fs from "node:fs";
import { join } from "node:path";
import { packageVersions } from "@sails/report";
import { isSailsError, optionError, renameOptions } from "@sails/tensor";
import { useBackend } from "../common/flags";
import { faultMessage } from "../common/messages";
import { gather } from "./gather";
import { decode, fit, share, survey } from "./model-work";
import { batchFlagsOf } from "./options";
import { type Plan, readPlan } from "./plan";
import { analyze, type Job, readInput } from "./recording-work";
import { type Cost, type Failure, publishResult, writeFailure, writeGathered } from "./store";
import { type Stage, type Task, tasksOf } from "./tasks";

/**
 * The peak resident memory. Linux carries the parent's `maxRSS` over to a child, so VmHWM is read
 * there instead.
 */
function peakBytes(): number {
  const status = fs.existsSync("/proc/self/status")
    ? fs.readFileSync("/proc/self/status", "utf8")
    : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

function stopwatch(): () => Cost {
  const [start, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    return {
      seconds: Math.round(performance.now() - start) / 1000,
      cpuSeconds: Math.round((user + system) / 1000) / 1000,
      peakBytes: peakBytes(),
    };
  };
}

async function perform(job: Job): Promise<void> {
  const { folder, plan, task } = job;
  const { stage, id } = task;
  const cost = stopwatch();
  if (JSON.stringify(packageVersions()) !== JSON.stringify(plan.versions)) {
    throw optionError(
      "out",
      "CONFLICT",
      "The installed packages have changed since the batch began. Run the command again.",
    );
  }
  await useBackend(plan.backend);
  if (stage === "gather") {
    const sizes = (await gather(job)).map(
      (name) => [name, fs.statSync(join(folder, name)).size] as const,
    );
    writeGathered(folder, { id, ...cost(), files: Object.fromEntries(sizes) });
    return;
  }
  const recording = task.recording === undefined ? undefined : await readInput(job);
  publishResult(folder, id, (save) => {
    let resumedAt: number | undefined;
    if (recording)
      (stage === "survey" ? survey : stage === "decode" ? decode : analyze)(job, recording, save);
    else if (stage === "share") share(job, save);
    else resumedAt = fit(job, save);
    return { ...cost(), resumedAt };
  });
}

/** Runs a task, and leaves its result or its failure in the folder. */
async function attempt(
  folder: string,
  plan: Plan,
  task: Job["task"],
  onProgress?: () => void,
): Promise<Failure | undefined> {
  const size = plan.sizes && task.size !== undefined && { [plan.sizes.option]: task.size };
  try {
    await perform({ folder, plan, task, options: { ...plan.options, ...size, onProgress } });
    return undefined;
  } catch (error) {
    const failure = isSailsError(error)
      ? {
          cause: renameOptions(error, batchFlagsOf(plan.analysis)),
          fault: error.code === "BACKEND_FAILED",
        }
      : { cause: faultMessage(error), fault: true };
    writeFailure(folder, task.id, failure);
    return failure;
  }
}

/** A local worker: runs each task that its parent sends, and ends with its parent. */
export async function serve(folder: string): Promise<void> {
  const plan = readPlan(folder);
  const parent = process.ppid;
  // A fit can block the event loop for hours and miss the "disconnect" event, so the parent is
  // checked at each progress report.
  const leaveIfOrphaned = (): void => {
    if (process.ppid !== parent) process.exit(1);
  };
  await new Promise((resolve, reject) => {
    process.on("message", (task: Job["task"]) => {
      attempt(folder, plan, task, leaveIfOrphaned).then(
        () => process.connected && process.send?.("ended"),
        reject,
      );
    });
    process.on("disconnect", resolve);
    if (process.connected) process.send?.("ready");
    else resolve(undefined);
  }).finally(() => {
    if (process.connected) process.disconnect();
  });
}

const STOPPED =
  "Its job ended before it did, as happens at Slurm's limits of time and memory. See the logs in the slurm folder, and raise --time or --memory.";

const isReady = (task: Task): task is Job["task"] =>
  task.id !== undefined && task.state === "pending";

/** A Slurm job: runs those of the stage's tasks that are still to do. Returns their failures. */
export async function runJob(
  folder: string,
  stage: Stage,
  indices: readonly number[],
): Promise<(Failure & Task)[]> {
  const plan = readPlan(folder);
  let tasks = tasksOf(plan, folder);
  // These jobs start when all before them have ended, so what is still pending there was killed.
  while (stage === "share" || stage === "gather") {
    const first = tasks.findIndex((task) => task.stage === stage);
    const killed = tasks.slice(0, first).filter(isReady);
    if (killed.length === 0) break;
    for (const { id } of killed) writeFailure(folder, id, { cause: STOPPED, fault: true });
    tasks = tasksOf(plan, folder);
  }
  const failures = [];
  for (const task of tasks
    .filter(isReady)
    .filter((one) => one.stage === stage && indices.includes(one.index))) {
    const failure = await attempt(folder, plan, task);
    if (failure) failures.push({ ...task, ...failure });
  }
  return failures;
}
