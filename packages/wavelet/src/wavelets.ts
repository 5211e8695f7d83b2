import {
  asTensor,
  checkChoice,
  checkNumber,
  checkShape,
  type ComplexTensor,
  complexZeros,
  optionError,
  type TensorLike,
} from "@sails/tensor";

/** The wavelet is cut where its envelope has fallen to 4e-6. */
export const REACH_IN_SIGMAS = 5;

/** Which wavelets to use. */
export interface WaveletOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** In Hz, each above 0 and below half the sample rate. */
  readonly frequencies: TensorLike;
  /**
   * One number, or one for each frequency. The envelope's standard deviation is
   * `σ = cycles / 2πf` seconds, and the band's is `f / cycles` Hz. Default 5.
   */
  readonly cycles?: number | TensorLike;
  /**
   * `"amplitude"` (default): a sine of amplitude `a` gives `a`. `"energy"`: `Σ|w|² = 2`, as MNE, so
   * white noise gives the same power at all frequencies. `"tallon"`: the peak is `(σ√π)^−½`
   * (Tallon-Baudry et al. 1997). `"none"`: the peak is 1.
   */
  readonly normalization?: "amplitude" | "energy" | "tallon" | "none";
}

export const WAVELET_OPTIONS = ["sampleRate", "frequencies", "cycles", "normalization"] as const;

/** One validated wavelet. */
export interface Wavelet {
  readonly sampleRate: number;
  readonly frequency: number;
  readonly cycles: number;
  readonly normalization: NonNullable<WaveletOptions["normalization"]>;
  /** The envelope's standard deviation, in seconds. */
  readonly sigma: number;
  /** The samples on each side of its center. */
  readonly reach: number;
}

function checkFrequencies(values: TensorLike, sampleRate: number): number[] {
  const frequencies = asTensor(values, "frequencies");
  checkShape(frequencies, "frequencies", ["frequencies"]);
  const list = Array.from(frequencies.data);
  const wrong = list.find((frequency) => !(frequency > 0 && frequency < sampleRate / 2));
  if (list.length > 0 && wrong === undefined) return list;
  throw optionError(
    "frequencies",
    "VALUE",
    `frequencies must lie above 0 and below ${sampleRate / 2} Hz, the Nyquist frequency at ` +
      `${sampleRate} samples per second; got ${wrong ?? "none"}.`,
  );
}

export function checkWavelets(options: WaveletOptions): Wavelet[] {
  const sampleRate = checkNumber(options.sampleRate, "sampleRate", { above: 0 });
  const frequencies = checkFrequencies(options.frequencies, sampleRate);
  const given = options.cycles ?? 5;
  const each = typeof given === "object" ? asTensor(given, "cycles") : undefined;
  if (each) checkShape(each, "cycles, one for each frequency,", [frequencies.length]);
  const normalization = checkChoice(options.normalization ?? "amplitude", "normalization", [
    "amplitude",
    "energy",
    "tallon",
    "none",
  ]);
  return frequencies.map((frequency, i) => {
    const cycles = checkNumber(each ? each.data[i] : given, "cycles", { above: 0 });
    const sigma = cycles / (2 * Math.PI * frequency);
    const reach = Math.ceil(REACH_IN_SIGMAS * sigma * sampleRate) - 1;
    return { sampleRate, frequency, cycles, normalization, sigma, reach };
  });
}

/** The wavelet from its center on; the other half is its conjugate. */
export function tapsOf({
  sampleRate,
  frequency,
  normalization,
  sigma,
  reach,
}: Wavelet): ComplexTensor {
  const taps = complexZeros([reach + 1], "Use a higher frequency or fewer cycles.");
  const envelope = taps.re.map((_, i) => Math.exp(-((i / sampleRate / sigma) ** 2) / 2));
  const total = (power: number): number =>
    2 * envelope.reduce((sum, value) => sum + value ** power, 0) - 1;
  const peak = {
    // A real sine has half of its amplitude at the positive frequency.
    amplitude: 2 / total(1),
    energy: Math.sqrt(2 / total(2)),
    tallon: (sigma * Math.sqrt(Math.PI)) ** -0.5,
    none: 1,
  }[normalization];
  envelope.forEach((size, i) => {
    const phase = (2 * Math.PI * frequency * i) / sampleRate;
    taps.re[i] = peak * size * Math.cos(phase);
    taps.im[i] = peak * size * Math.sin(phase);
  });
  return taps;
}
