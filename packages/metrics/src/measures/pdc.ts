import { type ComplexTensor, SailsError, type Tensor } from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import type { Terms } from "../spectrum/terms";
import { evaluate } from "./evaluate";

/** Writes `√(w_i |X_ij|² / Σ_m w_m |X_mj|²)` for each matrix `X`. */
function columnShares({ re, im }: ComplexTensor, weights: Float64Array, into: Float64Array): void {
  const channels = weights.length;
  const totals = new Float64Array(channels);
  for (let start = 0; start < re.length; start += channels * channels) {
    for (let j = 0; j < channels; j++) totals[j] = 0;
    for (let i = 0, at = start; i < channels; i++) {
      const weight = weights[i];
      for (let j = 0; j < channels; j++, at++) {
        const square = weight * (re[at] * re[at] + im[at] * im[at]);
        into[at] = square;
        totals[j] += square;
      }
    }
    for (let j = 0; j < channels; j++) totals[j] = 1 / totals[j];
    for (let i = 0, at = start; i < channels; i++) {
      for (let j = 0; j < channels; j++, at++) into[at] = Math.sqrt(into[at] * totals[j]);
    }
  }
}

/** The balanced `Ā`, whose row `m` is divided by `√Σ_mm` provided that this is not zero. */
function noiseWeighted(terms: Terms, measure: string): ComplexTensor {
  const { correlation, channels } = terms.balanced;
  for (let channel = 0; channel < channels; channel++) {
    if (correlation.data[channel * (channels + 1)] > 0) continue;
    throw new SailsError(
      "RANK_DEFICIENT",
      `${measure} divides by each channel's noise variance, but channel ${channel} has none. ` +
        `Drop it if it is flat, or use pdc.`,
      { channels: [channel] },
    );
  }
  return terms.polynomial(measure);
}

/**
 * Partial directed coherence `|Ā_ij| / √Σ_m |Ā_mj|²`, `[frequency, to, from]` (Baccalá and
 * Sameshima 2001): the direct link's share of all that leaves `from`. By its definition it depends
 * on the channels' relative scales; {@link generalizedPdc} does not.
 */
export function pdc(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "pdc", anyModel: true }, (terms, into) => {
    const weights = terms.balanced.scale.map((unit, _, scale) => (unit / scale[0]) ** 2);
    columnShares(terms.polynomial("pdc"), weights, into);
  });
}

/**
 * {@link pdc} with each row `m` of `Ā` divided by `√Σ_mm`, which frees it of the channels' scales
 * (Baccalá, Sameshima and Takahashi 2007). `[frequency, to, from]`.
 */
export function generalizedPdc(spectrum: Spectrum): Tensor {
  const name = "generalizedPdc";
  return evaluate(spectrum, { name, anyModel: true }, (terms, into) => {
    columnShares(noiseWeighted(terms, name), new Float64Array(spectrum.channels).fill(1), into);
  });
}

/**
 * `w_ij / (w_ij + w_jj)` with `w_ij = |Ā_ij|² / Σ_ii`, `[frequency, to, from]`, diagonal 0: the
 * partial coherence if this link were the only one (Pascual-Marqui et al. 2014).
 */
export function isolatedEffectiveCoherence(spectrum: Spectrum): Tensor {
  const name = "isolatedEffectiveCoherence";
  return evaluate(spectrum, { name, anyModel: true }, (terms, into) => {
    const { re, im } = noiseWeighted(terms, name);
    const { channels } = spectrum;
    for (let at = 0, row = 0; at < re.length; row++) {
      const i = row % channels;
      for (let j = 0, own = at - i * channels; j < channels; j++, at++, own += channels + 1) {
        const link = re[at] * re[at] + im[at] * im[at];
        if (j !== i) into[at] = link / (link + re[own] * re[own] + im[own] * im[own]);
      }
    }
  });
}
