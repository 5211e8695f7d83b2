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
import type { SignTemplate } from "@sails/signal";
import { checkNumber } from "@sails/tensor";
import {
  attachArrays,
  decodeModel,
  encodeModel,
  type ModelArrays,
  splitRecords,
} from "../saved/archive";
import type { SavedChannels } from "../saved/match";

/** What is done to each recording before it is scaled, besides the filter. A model of version 1 has none. */
export interface FrontSteps {
  /** Whether mains hum is removed: at `lineFrequency`, or else at the frequency detected. */
  readonly removeHum?: boolean;
  readonly lineFrequency?: number | undefined;
  /** The downsampling factor from the recording to the model. */
  readonly decimation?: number;
  /** Whether the channels are replaced by their amplitudes. */
  readonly envelope?: boolean;
  /** The longest gap that is treated as missing samples without splitting, in the recording's samples. */
  readonly bridge?: number;
  /** Whether short trials are extended by forecasts before they are filtered. */
  readonly predictEnds?: boolean;
  /** Whether long ones are too. */
  readonly predictAllEnds?: boolean;
  /** Whether the filters run forward only. */
  readonly causal?: boolean;
}

/** A model with all that is needed to apply it to new recordings. */
export interface StatesModel extends SavedChannels {
  /** The hidden Markov model of the prepared data. */
  readonly model: Hmm;
  /** The filter, scaling, embedding and PCA that make that data. Absent if recordings are used as they are. */
  readonly preparation?: Preparation | undefined;
  /** What comes before that preparation. `byPerson` scales a subject's recordings together. */
  readonly steps?: (FrontSteps & { readonly byPerson?: boolean }) | undefined;
  /** The lagged correlations to which each recording's signs are aligned, with `alignSigns`. */
  readonly template?: SignTemplate | undefined;
}

/** A saved model less its arrays: plain JSON. */
export type ModelHeader = SavedChannels &
  Pick<StatesModel, "steps"> & {
    readonly model: Omit<HmmRecord, "arrays">;
    readonly preparation?: Omit<HmmRecord, "arrays">;
  };

const TEMPLATE = "preparation.signTemplate";

const FORMAT = {
  format: "sails-states-model",
  formatVersion: 4,
  description: "a saved model of states",
};

/** A model is saved as the lowest version that holds it. */
function versionFor({ steps, template }: StatesModel): number {
  if (steps?.predictAllEnds) return 4;
  if (steps?.causal) return 3;
  return (steps ?? template) ? 2 : 1;
}

export const hasMeans = ({ model }: ModelHeader): boolean => model.settings.zeroMean !== true;

export function splitModel(saved: StatesModel): { header: ModelHeader; arrays: ModelArrays } {
  const { model, preparation, channels, units, sampleRate, steps, template } = saved;
  const records = {
    model: hmmToRecord(model),
    preparation: preparation && preparationToRecord(preparation),
  };
  const { header, arrays } = splitRecords(records, { channels, units, sampleRate, steps });
  return { header, arrays: { ...arrays, ...(template && { [TEMPLATE]: template.correlations }) } };
}

export function joinModel(
  header: ModelHeader,
  arrays: object,
  options?: HmmFromRecordOptions,
): StatesModel {
  const { channels, units, sampleRate, steps } = header;
  const { [TEMPLATE]: correlations } = arrays as Partial<ModelArrays>;
  for (const name of ["decimation", "bridge"] as const)
    checkNumber(steps?.[name] ?? 1, name, { integer: true, min: name === "bridge" ? 0 : 1 });
  return {
    model: hmmFromRecord(attachArrays("model", header.model, arrays), options),
    preparation:
      header.preparation &&
      preparationFromRecord(attachArrays("preparation", header.preparation, arrays)),
    channels,
    units,
    sampleRate,
    ...(steps && { steps }),
    ...(correlations && { template: { correlations } }),
  };
}

/**
 * A model and its preparation as the bytes of a versioned `.npz`. NumPy opens it: the arrays are
 * `model.*` and `preparation.*`, and `header` is JSON with the rest.
 */
export function encodeStatesModel(saved: StatesModel): Uint8Array {
  return encodeModel({ ...FORMAT, formatVersion: versionFor(saved) }, splitModel(saved));
}

/** The validated model in the bytes from {@link encodeStatesModel}, or in a `model.npz`. */
export function decodeStatesModel(
  bytes: Uint8Array,
  options: HmmFromRecordOptions = {},
): StatesModel {
  return decodeModel(FORMAT, bytes, (header, arrays) => joinModel(header, arrays, options));
}
