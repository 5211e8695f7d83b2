import { checkOptions, SailsError, type Tensor } from "@sails/tensor";
import { checkFlag } from "../checks";
import { asSignal, type Signal, type SignalLike } from "../signal";

/**
 * A signal, or any other iterable of signals with the same channels, such as a generator that loads
 * files. It is read once, and one signal is held at a time.
 */
export type RecordingSource = SignalLike | Iterable<SignalLike>;

/** The option of functions that can work around gaps. */
export interface MissingOptions {
  /** Treat NaN as a missing value instead of refusing it. Default false. */
  readonly allowMissing?: boolean;
}

/** The level and size of each channel, over all trials. */
export interface ChannelStatistics {
  /** Each channel's mean. */
  readonly mean: Float64Array;
  /** Each channel's standard deviation, dividing by the number of samples. */
  readonly standardDeviation: Float64Array;
  /** The number of samples, missing ones included. */
  readonly samples: number;
}

/** Validates a signal, letting NaN through where the options do. */
export function asSignalWithGaps(
  signal: SignalLike,
  options: MissingOptions,
  name?: string,
): Signal {
  const allow = checkFlag(options.allowMissing, "allowMissing") ? "missing" : "finite";
  return asSignal(signal, { allow, name });
}

function isSource(value: unknown): value is Iterable<SignalLike> {
  if (typeof value !== "object" || value === null) return false;
  const isArray =
    Array.isArray(value) || ArrayBuffer.isView(value) || "shape" in value || "to2DArray" in value;
  return !isArray && Symbol.iterator in value;
}

/** Validates and yields each recording. */
export function* eachRecording(
  recordings: RecordingSource,
  options: MissingOptions,
): Generator<Signal> {
  if (!isSource(recordings)) {
    yield asSignalWithGaps(recordings, options);
    return;
  }
  let [index, channels] = [0, 0];
  for (const recording of recordings) {
    const signal = asSignalWithGaps(recording, options, `recording ${index}`);
    channels ||= signal.channels;
    if (signal.channels !== channels) {
      const message = `Recording ${index} has ${signal.channels} channels, but the first has ${channels}.`;
      throw new SailsError("INVALID_SHAPE", message);
    }
    yield signal;
    index++;
  }
  if (index > 0) return;
  const message =
    "The source gave no recordings. A generator can be read only once: make a new one.";
  throw new SailsError("TOO_FEW_SAMPLES", message);
}

/** The count, mean and summed squared deviations of some values. */
interface Moments {
  readonly count: number;
  readonly mean: number;
  readonly squares: number;
}

/** Two passes over the values that are not NaN. A constant has exactly no deviation. */
function momentsOf(row: Float64Array): Moments {
  const origin = row.find((value) => !Number.isNaN(value)) ?? NaN;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < row.length; t++) {
    if (Number.isNaN(row[t])) continue;
    sum += row[t] - origin;
    count++;
  }
  const mean = origin + sum / count;
  for (let t = 0; t < row.length; t++) {
    const deviation = row[t] - mean;
    if (!Number.isNaN(deviation)) squares += deviation * deviation;
  }
  return { count, mean, squares };
}

function pool(a: Moments | undefined, b: Moments): Moments {
  if (!a?.count) return b;
  if (b.count === 0) return a;
  const [count, shift] = [a.count + b.count, b.mean - a.mean];
  const squares = a.squares + b.squares + (shift * shift * a.count * b.count) / count;
  return { count, mean: a.mean + (shift * b.count) / count, squares };
}

/** Channel statistics gathered trial by trial (Chan, Golub and LeVeque 1983). */
export class ChannelMoments {
  private readonly channels: Moments[] = [];
  private samples = 0;

  add(trials: readonly Tensor[]): this {
    for (const trial of trials) {
      for (let channel = 0; channel < trial.shape[0]; channel++) {
        this.channels[channel] = pool(
          this.channels.at(channel),
          momentsOf(trial.pick(channel).data),
        );
      }
      this.samples += trial.shape[1];
    }
    return this;
  }

  result(): ChannelStatistics {
    return {
      mean: Float64Array.from(this.channels, ({ mean }) => mean),
      standardDeviation: Float64Array.from(this.channels, ({ count, squares }) =>
        Math.sqrt(squares / count),
      ),
      samples: this.samples,
    };
  }
}

/**
 * Each channel's mean `μ` and standard deviation `√(Σ (x − μ)² / N)` over all trials of all
 * recordings. Both are NaN for a channel that is missing throughout.
 */
export function channelStatistics(
  recordings: RecordingSource,
  options: MissingOptions = {},
): ChannelStatistics {
  checkOptions(options, "channelStatistics", ["allowMissing"]);
  const moments = new ChannelMoments();
  for (const { trials } of eachRecording(recordings, options)) moments.add(trials);
  return moments.result();
}
