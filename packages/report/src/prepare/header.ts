import type { RecordingDescription } from "@sails/io";
import { withoutPeripheral } from "@sails/signal";
import type { AnyAnalysis } from "../results/define";

/** An `onHeader` for `readRecording` that runs the analysis' `checkSize` before any samples are read. */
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
