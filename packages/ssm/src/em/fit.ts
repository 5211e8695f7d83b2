import type { SignalLike } from "@sails/signal";
import {
  checkAborted,
  checkChoice,
  checkNumber,
  checkOptions,
  isSailsError,
  note,
  type Note,
  noted,
  optionError,
  SailsError,
} from "@sails/tensor";
import { groupTrials } from "../kalman/gaps";
import {
  checkMatch,
  countObserved,
  INPUT_OPTIONS,
  readDataset,
  type SsmData,
  withoutDirect,
} from "../model/data";
import { ssmModel, type SsmModel } from "../model/model";
import { spectralRadius } from "../model/poles";
import { SUBSPACE_OPTIONS } from "../start/identify";
import { unitsOf } from "../start/windows";
import { quickSmoother, type Smoother, stepwiseSmoother } from "../steady/smoother";
import { Momentum } from "./accelerate";
import { startingModel } from "./begin";
import { fromCheckpoint, type Run, toCheckpoint } from "./checkpoint";
import { readConstraints } from "./constraints";
import { type Expectations, expectations } from "./expect";
import { maximize } from "./maximize";
import type { FitSsmOptions, SsmFit } from "./options";
import { logPrior, resolvePriors } from "./priors";

const OPTIONS = [
  ...[
    "states",
    "init",
    "start",
    "seed",
    "fixed",
    "fixedEntries",
    "diagonal",
    "direct",
    "regularization",
    "priors",
  ],
  ...["maxIterations", "tolerance", "accelerate", "heldOut", "patience", "onCheckpoint", "resume"],
  ...["onProgress", "abortSignal", ...INPUT_OPTIONS, ...SUBSPACE_OPTIONS],
] as (keyof FitSsmOptions)[];

/** EM is monotone, so a fall of more than this per observed value means lost precision. */
const ROUNDING = 1e-7;
/** The cap on the relative covariance change at which an accelerated fit assumes steady state. */
const MOST_SLACK = 1e-4;
const LOST_PRECISION =
  "EM stopped where rounding errors began to lower the objective, as they do when part of the data " +
  "is nearly free of noise. Raise regularization, or use fewer states.";

/** Returns a scorer that gives `[held-out log-likelihood]`, or `[]` without held-out trials. */
function heldOutScorer(heldOut?: SsmData): (model: SsmModel, smooth?: Smoother) => number[] {
  if (heldOut === undefined) return () => [];
  // A bare signal is accepted too, as in `fitHmm`.
  const given =
    "signal" in Object(heldOut) ? heldOut : { signal: heldOut as unknown as SignalLike };
  const data = readDataset(given.signal, given, "heldOut.signal");
  const groups = groupTrials(data);
  return (model, smooth = stepwiseSmoother(model)) => {
    checkMatch(model, data, "The held-out signal");
    return [smooth(withoutDirect(model, data), groups).logLikelihood];
  };
}

interface Scored {
  readonly model: SsmModel;
  /** Caches the model's covariances, so that scoring the held-out trials reuses them. */
  readonly smooth: Smoother;
  readonly expected: Expectations;
  readonly objective: number;
}

/** Evaluates a proposal. One that overshoots to an invalid model is rejected, not an error. */
function attempt(model: SsmModel, evaluate: (model: SsmModel) => Scored): Scored | undefined {
  try {
    return evaluate(model);
  } catch (error) {
    if (isSailsError(error)) return undefined;
    throw error;
  }
}

/** Throws unless the data give the scores that the checkpoint ended on. */
function checkSameData(run: Run, { logLikelihood }: Expectations, held: number[], size: number) {
  const now = [logLikelihood + logPrior(run.model, run.priors), ...held];
  const then = [...run.objectives.slice(-1), ...run.heldOutScores.slice(-1)];
  const agree = (score: number, i: number): boolean => Math.abs(score - then[i]) <= 1e-7 * size;
  if (now.length === then.length && now.every(agree)) return;
  throw optionError(
    "resume",
    "CONFLICT",
    "The checkpoint was made on other data. Resume with the same signal, inputs and held-out " +
      "trials, or pass its model as init to start a new fit.",
  );
}

/** The 5% critical value of `samples·(1 − pole)` for a unit root (Dickey and Fuller 1979). */
const UNIT_ROOT = 14.1;

function summarize(run: Run, samples: number, converged: boolean): SsmFit {
  const { best, objectives, heldOutScores } = run;
  const stabilityIndex = spectralRadius(best.model.A);
  const notes = [...run.notes];
  if (samples * (1 - stabilityIndex) < UNIT_ROOT && !run.constraints.fixed.includes("A")) {
    const verdict =
      stabilityIndex >= 1
        ? "are not stable"
        : `cannot be told from unstable ones in ${samples} samples`;
    notes.push(
      note(
        "UNSTABLE",
        `The fitted dynamics ${verdict}: the largest pole is ${stabilityIndex.toFixed(4)}. ` +
          `A drift, a trend or a pure tone in the data is the usual cause.`,
        { stabilityIndex },
      ),
    );
  }
  return {
    model: ssmModel(best.model),
    logLikelihood: best.logLikelihood,
    trace: Float64Array.from(objectives.slice(1)),
    ...(heldOutScores.length > 0 && {
      heldOutLogLikelihood: heldOutScores[best.iteration],
      heldOutTrace: Float64Array.from(heldOutScores.slice(1)),
    }),
    iterations: objectives.length - 1,
    bestIteration: best.iteration,
    converged,
    stabilityIndex,
    checkpoint: toCheckpoint(run),
    ...noted(notes),
  };
}

