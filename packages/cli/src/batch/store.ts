// The cache of task results. Each is a folder named by its task's id, and is published by one
// atomic rename. The failure or checkpoint of an attempt is a file beside it.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { isSailsError } from "@sails/tensor";
import { accessError } from "../common/output";
import { isInUse, rename } from "../common/rename";
import { encodeJson, readJson } from "./formats";

export const TASKS = "tasks";
const RECORD = "task.json";
const GATHERED = "gathered.json";
const FAILED = ".failed.json";
const CHECKPOINT = ".checkpoint.npz";
/** Only names of these kinds are ever removed. */
const OWN_NAME = /^(.+-[0-9a-f]{16})(\.failed\.json|\.checkpoint\.npz)?$/;
const TEMPORARY = /^\.[0-9a-f-]{36}\.tmp$/;

/** The resources that a task used. */
export interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The most memory that its process had held by its end. */
  readonly peakBytes: number;
  /** The iterations that it skipped by resuming from a checkpoint. */
  readonly resumedAt?: number | undefined;
}

export interface TaskRecord extends Cost {
  /** The size of each file. */
  readonly files: Readonly<Record<string, number>>;
}

export interface Failure {
  readonly cause: string;
  /** False if the input or the options are the cause. */
  readonly fault: boolean;
}

export const pathOf = (folder: string, ...names: string[]): string => join(folder, TASKS, ...names);
export const checkpointPath = (folder: string, id: string): string =>
  pathOf(folder, id + CHECKPOINT);

/** Has `write` make a file or folder under a temporary name, and then gives it `path`. */
export function publish(folder: string, path: string, write: (temporary: string) => void): void {
  const temporary = pathOf(folder, `.${randomUUID()}.tmp`);
  try {
    fs.mkdirSync(pathOf(folder), { recursive: true });
    write(temporary);
    rename(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { recursive: true, force: true });
    // Another process has finished the same task first.
    const isTaken = isInUse(error)
      ? fs.existsSync(join(path, RECORD))
      : (error as NodeJS.ErrnoException).code === "ENOTEMPTY";
    if (!isTaken) throw accessError(folder, error);
  }
}

export function publishFile(folder: string, path: string, content: string | Uint8Array): void {
  publish(folder, path, (temporary) => {
    fs.writeFileSync(temporary, content, { flush: true });
  });
}

/** Writes a task's result. `work` saves its files one by one, so that they need not all be held. */
export function publishResult(
  folder: string,
  id: string,
  work: (save: (name: string, content: string | Uint8Array) => void) => Cost,
): void {
  publish(folder, pathOf(folder, id), (temporary) => {
    fs.mkdirSync(temporary);
    const files: Record<string, number> = {};
    const save = (name: string, content: string | Uint8Array): void => {
      fs.writeFileSync(join(temporary, name), content, { flush: true });
      files[name] = Buffer.byteLength(content);
    };
    save(RECORD, encodeJson("task", { ...work(save), files }));
  });
  fs.rmSync(checkpointPath(folder, id), { force: true });
}

export function writeFailure(folder: string, id: string, failure: Failure): void {
  publishFile(folder, pathOf(folder, id + FAILED), encodeJson("failure", failure));
}

export const readFailure = (folder: string, id: string): Failure =>
  readJson("failure", pathOf(folder, id + FAILED)) as Failure;

/**
 * The record of the gather task. The group's files lie at the top of the folder, not under a task's
 * id, so this says which task wrote them.
 */
export type Gathered = TaskRecord & { readonly id: string };

export function readGathered(folder: string): Gathered | undefined {
  return unlessDamaged(() => readJson("gathered", pathOf(folder, GATHERED)) as Gathered);
}

export function writeGathered(folder: string, record: Gathered | undefined): void {
  if (record) publishFile(folder, pathOf(folder, GATHERED), encodeJson("gathered", record));
  else fs.rmSync(pathOf(folder, GATHERED), { force: true });
}

/** The result of `read`; undefined if its file is missing or damaged. */
export function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (isSailsError(error, "INVALID_FILE")) return undefined;
    throw error;
  }
}

export function readRecord(folder: string, id: string): TaskRecord | undefined {
  return unlessDamaged(() => readJson("task", pathOf(folder, id, RECORD)) as TaskRecord);
}

/** Whether the files that a record lists are still there, at their sizes. */
export function isWhole(place: string, record: TaskRecord | undefined): boolean {
  const sizeOf = (name: string): number | undefined =>
    fs.statSync(join(place, name), { throwIfNoEntry: false })?.size;
  return (
    record !== undefined &&
    Object.entries(record.files).every(([name, size]) => sizeOf(name) === size)
  );
}

function entriesOf(folder: string): string[] {
  return fs.existsSync(pathOf(folder)) ? fs.readdirSync(pathOf(folder)) : [];
}

/** The ids of the tasks that have a result, and of those that have a failure. */
export function outcomes(folder: string): { done: Set<string>; failed: Set<string> } {
  const found = entriesOf(folder).map((name) => OWN_NAME.exec(name) ?? []);
  const having = (suffix?: string): Set<string> =>
    new Set(found.flatMap((parts) => (parts[1] && parts[2] === suffix ? parts[1] : [])));
  return { done: having(), failed: having(FAILED) };
}

function remove(folder: string, names: readonly string[]): void {
  for (const name of names) fs.rmSync(pathOf(folder, name), { recursive: true, force: true });
}

/**
 * Before a run, removes recorded failures, the temporary files of killed tasks, and incomplete
 * results.
 */
export function sweep(folder: string): void {
  const { done, failed } = outcomes(folder);
  remove(folder, [
    ...entriesOf(folder).filter((name) => TEMPORARY.test(name)),
    ...[...failed].map((id) => id + FAILED),
    ...[...done].filter((id) => !isWhole(pathOf(folder, id), readRecord(folder, id))),
  ]);
}

/** Removes the results and checkpoints of all tasks but these. */
export function prune(folder: string, kept: ReadonlySet<string | undefined>): void {
  remove(
    folder,
    entriesOf(folder).filter((name) => OWN_NAME.test(name) && !kept.has(OWN_NAME.exec(name)?.[1])),
  );
}
