import { type ModalDecomposition, modalTransferFunction } from "@sails/mvar";
import { checkOptions, type ComplexTensor, SailsError, type TensorLike } from "@sails/tensor";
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
  /** Present in the result of {@link modalSpectrum}. */
  readonly modal?: ModalPart;
}

/** Options of {@link fourierSpectrum} and `conditionalSpectralGranger`. */
export interface FourierSpectrumOptions extends FrequencyOptions, StabilityOptions {}

/** Options of {@link modalSpectrum}. */
export interface ModalSpectrumOptions extends StabilityOptions {
  /** In Hz, from 0 to half the decomposition's sample rate. */
  readonly frequencies: TensorLike;
  /** Indices into the decomposition's `modes`, as `selectModes` gives them. Default: all. */
  readonly modes?: readonly number[];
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

/**
 * The spectrum of some or all of a model's modes: `H(z) = Σ_m R_m z / (z − λ_m)` over their poles
 * (Quinn et al. 2021). With all modes it equals {@link fourierSpectrum}.
 *
 * For a subset, `Ā` is the inverse of that `H`. It exists only if the modes span all channels,
 * which takes at least as many poles as channels; otherwise the measures built on `Ā` or on the
 * inverse cross-spectrum throw `RANK_DEFICIENT`.
 */
export function modalSpectrum(
  decomposition: ModalDecomposition,
  options: ModalSpectrumOptions,
): Spectrum {
  checkOptions(options, "modalSpectrum", ["frequencies", "modes", "unstable"]);
  if (!Array.isArray((decomposition as Partial<ModalDecomposition> | undefined)?.modes)) {
    const message = "modalSpectrum takes the result of modalDecomposition(model, { sampleRate }).";
    throw new SailsError("INVALID_MODEL", message);
  }
  const { sampleRate, modes: all } = decomposition;
  const frequencies = readFrequencies({ sampleRate, frequencies: options.frequencies });
  const { modes } = options;
  const transferFunction = modalTransferFunction(decomposition, { frequencies, modes });
  const chosen = modes ? Array.from(modes, (index) => all[index]) : all;
  if (chosen.length === 0) {
    const message = "modes is empty, so there is no spectrum. Widen the selection of modes.";
    throw new SailsError("INVALID_OPTION", message, { option: "modes" });
  }
  const modal = {
    transferFunction,
    complete: new Set(chosen).size === all.length,
    stable: chosen.every((mode) => mode.magnitude < 1),
  };
  return { ...readModels(decomposition.model, options), sampleRate, frequencies, modal };
}
