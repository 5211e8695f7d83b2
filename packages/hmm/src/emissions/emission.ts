import type { HeldSignal, Tensor } from "@sails/tensor";

/** Named arrays, each with a leading `[states]` axis. */
export type StateArrays<Name extends string = string> = Readonly<Record<Name, Tensor>>;

/** The units of the held data: `z = (x − center) · scale` for each channel. */
export interface DataUnits {
  /** About each channel's mean. */
  readonly center: Float64Array;
  /** About one over each channel's standard deviation. */
  readonly scale: Float64Array;
  /** The share of each channel's variance that may be rounding, as `checkRank` takes it. */
  readonly floors?: Float64Array;
}

/** One recording, as it is passed to an emission. */
export interface EmissionData {
  /** The values as given, `[channels, samples]`. NaN marks a missing one. */
  readonly signal: Tensor;
  /** The bulk operations of `withSignal`, on the same values in {@link DataUnits}. */
  readonly held: HeldSignal;
  /** The index of this recording in `held`. */
  readonly trial: number;
}

/** What {@link Emission.maximize} knows of the fit. */
export interface EmissionContext extends DataUnits {
  /** The weight that the prior gives each sample in each state; 0 for maximum likelihood. */
  readonly priorWeight: number;
}

/**
 * The distribution of a sample given its state. Pass one as the `emission` of `fitHmm` or
 * `hmmModel`; restarts, regularization, missing samples and saving then work for it too.
 * Below, `rows` is the number of samples less `history`.
 */
export interface Emission<Name extends string = string> {
  /** Names the emission in messages and saved models. */
  readonly name: string;
  /** The model's fields that hold its parameters, each with a leading `[states]` axis. */
  readonly parameterNames: readonly Name[];
  /** Earlier samples that a sample's distribution depends on. Default 0. */
  readonly history?: number;
  /** Whether samples have a density, so that flat stretches and outliers can wreck a fit. */
  readonly continuous?: boolean;
  /** Throws unless the parameters are valid. Returns their number of channels. */
  check(parameters: StateArrays<Name>): number;
  /** Throws if a recording holds values that the distribution cannot give. */
  checkValues?(signal: Tensor): void;
  /** Throws if so few samples cannot be fitted. */
  checkSize?(samples: number, channels: number): void;
  /** The number of free parameters in one state. */
  freeParameters(channels: number): number;
  /**
   * A function that writes `ln p(x_t | state)` to `into`, `[rows, states]`. The rows of missing
   * samples are ignored.
   */
  density(
    parameters: StateArrays<Name>,
    units: DataUnits,
  ): (data: EmissionData, into: Tensor) => void;
  /**
   * Sufficient statistics: sums over samples, weighted by `weights`, `[rows, states]`. A missing
   * sample has weight 0 and must be skipped. The fit adds them up over recordings.
   */
  statistics(data: EmissionData, weights: Tensor): StateArrays;
  /** The parameters of highest weighted likelihood. Every state has some weight. */
  maximize(statistics: StateArrays, context: EmissionContext): StateArrays<Name>;
  /** A function for the chance that a state's own sample has at most the given log density. */
  tail?(parameters: StateArrays<Name>): (state: number, logDensity: number) => number;
}

/** `trials` recordings from `trial` on, which are taken end to end. Default 1. */
export type JoinedData = Pick<EmissionData, "held" | "trial"> & { readonly trials?: number };

/** An emission that reads its data only through `held`, and so takes many recordings in one call. */
export interface JoiningEmission<Name extends string = string> extends Emission<Name> {
  density(
    parameters: StateArrays<Name>,
    units: DataUnits,
  ): (data: JoinedData, into: Tensor) => void;
  statistics(data: JoinedData, weights: Tensor): StateArrays;
}

const joining = new WeakSet<Emission>();

/** Marks this very object, so that a copy with other methods gets one recording at a time. */
export function joiningEmission<Name extends string>(
  emission: JoiningEmission<Name>,
): Emission<Name> {
  joining.add(emission);
  return emission;
}

export const isJoining = (emission: Emission): emission is JoiningEmission => joining.has(emission);
