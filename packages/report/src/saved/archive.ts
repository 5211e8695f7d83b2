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

type Part = "model" | "preparation";

/** Moves a record's arrays to `into`, under the part's prefix, and returns the rest of it. */
export function detachArrays<Header>(
  part: Part,
  { arrays, ...header }: Header & { readonly arrays: Readonly<Record<string, Tensor>> },
  into: Record<string, Tensor>,
): Omit<Header, "arrays"> {
  for (const [name, array] of Object.entries(arrays)) into[`${part}.${name}`] = array;
  return header;
}

/** Undoes {@link detachArrays}. */
export function attachArrays<Header>(
  part: Part,
  header: Header,
  arrays: object,
): Header & { arrays: Record<string, Tensor> } {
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
  if (version !== formatVersion) {
    throw new SailsError(
      "UNSUPPORTED_FORMAT",
      `The model file has format version ${version}, and this release reads ${formatVersion}. Update @sails/report.`,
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
