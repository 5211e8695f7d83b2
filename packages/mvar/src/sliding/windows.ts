import { asSignal, type Signal, type SignalLike } from "@sails/signal";
import {
  block,
  checkAborted,
  checkChoice,
  checkMemory,
  checkNumber,
  checkOptions,
  copyMatrix,
  isSailsError,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { diagnose } from "../diagnostics/diagnose";
import type { DiagnoseOptions, Diagnostics } from "../diagnostics/types";
import { checkPlan, fitSignal, singularNoiseNotes } from "../fit/fit";
import { complete, methodOf } from "../fit/methods";
import { FIT_OPTIONS, type FitMvarOptions, type FitPlan, planFit } from "../fit/options";
import { type MvarFit, toFit } from "../fit/result";
import { maxLagOf } from "../model/model";
import { isIndependent, varianceFloors } from "../sums/rank";
import { summarize } from "../sums/recording";
import { suitsEdgeSums } from "../sums/routes";
import { RunningSums } from "./running-sums";

/** Options of {@link fitSlidingWindows}: those of `fitMvar`, and the windows. */
export interface SlidingOptions extends FitMvarOptions, Pick<DiagnoseOptions, "whitenessLags"> {
  /** The length of a window: seconds if `sampleRate` is given, else samples. */
  readonly window: number;
  /** From one window to the next, in the same unit. */
  readonly step: number;
  /** Samples per second. It makes `window`, `step` and `centers` seconds. */
  readonly sampleRate?: number;
  /** Also run `diagnose` on each window, which costs far more than the fit. Default false. */
  readonly diagnostics?: boolean;
}

/** One model for each window. */
export interface SlidingFit {
  /** Each as `fitMvar` gives it for that window of all trials, with its own mean and `stable`. */
  readonly models: readonly MvarFit[];
  /** Midway between each window's first and last samples: seconds with a `sampleRate`, else samples. */
  readonly centers: Float64Array;
  /** The index of each window's first sample. */
  readonly starts: Int32Array;
  /** Each window's diagnostics, if they were asked for. */
  readonly diagnostics?: readonly Diagnostics[];
  /** What was left out, and the windows' own notes, counted. */
  readonly notes: readonly string[];
}

/** Running sums may hold this many values; beyond it, solving costs more than summing anyway. */
const SHARING_LIMIT = 2 ** 24;

function toSamples(options: SlidingOptions, name: "window" | "step"): number {
  const { sampleRate } = options;
  if (sampleRate === undefined) {
    return checkNumber(options[name], `${name} (in samples, without a sampleRate)`, {
      min: 1,
      integer: true,
    });
  }
  checkNumber(sampleRate, "sampleRate", { above: 0 });
  return Math.round(
    checkNumber(options[name], `${name} (in seconds)`, { min: 0.5 / sampleRate }) * sampleRate,
  );
}

/** Fits the window at a start from shared sums; undefined where it must be fitted on its own. */
function sharedFitter(
  signal: Signal,
  plan: FitPlan,
  window: number,
  step: number,
): (start: number) => MvarFit | undefined {
  const { channels } = signal;
  const maxLag = maxLagOf(plan);
  const recording = summarize(signal);
  const needsSamples =
    plan.solver ??
    plan.estimator ??
    plan.components ??
    (plan.backward && plan.method !== "vieira-morf");
  const worthwhile =
    step < window &&
    suitsEdgeSums(plan) &&
    RunningSums.size(channels, maxLag, window) <= SHARING_LIMIT;
  if (needsSamples || !worthwhile || recording.flat.length > 0) return () => undefined;
  const running = new RunningSums(recording, maxLag, window);
  const { sums } = running;
  const method = methodOf(plan, channels);
  return (start) => {
    const standard = running.moveTo(start);
    if (!standard) return undefined;
    const local = { ...recording, ...standard };
    const floors = varianceFloors(local).map((floor) => floor + 100 * sums.epsilon);
    if (plan.fullRank && !isIndependent(sums.moments([0]), floors)) return undefined;
    const estimate = method(sums, local);
    const fitted = estimate && complete(estimate, sums, plan);
    return fitted && toFit(fitted, local, plan, singularNoiseNotes(fitted, plan), false);
  };
}

function countNotes(models: readonly MvarFit[]): string[] {
  const counts = new Map<string, number>();
  for (const note of models.flatMap(({ notes }) => notes))
    counts.set(note, (counts.get(note) ?? 0) + 1);
  return [...counts].map(([note, count]) => `In ${count} of ${models.length} windows: ${note}`);
}

function inWindow<Result>(start: number, end: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!isSailsError(error, "RANK_DEFICIENT")) throw error;
    const message = `In the window of samples ${start} to ${end - 1}: ${error.message}`;
    throw new SailsError(error.code, message, { ...error.details, start, end }, { cause: error });
  }
}

