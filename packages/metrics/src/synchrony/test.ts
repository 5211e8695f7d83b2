import { asSignal, type SignalLike } from "@sails/signal";
import {
  announce,
  checkNumber,
  checkOptions,
  type ComplexTensor,
  complexZeros,
  createRandom,
  matmulInto,
  optionError,
  type ProgressOptions,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { sharesReaching, standardScores } from "./scores";
import { binsIn, SEGMENT_OPTIONS, type SegmentOptions, spectraOf } from "./segments";

/** Options of {@link synchronyTest}. */
export interface SynchronyTestOptions
  extends Omit<SegmentOptions, "overlap" | "maxFrequency">, ProgressOptions {
  /** Each as `[low, high]` in Hz, both ends included. */
  readonly bands: readonly (readonly [number, number])[];
  /** Default 999. */
  readonly surrogates?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** Arrays are `[band, channel, channel]` and symmetric, with NaN on the diagonal. */
export interface SynchronyTest {
  /** The mean of the debiased wPLI over each band's frequencies. */
  readonly values: Tensor;
  /** Their distance from the surrogates' mean, in the surrogates' standard deviations. */
  readonly scores: Tensor;
  /** Corrected for all pairs and bands, by the largest score of each surrogate. */
  readonly adjustedPValues: Tensor;
  /** The trials or segments. With `n` of them, p-values cannot fall much below `2^(1 − n)`. */
  readonly segments: number;
}

/** `Im(X_to·conj(X_from))` as `[segment, bin]`, scaled so that each bin's debiased wPLI is `(Σ I)² − Σ I²`. */
function laggedParts(
  { re, im, shape: [segments, tapers, channels, all] }: ComplexTensor,
  to: number,
  from: number,
  bins: readonly number[],
): Tensor {
  const parts = zeros([segments, bins.length]);
  const { data } = parts;
  bins.forEach((bin, column) => {
    let absolute = 0;
    let square = 0;
    let real = 0;
    for (let segment = 0; segment < segments; segment++) {
      let part = 0;
      for (let row = segment * tapers; row < (segment + 1) * tapers; row++) {
        const a = (row * channels + to) * all + bin;
        const b = (row * channels + from) * all + bin;
        part += im[a] * re[b] - re[a] * im[b];
        real += Math.abs(re[a] * re[b] + im[a] * im[b]);
      }
      data[segment * bins.length + column] = part;
      absolute += Math.abs(part);
      square += part * part;
    }
    const spread = Math.sqrt(absolute ** 2 - square);
    for (let at = column; at < data.length; at += bins.length)
      data[at] = spread > 1e-13 * real ? data[at] / spread : 0;
  });
  return parts;
}

/**
 * Tests each pair and band for synchrony with a lag, by the debiased wPLI. Each surrogate reverses
 * a random half of the segments in time. That turns every lead into a lag, and keeps the spectra,
 * the amplitudes and all mixing without delay, so volume conduction and a shared reference are part
 * of the null. A lag between two sources still shows in every pair of sensors that they reach. It
 * keeps the transforms of all segments in memory.
 */
export function synchronyTest(signal: SignalLike, options: SynchronyTestOptions): SynchronyTest {
  const own = SEGMENT_OPTIONS.filter((name) => name !== "overlap" && name !== "maxFrequency");
  checkOptions(options, "synchronyTest", [
    ...own,
    "bands",
    "surrogates",
    "seed",
    "onProgress",
    "abortSignal",
  ]);
  const draws =
    1 + checkNumber(options.surrogates ?? 999, "surrogates", { integer: true, min: 19 });
  if (!Array.isArray(options.bands) || options.bands.length === 0)
    throw optionError("bands", "MISSING", "`bands` must be a list, such as [[8, 13]].");
  const given: SynchronyTestOptions["bands"] = options.bands;
  const checked = asSignal(signal);
  const spectra = spectraOf(checked, {
    ...options,
    maxFrequency: Math.min(options.sampleRate / 2, Math.max(...given.map(([, high]) => high))),
  });
  const [{ channels }, segments] = [checked, spectra.times.length];
  const bands = given.map((band) => binsIn(spectra.frequencies, band, "bands"));
  const all = complexZeros(
    [segments, spectra.tapers, channels, spectra.frequencies.length],
    "Use fewer channels or segments.",
  );
  let filled = 0;
  for (const { re, im } of spectra.batches()) {
    all.re.set(re, filled);
    all.im.set(im, (filled += re.length) - re.length);
  }
  const [random, signs, bins] = [
    createRandom(options.seed),
    zeros([draws, segments]),
    bands.flat(),
  ];
  signs.data.forEach((_, at) => (signs.data[at] = at < segments ? 1 : 1 - 2 * random.integer(2)));
  const [values, scores] = [0, 1].map(() => zeros([bands.length, channels, channels]));
  for (const { data } of [values, scores]) data.fill(NaN);
  const [sums, means, maxima] = [
    zeros([bins.length, draws]),
    new Float64Array(draws),
    new Float64Array(draws),
  ];
  for (let to = 1; to < channels; to++) {
    announce(options, "Testing synchrony", to * to, channels * channels);
    for (let from = 0; from < to; from++) {
      const parts = laggedParts(all, to, from, bins);
      matmulInto(sums, transposed(parts), transposed(signs));
      let row = 0;
      bands.forEach(({ length }, band) => {
        let bias = 0;
        means.fill(0);
        for (const end = row + length; row < end; row++) {
          const { data } = sums.pick(row);
          for (let draw = 0; draw < draws; draw++) means[draw] += data[draw] * data[draw];
          for (let at = row; at < parts.data.length; at += bins.length) bias += parts.data[at] ** 2;
        }
        const score = standardScores(means, maxima);
        for (const at of [to * channels + from, from * channels + to]) {
          values.data[band * channels ** 2 + at] = (means[0] - bias) / length;
          scores.data[band * channels ** 2 + at] = score;
        }
      });
    }
  }
  return { values, scores, adjustedPValues: sharesReaching(scores, maxima), segments };
}
