import { checkNumber, checkOptions } from "@sails/tensor";
import { checkCount } from "../parameters";
import { coefficientsOf, mvarNetwork, type Network, polePair, type Term } from "./network";

/** Options of {@link resonance}. */
export interface ResonanceOptions {
  /** The frequency of the poles in Hz, from 0 to half the sample rate. */
  readonly frequency: number;
  /** Samples per second. */
  readonly sampleRate: number;
  /** The magnitude of the poles; nearer 1 is a sharper peak. Default 0.95. */
  readonly radius?: number;
  /** Independent channels of this kind. Default 1. */
  readonly channels?: number;
}

/** Options of {@link pinkNoise}. */
export interface PinkNoiseOptions {
  /** Power falls as `1 / f^exponent`. Between −2 and 2; below 0 the spectrum ripples. Default 1. */
  readonly exponent?: number;
  /** The model order. The spectrum levels off below about `sampleRate / 4·order`. Default 24. */
  readonly order?: number;
  /** Independent channels of this kind. Default 1. */
  readonly channels?: number;
}

/** A frequency in Hz, up to Nyquist, as radians per sample. */
export function angleOf(frequency: number, sampleRate: number, name: string): number {
  const nyquist = checkNumber(sampleRate, "sampleRate", { above: 0 }) / 2;
  return (Math.PI * checkNumber(frequency, name, { min: 0, max: nyquist })) / nyquist;
}

function independentChannels(channels: unknown, termsOf: (channel: number) => Term[]): Network {
  const length = checkCount(channels, "channels");
  const terms = Array.from({ length }, (_, channel) => termsOf(channel)).flat();
  return mvarNetwork({ coefficients: coefficientsOf(length, terms) });
}

/**
 * A noise-driven oscillator: `x(t) = 2r·cos(2πf / fs)·x(t − 1) − r²·x(t − 2) + e(t)`, with unit
 * noise. Its spectrum peaks at `f` as `r` nears 1; a broad peak leans toward 0 or Nyquist.
 */
export function resonance(options: ResonanceOptions): Network {
  checkOptions(options, "resonance", ["frequency", "sampleRate", "radius", "channels"]);
  const { frequency, sampleRate, radius = 0.95, channels = 1 } = options;
  const angle = angleOf(frequency, sampleRate, "frequency");
  checkNumber(radius, "radius", { min: 0, below: 1 });
  return independentChannels(channels, (channel) => polePair(channel, radius, angle));
}

/**
 * `1 / f^α` noise as the autoregression `Σ_k a_k x(t − k) = e(t)`, with `a_0 = 1`,
 * `a_k = (k − 1 − α/2)·a_{k−1} / k` and unit noise (Kasdin 1995, equation 116).
 */
export function pinkNoise(options: PinkNoiseOptions = {}): Network {
  checkOptions(options, "pinkNoise", ["exponent", "order", "channels"]);
  const { exponent = 1, order = 24, channels = 1 } = options;
  checkNumber(exponent, "exponent", { above: -2, below: 2 });
  checkCount(order, "order");
  return independentChannels(channels, (channel) => {
    const terms: Term[] = [];
    for (let k = 1, a = 1; k <= order; k++) {
      a *= (k - 1 - exponent / 2) / k;
      terms.push([channel, channel, k, -a]);
    }
    return terms;
  });
}
