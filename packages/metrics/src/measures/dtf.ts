import { normalizedSquaresInto, type Tensor } from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import type { Terms } from "../spectrum/terms";
import { evaluate } from "./evaluate";

/** Column weights that convert the balanced `|H_ij|²` to the channels' units, up to a row factor. */
function sourceWeights({ balanced: { scale } }: Terms): Float64Array {
  return scale.map((unit) => (scale[0] / unit) ** 2);
}

/** Multiplies `into` by `|H_ij|² / Σ_f Σ_m |H_im(f)|²`. */
function multiplyByFullFrequencyDtf(terms: Terms, into: Float64Array): void {
  const { re, im } = terms.transfer();
  const weights = sourceWeights(terms);
  const channels = weights.length;
  const totals = new Float64Array(channels);
  for (let at = 0, row = 0; at < re.length; row++) {
    let total = 0;
    for (let j = 0; j < channels; j++, at++) {
      const square = weights[j] * (re[at] * re[at] + im[at] * im[at]);
      into[at] *= square;
      total += square;
    }
    totals[row % channels] += total;
  }
  for (let at = 0, row = 0; at < re.length; row++) {
    const reciprocal = 1 / totals[row % channels];
    for (let j = 0; j < channels; j++, at++) into[at] *= reciprocal;
  }
}

/**
 * The directed transfer function `|H_ij|² / Σ_m |H_im|²`, `[frequency, to, from]` (Kamiński and
 * Blinowska 1991): the share of `from` in all that reaches `to`, by direct and indirect paths. By
 * its definition it depends on the channels' relative scales: standardize mixed units first.
 */
export function dtf(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "dtf" }, (terms, into) => {
    normalizedSquaresInto(into, terms.transfer(), { by: "row", weights: sourceWeights(terms) });
  });
}

/**
 * {@link dtf} with the denominator also summed over the spectrum's frequencies, on which each value
 * therefore depends (Korzeniewska et al. 2003). `[frequency, to, from]`.
 */
export function fullFrequencyDtf(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "fullFrequencyDtf" }, (terms, into) => {
    multiplyByFullFrequencyDtf(terms, into.fill(1));
  });
}

/**
 * {@link fullFrequencyDtf} times partial coherence, which suppresses indirect paths (Korzeniewska
 * et al. 2003). `[frequency, to, from]`.
 */
export function directDtf(spectrum: Spectrum): Tensor {
  const name = "directDtf";
  return evaluate(spectrum, { name }, (terms, into) => {
    terms.partialCoherence(name, into);
    multiplyByFullFrequencyDtf(terms, into);
  });
}
