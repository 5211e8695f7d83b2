import { channelStatistics } from "@sails/signal";
import {
  applySsmPreparation,
  restoreChannels,
  type SsmPreparation,
  type SsmPreparedData,
} from "@sails/ssm";
import {
  block,
  copyMatrix,
  identity,
  listed,
  type Note,
  optionError,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import { mapValues } from "../results/values";
import type { SavedSsm } from "./model-file";
import type { SsmArrays, SsmFitSummary } from "./types";

/** A trial of channels, and the label of its event if it is an epoch. */
export interface Trial {
  readonly signal: Tensor;
  readonly event?: string | undefined;
}

/** Recordings with the model that will describe them. */
export interface Modeled {
  readonly prepared: Prepared;
  readonly saved: SavedSsm;
  /** The trials on which to judge predictions: those held out, if there are any. */
  readonly scored: readonly Trial[];
  /** Absent where the model was a saved one. */
  readonly fit?: SsmFitSummary;
  readonly arrays?: Pick<SsmArrays, "singularValues" | "traces" | "heldOutTraces">;
  /** The options that made the model, with their defaults. */
  readonly options: object;
  readonly notes: readonly Note[];
}

export function trialsOf({ recordings }: Pick<Prepared, "recordings">): Trial[] {
  return recordings.flatMap(({ trials, segments }) =>
    trials.map((signal, i) => ({ signal, event: segments[i].event })),
  );
}

export const signalsOf = (trials: readonly Trial[]): Tensor[] => trials.map(({ signal }) => signal);

export const samplesOf = (signals: readonly Tensor[]): number =>
  signals.reduce((sum, { shape }) => sum + shape[1], 0);

export function countValues(signals: readonly Tensor[]): number {
  let count = 0;
  for (const { data } of signals) for (const value of data) count += Number(!Number.isNaN(value));
  return count;
}

export const cut = (signal: Tensor, start: number, end: number): Tensor =>
  copyMatrix(block(signal, 0, start, signal.shape[0], end - start));

/** For each trial, an indicator of each label but the first; none for fewer than two labels. */
export function predictorsOf(
  trials: readonly Trial[],
  labels: readonly string[] = [],
): Tensor | undefined {
  if (labels.length < 2) return undefined;
  const unknown = trials.find(({ event = "" }) => !labels.includes(event));
  if (unknown) {
    const message = `The model has inputs for the events ${listed(labels)}, and none for "${unknown.event ?? ""}". Choose \`epochs\` among those.`;
    throw optionError("epochs", "DATA", message);
  }
  return tensor(trials.map(({ event }) => labels.slice(1).map((label) => Number(label === event))));
}

/** Applies the saved preparation: the trials' projection, and their inputs if the model has any. */
export function modelData(
  { preparation = {}, epochs }: SavedSsm,
  trials: readonly Trial[],
): SsmPreparedData<Tensor[]> {
  const predictors = preparation.scaling && predictorsOf(trials, epochs);
  return applySsmPreparation(preparation, signalsOf(trials), { predictors });
}

/** The matrix that maps the model's observations to standardized channels, `[channels, observed]`. */
export function standardMixing(
  preparation: SsmPreparation = {},
  signals: readonly Tensor[],
): Tensor {
  const { standardDeviation } = channelStatistics(signals, { allowMissing: true });
  const { pca } = preparation;
  const centered = { pca: pca && { ...pca, mean: zeros([pca.mean.length]).data } };
  const size = pca?.variances.length ?? standardDeviation.length;
  const mixing = restoreChannels(centered, identity(size));
  return mapValues(mixing, (value, at) => value / standardDeviation[Math.floor(at / size)]);
}
