import {
  asTensor,
  checkOptions,
  type Random,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { readCovariances } from "../covariance";
import { readLags } from "../networks/network";
import { compileRecursion, runRecursion } from "../networks/recursion";
import {
  type Autoregression,
  checkStable,
  readBurnIn,
  stabilityIndexOf,
} from "../networks/stability";
import { checkBounded } from "../overflow";
import { readArray } from "../parameters";
import type { Course } from "../processes/course";

/** Options of {@link autoregressiveObservations}. */
export interface AutoregressiveOptions {
  /** `[states, lag, to, from]`. Each state's model must be stable. */
  readonly coefficients: TensorLike;
  /** `[states, channels, channels]`, or variances as `[states, channels]`. Default: unit variances. */
  readonly noiseCovariances?: TensorLike;
  /** `[states, channels]`: the constant in each equation. Default 0. */
  readonly intercepts?: TensorLike;
  /** The delay in samples of each coefficient matrix. Default 1, 2, 3, ... */
  readonly lags?: ArrayLike<number>;
  /** Samples of the first state dropped before the start. By default, enough to be stationary. */
  readonly burnIn?: number;
}

/** An MVAR model for each state. */
export interface AutoregressiveObservations {
  /** Tells the observation models apart. */
  readonly kind: "autoregressive";
  /** The number of states. */
  readonly states: number;
  /** The number of channels. */
  readonly channels: number;
  /** `[states, lag, to, from]`. */
  readonly coefficients: Tensor;
  /** `[states, channels, channels]`. */
  readonly noiseCovariances: Tensor;
  /** `[states, channels]`. */
  readonly intercepts: Tensor;
  /** The delay in samples of each coefficient matrix. */
  readonly lags: readonly number[];
  /** The samples dropped before the start. */
  readonly burnIn: number;
}

function readNoise(noise: TensorLike | undefined, states: number, channels: number): Tensor {
  const [name, shape] = ["noiseCovariances", [states, channels, channels]];
  if (noise !== undefined && asTensor(noise, name).shape.length !== 2) {
    return readCovariances(noise, name, shape);
  }
  const variances = noise && readArray(noise, name, [states, channels]).data;
  const diagonal = zeros(shape);
  for (let row = 0; row < states * channels; row++) {
    diagonal.data[row * channels + (row % channels)] = variances ? variances[row] : 1;
  }
  return readCovariances(diagonal, name, shape);
}

function modelsOf(coefficients: Tensor, noise: Tensor, lags: readonly number[]): Autoregression[] {
  return Array.from({ length: coefficients.shape[0] }, (_, state) => ({
    coefficients: coefficients.pick(state),
    noiseCovariance: noise.pick(state),
    lags,
  }));
}

/**
 * `x(t) = c[s_t] + Σ_k A_k[s_t]·x(t − lag_k) + e(t)`, `e(t) ~ N(0, noiseCovariances[s_t])` (Hamilton 1989). The
 * past carries over when the state changes, so the signal has no seams.
 */
export function autoregressiveObservations(
  options: AutoregressiveOptions,
): AutoregressiveObservations {
  checkOptions(options, "autoregressiveObservations", [
    "coefficients",
    "noiseCovariances",
    "intercepts",
    "lags",
    "burnIn",
  ]);
  const axes = ["states", "lags", "channels", "channels"];
  const coefficients = readArray(options.coefficients, "coefficients", axes);
  const [states, count, channels] = coefficients.shape;
  const lags = readLags(options.lags, count);
  const noiseCovariances = readNoise(options.noiseCovariances, states, channels);
  const intercepts = readArray(options.intercepts ?? zeros([states, channels]), "intercepts", [
    states,
    channels,
  ]);
  const indices = modelsOf(coefficients, noiseCovariances, lags).map(stabilityIndexOf);
  indices.forEach((index, state) => {
    checkStable(index, `The model of state ${state}`);
  });
  const burnIn = readBurnIn(options.burnIn, {
    stabilityIndex: Math.max(...indices),
    channels,
    lags,
  });
  return {
    kind: "autoregressive",
    states,
    channels,
    coefficients,
    noiseCovariances,
    intercepts,
    lags,
    burnIn,
  };
}

/** Fills `into`, `[channels, samples]`, along a course of states. */
export function drawAutoregressive(
  into: Tensor,
  { coefficients, noiseCovariances, intercepts, lags, burnIn }: AutoregressiveObservations,
  random: Random,
  { path, weights }: Course,
): void {
  if (weights) {
    throw new SailsError(
      "INVALID_MODEL",
      "Autoregressive observations need one state at a time, but this course mixes modes. Use a " +
        "Markov, semi-Markov or hierarchical process, or a path.",
    );
  }
  const recursions = modelsOf(coefficients, noiseCovariances, lags).map((model, state) =>
    compileRecursion(model, intercepts.pick(state).data),
  );
  runRecursion(into, recursions, random, burnIn, path);
  checkBounded(into, "the states are stable alone, but not when switching. Make them last longer.");
}
