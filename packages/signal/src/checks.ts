import { checkChoice, checkNumber, optionError, SailsError, type Tensor } from "@sails/tensor";
import { asSignal, type Signal, type SignalLike } from "./signal";

export function checkSampleRate(sampleRate: unknown): number {
  return checkNumber(sampleRate, "sampleRate", { above: 0 });
}

/** Checks a boolean option, and gives `fallback` where it is absent. */
export function checkFlag(value: unknown, name: string, fallback = false): boolean {
  return checkChoice(value ?? fallback, name, [true, false]);
}

/** Returns a frequency that lies between 0 and the Nyquist frequency. */
export function checkFrequency(value: unknown, name: string, sampleRate: number): number {
  const frequency = checkNumber(value, name);
  if (frequency > 0 && frequency < sampleRate / 2) return frequency;
  throw optionError(
    name,
    "VALUE",
    `${name} must be above 0 and below ${sampleRate / 2} Hz, half the sample rate; got ${frequency}.`,
  );
}

/** A duration as a number of samples: it is seconds where there is a `sampleRate`. */
export function checkDuration(
  value: unknown,
  name: string,
  sampleRate: number | undefined,
  least = 1,
): number {
  if (sampleRate === undefined) return checkNumber(value, name, { integer: true, min: least });
  const samples = Math.round(checkNumber(value, name, { above: 0 }) * sampleRate);
  if (samples >= least) return samples;
  throw optionError(
    name,
    "VALUE",
    `${name} is in seconds, and must be at least ${least / sampleRate} at ${sampleRate} Hz; ` +
      `got ${value as number}.`,
  );
}

/** A hint for an error about too few samples, where the axes may have been swapped. */
export function orientationHint({ shape: [channels, samples] }: Tensor): string {
  if (channels <= samples) return "";
  return ` It has ${channels} channels: if it is [samples, channels], transpose it.`;
}

/** Throws `TOO_FEW_SAMPLES` unless each trial has the `least` samples that `purpose` needs. */
export function checkLength(
  { trials }: Signal,
  least: number,
  purpose: string,
  remedy: string,
): void {
  const trial = trials.findIndex(({ shape }) => shape[1] < least);
  if (trial < 0) return;
  const samples = trials[trial].shape[1];
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `${purpose} needs at least ${least} samples, but ` +
      `${trials.length > 1 ? `trial ${trial}` : "the signal"} has ${samples}. ${remedy}` +
      orientationHint(trials[trial]),
    { trial, samples, least },
  );
}

/** Throws `INVALID_SHAPE` unless the two signals have trials of the same lengths. */
export function checkSameLengths(first: Signal, second: Signal): void {
  const [a, b] = [first, second].map(({ trials }) => trials.map(({ shape }) => shape[1]));
  const trial = a.findIndex((samples, at) => samples !== b[at]);
  if (a.length === b.length && trial < 0) return;
  const found =
    a.length === b.length
      ? `${a[trial]} and ${b[trial]} samples${a.length > 1 ? ` in trial ${trial}` : ""}`
      : `${a.length} and ${b.length} trials`;
  throw new SailsError("INVALID_SHAPE", `The two signals must be equally long; got ${found}.`);
}

/** One continuous `[channels, samples]` recording, which may hold any values. */
export function asRecording(signal: SignalLike, caller: string): Tensor {
  const { trials } = asSignal(signal, { allow: "any" });
  if (trials.length === 1) return trials[0];
  throw new SailsError(
    "INVALID_SHAPE",
    `${caller} takes one [channels, samples] recording; got ${trials.length} trials. ` +
      "Call it on each.",
  );
}
