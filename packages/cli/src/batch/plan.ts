import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ReadOptions } from "@sails/io";
import type { GroupOptions } from "@sails/report";
import { SailsError } from "@sails/tensor";
import { readJson } from "./formats";

export const PLAN_FILE = "batch.json";

/** A recording as the user listed it. */
export interface Listed {
  /** Absolute. */
  readonly path: string;
  /** Its file name, with as many folders as it takes to tell it from the others. */
  readonly name: string;
  readonly subject?: string | undefined;
  readonly condition?: string | undefined;
  /** The other cells of its row in a table of recordings or participants, by their headings. */
  readonly covariates?: Readonly<Record<string, string>> | undefined;
}

export interface Fingerprint {
  /** SHA-256 of its content and that of its companion files. */
  readonly hash: string;
  /** Their sizes and times, so that unchanged files need not be read again. */
  readonly stamp: string;
}

/** All that a task needs to know, on any machine that sees the same files. */
export interface Plan {
  readonly analysis: string;
  /** The analysis' options, less the model sizes. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The model sizes that each get their own tasks, and the option that takes them. */
  readonly sizes?: { readonly option: string; readonly values: readonly number[] } | undefined;
  /** The random starts of a model that is fitted to all recordings, if one is. */
  readonly starts?: { readonly count: number; readonly iterations: number } | undefined;
  /** How many EM passes of that fit are split among tasks, and into how many parts each. */
  readonly passes?: { readonly count: number; readonly parts: number } | undefined;
  readonly reading: ReadOptions;
  readonly group: GroupOptions;
  /** What each recording's folder holds. */
  readonly extras: { readonly html: boolean; readonly csv: boolean; readonly compact: boolean };
  readonly backend?: string | undefined;
  readonly versions: Readonly<Record<string, string>>;
  readonly recordings: readonly (Listed & Fingerprint)[];
}

export function hasPlan(folder: string): boolean {
  return existsSync(join(folder, PLAN_FILE));
}

export function readPlan(folder: string): Plan {
  if (hasPlan(folder)) return readJson("plan", join(folder, PLAN_FILE)) as Plan;
  throw new SailsError(
    "FILE_ACCESS",
    `${folder} holds no batch: it has no ${PLAN_FILE}. Give the --out folder of one.`,
  );
}

/** The marks file, if there is one. It is part of every recording's fingerprint. */
export function marksFiles({ marks }: ReadOptions): string[] {
  return typeof marks === "string" ? [marks] : [];
}
