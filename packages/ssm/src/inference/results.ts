import type { PerTrial } from "@sails/signal";
import type { Tensor } from "@sails/tensor";

/**
 * One `Item` where the signal has no trial axis, and otherwise a list with one for each trial. The
 * type of a tensor does not tell which.
 */
export type OneOrList<Input, Item = Tensor> = Input extends { readonly shape: readonly number[] }
  ? Item | Item[]
  : PerTrial<Input, Item>;

/** How likely the observed values are under a model. */
export interface SsmLikelihood {
  /** `ln p(y)` of all trials together, in nats. */
  readonly logLikelihood: number;
  /** The same for each trial. */
  readonly trialLogLikelihoods: Float64Array;
}

/**
 * What the filter gives. Means are `[states, samples]`, laid out as the signal is. Covariances are
 * `[samples, states, states]`; several trials give a list, in which trials with the same length and
 * gaps share one tensor.
 */
export interface KalmanFiltered<Input = Tensor> extends SsmLikelihood {
  /** The mean of each state given the samples before it. */
  readonly predictedMeans: PerTrial<Input>;
  /** Its covariance. */
  readonly predictedCovariances: OneOrList<Input>;
  /** The mean of each state given the samples up to and including its own. */
  readonly filteredMeans: PerTrial<Input>;
  /** Its covariance. */
  readonly filteredCovariances: OneOrList<Input>;
}

/** The smoother's means, each `[states, samples]` and laid out as the signal is. */
export interface KalmanMeans<Input = Tensor> extends SsmLikelihood {
  /** The mean of each state given the samples up to and including its own. */
  readonly filteredMeans: PerTrial<Input>;
  /** The mean of each state given its whole trial. */
  readonly smoothedMeans: PerTrial<Input>;
}

/** The smoother's means with their uncertainty. */
export interface KalmanSmoothed<Input = Tensor> extends KalmanMeans<Input> {
  /** The covariance of each state given its whole trial; laid out as in {@link KalmanFiltered}. */
  readonly smoothedCovariances: OneOrList<Input>;
}

/** For each channel, `Σ (y − mean − C·x − D·u)²` over the observed samples of all trials. */
export interface KalmanErrors extends SsmLikelihood {
  /** With `x` predicted from the samples before: the one-step error. */
  readonly predictedErrors: Float64Array;
  /** With `x` filtered. */
  readonly filteredErrors: Float64Array;
  /** With `x` smoothed. */
  readonly smoothedErrors: Float64Array;
  /** The number of terms in each sum. */
  readonly counts: Float64Array;
}

/** The result for each `output` of `kalmanSmooth`. */
export interface KalmanOutputs<Input = Tensor> {
  readonly smoothed: KalmanSmoothed<Input>;
  readonly all: KalmanSmoothed<Input> & KalmanFiltered<Input>;
  readonly means: KalmanMeans<Input>;
  readonly states: Omit<KalmanMeans<Input>, "filteredMeans">;
  readonly errors: KalmanErrors;
}
