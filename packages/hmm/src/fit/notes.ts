import type { Tensor } from "@sails/tensor";
import type { Dataset } from "../data/dataset";
import { ABSENT, FLAT, OUTLIER_DISTANCE, OUTLYING } from "../data/survey";
import { range } from "../emissions/rank";

const counted = (count: number): string => `${count} sample${count === 1 ? "" : "s"}`;

/** What was left out of some recordings, in words. */
export function omissionNotes({ omitted }: Dataset, prefix = ""): string[] {
  const keep = "omitArtifacts: false keeps them.";
  const reasons = [
    [ABSENT, "with NaN as missing."],
    [FLAT, `in flat stretches as missing; ${keep}`],
    [OUTLYING, `over ${OUTLIER_DISTANCE} standard deviations from the rest as missing; ${keep}`],
  ] as const;
  return reasons
    .filter(([reason]) => omitted[reason] > 0)
    .map(([reason, words]) => `${prefix}Treated ${counted(omitted[reason])} ${words}`);
}

/** The states that hold less than one sample. */
export const emptyStatesOf = (usage: Tensor): number[] =>
  range(0, usage.shape[1]).filter((state) => usage.get(0, state) < 1);

/** The signs that there are more states than the data hold, in words. */
export function stateNotes({ emission, channels, samples }: Dataset, usage: Tensor): string[] {
  const empty = emptyStatesOf(usage);
  const used = range(0, usage.shape[1]).filter((state) => !empty.includes(state));
  const needed = Math.ceil((10 * emission.freeParameters(channels)) / channels);
  const thin = used.filter((state) => usage.get(0, state) < needed);
  const vague = used.filter((state) => usage.get(1, state) < 0.5 * usage.get(0, state));
  const findings = [
    [empty, "empty, with less than one sample. The model still decodes"],
    [thin, `estimated from under ${needed} samples, fewer than 10 values for each parameter`],
    [vague, "hard to tell from the others, with a probability under 0.5 on average where active"],
  ] as const;
  const notes = findings
    .filter(([states]) => states.length > 0)
    .map(([states, words]) => {
      const subject =
        states.length > 1 ? `States ${states.join(", ")} are` : `State ${states[0]} is`;
      return `${subject} ${words}. The data may hold fewer states.`;
    });
  if (samples < channels) {
    notes.push(
      `There are ${channels} channels and only ${counted(samples)}: is the signal transposed?`,
    );
  }
  return notes;
}
