// The tasks of a hidden Markov model that is fitted to all recordings.
import fs from "node:fs";
import {
  encodeStatesModel,
  type GroupFit,
  type GroupFitOptions,
  groupStates,
  type RecordingLike,
  type SharedPreparation,
  type StatesPass,
  type StatesStart,
  type StatesSurvey,
} from "@sails/report";
import type { Tensor } from "@sails/tensor";
import { encodeArchive, readArchive } from "./formats";
import { type Job, type Save, saveResult } from "./recording-work";
import { checkpointPath, pathOf, publishFile, unlessDamaged } from "./store";

export const MODEL = "model.npz";

const read = (
  kind: "survey" | "shared" | "start" | "pass" | "fit",
  folder: string,
  id: string,
): unknown => readArchive(kind, pathOf(folder, id, `${kind}.npz`));

const readTrials = (path: string): Tensor[] =>
  (readArchive("trials", path) as { trials: Tensor[] }).trials;

export const readFit = (folder: string, id: string): Omit<GroupFit, "model"> =>
  read("fit", folder, id) as GroupFit;

export function survey({ options }: Job, recording: RecordingLike, save: Save): void {
  const { survey: facts, trials } = groupStates.survey(recording, options);
  save("survey.npz", encodeArchive("survey", facts));
  save("trials.npz", encodeArchive("trials", { trials }));
}

export function share({ folder, plan, task, options }: Job, save: Save): void {
  // Subjects come from the plan, since they can change while a cached survey stays valid.
  const subjects = new Map(plan.recordings.map(({ name, subject }) => [name, subject]));
  const surveys = task.needs
    .map((id) => read("survey", folder, id) as StatesSurvey)
    .map((one) => ({ ...one, subject: subjects.get(one.name) }));
  const indexOf = (name: string): number => surveys.findIndex((one) => one.name === name);
  const load = (name: string): Tensor[] =>
    readTrials(pathOf(folder, task.needs[indexOf(name)], "trials.npz"));
  const shared = groupStates.share(surveys, load, { ...options, states: plan.sizes?.values });
  save("shared.npz", encodeArchive("shared", shared));
  shared.recordings.forEach((name, i) => {
    const trials = groupStates.project(shared, surveys[indexOf(name)], load(name));
    save(`trials-${i}.npz`, encodeArchive("trials", { trials }));
  });
}

interface Checkpoint {
  readonly record: GroupFitOptions["resume"];
  /** The EM passes that this task had completed when it was saved. */
  readonly passes: number;
}

/**
 * Runs one fitting task: the trial run of a random start, one part of a shared EM pass, or the
 * final fit from the best start. Returns the passes skipped by resuming from a checkpoint.
 */
export function fit({ folder, plan, task, options }: Job, save: Save): number | undefined {
  const [sharedId, ...earlierIds] = task.needs;
  const shared = read("shared", folder, sharedId) as SharedPreparation;
  const load = (name: string): Tensor[] =>
    readTrials(pathOf(folder, sharedId, `trials-${shared.recordings.indexOf(name)}.npz`));
  const startsOf = (ids: string[]): StatesStart[] =>
    ids.map((id) => read("start", folder, id) as StatesStart);
  const partsOf = (ids: string[]): StatesPass[] =>
    ids.map((id) => read("pass", folder, id) as StatesPass);
  if (task.part !== undefined) {
    const before =
      task.stage === "pass-1" ? { starts: startsOf(earlierIds) } : { parts: partsOf(earlierIds) };
    const place = { part: task.part, parts: plan.passes?.parts ?? 1 };
    save("pass.npz", encodeArchive("pass", groupStates.pass(shared, load, before, place)));
    return undefined;
  }
  const path = checkpointPath(folder, task.id);
  const earlier = unlessDamaged(() => readArchive("checkpoint", path) as Checkpoint);
  let passes = earlier?.passes ?? 0;
  const settings: GroupFitOptions = {
    ...(options as GroupFitOptions),
    resume: earlier?.record,
    onCheckpoint(record) {
      publishFile(folder, path, encodeArchive("checkpoint", { record, passes: ++passes }));
    },
  };
  if (task.restart === undefined) {
    const count = plan.starts?.count;
    const [starts, parts] = [
      startsOf(earlierIds.slice(0, count)),
      partsOf(earlierIds.slice(count)),
    ];
    const { model, ...rest } = groupStates.finish(shared, load, starts, settings, parts);
    save(MODEL, encodeStatesModel(model));
    save("fit.npz", encodeArchive("fit", rest));
  } else {
    save(
      "start.npz",
      encodeArchive("start", groupStates.start(shared, load, task.restart, settings)),
    );
  }
  return earlier?.passes;
}

export function decode(job: Job, recording: RecordingLike, save: Save): void {
  const model = fs.readFileSync(pathOf(job.folder, job.task.needs[0], MODEL));
  saveResult(
    job,
    groupStates.decode(recording, model, job.options, readFit(job.folder, job.task.needs[0])),
    save,
  );
}
