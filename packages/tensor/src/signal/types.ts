import type { KernelArguments } from "../engine/instance";
import type { Tensor } from "../tensor";

/** Options of {@link withSignal}. */
export interface HoldOptions {
  /** Subtracted from each channel. Default 0. */
  readonly center?: ArrayLike<number>;
  /** Multiplies each channel after that. Default 1. */
  readonly scale?: ArrayLike<number>;
  /** `"float64"` keeps the work on the CPU, whichever backend is in use. */
  readonly precision?: "float64";
}

/** Which delayed copies of the standardized signal `z` are stacked into `s(t)`. */
export interface Stacking {
  /**
   * `s(t)` is `z(t − lag)` for each lag in turn, so it has `D = lags·channels` rows. `t` runs over
   * the `T′` samples that have all their lags. Default `[0]`.
   */
  readonly lags?: ArrayLike<number>;
  /**
   * This many trials, from the given one on, are taken end to end as one. Lags then reach from each
   * into the one before. Default 1.
   */
  readonly trials?: number;
}

/** The request of {@link HeldSignal.project}. */
export interface Projection extends Stacking {
  /** `[R, D]`. */
  readonly matrix: Tensor;
}

/** The request of {@link HeldSignal.squaredDistances}. */
export interface Distances extends Stacking {
  /** `[K, R, D]`. Lower triangular matrices are detected, and cost half. */
  readonly matrices: Tensor;
  /** `[K, R]`. Default 0. */
  readonly offsets?: Tensor;
  /** A `[T′, K]` tensor to write the result to. */
  readonly into?: Tensor;
}

/** The request of {@link HeldSignal.weightedMoments}. */
export interface Weighting extends Stacking {
  /** `[T′, K]`, none negative. Samples of weight 0 are left out, even if they hold NaN. */
  readonly weights: Tensor;
}

/** Weighted sums over the samples, for each of `K` columns of weights. */
export interface WeightedMoments {
  /** `Σ w`, `[K]`. */
  readonly totals: Tensor;
  /** `Σ w·s`, `[K, D]`. */
  readonly sums: Tensor;
  /** `Σ w·s·sᵀ`, `[K, D, D]`. */
  readonly products: Tensor;
}

/** The passes over a recording that a backend runs, on `z = (x − center)·scale`. */
export interface HeldSignal {
  /** The relative rounding error of the arithmetic, for judging a condition number. */
  readonly epsilon: number;
  /** What the backend has done on the caller's behalf so far, such as redoing a step in float64. */
  readonly notes: readonly string[];
  /** `Σ z(t)·z(t − lag)ᵀ` over all trials and all `t ≥ lag`: `[lags, channels, channels]`. */
  laggedProducts(lags: ArrayLike<number>): Tensor;
  /** `matrix·s(t)` for one trial: `[R, T′]`. */
  project(trial: number, request: Projection): Tensor;
  /** `‖matrices[k]·s(t) − offsets[k]‖²` for one trial: `[T′, K]`. */
  squaredDistances(trial: number, request: Distances): Tensor;
  /** The weighted sums of one trial. */
  weightedMoments(trial: number, request: Weighting): WeightedMoments;
}

/** Validated trials with their standardization. */
export interface Source {
  readonly trials: readonly Tensor[];
  /** Where each trial starts if all lie end to end; the last entry is the total length. */
  readonly starts: readonly number[];
  readonly channels: number;
  readonly center: Float64Array;
  readonly scale: Float64Array;
}

/** The validated stack of one trial, or of several end to end. */
export interface Stack {
  /** The first sample that it reads, counted as in `Source.starts`. */
  readonly start: number;
  readonly lags: readonly number[];
  /** The largest lag. */
  readonly reach: number;
  /** `D`. */
  readonly rows: number;
  /** `T′`, at least 1. */
  readonly samples: number;
}

/** What a backend implements: the same passes, validated, adding to or filling their results. */
export interface Passes {
  readonly epsilon: number;
  readonly notes: readonly string[];
  /** Frees what the backend holds of the recording. */
  release?(): void;
  laggedProducts(lags: readonly number[], into: Tensor): void;
  project(stack: Stack, matrix: Tensor, into: Tensor): void;
  squaredDistances(stack: Stack, matrices: Tensor, offsets: Tensor, into: Tensor): void;
  /** `into` has its totals already. Weights up to `floors[k]` may be taken as 0. */
  weightedMoments(stack: Stack, weights: Tensor, floors: Float64Array, into: WeightedMoments): void;
}

/** A kernel that sums the lagged products of one stretch of the stream. */
export interface LaggedKernel<Name extends "laggedProducts" | "laggedSpectra"> {
  readonly name: Name;
  /** The samples of a stretch. */
  readonly length: number;
  /** The last stretch is padded to a multiple of this. */
  readonly multiple: number;
  /** The values that it needs after its output. */
  readonly scratch: number;
  /** The kernel's arguments, given those that both kernels take. */
  arguments(
    stretch: readonly [raw: number, channels: number, width: number, reach: number],
    sums: { count: number; centers: number; scales: number; out: number },
  ): KernelArguments<Name>;
}
