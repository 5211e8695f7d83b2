import { execFile } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isSailsError, SailsError } from "@sails/tensor";
import { type Script, SLURM_FOLDER, submission } from "./scripts";
import { publishFile } from "./store";

/** Slurm's own default. */
export const USUAL_ARRAY_SIZE = 1001;

/** Runs one of Slurm's commands, without a shell, and gives its output. */
function call(program: string, words: readonly string[], cwd?: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, words, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      const message =
        error?.code === "ENOENT"
          ? `Slurm's ${program} was not found. Run this on a cluster's login node, or leave out --engine slurm.`
          : `${program} failed: ${stderr.trim() || (error?.message ?? "")}`;
      if (error)
        reject(new SailsError("BACKEND_UNAVAILABLE", message, { absent: error.code === "ENOENT" }));
      else resolve(stdout);
    });
  });
}

/** The most jobs in one array, by the output of `scontrol show config`. */
export function arraySizeIn(configuration: string): number {
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].flatMap(
    (pattern) => pattern.exec(configuration)?.[1] ?? [],
  );
  const size = limits.length > 0 ? Math.min(...limits.map(Number)) : USUAL_ARRAY_SIZE;
  if (size > 0) return size;
  throw new SailsError(
    "BACKEND_UNAVAILABLE",
    "This cluster allows no job arrays. Run the batch inside one job, without --engine slurm.",
  );
}

export async function largestArray(): Promise<number> {
  return arraySizeIn(await call("scontrol", ["show", "config"]));
}

/** Submits all the scripts or none. Returns their jobs' ids. */
export async function submit(folder: string, scripts: readonly Script[]): Promise<string[]> {
  fs.mkdirSync(join(folder, SLURM_FOLDER), { recursive: true });
  const ids = new Map<string, string>();
  try {
    for (const script of scripts) {
      publishFile(folder, join(folder, SLURM_FOLDER, `${script.name}.sh`), script.text);
      const answer = await call(
        "sbatch",
        submission(script, (name) => ids.get(name) ?? ""),
        folder,
      );
      // A site's wrapper may print more, and a federation adds ";cluster".
      const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
      if (id === undefined)
        throw new SailsError("BACKEND_UNAVAILABLE", `sbatch gave no job id, but: ${answer.trim()}`);
      ids.set(script.name, id);
    }
    return [...ids.values()];
  } catch (error) {
    if (ids.size === 0 || !isSailsError(error)) throw error;
    const jobs = [...ids.values()];
    const outcome = await call("scancel", jobs).then(
      () => "were canceled",
      () => "could not be canceled",
    );
    const message = `${error.message}\nThe jobs submitted before it (${jobs.join(", ")}) ${outcome}. Where the number of jobs is limited, use --tasks-per-job.`;
    throw new SailsError(error.code, message);
  }
}

/** Those of the jobs that are queued or running. */
export async function activeJobs(ids: readonly string[]): Promise<string[]> {
  // Asked for by id, a job that Slurm has forgotten is an error.
  const owner = process.getuid ? [`--user=${process.getuid()}`] : [];
  const queued = (await call("squeue", ["--noheader", "--all", "--format=%F", ...owner])).split(
    /\s+/,
  );
  return ids.filter((id) => queued.includes(id));
}

/** Polls less and less often, since a cluster's controller serves everyone. */
export async function waitFor(ids: readonly string[], onPoll: () => void): Promise<void> {
  const start = Date.now();
  for (let misses = 0; ;) {
    try {
      if ((await activeJobs(ids)).length === 0) return;
      misses = 0;
    } catch (error) {
      // A busy controller times out now and then.
      if (++misses === 5) throw error;
    }
    onPoll();
    await sleep(Math.min(30_000, 300 + (Date.now() - start) / 30));
  }
}
