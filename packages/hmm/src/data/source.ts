import { asSignal, type SignalLike } from "@sails/signal";
import { SailsError, type Tensor } from "@sails/tensor";

/**
 * A signal in memory, or a source that yields the same recordings each time it is iterated, such
 * as `{ *[Symbol.iterator]() { for (const file of files) yield load(file); } }`. A source is read
 * once for each pass, with one recording in memory at a time, or short ones of up to 64 MB together.
 */
export type RecordingSource = SignalLike | Iterable<SignalLike>;

export function isStreamed(source: RecordingSource): source is Iterable<SignalLike> {
  const given: unknown = source;
  if (typeof given !== "object" || given === null) return false;
  if (Array.isArray(given) || ArrayBuffer.isView(given) || "shape" in given) return false;
  return Symbol.iterator in given && !("to2DArray" in given);
}

/** Throws unless `source` can be read again. */
export function checkReiterable(source: RecordingSource): void {
  if (!isStreamed(source) || !("next" in source)) return;
  throw new SailsError(
    "INVALID_DATA",
    "The recordings are read many times, and a generator runs only once. Pass an array, or " +
      "{ [Symbol.iterator]: generatorFunction }.",
  );
}

/** Each trial of each recording, `[channels, samples]`, with its values not yet checked. */
export function* trialsOf(source: RecordingSource): Generator<Tensor> {
  for (const signal of isStreamed(source) ? source : [source]) {
    yield* asSignal(signal, { allow: "any" }).trials;
  }
}

/** Throws unless a recording has the channels of a model or of the recordings before it. */
export function checkChannels({ shape }: Tensor, channels: number, owner: string): void {
  if (shape[0] === channels) return;
  const advice =
    shape[1] === channels
      ? "A signal is [channels, samples]: transpose it."
      : "Prepare every recording in the same way.";
  throw new SailsError(
    "INVALID_SHAPE",
    `${owner} has ${channels} channels, but a signal has shape [${shape.join(", ")}]. ${advice}`,
    { shape },
  );
}

/** Each thread of `runJobs` holds its own copy of the data. With more values than this, only the kernels are shared. */
export const MOST_COPIED = 2 ** 23;
