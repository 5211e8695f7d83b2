import { SailsError } from "@sails/tensor";
import { listed } from "../frame/words";
import { pickRows } from "../prepare/channels";
import { type Prepared, prepareRecordings } from "../prepare/prepare";
import type { RecordingLike } from "../prepare/recording";
import { type Modeled, reduce, scaleRecordings } from "./data";
import { decodeStatesModel, joinModel, splitModel, type StatesModel } from "./model-file";
import type { StatesOptions } from "./types";

/** The options that a saved model has settled. */
export const FIT_OPTIONS = [
  ...(["states", "emission", "order", "means", "diagonal", "embeddings", "components"] as const),
  ...(["scaling", "restarts", "trialIterations", "maxIterations"] as const),
];

function open(model: StatesModel | Uint8Array): StatesModel {
  if (ArrayBuffer.isView(model)) return decodeStatesModel(model);
  const { header, arrays } = splitModel(model);
  return joinModel(header, arrays);
}

function checkRate(
  { sampleRate, preparation }: StatesModel,
  { name = "The recording", sampleRate: given }: RecordingLike,
): void {
  const own = sampleRate ?? preparation?.sampleRate;
  if (own === undefined || (given !== undefined && Math.abs(given / own - 1) < 1e-3)) return;
  const found =
    given === undefined
      ? "has no sample rate. Give `sampleRate`"
      : `is at ${given} Hz. Resample it`;
  throw new SailsError(
    "INVALID_DATA",
    `The model is for recordings at ${own} Hz, and ${name} ${found}.`,
  );
}

/** The recordings with the model's channels alone, in its order. */
function withModelChannels(prepared: Prepared, { channels, units }: StatesModel): Prepared {
  if (!channels) return prepared;
  const lower = prepared.channels.map((name) => name.toLowerCase());
  const rows = channels.map((name) =>
    prepared.channels.includes(name)
      ? prepared.channels.indexOf(name)
      : lower.indexOf(name.toLowerCase()),
  );
  const absent = channels.filter((_, i) => rows[i] < 0);
  if (absent.length > 0) {
    throw new SailsError(
      "INVALID_DATA",
      `The model needs ${listed(absent)}, which the recordings lack, or in which they are flat or mostly missing. Fit a model without, by \`exclude\`.`,
    );
  }
  rows.forEach((row, i) => {
    const [own, given] = [units?.[i], prepared.units[row]];
    if (!own || !given || own === given) return;
    throw new SailsError(
      "INVALID_DATA",
      `The model takes ${channels[i]} in ${own}, and the recordings have it in ${given}. Convert them.`,
    );
  });
  const recordings = prepared.recordings.map((recording) => ({
    ...recording,
    trials: recording.trials.map((trial) => pickRows(trial, rows)),
  }));
  const unused = prepared.channels.filter((_, row) => !rows.includes(row));
  return {
    ...prepared,
    recordings,
    trials: recordings.flatMap(({ trials }) => trials),
    channels,
    units: rows.map((row) => prepared.units[row]),
    notes: [
      ...prepared.notes,
      ...(unused.length > 0 ? [`Left out ${listed(unused)}, which the model does not use.`] : []),
    ],
  };
}

/** Prepares the recordings as a saved model asks. */
export function applyModel(
  recordings: readonly RecordingLike[],
  model: StatesModel | Uint8Array,
  options: StatesOptions,
): Modeled {
  const option = [...FIT_OPTIONS, "band" as const].find((name) => options[name] !== undefined);
  if (option) {
    throw new SailsError(
      "INVALID_OPTION",
      `The saved model settles \`${option}\`: leave it out, or leave out \`model\`.`,
      { option },
    );
  }
  const saved = open(model);
  for (const recording of recordings) checkRate(saved, recording);
  const { low, high, scaling, embeddings = 1 } = saved.preparation ?? {};
  const band = (low ?? high) === undefined ? undefined : ([low ?? 0, high ?? Infinity] as const);
  const history = saved.model.emission === "autoregressive" ? Math.max(...saved.model.lags) : 0;
  const tolerates = {
    counts: saved.model.emission === "poisson",
    dependentChannels: true,
    minSamples: embeddings + history + 1,
  };
  const prepared = withModelChannels(
    prepareRecordings(recordings, { ...options, band }, tolerates),
    saved,
  );
  const channels = scaleRecordings(prepared, scaling);
  const notes = ["Applied a saved model with its own preparation; nothing was fitted."];
  return {
    prepared,
    saved,
    channels,
    data: reduce(saved.preparation, channels),
    options: {},
    notes,
  };
}
