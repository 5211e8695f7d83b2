import { checkNumber, formatNumber, note, optionError, type Tensor, zeros } from "@sails/tensor";
import { sliceSamples } from "../channels";
import { butterworth } from "../filters/butterworth";
import { predictEnds } from "../filters/predict-ends";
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

/** Periods of the lowest edge after which a filter has settled. */
const SETTLING = 3;

/** A trial with `samples` predicted beyond each end, each from at most the `nearest` samples. */
function withPredictedEnds(trial: Tensor, samples: number, nearest: number): Tensor {
  const [channels, length] = trial.shape;
  if (length <= nearest) return predictEnds(trial, { samples })[0];
  const ends = [0, length - nearest].map((start) => sliceSamples(trial, start, start + nearest));
  const [head, tail] = predictEnds(ends, { samples });
  const longer = zeros([channels, length + 2 * samples]);
  for (let channel = 0; channel < channels; channel++) {
    const { data } = longer.pick(channel);
    data.set(head.pick(channel).data.subarray(0, samples));
    data.set(trial.pick(channel).data, samples);
    data.set(tail.pick(channel).data.subarray(-samples), samples + length);
  }
  return longer;
}

/**
 * Filters each trial on its own with `butterworth`, so that nothing leaks across a gap. If there
 * are several trials, those short enough for edge transients to matter are first extended by
 * `predictEnds`, unless `reflectEnds` is set. With `causal` it runs forward only, as on a stream.
 *
 * `predictAllEnds` extends long trials too, for methods that a few outliers can mislead. A reflection
 * through a noisy end sample is a step, which rings through a high-pass filter.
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
  const settling = Math.ceil((SETTLING * sampleRate) / (low ?? high ?? sampleRate));
  const trials = recording.trials.map((trial) => {
    const length = trial.shape[1];
    if (causal) return butterworth(trial, { sampleRate, low, high, causal, start: "level" });
    const isLong = recording.trials.length === 1 || length > Math.max(10 * settling, 2048);
    if (reflectEnds || (isLong && !predictAllEnds))
      return butterworth(trial, { sampleRate, low, high });
    const samples = Math.min(settling, 10 * length);
    const extended = withPredictedEnds(trial, samples, isLong ? Math.max(settling, 2048) : length);
    return sliceSamples(
      butterworth(extended, { sampleRate, low, high }),
      samples,
      samples + length,
    );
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
