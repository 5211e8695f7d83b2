import { normalizedSquaresInto, SailsError, type Tensor } from "@sails/tensor";
import type { Balanced } from "../spectrum/balance";
import type { Spectrum } from "../spectrum/spectrum";
import { evaluate } from "./evaluate";

/** Throws unless every channel has noise, since row `m` of the balanced `Ā` is divided by `√Σ_mm`. */
export function checkOwnNoise({ correlation, channels }: Balanced, measure: string): void {
  for (let channel = 0; channel < channels; channel++) {
    if (correlation.data[channel * (channels + 1)] > 0) continue;
    throw new SailsError(
      "RANK_DEFICIENT",
      `${measure} divides by each channel's noise variance, but channel ${channel} has none. ` +
        `Drop it if it is flat, or use pdc.`,
      { channels: [channel] },
    );
  }
}

/**
 * Partial directed coherence `|Ā_ij| / √Σ_m |Ā_mj|²`, `[frequency, to, from]` (Baccalá and
 * Sameshima 2001): the direct link's share of all that leaves `from`. By its definition it depends
 * on the channels' relative scales; {@link generalizedPdc} does not.
 */
export function pdc(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "pdc", anyModel: true }, (terms, into) => {
    const weights = terms.balanced.scale.map((unit, _, scale) => (unit / scale[0]) ** 2);
    normalizedSquaresInto(into, terms.lazyPolynomial("pdc"), { by: "column", weights, root: true });
  });
}

/**
 * {@link pdc} with each row `m` of `Ā` divided by `√Σ_mm`, which frees it of the channels' scales
 * (Baccalá, Sameshima and Takahashi 2007). `[frequency, to, from]`.
 */
export function generalizedPdc(spectrum: Spectrum): Tensor {
  const name = "generalizedPdc";
  return evaluate(spectrum, { name, anyModel: true }, (terms, into) => {
    checkOwnNoise(terms.balanced, name);
    normalizedSquaresInto(into, terms.lazyPolynomial(name), { by: "column", root: true });
  });
}

/**
 * `w_ij / (w_ij + w_jj)` with `w_ij = |Ā_ij|² / Σ_ii`, `[frequency, to, from]`, diagonal 0: the
 * partial coherence if this link were the only one (Pascual-Marqui et al. 2014).
 */
export function isolatedEffectiveCoherence(spectrum: Spectrum): Tensor {
  const name = "isolatedEffectiveCoherence";
  return evaluate(spectrum, { name, anyModel: true }, (terms, into) => {
    checkOwnNoise(terms.balanced, name);
    const { re, im } = terms.polynomial(name);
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
