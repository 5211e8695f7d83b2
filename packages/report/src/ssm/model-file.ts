import {
  ssmFromRecord,
  type SsmModel,
  type SsmPreparation,
  ssmPreparationFromRecord,
  ssmPreparationToRecord,
  type SsmRecord,
  ssmToRecord,
} from "@sails/ssm";
import { pickFields } from "../results/values";
import {
  attachArrays,
  decodeModel,
  encodeModel,
  type ModelArrays,
  splitRecords,
} from "../saved/archive";
import type { SavedChannels } from "../saved/match";

/** A state-space model with all that is needed to apply it to new recordings. */
export interface SavedSsm extends SavedChannels {
  /** The model of the prepared data. */
  readonly model: SsmModel;
  /** The projection and inputs that make the prepared data. Absent if trials are used as they are. */
  readonly preparation?: SsmPreparation | undefined;
  /** The high-pass cutoff in Hz of the filter that is applied first. */
  readonly low?: number | undefined;
  /** Its low-pass cutoff in Hz. */
  readonly high?: number | undefined;
  /** Whether that filter runs forward only. */
  readonly causal?: boolean | undefined;
  /** Whether each recording's own channel means are removed. */
  readonly centered?: boolean | undefined;
  /** The event labels that epochs are cut around. Each but the first has an indicator as a predictor. */
  readonly epochs?: readonly string[] | undefined;
  /** An epoch's start and end in seconds from its event. */
  readonly epochWindow?: readonly [number, number] | undefined;
}

/** A saved model less its arrays: plain JSON. */
export type SsmHeader = Omit<SavedSsm, "model" | "preparation"> & {
  readonly model: Omit<SsmRecord, "arrays">;
  readonly preparation: Omit<SsmRecord, "arrays">;
};

/** Version 2 added causal filters. A model without them is saved as version 1. */
const FORMAT = {
  format: "sails-ssm-model",
  formatVersion: 2,
  description: "a saved state-space model",
};

export function splitSsm(saved: SavedSsm): { header: SsmHeader; arrays: ModelArrays } {
  const { model, preparation = {} } = saved;
  const records = { model: ssmToRecord(model), preparation: ssmPreparationToRecord(preparation) };
  const settings = {
    ...pickFields(saved, [
      "channels",
      "units",
      "sampleRate",
      "low",
      "high",
      "centered",
      "epochs",
      "epochWindow",
    ]),
    ...(saved.causal && { causal: true }),
  };
  return splitRecords(records, settings) as { header: SsmHeader; arrays: ModelArrays };
}

export function joinSsm(header: SsmHeader, arrays: object): SavedSsm {
  return {
    ...header,
    model: ssmFromRecord(attachArrays("model", header.model, arrays)),
    preparation: ssmPreparationFromRecord(attachArrays("preparation", header.preparation, arrays)),
  };
}

/**
 * A model and its preparation as the bytes of a versioned `.npz`. NumPy opens it: the arrays are
 * `model.*` and `preparation.*`, and `header` is JSON with the rest.
 */
export function encodeSsmModel(saved: SavedSsm): Uint8Array {
  return encodeModel({ ...FORMAT, formatVersion: saved.causal ? 2 : 1 }, splitSsm(saved));
}

/** The validated model in the bytes from {@link encodeSsmModel}, or in a `model.npz`. */
export function decodeSsmModel(bytes: Uint8Array): SavedSsm {
  return decodeModel(FORMAT, bytes, joinSsm);
}
