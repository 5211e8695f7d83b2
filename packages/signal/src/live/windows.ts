import { checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";
import { checkDuration, checkSampleRate } from "../checks";
import { bandPower, type BandPowerOptions } from "../spectra/band-power";
import type { SpectralEstimate, SpectralEstimateOptions } from "../spectra/estimate";
import { welch } from "../spectra/welch";
import { defineLive, type Live } from "./live";

/** Options of {@link createWindowBuffer}. */
export interface WindowBufferOptions {
  /** A window's length: in seconds with a `sampleRate`, and else in samples. */
  readonly window: number;
  /** From one window to the next, likewise. Default: its length. */
  readonly step?: number;
  /** Samples per second. */
  readonly sampleRate?: number;
}

/** The windows that a chunk has completed. */
export interface LiveWindows {
  /** Each `[channels, length]`. */
  readonly windows: Tensor[];
  /** The time after each one's last sample, from the start of the stream. */
  readonly ends: number[];
}

/** A ring buffer that turns chunks from any source into windows of one length. Its `delay` is that of a window's center. */
export function createWindowBuffer(options: WindowBufferOptions): Live<LiveWindows> {
  checkOptions(options, "createWindowBuffer", ["window", "step", "sampleRate"]);
  const rate = checkSampleRate(options.sampleRate ?? 1);
  const length = checkDuration(options.window, "window", rate, 1);
  const step = checkDuration(options.step ?? options.window, "step", rate, 1);
  return defineLive({
    kind: `windows ${length} ${step}`,
    delay: (length - 1) / 2 / rate,
    begin: (channels) => [
      zeros([channels * length], "Use a shorter `window`.").data,
      new Float64Array(1),
    ],
    step({ shape: [channels, count], data }, [ring, seen]) {
      const found: LiveWindows = { windows: [], ends: [] };
      for (let t = 0; t < count; t++) {
        const place = seen[0]++ % length;
        for (let c = 0; c < channels; c++) ring[c * length + place] = data[c * count + t];
        if (seen[0] < length || (seen[0] - length) % step !== 0) continue;
        const window = zeros([channels, length]);
        for (let row = 0; row < ring.length; row += length) {
          window.data.set(ring.subarray(row + place + 1, row + length), row);
          window.data.set(ring.subarray(row, row + place + 1), row + length - place - 1);
        }
        found.windows.push(window);
        found.ends.push(seen[0] / rate);
      }
      return found;
    },
  });
}

/** Options of {@link createLiveSpectrum}. */
export interface LiveSpectrumOptions
  extends
    Pick<SpectralEstimateOptions, "sampleRate" | "maxFrequency" | "detrend">,
    Partial<BandPowerOptions> {
  /** A window's length in seconds. Default 1. */
  readonly window?: number;
  /** The seconds from one estimate to the next. Default: a quarter of the window. */
  readonly step?: number;
  /** Averages the windows with weights that halve in this many seconds. Default 0: each window alone. */
  readonly halfLife?: number;
}

/** One estimate of {@link createLiveSpectrum}. A channel with a missing value in the window is NaN. */
export interface LiveSpectrumStep {
  /** The seconds from the start of the stream to the window's end. */
  readonly time: number;
  /** In Hz, from 0. */
  readonly frequencies: Float64Array;
  /** One-sided density, `[frequency, channel]`. */
  readonly power: Tensor;
  /** With `bands`: `[band, channel]`. */
  readonly bandPower?: Tensor;
}

/** The running spectrum and band power of a stream: the Hann periodograms of `spectrogram`, as they become known. */
export function createLiveSpectrum(options: LiveSpectrumOptions): Live<LiveSpectrumStep[]> {
  checkOptions(options, "createLiveSpectrum", [
    "sampleRate",
    "window",
    "step",
    "halfLife",
    "maxFrequency",
    "detrend",
    "bands",
    "relative",
  ]);
  const {
    sampleRate,
    window = 1,
    step = Math.max(window / 4, 1 / sampleRate),
    maxFrequency,
    detrend,
    bands,
    relative,
  } = options;
  const buffer = createWindowBuffer({ sampleRate: checkSampleRate(sampleRate), window, step });
  const estimate = (samples: Tensor): SpectralEstimate =>
    welch(samples, { sampleRate, window, maxFrequency, detrend });
  // A first estimate checks the options before the stream starts.
  const blank = estimate(zeros([1, Math.round(window * sampleRate)]));
  const { frequencies } = blank;
  if (bands) bandPower(blank, { bands, relative });
  const keep = 0.5 ** (step / checkNumber(options.halfLife ?? 0, "halfLife", { min: 0 }));
  return defineLive({
    kind: `spectrum ${frequencies.length} ${keep}`,
    delay: buffer.delay + (step * keep) / (1 - keep),
    parts: [buffer],
    begin: (channels) => [
      new Float64Array(channels * frequencies.length),
      new Float64Array(channels),
    ],
    step(chunk, [sums, weights]) {
      const { windows, ends } = buffer.update(chunk);
      const [channels] = chunk.shape;
      return windows.map((samples, i) => {
        const whole = Array.from(weights, (_, c) =>
          samples.pick(c).data.every((value) => Math.abs(value) < 1e100),
        );
        whole.forEach((isWhole, c) =>
          isWhole ? (weights[c] = keep * weights[c] + 1) : samples.pick(c).data.fill(0),
        );
        const { power } = estimate(samples);
        power.data.forEach((value, at) => {
          const c = at % channels;
          power.data[at] = whole[c] ? (sums[at] = keep * sums[at] + value) / weights[c] : NaN;
        });
        return {
          time: ends[i],
          frequencies,
          power,
          ...(bands && { bandPower: bandPower({ frequencies, power }, { bands, relative }) }),
        };
      });
    },
  });
}
