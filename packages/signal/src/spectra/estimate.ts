import {
  checkChoice,
  checkNumber,
  type ComplexTensor,
  type Note,
  note,
  type Noted,
  noted,
  optionError,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { checkDuration, checkFlag, checkSampleRate, orientationHint } from "../checks";
import { asSignal, type SignalLike } from "../signal";
import { medianPeriodogram, type Segment, sumPeriodograms, type Transform } from "./periodograms";

/** The options that {@link welch} and {@link multitaper} share. */
export interface SpectralEstimateOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /**
   * A segment's length in seconds; frequencies are `1 / window` Hz apart. Default 2 s but at least
   * 64 samples, or the longest trial if that is shorter.
   */
  readonly window?: number;
  /** The share of a segment that the next repeats. Default 0.5 for Welch, 0 for multitaper. */
  readonly overlap?: number;
  /** The highest frequency to return, in Hz. Default half the sample rate. */
  readonly maxFrequency?: number;
  /** Also estimate the cross-spectrum and the coherence. Default false. */
  readonly cross?: boolean;
  /**
   * What is subtracted from each segment: its mean (`"constant"`, the default), a `"linear"` trend,
   * or nothing (`false`).
   */
  readonly detrend?: "constant" | "linear" | false;
}

export const ESTIMATE_OPTIONS = [
  "sampleRate",
  "window",
  "overlap",
  "maxFrequency",
  "cross",
  "detrend",
] as const;

/** A spectrum averaged over the segments of all trials. */
export interface SpectralEstimate extends Noted {
  /** In Hz, from 0. */
  readonly frequencies: Float64Array;
  /** One-sided density, `[frequency, channel]`, in the signal's unit squared per Hz. */
  readonly power: Tensor;
  /** How many segments were averaged. */
  readonly segments: number;
}

/** A {@link SpectralEstimate} made with `cross: true`. */
export interface CrossSpectralEstimate extends SpectralEstimate {
  /** One-sided density of `X_i·conj(X_j)`, `[frequency, i, j]`; its diagonal is `power`. */
  readonly crossSpectrum: ComplexTensor;
  /** `|S_ij|² / (S_ii·S_jj)`, `[frequency, i, j]`; NaN where a channel has no power. */
  readonly coherence: Tensor;
}

/** The result that `Options` ask for. */
export type SpectralEstimateFor<Options> = Options extends { readonly cross: true }
  ? CrossSpectralEstimate
  : SpectralEstimate;

function segmentLength(longest: Tensor, window: number | undefined, sampleRate: number): number {
  const samples = longest.shape[1];
  const hint = orientationHint(longest);
  if (window === undefined && samples < 16) {
    const message = `A spectrum needs at least 16 samples in a trial; got ${samples}.${hint}`;
    throw new SailsError("TOO_FEW_SAMPLES", message);
  }
  const length =
    window === undefined
      ? Math.min(Math.max(Math.round(2 * sampleRate), 64), samples)
      : checkDuration(window, "window", sampleRate, 2);
  if (length <= samples) return length;
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `A window of ${length / sampleRate} s is longer than the signal's ${samples / sampleRate} s. ` +
      `window is in seconds: shorten it.${hint}`,
  );
}

function coherenceOf({ shape, re, im }: ComplexTensor, power: Tensor): Tensor {
  const channels = shape[1];
  const result = zeros(shape);
  const sizes = power.data.map(Math.sqrt);
  for (let row = 0; row < sizes.length; row++) {
    for (let j = 0, at = row * channels; j < channels; j++, at++) {
      const size = sizes[row] * sizes[row - (row % channels) + j];
      result.data[at] = Math.min((re[at] / size) ** 2 + (im[at] / size) ** 2, 1);
    }
  }
  return result;
}

/** The segments of a signal, and how each is transformed. */
export interface SegmentPlan {
  readonly sampleRate: number;
  readonly length: number;
  readonly segments: readonly Segment[];
  readonly frequencies: Float64Array;
  readonly how: Transform;
  readonly notes: Note[];
}

