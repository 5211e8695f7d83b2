import { SailsError, type Tensor, type TensorLike } from "@sails/tensor";
import { ssmModel, type SsmModel, type SsmParameters } from "./model";

/** A model, a preparation or a checkpoint as plain data, ready for any container of named arrays. */
export interface SsmRecord<Values = Tensor> {
  /** What the record holds. */
  readonly format: "ssm" | "ssm-preparation" | "ssm-checkpoint";
  /** The version of that format. Every later release reads it. */
  readonly formatVersion: number;
  /** Everything that is not an array, as values that JSON keeps. */
  readonly settings: Readonly<Record<string, string | number | boolean | readonly string[]>>;
  /** The arrays, by name. */
  readonly arrays: Readonly<Record<string, Values>>;
}

export const FORMAT_VERSION = 1;

/** Throws unless the record is of this format, in a known version, and has these arrays. */
export function checkRecord(
  record: SsmRecord<TensorLike>,
  format: SsmRecord["format"],
  required: readonly string[],
): void {
  const given = record as Partial<SsmRecord<TensorLike>> | null | undefined;
  if (given?.format !== format || !given.settings || !given.arrays) {
    throw new SailsError("INVALID_FILE", `This is not a saved record of the format "${format}".`);
  }
  if (given.formatVersion !== FORMAT_VERSION) {
    throw new SailsError(
      "UNSUPPORTED_FORMAT",
      `The saved ${format} has format version ${String(given.formatVersion)}, and this release ` +
        `reads version ${FORMAT_VERSION}. Update @sails/ssm.`,
    );
  }
  const lacking = required.filter((name) => !(name in record.arrays));
  if (lacking.length === 0) return;
  throw new SailsError("INVALID_FILE", `The saved ${format} lacks ${lacking.join(", ")}.`);
}

/** A model as a versioned record of named arrays. {@link ssmFromRecord} restores it exactly. */
export function ssmToRecord(model: SsmParameters): SsmRecord {
  const arrays = { ...ssmModel(model) };
  return { format: "ssm", formatVersion: FORMAT_VERSION, settings: {}, arrays };
}

/** The checked model in a record from {@link ssmToRecord}. */
export function ssmFromRecord(record: SsmRecord<TensorLike>): SsmModel {
  checkRecord(record, "ssm", ["A", "C", "Q", "R", "B0", "P0"]);
  return ssmModel(record.arrays as unknown as SsmParameters);
}
