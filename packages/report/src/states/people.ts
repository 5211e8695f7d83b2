// What makes one person's recordings comparable with another's: their scale, and their channels' signs.
import {
  type ChannelStatistics,
  type RecordingLike,
  type SignAlignment,
  standardize,
} from "@sails/signal";
import { counted, type Note, note, optionError, type Tensor } from "@sails/tensor";
import { mapValues } from "../results/values";
import type { StatesOptions } from "./types";

export type Scaling = NonNullable<StatesOptions["scaling"]>;

export interface Measured extends ChannelStatistics {
  readonly subject?: string | undefined;
}

/** Takes the subjects from the option `people`, if that is given. */
export function withPeople(
  recordings: readonly RecordingLike[],
  { people }: StatesOptions,
): readonly RecordingLike[] {
  if (!people) return recordings;
  if (people.length === recordings.length)
    return recordings.map((recording, i) => ({ ...recording, subject: people[i] }));
  throw optionError(
    "people",
    "VALUE",
    `\`people\` needs a label for each of the ${recordings.length} recordings; got ${people.length}.`,
  );
}

/** Unlabeled recordings count as different people from three up. Two may be one person's two conditions. */
export function countPeople(all: readonly Measured[]): number {
  if (all.every(({ subject }) => subject === undefined)) return all.length > 2 ? all.length : 1;
  return new Set(all.map(({ subject }, i) => subject ?? i)).size;
}

/** What to standardize each recording by; undefined where it stays as it is. */
export function scalesOf(
  all: readonly Measured[],
  scaling: Scaling | undefined,
): (ChannelStatistics | undefined)[] {
  return all.map((own) => {
    const { mean, standardDeviation, samples } = own;
    if (scaling === "each") return { mean, standardDeviation, samples };
    if (scaling === "offsets") return { mean, standardDeviation: mean.map(() => 1), samples };
    if (scaling !== "person") return undefined;
    // Pool only the variances. Each recording's own mean is removed, as it dominates raw BOLD.
    const same = all.filter(
      (other) => other === own || (own.subject !== undefined && other.subject === own.subject),
    );
    const total = same.reduce((sum, other) => sum + other.samples, 0);
    const pooled = mean.map((_, c) =>
      Math.sqrt(
        same.reduce((sum, other) => sum + other.samples * other.standardDeviation[c] ** 2, 0) /
          total,
      ),
    );
    return { mean, standardDeviation: pooled, samples };
  });
}

/** Multiplies each channel by its sign. */
export const withSigns = (trial: Tensor, signs: ArrayLike<number>): Tensor =>
  mapValues(trial, (value, at) => value * signs[Math.floor(at / trial.shape[1])]);

/** Standardizes one recording's trials by `statistics`, and multiplies each channel by its sign. */
export function adjusted(
  trials: readonly Tensor[],
  statistics: ChannelStatistics | undefined,
  signs?: Float64Array,
): readonly Tensor[] {
  const scaled = statistics ? standardize(trials, { statistics }) : trials;
  return signs?.includes(-1) ? scaled.map((trial) => withSigns(trial, signs)) : scaled;
}

/** A warning if flipping channels would make the recordings' correlations agree far better. */
export function signNotes({ before, after }: SignAlignment): Note[] {
  const odd = after.filter((agreement, i) => agreement > 0.6 && before[i] < agreement - 0.4).length;
  const text = `In ${counted(odd, "recording")}, the channels' correlations agree with the others' only once some channels are flipped. If these are source time courses, whose signs are arbitrary, set \`alignSigns\`; otherwise the states may only tell the recordings apart.`;
  return odd > 0 ? [note("SIGNS_DIFFER", text, { recordings: odd })] : [];
}
