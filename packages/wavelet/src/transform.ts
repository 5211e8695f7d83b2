import { asSignal, channelStatistics, type Signal, type SignalLike } from "@sails/signal";
import {
  checkChoice,
  checkNumber,
  type ComplexTensor,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import {
  checkWavelets,
  REACH_IN_SIGMAS,
  tapsOf,
  type Wavelet,
  WAVELET_OPTIONS,
  type WaveletOptions,
} from "./wavelets";

/** The options of every transform. */
export interface TransformOptions extends WaveletOptions {
  /**
   * Keep samples 0, `decimation`, `2·decimation`, … of the result, and need that much less memory.
   * Nothing is missed while they are closer than `σ` of the highest frequency. Default 1.
   */
  readonly decimation?: number;
  /**
   * Subtract each channel's mean in each trial first. Otherwise an offset is a step at both ends,
   * and with under 5 cycles it leaks into every sample. Default false in `morlet`, else true.
   */
  readonly removeMean?: boolean;
}

export const TRANSFORM_OPTIONS = [...WAVELET_OPTIONS, "decimation", "removeMean"] as const;

/** About how many complex values are held at once when trials are summed. */
export const BATCH_VALUES = 2 ** 19;

/** A validated transform of a signal. */
export interface Transform {
  readonly signal: Signal;
  readonly wavelets: readonly Wavelet[];
  readonly filters: readonly ComplexTensor[];
  readonly decimation: number;
  readonly removeMean: boolean;
}

function checkFit({ trials, channels }: Signal, wavelets: readonly Wavelet[]): void {
  const { reach, frequency, cycles, sampleRate } = wavelets.reduce((a, b) =>
    b.reach > a.reach ? b : a,
  );
  const samples = trials.reduce((least, { shape }) => Math.min(least, shape[1]), Infinity);
  if (2 * reach + 1 <= samples) return;
  const perCycle = (REACH_IN_SIGMAS * sampleRate) / (2 * Math.PI * Math.ceil(samples / 2));
  // Rounded up, so that the frequency named does fit.
  const digit = 10 ** (Math.floor(Math.log10(cycles * perCycle)) - 2);
  const lowest = Number((Math.ceil((cycles * perCycle) / digit) * digit).toPrecision(3));
  const usable =
    lowest < sampleRate / 2
      ? `frequencies from ${lowest} to below ${sampleRate / 2} Hz fit`
      : "no frequency fits";
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `The wavelet at ${frequency} Hz spans ${2 * reach + 1} samples, but the ` +
      `${trials.length > 1 ? "shortest trial" : "signal"} has ${samples}. With ${cycles} cycles, ` +
      `${usable}; for lower ones use fewer cycles or a longer signal.` +
      (channels > samples
        ? ` It has ${channels} channels: if it is [samples, channels], transpose it.`
        : ""),
    { lowestFrequency: lowest, samples },
  );
}

export function checkTransform(
  input: SignalLike,
  options: TransformOptions,
  usuallyRemoveMean: boolean,
): Transform {
  const wavelets = checkWavelets(options);
  const decimation = checkNumber(options.decimation ?? 1, "decimation", { integer: true, min: 1 });
  const removeMean = checkChoice(options.removeMean ?? usuallyRemoveMean, "removeMean", [
    true,
    false,
  ]);
  const signal = asSignal(input);
  checkFit(signal, wavelets);
  return { signal, wavelets, filters: wavelets.map(tapsOf), decimation, removeMean };
}

/** The one length of trials that are to be summed sample by sample. */
export function commonLength({ trials }: Signal, caller: string): number {
  const samples = trials[0].shape[1];
  const odd = trials.findIndex(({ shape }) => shape[1] !== samples);
  if (odd < 0) return samples;
  throw new SailsError(
    "INVALID_SHAPE",
    `${caller} needs trials of one length; trial 0 has ${samples} samples and trial ${odd} has ` +
      `${trials[odd].shape[1]}. Cut them with epochs, from @sails/signal.`,
  );
}

/** The channels of the trials, trial by trial, as views. */
export function rowsOf(trials: readonly Tensor[]): Tensor[] {
  return trials.flatMap((trial) =>
    Array.from({ length: trial.shape[0] }, (_, channel) => trial.pick(channel)),
  );
}

/** What to subtract from each of those rows. */
export function centersOf(trials: readonly Tensor[], removeMean: boolean): number[] {
  return trials.flatMap((trial) =>
    Array.from(removeMean ? channelStatistics(trial).mean : new Float64Array(trial.shape[0])),
  );
}

/** The seconds of the decimated samples, from the first. */
export function timesOf({ wavelets, decimation }: Transform, samples: number): Float64Array {
  const length = Math.ceil(samples / decimation);
  return Float64Array.from({ length }, (_, i) => (i * decimation) / wavelets[0].sampleRate);
}
