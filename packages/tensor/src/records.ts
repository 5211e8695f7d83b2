import { SailsError } from "./errors";
import type { Tensor } from "./tensor";

/** A model or a checkpoint as plain data, ready for JSON or any container of named arrays. */
export interface SavedRecord<Format extends string, Setting, Values = Tensor> {
  /** What the record holds. */
  readonly format: Format;
  /** The version of that format. Every later release reads it. */
  readonly formatVersion: number;
  /** Everything that is not an array, as values that JSON keeps. */
  readonly settings: Readonly<Record<string, Setting>>;
  /** The arrays, by name. */
  readonly arrays: Readonly<Record<string, Values>>;
}

/** Throws unless `record` has this format, the `required` arrays, and a version from 1 to `newest`. */
export function checkRecord<Format extends string>(
  record: SavedRecord<Format, unknown, unknown>,
  format: NoInfer<Format>,
  required: readonly string[] = [],
  newest = 1,
): void {
  const given = record as Partial<typeof record> | null | undefined;
  if (given?.format !== format || !given.settings || !given.arrays) {
    throw new SailsError("INVALID_FILE", `This is not a saved record of the format "${format}".`);
  }
  const version = record.formatVersion;
  if (!Number.isInteger(version) || version < 1 || version > newest) {
    const message = `The saved ${format} has format version ${version}, and this release reads up to version ${newest}. Update the @sails packages.`;
    throw new SailsError("UNSUPPORTED_FORMAT", message);
  }
  const lacking = required.filter((name) => !(name in record.arrays));
  if (lacking.length > 0)
    throw new SailsError("INVALID_FILE", `The saved ${format} lacks ${lacking.join(", ")}.`);
}
