import type { Tensor } from "@sails/tensor";
import { correlationsOf, pack, standardDeviations } from "../covariance";
import { type Course, mixInto } from "../processes/course";
import type { GaussianParameters } from "./gaussian";

/** Writes the packed covariance at sample `t`. */
type CovarianceAt = (into: Float64Array, t: number) => void;

/** One row for each state, made from its covariance. */
export function tableOf(
  covariances: Tensor,
  rowOf: (matrix: Tensor) => Float64Array,
): Float64Array {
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
