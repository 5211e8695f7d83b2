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
import {
  attachArrays,
  decodeModel,
  encodeModel,
  type ModelArrays,
  splitRecords,
} from "../saved/archive";
import type { SavedChannels } from "../saved/match";

/** A model with all that is needed to apply it to new recordings. */
export interface StatesModel extends SavedChannels {
  /** The hidden Markov model of the prepared data. */
  readonly model: Hmm;
  /** How recordings become that data. Absent where they are used as they are. */
  readonly preparation?: Preparation | undefined;
}

/** A saved model less its arrays: plain JSON. */
export type ModelHeader = SavedChannels & {
  readonly model: Omit<HmmRecord, "arrays">;
  readonly preparation?: Omit<HmmRecord, "arrays">;
};

const FORMAT = {
  format: "sails-states-model",
  formatVersion: 1,
  description: "a saved model of states",
};

export const hasMeans = ({ model }: ModelHeader): boolean => model.settings.zeroMean !== true;

export function splitModel(saved: StatesModel): { header: ModelHeader; arrays: ModelArrays } {
  const { model, preparation, channels, units, sampleRate } = saved;
  const records = {
    model: hmmToRecord(model),
    preparation: preparation && preparationToRecord(preparation),
  };
  return splitRecords(records, { channels, units, sampleRate });
}

export function joinModel(
  header: ModelHeader,
  arrays: object,
  options?: HmmFromRecordOptions,
): StatesModel {
  const { channels, units, sampleRate } = header;
  return {
    model: hmmFromRecord(attachArrays("model", header.model, arrays), options),
    preparation:
      header.preparation &&
      preparationFromRecord(attachArrays("preparation", header.preparation, arrays)),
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
  return encodeModel(FORMAT, splitModel(saved));
}

/** The validated model in the bytes from {@link encodeStatesModel}, or in a `model.npz`. */
export function decodeStatesModel(
  bytes: Uint8Array,
  options: HmmFromRecordOptions = {},
): StatesModel {
  return decodeModel(FORMAT, bytes, (header, arrays) => joinModel(header, arrays, options));
}