/**
 * Fits one model to each window of all trials together, to follow a process that changes within a
 * trial (Ding et al. 2000). Overlapping windows share their sums, so each sample is multiplied
 * once. Windows start at sample 0, and only whole ones are fitted.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials, aligned
 * at their first samples.
 */
export function fitSlidingWindows(signal: SignalLike, options: SlidingOptions): SlidingFit {
  const own = ["window", "step", "sampleRate", "diagnostics", "whitenessLags"] as const;
  checkOptions(options, "fitSlidingWindows", [...FIT_OPTIONS, ...own]);
  const { sampleRate = 1, whitenessLags, onProgress } = options;
  const plan = { ...planFit(options, "fitSlidingWindows"), onProgress: undefined };
  const [window, step] = [toSamples(options, "window"), toSamples(options, "step")];
  const diagnosed = checkChoice(options.diagnostics ?? false, "diagnostics", [true, false]);
  const checked = asSignal(signal, { allow: "any" });
  const { trials, channels } = checked;
  const length = trials.reduce((least, { shape }) => Math.min(least, shape[1]), Infinity);
  if (window > length) {
    const unit =
      options.sampleRate === undefined ? "" : " With a sampleRate, window and step are in seconds.";
    const advice =
      channels > length ? " If the signal is [samples, channels], transpose it." : unit;
    const message = `A window of ${window} samples does not fit in a trial of ${length}.${advice}`;
    throw new SailsError("TOO_FEW_SAMPLES", message, { samples: length });
  }
  const cut = (start: number): Tensor[] =>
    trials.map((trial) => copyMatrix(block(trial, 0, start, channels, window)));
  checkPlan(cut(0), plan, "Each window");
  const count = Math.floor((length - window) / step) + 1;
  const values = count * (2 * plan.lags.length + 1) * channels ** 2;
  checkMemory(values, `The models of ${count} windows`, "Use a longer step.");

  const starts = new Int32Array(count).map((_, i) => i * step);
  const shared = sharedFitter(checked, plan, window, step);
  const models: MvarFit[] = [];
  const diagnostics: Diagnostics[] = [];
  for (const start of starts) {
    checkAborted(plan.abortSignal);
    const model =
      shared(start) ??
      inWindow(start, start + window, () =>
        fitSignal({ trials: cut(start), channels, samples: trials.length * window }, plan, false),
      );
    models.push(model);
    if (diagnosed) diagnostics.push(diagnose(model, cut(start), { whitenessLags }));
    onProgress?.({ stage: "Fitting windows", completed: models.length, total: count });
  }
  const notes = countNotes(models);
  if (checked.samples > trials.length * length) {
    notes.push(
      `The trials differ in length, so the windows cover only the first ${length} samples.`,
    );
  }
  const centers = Float64Array.from(starts, (start) => (start + (window - 1) / 2) / sampleRate);
  return { models, centers, starts, ...(diagnosed && { diagnostics }), notes };
}
