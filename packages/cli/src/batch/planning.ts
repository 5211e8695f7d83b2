import { resolve } from "node:path";
import { READ_OPTIONS, readMarks } from "@sails/io";
import {
  type AnyAnalysis,
  groupAnalysis,
  type GroupOptions,
  groupStates,
  packageVersions,
  RECORDING_OPTIONS,
} from "@sails/report";
import { optionError, type Progress, readOptions } from "@sails/tensor";
import type { Command } from "commander";
import { givenValues, optionValues } from "../common/flags";
import { fingerprint } from "./fingerprint";
import type { BatchValues } from "./flags";
import { listRecordings } from "./inputs";
import { BIDS_OPTIONS, COMPARISON_OPTIONS, ownOptions } from "./options";
import { type Listed, marksFiles, type Plan } from "./plan";

/**
 * Each part of a shared pass takes about this many recordings, to amortize its startup. A large
 * study gets larger parts, so that there are at most `MOST_PARTS`.
 */
const [PART_RECORDINGS, MOST_PARTS] = [10, 32];

function groupOptionsOf(
  command: Command,
  { name: analysis, study }: AnyAnalysis,
  listed: readonly Listed[],
): GroupOptions {
  const given = givenValues(command, COMPARISON_OPTIONS);
  readOptions(given, "batch", COMPARISON_OPTIONS);
  const { groupAlpha: alpha, ...rest } = given;
  const options = {
    ...rest,
    alpha,
    seed: command.getOptionValue("seed") as unknown,
  } as GroupOptions;
  groupAnalysis.check(analysis, options);
  const columns = [...new Set(listed.flatMap(({ covariates = {} }) => Object.keys(covariates)))];
  for (const option of ["covariates", "effects"] as const) {
    const absent = options[option]
      ?.flatMap((term) => term.split(":"))
      .find((name) => name !== "condition" && !columns.includes(name));
    const advice =
      columns.length > 0
        ? `There are ${columns.join(", ")}.`
        : "Give the recordings by a table or as a BIDS folder.";
    if (absent !== undefined)
      throw optionError(
        option,
        "DATA",
        `\`${option}\` names the column "${absent}", which the study lacks. ${advice}`,
      );
  }
  const known = [...new Set(listed.flatMap(({ condition }) => condition ?? []))];
  // The events of an analysis of epochs can be its conditions, and are known only once it has run.
  const byEvent =
    known.length === 0 &&
    study?.axes?.includes("event") &&
    command.getOptionValue("epochs") !== undefined;
  const absent = options.conditions?.find((name) => !known.includes(name));
  if (absent === undefined || byEvent) return options;
  const advice =
    known.length > 0 ? `They are ${known.join(", ")}.` : "Give them by a table or by --pattern.";
  throw optionError("conditions", "DATA", `No recording has the condition "${absent}". ${advice}`);
}

/** The plan that a command line asks for. Whatever can be refused without the data is refused here. */
export async function makePlan(
  batched: AnyAnalysis,
  command: Command,
  {
    earlier,
    onProgress,
  }: { earlier: Plan | undefined; onProgress: ((progress: Progress) => void) | undefined },
): Promise<Plan> {
  const [analysis, sizeOption] = [batched.name, batched.study?.sizes?.option ?? ""];
  const {
    out,
    pattern,
    reports = false,
    csv = false,
    compact = false,
    backend,
    sharedPasses,
  } = command.opts<BatchValues>();
  const reading = givenValues(command, READ_OPTIONS);
  // Tasks may run in another working directory.
  if (typeof reading.marks === "string") reading.marks = resolve(reading.marks);
  const marks = marksFiles(reading);
  for (const path of marks) await readMarks(path);
  const bids = givenValues(command, BIDS_OPTIONS);
  const found = await listRecordings(command.args, { out, pattern, reading, bids });
  const listed = found.map(({ recording }) => recording);
  const group = groupOptionsOf(command, batched, listed);
  const specs = { ...ownOptions(batched), ...RECORDING_OPTIONS };
  const all = optionValues(command, specs);
  readOptions(all, analysis, specs);
  const { [sizeOption]: given, ...options } = all;
  const shared =
    analysis === "states" && all.model === undefined ? groupStates.outline(all) : undefined;
  if (sharedPasses && !shared)
    throw optionError(
      "sharedPasses",
      "CONFLICT",
      "--shared-passes is for fitting a group HMM: use it with batch states, and without --model.",
    );
  const sizes = shared?.states ?? (given as number[] | undefined);

  const known = new Map(earlier?.recordings.map((one) => [one.path, one]));
  const recordings = [];
  for (const { recording: one, files } of found) {
    onProgress?.({
      stage: "Checking the files",
      completed: recordings.length,
      total: listed.length,
    });
    recordings.push({ ...one, ...(await fingerprint([...files, ...marks], known.get(one.path))) });
  }
  return {
    analysis,
    options: { ...(sizes && batched.study?.sizes?.sharedOptions?.(sizes, options)), ...options },
    group,
    reading,
    extras: { html: reports, csv, compact },
    sizes: sizes && { option: sizeOption, values: [...new Set(sizes)] },
    starts: shared && { count: shared.restarts, iterations: shared.trialIterations },
    passes:
      sharedPasses === undefined
        ? undefined
        : {
            count: sharedPasses,
            parts: Math.min(MOST_PARTS, Math.ceil(listed.length / PART_RECORDINGS)),
          },
    backend: backend ?? (process.env.SAILS_BACKEND || undefined),
    versions: packageVersions(),
    recordings,
  };
}
