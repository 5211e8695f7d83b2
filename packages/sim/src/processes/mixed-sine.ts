import { checkOptions, type Random, type Tensor, type TensorLike, zeros } from "@sails/tensor";
import { angleOf } from "../networks/spectral";
import { readArray } from "../parameters";
import { SIMULATE_LESS } from "../trials";

/** Options of {@link mixedSineProcess}. */
export interface MixedSineOptions {
  /** The frequency of each mode's sine, in Hz. */
  readonly frequencies: TensorLike;
  /** Samples per second. */
  readonly sampleRate: number;
  /** The amplitude of each sine, before the softmax. Default 1. */
  readonly amplitudes?: TensorLike;
  /** The offset of each sine, before the softmax. Default 0. */
  readonly relativeActivation?: TensorLike;
}

/** Modes whose weights rise and fall smoothly. */
export interface MixedSineProcess {
  /** Tells the processes apart. */
  readonly kind: "mixedSine";
  /** The number of modes. */
  readonly states: number;
  /** `[modes]`, in Hz. */
  readonly frequencies: Tensor;
  /** Samples per second. */
  readonly sampleRate: number;
  /** `[modes]`. */
  readonly amplitudes: Tensor;
  /** `[modes]`. */
  readonly relativeActivation: Tensor;
}

/**
 * Mode weights `α(t) = softmax(relativeActivation + amplitudes·sin(2π·frequencies·t + φ))`, with `t`
 * in seconds. Each simulation draws its own uniform phases `φ`.
 */
export function mixedSineProcess(options: MixedSineOptions): MixedSineProcess {
  checkOptions(options, "mixedSineProcess", [
    "frequencies",
    "sampleRate",
    "amplitudes",
    "relativeActivation",
  ]);
  const frequencies = readArray(options.frequencies, "frequencies", ["modes"]);
  const [states] = frequencies.shape;
  const { sampleRate, amplitudes = new Float64Array(states).fill(1) } = options;
  const { relativeActivation = new Float64Array(states) } = options;
  frequencies.data.forEach((frequency, k) => angleOf(frequency, sampleRate, `frequencies[${k}]`));
  return {
    kind: "mixedSine",
    states,
    frequencies,
    sampleRate,
    amplitudes: readArray(amplitudes, "amplitudes", [states]),
    relativeActivation: readArray(relativeActivation, "relativeActivation", [states]),
  };
}

export function drawSineWeights(
  process: MixedSineProcess,
  samples: number,
  random: Random,
): { weights: Tensor; phases: Tensor } {
  const { states } = process;
  const [offsets, amplitudes] = [process.relativeActivation.data, process.amplitudes.data];
  const steps = process.frequencies.data.map((hertz) => (2 * Math.PI * hertz) / process.sampleRate);
  const phases = zeros([states]);
  for (let k = 0; k < states; k++) phases.data[k] = 2 * Math.PI * random.uniform();
  const weights = zeros([samples, states], SIMULATE_LESS);
  const { data } = weights;
  for (let t = 0, row = 0; t < samples; t++, row += states) {
    let highest = -Infinity;
    for (let k = 0; k < states; k++) {
      data[row + k] = offsets[k] + amplitudes[k] * Math.sin(steps[k] * t + phases.data[k]);
      highest = Math.max(highest, data[row + k]);
    }
    let sum = 0;
    for (let k = 0; k < states; k++) sum += data[row + k] = Math.exp(data[row + k] - highest);
    for (let k = 0; k < states; k++) data[row + k] /= sum;
  }
  return { weights, phases };
}
