// What the header of a recording tells about its analysis.
import type { ChannelDescription, RecordingDescription } from "@sails/io";
import { brainRows } from "@sails/signal";
import type { AnyAnalysis } from "../results/define";

/** A file's channels, with those `selected` that an analysis would take. */
export function withoutPeripheral({
  channels,
  channelsChosen,
}: RecordingDescription): ChannelDescription[] {
  const read = channels.filter(({ selected }) => selected);
  const taken = new Set(
    channelsChosen ? read : brainRows(read.map(({ kind }) => kind)).map((row) => read[row]),
  );
  return channels.map((channel) => ({ ...channel, selected: taken.has(channel) }));
}

/** An `onHeader` for `readRecording`, which refuses what the analysis would, before the samples are read. */
export function sizeCheck(
  analysis: Pick<AnyAnalysis, "checkSize">,
  options: object,
  recordings = 1,
): (description: RecordingDescription) => void {
  return (description) => {
    const { trialLengths, sampleRate } = description;
    const samples =
      recordings > 1 ? undefined : trialLengths.reduce((sum, length) => sum + length, 0);
    analysis.checkSize?.(
      {
        channels: withoutPeripheral(description).filter(({ selected }) => selected).length,
        samples,
        sampleRate,
      },
      options,
    );
  };
}
