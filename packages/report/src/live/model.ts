import { createLiveFilter } from "@sails/hmm";
import { openNpz } from "@sails/io";
import { createChannelGuard, defineLive, type Live } from "@sails/signal";
import { createLiveKalman, type LiveKalmanStep } from "@sails/ssm";
import { checkOptions, type Noted, noted, type Tensor } from "@sails/tensor";
import type { SavedChannels } from "../saved/match";
import { decodeSsmModel, type SavedSsm } from "../ssm/model-file";
import { decodeStatesModel, type StatesModel } from "../states/model-file";
import { chainOf, type LivePreparationOptions, recipeOf } from "./preparation";

/** A saved model's results for one chunk, at the model's sample rate, which may be below the stream's. */
export interface LiveModelStep extends Partial<Omit<LiveKalmanStep, "logLikelihood">> {
  /** For a model of states: `p(state | samples so far)`, `[samples, states]`. A sample without data is NaN. */
  readonly probabilities?: Tensor;
  /** `ln p(all prepared samples so far)`, in nats. */
  readonly logLikelihood: number;
  /** The channels that had missing values in this chunk, counted from 0. */
  readonly missing: readonly number[];
  /** Those that were stuck at one value, and were taken as missing. */
  readonly railed: readonly number[];
}

/** The result of {@link createLiveModel}. Its notes say where the stream's preparation differs from the fit's. */
export interface LiveModel extends Live<LiveModelStep>, Noted, SavedChannels {}

/** A saved model of either kind, or the bytes of its `model.npz`. */
export type SavedModel = StatesModel | SavedSsm | Uint8Array;

export function openSavedModel(model: SavedModel): StatesModel | SavedSsm {
  if (!ArrayBuffer.isView(model)) return model;
  const file = openNpz(model, { name: "The model file" });
  return file.has("format") && file.string("format") === "sails-ssm-model"
    ? decodeSsmModel(model)
    : decodeStatesModel(model);
}

/** A channel is railed after this many equal values: 0.1 s, as quantized values repeat at high rates. */
export const railedSamples = (sampleRate: number): number =>
  Math.max(16, Math.round(sampleRate / 10));

/** Sets the probabilities of missing samples to NaN, since those come from the transitions alone. */
function withoutGuesses(probabilities: Tensor, { shape: [rows, count], data }: Tensor): Tensor {
  for (let at = 0; at < rows * count; at++)
    if (Number.isNaN(data[at])) probabilities.pick(at % count).data.fill(NaN);
  return probabilities;
}

/**
 * Applies a model that `statesAnalysis` or `ssmAnalysis` has saved to a stream, with its whole preparation.
 * Chunks hold the model's `channels` in its order and units, at its `sampleRate`.
 */
export function createLiveModel(
  model: SavedModel,
  options: LivePreparationOptions = {},
): LiveModel {
  checkOptions(options, "createLiveModel", ["calibration", "signs"]);
  const saved = openSavedModel(model);
  const { channels, units, sampleRate, model: fitted } = saved;
  const { steps, delay, notes } = chainOf(recipeOf(saved), sampleRate ?? 1, options);
  const isCounts = "emission" in fitted && fitted.emission === "poisson";
  const guard = createChannelGuard({
    minSamples: isCounts ? Infinity : railedSamples(sampleRate ?? 1),
  });
  const last = "transitions" in fitted ? createLiveFilter(fitted) : createLiveKalman(fitted);
  const live = defineLive<LiveModelStep>({
    kind: "model",
    delay,
    channels: channels?.length,
    parts: [guard, ...steps, last],
    step(chunk) {
      const { signal, missing, railed } = guard.update(chunk);
      const prepared = steps.reduce((samples, step) => step.update(samples), signal);
      const found = last.update(prepared);
      if ("probabilities" in found) withoutGuesses(found.probabilities, prepared);
      return { ...found, missing, railed };
    },
  });
  return { ...live, channels, units, sampleRate, ...noted(notes) };
}
