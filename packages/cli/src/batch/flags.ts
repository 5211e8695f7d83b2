import { InvalidArgumentError, type Option } from "commander";
import { backendFlag, flag, type OutputValues } from "../common/flags";
import { number } from "../common/values";
import type { SlurmOptions } from "./scripts";

/** The values of a batch's own flags. */
export interface BatchValues extends OutputValues, SlurmOptions {
  readonly engine?: "local" | "slurm";
  readonly pattern?: string;
  readonly reports?: boolean;
  readonly compact?: boolean;
  readonly prune?: boolean;
  readonly dryRun?: boolean;
  readonly wait?: boolean;
  readonly sharedPasses?: number;
  readonly maxArraySize?: number;
}

export function batchExamples(name: string): string {
  const lines = [
    "study.csv --out results",
    '"data/*.edf" --pattern "{subject}_{condition}.edf" --out results',
    "bids-folder --tasks closed,open --out results",
    "study.csv --engine slurm --partition short --time 30 --memory 4G --out results",
  ];
  return [
    "\nA table has a row for each recording, under the headings subject, condition and path.",
    "\nExamples:",
    ...lines.map((line) => `  sails-ts batch ${name} ${line}`),
  ].join("\n");
}

function count(text: string): number {
  if (Number.isInteger(number(text)) && number(text) >= 1) return number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 up.");
}

/** A value for a line of a job script, which must stay one word there. */
function matching(pattern: RegExp, example: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(`It must be as sbatch takes it, such as ${example}.`);
  };
}

const NAME = /^[\w.,:@+/-]+$/;

export function runningFlags(): Option[] {
  return [
    flag("--engine <name>", "where the tasks run (default: local)").choices(["local", "slurm"]),
    flag(
      "--jobs <n>",
      "the most tasks at once (default: one for each core; on Slurm, no limit)",
      count,
    ),
    flag("--threads <n>", "the cores of each task", count).default(1),
    flag(
      "--shared-passes <n>",
      "for a group HMM, split this many passes of EM among tasks that add up their statistics",
      count,
    ),
    flag("--dry-run", "print the tasks to do, or Slurm's scripts, and change nothing"),
    backendFlag(),
  ];
}

export function slurmFlags(): Option[] {
  const option = matching(/^-[^\p{Cc}]+$/u, "--sbatch=--qos=long");
  return [
    flag("--partition <name>", "the partition", matching(NAME, "short")),
    flag(
      "--time <limit>",
      "each job's time, such as 30 or 2:00:00",
      matching(/^((\d+-)?\d+(:\d+){0,2}|unlimited|infinite)$/i, "30, 2:00:00 or 1-12"),
    ),
    flag(
      "--memory <size>",
      "each job's memory, such as 4G",
      matching(/^\d+([KMGT]B?)?$/i, "4G or 500M"),
    ),
    flag(
      "--gpus <n>",
      "each job's GPUs, such as 1 or a100:1; add --backend cuda",
      matching(/^([\w.-]+:)?\d+$/, "1 or a100:1"),
    ),
    flag("--account <name>", "the account to charge", matching(NAME, "my-lab")),
    flag(
      "--sbatch <option>",
      "any other option of sbatch, such as --sbatch=--qos=long; may be repeated",
      (text, earlier: string[] = []) => [...earlier, option(text)],
    ),
    flag("--tasks-per-job <n>", "the recordings that one job works through (default: 1)", count),
    flag(
      "--max-array-size <n>",
      "the most jobs in one array (default: the cluster's limit)",
      count,
    ),
    flag("--wait", "wait for the jobs, and end as a local run does"),
  ];
}

export function batchOutputFlags(): Option[] {
  return [
    flag(
      "--out <dir>",
      "the folder of the batch; a second run there does only what is missing",
    ).makeOptionMandatory(),
    flag("--reports", "also draw each recording's own report"),
    flag("--csv", "also write each recording's own CSV tables"),
    flag("--compact", "leave arrays of over 1 MB out of each recording's results.npz"),
    flag("--prune", "afterwards, remove the results of other inputs or options"),
    flag("--force", "use a folder that holds another analysis, or seems to be in use"),
    flag("--json", "print the group's summary and the status, and nothing else"),
    flag("--quiet", "show no progress or notes"),
  ];
}
