import type { ComplexTensor, Noted, Tensor } from "@sails/tensor";
import type { MvarModel } from "../model/model";
import type { Complex, ComplexVector } from "./phase";

/** A real pole, a conjugate pair given by its upper pole, or all the poles at zero together. */
export interface Mode {
  /** A relaxation or an oscillation at Nyquist; a damped oscillation; or pure delays. */
  readonly kind: "real" | "pair" | "zero";
  /** `λ`. */
  readonly pole: { readonly re: number; readonly im: number };
  /** `|λ|`. */
  readonly magnitude: number;
  /** `|arg λ|·sampleRate / 2π`, in Hz. */
  readonly frequency: number;
  /** Seconds to decay by a factor `e`: `−1 / (sampleRate·ln|λ|)`. Negative if the mode grows. */
  readonly dampingTime: number;
  /** `R`, `[to, from]`: the pole adds `R·z / (z − λ)` to the transfer function. */
  readonly residue: ComplexTensor;
  /** The Frobenius norm of `residue`. */
  readonly residueNorm: number;
  /**
   * The amplitude and phase in each channel, `[channels]`: the top of the companion matrix's
   * eigenvector, which has unit length and an adjusted phase. Zeros for the kind `"zero"`.
   */
  readonly shape: ComplexTensor;
  /** How each channel's noise drives the mode, `[channels]`: `residue = shape·driveᵀ`. */
  readonly drive: ComplexTensor;
  /**
   * The variance of the mode's time course, `driveᵀ·Σ·conj(drive) / (1 − |λ|²)` (Neumaier and
   * Schneider 2001). Infinite if it does not decay, and 0 for the kind `"zero"`.
   */
  readonly excitation: number;
  /** The autoregression with just these poles: `[λ]`, `[2·Re λ, −|λ|²]`, or empty. */
  readonly coefficients: readonly number[];
}

/** A model as a sum of modes. */
export interface ModalDecomposition
  extends Pick<Noted, "notes">, Partial<Pick<Noted, "noteDetails">> {
  /** By falling magnitude. Poles at zero, if any, form the last. */
  readonly modes: readonly Mode[];
  /** All `channels·maxLag` poles in the modes' order, each upper pole before its conjugate. */
  readonly poles: ComplexTensor;
  /**
   * The rest of the mode of kind `"zero"`, `[delay − 1, to, from]`: a chain of poles at zero adds
   * `residue + Σ_delay delayTerms[delay − 1]·z^−delay` to the transfer function. Often empty.
   */
  readonly delayTerms: Tensor;
  /** In Hz. */
  readonly sampleRate: number;
  /** The model that was decomposed. */
  readonly model: MvarModel;
}

/** A nonzero pole with no negative imaginary part, and its right and left eigenvectors. */
export interface Eigenmode {
  readonly pole: Complex;
  /** A column of `V`. */
  readonly right: ComplexVector;
  /** The first `channels` entries of the matching row of `V⁻¹`. */
  readonly left: ComplexVector;
}
