import {
  checkArray,
  checkNumber,
  checkOptions,
  note,
  type Noted,
  noted,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { sliceSamples } from "../channels";
import { asRecording, checkSampleRate } from "../checks";
import type { SignalLike } from "../signal";
import { baselineCorrect } from "../statistics/baseline";

/** Options of {@link epochs}. Times are seconds with a `sampleRate`, else samples. */
export interface EpochsOptions {
  /** Samples per second. */
  readonly sampleRate?: number;
  /** The time of each event, from the recording's first sample. */
  readonly events: ArrayLike<number>;
  /** Where an epoch begins, relative to its event: negative is before it. */
  readonly start: number;
  /** Where it ends, relative to its event; that instant is not included. */
  readonly end: number;
  /** The first and last time, both included, of a period whose mean is subtracted from each channel. */
  readonly baseline?: readonly [number, number];
}

/** A recording cut around its events. */
export interface Epochs extends Noted {
  /** `[epochs, channels, samples]`. */
  readonly signal: Tensor;
  /** The time of each sample, relative to the event. */
  readonly times: Float64Array;
  /** For each epoch, its index in `events`. */
  readonly kept: readonly number[];
}

/**
 * Cuts a `[channels, samples]` recording into epochs, `y_e(τ) = x(event_e + τ)` for
 * `start ≤ τ < end`, each time rounded to the nearest sample. An epoch that passes an end of the
 * recording or holds a missing value is left out, with a note.
 */
export function epochs(signal: SignalLike, options: EpochsOptions): Epochs {
  checkOptions(options, "epochs", ["sampleRate", "events", "start", "end", "baseline"]);
  const rate = checkSampleRate(options.sampleRate ?? 1);
  const recording = asRecording(signal, "epochs");
  const [channels, samples] = recording.shape;
  const events = checkArray(options.events, "events", ["events"]);
  const first = Math.round(checkNumber(options.start, "start") * rate);
  const last = Math.round(checkNumber(options.end, "end", { min: (first + 0.5) / rate }) * rate);

  const onsets = events.data.map((time) => Math.round(time * rate));
  const cut = (event: number): Tensor =>
    sliceSamples(recording, onsets[event] + first, onsets[event] + last);
  const inside = [...onsets.keys()].filter(
    (event) => onsets[event] + first >= 0 && onsets[event] + last <= samples,
  );
  const kept = inside.filter((event) => cut(event).data.every(Number.isFinite));
  const notes = (
    [
      ["EPOCHS_OUTSIDE", "passing an end of the recording", onsets.length - inside.length],
      ["EPOCHS_WITH_GAPS", "holding missing values", inside.length - kept.length],
    ] as const
  )
    .filter(([, , count]) => count > 0)
    .map(([code, reason, epochs]) =>
      note(code, `Left out ${epochs} of ${onsets.length} epochs for ${reason}.`, { epochs }),
    );
  if (kept.length === 0) {
    const unit = options.sampleRate === undefined ? "samples" : "seconds";
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `No epoch from ${options.start} to ${options.end} ${unit} fits this recording of ` +
        `${samples / rate} ${unit}. ${noted(notes).notes.join(" ") || "There are no events."} ` +
        `Check that the events are in ${unit}, or shorten the epoch.`,
    );
  }

  const result = zeros([kept.length, channels, last - first], "Use fewer or shorter epochs.");
  kept.forEach((event, epoch) => {
    result.pick(epoch).data.set(cut(event).data);
  });
  const times = Float64Array.from({ length: last - first }, (_, t) => (first + t) / rate);
  const { baseline } = options;
  return {
    signal: baseline ? baselineCorrect(result, { times, baseline }) : result,
    times,
    kept,
    ...noted(notes),
  };
}
