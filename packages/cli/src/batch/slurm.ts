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
    // These variables would filter the jobs that are listed or canceled, or make sbatch wait for its job.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/.test(name),
      ),
    );
    execFile(program, words, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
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

/** The jobs of a batch. */
export interface Submitted {
  readonly jobs: readonly string[];
  /** Where they run, if that is not the cluster that Slurm's commands ask by default. */
  readonly cluster?: string | undefined;
}

const clusterFlag = (cluster: string | undefined): string[] =>
  cluster ? [`--clusters=${cluster}`] : [];

/** Submits all the scripts or none. */
export async function submit(folder: string, scripts: readonly Script[]): Promise<Submitted> {
  let cluster: string | undefined;
  fs.mkdirSync(join(folder, SLURM_FOLDER), { recursive: true });
  const ids = new Map<string, string>();
  try {
    for (const script of scripts) {
      publishFile(folder, join(folder, SLURM_FOLDER, `${script.name}.sh`), script.text);
      const answer = await call(
        "sbatch",
        // Jobs that wait for each other must be on one cluster.
        submission(
          { ...script, flags: [...script.flags, ...clusterFlag(cluster)] },
          (name) => ids.get(name) ?? "",
        ),
        folder,
      );
      // A site's wrapper may print more, and a federation adds ";cluster".
      const [id, place] = [1, 2].map((part) => /^(\d+)(?:;(.*))?$/m.exec(answer)?.at(part));
      cluster ??= place;
      if (id === undefined)
        throw new SailsError("BACKEND_UNAVAILABLE", `sbatch gave no job id, but: ${answer.trim()}`);
      ids.set(script.name, id);
    }
    return { jobs: [...ids.values()], cluster };
  } catch (error) {
    if (ids.size === 0 || !isSailsError(error)) throw error;
    const jobs = [...ids.values()];
    const outcome = await call("scancel", [...clusterFlag(cluster), ...jobs]).then(
      () => "were canceled",
      () => "could not be canceled",
    );
    const message = `${error.message}\nThe jobs submitted before it (${jobs.join(", ")}) ${outcome}. Where the number of jobs is limited, use --tasks-per-job.`;
    throw new SailsError(error.code, message);
  }
}

/** Those of the jobs that are queued or running. */
export async function activeJobs({ jobs, cluster }: Submitted): Promise<string[]> {
  // All the user's jobs are listed, since squeue fails when asked for an id that Slurm has purged.
  const owner = process.getuid ? [`--user=${process.getuid()}`] : [];
  const queued = (
    await call("squeue", ["--noheader", "--all", "--format=%F", ...owner, ...clusterFlag(cluster)])
  ).split(/\s+/);
  return jobs.filter((id) => queued.includes(id));
}

/** Polls less and less often, since a cluster's controller serves everyone. */
export async function waitFor(submitted: Submitted, onPoll: () => void): Promise<void> {
  const start = Date.now();
  for (let misses = 0; ;) {
    try {
      if ((await activeJobs(submitted)).length === 0) return;
      misses = 0;
    } catch (error) {
      // A busy controller times out now and then.
      if (++misses === 5) throw error;
    }
    onPoll();
    await sleep(Math.min(30_000, 300 + (Date.now() - start) / 30));
  }
}
