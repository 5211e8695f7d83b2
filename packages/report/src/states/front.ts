// The steps applied to each recording separately, before scaling and PCA: hum removal, filtering,
// envelopes and downsampling.
import {
  asSignal,
  type CleanedRecording,
  type CleaningOptions,
  envelope,
  filterRecording,
  type RecordingLike,
  resample,
  reviseRecording,
} from "@sails/signal";
import {
  formatNumber,
  isSailsError,
  note,
  type Note,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { notchCausally } from "../prepare/causal";
import { treatHum } from "../prepare/hum";
import { type Prepared, prepareRecordings } from "../prepare/prepare";
import type { FrontSteps } from "./model-file";
import type { StatesOptions } from "./types";

/** The model's samples from `start` to before `end` of one trial. */
export type Gap = readonly [start: number, end: number];

/** One recording's trials at the model's rate, with the gaps in each. */
export interface Front {
  readonly trials: readonly Tensor[];
  readonly gaps: readonly (readonly Gap[])[];
}

export function prepareForStates(
  input: RecordingLike | readonly RecordingLike[],
  options: StatesOptions,
  steps: FrontSteps,
  method: CleaningOptions,
): Prepared {
  const { band } = options;
  return prepareRecordings(input, options, {
    ...method,
    bridgeGaps: steps.bridge,
    filter(recording) {
      const { causal } = steps;
      const [quiet] =
        steps.removeHum && causal
          ? [notchCausally(recording, steps.lineFrequency)]
          : steps.removeHum
            ? treatHum(recording, { ...options, lineFrequency: steps.lineFrequency })
            : [recording];
      const filtered = band
        ? filterRecording(quiet, band, {
            reflectEnds: !steps.predictEnds,
            predictAllEnds: steps.predictAllEnds,
            causal,
          })
        : quiet;
      // Take envelopes before epochs are cut, since the Hilbert transform has edge effects.
      if (!steps.envelope) return filtered;
      return reviseRecording(
        filtered,
        { trials: envelope(filtered.trials) },
        note("ENVELOPES", "Took each channel's amplitude envelope."),
      );
    },
  });
}

export function frontOf(
  { trials, segments, bridged = [] }: CleanedRecording,
  { decimation = 1 }: FrontSteps,
): Front {
  const gaps = segments.map((segment) =>
    bridged
      .filter(
        ({ trial, start, end }) =>
          trial === segment.trial && start < segment.end && end > segment.start,
      )
      .map(({ start, end }): Gap => [
        Math.max(0, Math.floor((start - segment.start) / decimation)),
        Math.ceil((end - segment.start) / decimation),
      ]),
  );
  return {
    gaps,
    trials:
      decimation > 1
        ? resample(trials, { sampleRate: decimation, newSampleRate: 1, padding: "reflection" })
        : trials,
  };
}

export function rateNotes({ decimation = 1 }: FrontSteps, sampleRate = 1): Note[] {
  const [from, to] = [sampleRate, sampleRate / decimation];
  const text = `Fitted at ${formatNumber(to, 6)} Hz, so that the delays span slow rhythms; the paths are on the recording's own samples. \`keepSampleRate\` fits at ${formatNumber(from, 6)} Hz.`;
  return decimation > 1 ? [note("RESAMPLED", text, { from, to })] : [];
}

/** Whether every value is a whole number from 0 up, and many are 0, as in binned spikes. */
export function looksLikeCounts({ signal }: RecordingLike): boolean {
  let [zeros, all] = [0, 0];
  for (const { data } of asSignal(signal, { allow: "any" }).trials) {
    for (const value of data) {
      if (value < 0 || value % 1 > 0) return false;
      zeros += Number(value === 0);
    }
    all += data.length;
  }
  return zeros > all / 20 && zeros < all;
}

/**
 * Prepares the recordings, leaving out with a note any that are too short or invalid. It throws if
 * the options are at fault, or if no recording can be used.
 */
export function withoutUnusable(
  recordings: readonly RecordingLike[],
  minSamples: number,
  prepare: (some: readonly RecordingLike[]) => Prepared,
): { prepared: Prepared; used: readonly RecordingLike[] } {
  const attempt = (some: readonly RecordingLike[]): Prepared | SailsError => {
    try {
      const prepared = prepare(some);
      const isShort = prepared.recordings.some(({ trials }) =>
        trials.every(({ shape }) => shape[1] < minSamples),
      );
      return isShort && recordings.length > 1
        ? new SailsError(
            "TOO_FEW_SAMPLES",
            `No unbroken stretch has the ${minSamples} samples that the model needs.`,
          )
        : prepared;
    } catch (error) {
      if (
        recordings.length > 1 &&
        isSailsError(error) &&
        ["TOO_FEW_SAMPLES", "INVALID_DATA"].includes(error.code)
      )
        return error;
      throw error;
    }
  };
  const together = attempt(recordings);
  if (!isSailsError(together)) return { prepared: together, used: recordings };
  const named = recordings.map((recording, i) => ({
    ...recording,
    name: recording.name ?? `recording ${i + 1}`,
  }));
  const faults = named.map((recording) => attempt([recording]));
  const used = named.filter((_, i) => !isSailsError(faults[i]));
  if (used.length === 0 || used.length === named.length) throw together;
  const prepared = prepare(used);
  const notes = faults.flatMap((fault, i) =>
    isSailsError(fault)
      ? note("RECORDING_UNUSABLE", `Left out ${named[i].name}. ${fault.message}`, {
          recordings: [named[i].name],
        })
      : [],
  );
  return { prepared: { ...prepared, notes: [...notes, ...prepared.notes] }, used };
}
