import { asSignal, covarianceRank, type Signal, type SignalLike } from "@sails/signal";
import { checkAborted, checkNumber, type Note, note, type Tensor } from "@sails/tensor";
import { reversed } from "../model/prediction";
import { radiusTest, resolvedRadius } from "../model/stability";
import { type Recording, summarize } from "../sums/recording";
import { onBestRoute } from "../sums/routes";
import { streamedSource } from "../sums/streamed";
import { reduce } from "./components";
import { estimatorEstimate } from "./custom";
import type { Estimate } from "./estimate";
import { exactMean } from "./exact-mean";
import { complete, methodOf } from "./methods";
import { type FitMvarOptions, type FitPlan, planFit } from "./options";
import { type Fitted, type MvarFit, toFit } from "./result";
import { checkSamples } from "./samples";

function fitForward(recording: Recording, plan: FitPlan, notes: Note[]): Fitted {
  const method = methodOf(plan, recording.mean.length);
  const given = plan.estimator && estimatorEstimate(plan.estimator, recording, plan.lags);
  return onBestRoute(recording, plan, notes, (source) => {
    const estimate = given ?? method(source, recording);
    return estimate && completeAnyhow(estimate, recording, plan, complete(estimate, source, plan));
  });
}

/** If the moments could not give the noise covariance, computes it from the residuals. */
function completeAnyhow(
  estimate: Estimate,
  recording: Recording,
  plan: FitPlan,
  found?: Fitted,
): Fitted {
  const fitted = found ?? complete(estimate, streamedSource(recording), plan);
  if (fitted) return fitted;
  throw new Error("The stable route must give a covariance.");
}

function fitRecording(recording: Recording, plan: FitPlan, notes: Note[]): Fitted {
  if (plan.components !== undefined) {
    const reduction = reduce(recording, plan.components, plan.standardize);
    notes.push(reduction.note);
    const reduced = fitRecording(reduction.scores, { ...plan, components: undefined }, notes);
    return completeAnyhow(reduction.restore(reduced.estimate), recording, plan);
  }
  const fitted = fitForward(recording, plan, notes);
  if (!plan.backward || fitted.estimate.backwardWeights) return fitted;
  // The caller's own solver or estimator must see the samples themselves reversed.
  const backward = fitForward({ ...recording, trials: recording.trials.map(reversed) }, plan, []);
  return {
    ...fitted,
    estimate: { ...fitted.estimate, backwardWeights: backward.estimate.weights },
  };
}

/** Only a fit that allows dependent channels can leave dependent residuals. */
export function singularNoiseNotes({ covariance }: Fitted, plan: FitPlan): Note[] {
  if (plan.fullRank && plan.components === undefined) return [];
  const channels = covariance.shape[0];
  const { rank } = covarianceRank(covariance);
  if (rank === channels) return [];
  return [
    note(
      "SINGULAR_NOISE",
      `The noise covariance has rank ${rank} in ${channels} channels, so measures that need its ` +
        "inverse, such as partial coherence, are undefined.",
      { rank },
    ),
  ];
}

/** Checks that a plan suits the shape of some trials. */
export function checkPlan(trials: readonly Tensor[], plan: FitPlan, subject?: string): void {
  const channels = trials[0].shape[0];
  checkNumber(plan.components ?? channels, "components", { max: channels });
  checkSamples(trials, plan.components ?? channels, plan, subject);
}

/** {@link fitMvar}, once the options and the shape are checked. */
export function fitSignal(
  signal: Omit<Signal, "layout">,
  plan: FitPlan,
  warnIfSlow = true,
): MvarFit {
  checkAborted(plan.abortSignal);
  const attempt = (recording: Recording): { fit: MvarFit; noiseFree: boolean } => {
    const notes: Note[] = [];
    const fitted = fitRecording(recording, plan, notes);
    notes.push(...singularNoiseNotes(fitted, plan));
    const fit = toFit(fitted, recording, plan, notes, warnIfSlow);
    return { fit, noiseFree: fitted.estimate.noiseFree === true };
  };
  const recording = summarize(signal);
  const { fit, noiseFree } = attempt(recording);
  const isDamped = (model: MvarFit): boolean => radiusTest(model)(resolvedRadius(model.samples));
  const mean = noiseFree && !isDamped(fit) && exactMean(recording, plan.lags);
  const recentered = mean && attempt({ ...recording, mean });
  return recentered && recentered.noiseFree && isDamped(recentered.fit) ? recentered.fit : fit;
}

/**
 * Fits `x(t) − mean = Σ_k A_k·(x(t − lag_k) − mean) + e(t)`, pooling the trials; no lag crosses
 * from one to the next. `mean` is each channel's mean over all samples, or, where part of the
 * signal has no noise, the mean about which that part is predicted exactly.
 *
 * - `"ols"`: least squares (Lütkepohl 2005, section 3.2), with `ridge` or `lasso` if wanted. -
 * `"vieira-morf"`: the lattice on geometric-mean partial correlations (Marple 1987, 15.B). -
 * `"yule-walker"`: the normal equations of the biased autocovariances.
 *
 * The work is done on the lagged products of the standardized channels, in memory that does not
 * grow with the samples. Where those would lose accuracy, a QR route is taken and noted.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials.
 * @throws `RANK_DEFICIENT`, with `details.rank` and the fewest `details.channels` to drop;
 *   `TOO_FEW_SAMPLES`, with `details.maxOrder`; `NOT_FINITE`.
 */
export function fitMvar(signal: SignalLike, options: FitMvarOptions): MvarFit {
  const plan = planFit(options, "fitMvar");
  const checked = asSignal(signal, { allow: "any" });
  checkPlan(checked.trials, plan);
  return fitSignal(checked, plan);
}
