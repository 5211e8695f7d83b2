import { type Tensor, zeros } from "@sails/tensor";
import type { PreparedRecording } from "./prepare";

/** Where a raw sample lies when the raw trials are laid end to end. */
export function rawIndex(
  { rawLengths }: Pick<PreparedRecording, "rawLengths">,
  trial: number,
  sample: number,
): number {
  return rawLengths.slice(0, trial).reduce((sum, length) => sum + length, sample);
}

/**
 * Puts results over time back on the raw recording, its trials end to end, with NaN wherever a
 * sample was not analyzed. Where epochs overlap, the later one shows.
 *
 * @param results - One `[samples, ...]` for each prepared trial.
 * @param offset - Samples that each result lacks at its start, as after an embedding.
 */
export function alignToRaw(
  recording: Pick<PreparedRecording, "rawLengths" | "segments">,
  results: readonly Tensor[],
  offset = 0,
): Tensor {
  const rest = results[0].shape.slice(1);
  const width = rest.reduce((product, size) => product * size, 1);
  const aligned = zeros([rawIndex(recording, recording.rawLengths.length, 0), ...rest]);
  aligned.data.fill(NaN);
  recording.segments.forEach(({ trial, start }, index) => {
    aligned.data.set(results[index].data, width * rawIndex(recording, trial, start + offset));
  });
  return aligned;
}
