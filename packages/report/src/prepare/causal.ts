// Causal filters, which a live stream can reproduce exactly.
import {
  type CleanedRecording,
  type CleaningOptions,
  createCausalFilter,
  filterRecording,
  reviseRecording,
} from "@sails/signal";
import { note, option } from "@sails/tensor";

export const CAUSAL_OPTIONS = {
  causal: option.switch(
    "Causal preparation",
    "Use causal (forward-only) filters, so that a live stream can be prepared as the fitted data were. This delays the results by some tens of milliseconds",
  ),
};

/** A stream cannot be searched for hum in advance, so by default both 50 and 60 Hz are notched out. */
export function notchesFor(sampleRate: number, lineFrequency?: number): number[] {
  return (lineFrequency === undefined ? [50, 60] : [lineFrequency]).filter(
    (frequency) => frequency < sampleRate / 2,
  );
}

export function notchCausally(
  recording: CleanedRecording,
  lineFrequency?: number,
): CleanedRecording {
  const { sampleRate = 0 } = recording;
  const notch = notchesFor(sampleRate, lineFrequency);
  if (notch.length === 0) return recording;
  const trials = recording.trials.map((trial) =>
    createCausalFilter({ sampleRate, notch, start: "level" }).update(trial),
  );
  return reviseRecording(
    recording,
    { trials },
    note("NOTCHED", `Removed ${notch.join(" and ")} Hz with a causal notch.`, {
      frequencies: notch,
    }),
  );
}

/** The cleaning step that filters to `band` forward only, if that is asked for. */
export function causalFilter(
  band: readonly [number, number] | undefined,
  causal: boolean | undefined,
): Pick<CleaningOptions, "filter"> {
  return band && causal
    ? { filter: (recording) => filterRecording(recording, band, { causal }) }
    : {};
}
