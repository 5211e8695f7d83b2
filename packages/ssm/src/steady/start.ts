// Exact smoothing of long trials without the thousands of steps that a slow filter takes to settle.
//
// Were the first state's covariance the steady one, every sample would take the same step. The model's own
// P0 changes only the posterior of the first state, and the later states follow from that (de Jong 1991).
// So the steady filter is run from the mean at which its first smoothed state is the true one.
//
// Here `u` is the first state less its prior mean, whitened by the steady predicted covariance. The samples
// give it the likelihood `exp(ηᵀu − uᵀΛu/2)`.
import {
  cholesky,
  choleskyInverse,
  choleskyLogDet,
  copyMatrix,
  gram,
  identity,
  matmul,
  matmulInto,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regularFactor } from "../algebra/covariance";
import { addTo, beside, columnsOf, sandwich } from "../algebra/matrices";
import { type Batch, ofMember } from "../kalman/batch";
import { type Group, groupTrials } from "../kalman/gaps";
import { Schedule } from "../kalman/schedule";
import { sweep } from "../kalman/sweep";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { type CovarianceSums, covarianceSums, excessOf, repeated } from "./covariances";
import type { SteadyState } from "./state";

/** A problem whose steady filter has the smoothed means of the original one. */
export interface SteadyStart {
  readonly model: SsmModel;
  readonly data: Dataset;
  readonly schedule: Schedule;
  /** What each trial's log-likelihood lacks of the true one. */
  readonly corrections: Float64Array;
  /** The true covariances of one trial of each group. */
  readonly covariances: () => CovarianceSums[];
}

/** In shorter trials, or in trials of more lengths, taking every step costs less. */
const [FEWEST_SAMPLES, MOST_GROUPS] = [1024, 8];
/** The variance of `u` under P0, and its square in a trial, up to which about eight digits remain. */
const MOST_VARIANCE = 1e8;

/** Whether trials are long and without gaps. */
export const suitSteadyStart = (groups: readonly Group[]): boolean =>
  groups.length <= MOST_GROUPS &&
  groups.every(({ complete, example }) => complete && example.shape[1] >= FEWEST_SAMPLES);

/** Each trial's first smoothed state under the steady prior, `[states, trials]`. Later samples than `memory` do not move it. */
function firstStates(model: SsmModel, data: Dataset, schedule: Schedule, memory: number): Tensor {
  const head = (trial: Tensor): Tensor =>
    trial.shape[1] > memory ? copyMatrix(columnsOf(trial, 0, memory)) : trial;
  const heads = { ...data, trials: data.trials.map(head), inputs: data.inputs.map(head) };
  const first = zeros([model.A.shape[0], data.trials.length]);
  const onBatch = (batch: Batch): void => {
    batch.trials.forEach((trial, member) =>
      copyMatrix(ofMember(batch, batch.smoothed, member, 0, 1), columnsOf(first, trial, 1)),
    );
  };
  sweep(model, heads, groupTrials(heads), { smooth: true, onBatch }, schedule);
  return first;
}

/** The covariance of `u` given a trial of `samples`, under the steady prior and under the true one. */
function firstCovariances(steady: SteadyState, prior: Tensor, samples: number) {
  const {
    spread,
    step: { back, predicted, filtered },
  } = steady;
  const unit = identity(spread.shape[0]);
  const reach = repeated(back, samples - 1, (a, b) => matmul(a, b));
  const toFirst = solveTriangular(predicted, filtered);
  const ofXi = addTo(sandwich(reach, excessOf(steady)), spread);
  const lower = regularFactor(sandwich(toFirst, ofXi));
  if (!lower) return undefined;
  const precision = choleskyInverse(lower);
  const likelihood = addTo(copyMatrix(precision), unit, -1);
  const gained = cholesky(addTo(sandwich(transposed(prior), likelihood), unit));
  if (!gained) return undefined;
  const exact = gram(transposed(solveTriangular(gained, transposed(prior))));
  const sums = (): CovarianceSums => {
    const change = addTo(sandwich(precision, exact), precision, -1);
    return covarianceSums(steady, samples, reach, sandwich(transposed(toFirst), change));
  };
  return { precision, exact, sums, logDet: choleskyLogDet(lower) + choleskyLogDet(gained) };
}

const dot = (a: Tensor, b: Tensor): number =>
  a.data.reduce((total, value, i) => total + value * b.data[i], 0);

/** Undefined where this route would be less accurate than taking every step. `data` is free of direct inputs. */
export function steadyStart(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  steady: SteadyState,
): SteadyStart | undefined {
  const { predicted } = steady.step;
  const prior = solveTriangular(predicted, covarianceFactor(model.P0));
  if (!(dot(prior, prior) <= MOST_VARIANCE)) return undefined;
  const schedule = Schedule.repeating(model, steady.step);
  const first = firstStates(model, data, schedule, steady.memory);
  matmulInto(first, model.B0, transposed(data.initialInputs), -1, 1);
  const means = solveTriangular(predicted, first);
  const shifts = zeros([data.trials.length, model.A.shape[0]]);
  const corrections = new Float64Array(data.trials.length);
  const sums: (() => CovarianceSums)[] = [];
  for (const { example, trials } of groups) {
    const found = firstCovariances(steady, prior, example.shape[1]);
    if (!found) return undefined;
    sums.push(found.sums);
    for (const trial of trials) {
      const eta = matmul(found.precision, columnsOf(means, trial, 1));
      const mean = matmul(found.exact, eta);
      // The prior mean μ that gives this posterior mean: `mean = (Λ + I)⁻¹·(η + μ)`.
      const shift = addTo(matmul(found.precision, mean), eta, -1);
      if (!(dot(shift, shift) <= MOST_VARIANCE)) return undefined;
      shifts.pick(trial).data.set(shift.data);
      // The logarithm of the likelihood's mean under the true prior, less that under the shifted one.
      corrections[trial] = (dot(shift, shift) - dot(shift, mean) - found.logDet) / 2;
    }
  }
  return {
    model: { ...model, B0: beside(model.B0, predicted) },
    data: { ...data, initialInputs: beside(data.initialInputs, shifts) },
    schedule,
    corrections,
    covariances: () => sums.map((compute) => compute()),
  };
}
