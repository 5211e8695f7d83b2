import { checkRecord, type SavedRecord, type Tensor, type TensorLike } from "@sails/tensor";
import { ssmModel, type SsmModel, type SsmParameters } from "./model";

/** A model, a preparation or a checkpoint as plain data, ready for any container of named arrays. */
export type SsmRecord<Values = Tensor> = SavedRecord<
  "ssm" | "ssm-preparation" | "ssm-checkpoint",
  string | number | boolean | readonly string[],
  Values
>;

export const FORMAT_VERSION = 1;
/** Written only if needed (`D`, fixed entries, diagonal `A`), as a version 1 reader ignores those. */
export const NEWEST_VERSION = 2;

/** A model as a versioned record of named arrays. {@link ssmFromRecord} restores it exactly. */
export function ssmToRecord(model: SsmParameters): SsmRecord {
  const arrays = { ...ssmModel(model) };
  return {
    format: "ssm",
    formatVersion: arrays.D ? NEWEST_VERSION : FORMAT_VERSION,
    settings: {},
    arrays,
  };
}

/** The checked model in a record from {@link ssmToRecord}. */
export function ssmFromRecord(record: SsmRecord<TensorLike>): SsmModel {
  checkRecord(record, "ssm", ["A", "C", "Q", "R", "B0", "P0"], NEWEST_VERSION);
  return ssmModel(record.arrays as unknown as SsmParameters);
}
