// The transforms that measures of synchrony average over: of trials, or of segments of them.
import {
  type SegmentSpectra,
  segmentSpectra,
  type Signal,
  type SpectrogramOptions,
} from "@sails/signal";
import { checkNumber, counted, optionError, SailsError } from "@sails/tensor";

/** How a signal is cut and transformed for synchrony. */
export interface SegmentOptions extends Omit<SpectrogramOptions, "window" | "overlap" | "taper"> {
  /** A segment's length in seconds. Default: each whole trial if there are several of one length, and else 2 s. */
  readonly window?: number;
  /** The share of a segment that the next repeats. Default 0, since the unbiased measures take segments to be independent. */
  readonly overlap?: number;
  /** A taper's name or its values. Here `"hann"`, the default, is symmetric, as in mne-connectivity. */
  readonly taper?: SpectrogramOptions["taper"];
}

export const SEGMENT_OPTIONS = [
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

export function checkSegments(count: number, what = "segment"): void {
  if (count >= 2) return;
  const message = `Synchrony compares phases over trials or segments, and over a single ${what} every measure is trivially 1. Give several trials${what === "segment" ? ", or a shorter `window`" : ""}.`;
  throw new SailsError("TOO_FEW_SAMPLES", message, { segments: count });
}

/** Throws for a channel that has no phase. */
export function checkVaries({ trials, channels }: Signal): void {
  for (let channel = 0; channel < channels; channel++) {
    if (trials.some((trial) => trial.pick(channel).data.some((value, _, row) => value !== row[0])))
      continue;
    throw new SailsError(
      "RANK_DEFICIENT",
      `Channel ${channel} is flat, so it has no phase. Leave it out.`,
      { channels: [channel] },
    );
  }
}

export function spectraOf(signal: Signal, options: SegmentOptions): SegmentSpectra {
  const { trials } = signal;
  const own = Object.fromEntries(
    SEGMENT_OPTIONS.map((name) => [name, options[name]]),
  ) as unknown as SegmentOptions;
  const {
    taper = (own.bandwidth ?? own.timeBandwidth ?? own.tapers) ? "multitaper" : "hann",
    overlap = 0,
  } = own;
  const isEpochs =
    trials.length > 1 && trials.every(({ shape }) => shape[1] === trials[0].shape[1]);
  const samples =
    typeof taper === "string" ? (isEpochs ? trials[0].shape[1] : undefined) : taper.length;
  const window =
    own.window ?? (samples && samples / checkNumber(own.sampleRate, "sampleRate", { above: 0 }));
  const spectra = segmentSpectra(trials, {
    ...own,
    window,
    overlap,
    taper: taper === "hann" ? "hanning" : taper,
  });
  checkSegments(spectra.times.length);
  checkVaries(signal);
  return spectra;
}

/** The positions of the frequencies in a band, both ends included. */
export function binsIn(
  frequencies: ArrayLike<number>,
  [low, high]: readonly [number, number],
  option: string,
  least = 1,
): number[] {
  const bins = Array.from(frequencies).flatMap((at, i) => (at >= low && at <= high ? i : []));
  if (bins.length >= least) return bins;
  throw optionError(
    option,
    "DATA",
    `The band from ${low} to ${high} Hz holds ${counted(bins.length, "frequency", "frequencies")}, and needs ${least}. Widen it, or use a longer \`window\`.`,
  );
}
