// The job scripts of a batch. They hold no path of a recording and no option of the analysis: a job
// is told only which tasks of the saved plan are its own.
import { programPath } from "./program";
import type { Stage, Task } from "./tasks";

export const SLURM_FOLDER = "slurm";

export interface SlurmOptions {
  readonly partition?: string | undefined;
  readonly time?: string | undefined;
  readonly memory?: string | undefined;
  readonly gpus?: string | undefined;
  readonly account?: string | undefined;
  /** Further options of sbatch. */
  readonly sbatch?: readonly string[] | undefined;
  /** The most jobs to run at once. */
  readonly jobs?: number | undefined;
  readonly threads: number;
  readonly tasksPerJob?: number | undefined;
}

export interface Script {
  readonly name: string;
  readonly text: string;
  /** Its `#SBATCH` lines as words for the command line, where they outrank `SBATCH_*` variables. */
  readonly flags: readonly string[];
  /** The names of the scripts whose jobs must end first. */
  readonly after: readonly string[];
}

/** One word of a shell command, whatever it holds. */
export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

/** Splits an `#SBATCH` line as sbatch does: at spaces outside quotes. */
const wordsOf = (line: string): string[] =>
  (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );

function scriptText(
  folder: string,
  name: string,
  stage: Stage,
  shares: readonly string[],
  options: SlurmOptions,
): Pick<Script, "text" | "flags"> {
  const { partition, time, memory, gpus, account, jobs, threads } = options;
  const isArray = stage !== "gather" && stage !== "share";
  // Slurm reads % and \ as patterns even in the working directory, and then cannot open its log.
  const ownLog = /[%\\]/.test(folder);
  const log = `${SLURM_FOLDER}/${name}-`;
  const jobId = isArray ? "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" : "$SLURM_JOB_ID";
  const settings = {
    "job-name": `sails-${name}`,
    array: isArray && `0-${shares.length - 1}${jobs === undefined ? "" : `%${jobs}`}`,
    output: ownLog ? "/dev/null" : `${log}${isArray ? "%A_%a" : "%j"}.log`,
    ntasks: "1",
    "cpus-per-task": String(threads),
    ...{ partition, time, mem: memory, account },
    // A partition of GPUs may refuse a job that asks for none, and every job loads the backend.
    gres: gpus !== undefined && `gpu:${gpus}`,
  };
  const directives = Object.entries(settings).flatMap(([key, value]) =>
    value ? `--${key}=${value}` : [],
  );
  const command = [process.execPath, programPath(), "batch", "work", folder, stage]
    .map(quote)
    .join(" ");
  const text = [
    "#!/bin/sh",
    ...[...directives, ...(options.sbatch ?? [])].map((directive) => `#SBATCH ${directive}`),
    ...(ownLog ? [`exec >"${log}${jobId}.log" 2>&1`] : []),
    `export SAILS_THREADS=${threads}`,
    ...(isArray ? [`set -- ${shares.join(" ")}`, 'shift "$SLURM_ARRAY_TASK_ID"'] : []),
    `exec ${command} ${isArray ? '"$1"' : shares[0]}`,
    "",
  ].join("\n");
  return { text, flags: [...directives, ...(options.sbatch ?? []).flatMap(wordsOf)] };
}

/** For each stage with work to do, as many arrays of at most `arraySize` jobs as it takes. */
export function scriptsFor(
  folder: string,
  tasks: readonly Task[],
  arraySize: number,
  options: SlurmOptions,
): Script[] {
  const pending = tasks.filter(({ state }) => state !== "done");
  const scripts: Script[] = [];
  let before: string[] = [];
  for (const stage of new Set(pending.map((task) => task.stage))) {
    const own = pending.filter((task) => task.stage === stage);
    // Fits are long, and each gets a job to itself.
    const shares = chunks(own, own[0].recording === undefined ? 1 : (options.tasksPerJob ?? 1));
    const arrays = chunks(
      shares.map((share) => share.map(({ index }) => index).join(",")),
      arraySize,
    );
    const names = arrays.map((_, i) => (arrays.length > 1 ? `${stage}-${i + 1}` : stage));
    arrays.forEach((array, i) => {
      // Slurm applies the limit of `--jobs` to each array separately, so the arrays then run in
      // sequence.
      const after = options.jobs !== undefined && i > 0 ? [names[i - 1]] : before;
      scripts.push({
        name: names[i],
        after,
        ...scriptText(folder, names[i], stage, array, options),
      });
    });
    before = names;
  }
  return scripts;
}

/** The arguments of sbatch, which runs in the batch's folder. */
export function submission(
  { name, after, flags }: Script,
  idOf: (name: string) => string,
): string[] {
  const dependency = after.length > 0 ? [`--dependency=afterany:${after.map(idOf).join(":")}`] : [];
  return ["--parsable", ...flags, ...dependency, `${SLURM_FOLDER}/${name}.sh`];
}
