import type { ComplexTensor, Tensor } from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import { evaluate, evaluateComplex } from "./evaluate";

/** Writes one part of `X_ij / √(X_ii X_jj)` for each Hermitian matrix `X`. */
function normalizedPart(matrices: ComplexTensor, part: "re" | "im", into: Float64Array): void {
  const { re, shape, [part]: values } = matrices;
  const channels = shape[1];
  const roots = new Float64Array(channels);
  for (let at = 0; at < re.length;) {
    for (let i = 0; i < channels; i++) roots[i] = 1 / Math.sqrt(re[at + i * (channels + 1)]);
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < channels; j++, at++) into[at] = values[at] * (roots[i] * roots[j]);
    }
  }
}

/** `c = S_ij / √(S_ii S_jj)`, `[frequency, channel, channel]`; NaN for a channel with no power. */
export function coherency(spectrum: Spectrum): ComplexTensor {
  return evaluateComplex(spectrum, { name: "coherency" }, (terms, real, imaginary) => {
    normalizedPart(terms.cross(), "re", real);
    normalizedPart(terms.cross(), "im", imaginary);
  });
}

/** Magnitude-squared coherence `|S_ij|² / (S_ii S_jj)`, `[frequency, channel, channel]`, 0 to 1. */
export function coherence(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "coherence" }, (terms, into) => {
    terms.coherence(into);
  });
}

/**
 * The imaginary part of {@link coherency}, which instantaneous mixing of independent sources cannot
 * produce (Nolte et al. 2004). `[frequency, to, from]`, negative where `to` lags `from` by less
 * than half a cycle.
 */
export function imaginaryCoherence(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "imaginaryCoherence" }, (terms, into) => {
    normalizedPart(terms.cross(), "im", into);
  });
}

/** The angle of {@link coherency}, `[frequency, to, from]`, in radians; a lag of `to` lowers it. */
export function phaseCoherence(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "phaseCoherence" }, (terms, into) => {
    const { re, im } = terms.cross();
    for (let at = 0; at < re.length; at++) into[at] = Math.atan2(im[at], re[at]);
  });
}

/**
 * `|P_ij|² / (P_ii P_jj)` with `P = S⁻¹`, `[frequency, channel, channel]`: the coherence left once
 * all other channels are regressed out (Dahlhaus 2000).
 */
export function partialCoherence(spectrum: Spectrum): Tensor {
  const name = "partialCoherence";
  return evaluate(spectrum, { name }, (terms, into) => {
    terms.partialCoherence(name, into);
  });
}
