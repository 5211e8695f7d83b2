import type { SignalLike } from "@sails/signal";
import { checkChoice, checkOptions } from "@sails/tensor";
import { sweep } from "../kalman/sweep";
import { INPUT_OPTIONS, type SsmInputs } from "../model/data";
import type { SsmParameters } from "../model/model";
import { quickSmoother } from "../steady/smoother";
import {
  allocateCovariances,
  allocateTrials,
  type Collected,
  type Problem,
  readProblem,
  storeCovariance,
  storePredictions,
} from "./collect";
import { squaredErrors } from "./errors";
import type { KalmanFiltered, KalmanOutputs, SsmLikelihood } from "./results";

/** Options of {@link kalmanSmooth}. */
export interface KalmanSmoothOptions<
  Output extends keyof KalmanOutputs = keyof KalmanOutputs,
> extends SsmInputs {
  /**
   * - `"smoothed"` (default): filtered and smoothed means, and smoothed covariances.
   * - `"all"`: those, and everything that {@link kalmanFilter} gives.
   * - `"means"`: no covariances, which take `samples·states²` values.
   * - `"states"`: only the smoothed means. For long trials without gaps this is much the fastest.
   * - `"errors"`: only each channel's squared errors.
   */
  readonly output?: Output;
}

const FILTERED = [
  "predictedMeans",
  "predictedCovariances",
  "filteredMeans",
  "filteredCovariances",
] as const;
const FIELDS = {
  smoothed: ["filteredMeans", "smoothedMeans", "smoothedCovariances"],
  all: [...FILTERED, "smoothedMeans", "smoothedCovariances"],
  means: ["filteredMeans", "smoothedMeans"],
} as const;
type Field = (typeof FIELDS.all)[number];

/** The likelihood and the named fields. */
function posteriors(problem: Problem, fields: readonly Field[]): SsmLikelihood {
  const { model, data, groups } = problem;
  const kept: Partial<Record<Field, Collected>> = {};
  for (const field of fields) {
    kept[field] = field.endsWith("Means")
      ? allocateTrials(data, (samples) => [model.A.shape[0], samples])
      : allocateCovariances(problem, 'Use kalmanSmooth with output: "means".');
  }
  const { predictedMeans } = kept;
  const scores = sweep(model, data, groups, {
    smooth: kept.smoothedMeans !== undefined,
    onRun(group, run) {
      storeCovariance(kept.predictedCovariances, group, run, run.step.predicted);
      storeCovariance(kept.filteredCovariances, group, run, run.step.filtered);
    },
    onSpan:
      kept.smoothedCovariances &&
      ((group, span) => {
        storeCovariance(kept.smoothedCovariances, group, span, span.factor);
      }),
    filtered: kept.filteredMeans?.trials,
    smoothed: kept.smoothedMeans?.trials,
    onBatch:
      predictedMeans &&
      ((batch) => {
        storePredictions(predictedMeans, problem, batch);
      }),
  });
  const results = Object.entries(kept).map(([field, { result }]) => [field, result] as const);
  return { ...scores, ...Object.fromEntries(results) };
}

function smoothedStates({ model, data, groups }: Problem): SsmLikelihood {
  const { trials, result } = allocateTrials(data, (samples) => [model.A.shape[0], samples]);
  const scores = quickSmoother(model)(data, groups, { smooth: true, smoothed: trials });
  return Object.assign(scores, { smoothedMeans: result });
}

/**
 * The Kalman filter (Kalman 1960), in square-root form: `p(x(t) | y(0..t−1))`, `p(x(t) | y(0..t))`
 * and the log-likelihood. Each trial starts afresh, and NaN is a missing value of its channel.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials.
 */
export function kalmanFilter<Input extends SignalLike>(
  model: SsmParameters,
  signal: Input,
  options: SsmInputs = {},
): KalmanFiltered<Input> {
  checkOptions(options, "kalmanFilter", INPUT_OPTIONS);
  return posteriors(readProblem(model, signal, options), FILTERED) as KalmanFiltered<Input>;
}

/**
 * The fixed-interval smoother (Rauch, Tung and Striebel 1965), in square-root form:
 * `p(x(t) | the whole trial)`. Each trial starts afresh, and NaN is a missing value of its channel.
 * Covariances are exactly symmetric, never negative, and computed once for all trials with the same
 * length and gaps.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials.
 */
export function kalmanSmooth<
  Input extends SignalLike,
  Output extends keyof KalmanOutputs = "smoothed",
>(
  model: SsmParameters,
  signal: Input,
  options: KalmanSmoothOptions<Output> = {},
): KalmanOutputs<Input>[Output] {
  checkOptions(options, "kalmanSmooth", [...INPUT_OPTIONS, "output"]);
  const choices = ["smoothed", "all", "means", "states", "errors"] as const;
  const output = checkChoice(options.output ?? "smoothed", "output", choices);
  const problem = readProblem(model, signal, options);
  if (output === "states") return smoothedStates(problem) as KalmanOutputs<Input>[Output];
  const result = output === "errors" ? squaredErrors(problem) : posteriors(problem, FIELDS[output]);
  return result as KalmanOutputs<Input>[Output];
}

/** `ln p(y) = Σ_t ln p(y(t) | y(0..t−1))` over all trials, in nats. NaN is a missing value. */
export function ssmLogLikelihood(
  model: SsmParameters,
  signal: SignalLike,
  options: SsmInputs = {},
): number {
  checkOptions(options, "ssmLogLikelihood", INPUT_OPTIONS);
  return posteriors(readProblem(model, signal, options), []).logLikelihood;
}
