import { type CleanedRecording, removeLineNoise, reviseRecording } from "@sails/signal";
import { option, optionError, type OptionValues } from "@sails/tensor";

export const HUM_OPTIONS = {
  lineFrequency: option.number(
    "Mains frequency (Hz)",
    "The frequency of the mains hum (line noise) to remove",
    {
      unit: "hz",
      above: 0,
      usual: "50 or 60, as found",
    },
  ),
  keepLineNoise: option.switch("Keep mains hum", "Do not remove mains hum"),
};

/** Removes mains hum unless `keepLineNoise` is set. Also returns the spectral lines that were found. */
export function treatHum(
  recording: CleanedRecording,
  { keepLineNoise, lineFrequency }: OptionValues<typeof HUM_OPTIONS>,
): [CleanedRecording, readonly { readonly frequency: number; readonly width: number }[]] {
  const { sampleRate } = recording;
  if (lineFrequency !== undefined && (sampleRate === undefined || keepLineNoise)) {
    const message = keepLineNoise
      ? "Give `lineFrequency` or `keepLineNoise`, but not both."
      : "`lineFrequency` is in Hz, but the recording has no sample rate. Give `sampleRate`.";
    throw optionError("lineFrequency", keepLineNoise ? "CONFLICT" : "MISSING", message);
  }
  if (sampleRate === undefined) return [recording, []];
  const { signal, lines, noteDetails } = removeLineNoise(recording.trials, {
    sampleRate,
    frequency: lineFrequency,
  });
  const notes = noteDetails.map((each) =>
    each.code === "HUM_REMOVED"
      ? { ...each, text: `${each.text} \`keepLineNoise\` keeps it.` }
      : each,
  );
  return [
    keepLineNoise ? recording : reviseRecording(recording, { trials: signal }, ...notes),
    lines,
  ];
}
