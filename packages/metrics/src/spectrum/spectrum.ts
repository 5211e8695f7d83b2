import { type ModalDecomposition, modalTransferFunction } from "@sails/mvar";
import {
  checkOptions,
  type ComplexTensor,
  optionError,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import {
  type FrequencyOptions,
  type ModelSet,
  type ModelsLike,
  readFrequencies,
  readModels,
  type StabilityOptions,
} from "./models";

/** What a spectrum made of modes holds besides its model. */
export interface ModalPart {
  /** The sum of the chosen modes' transfer functions, `[frequency, to, from]`. */
  readonly transferFunction: ComplexTensor;
  /** Whether all modes were chosen. */
  readonly complete: boolean;
  /** Whether the chosen modes all decay. */
  readonly stable: boolean;
}

/**
 * Models and the frequencies at which to evaluate them: what every measure takes. The terms that
 * measures share are computed on first use, and live as long as this object.
 */
export interface Spectrum extends ModelSet {
  /** Samples per second. */
  readonly sampleRate: number;
  /** In Hz. */
  readonly frequencies: Float64Array;
  /** One for each model, in the result of {@link modalSpectrum}. */
  readonly modal?: readonly ModalPart[];
}

/** Options of {@link fourierSpectrum} and `conditionalSpectralGranger`. */
export interface FourierSpectrumOptions extends FrequencyOptions, StabilityOptions {}

/** Options of {@link modalSpectrum}. */
export interface ModalSpectrumOptions extends StabilityOptions {
  /** In Hz, from 0 to half the decomposition's sample rate. */
  readonly frequencies: TensorLike;
  /**
   * Indices into the decomposition's `modes`, as `selectModes` gives them; for a list of
   * decompositions, a list of these. Default: all.
   */
  readonly modes?: readonly number[] | readonly (readonly number[])[];
}

/**
 * The spectrum of an MVAR model, from `Ā(f) = I − Σ_k A_k exp(−2πi·f·lag_k / fs)` (Baccalá and
 * Sameshima 2001). Pass it to any measure, to get `[frequency, to, from]`. Given a list of models,
 * or the result of `fitSlidingWindows`, measures are `[window, frequency, to, from]`.
 */
export function fourierSpectrum(model: ModelsLike, options: FourierSpectrumOptions): Spectrum {
  checkOptions(options, "fourierSpectrum", ["sampleRate", "frequencies", "unstable"]);
  const frequencies = readFrequencies(options);
  return { ...readModels(model, options), sampleRate: options.sampleRate, frequencies };
}

function modalPart(
  decomposition: ModalDecomposition,
  frequencies: Float64Array,
  modes: readonly number[] | undefined,
): ModalPart {
  const transferFunction = modalTransferFunction(decomposition, { frequencies, modes });
  const all = decomposition.modes;
  const chosen = modes ? Array.from(modes, (index) => all[index]) : all;
  if (chosen.length === 0) {
    const message = "modes is empty, so there is no spectrum. Widen the selection of modes.";
    throw optionError("modes", "VALUE", message);
  }
  return {
    transferFunction,
    complete: new Set(chosen).size === all.length,
    stable: chosen.every((mode) => mode.magnitude < 1),
  };
}

function modesOfEach(
  modes: ModalSpectrumOptions["modes"],
  count: number,
): (readonly number[] | undefined)[] {
  if (modes === undefined) return Array<undefined>(count).fill(undefined);
  if (modes.length === count && modes.every((each) => typeof each === "object")) return [...modes];
  throw optionError(
    "modes",
    "DATA",
    `For ${count} decompositions, modes must be ${count} lists of indices, since a mode has no ` +
      `fixed index across windows. Call selectModes on each.`,
  );
}

/**
 * The spectrum of some or all of a model's modes: `H(z) = Σ_m R_m z / (z − λ_m)` over their poles
 * (Quinn et al. 2021). With all modes it equals {@link fourierSpectrum}. A list of decompositions
 * gives measures a leading axis, as windows do.
 *
 * For a subset, `Ā` is the inverse of that `H`. It exists only if the modes span all channels,
 * which takes at least as many poles as channels; otherwise the measures built on `Ā` or on the
 * inverse cross-spectrum throw `RANK_DEFICIENT`.
 */
export function modalSpectrum(
  decomposition: ModalDecomposition | readonly ModalDecomposition[],
  options: ModalSpectrumOptions,
): Spectrum {
  checkOptions(options, "modalSpectrum", ["frequencies", "modes", "unstable"]);
  const windowed = Array.isArray(decomposition);
  const list = (windowed ? decomposition : [decomposition]) as readonly ModalDecomposition[];
  const isLike = (each?: Partial<ModalDecomposition>): boolean =>
    Array.isArray(each?.modes) && each.sampleRate === list[0].sampleRate;
  if (list.length === 0 || !list.every((each) => isLike(each))) {
    const message =
      "modalSpectrum takes the result of modalDecomposition(model, { sampleRate }), or a list of " +
      "them with one sampleRate.";
    throw new SailsError("INVALID_MODEL", message);
  }
  const [{ sampleRate }] = list;
  const frequencies = readFrequencies({ sampleRate, frequencies: options.frequencies });
  const modes = windowed
    ? modesOfEach(options.modes, list.length)
    : [options.modes as number[] | undefined];
  const modal = list.map((each, window) => modalPart(each, frequencies, modes[window]));
  const models = list.map(({ model }) => model);
  return { ...readModels(models, options), windowed, sampleRate, frequencies, modal };
}
