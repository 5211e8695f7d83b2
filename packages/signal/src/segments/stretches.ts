import { checkNumber, checkOptions, optionError, type Tensor } from "@sails/tensor";
import { sliceSamples } from "../channels";
import { asRecording } from "../checks";
import type { SignalLike } from "../signal";

/** A run of samples in a recording. */
export interface Stretch {
  /** Its first sample, counted from 0. */
  readonly start: number;
  /** The sample after its last. */
  readonly end: number;
  /** The channels in which it was found, in rising order. */
  readonly channels: readonly number[];
}

/** Options of {@link removeStretches}. */
export interface RemoveStretchesOptions {
  /** Shorter pieces are dropped too. Default 1. */
  readonly minSamples?: number;
}

/** What is left of a recording. */
export interface Pieces {
  /** Each piece as `[channels, samples]`: a signal in which no lag crosses a removed stretch. */
  readonly trials: Tensor[];
  /** The sample of the recording at which each piece starts. */
  readonly starts: number[];
}

/** Joins the stretches that touch or overlap, and orders them in time. */
export function mergeStretches(stretches: readonly Stretch[]): Stretch[] {
  const merged: { start: number; end: number; members: Set<number> }[] = [];
  for (const { start, end, channels } of [...stretches].sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) {
      last.end = Math.max(last.end, end);
      for (const channel of channels) last.members.add(channel);
    } else merged.push({ start, end, members: new Set(channels) });
  }
  return merged.map(({ start, end, members }) => ({
    start,
    end,
    channels: [...members].sort((a, b) => a - b),
  }));
}

/**
 * The pieces of a `[channels, samples]` recording that lie outside all `stretches`, which may
 * overlap and come in any order. There may be none.
 */
export function removeStretches(
  signal: SignalLike,
  stretches: readonly Pick<Stretch, "start" | "end">[],
  options: RemoveStretchesOptions = {},
): Pieces {
  checkOptions(options, "removeStretches", ["minSamples"]);
  const least = checkNumber(options.minSamples ?? 1, "minSamples", { integer: true, min: 1 });
  const recording = asRecording(signal, "removeStretches");
  const samples = recording.shape[1];
  const given: unknown = stretches;
  if (!Array.isArray(given)) {
    throw optionError(
      "stretches",
      "VALUE",
      "stretches must be a list of { start, end } in samples.",
    );
  }
  const gaps = stretches.map(({ start, end }, i) => ({
    start: checkNumber(start, `stretches[${i}].start`, { integer: true, min: 0, max: samples }),
    end: checkNumber(end, `stretches[${i}].end`, { integer: true, above: start, max: samples }),
    channels: [],
  }));
  const pieces: Pieces = { trials: [], starts: [] };
  let from = 0;
  for (const { start, end } of [...mergeStretches(gaps), { start: samples, end: samples }]) {
    if (start - from >= least) {
      pieces.trials.push(sliceSamples(recording, from, start));
      pieces.starts.push(from);
    }
    from = end;
  }
  return pieces;
}
