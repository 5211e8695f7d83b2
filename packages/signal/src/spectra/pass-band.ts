import { median } from "@sails/stats";
import { asTensor, checkShape, type TensorLike } from "@sails/tensor";

/** The frequencies that earlier filters have left. An edge is undefined where none shows. */
export interface PassBand {
  /** Below this the spectrum has been cut away. */
  readonly low: number | undefined;
  /** Above this the spectrum has been cut away. */
  readonly high: number | undefined;
}

/** A fall within an octave that only a filter makes, in dB. A steep natural spectrum falls by 12. */
const FALL = 25;
/** The edge is put this far below the level inside the band, in dB. */
const EDGE = 10;
/** The half-width, in bins, of the running median that removes spectral lines. */
const SMOOTHING = 3;

function medianOver(levels: Float64Array, a: number, b: number): number {
  const first = Math.min(levels.length - 1, Math.max(1, Math.round(Math.min(a, b))));
  return median(levels.subarray(first, Math.max(first, Math.round(Math.max(a, b))) + 1));
}

/**
 * The bin beyond which `levels` fall and stay low. An `octave` of 2 searches upward for a low-pass
 * edge, and ½ downward for a high-pass edge.
 */
function edgeOf(levels: Float64Array, octave: number): number | undefined {
  const [last, step] = [levels.length - 1, octave > 1 ? 1 : -1];
  const beyond = Float64Array.from(levels);
  for (let bin = step > 0 ? last - 1 : 2; bin >= 1 && bin <= last; bin -= step) {
    beyond[bin] = Math.max(levels[bin], beyond[bin + step]);
  }
  const [first, end] = step > 0 ? [4, Math.floor(0.9 * last)] : [Math.floor(0.7 * last), 4];
  for (let bin = first; step * (end - bin) >= 0; bin += step) {
    const outside = Math.min(Math.round(bin * octave), Math.floor(0.97 * last));
    const middle = bin / Math.sqrt(octave);
    const near = medianOver(levels, middle, bin);
    if (near - beyond[outside] < FALL) continue;
    // Both half-octaves inside the edge must be high, since a spectral peak would raise only one.
    if (medianOver(levels, bin / octave, middle) - beyond[outside] < FALL) continue;
    let edge = outside;
    while (edge !== bin && levels[edge] < near - EDGE) edge -= step;
    return edge;
  }
  return undefined;
}

/**
 * Recognizes a recording that was filtered beforehand, from the spectrum that `welch` gives. An edge
 * is where the channels' mean spectrum, in dB and without its lines, falls by 25 dB within an octave
 * and stays down. Gentle filters, and high-pass edges within a few bins of 0 Hz, do not show.
 *
 * @param spectrum - Evenly spaced `frequencies` from 0 to the Nyquist frequency, and `power` as
 * `[frequency, channel]`.
 */
export function findPassBand(spectrum: {
  readonly frequencies: TensorLike;
  readonly power: TensorLike;
}): PassBand {
  const frequencies = asTensor(spectrum.frequencies, "frequencies").data;
  const power = asTensor(spectrum.power, "power");
  checkShape(power, "power", [frequencies.length, power.shape[1] ?? 1]);
  if (frequencies.length < 16) return { low: undefined, high: undefined };
  const decibels = frequencies.map((_, bin) => {
    const values = power.pick(bin).data.filter((value) => value > 0);
    return values.reduce((sum, value) => sum + (10 * Math.log10(value)) / values.length, 0);
  });
  const levels = decibels.map((_, bin) => {
    const reach = Math.max(0, Math.min(SMOOTHING, bin - 1));
    return medianOver(decibels, bin - reach, bin + reach);
  });
  const [low, high] = [0.5, 2].map((octave) => edgeOf(levels, octave));
  return { low: low && frequencies[low], high: high && frequencies[high] };
}
