import { block, matmulInto, type Random, type Tensor, transposed, zeros } from "@sails/tensor";
import { correlationsOf, noiseFactor, standardDeviations } from "../covariance";
import { addNoise, Normals } from "../normals";
import { changesAt, type Course, mixInto } from "../processes/course";
import type { GaussianParameters } from "./gaussian";
import { tableOf } from "./moments";

// Σ_k √α_k·L_k·z_k has covariance Σ_k α_k·L_k·L_kᵀ. Each mode therefore adds noise of its own at the
// samples where it is active, and no mixture ever needs factoring.

/** Samples whose noise is drawn and colored at once. */
const BLOCK = 1024;

/** Lists the samples from `start` up to `end` at which `mode` is active, with `√α` at each. */
function findActive(
  { path, weights }: Course,
  mode: number,
  [start, end]: readonly [number, number],
  times: Int32Array,
  gains: Float64Array,
): number {
  let count = 0;
  if (!weights) {
    for (let t = start; t < end; t++) if (path[t] === mode) times[count++] = t - start;
    return count;
  }
  const { shape, data } = weights;
  for (let t = start, at = start * shape[1] + mode; t < end; t++, at += shape[1]) {
    if (data[at] === 0) continue;
    gains[count] = Math.sqrt(data[at]);
    times[count++] = t - start;
  }
  return count;
}

function scatter(
  into: Float64Array,
  values: Float64Array,
  times: Int32Array,
  gains: Float64Array,
): void {
  for (let j = 0; j < times.length; j++) into[times[j]] += gains[j] * values[j];
}

/** Adds zero-mean noise with covariance `Σ_k α_k·factors[k]·factors[k]ᵀ`. */
function addMixedNoise(
  into: Tensor,
  factors: readonly Tensor[],
  course: Course,
  random: Random,
): void {
  const [channels, samples] = into.shape;
  const size = Math.min(BLOCK, samples);
  const normals = new Normals(random);
  const [white, colored] = [zeros([size, channels]), zeros([channels, size])];
  const [times, gains] = [new Int32Array(size), new Float64Array(size).fill(1)];
  for (let start = 0; start < samples; start += size) {
    const end = Math.min(samples, start + size);
    factors.forEach((factor, mode) => {
      const count = findActive(course, mode, [start, end], times, gains);
      if (count === 0) return;
      normals.fill(white.data, 0, count * channels);
      const draws = transposed(block(white, 0, 0, count, channels));
      matmulInto(block(colored, 0, 0, channels, count), factor, draws);
      const active = times.subarray(0, count);
      for (let i = 0; i < channels; i++) {
        scatter(
          into.data.subarray(i * samples + start),
          colored.data.subarray(i * size),
          active,
          gains,
        );
      }
    });
  }
}

/** Multiplies each sample by the mixed `stds`, if there are any, and adds the mixed `means`. */
function scaleAndShift(
  into: Tensor,
  course: Course,
  means: Float64Array,
  stds?: Float64Array,
): void {
  const { data } = into;
  const [channels, samples] = into.shape;
  const [mean, std] = [new Float64Array(channels), new Float64Array(channels).fill(1)];
  for (let t = 0; t < samples; t++) {
    if (changesAt(course, t)) {
      mixInto(mean, means, course, t);
      if (stds) mixInto(std, stds, course, t);
    }
    for (let i = 0, at = t; i < channels; i++, at += samples)
      data[at] = mean[i] + std[i] * data[at];
  }
}

/** Fills the zeros of `into`, `[channels, samples]`; multi-dynamic if there is a second course. */
export function drawGaussian(
  into: Tensor,
  { states, channels, means, covariances, observationError }: GaussianParameters,
  random: Random,
  course: Course,
  correlationCourse?: Course,
): void {
  const factors = Array.from({ length: states }, (_, k) =>
    noiseFactor(correlationCourse ? correlationsOf(covariances.pick(k)) : covariances.pick(k)),
  );
  addMixedNoise(into, factors, correlationCourse ?? course, random);
  const stds = correlationCourse && tableOf(covariances, standardDeviations);
  if (stds || means.data.some((mean) => mean !== 0)) scaleAndShift(into, course, means.data, stds);
  if (observationError > 0)
    addNoise(into, new Float64Array(channels).fill(observationError), random);
}