/** @param tapersFor - Gives tapers of unit energy, `[tapers, length]`. */
export function planSegments(
  signal: SignalLike,
  options: SpectralEstimateOptions,
  usualOverlap: number,
  tapersFor: (length: number) => Tensor,
): SegmentPlan {
  const sampleRate = checkSampleRate(options.sampleRate);
  const overlap = checkNumber(options.overlap ?? usualOverlap, "overlap", { min: 0, below: 1 });
  const top = checkNumber(options.maxFrequency ?? sampleRate / 2, "maxFrequency", {
    min: 0,
    max: sampleRate / 2,
  });
  const withCross = checkFlag(options.cross, "cross");
  const { trials } = asSignal(signal);
  const longest = trials.reduce((a, b) => (b.shape[1] > a.shape[1] ? b : a));
  const length = segmentLength(longest, options.window, sampleRate);
  const step = length - Math.floor(overlap * length);
  const segments: Segment[] = [];
  for (const trial of trials) {
    for (let start = 0; start + length <= trial.shape[1]; start += step) {
      segments.push({ trial, start });
    }
  }
  const tapers = tapersFor(length);
  const bins = Math.floor((top / sampleRate) * length * (1 + 4 * Number.EPSILON)) + 1;
  const detrend = checkChoice(options.detrend ?? "constant", "detrend", [
    "constant",
    "linear",
    false,
  ]);
  const short = trials.filter(({ shape }) => shape[1] < length).length;
  const notes: Note[] = [];
  if (short > 0) {
    notes.push(
      note(
        "SHORT_TRIALS",
        `Left out ${short} of ${trials.length} trials, shorter than the ${length / sampleRate} s window.`,
        { trials: short },
      ),
    );
  }
  const frequencies = Float64Array.from({ length: bins }, (_, bin) => (bin * sampleRate) / length);
  return {
    sampleRate,
    length,
    segments,
    frequencies,
    how: { tapers, bins, detrend, withCross },
    notes,
  };
}

/** The factor that makes a bin's `|X|²` a one-sided density. 0 Hz and the Nyquist frequency have no negative twin to fold in. */
export const densityFactor = ({ sampleRate, length }: SegmentPlan, bin: number): number =>
  (bin === 0 || 2 * bin === length ? 1 : 2) / sampleRate;

/** The mean or median periodogram. */
export function estimateSpectrum<Options extends SpectralEstimateOptions>(
  plan: SegmentPlan,
  average: "mean" | "median" = "mean",
): SpectralEstimateFor<Options> {
  const { segments, frequencies, how, notes } = plan;
  const { tapers, bins, withCross } = how;
  if (average === "median" && withCross)
    throw optionError(
      "average",
      "CONFLICT",
      "A median of cross-spectra gives no valid coherence. Leave out `average` or `cross`.",
    );
  const combine = average === "median" ? medianPeriodogram : sumPeriodograms;
  const { power, cross } = combine(segments, how);
  const estimates = average === "median" ? 1 : segments.length * tapers.shape[0];
  for (const values of cross ? [power.data, cross.re, cross.im] : [power.data]) {
    const width = values.length / bins;
    for (let bin = 0; bin < bins; bin++) {
      const factor = densityFactor(plan, bin) / estimates;
      for (let i = bin * width; i < (bin + 1) * width; i++) values[i] *= factor;
    }
  }

  if (cross && estimates === 1) {
    notes.push(
      note(
        "ONE_ESTIMATE",
        "Coherence from one segment and one taper is always 1: shorten the window.",
      ),
    );
  }
  const pairs = cross && { crossSpectrum: cross, coherence: coherenceOf(cross, power) };
  const estimate: SpectralEstimate = {
    frequencies,
    power,
    segments: segments.length,
    ...noted(notes),
    ...pairs,
  };
  return estimate as SpectralEstimateFor<Options>;
}
