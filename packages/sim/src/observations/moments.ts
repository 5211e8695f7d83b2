import type { Random, Tensor } from "@sails/tensor";
import { correlationsOf, factorInPlace, pack, packedSize, standardDeviations } from "../covariance";
import { changesAt, type Course, mixInto } from "../processes/course";
import type { GaussianParameters } from "./gaussian";

/** Writes the packed covariance at sample `t`. */
type CovarianceAt = (into: Float64Array, t: number) => void;

/** One row for each state, made from its covariance. */
function tableOf(covariances: Tensor, rowOf: (matrix: Tensor) => Float64Array): Float64Array {
  const rows = Array.from({ length: covariances.shape[0] }, (_, k) => rowOf(covariances.pick(k)));
  const table = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, k) => {
    table.set(row, k * row.length);
  });
  return table;
}

/** The covariance of the signal along a course; multi-dynamic if there is a `correlationCourse`. */
export function covarianceAlong(
  { covariances, channels, observationError }: GaussianParameters,
  course: Course,
  correlationCourse?: Course,
): CovarianceAt {
  const table = tableOf(covariances, (c) => pack(correlationCourse ? correlationsOf(c) : c));
  const stdTable = tableOf(covariances, standardDeviations);
  const stds = new Float64Array(channels);
  const noise = observationError ** 2;
  return (into, t) => {
    mixInto(into, table, correlationCourse ?? course, t);
    if (correlationCourse) {
      mixInto(stds, stdTable, course, t);
      for (let i = 0, at = 0; i < channels; i++) {
        for (let j = 0; j <= i; j++) into[at++] *= stds[i] * stds[j];
      }
    }
    for (let i = 0, at = 0; i < channels; at += ++i + 1) into[at] += noise;
  };
}

/** Fills `into`, `[channels, samples]`, with independent Gaussian samples along a course. */
export function drawGaussian(
  into: Tensor,
  observations: GaussianParameters,
  random: Random,
  course: Course,
  correlationCourse?: Course,
): void {
  const { data } = into;
  const [channels, samples] = into.shape;
  const covarianceAt = covarianceAlong(observations, course, correlationCourse);
  const second = correlationCourse ?? course;
  const [mean, draws] = [new Float64Array(channels), new Float64Array(channels)];
  // States come back, so their factors are kept. Mixtures need not, and reuse one array.
  const kept = course.weights || second.weights ? undefined : new Map<number, Float64Array>();
  let factor: Float64Array = new Float64Array(packedSize(channels));
  for (let t = 0; t < samples; t++) {
    if (changesAt(course, t) || changesAt(second, t)) {
      mixInto(mean, observations.means.data, course, t);
      const key = course.path[t] * observations.states + second.path[t];
      const known = kept?.get(key);
      if (known) factor = known;
      else {
        kept?.set(key, (factor = new Float64Array(factor.length)));
        covarianceAt(factor, t);
        factorInPlace(factor, channels);
      }
    }
    for (let i = 0, at = 0; i < channels; i++) {
      draws[i] = random.normal();
      let sum = 0;
      for (let j = 0; j <= i; j++) sum += factor[at++] * draws[j];
      data[i * samples + t] = mean[i] + sum;
    }
  }
}
