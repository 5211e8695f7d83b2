import { applyPreparation, type Preparation, type StateSelection } from "@sails/hmm";
import { channelStatistics, standardize } from "@sails/signal";
import type { Note, Tensor } from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import type { StatesModel } from "./model-file";

/** Recordings with the model that will describe them. */
export interface Modeled {
  readonly prepared: Prepared;
  readonly saved: StatesModel;
  /** Each trial's filtered channels, after any scaling of its own recording. */
  readonly channels: readonly Tensor[];
  /** Each trial as the model takes it. */
  readonly data: readonly Tensor[];
  /** The fits, unless the model was a saved one. */
  readonly selection?: StateSelection;
  /** The options that made the model, with their defaults. */
  readonly options: object;
  readonly notes: readonly Note[];
}

/**
 * The scaling of each recording on its own. The library would scale each trial, and so erase the
 * differences between one recording's epochs.
 */
export function scaleRecordings(
  { recordings }: { readonly recordings: readonly { readonly trials: readonly Tensor[] }[] },
  scaling: Preparation["scaling"],
): readonly Tensor[] {
  if (scaling !== "each" && scaling !== "offsets")
    return recordings.flatMap(({ trials }) => trials);
  return recordings.flatMap((recording) => {
    const statistics = channelStatistics(recording.trials);
    if (scaling === "offsets") statistics.standardDeviation.fill(1);
    return standardize(recording.trials, { statistics });
  });
}

/** The steps of a preparation that remain once the channels are filtered and scaled. */
export function reduce(
  preparation: Preparation | undefined,
  channels: readonly Tensor[],
): readonly Tensor[] {
  if (!preparation) return channels;
  return applyPreparation(
    { ...preparation, low: undefined, high: undefined, scaling: "together" },
    channels,
  );
}

/** Values for each trial, grouped by recording. */
export function byRecording<Value>({ recordings }: Prepared, values: readonly Value[]): Value[][] {
  let next = 0;
  return recordings.map(({ trials }) => values.slice(next, (next += trials.length)));
}
