import {
  type Hmm,
  hmmFromRecord,
  type HmmFromRecordOptions,
  type HmmRecord,
  hmmToRecord,
  type Preparation,
  preparationFromRecord,
  preparationToRecord,
} from "@sails/hmm";
import { encodeNpz, openNpz } from "@sails/io";
import { isSailsError, SailsError, type Tensor } from "@sails/tensor";

/** A model with all that is needed to apply it to new recordings. */
export interface StatesModel {
  /** The hidden Markov model of the prepared data. */
  readonly model: Hmm;
  /** How recordings become that data. Absent where they are used as they are. */
  readonly preparation?: Preparation | undefined;
  /** The names of the channels that it takes, in order. Without them, channels go by position. */
  readonly channels?: readonly string[] | undefined;
  /** The unit of each, or "". */
  readonly units?: readonly string[] | undefined;
  /** Samples per second, if known. */
  readonly sampleRate?: number | undefined;
}

/** A saved model less its arrays: plain JSON. */
export type ModelHeader = Pick<StatesModel, "channels" | "units" | "sampleRate"> & {
  readonly model: Omit<HmmRecord, "arrays">;
  readonly preparation?: Omit<HmmRecord, "arrays">;
};

/** The arrays of a saved model, such as `model.transitions`. */
export type ModelArrays = Readonly<Record<`${"model" | "preparation"}.${string}`, Tensor>>;

const FORMAT = "sails-states-model";
const FORMAT_VERSION = 1;

export function splitModel(saved: StatesModel): { header: ModelHeader; arrays: ModelArrays } {
  const arrays: Record<string, Tensor> = {};
  const detach = (part: string, { arrays: own, ...header }: HmmRecord): ModelHeader["model"] => {
    for (const [name, array] of Object.entries(own)) arrays[`${part}.${name}`] = array;
    return header;
  };
  const { channels, units, sampleRate } = saved;
  const model = detach("model", hmmToRecord(saved.model));
  const preparation =
    saved.preparation && detach("preparation", preparationToRecord(saved.preparation));
  return { header: { model, preparation, channels, units, sampleRate }, arrays };
}

export function joinModel(
  header: ModelHeader,
  arrays: object,
  options?: HmmFromRecordOptions,
): StatesModel {
  const attach = (part: string, record: ModelHeader["model"]): HmmRecord => {
    const own = Object.entries(arrays as ModelArrays).filter(([name]) =>
      name.startsWith(`${part}.`),
    );
    const renamed = own.map(([name, array]) => [name.slice(part.length + 1), array] as const);
    return { ...record, arrays: Object.fromEntries(renamed) };
  };
  const { channels, units, sampleRate } = header;
  return {
    model: hmmFromRecord(attach("model", header.model), options),
    preparation:
      header.preparation && preparationFromRecord(attach("preparation", header.preparation)),
    channels,
    units,
    sampleRate,
  };
}

/**
 * A model and its preparation as the bytes of a versioned `.npz`. NumPy opens it: the arrays are
 * `model.*` and `preparation.*`, and `header` is JSON with the rest.
 */
export function encodeStatesModel(saved: StatesModel): Uint8Array {
  const { header, arrays } = splitModel(saved);
  return encodeNpz({
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    header: JSON.stringify(header),
    ...arrays,
  });
}

/** The validated model in the bytes from {@link encodeStatesModel}, or in a `model.npz`. */
export function decodeStatesModel(
  bytes: Uint8Array,
  options: HmmFromRecordOptions = {},
): StatesModel {
  const file = openNpz(bytes, { name: "The model file" });
  if (!file.has("format") || file.string("format") !== FORMAT) {
    const message =
      'This .npz is not a saved model of states. Give the "model.npz" of an earlier fit.';
    throw new SailsError("INVALID_FILE", message);
  }
  const version = file.number("formatVersion");
  if (version !== FORMAT_VERSION) {
    throw new SailsError(
      "UNSUPPORTED_FORMAT",
      `The model file has format version ${version}, and this release reads ${FORMAT_VERSION}. Update @sails/report.`,
    );
  }
  const names = file.names.filter((name) => /^(model|preparation)\./.test(name));
  const arrays = Object.fromEntries(names.map((name) => [name, file.tensor(name)]));
  try {
    return joinModel(JSON.parse(file.string("header")) as ModelHeader, arrays, options);
  } catch (cause) {
    if (isSailsError(cause)) throw cause;
    throw new SailsError("INVALID_FILE", "The model file's header is damaged.", {}, { cause });
  }
}
