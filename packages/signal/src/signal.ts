import {
  asTensor,
  checkChoice,
  checkOptions,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";

/**
 * `[channels, samples]`, `[trials, channels, samples]`, or a list of `[channels, samples]` of any
 * lengths. A plain vector is one channel.
 */
export type SignalLike = TensorLike;

/** A validated signal. Its trials may share the caller's memory, so they are never written to. */
export interface Signal {
  /** Each trial as `[channels, samples]`. */
  readonly trials: readonly Tensor[];
  /** The number of channels. */
  readonly channels: number;
  /** The number of samples in all trials together. */
  readonly samples: number;
  /** How it arrived: a vector, one trial, a three-axis array, or a list of trials. */
  readonly layout: "vector" | "single" | "stacked" | "list";
}

/** Options of {@link asSignal}. */
export interface SignalOptions {
  /**
   * Which values pass: `"finite"` (default), `"missing"` (NaN too), or `"any"`, which skips the
   * scan for a caller that meets every sample anyway.
   */
  readonly allow?: "finite" | "missing" | "any";
  /** What errors call the signal. Default `"signal"`. */
  readonly name?: string;
}

/** The axes of an array-like, counted along its first elements. */
function rankOf(value: unknown): number {
  if (Array.isArray(value)) return 1 + rankOf(value[0]);
  if (ArrayBuffer.isView(value)) return 1;
  if (typeof value !== "object" || value === null) return 0;
  if ("to2DArray" in value) return 2;
  return (value as Partial<Tensor>).shape?.length ?? 0;
}

function split(signal: SignalLike, name: string): Pick<Signal, "trials" | "layout"> {
  if (Array.isArray(signal) && rankOf(signal) === 3) {
    const trials = (signal as TensorLike[]).map((trial, i) => asTensor(trial, `${name}[${i}]`));
    return { trials, layout: "list" };
  }
  const array = asTensor(signal, name);
  const { shape, data } = array;
  if (shape.length === 1)
    return { trials: [asTensor({ shape: [1, data.length], data })], layout: "vector" };
  if (shape.length === 2) return { trials: [array], layout: "single" };
  if (shape.length === 3) {
    return { trials: Array.from({ length: shape[0] }, (_, i) => array.pick(i)), layout: "stacked" };
  }
  throw new SailsError(
    "INVALID_SHAPE",
    `${name} must be [channels, samples], [trials, channels, samples] or a list of ` +
      `[channels, samples]; got shape [${shape.join(", ")}].`,
  );
}

/** The index of the first infinity, or of the first NaN too, or -1. */
function firstRefused(data: Float64Array, allowNaN: boolean): number {
  for (let i = 0; i < data.length; i++) {
    if (data[i] - data[i] !== 0 && !(allowNaN && Number.isNaN(data[i]))) return i;
  }
  return -1;
}

function checkValues(trials: readonly Tensor[], name: string, allowNaN: boolean): void {
  trials.forEach(({ shape, data }, trial) => {
    const at = firstRefused(data, allowNaN);
    if (at < 0) return;
    const [channel, sample] = [Math.floor(at / shape[1]), at % shape[1]];
    const remedy = allowNaN
      ? "Mark missing values with NaN."
      : "Split the recording at its gaps, and pass the pieces as a list of trials.";
    throw new SailsError(
      "NOT_FINITE",
      `${name} holds ${data[at]} at channel ${channel}, sample ${sample}` +
        `${trials.length > 1 ? ` of trial ${trial}` : ""} (counted from 0). ${remedy}`,
      { trial, channel, sample },
    );
  });
}

/** Validates a signal and lists its trials, with no copy where it is float64 already. */
export function asSignal(signal: SignalLike, options: SignalOptions = {}): Signal {
  checkOptions(options, "asSignal", ["allow", "name"]);
  const { name = "signal" } = options;
  const allow = checkChoice(options.allow ?? "finite", "allow", ["finite", "missing", "any"]);
  const { trials, layout } = split(signal, name);
  if (trials.length === 0) throw new SailsError("TOO_FEW_SAMPLES", `${name} has no trials.`);
  const channels = trials[0].shape[0];
  let samples = 0;
  trials.forEach(({ shape, data }, trial) => {
    if (shape.length !== 2 || shape[0] !== channels) {
      throw new SailsError(
        "INVALID_SHAPE",
        `Each trial of ${name} must be [${channels}, samples], as the first is; trial ${trial} is ` +
          `[${shape.join(", ")}]. If the trials are [samples, channels], transpose them.`,
      );
    }
    if (data.length === 0) {
      const which = trials.length > 1 ? `Trial ${trial} of ${name}` : name;
      throw new SailsError(
        "TOO_FEW_SAMPLES",
        `${which} is empty: its shape is [${shape.join(", ")}].`,
      );
    }
    samples += shape[1];
  });
  if (allow !== "any") checkValues(trials, name, allow === "missing");
  return { trials, channels, samples, layout };
}

/** The type of a result that belongs to each trial: a list for a list, else one array. */
export type PerTrial<Input, Result = Tensor> = Input extends readonly (infer Item)[]
  ? Item extends number | ArrayLike<number>
    ? Result
    : Result[]
  : Result;

/**
 * Gives one result for each trial the layout that the signal arrived in: the result itself for one
 * trial, a leading trial axis for a three-axis array, and a list for a list. For a vector, a
 * leading axis of size 1 is dropped.
 */
export function joinTrials(
  signal: Pick<Signal, "layout">,
  results: readonly Tensor[],
): Tensor | Tensor[] {
  const [first] = results;
  if (signal.layout === "list") return [...results];
  if (signal.layout === "single") return first;
  if (signal.layout === "vector") return first.shape[0] === 1 ? first.pick(0) : first;
  const stacked = zeros([results.length, ...first.shape]);
  results.forEach((result, trial) => {
    stacked.data.set(result.data, trial * first.data.length);
  });
  return stacked;
}
