import { type ComplexTensor, complexZeros } from "@sails/tensor";

/** `exp(−2πi·f·lag / fs)`, as `[frequency, lag]`. */
export function lagPhases(
  lags: readonly number[],
  frequencies: Float64Array,
  sampleRate: number,
): ComplexTensor {
  const phases = complexZeros([frequencies.length, lags.length]);
  for (let f = 0, at = 0; f < frequencies.length; f++) {
    for (let k = 0; k < lags.length; k++, at++) {
      const angle = -2 * Math.PI * (((frequencies[f] * lags[k]) / sampleRate) % 1);
      phases.re[at] = Math.cos(angle);
      phases.im[at] = Math.sin(angle);
    }
  }
  return phases;
}