/**
 * Fits a linear-Gaussian state-space model by expectation-maximization (Shumway and Stoffer 1982;
 * Ghahramani and Hinton 1996), from a subspace estimate or from `init`. The objective is
 * `ln p(y | θ) + ln p(θ)`, with matrix-normal inverse-Wishart priors on the scale of the data, so
 * the poles do not depend on the channels' units. The states are defined only up to a change of
 * basis.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials of any
 *   lengths. NaN is a missing value of its channel.
 */
export function fitSsm(signal: SignalLike, options: FitSsmOptions): SsmFit {
  checkOptions(options, "fitSsm", OPTIONS);
  const { priors = {}, resume, onProgress, onCheckpoint, abortSignal } = options;
  const whole = { min: 0, integer: true };
  const maxIterations = checkNumber(options.maxIterations ?? 500, "maxIterations", whole);
  const tolerance = checkNumber(options.tolerance ?? 1e-7, "tolerance", { min: 0 });
  const regularization = checkNumber(options.regularization ?? 1e-6, "regularization", { min: 0 });
  const usualPatience = tolerance > 0 ? 10 : maxIterations + 1;
  const patience = checkNumber(options.patience ?? usualPatience, "patience", { ...whole, min: 1 });
  const accelerate = checkChoice(options.accelerate ?? false, "accelerate", [true, false]);
  const slack = accelerate && tolerance > 0 ? Math.min(10 * tolerance, MOST_SLACK) : 0;
  const data = readDataset(signal, options);
  const groups = groupTrials(data);
  const observed = countObserved(data);
  if (observed === 0) throw new SailsError("TOO_FEW_SAMPLES", "Every value of the signal is NaN.");
  const scoreHeldOut = heldOutScorer(options.heldOut);
  checkAborted(abortSignal);

  let run: Run;
  let expected: Expectations;
  if (resume) {
    run = fromCheckpoint(resume);
    checkMatch(run.model, data);
    // The saved scores come from the filter that the fit ran, which was exact only before its first iteration.
    const smooth =
      accelerate && run.objectives.length > 1 ? quickSmoother(run.model, slack) : undefined;
    expected = expectations(run.model, data, groups, smooth);
    checkSameData(run, expected, scoreHeldOut(run.model, smooth), observed);
  } else {
    const [notes, units, constraints] = [
      [] as Note[],
      unitsOf(data),
      readConstraints(options, options.init),
    ];
    const model = startingModel(data, units, options, constraints, notes);
    expected = expectations(model, data, groups);
    const channelVariances = units.scales.slice(0, data.channels).map((scale) => scale * scale);
    const settings = { regularization, priors, fixed: constraints.fixed, channelVariances };
    const resolved = resolvePriors(model, expected, settings, notes);
    const { logLikelihood } = expected;
    run = {
      model,
      best: { model, iteration: 0, logLikelihood },
      priors: resolved,
      constraints,
      objectives: [logLikelihood + logPrior(model, resolved)],
      heldOutScores: scoreHeldOut(model),
      notes,
    };
  }

  const { priors: resolved } = run;
  const evaluate = (model: SsmModel): Scored => {
    const smooth = accelerate ? quickSmoother(model, slack) : stepwiseSmoother(model);
    const own = expectations(model, data, groups, smooth);
    return {
      model,
      smooth,
      expected: own,
      objective: own.logLikelihood + logPrior(model, resolved),
    };
  };
  const finish = (last: Run, converged: boolean): SsmFit => {
    const fit = summarize(last, data.samples, converged);
    if (slack === 0) return fit;
    // With slack, the traces assume steady state early. Recompute the final scores exactly.
    const smooth = quickSmoother(fit.model);
    const { logLikelihood } = smooth(withoutDirect(fit.model, data), groups);
    const held = scoreHeldOut(fit.model, smooth);
    return { ...fit, logLikelihood, ...(held.length > 0 && { heldOutLogLikelihood: held[0] }) };
  };
  const momentum = new Momentum();
  for (let done = run.objectives.length - 1; ; done++) {
    const gain = done > 0 ? run.objectives[done] - run.objectives[done - 1] : Infinity;
    const settled = tolerance > 0 && momentum.plainGain(gain) < tolerance * observed;
    if ((settled && !momentum.isMoving) || done - run.best.iteration >= patience)
      return finish(run, true);
    if (done >= maxIterations) return finish(run, false);
    checkAborted(abortSignal);
    const updated = maximize(run.model, expected, run.priors, run.constraints, data.initialInputs);
    const ifBetter = (proposal: SsmModel): Scored | undefined => {
      const scored = settled ? undefined : attempt(proposal, evaluate);
      return scored && scored.objective > run.objectives[done] ? scored : undefined;
    };
    const extrapolated = accelerate ? momentum.advance(updated, ifBetter) : undefined;
    const { model, smooth, objective, ...next } = extrapolated ?? evaluate(updated);
    ({ expected } = next);
    const { logLikelihood } = expected;
    if (objective < run.objectives[done] - Math.max(ROUNDING, slack) * observed) {
      return finish(
        { ...run, notes: [...run.notes, note("LOST_PRECISION", LOST_PRECISION)] },
        false,
      );
    }
    const held = scoreHeldOut(model, smooth);
    const { best, heldOutScores } = run;
    const better = held.every((score) => score > heldOutScores[best.iteration]);
    run = {
      ...run,
      model,
      best: better ? { model, iteration: done + 1, logLikelihood } : best,
      objectives: [...run.objectives, objective],
      heldOutScores: [...heldOutScores, ...held],
    };
    onCheckpoint?.(toCheckpoint(run));
    onProgress?.({ stage: "Fitting the model", completed: done + 1, total: maxIterations });
  }
}
