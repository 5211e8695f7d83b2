import { checkNumber, checkOptions, eigenvalues, type Tensor } from "@sails/tensor";
import { ssmModel, type SsmParameters } from "./model";

/** A real pole, or a conjugate pair given by its upper pole. */
export interface SsmPole {
  /** `λ`; `im` is above 0 for a pair. */
  readonly pole: { readonly re: number; readonly im: number };
  /** `|λ|`: below 1 the mode decays. */
  readonly magnitude: number;
  /** `|arg λ|·sampleRate / 2π`, in Hz, or cycles per sample without a rate. */
  readonly frequency: number;
  /** `−1 / (sampleRate·ln|λ|)`: the time to decay by `e`; negative if the mode grows. */
  readonly dampingTime: number;
}

/** Options of {@link ssmPoles}. */
export interface SsmPolesOptions {
  /** Samples per second. Default 1, which gives times in samples. */
  readonly sampleRate?: number;
}

/** The largest magnitude among the eigenvalues. */
export const spectralRadius = (A: Tensor): number => Math.max(...eigenvalues(A).abs().data);

/**
 * The eigenvalues `λ` of `A`, by falling magnitude. Unlike the entries of `A`, they do not depend on
 * the basis of the states, so they can be compared between fits.
 */
export function ssmPoles(model: SsmParameters, options: SsmPolesOptions = {}): SsmPole[] {
  checkOptions(options, "ssmPoles", ["sampleRate"]);
  const sampleRate = checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const values = eigenvalues(ssmModel(model).A);
  const imaginaries = values.imag().data;
  return Array.from(values.real().data, (real, i) => {
    const imaginary = imaginaries[i];
    const magnitude = Math.hypot(real, imaginary);
    const frequency = (Math.abs(Math.atan2(imaginary, real)) * sampleRate) / (2 * Math.PI);
    const dampingTime = magnitude === 1 ? Infinity : -1 / (sampleRate * Math.log(magnitude));
    return { pole: { re: real, im: imaginary }, magnitude, frequency, dampingTime };
  })
    .filter(({ pole }) => pole.im >= 0)
    .sort((a, b) => b.magnitude - a.magnitude);
}
