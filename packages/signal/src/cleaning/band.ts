import { checkNumber, formatNumber, note, optionError } from "@sails/tensor";
import { butterworth, settlingSamples } from "../filters/butterworth";
import { longestShort } from "../filters/predict-ends";
import { type CleanedRecording, reviseRecording } from "./recording";

/** The fewest samples that a trial needs for the padding of the zero-phase filter. */
export const FILTER_SAMPLES = 32;

/** The `low` and `high` of `butterworth` for a band in Hz. An edge of 0 or `Infinity` is left out. */
export function bandEdges(
  band: readonly [number, number],
  sampleRate: number | undefined,
): { low?: number; high?: number } {
  if (sampleRate === undefined) {
    throw optionError(
      "band",
      "MISSING",
      "`band` is in Hz, but the recording has no sample rate. Give `sampleRate`.",
    );
  }
  const low = checkNumber(band[0], "The low edge of `band`", { min: 0 });
  const high =
    band[1] === Infinity
      ? undefined
      : checkNumber(band[1], "The high edge of `band`", { above: low });
  if ((high ?? low) >= sampleRate / 2 || (high ?? low) === 0) {
    throw optionError(
      "band",
      "DATA",
      `\`band\` must lie between 0 and the Nyquist frequency, ${formatNumber(sampleRate / 2, 6)} Hz; got ${low} to ${band[1]} Hz.`,
    );
  }
  return { low: low > 0 ? low : undefined, high };
}

/**
 * Filters each trial on its own with `butterworth`, so that nothing leaks across a gap. If there
 * are several trials, those short enough for edge transients to matter are first extended by
 * `predictEnds`, unless `reflectEnds` is set. With `causal` it runs forward only, as on a stream.
 *
 * `predictAllEnds` extends long trials too, for methods that a few outliers can mislead.
 */
export function filterRecording(
  recording: CleanedRecording,
  band: readonly [number, number],
  {
    reflectEnds = false,
    predictAllEnds = false,
    causal = false,
  }: {
    readonly reflectEnds?: boolean;
    readonly predictAllEnds?: boolean;
    readonly causal?: boolean;
  } = {},
): CleanedRecording {
  const { low, high } = bandEdges(band, recording.sampleRate);
  const { sampleRate = 1 } = recording;
  const edges = { sampleRate, low, high };
  const trials = recording.trials.map((trial) => {
    if (causal) return butterworth(trial, { ...edges, causal, start: "level" });
    const isShort =
      recording.trials.length > 1 && trial.shape[1] <= longestShort(settlingSamples(edges));
    const ends = !reflectEnds && (predictAllEnds || isShort) ? "prediction" : "reflection";
    return butterworth(trial, { ...edges, ends });
  });
  const range =
    low === undefined
      ? `below ${band[1]}`
      : high === undefined
        ? `above ${low}`
        : `to ${low}–${high}`;
  const text = `Filtered ${range} Hz (${causal ? "causal" : "zero-phase"} Butterworth of order 4).`;
  return reviseRecording(recording, { trials }, note("FILTERED", text, { low, high }));
}
