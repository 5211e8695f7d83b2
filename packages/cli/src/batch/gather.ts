import fs from "node:fs";
import { join } from "node:path";
import { encodeCsv } from "@sails/io";
import {
  encodeResult,
  groupAnalysis,
  type GroupMember,
  memberTable,
  type RecordingMeasures,
  rewordSummary,
  type Study,
} from "@sails/report";
import { type Note, note, noted, notesOf } from "@sails/tensor";
import { earlierFiles, writeFiles } from "../common/output";
import { readArchive } from "./formats";
import { MODEL, readFit } from "./model-work";
import { batchFlagsOf } from "./options";
import type { Plan } from "./plan";
import { type Job, MEASURES } from "./recording-work";
import { pathOf, publish, TASKS, writeGathered } from "./store";
import { failuresOf, isDone, isResult, type Task, tasksOf } from "./tasks";

const TABLE = "table.csv";

function memberOf({ folder, plan }: Job, { id = "", recording = 0 }: Task): GroupMember {
  const { name, subject, condition, covariates } = plan.recordings[recording];
  return {
    ...(readArchive("measures", pathOf(folder, id, MEASURES)) as RecordingMeasures),
    name,
    subject,
    condition,
    covariates,
  };
}

/** Each size's mean criterion, over the recordings that have a result at every size. */
function meanCriteria(
  results: readonly Task[],
  criterionOf: (task: Task) => number,
): NonNullable<Study["sizes"]> {
  const all = [...new Set(results.map(({ size = 0 }) => size))].map((size) => {
    const own = results.filter((task) => task.size === size);
    return { size, criteria: new Map(own.map((task) => [task.recording, criterionOf(task)])) };
  });
  // Only the sizes that succeeded in the most recordings compete.
  const most = Math.max(...all.map(({ criteria }) => criteria.size));
  const rivals = all.filter(({ criteria }) => criteria.size === most);
  const common = [...rivals[0].criteria.keys()].filter((recording) =>
    rivals.every(({ criteria }) => Number.isFinite(criteria.get(recording))),
  );
  return rivals.map(({ size, criteria }) => ({
    size,
    criterion:
      common.reduce<number>((sum, one) => sum + (criteria.get(one) ?? NaN), 0) / common.length,
  }));
}

function duplicateNotes({ recordings }: Plan): Note[] {
  const firsts = new Map<string, string>();
  return recordings.flatMap(({ name, hash, stamp }) => {
    const first = firsts.get(hash);
    if (first === undefined) firsts.set(hash, name);
    return first === undefined || stamp === ""
      ? []
      : note(
          "DUPLICATE_RECORDING",
          `${name} has the same content as ${first}. Both count, as if they were independent.`,
          { recordings: [first, name] },
        );
  });
}

/** Where each recording's result is, or why it has none. */
function recordingsTable(
  { recordings, sizes }: Plan,
  results: readonly Task[],
  causeOf: (task: Task) => string,
): string {
  const column = (
    cell: (task: Task, listed: Plan["recordings"][0]) => string | number | undefined,
  ): (string | number)[] =>
    results.map((task) => cell(task, recordings[task.recording ?? 0]) ?? "");
  return encodeCsv({
    recording: column((_, { name }) => name),
    subject: column((_, { subject }) => subject),
    condition: column((_, { condition }) => condition),
    ...(sizes && { [sizes.option]: column(({ size }) => size) }),
    path: column((_, { path }) => path),
    state: column(({ state }) => state),
    folder: column((task) => (isDone(task) ? `${TASKS}/${task.id ?? ""}` : "")),
    cause: column(causeOf),
  });
}

/** Writes the group's table and report at the top of the folder. Returns the files' names. */
export async function gather(job: Job): Promise<string[]> {
  const { folder, plan } = job;
  const tasks = tasksOf(plan, folder);
  const failures = failuresOf(tasks, folder);
  const causeOf = (task: Task): string =>
    isDone(task)
      ? ""
      : (failures.find(
          (one) => one.recording === task.recording && (one.size ?? task.size) === task.size,
        )?.cause ?? "Its model was not fitted.");
  const results = tasks.filter(isResult);
  const finished = results.filter(isDone);
  const fitOf = (task: Task): ReturnType<typeof readFit> | undefined =>
    task.stage === "decode" ? readFit(folder, task.needs[0]) : undefined;
  const criterionOf = (task: Task): number => {
    const fit = fitOf(task)?.fit;
    return fit ? fit.compared[0].bic / fit.samples : (memberOf(job, task).criterion ?? NaN);
  };
  const sizes =
    (plan.sizes?.values.length ?? 0) > 1 ? meanCriteria(finished, criterionOf) : undefined;
  const size =
    sizes?.reduce((a, b) => (b.criterion < a.criterion ? b : a)).size ?? finished[0].size;
  const chosen = finished.filter((task) => task.size === size);
  const shared = fitOf(chosen[0]);
  const unfit =
    plan.sizes?.values.filter((value) => sizes?.every((one) => one.size !== value)) ?? [];
  const study: Study = {
    members: chosen.map((task) => memberOf(job, task)),
    omitted: results
      .filter((task) => task.size === size && !isDone(task))
      .map((task) => ({ name: plan.recordings[task.recording ?? 0].name, cause: causeOf(task) })),
    sizes,
    fit: shared?.fit,
    ...noted([
      ...notesOf(shared ?? {}),
      ...unfit.map((value) =>
        note(
          "SIZE_NOT_CONSIDERED",
          `Size ${value} was not considered for the report, since it failed in more recordings than another.`,
          { size: value },
        ),
      ),
      ...duplicateNotes(plan),
    ]),
  };
  const result = groupAnalysis.analyze(study, {
    ...plan.group,
    onProgress: job.options.onProgress,
  });
  const { model, ...own } = plan.options;
  const options = {
    ...plan.reading,
    ...own,
    ...(plan.sizes && { [plan.sizes.option]: plan.sizes.values }),
    group: result.summary.options,
  };
  const summary = rewordSummary(
    { ...result.summary, options: { ...options, ...(model !== undefined && { model: "saved" }) } },
    batchFlagsOf(plan.analysis),
  );
  const attachments = (): Record<string, Uint8Array> => ({
    "recordings.csv": Buffer.from(recordingsTable(plan, results, causeOf)),
    ...(shared && { [MODEL]: fs.readFileSync(pathOf(folder, chosen[0].needs[0], MODEL)) }),
  });
  const files = encodeResult(
    { ...groupAnalysis, attachments },
    { ...result, summary },
    { csv: true },
  );

  writeGathered(folder, undefined);
  // The table is appended one recording at a time, since it may exceed the longest possible string.
  publish(folder, join(folder, TABLE), (temporary) => {
    finished.forEach((task, i) => {
      const text = memberTable(memberOf(job, task), { measures: plan.group.measures });
      fs.appendFileSync(temporary, i === 0 ? text : text.slice(text.indexOf("\n") + 1), {
        flush: i === finished.length - 1,
      });
    });
  });
  // When a saved model is applied, it may be this folder's own model.npz, which must be kept.
  const obsolete = earlierFiles(folder).filter((name) => name !== MODEL || model === undefined);
  await writeFiles(
    folder,
    files,
    { force: true, inputs: plan.recordings.map(({ path }) => path) },
    obsolete,
  );
  return [TABLE, ...Object.keys(files)];
}
