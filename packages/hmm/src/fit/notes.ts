import { counted, type Note, note, type Tensor } from "@sails/tensor";
import type { Dataset } from "../data/dataset";
import { ABSENT, FLAT, OUTLIER_DISTANCE, OUTLYING } from "../data/survey";
import { range } from "../range";

/** What was left out of some recordings. */
export function omissionNotes({ omitted }: Dataset, prefix = ""): Note[] {
  const keep = "omitArtifacts: false keeps them.";
  const outlying = `over ${OUTLIER_DISTANCE} standard deviations from the rest`;
  const reasons = [
    [ABSENT, "MISSING_SAMPLES", "with NaN", "."],
    [FLAT, "ARTIFACTS_OMITTED", "in flat stretches", `; ${keep}`],
    [OUTLYING, "ARTIFACTS_OMITTED", outlying, `; ${keep}`],
  ] as const;
  return reasons.flatMap(([reason, code, where, advice]) => {
    const samples = omitted[reason];
    const text = `${prefix}Treated ${counted(samples, "sample")} ${where} as missing${advice}`;
    return samples > 0 ? note(code, text, { samples, where }) : [];
  });
}

/** The states that hold less than one sample. */
export const emptyStatesOf = (usage: Tensor): number[] =>
  range(0, usage.shape[1]).filter((state) => usage.get(0, state) < 1);

/** The signs that there are more states than the data hold, in words. */
export function stateNotes({ emission, channels, samples }: Dataset, usage: Tensor): Note[] {
  const empty = emptyStatesOf(usage);
  const used = range(0, usage.shape[1]).filter((state) => !empty.includes(state));
  const needed = Math.ceil((10 * emission.freeParameters(channels)) / channels);
  const thin = used.filter((state) => usage.get(0, state) < needed);
  const vague = used.filter((state) => usage.get(1, state) < 0.5 * usage.get(0, state));
  const findings = [
    [empty, "EMPTY_STATES", "empty, with less than one sample. The model still decodes"],
    [
      thin,
      "THIN_STATES",
      `estimated from under ${needed} samples, fewer than 10 values for each parameter`,
    ],
    [
      vague,
      "VAGUE_STATES",
      "hard to tell from the others, with a probability under 0.5 on average where active",
    ],
  ] as const;
  const notes = findings
    .filter(([states]) => states.length > 0)
    .map(([states, code, words]) => {
      const subject =
        states.length > 1 ? `States ${states.join(", ")} are` : `State ${states[0]} is`;
      return note(code, `${subject} ${words}. The data may hold fewer states.`, { states });
    });
  if (samples < channels) {
    notes.push(
      note(
        "PERHAPS_TRANSPOSED",
        `There are ${channels} channels and only ${counted(samples, "sample")}: is the signal transposed?`,
        { channels, samples },
      ),
    );
  }
  return notes;
}
