import { isStable, type MvarModel, mvarModel, type MvarModelLike } from "@sails/mvar";
import {
  asTensor,
  checkChoice,
  checkNumber,
  optionError,
  SailsError,
  type TensorLike,
} from "@sails/tensor";

/** One model, or one for each window: a list, or the result of `fitSlidingWindows`. */
export type ModelsLike =
  MvarModelLike | readonly MvarModelLike[] | { readonly models: readonly MvarModelLike[] };

/** The option of every function whose result exists for a stable model only. */
export interface StabilityOptions {
  /**
   * What an unstable model gives: `"refuse"` (default) throws `UNSTABLE`, `"nan"` gives NaN for
   * that model or window, and `"allow"` evaluates the formula, which then describes no process.
   */
  readonly unstable?: "refuse" | "nan" | "allow";
}

/** Where a spectrum is evaluated. */
export interface FrequencyOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** In Hz, from 0 to half the sample rate, in any order. */
  readonly frequencies: TensorLike;
}

/** Validated models with the same channels. */
export interface ModelSet {
  /** Copies of the models: one, or one for each window. */
  readonly models: readonly MvarModel[];
  /** Whether the models came as a list, so that results have a leading window axis. */
  readonly windowed: boolean;
  /** The number of channels. */
  readonly channels: number;
  /** What an unstable model gives. */
  readonly unstable: NonNullable<StabilityOptions["unstable"]>;
}

function listOf(input: unknown): readonly MvarModelLike[] | undefined {
  const list = (input as { models?: unknown } | null | undefined)?.models ?? input;
  return Array.isArray(list) ? (list as MvarModelLike[]) : undefined;
}

export function readModels(input: ModelsLike, options: StabilityOptions): ModelSet {
  const unstable = checkChoice(options.unstable ?? "refuse", "unstable", [
    "refuse",
    "nan",
    "allow",
  ]);
  const list = listOf(input);
  const models = (list ?? [input as MvarModelLike]).map((model) => mvarModel(model));
  if (models.length === 0) throw new SailsError("INVALID_MODEL", "The list of models is empty.");
  const { channels } = models[0];
  const odd = models.findIndex((model) => model.channels !== channels);
  if (odd >= 0) {
    throw new SailsError(
      "INVALID_SHAPE",
      `All models must have the same channels; model 0 has ${channels} and model ${odd} has ` +
        `${models[odd].channels}.`,
    );
  }
  return { models, windowed: list !== undefined, channels, unstable };
}

/** A copy of the frequencies, once they are known to lie between 0 and the Nyquist frequency. */
export function readFrequencies(options: FrequencyOptions): Float64Array {
  const nyquist = checkNumber(options.sampleRate, "sampleRate", { above: 0 }) / 2;
  const given: unknown = options.frequencies;
  const array = typeof given === "object" && given && asTensor(given as TensorLike, "frequencies");
  if (!array || array.shape.length !== 1 || array.data.length === 0) {
    const message = `frequencies must be a list of one or more values from 0 to ${nyquist} Hz.`;
    throw optionError("frequencies", "VALUE", message);
  }
  // A grid built by multiplication can end a rounding error above the Nyquist frequency.
  const outside = array.data.find((value) => !(value >= 0 && value <= nyquist * (1 + 1e-12)));
  if (outside === undefined) return array.data.slice();
  throw optionError(
    "frequencies",
    "DATA",
    `frequencies must lie from 0 to ${nyquist} Hz, the Nyquist frequency at a sampleRate of ` +
      `${options.sampleRate}; got ${outside}.`,
  );
}

/** The shape of a result that has the `inner` axes for each model. */
export function resultShape(set: ModelSet, inner: readonly number[]): number[] {
  return set.windowed ? [set.models.length, ...inner] : [...inner];
}

/** Whether `measure` is to be computed for one model of the set; throws where it is refused. */
export function admits(
  set: ModelSet,
  window: number,
  measure: string,
  stable = (): boolean => isStable(set.models[window]),
): boolean {
  if (set.unstable === "allow" || stable()) return true;
  if (set.unstable === "nan") return false;
  throw new SailsError(
    "UNSTABLE",
    `${measure} needs a stable model, but the model${set.windowed ? ` of window ${window}` : ""} ` +
      `has a pole on or outside the unit circle. Remove drifts and pure tones from the signal, ` +
      `lower the order, or fit with method "vieira-morf". The option unstable: "nan" marks such ` +
      `models instead.`,
    set.windowed ? { window } : {},
  );
}
