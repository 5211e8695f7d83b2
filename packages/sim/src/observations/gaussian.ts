import {
  checkChoice,
  checkNumber,
  checkOptions,
  gram,
  optionError,
  type Random,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { addToDiagonals, readCovariances } from "../covariance";
import { checkCount, readArray, scaled } from "../parameters";
import { type SeedOptions, streamFor } from "../streams";

/** Options of {@link gaussianObservations}. A fitted Gaussian HMM has them. */
export interface GaussianOptions extends SeedOptions {
  /** `[states, channels]`, `"zero"` (default), or `"random"`: each drawn from `N(0, 0.2²)`. */
  readonly means?: TensorLike | "zero" | "random";
  /** `[states, channels, channels]`, or `"random"` (default). Singular ones are allowed. */
  readonly covariances?: TensorLike | "random";
  /** The number of states, unless an array gives it. */
  readonly states?: number;
  /** The number of channels, unless an array gives it. */
  readonly channels?: number;
  /** How many groups of channels are active together in each random covariance. Default 1. */
  readonly activations?: number;
  /** The standard deviation of white noise added to every channel. Default 0. */
  readonly observationError?: number;
}

/** What the Gaussian observation models share. */
export interface GaussianParameters {
  /** The number of states or modes. */
  readonly states: number;
  /** The number of channels. */
  readonly channels: number;
  /** `[states, channels]`. */
  readonly means: Tensor;
  /** `[states, channels, channels]`, without the observation error. */
  readonly covariances: Tensor;
  /** The standard deviation of the added white noise. */
  readonly observationError: number;
}

/** A mean and a covariance for each state. */
export interface GaussianObservations extends GaussianParameters {
  /** Tells the observation models apart. */
  readonly kind: "gaussian";
}

/** Gaussian observations whose power and correlations follow separate courses. */
export interface MultiDynamicObservations extends GaussianParameters {
  /** Tells the observation models apart. */
  readonly kind: "multiDynamic";
}

export const GAUSSIAN_OPTIONS = [
  "means",
  "covariances",
  "states",
  "channels",
  "activations",
  "observationError",
  "seed",
] as const;

/** `W·Wᵀ + 1e-6·I`. Random covariances have a fixed scale, so the floor is a fixed one too. */
export function flooredGram(factor: Tensor): Tensor {
  return addToDiagonals(gram(factor), 1e-6);
}

function randomCovariances(
  states: number,
  channels: number,
  activations: number,
  random: Random,
): Tensor {
  const covariances = zeros([states, channels, channels], "Use fewer states or channels.");
  const draws = Math.max(1, Math.floor((2 * channels) / states));
  for (let state = 0; state < states; state++) {
    const factor = random.normals([channels, channels]);
    const boosts = new Float64Array(channels);
    for (let round = 0; round < activations; round++) {
      const strength = 1 + (4 * round) / Math.max(1, activations - 1);
      // Drawn with replacement, so that two states still differ when draws ≥ channels.
      const active = new Set(Array.from({ length: draws }, () => random.integer(channels)));
      for (const channel of active) boosts[channel] += strength / channels;
    }
    factor.data.set(factor.data.map((z, at) => 0.1 * z + boosts[Math.floor(at / channels)]));
    covariances.pick(state).data.set(flooredGram(factor).data);
  }
  return covariances;
}

/**
 * The arrays among `means` and `covariances`, and the sizes of the `axes` of the means, from the
 * options of those names or else from the arrays.
 */
export function readGivenArrays(
  options: GaussianOptions & { readonly sessions?: number },
  axes: readonly ("sessions" | "states" | "channels")[],
): { means?: Tensor; covariances?: Tensor; sizes: number[] } {
  const { means: meanOption = "zero", covariances: covarianceOption = "random" } = options;
  let sizes = axes.map((axis) =>
    options[axis] === undefined ? axis : checkCount(options[axis], axis),
  );
  let means, covariances;
  if (typeof meanOption === "string") checkChoice(meanOption, "means", ["zero", "random"]);
  else sizes = [...(means = readArray(meanOption, "means", sizes)).shape];
  if (typeof covarianceOption === "string")
    checkChoice(covarianceOption, "covariances", ["random"]);
  else {
    covariances = readCovariances(covarianceOption, "covariances", [...sizes, ...sizes.slice(-1)]);
    sizes = covariances.shape.slice(0, -1);
  }
  const missing = sizes.filter((size) => typeof size === "string");
  if (missing.length === 0) return { means, covariances, sizes: sizes as number[] };
  const message = `Give ${missing.join(" and ")}, or means or covariances as an array.`;
  throw optionError(missing[0], "MISSING", message);
}

function readGaussian(options: GaussianOptions, caller: string): GaussianParameters {
  checkOptions(options, caller, GAUSSIAN_OPTIONS);
  const { activations = 1, observationError = 0, seed } = options;
  checkNumber(activations, "activations", { min: 0, integer: true });
  checkNumber(observationError, "observationError", { min: 0 });
  const given = readGivenArrays(options, ["states", "channels"]);
  const [states, channels] = given.sizes;
  const means =
    options.means === "random"
      ? scaled(streamFor(seed, "means").normals([states, channels]), 0.2)
      : (given.means ?? zeros([states, channels]));
  const covariances =
    given.covariances ??
    randomCovariances(states, channels, activations, streamFor(seed, "covariances"));
  return { states, channels, means, covariances, observationError };
}

/**
 * `x(t) ~ N(Σ_k α_k μ_k, Σ_k α_k C_k + observationError²·I)`, where `α` marks the state or holds the
 * mode weights (Gohil et al. 2022).
 *
 * A random covariance is `W·Wᵀ + 1e-6·I`, with `W ~ N(0, 0.1²)`. Each activation adds `s / channels`
 * to the rows of `W` for about `2·channels / states` random channels, with `s` rising from 1 to 5.
 */
export function gaussianObservations(options: GaussianOptions): GaussianObservations {
  return { kind: "gaussian", ...readGaussian(options, "gaussianObservations") };
}

/**
 * As {@link gaussianObservations}, with covariance `G·F·G`. The means and the diagonal `G` of standard
 * deviations are mixed by one course, and the correlations `F` by a second (Huang et al. 2025).
 */
export function multiDynamicObservations(options: GaussianOptions): MultiDynamicObservations {
  return { kind: "multiDynamic", ...readGaussian(options, "multiDynamicObservations") };
}
