import { asSignal, covarianceRank, type Signal } from "@sails/signal";
import { block, copyMatrix, isSailsError, type Job, SailsError, type Tensor } from "@sails/tensor";
import { diagnose } from "../diagnostics/diagnose";
import type { DiagnoseOptions, Diagnostics } from "../diagnostics/types";
import { fitSignal, singularNoiseNotes } from "../fit/fit";
import { complete, type Method, methodOf } from "../fit/methods";
import type { FitPlan } from "../fit/options";
import { type MvarFit, toFit } from "../fit/result";
import { maxLagOf } from "../model/model";
import { floorsOf } from "../sums/rank";
import { summarize } from "../sums/recording";
import { RunningSums } from "./running-sums";

/** How every window is fitted. */
export interface WindowPlan {
  readonly plan: FitPlan;
  /** In samples. */
  readonly window: number;
  readonly step: number;
  readonly sharesSums: boolean;
  /** Absent if the windows are not to be diagnosed. */
  readonly diagnosis?: DiagnoseOptions;
}

/** A part of all trials that holds a whole number of windows. */
export interface Stretch {
  /** Its first sample's index in the trials. */
  readonly start: number;
  /** `[trials, channels, samples]`. */
  readonly samples: Tensor;
}

export interface StretchFit {
  readonly models: MvarFit[];
  readonly diagnostics: Diagnostics[];
}

/** Fits the window at a start from running sums; undefined where it must be fitted on its own. */
function sharedFitter(
  signal: Signal,
  { plan, window }: WindowPlan,
  method: Method,
): (start: number) => MvarFit | undefined {
  const recording = summarize(signal);
  const { trials, flat } = recording;
  if (flat.length > 0) return () => undefined;
  const running = new RunningSums(recording, maxLagOf(plan), window);
  const { sums } = running;
  return (start) => {
    const standard = running.moveTo(start);
    if (!standard) return undefined;
    const local = { trials, flat, mean: standard.mean, deviations: standard.deviations };
    if (plan.fullRank) {
      const floors = floorsOf(local);
      for (let c = 0; c < floors.length; c++) floors[c] += 100 * sums.epsilon;
      if (covarianceRank(sums.moments([0]), { floors }).rank < floors.length) return undefined;
    }
    const estimate = method(sums, local);
    const fitted = estimate && complete(estimate, sums, plan);
    return fitted && toFit(fitted, local, plan, singularNoiseNotes(fitted, plan), false);
  };
}

function fitAlone(trials: Tensor[], plan: FitPlan, start: number): MvarFit {
  const [channels, window] = trials[0].shape;
  try {
    return fitSignal({ trials, channels, samples: trials.length * window }, plan, false);
  } catch (error) {
    if (!isSailsError(error, "RANK_DEFICIENT")) throw error;
    const end = start + window;
    const message = `In the window of samples ${start} to ${end - 1}: ${error.message}`;
    throw new SailsError(error.code, message, { ...error.details, start, end }, { cause: error });
  }
}

/** Fits the windows of one stretch. The running sums start afresh, so rounding does not build up. */
export const fitStretch: Job<WindowPlan, Stretch, StretchFit> = (settings) => (stretch) => {
  const { plan, window, step, diagnosis } = settings;
  const signal = asSignal(stretch.samples, { allow: "any" });
  const cut = (start: number): Tensor[] =>
    signal.trials.map((trial) => copyMatrix(block(trial, 0, start, signal.channels, window)));
  const shared = settings.sharesSums
    ? sharedFitter(signal, settings, methodOf(plan, signal.channels))
    : undefined;
  const found: StretchFit = { models: [], diagnostics: [] };
  for (let start = 0; start + window <= stretch.samples.shape[2]; start += step) {
    const model = shared?.(start) ?? fitAlone(cut(start), plan, stretch.start + start);
    found.models.push(model);
    if (diagnosis) found.diagnostics.push(diagnose(model, cut(start), diagnosis));
  }
  return found;
};
