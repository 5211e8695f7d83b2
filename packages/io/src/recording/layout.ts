import type { Note } from "@sails/tensor";
import type { ChannelKind, FileFormat } from "./types";

/** A channel as the file labels it. */
export interface ChannelHeader {
  readonly name: string;
  readonly unit: string;
  readonly kind: ChannelKind;
  /** Its sample rate as a share of the layout's. Default 1. */
  readonly pace?: number;
  /** Whether the file marks it as bad. */
  readonly bad?: boolean;
}

/** An unbroken run of samples. */
export interface Stretch {
  /** The position of its first sample on the recording's clock, in samples. */
  readonly start: number;
  readonly samples: number;
}

/** An event, in samples from the start of its trial. They may be fractions. */
export interface Mark {
  readonly label: string;
  readonly trial: number;
  readonly at: number;
  readonly length: number;
}

/** A part of a trial to read, in the chosen channels' own samples. */
export interface Window {
  readonly trial: number;
  readonly first: number;
  readonly count: number;
  /** Where it goes, as `[channels, count]`. */
  readonly into: Float64Array;
}

/** What a format's reader finds in a file. Choosing channels and times is common to all formats. */
export interface Layout {
  readonly format: FileFormat;
  readonly sampleRate: number | undefined;
  readonly channels: readonly ChannelHeader[];
  readonly trials: readonly Stretch[];
  /** Whether the trials are epochs, which stack, and not pieces of one recording. */
  readonly epochs?: boolean;
  readonly marks: readonly Mark[];
  /** The spans that the user's marks file calls bad. `marksNote` says how that file was applied. */
  readonly marked?: readonly Mark[];
  readonly marksNote?: Note | undefined;
  /** The reader's notes, to which `read` may add. */
  readonly notes: readonly Note[];
  /** Fills the windows, which are in the order of their trials. */
  read(channels: readonly number[], windows: readonly Window[]): void;
}

/** A reader that multiplies each channel by its gain, and adds its shift. */
export function withGains(
  read: Layout["read"],
  channels: readonly { readonly gain: number; readonly shift?: number }[],
): Layout["read"] {
  return (chosen, windows) => {
    read(chosen, windows);
    for (const { count, into } of windows) {
      chosen.forEach((channel, row) => {
        const { gain, shift = 0 } = channels[channel];
        for (let i = row * count, end = i + count; i < end; i++) into[i] = into[i] * gain + shift;
      });
    }
  };
}

/** Trials that follow one another without gaps, from the positions at which they begin. */
export function splitAt(breaks: readonly number[], samples: number): Stretch[] {
  const inside = new Set(breaks.filter((at) => at > 0 && at < samples));
  const starts = [0, ...inside].sort((a, b) => a - b);
  return starts.map((start, i) => ({ start, samples: (starts.at(i + 1) ?? samples) - start }));
}

/** Moves events from the recording's clock to the last trial that starts before them. */
export function placeMarks(
  marks: readonly Omit<Mark, "trial">[],
  trials: readonly Stretch[],
): Mark[] {
  let trial = 0;
  return [...marks]
    .sort((a, b) => a.at - b.at)
    .map((mark) => {
      while (trial + 1 < trials.length && trials[trial + 1].start <= mark.at + 0.5) trial++;
      return { ...mark, trial, at: mark.at - (trials.at(trial)?.start ?? 0) };
    });
}

/** Whether its trials are several epochs. A plain array of one trial also says `epochs`, and is one recording. */
export const hasEpochs = ({ epochs, trials }: Layout): boolean =>
  epochs === true && trials.length > 1;
