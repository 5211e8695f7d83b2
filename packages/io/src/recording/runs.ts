// Recordings whose every sample has a time stamp, and whose events are timed on the same clock.
import { counted, type Note, note } from "@sails/tensor";
import type { Mark, Stretch } from "./layout";

/**
 * A run of samples without a gap. `time` is that of its first sample and `step` the sampling
 * interval, both in seconds.
 */
export interface TimedPiece extends Stretch {
  readonly time: number;
  readonly step: number;
}

/** The pieces as trials, counted in samples from the first. */
export function trialsOf(pieces: readonly TimedPiece[], sampleRate: number): Stretch[] {
  return pieces.map(({ time, samples }) => ({
    start: (time - pieces[0].time) * sampleRate,
    samples,
  }));
}

/** Events in seconds, each in the last piece that starts before it. */
export function marksOn(
  pieces: readonly TimedPiece[],
  events: readonly { label: string; time: number; duration?: number }[],
): Mark[] {
  if (pieces.length === 0) return [];
  let trial = 0;
  return events
    .filter(({ time }) => Number.isFinite(time))
    .sort((a, b) => a.time - b.time)
    .map(({ label, time, duration = 0 }) => {
      while (trial + 1 < pieces.length && pieces[trial + 1].time <= time + pieces[trial].step / 2)
        trial++;
      const { time: first, step } = pieces[trial];
      return {
        label,
        trial,
        at: (time - first) / step,
        length: Number.isFinite(duration) ? duration / step : 0,
      };
    });
}

/** The note that a recording was split. `subject` is what the sentence calls it after `cause`. */
export function splitNote(trials: number, cause: string, subject = "the recording"): Note {
  const text = `${cause}, so ${subject} was read as ${trials} separate trials.`;
  return note("SPLIT_AT_PAUSES", text, { trials });
}

export function gapsNote({ length }: readonly Stretch[]): Note {
  return splitNote(length, `The time stamps have ${counted(length - 1, "gap")}`);
}
