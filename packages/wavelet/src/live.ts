import { defineLive, type Live, withHistory } from "@sails/signal";
import { checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";
import { checkWavelets, tapsOf, WAVELET_OPTIONS, type WaveletOptions } from "./wavelets";

/** Options of {@link createLiveWavelet}. */
export interface LiveWaveletOptions extends WaveletOptions {
  /** Gives the power at every `decimation`-th sample, from the first. Default 1. */
  readonly decimation?: number;
}

/** The result of {@link createLiveWavelet}. Its `delay` is the longest of its `delays`. */
export interface LiveWavelet extends Live<Tensor> {
  /** For each frequency, the seconds from a wavelet's center to its end: about `0.8·cycles / f`. */
  readonly delays: Float64Array;
}

/**
 * Morlet power of a stream, `[channel, frequency, time]`. It equals that of `morlet`, with each
 * frequency delayed by its entry in `delays`. It is NaN while a wavelet covers a missing value, or
 * reaches before the start of the stream.
 */
export function createLiveWavelet(options: LiveWaveletOptions): LiveWavelet {
  checkOptions(options, "createLiveWavelet", [...WAVELET_OPTIONS, "decimation"]);
  const decimation = checkNumber(options.decimation ?? 1, "decimation", { integer: true, min: 1 });
  const wavelets = checkWavelets(options);
  const taps = wavelets.map(tapsOf);
  const kept = 2 * Math.max(...wavelets.map(({ reach }) => reach));
  const delays = Float64Array.from(wavelets, ({ reach, sampleRate }) => reach / sampleRate);
  const live = defineLive({
    kind: `wavelet ${kept} ${decimation}`,
    delay: Math.max(...delays),
    begin: (channels) => [new Float64Array(channels * kept).fill(NaN), new Float64Array(1)],
    step(chunk, [history, next]) {
      const [[channels, count], { data }] = [chunk.shape, withHistory(chunk, history)];
      const times = Math.max(0, Math.ceil((count - next[0]) / decimation));
      const power = zeros([channels, taps.length, times]);
      for (let c = 0, to = 0; c < channels; c++) {
        for (const { re, im } of taps) {
          for (let i = 0; i < times; i++) {
            const center = c * (kept + count) + kept + next[0] + i * decimation - (re.length - 1);
            let real = re[0] * data[center];
            let imaginary = 0;
            for (let k = 1; k < re.length; k++) {
              real += re[k] * (data[center - k] + data[center + k]);
              imaginary += im[k] * (data[center - k] - data[center + k]);
            }
            power.data[to++] = real * real + imaginary * imaginary;
          }
        }
      }
      next[0] += times * decimation - count;
      return power;
    },
  });
  return { ...live, delays };
}
