import type { Tensor } from "@sails/tensor";
import type { Spectrum } from "../spectrum/spectrum";
import { evaluate } from "./evaluate";

/**
 * Geweke's (1982) spectral Granger causality `ln(S_ii / (S_ii − (Σ_jj − Σ_ij²/Σ_ii)·|H_ij|²))`,
 * `[frequency, to, from]`, in nats, diagonal 0.
 *
 * It is exact for two channels only. With more it counts indirect paths, and correlated noise can
 * make the denominator negative, which gives NaN: use `conditionalSpectralGranger` there.
 */
export function gewekeGranger(spectrum: Spectrum): Tensor {
  return evaluate(spectrum, { name: "gewekeGranger" }, (terms, into) => {
    const { re, im } = terms.transfer();
    const power = terms.power();
    const { channels, correlation } = terms.balanced;
    // The balanced variances are 1, or 0 with no covariance.
    const partial = correlation.data.map(
      (shared, at, all) => all[(at % channels) * (channels + 1)] - shared * shared,
    );
    for (let at = 0, row = 0; at < re.length; row++) {
      const i = row % channels;
      const total = power[row];
      for (let j = 0; j < channels; j++, at++) {
        const caused = Math.max(partial[i * channels + j], 0) * (re[at] * re[at] + im[at] * im[at]);
        if (j !== i) into[at] = -Math.log1p(-caused / total);
      }
    }
  });
}
