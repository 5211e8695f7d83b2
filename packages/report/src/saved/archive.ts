import { encodeNpz, openNpz } from "@sails/io";
import { isSailsError, SailsError, type Tensor } from "@sails/tensor";

/** The arrays of a saved model, such as `model.transitions`. */
export type ModelArrays = Readonly<Record<`${"model" | "preparation"}.${string}`, Tensor>>;

/** A kind of `model.npz`. */
export interface ModelFormat {
  readonly format: string;
  readonly formatVersion: number;
  /** What a file of this kind is, such as "a saved model of states". */
  readonly description: string;
}

type Parts<Part> = { readonly model: Part; readonly preparation?: Part | undefined };
type WithArrays = { readonly arrays: Readonly<Record<string, Tensor>> };

/** Splits the records of a model and its preparation into arrays and a JSON header, which gets `settings`. */
export function splitRecords<Saved extends WithArrays, Settings extends object>(
  records: Parts<Saved>,
  settings: Settings,
): { header: Settings & Parts<Omit<Saved, "arrays">>; arrays: ModelArrays } {
  const all: Record<string, Tensor> = {};
  const detach = (part: string, { arrays, ...rest }: Saved): Omit<Saved, "arrays"> => {
    for (const [name, array] of Object.entries(arrays)) all[`${part}.${name}`] = array;
    return rest;
  };
  const model = detach("model", records.model);
  const preparation = records.preparation && detach("preparation", records.preparation);
  return { header: { model, preparation, ...settings }, arrays: all };
}

/** One record of those that {@link splitRecords} took apart. */
export function attachArrays<Header>(
  part: keyof Parts<never>,
  header: Header,
  arrays: object,
): Header & WithArrays {
  const own = Object.entries(arrays as ModelArrays).filter(([name]) => name.startsWith(`${part}.`));
  const renamed = own.map(([name, array]) => [name.slice(part.length + 1), array] as const);
  return { ...header, arrays: Object.fromEntries(renamed) };
}

export function encodeModel(
  { format, formatVersion }: ModelFormat,
  { header, arrays }: { readonly header: object; readonly arrays: ModelArrays },
): Uint8Array {
  return encodeNpz({ format, formatVersion, header: JSON.stringify(header), ...arrays });
}

/** Checks a file's kind and version, and gives its parsed header and its arrays to `join`. */
export function decodeModel<Model>(
  { format, formatVersion, description }: ModelFormat,
  bytes: Uint8Array,
  join: (header: never, arrays: ModelArrays) => Model,
): Model {
  const file = openNpz(bytes, { name: "The model file" });
  if (!file.has("format") || file.string("format") !== format) {
    const message = `This .npz is not ${description}. Give the "model.npz" of an earlier fit.`;
    throw new SailsError("INVALID_FILE", message);
  }
  const version = file.number("formatVersion");
  if (!(Number.isInteger(version) && version >= 1 && version <= formatVersion)) {
    throw new SailsError(
      "UNSUPPORTED_FORMAT",
      `The model file has format version ${version}, and this release reads up to ${formatVersion}. Update @sails/report.`,
    );
  }
  const names = file.names.filter((name) => /^(model|preparation)\./.test(name));
  const arrays = Object.fromEntries(names.map((name) => [name, file.tensor(name)]));
  try {
    return join(JSON.parse(file.string("header")) as never, arrays);
  } catch (cause) {
    if (isSailsError(cause)) throw cause;
    throw new SailsError("INVALID_FILE", "The model file's header is damaged.", {}, { cause });
  }
}
