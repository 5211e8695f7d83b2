import type { CleanedRecording } from "@sails/signal";
import { type Tensor, zeros } from "@sails/tensor";

/** Where a raw sample lies when the raw trials are laid end to end. */
export function rawIndex(
  { rawLengths }: Pick<CleanedRecording, "rawLengths">,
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
  recording: Pick<CleanedRecording, "rawLengths" | "segments">,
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

/** Whether each raw trial starts after the one before has ended, as in a paused recording. */
export function hasOneClock(
  { trialStarts, rawLengths }: CleanedRecording,
  sampleRate: number,
): boolean {
  return trialStarts.every(
    (start, i) => i === 0 || (start - trialStarts[i - 1]) * sampleRate > rawLengths[i - 1] - 1,
  );
}
