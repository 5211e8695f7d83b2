import { asSignal, type SignalLike } from "@sails/signal";
import {
  block,
  checkAborted,
  checkChoice,
  checkMemory,
  checkNumber,
  checkOptions,
  copyMatrix,
  type Note,
  note,
  type Noted,
  noted,
  runJobs,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import type { DiagnoseOptions, Diagnostics } from "../diagnostics/types";
import { checkPlan } from "../fit/fit";
import { FIT_OPTIONS, type FitMvarOptions, planFit } from "../fit/options";
import type { MvarFit } from "../fit/result";
import { schedule } from "./schedule";
import { fitStretch } from "./stretch";

/** Options of {@link fitSlidingWindows}: those of `fitMvar`, and the windows. */
export interface SlidingOptions extends FitMvarOptions, Omit<DiagnoseOptions, "poles"> {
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
export interface SlidingFit extends Noted {
  /** Each as `fitMvar` gives it for that window of all trials, with its own mean and `stable`. */
  readonly models: readonly MvarFit[];
  /** Midway between each window's first and last samples: seconds with a `sampleRate`, else samples. */
  readonly centers: Float64Array;
  /** The index of each window's first sample. */
  readonly starts: Int32Array;
  /** Each window's diagnostics, if they were asked for. */
  readonly diagnostics?: readonly Diagnostics[];
}

const ORIGIN = { base: import.meta.url, file: "sails-mvar-jobs.js", name: "fitStretch" };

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

function countNotes(models: readonly MvarFit[]): Note[] {
  const all = models.flatMap(({ noteDetails }) => noteDetails);
  return [...new Map(all.map((each) => [each.text, each])).values()].map(({ code, text, data }) => {
    const windows = all.filter((each) => each.text === text).length;
    return note(code, `In ${windows} of ${models.length} windows: ${text}`, { ...data, windows });
  });
}

/**
 * Fits one model to each window of all trials together, to follow a process that changes within a
 * trial (Ding et al. 2000). Windows start at sample 0, and only whole ones are fitted. Overlapping
 * windows share their sums, and in Node a long loop uses all cores, unless it calls your own `solver`
 * or `estimator`.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials, aligned
 * at their first samples.
 */
export function fitSlidingWindows(signal: SignalLike, options: SlidingOptions): SlidingFit {
  const own = ["window", "step", "sampleRate", "diagnostics"] as const;
  const diagnosis = ["whitenessLags", "durbinWatsonLag", "percentConsistency"] as const;
  checkOptions(options, "fitSlidingWindows", [...FIT_OPTIONS, ...own, ...diagnosis]);
  const { sampleRate = 1, whitenessLags, durbinWatsonLag, percentConsistency } = options;
  const { onProgress, abortSignal, ...plan } = planFit(options, "fitSlidingWindows");
  const [window, step] = [toSamples(options, "window"), toSamples(options, "step")];
  const diagnosed = checkChoice(options.diagnostics ?? false, "diagnostics", [true, false]);
  const checked = asSignal(signal);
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
  const cut = (start: number, samples: number): Tensor => {
    const stretch = zeros([trials.length, channels, samples], "Use shorter windows.");
    trials.forEach((trial, i) =>
      copyMatrix(block(trial, 0, start, channels, samples), stretch.pick(i)),
    );
    return stretch;
  };
  checkPlan(asSignal(cut(0, window), { allow: "any" }).trials, plan, "Each window");
  const count = Math.floor((length - window) / step) + 1;
  const values = count * (2 * plan.lags.length + 1) * channels ** 2;
  checkMemory(values, `The models of ${count} windows`, "Use a longer step.");

  const starts = new Int32Array(count).map((_, i) => i * step);
  const { windowsPerJob, sharesSums } = schedule(plan, {
    trials: trials.length,
    channels,
    window,
    step,
    diagnosed,
  });
  const models: MvarFit[] = [];
  const diagnostics: Diagnostics[] = [];
  checkAborted(abortSignal);
  runJobs({
    job: fitStretch,
    origin: plan.solver || plan.estimator ? undefined : ORIGIN,
    shared: {
      ...{ plan, window, step, sharesSums },
      diagnosis: diagnosed ? { whitenessLags, durbinWatsonLag, percentConsistency } : undefined,
    },
    count: Math.ceil(count / windowsPerJob),
    input(job) {
      const start = starts[job * windowsPerJob];
      const last = starts[Math.min(count, (job + 1) * windowsPerJob) - 1];
      return { start, samples: cut(start, last + window - start) };
    },
    take(output) {
      for (const model of output.models) models.push(model);
      for (const each of output.diagnostics) diagnostics.push(each);
      onProgress?.({ stage: "Fitting windows", completed: models.length, total: count });
      checkAborted(abortSignal);
    },
  });
  const notes = countNotes(models);
  if (checked.samples > trials.length * length) {
    notes.push(
      note(
        "UNEQUAL_TRIALS",
        `The trials differ in length, so the windows cover only the first ${length} samples.`,
        { samples: length },
      ),
    );
  }
  const centers = Float64Array.from(starts, (start) => (start + (window - 1) / 2) / sampleRate);
  return { models, centers, starts, ...(diagnosed && { diagnostics }), ...noted(notes) };
}
