// The two formats of a batch's internal files: JSON, and .npz for anything with arrays. Both record
// the kind of their content and its version.
import { readFileSync } from "node:fs";
import { encodeNpz, type NpyValue, openNpz } from "@sails/io";
import { isSailsError, SailsError, type Tensor } from "@sails/tensor";

export const FORMAT_VERSION = 1;

export type Kind =
  | "plan"
  | "run"
  | "task"
  | "failure"
  | "gathered"
  | "measures"
  | "survey"
  | "trials"
  | "shared"
  | "start"
  | "pass"
  | "checkpoint"
  | "fit";

/**
 * Stand-ins for what JSON cannot hold: non-finite numbers (an open band), bytes (a saved model),
 * and references to arrays.
 */
interface Escaped {
  readonly $number?: string;
  readonly $bytes?: string;
  readonly $tensor?: string;
  readonly $vector?: string;
}

/**
 * JSON that {@link revive} reads back exactly. If `arrays` is given, tensors and `Float64Array`s
 * are moved into it, and the JSON refers to them by name.
 */
export function stringify(
  value: unknown,
  arrays?: Record<string, NpyValue>,
  indent?: number,
): string {
  const detach = (array: NpyValue): string => {
    const name = `array${Object.keys(arrays ?? {}).length}`;
    if (arrays) arrays[name] = array;
    return name;
  };
  function escape(this: Record<string, unknown>, key: string, plain: unknown): unknown {
    // `plain` has already been through any toJSON of a Buffer or tensor, so take the original.
    const item = this[key];
    if (typeof item === "number" && !Number.isFinite(item)) return { $number: String(item) };
    if (typeof item !== "object" || item === null) return plain;
    const type = Object.prototype.toString.call(item).slice(8, -1);
    if (type === "Uint8Array")
      return { $bytes: Buffer.from(item as Uint8Array).toString("base64") };
    if (arrays && type === "Float64Array") return { $vector: detach(item as Float64Array) };
    return arrays && "shape" in item && "data" in item
      ? { $tensor: detach(item as Tensor) }
      : plain;
  }
  return JSON.stringify(value, escape, indent);
}

function revive(text: string, arrayOf?: (name: string) => Tensor): unknown {
  return JSON.parse(text, (_, item: unknown) => {
    if (typeof item !== "object" || item === null) return item;
    const { $number, $bytes, $tensor, $vector } = item as Escaped;
    if ($number !== undefined) return Number($number);
    if ($bytes !== undefined) return Buffer.from($bytes, "base64");
    if ($tensor !== undefined) return arrayOf?.($tensor);
    return $vector === undefined ? item : arrayOf?.($vector).data;
  });
}

export function encodeJson(kind: Kind, value: object): string {
  return `${stringify({ format: `sails-batch-${kind}`, formatVersion: FORMAT_VERSION, ...value }, undefined, 2)}\n`;
}

export function encodeArchive(kind: Kind, value: object): Uint8Array {
  const arrays: Record<string, NpyValue> = {};
  const header = stringify(value, arrays);
  return encodeNpz({
    format: `sails-batch-${kind}`,
    formatVersion: FORMAT_VERSION,
    header,
    ...arrays,
  });
}

function read(
  kind: Kind,
  path: string,
  decode: (bytes: Buffer) => [format: unknown, version: unknown, content: () => unknown],
): unknown {
  try {
    const [format, version, content] = decode(readFileSync(path));
    if (format !== `sails-batch-${kind}`) throw new TypeError(`The format is ${String(format)}.`);
    if (version === FORMAT_VERSION) return content();
    const message = `${path} has format version ${String(version)}, and this release reads ${FORMAT_VERSION}. Update @sails/cli.`;
    throw new SailsError("UNSUPPORTED_FORMAT", message, { version });
  } catch (cause) {
    if (isSailsError(cause) && "version" in cause.details) throw cause;
    const message = `${path} is missing or damaged. Remove it, and run the batch again.`;
    throw new SailsError("INVALID_FILE", message, { path }, { cause });
  }
}

export function readJson(kind: Kind, path: string): unknown {
  return read(kind, path, (bytes) => {
    const { format, formatVersion, ...content } = revive(bytes.toString()) as Record<
      string,
      unknown
    >;
    return [format, formatVersion, () => content];
  });
}

export function readArchive(kind: Kind, path: string): unknown {
  return read(kind, path, (bytes) => {
    const file = openNpz(bytes);
    return [
      file.string("format"),
      file.number("formatVersion"),
      () => revive(file.string("header"), (name) => file.tensor(name)),
    ];
  });
}
