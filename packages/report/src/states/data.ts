import { applyPreparation, type Dynamics, type Preparation, type StateSelection } from "@sails/hmm";
import { type Note, type Tensor, tensor } from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import type { Front } from "./front";
import type { StatesModel } from "./model-file";

/** Recordings with the model that will describe them. */
export interface Modeled {
  readonly prepared: Prepared;
  readonly saved: StatesModel;
  /** Each trial's filtered channels at the model's rate, after any scaling and signs of its own recording. */
  readonly channels: readonly Tensor[];
  /** Each trial as the model takes it. */
  readonly data: readonly Tensor[];
  /** The fits, unless the model was a saved one. */
  readonly selection?: StateSelection;
  /** The options that made the model, with their defaults. */
  readonly options: object;
  readonly dynamics?: Dynamics | undefined;
  /** `[recording, channel]`, if signs were aligned. */
  readonly signs?: Tensor | undefined;
  /** For each state, its overlap in the fits to two halves of the data. */
  readonly reproducibility?: readonly number[] | undefined;
  readonly notes: readonly Note[];
}

/** Embeds and projects filtered, scaled channels. A sample whose delays reach into a gap becomes NaN. */
export function reduce(
  preparation: Preparation | undefined,
  channels: readonly Tensor[],
  gaps: Front["gaps"],
): readonly Tensor[] {
  const data = preparation
    ? applyPreparation(
        { ...preparation, low: undefined, high: undefined, scaling: "together" },
        channels,
      )
    : channels;
  return data.map((trial, i) => {
    if (gaps[i].length === 0) return trial;
    const copy = tensor(trial);
    const reach = 2 * (preparation?.offset ?? 0);
    for (const [start, end] of gaps[i])
      for (let row = 0; row < copy.shape[0]; row++)
        copy.pick(row).data.fill(NaN, Math.max(0, start - reach), end);
    return copy;
  });
}

export const modelRateOf = ({ prepared, saved }: Modeled): number =>
  prepared.sampleRate / (saved.steps?.decimation ?? 1);

export function byRecording<Value>({ recordings }: Prepared, values: readonly Value[]): Value[][] {
  let next = 0;
  return recordings.map(({ trials }) => values.slice(next, (next += trials.length)));
}
