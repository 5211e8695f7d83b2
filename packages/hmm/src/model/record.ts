import {
  checkRecord,
  optionError,
  type SavedRecord,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import type { Emission } from "../emissions/emission";
import { hmmModel } from "./create";
import { openModel } from "./open";
import type { Hmm, HmmLike } from "./types";

/** A value that JSON keeps as it is. */
export type RecordSetting = string | number | boolean | readonly number[];

/** A model, a preparation or a checkpoint as plain data, ready for any container of named arrays. */
export type HmmRecord<Values = Tensor> = SavedRecord<
  "hmm" | "preparation" | "checkpoint",
  RecordSetting,
  Values
>;

export const FORMAT_VERSION = 1;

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
    throw optionError(
      "emission",
      "MISSING",
      `The saved model has states of its own kind, "${String(customEmission)}". Pass that emission.`,
    );
  }
  const emission = customEmission === undefined ? settings.emission : options.emission;
  return hmmModel({ ...settings, ...record.arrays, emission } as unknown as HmmLike);
}
