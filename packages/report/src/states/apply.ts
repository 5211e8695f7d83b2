import type { RecordingLike } from "@sails/signal";
import { note } from "@sails/tensor";
import { prepareRecordings } from "../prepare/prepare";
import { checkRate, refuseSettled, withModelChannels } from "../saved/match";
import { type Modeled, reduce, scaleRecordings } from "./data";
import { decodeStatesModel, joinModel, splitModel, type StatesModel } from "./model-file";
import { STATES_FIT_OPTIONS } from "./options";
import type { StatesOptions } from "./types";

function open(model: StatesModel | Uint8Array): StatesModel {
  if (ArrayBuffer.isView(model)) return decodeStatesModel(model);
  const { header, arrays } = splitModel(model);
  return joinModel(header, arrays);
}

/** Prepares the recordings as a saved model asks. */
export function applyModel(
  recordings: readonly RecordingLike[],
  model: StatesModel | Uint8Array,
  options: StatesOptions,
): Modeled {
  refuseSettled(options, [...Object.keys(STATES_FIT_OPTIONS), "band"]);
  const saved = open(model);
  const rate = saved.sampleRate ?? saved.preparation?.sampleRate;
  for (const recording of recordings) checkRate(rate, recording);
  const { low, high, scaling, embeddings = 1 } = saved.preparation ?? {};
  const band = (low ?? high) === undefined ? undefined : ([low ?? 0, high ?? Infinity] as const);
  const history = saved.model.emission === "autoregressive" ? Math.max(...saved.model.lags) : 0;
  const tolerates = {
    counts: saved.model.emission === "poisson",
    keepDependentChannels: true,
    keepChannels: saved.channels,
    minSamples: embeddings + history + 1,
  };
  const prepared = withModelChannels(
    prepareRecordings(recordings, { ...options, band }, tolerates),
    saved,
  );
  const channels = scaleRecordings(prepared, scaling);
  const notes = [
    note("MODEL_APPLIED", "Applied a saved model with its own preparation; nothing was fitted."),
  ];
  return {
    prepared,
    saved,
    channels,
    data: reduce(saved.preparation, channels),
    options: {},
    notes,
  };
}
