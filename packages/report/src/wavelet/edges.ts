// A drift leaves a step at each end of a piece, and a step has power and phase at every frequency.
import { detrend, mirrorEnds } from "@sails/signal";
import { type Note, note, type Tensor } from "@sails/tensor";
import { coneOfInfluence, morlet } from "@sails/wavelet";
import type { Bank, WaveletAnalysisOptions } from "./types";

/** A wavelet's reach, 5σ, in cones of √2·σ. With less, each frequency would depend on the others chosen. */
const PADDING = 5 / Math.SQRT2;

/** The samples to add at each end, a whole number of time steps. */
export function paddingFor(
  bank: Bank,
  { zeroPadding }: WaveletAnalysisOptions,
  decimation = 1,
): number {
  const seconds = zeroPadding ? 0 : PADDING * Math.max(...coneOfInfluence(bank));
  return decimation * Math.ceil((seconds * bank.sampleRate) / decimation);
}

export function padded(trials: readonly Tensor[], samples: number): readonly Tensor[] {
  return samples > 0 ? mirrorEnds(detrend(trials), { samples }) : trials;
}

/** Refuses, with the usable range, a wavelet that is longer than the piece. */
export function checkFits(trial: Tensor, bank: Bank): void {
  morlet(trial.pick(0), { ...bank, decimation: trial.shape[1] });
}

export function edgeNote({ zeroPadding }: WaveletAnalysisOptions): Note {
  return zeroPadding
    ? note("MEANS_REMOVED", "Removed each channel's mean from each piece before the transform.")
    : note(
        "TRENDS_REMOVED",
        "Removed a straight line from each piece, and mirrored it at its ends, before the transform.",
      );
}
