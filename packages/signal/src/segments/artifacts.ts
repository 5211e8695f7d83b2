import { gesd, type GesdOptions } from "@sails/stats";
import { checkChoice, checkNumber, checkOptions } from "@sails/tensor";
import { meanOf } from "../channels";
import { asRecording } from "../checks";
import { asSignal, type SignalLike } from "../signal";
import { mergeStretches, type Stretch } from "./stretches";

/** Options of {@link detectArtifacts}. */
export interface DetectArtifactsOptions extends GesdOptions {
  /** What is compared: the channels, the trials, or consecutive segments of one recording. */
  readonly by: "channel" | "trial" | "segment";
  /** The samples in a segment; the last one also takes what is left over. Default 100. */
  readonly segmentSamples?: number;
  /**
   * Summarizes one channel, trial or segment from its rows. A channel has a row for each trial, and
   * the others have one for each channel. Default: the standard deviation.
   */
  readonly metric?: (rows: readonly Float64Array[]) => number;
}

/** The result of {@link detectArtifacts}. */
export interface DetectedArtifacts {
  /** The positions of the outlying channels, trials or segments, rising. */
  readonly bad: readonly number[];
  /** The metric of each. */
  readonly values: Float64Array;
  /** By segment: the samples of the bad ones, for `removeStretches`. */
  readonly stretches?: readonly Stretch[];
}

/** Each row is taken about its own mean, so that the channels' offsets do not count. */
function pooledDeviation(rows: readonly Float64Array[]): number {
  let [squares, count] = [0, 0];
  for (const row of rows) {
    const mean = meanOf(row);
    for (const value of row) squares += (value - mean) ** 2;
    count += row.length;
  }
  return Math.sqrt(squares / count);
}

/** The channels, trials or segments whose size is an outlier among the others, by `gesd` of `@sails/stats`. */
export function detectArtifacts(
  signal: SignalLike,
  options: DetectArtifactsOptions,
): DetectedArtifacts {
  checkOptions(options, "detectArtifacts", [
    "by",
    "segmentSamples",
    "metric",
    "alpha",
    "maxShare",
    "side",
  ]);
  const by = checkChoice(options.by, "by", ["channel", "trial", "segment"]);
  const { metric = pooledDeviation, alpha, maxShare, side } = options;
  const { trials, channels: count } = asSignal(signal);
  const channels = Array.from({ length: count }, (_, channel) => channel);
  const judge = (parts: readonly Float64Array[][]): DetectedArtifacts => {
    const values = Float64Array.from(parts, (rows) => metric(rows));
    return {
      values,
      bad: gesd(values, { alpha, maxShare, side }).outliers.toSorted((a, b) => a - b),
    };
  };
  if (by === "channel")
    return judge(channels.map((channel) => trials.map((trial) => trial.pick(channel).data)));
  if (by === "trial")
    return judge(trials.map((trial) => channels.map((channel) => trial.pick(channel).data)));
  const recording = asRecording(signal, "detectArtifacts by segment");
  const size = checkNumber(options.segmentSamples ?? 100, "segmentSamples", {
    integer: true,
    min: 2,
  });
  const [, samples] = recording.shape;
  const segments = Array.from({ length: Math.floor(samples / size) }, (_, i) => ({
    start: i * size,
    end: (i + 2) * size > samples ? samples : (i + 1) * size,
    channels,
  }));
  const found = judge(
    segments.map(({ start, end }) =>
      channels.map((channel) => recording.pick(channel).data.subarray(start, end)),
    ),
  );
  return { ...found, stretches: mergeStretches(found.bad.map((i) => segments[i])) };
}
