// Exact smoothing of long trials, without the thousands of steps a slow filter needs to converge.
//
// If the first state had the steady covariance, every sample would take the same step. The model's
// P0 changes only the posterior of the first state, from which the later ones follow (de Jong
// 1991). So the steady filter is run from a prior mean that is shifted to give the true first
// smoothed state.
//
// Below, `u` is the first state minus its prior mean, whitened by the steady predicted covariance.
// Its likelihood is proportional to `exp(ηᵀu − uᵀΛu/2)`.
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

/** A modified problem on which the steady filter gives the original problem's smoothed means. */
export interface SteadyStart {
  readonly model: SsmModel;
  readonly data: Dataset;
  readonly schedule: Schedule;
  /** Add these to the trials' log-likelihoods to get those of the original problem. */
  readonly corrections: Float64Array;
  /** The true covariances of one trial of each group. */
  readonly covariances: () => CovarianceSums[];
}

/** With shorter trials, or more distinct lengths, the stepwise recursion is faster. */
const [FEWEST_SAMPLES, MOST_GROUPS] = [1024, 8];
/** The limit on the prior variance of `u` and on its squared shift, which leaves about 8 digits. */
const MOST_VARIANCE = 1e8;

/** Whether trials are long and without gaps. */
export const suitSteadyStart = (groups: readonly Group[]): boolean =>
  groups.length <= MOST_GROUPS &&
  groups.every(({ complete, example }) => complete && example.shape[1] >= FEWEST_SAMPLES);

/**
 * Each trial's first smoothed state under the steady prior, `[states, trials]`. Only the first
 * `memory` samples affect it.
 */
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

/**
 * The posterior of `u` in a trial of `samples`: its `precision` `Λ + I` under the steady prior, and
 * its `exact` covariance under the true prior, whose whitened factor is `prior`.
 */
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

/**
 * Builds the modified problem, or gives undefined where the stepwise recursion is more accurate.
 * `D·u` must already be subtracted from `data`.
 */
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
      // ln E[likelihood of u] under the true prior, minus the same under the shifted prior.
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
