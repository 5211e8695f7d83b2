import { SailsError, type Tensor, type TensorLike } from "@sails/tensor";
import type { Emission } from "../emissions/emission";
import { hmmModel } from "./create";
import { openModel } from "./open";
import type { Hmm, HmmLike } from "./types";

/** A value that JSON keeps as it is. */
export type RecordSetting = string | number | boolean | readonly number[];

/** A model, a preparation or a checkpoint as plain data, ready for any container of named arrays. */
export interface HmmRecord<Values = Tensor> {
  /** What the record holds. */
  readonly format: "hmm" | "preparation" | "checkpoint";
  /** The version of that format. Every later release reads it. */
  readonly formatVersion: number;
  /** Everything that is not an array. */
  readonly settings: Readonly<Record<string, RecordSetting>>;
  /** The arrays, by name. */
  readonly arrays: Readonly<Record<string, Values>>;
}

export const FORMAT_VERSION = 1;

export function checkRecord(record: HmmRecord<TensorLike>, expected: HmmRecord["format"]): void {
  const given = record as Partial<HmmRecord<TensorLike>> | null | undefined;
  if (given?.format !== expected || !given.settings || !given.arrays) {
    throw new SailsError("INVALID_FILE", `This is not a saved record of the format "${expected}".`);
  }
  if (given.formatVersion === FORMAT_VERSION) return;
  throw new SailsError(
    "UNSUPPORTED_FORMAT",
    `The saved ${expected} has format version ${String(given.formatVersion)}, and this release ` +
      `reads version ${FORMAT_VERSION}. Update @sails/hmm.`,
  );
}

/** A model as a versioned record of named arrays. {@link hmmFromRecord} restores it exactly. */
export function hmmToRecord(model: HmmLike): HmmRecord {
  const { settings, emission, chain, parameters } = openModel(model);
  const named =
    typeof settings.emission === "object" ? { customEmission: emission.name } : settings;
  return {
    format: "hmm",
    formatVersion: FORMAT_VERSION,
    settings: { ...named } as HmmRecord["settings"],
    arrays: { ...chain, ...parameters },
  };
}

/** Options of {@link hmmFromRecord}. */
export interface HmmFromRecordOptions {
  /** The caller's own emission, if the model was made with one: a record holds no code. */
  readonly emission?: Emission;
}

/** The validated model in a record from {@link hmmToRecord}. */
export function hmmFromRecord(
  record: HmmRecord<TensorLike>,
  options: HmmFromRecordOptions = {},
): Hmm {
  checkRecord(record, "hmm");
  const { customEmission, ...settings } = record.settings as Partial<HmmRecord["settings"]>;
  if (customEmission !== undefined && customEmission !== options.emission?.name) {
    throw new SailsError(
      "INVALID_OPTION",
      `The saved model has states of its own kind, "${String(customEmission)}". Pass that emission.`,
      { option: "emission" },
    );
  }
  const emission = customEmission === undefined ? settings.emission : options.emission;
  return hmmModel({ ...settings, ...record.arrays, emission } as unknown as HmmLike);
}
