// What all live steps share: the check of a chunk, and state that can be saved.
import { asTensor, SailsError, type Tensor, type TensorLike, zeros } from "@sails/tensor";

/** All that a live step remembers. JSON keeps it exactly. */
export interface LiveState {
  /** What it is. */
  readonly format: "sails-live";
  /** The version of that format. Every later release reads it. */
  readonly formatVersion: number;
  /** The kind of step, with the settings that the state depends on. */
  readonly kind: string;
  /** The channels that it has seen; 0 before the first chunk. */
  readonly channels: number;
  /** Its numbers, with NaN and the infinities as text. */
  readonly values: readonly (readonly (number | string)[])[];
  /** The states of the steps that it is made of. */
  readonly parts: readonly LiveState[];
}

/** A step that follows a stream in constant memory. Its output does not depend on how the stream is cut. */
export interface Live<Output, Options = undefined> {
  /** How far the output lags the input: in seconds where the step has a sample rate, and else in samples. */
  readonly delay: number;
  /** Takes the next samples, `[channels, samples]`, or one sample, `[channels]`. A chunk may be empty, and NaN is a missing value. */
  update(chunk: TensorLike, options?: Options): Output;
  /** A copy of its state. */
  save(): LiveState;
  /** Goes on from a state that a step with the same settings has saved. */
  restore(state: LiveState): void;
  /** Forgets the past, as after a break of unknown length. */
  reset(): void;
}

/** The argument of {@link defineLive}. */
export interface LiveDefinition<Output, Options = undefined> {
  /** Names the step and its settings. A state of another kind is refused. */
  readonly kind: string;
  /** As {@link Live.delay}. */
  readonly delay: number;
  /** The channels that it takes. Default: those of the first chunk. */
  readonly channels?: number | undefined;
  /** The steps that it calls, whose states are saved with its own. */
  readonly parts?: readonly Pick<Live<unknown>, "save" | "restore" | "reset">[];
  /** The state before any sample. */
  readonly begin?: (channels: number) => Float64Array[];
  /** Takes a checked `[channels, samples]`, and changes `state` in place. `single` says that it came as a vector. */
  readonly step: (
    chunk: Tensor,
    state: Float64Array[],
    context: { single: boolean; options: Options | undefined },
  ) => Output;
}

function readChunk(chunk: TensorLike, channels: number): { samples: Tensor; single: boolean } {
  const { shape, data } = asTensor(chunk, "chunk");
  if (shape[0] === 0) return { samples: zeros([channels, 0]), single: false };
  if (shape.length > 2 || shape.length === 0 || (channels > 0 && shape[0] !== channels)) {
    const wanted = channels > 0 ? `the stream's ${channels} channels` : "channels";
    const advice =
      shape.length === 2 && shape[1] === channels
        ? "Transpose it."
        : "For other channels, make a new step.";
    throw new SailsError(
      "INVALID_SHAPE",
      `A chunk is [channels, samples], with ${wanted}; got shape [${shape.join(", ")}]. ${advice}`,
      { shape },
    );
  }
  return {
    samples: asTensor({ shape: [shape[0], shape.at(1) ?? 1], data }),
    single: shape.length === 1,
  };
}

/** Makes a live step of your own from a function of a chunk and some arrays of state. */
export function defineLive<Output, Options = undefined>(
  definition: LiveDefinition<Output, Options>,
): Live<Output, Options> {
  const { kind, delay, parts = [], begin = (): Float64Array[] => [], step } = definition;
  let channels = definition.channels ?? 0;
  let state = begin(channels);
  return {
    delay,
    update(chunk, options) {
      const { samples, single } = readChunk(chunk, channels);
      if (channels === 0) state = begin((channels = samples.shape[0]));
      return step(samples, state, { single, options });
    },
    save: () => ({
      ...{ format: "sails-live", formatVersion: 1, kind, channels },
      values: state.map((array) =>
        Array.from(array, (value) => (Number.isFinite(value) ? value : String(value))),
      ),
      parts: parts.map((part) => part.save()),
    }),
    restore(saved) {
      if ((saved as Partial<LiveState> | undefined)?.format !== "sails-live")
        throw new SailsError("INVALID_FILE", "This is not the saved state of a live step.");
      if (saved.formatVersion !== 1)
        throw new SailsError(
          "UNSUPPORTED_FORMAT",
          `The live state has format version ${saved.formatVersion}, and this release reads 1. Update the @sails packages.`,
        );
      const sizes = (arrays: readonly ArrayLike<unknown>[]): string =>
        arrays.map(({ length }) => length).join();
      const isOwn =
        saved.kind === kind &&
        saved.channels === (definition.channels ?? saved.channels) &&
        saved.parts.length === parts.length;
      if (!isOwn || sizes(saved.values) !== sizes(begin(saved.channels)))
        throw new SailsError(
          "INVALID_FILE",
          `The state is from another step, "${saved.kind}" with ${saved.channels} channels; this one is "${kind}".`,
        );
      const before = parts.map((part) => part.save());
      try {
        parts.forEach((part, i) => {
          part.restore(saved.parts[i]);
        });
      } catch (error) {
        parts.forEach((part, i) => {
          part.restore(before[i]);
        });
        throw error;
      }
      [channels, state] = [
        saved.channels,
        saved.values.map((values) => Float64Array.from(values, Number)),
      ];
    },
    reset() {
      state = begin(channels);
      for (const part of parts) part.reset();
    },
  };
}

/** State for values that have not arrived yet. */
export const unknownValues = (length: number): Float64Array => new Float64Array(length).fill(NaN);

/**
 * Prepends the stream's last samples to a chunk, giving `[channels, kept + samples]`. Infinities
 * become NaN.
 *
 * @param history - `[channels, kept]`. It is left holding the last samples.
 */
export function withHistory(
  { shape: [channels, count], data }: Tensor,
  history: Float64Array,
): Tensor {
  const kept = channels > 0 ? history.length / channels : 0;
  const joined = zeros([channels, kept + count]);
  const values = joined.data;
  for (let c = 0, row = 0; c < channels; c++, row += kept + count) {
    for (let t = 0; t < kept; t++) values[row + t] = history[c * kept + t];
    for (let t = 0, at = c * count; t < count; t++, at++)
      values[row + kept + t] = data[at] + (data[at] - data[at]);
    for (let t = 0; t < kept; t++) history[c * kept + t] = values[row + count + t];
  }
  return joined;
}
