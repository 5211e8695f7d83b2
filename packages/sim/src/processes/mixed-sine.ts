import {
  checkOptions,
  expInPlace,
  tensor,
  type Random,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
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

/**
 * Each sine is advanced by complex rotation, and recomputed after this many samples so that
 * rounding does not accumulate.
 */
const TURNS = 128;

/** Replaces each row of `[samples, modes]` by its softmax. */
function softmaxRows({ shape: [, modes], data }: Tensor): void {
  for (let row = 0; row < data.length; row += modes) {
    let highest = data[row];
    for (let k = 1; k < modes; k++) if (data[row + k] > highest) highest = data[row + k];
    for (let k = 0; k < modes; k++) data[row + k] -= highest;
  }
  expInPlace(data);
  for (let row = 0; row < data.length; row += modes) {
    let sum = 0;
    for (let k = 0; k < modes; k++) sum += data[row + k];
    for (let k = 0; k < modes; k++) data[row + k] /= sum;
  }
}

export function drawSineWeights(
  process: MixedSineProcess,
  samples: number,
  random: Random,
): { weights: Tensor; phases: Tensor } {
  const { states } = process;
  const [offsets, amplitudes] = [process.relativeActivation.data, process.amplitudes.data];
  const steps = process.frequencies.data.map((hertz) =>
    angleOf(hertz, process.sampleRate, "frequencies"),
  );
  const [cosines, sines] = [steps.map(Math.cos), steps.map(Math.sin)];
  const phases = tensor(steps.map(() => 2 * Math.PI * random.uniform()));
  const weights = zeros([samples, states], SIMULATE_LESS);
  const { data } = weights;
  for (let start = 0; start < samples; start += TURNS) {
    const end = Math.min(samples, start + TURNS);
    for (let k = 0; k < states; k++) {
      let re = amplitudes[k] * Math.cos(steps[k] * start + phases.data[k]);
      let im = amplitudes[k] * Math.sin(steps[k] * start + phases.data[k]);
      for (let t = start; t < end; t++) {
        data[t * states + k] = offsets[k] + im;
        const turned = re * cosines[k] - im * sines[k];
        im = re * sines[k] + im * cosines[k];
        re = turned;
      }
    }
  }
  softmaxRows(weights);
  return { weights, phases };
}
