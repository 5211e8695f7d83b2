import type { ComplexTensor, Tensor } from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import type { Terms } from "../spectrum/terms";
import { evaluate, evaluateComplex, type Measure } from "./evaluate";

/** A balanced term back in the channels' units: entry `ij` times `d_i^rowPower d_j^columnPower`. */
function inChannelUnits(
  spectrum: Spectrum,
  measure: Measure,
  term: (terms: Terms) => ComplexTensor,
  [rowPower, columnPower]: readonly [number, number],
): ComplexTensor {
  return evaluateComplex(spectrum, measure, (terms, real, imaginary) => {
    const { re, im } = term(terms);
    const { scale, channels } = terms.balanced;
    const rows = scale.map((unit) => unit ** rowPower);
    const columns = scale.map((unit) => unit ** columnPower);
    for (let at = 0, row = 0; at < re.length; row++) {
      const rowFactor = rows[row % channels];
      for (let j = 0; j < channels; j++, at++) {
        const factor = rowFactor * columns[j];
        real[at] = re[at] * factor;
        imaginary[at] = im[at] * factor;
      }
    }
  });
}

/**
 * `Ā = I − Σ_k A_k exp(−2πi·f·lag_k / fs)`, `[frequency, to, from]`: the direct links, on which
 * `pdc` is built (Baccalá and Sameshima 2001).
 */
export function coefficientSpectrum(spectrum: Spectrum): ComplexTensor {
  const name = "coefficientSpectrum";
  return inChannelUnits(
    spectrum,
    { name, anyModel: true },
    (terms) => terms.polynomial(name),
    [1, -1],
  );
}

/** `H = Ā⁻¹`, `[frequency, to, from]`: how the noise of `from` reaches `to`, by all paths. */
export function transferFunction(spectrum: Spectrum): ComplexTensor {
  return inChannelUnits(
    spectrum,
    { name: "transferFunction" },
    (terms) => terms.transfer(),
    [1, -1],
  );
}

/**
 * `S = H Σ Hᴴ`, `[frequency, channel, channel]`, in squared signal units (Lütkepohl 2005). Times
 * `2 / sampleRate` it is a one-sided density.
 */
export function crossSpectrum(spectrum: Spectrum): ComplexTensor {
  return inChannelUnits(spectrum, { name: "crossSpectrum" }, (terms) => terms.cross(), [1, 1]);
}

/** `P = S⁻¹ = Āᴴ Σ⁻¹ Ā`, `[frequency, channel, channel]`. */
export function inverseCrossSpectrum(spectrum: Spectrum): ComplexTensor {
  const name = "inverseCrossSpectrum";
  return inChannelUnits(spectrum, { name }, (terms) => terms.precision(name), [-1, -1]);
}

/**
 * The one-sided power density `2 S_ii / fs`, `[frequency, channel]`, in squared signal units per
 * Hz. It is comparable with Welch's estimate, and its integral is the channel's variance.
 */
export function powerSpectrum(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "powerSpectrum", perChannel: true }, (terms, into) => {
    const power = terms.power();
    const { scale, channels } = terms.balanced;
    for (let row = 0; row < into.length; row++) {
      const i = row % channels;
      into[row] = (2 * power[row] * scale[i] * scale[i]) / spectrum.sampleRate;
    }
  });
}
