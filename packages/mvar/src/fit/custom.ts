import { block, copyMatrix, type Tensor } from "@sails/tensor";
import { checkedCopy, inUnitsOf, maxLagOf, mvarModel } from "../model/model";
import { coefficientsOf, weightsOf } from "../model/weights";
import type { Recording } from "../sums/recording";
import type { Moments } from "../sums/source";
import { designParts } from "../sums/streamed";
import { reciprocals } from "../vectors";
import type { Estimate } from "./estimate";
import type { MvarEstimator, MvarSolver } from "./options";

/** Hands the regression, in the signal's units, to the caller's solver. */
export function solverEstimate(
  solver: MvarSolver,
  source: Moments,
  recording: Recording,
  lags: readonly number[],
): Estimate {
  const { channels } = source;
  const width = lags.length * channels;
  const stacked = [...lags, 0];
  const units = new Float64Array(width + channels).map(
    (_, i) => recording.deviations[i % channels],
  );
  const moments = inUnitsOf(source.moments(stacked), reciprocals(units));
  const samples = source.samples(maxLagOf({ lags }));
  const ones = new Float64Array(channels).fill(1);
  const solution = solver({
    gram: copyMatrix(block(moments, 0, 0, width, width)),
    cross: copyMatrix(block(moments, width, 0, channels, width)),
    samples,
    lags: [...lags],
    design() {
      const [whole] = designParts({ ...recording, deviations: ones }, { lags: stacked }, samples);
      return {
        regressors: copyMatrix(block(whole, 0, 0, width, samples)),
        targets: copyMatrix(block(whole, width, 0, channels, samples)),
      };
    },
  });
  const weights = checkedCopy(solution, "The solver's result", [channels, width]);
  return { weights: weightsOf(coefficientsOf(weights, ones), recording.deviations) };
}

/** A copy of a trial with `mean` taken from each channel. */
export function centered(trial: Tensor, mean: Float64Array): Tensor {
  const copy = copyMatrix(trial);
  const length = trial.shape[1];
  mean.forEach((offset, c) => {
    for (let at = c * length; at < (c + 1) * length; at++) copy.data[at] -= offset;
  });
  return copy;
}

/** Hands centered copies of the trials to the caller's estimator. */
export function estimatorEstimate(
  estimator: MvarEstimator,
  { trials, mean, deviations }: Recording,
  lags: readonly number[],
): Estimate {
  const copies = trials.map((trial) => centered(trial, mean));
  const found = estimator(copies, { lags: [...lags] }) as
    Partial<ReturnType<MvarEstimator>> | undefined;
  const shape = [lags.length, mean.length, mean.length];
  const coefficients = checkedCopy(
    found?.coefficients ?? [],
    "The estimator's coefficients",
    shape,
  );
  const weights = weightsOf(coefficients, deviations);
  if (found?.noiseCovariance === undefined) return { weights };
  const { noiseCovariance } = mvarModel({ coefficients, noiseCovariance: found.noiseCovariance });
  return { weights, covariance: inUnitsOf(noiseCovariance, deviations) };
}
