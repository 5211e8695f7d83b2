import {
  checkOptions,
  type ComplexTensor,
  complexZeros,
  type Noted,
  noted,
  optionError,
  reshape,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { asSignal, type SignalLike } from "../signal";
import { densityFactor, planSegments, type SpectralEstimateOptions } from "./estimate";
import { BATCH_VALUES, transform } from "./periodograms";
import { type BandwidthOptions, cosineTaper, slepianTapers, unitTaper } from "./tapers";

/** Options of {@link spectrogram} and {@link segmentSpectra}. */
export interface SpectrogramOptions
  extends Omit<SpectralEstimateOptions, "cross">, BandwidthOptions {
  /** A taper's name or its values, one for each sample of a segment. `"hann"`, the default, is periodic as in SciPy; `"hanning"` is symmetric as in NumPy. */
  readonly taper?: "hann" | "hanning" | "hamming" | "boxcar" | "multitaper" | ArrayLike<number>;
}

export const SPECTROGRAM_OPTIONS = [
  "sampleRate",
  "window",
  "overlap",
  "maxFrequency",
  "detrend",
  "taper",
  "bandwidth",
  "timeBandwidth",
  "tapers",
] as const;

/** Where the segments of a signal lie. */
export interface Segmented extends Noted {
  /** In Hz, from 0. */
  readonly frequencies: Float64Array;
  /** Each segment's center, in seconds from the start of its trial. */
  readonly times: Float64Array;
  /** The trial of each. */
  readonly trials: Int32Array;
  /** The samples in each. */
  readonly length: number;
}

/** The result of {@link segmentSpectra}. */
export interface SegmentSpectra extends Segmented {
  /** How many tapers each segment has. */
  readonly tapers: number;
  /** The transforms of a few segments at a time, `[segments, tapers, channels, frequencies]`. The sum of `|X|²` over the tapers is a one-sided density. */
  batches(): Iterable<ComplexTensor>;
}

function tapersOf(length: number, options: SpectrogramOptions): Tensor {
  const smoothed = (["bandwidth", "timeBandwidth", "tapers"] as const).find(
    (name) => options[name] !== undefined,
  );
  const { taper = smoothed ? "multitaper" : "hann" } = options;
  if (taper === "multitaper") return slepianTapers(length, options).tapers;
  if (smoothed)
    throw optionError(smoothed, "CONFLICT", `\`${smoothed}\` needs the \`taper\` "multitaper".`);
  if (typeof taper === "string")
    return taper === "hanning"
      ? cosineTaper("hann", length, length - 1)
      : cosineTaper(taper, length);
  if (taper.length === length) return unitTaper(taper);
  throw optionError(
    "taper",
    "VALUE",
    `\`taper\` has ${taper.length} values, but a segment has ${length} samples. Set \`window\` to match.`,
  );
}

/** The Fourier transform of each tapered segment, for a measure of your own. Only one batch is held at a time. */
export function segmentSpectra(signal: SignalLike, options: SpectrogramOptions): SegmentSpectra {
  checkOptions(options, "segmentSpectra", SPECTROGRAM_OPTIONS);
  const { trials } = asSignal(signal);
  // A list may hold one tensor twice, so each trial gets a view of its own.
  const views = trials.map((trial) => reshape(trial.data.subarray(), trial.shape));
  const plan = planSegments(views, options, 0.5, (length) => tapersOf(length, options));
  const { segments, frequencies, how, length, sampleRate } = plan;
  const [tapers, channels, bins] = [how.tapers.shape[0], trials[0].shape[0], frequencies.length];
  const scales = frequencies.map((_, bin) => Math.sqrt(densityFactor(plan, bin) / tapers));
  const positions = new Map(views.map((view, i) => [view.data, i]));
  return {
    ...{ frequencies, length, tapers, ...noted(plan.notes) },
    times: Float64Array.from(segments, ({ start }) => (start + length / 2) / sampleRate),
    trials: Int32Array.from(segments, ({ trial }) => positions.get(trial.data) ?? 0),
    *batches() {
      const size = Math.ceil(BATCH_VALUES / (channels * tapers * length));
      for (let first = 0; first < segments.length; first += size) {
        const { re, im, shape } = transform(segments.slice(first, first + size), how);
        const batch = complexZeros([shape[0] / tapers, tapers, channels, bins]);
        for (let from = 0, to = 0; from < re.length; from += shape[2]) {
          for (let bin = 0; bin < bins; bin++, to++) {
            batch.re[to] = scales[bin] * re[from + bin];
            batch.im[to] = scales[bin] * im[from + bin];
          }
        }
        yield batch;
      }
    },
  };
}

/** The result of {@link spectrogram}. */
export interface Spectrogram extends Segmented {
  /** One-sided density, `[channel, frequency, window]`. The windows of all trials follow each other. */
  readonly power: Tensor;
}

/** The power of each segment, whose mean over the segments is Welch's or the multitaper estimate. It equals SciPy's `spectrogram` with the same taper and overlap. */
export function spectrogram(signal: SignalLike, options: SpectrogramOptions): Spectrogram {
  checkOptions(options, "spectrogram", SPECTROGRAM_OPTIONS);
  const spectra = segmentSpectra(signal, options);
  const { frequencies, times, trials, length, tapers, notes, noteDetails } = spectra;
  const power = zeros(
    [asSignal(signal).channels, frequencies.length, times.length],
    "Use less `overlap`, a `maxFrequency` or fewer channels.",
  );
  const cells = power.data.length / times.length;
  let done = 0;
  for (const { re, im, shape } of spectra.batches()) {
    for (let at = 0, row = 0; at < re.length; row++) {
      const window = done + Math.floor(row / tapers);
      for (let cell = 0; cell < cells; cell++, at++)
        power.data[cell * times.length + window] += re[at] * re[at] + im[at] * im[at];
    }
    done += shape[0];
  }
  return { frequencies, times, trials, length, power, notes, noteDetails };
}
