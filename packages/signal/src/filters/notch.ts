import { checkNumber, checkOptions } from "@sails/tensor";
import { checkFrequency, checkSampleRate } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";
import { filterZeroPhase, type Section } from "./sections";

/** Options of {@link notch}. */
export interface NotchOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** The frequency to remove, in Hz, such as 50 or 60. */
  readonly frequency: number;
  /** The frequency over the notch's width. Default 30. */
  readonly quality?: number;
  /**
   * How many multiples of the frequency to remove, itself included, each with the same width in
   * Hz. Those beyond half the sample rate are passed over. Default 1.
   */
  readonly harmonics?: number;
}

export function notchSections(options: NotchOptions): Section[] {
  const sampleRate = checkSampleRate(options.sampleRate);
  const frequency = checkFrequency(options.frequency, "frequency", sampleRate);
  const quality = checkNumber(options.quality ?? 30, "quality", { min: 1 });
  const harmonics = checkNumber(options.harmonics ?? 1, "harmonics", { integer: true, min: 1 });
  const gain = 1 / (1 + Math.tan((Math.PI * frequency) / quality / sampleRate));
  const sections: Section[] = [];
  for (let k = 1; k <= harmonics && k * frequency < sampleRate / 2; k++) {
    const middle = -2 * gain * Math.cos((2 * Math.PI * k * frequency) / sampleRate);
    sections.push([gain, middle, gain, middle, 2 * gain - 1]);
  }
  return sections;
}

/**
 * Removes line noise with a zero-phase notch, `g·(1 − 2c·z⁻¹ + z⁻²) / (1 − 2gc·z⁻¹ + (2g − 1)·z⁻²)`
 * with `c = cos(2πf/fs)` and `g = 1 / (1 + tan(π·width/fs))` (Orfanidis 1996), run forward and
 * backward. One notch equals SciPy's `filtfilt(*iirnotch(...))`. The result has the signal's
 * layout; about `1 / width` seconds at each end keep part of the noise.
 */
export function notch<Input extends SignalLike>(
  signal: Input,
  options: NotchOptions,
): PerTrial<Input> {
  checkOptions(options, "notch", ["sampleRate", "frequency", "quality", "harmonics"]);
  const sections = notchSections(options);
  return filterZeroPhase<Input>(asSignal(signal), sections, 2 * sections.length);
}
