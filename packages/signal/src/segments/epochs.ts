import {
  asTensor,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { meanOf, sliceSamples } from "../channels";
import { asRecording, checkSampleRate } from "../checks";
import type { SignalLike } from "../signal";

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
  /** A `[start, end]` inside the epoch, whose mean is subtracted from each channel. */
  readonly baseline?: readonly [number, number];
}

/** A recording cut around its events. */
export interface Epochs {
  /** `[epochs, channels, samples]`. */
  readonly signal: Tensor;
  /** The time of each sample, relative to the event. */
  readonly times: Float64Array;
  /** For each epoch, its index in `events`. */
  readonly kept: readonly number[];
  /** Which events were left out, and why. */
  readonly notes: readonly string[];
}

/** An interval as samples from the event. */
function toSamples(interval: unknown, name: string, rate: number): number[] {
  if (Array.isArray(interval) && interval.length === 2) {
    const ends = interval.map((time) => Math.round(checkNumber(time, name) * rate));
    if (ends[0] < ends[1]) return ends;
  }
  const message = `${name} must be two times, the second at least one sample after the first; got ${String(interval)}.`;
  throw new SailsError("INVALID_OPTION", message, { option: name });
}

function baselineWithin(baseline: unknown, rate: number, first: number, last: number): number[] {
  const [from, to] = toSamples(baseline, "baseline", rate);
  if (from >= first && to <= last) return [from - first, to - first];
  const message = `baseline must lie inside the epoch, ${first / rate} to ${last / rate}; got ${String(baseline)}.`;
  throw new SailsError("INVALID_OPTION", message, { option: "baseline" });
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
  const events = asTensor(options.events, "events");
  checkShape(events, "events", ["events"]);
  checkFinite(events, "events");
  const [first, last] = toSamples([options.start, options.end], "start and end", rate);
  const baseline = options.baseline && baselineWithin(options.baseline, rate, first, last);

  const onsets = events.data.map((time) => Math.round(time * rate));
  const cut = (event: number): Tensor =>
    sliceSamples(recording, onsets[event] + first, onsets[event] + last);
  const inside = [...onsets.keys()].filter(
    (event) => onsets[event] + first >= 0 && onsets[event] + last <= samples,
  );
  const kept = inside.filter((event) => cut(event).data.every(Number.isFinite));
  const notes = Object.entries({
    "passing an end of the recording": onsets.length - inside.length,
    "holding missing values": inside.length - kept.length,
  })
    .filter(([, count]) => count > 0)
    .map(([reason, count]) => `Left out ${count} of ${onsets.length} epochs for ${reason}.`);
  if (kept.length === 0) {
    const unit = options.sampleRate === undefined ? "samples" : "seconds";
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `No epoch from ${options.start} to ${options.end} ${unit} fits this recording of ` +
        `${samples / rate} ${unit}. ${notes.join(" ") || "There are no events."} ` +
        `Check that the events are in ${unit}, or shorten the epoch.`,
    );
  }

  const result = zeros([kept.length, channels, last - first], "Use fewer or shorter epochs.");
  kept.forEach((event, epoch) => {
    result.pick(epoch).data.set(cut(event).data);
    for (let channel = 0; baseline && channel < channels; channel++) {
      const row = result.pick(epoch, channel).data;
      const level = meanOf(row.subarray(baseline[0], baseline[1]));
      for (let t = 0; t < row.length; t++) row[t] -= level;
    }
  });
  const times = Float64Array.from({ length: last - first }, (_, t) => (first + t) / rate);
  return { signal: result, times, kept, notes };
}
