import { fitSsm, identifySsm, type PreparedSsm, type SsmFit } from "@sails/ssm";
import { announce, counted, noted, type ProgressOptions } from "@sails/tensor";
import type { SsmOptions } from "./types";

export interface Fitted {
  readonly states: number;
  readonly fit: SsmFit;
  readonly singularValues: Float64Array;
}

/** What the fits of all dimensions share. */
export interface Problem extends Pick<PreparedSsm, "train" | "test"> {
  readonly settings: Pick<
    SsmOptions,
    | "horizon"
    | "weighting"
    | "regularization"
    | "maxIterations"
    | "tolerance"
    | "diagonal"
    | "plainEm"
  >;
}

/** Returns the function that fits one dimension. Only the calling thread has `progress`. */
export const dimensionJob =
  ({ train, test, settings }: Problem, progress: ProgressOptions = {}) =>
  (states: number): Fitted => {
    const stage = `Fitting ${counted(states, "state")}`;
    announce(progress, stage);
    const { horizon, weighting, regularization, maxIterations, tolerance } = settings;
    const start = identifySsm(train.signal, { ...train, states, horizon, weighting });
    const fit = fitSsm(train.signal, {
      ...{ ...train, regularization, maxIterations, tolerance },
      init: start.model,
      accelerate: !settings.plainEm,
      heldOut: test,
      diagonal: settings.diagonal ? ["R"] : [],
      abortSignal: progress.abortSignal,
      onProgress: (step) => progress.onProgress?.({ ...step, stage }),
    });
    return {
      states,
      fit: { ...fit, ...noted([...start.noteDetails, ...fit.noteDetails]) },
      singularValues: start.singularValues,
    };
  };
