import { checkOptions, type ComplexTensor, complexZeros } from "@sails/tensor";
import { checkWavelets, tapsOf, WAVELET_OPTIONS, type WaveletOptions } from "./wavelets";

/** One sampled wavelet. */
export interface MorletWavelet {
  /** In Hz. */
  readonly frequency: number;
  /** Seconds from the center, symmetric about 0. */
  readonly times: Float64Array;
  /** The wavelet at those times. */
  readonly values: ComplexTensor;
}

/**
 * The wavelets that {@link morlet} convolves with: `w(t) = peak·exp(2πi·f·t − t²/2σ²)`, with
 * `σ = cycles / 2πf`, at the samples with `|t| < 5σ` (Morlet et al. 1982). Low frequencies give long
 * wavelets.
 */
export function morletBasis(options: WaveletOptions): MorletWavelet[] {
  checkOptions(options, "morletBasis", WAVELET_OPTIONS);
  return checkWavelets(options).map((wavelet) => {
    const { frequency, reach, sampleRate } = wavelet;
    const { re, im } = tapsOf(wavelet);
    const values = complexZeros([2 * reach + 1]);
    for (let i = 0; i <= reach; i++) {
      values.re[reach - i] = values.re[reach + i] = re[i];
      values.im[reach - i] = -im[i];
      values.im[reach + i] = im[i];
    }
    return { frequency, times: values.re.map((_, i) => (i - reach) / sampleRate), values };
  });
}

/**
 * For each frequency, the seconds at each end of a trial that lie in the cone of influence: `√2·σ`,
 * the distance at which the power of a spike at the end has fallen by e² (Torrence and Compo 1998).
 * Inside it the zero padding lowers a steady amplitude by 8% or more; at twice the distance, by 0.2%.
 */
export function coneOfInfluence(options: WaveletOptions): Float64Array {
  checkOptions(options, "coneOfInfluence", WAVELET_OPTIONS);
  return Float64Array.from(checkWavelets(options), ({ sigma }) => Math.SQRT2 * sigma);
}
