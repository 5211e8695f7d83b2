import { findPeaks } from "@sails/signal";
import { chiSquaredSurvival, type Tensor, tensor } from "@sails/tensor";
import { stepsOutsideCone } from "./cells";
import type {
  Maps,
  PhaseLocking,
  PowerChange,
  WaveletArrays,
  WaveletCondition,
  WaveletPeak,
} from "./types";

/** Each condition's mean power in decibels from the mean of the others. */
export function contrastConditions({ shape, data }: Tensor): Tensor {
  const size = data.length / shape[0];
  const decibels = data.map((value, at) => {
    let others = 0;
    for (let i = at % size; i < data.length; i += size) if (i !== at) others += data[i];
    return 10 * Math.log10((value * (shape[0] - 1)) / others);
  });
  return tensor(decibels, shape);
}

function peaksOf(arrays: WaveletArrays, condition: number, duration: number): WaveletPeak[] {
  const peaks = arrays.channels.flatMap((channel, row) => {
    const power = arrays.meanPower.pick(condition, row).data;
    return findPeaks(power)
      .map(({ index, height, base }) => ({
        index,
        height,
        prominence: 10 * Math.log10(height / base),
      }))
      .filter(({ prominence, index: i }) => {
        // The power of noise is correlated over √(2π)·σ, which is √π times the cone.
        const error = Math.sqrt((Math.sqrt(Math.PI) * arrays.coneOfInfluence.data[i]) / duration);
        return prominence > Math.max(1, (5 * error * 10) / Math.LN10);
      })
      .sort((a, b) => b.prominence - a.prominence)
      .slice(0, 1)
      .map(({ index, height, prominence }) => ({
        channel,
        frequency: arrays.frequencies.data[index],
        power: height,
        prominence,
      }));
  });
  return peaks.sort((a, b) => b.prominence - a.prominence);
}

/** Each channel's clearest rise and fall, ranked by `dB / √cone`, since long wavelets give noisier means. */
function changesOf(arrays: WaveletArrays, condition: number): PowerChange[] {
  const { meanChange, channels, frequencies, coneOfInfluence } = arrays;
  const found = channels.flatMap((channel, row) => {
    const curve = Array.from(meanChange?.pick(condition, row).data ?? []);
    return [1, -1].flatMap((sign) =>
      curve
        .map((decibels, i) => ({
          change: { channel, frequency: frequencies.data[i], decibels },
          clarity: (sign * decibels) / Math.sqrt(coneOfInfluence.data[i]),
          outdone: [i - 1, i + 1].some((beside) => sign * curve[beside] > sign * decibels),
        }))
        .filter(({ clarity, outdone }) => clarity > 0 && !outdone)
        .sort((a, b) => b.clarity - a.clarity)
        .slice(0, 1),
    );
  });
  return found.sort((a, b) => b.clarity - a.clarity).map(({ change }) => change);
}

/** Rayleigh's test: the chance that `trials` random phases reach this coherence (Zar 1999, equation 27.4). */
function rayleigh(coherence: number, trials: number): number {
  return Math.exp(
    Math.sqrt(1 + 4 * trials + 4 * trials ** 2 * (1 - coherence ** 2)) - 1 - 2 * trials,
  );
}

/**
 * For each frequency, whether one channel's coherence is above chance before the event, or undefined
 * if there is no such time. Weak locking shows at no one step, but it lifts the peaks that noise adds
 * later. With random phases `2·trials·coherence²` is χ² on 2 degrees of freedom, so its mean finds it.
 *
 * @param coherence - `[frequency, time]`.
 */
function lockedBefore(
  { frequencies, times, coneOfInfluence }: WaveletArrays,
  coherence: Tensor,
  trials: number,
): (boolean | undefined)[] {
  const tests = Array.from(coneOfInfluence.data, (cone, i) => {
    const steps = stepsOutsideCone(times.data, cone, -Infinity, -cone);
    if (steps.length === 0) return undefined;
    const { data } = coherence.pick(i);
    const [mean, meanSquare] = [1, 2].map(
      (power) => steps.reduce((sum, step) => sum + data[step] ** power, 0) / steps.length,
    );
    // Squared coherence stays correlated for √(2π)·σ, and a cone is √2·σ.
    const span = times.data[steps[steps.length - 1]] - times.data[steps[0]];
    const df = 2 * Math.min(steps.length, 1 + span / (Math.sqrt(Math.PI) * cone));
    const weak = meanSquare > 0 && chiSquaredSurvival(df * trials * meanSquare, df) < 0.01;
    return { strong: rayleigh(mean, trials) < 0.1, weak, width: Math.SQRT1_2 / (Math.PI * cone) };
  });
  // A locked line also reaches the wavelets beside it, whose spectra have the width 1 / 2πσ.
  const isNear = (i: number, j: number, width: number): boolean =>
    Math.abs(frequencies.data[i] - frequencies.data[j]) <= width;
  return tests.map(
    (own, i) =>
      own && (own.strong || tests.some((other, j) => other?.weak && isNear(i, j, own.width))),
  );
}

function lockingOf(
  arrays: WaveletArrays,
  condition: number,
  trials: number,
): PhaseLocking | undefined {
  const { interTrialCoherence: all, channels, frequencies, times, coneOfInfluence } = arrays;
  if (!all) return undefined;
  let [best, searched] = [{ channel: "", frequency: 0, time: 0, interTrialCoherence: 0 }, 0];
  const locked = channels.map((_, row) => lockedBefore(arrays, all.pick(condition, row), trials));
  frequencies.data.forEach((frequency, i) => {
    const cone = coneOfInfluence.data[i];
    const steps = stepsOutsideCone(times.data, cone, -cone, Infinity);
    const nearMains = [50, 60].some((line) => Math.abs(frequency / line - 1) < 0.1);
    searched += steps.length * channels.length * all.shape[0];
    channels.forEach((channel, row) => {
      // Skip what is already phase-locked before the event, as hum is with evenly spaced events.
      if (locked[row][i] ?? nearMains) return;
      const course = all.pick(condition, row, i).data;
      for (const step of steps) {
        if (!(course[step] > best.interTrialCoherence)) continue;
        best = { channel, frequency, time: times.data[step], interTrialCoherence: course[step] };
      }
    });
  });
  const pValue = Math.max(searched, 1) * rayleigh(best.interTrialCoherence, trials);
  return pValue < 0.05 ? { ...best, pValue } : undefined;
}

export function describeConditions(
  arrays: WaveletArrays,
  extents: Maps["extents"],
): WaveletCondition[] {
  return extents.map(({ trials, duration }, condition) => {
    const phaseLocking = lockingOf(arrays, condition, trials);
    return {
      name: arrays.conditions[condition],
      trials,
      peaks: peaksOf(arrays, condition, duration),
      changes: changesOf(arrays, condition),
      ...(phaseLocking && { phaseLocking }),
    };
  });
}
