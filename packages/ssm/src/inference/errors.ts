import { type MatrixLike, matmulInto, type Tensor } from "@sails/tensor";
import { forEachChunk, matrixOn } from "../algebra/matrices";
import { ofMember } from "../kalman/batch";
import { sweep } from "../kalman/sweep";
import { predictMeans, type Problem } from "./collect";
import type { KalmanErrors } from "./results";

const CHUNK = 1024;

/** Sums the squared errors of the predicted, filtered and smoothed means without storing them. */
export function squaredErrors(problem: Problem): KalmanErrors {
  const { model, data, groups } = problem;
  const [channels, states] = model.C.shape;
  const sums = (): Float64Array => new Float64Array(channels);
  const [predictedErrors, filteredErrors, smoothedErrors, counts] = [
    sums(),
    sums(),
    sums(),
    sums(),
  ];
  const [fitted, predicted] = [channels, states].map((rows) => new Float64Array(rows * CHUNK));

  function add(into: Float64Array, trial: Tensor, start: number, length: number, x: MatrixLike) {
    matmulInto(matrixOn(fitted, channels, length), model.C, x);
    for (let channel = 0; channel < channels; channel++) {
      const [first, offset] = [channel * trial.shape[1] + start, model.mean?.data[channel] ?? 0];
      for (let t = 0; t < length; t++) {
        const error = trial.data[first + t] - offset - fitted[channel * length + t];
        if (Number.isNaN(error)) continue;
        into[channel] += error * error;
        if (into === predictedErrors) counts[channel]++;
      }
    }
  }

  const scores = sweep(model, data, groups, {
    smooth: true,
    onBatch(batch) {
      batch.trials.forEach((index, member) => {
        forEachChunk(0, batch.samples, CHUNK, (start, length) => {
          const trial = data.trials[index];
          const prediction = matrixOn(predicted, states, length);
          predictMeans(problem, batch, member, prediction, start);
          add(predictedErrors, trial, start, length, prediction);
          const means = (table: Tensor): MatrixLike =>
            ofMember(batch, table, member, start, length);
          add(filteredErrors, trial, start, length, means(batch.filtered));
          add(smoothedErrors, trial, start, length, means(batch.smoothed));
        });
      });
    },
  });
  return { ...scores, predictedErrors, filteredErrors, smoothedErrors, counts };
}
