import type { Tensor, TensorLike } from "@sails/tensor";
import type { Emission, StateArrays } from "../emissions/emission";
import type { NormalConstraints } from "../emissions/normal-fit";
import type { MarkovChain, MarkovChainLike } from "../inference/chain";

/** States with `x(t) ~ N(mean, covariance)`. */
export interface GaussianHmm extends MarkovChain, NormalConstraints {
  /** The kind of state. */
  readonly emission: "gaussian";
  /** `[states, channels]`. */
  readonly means: Tensor;
  /** `[states, channels, channels]`, also where they are diagonal. */
  readonly covariances: Tensor;
}

/** States with `x(t) = intercept + Σ_l coefficients_l · x(t − lag_l) + N(0, noiseCovariance)`. */
export interface AutoregressiveHmm extends MarkovChain, NormalConstraints {
  /** The kind of state. */
  readonly emission: "autoregressive";
  /** The delay of each coefficient matrix, in samples. */
  readonly lags: readonly number[];
  /** `[states, lag, to, from]`. */
  readonly coefficients: Tensor;
  /** `[states, channels]`. */
  readonly intercepts: Tensor;
  /** `[states, channels, channels]`. */
  readonly noiseCovariances: Tensor;
}

/** States with independent Poisson counts on each channel. */
export interface PoissonHmm extends MarkovChain {
  /** The kind of state. */
  readonly emission: "poisson";
  /** Mean counts per sample, `[states, channels]`. */
  readonly rates: Tensor;
}

/** States with the caller's own {@link Emission}. Its parameters are fields of the model. */
export type CustomHmm<Name extends string = never> = MarkovChain & {
  /** The kind of state. */
  readonly emission: Emission;
} & StateArrays<Name>;

/** A validated hidden Markov model. */
export type Hmm = GaussianHmm | AutoregressiveHmm | PoissonHmm | CustomHmm;

/** The parameters of a {@link GaussianHmm}. */
export interface GaussianHmmLike extends MarkovChainLike, Partial<NormalConstraints> {
  /** `[states, channels]`. Default: zero, and fixed there in a fit. */
  readonly means?: TensorLike;
  /** `[states, channels, channels]`, or variances `[states, channels]` for diagonal ones. */
  readonly covariances: TensorLike;
}

/** The parameters of an {@link AutoregressiveHmm}. */
export interface AutoregressiveHmmLike extends MarkovChainLike, Partial<NormalConstraints> {
  /** The delay of each coefficient matrix, in samples. Default 1, 2, …. */
  readonly lags?: ArrayLike<number>;
  /** `[states, lag, to, from]`. */
  readonly coefficients: TensorLike;
  /** `[states, channels]`. Default: zero, and fixed there in a fit. */
  readonly intercepts?: TensorLike;
  /** `[states, channels, channels]`, or variances `[states, channels]` for diagonal ones. */
  readonly noiseCovariances: TensorLike;
}

/** The parameters of a {@link PoissonHmm}. */
export interface PoissonHmmLike extends MarkovChainLike {
  /** Mean counts per sample, `[states, channels]`. */
  readonly rates: TensorLike;
}

/** A chain with the caller's own emission, and a field for each of its `parameterNames`. */
export type CustomHmmLike<Name extends string = never> = MarkovChainLike & {
  /** The kind of state. */
  readonly emission: Emission;
} & Readonly<Record<Name, TensorLike>>;

/** Whatever is accepted as a model, such as a structured clone or the truth of a simulation. */
export type HmmLike = GaussianHmmLike | AutoregressiveHmmLike | PoissonHmmLike | CustomHmmLike;

/** The type of the model that is made from `Like`. */
export type HmmOf<Like> = Like extends { readonly emission: Emission<infer Name> }
  ? CustomHmm<string extends Name ? never : Name>
  : Like extends PoissonHmmLike | { readonly emission: "poisson" }
    ? PoissonHmm
    : Like extends AutoregressiveHmmLike | { readonly emission: "autoregressive" }
      ? AutoregressiveHmm
      : GaussianHmm;
