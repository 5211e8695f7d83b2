import {
  block,
  copyMatrix,
  gram,
  matmul,
  matmulInto,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { regress } from "../algebra/covariance";
import {
  above,
  addTo,
  beside,
  columnsOf,
  forEachChunk,
  matrixOn,
  range,
  rowsOf,
  scaled,
  select,
} from "../algebra/matrices";
import type { Problem } from "../inference/collect";
import type { Span } from "../kalman/backward";
import { type Batch, ofMember } from "../kalman/batch";
import { gather } from "../kalman/forward";
import type { Group } from "../kalman/gaps";
import type { Observer } from "../kalman/observer";
import type { Stretch } from "../kalman/schedule";
import { type Dataset, withoutDirect } from "../model/data";
import type { SsmModel } from "../model/model";
import type { CovarianceSums } from "../steady/covariances";
import { stepwiseSmoother } from "../steady/smoother";
import { CHUNK, Moments } from "./moments";

/** The state, observation and initial-state regressions, each named by its noise covariance. */
export const EQUATIONS = ["Q", "R", "P0"] as const;
export type Sums = Pick<Moments, "sums" | "outputs" | "count">;
export type Equation = (typeof EQUATIONS)[number];

/**
 * The sufficient statistics. The regressors are `[x; u; 1]` for `Q`, `[x; 1]` for `R` (`[x; u; 1]` with `D`) and
 * `[u0; 1]` for `P0`.
 */
export interface Expectations extends Readonly<Record<Equation, Sums>> {
  readonly logLikelihood: number;
}

/** Accumulates the sufficient statistics of the state equation and of the initial state. */
function stateSums({ model, data }: Problem) {
  const { A, B, B0 } = model;
  const n = A.shape[0];
  const dynamics = B ? beside(A, B) : A;
  const Q = new Moments(n, dynamics.shape[1] + 1, data.samples);
  const P0 = new Moments(n, B0.shape[1] + 1, 1);
  const [pairs, joint, first] = [zeros([2 * n, 2 * n]), zeros([2 * n, 2 * n]), zeros([n, n])];
  return {
    addSpan({ step, start, length, factor, carried }: Span, trials: number): void {
      if (start === 0) {
        addTo(first, gram(factor), trials);
        return;
      }

      copyMatrix(factor, block(joint, 0, 0, n, n));
      matmulInto(block(joint, n, 0, n, n), step.previous, carried);
      matmulInto(block(joint, n, n, n, n), step.previous, step.backNoise);
      matmulInto(pairs, joint, transposed(joint), length * trials, 1);
    },
    addSums(sums: CovarianceSums, trials: number): void {
      addTo(first, sums.first, trials);
      addTo(pairs, sums.pairs, trials);
    },
    addBatch(batch: Batch): void {
      batch.trials.forEach((trial, member) => {
        const put = (into: Tensor, row: number, start: number): unknown =>
          copyMatrix(
            ofMember(batch, batch.smoothed, member, start, into.shape[1]),
            rowsOf(into, row, n),
          );
        const initial = P0.columns(1);
        put(initial, 0, 0);
        initial.data.set(data.initialInputs.pick(trial).data, n);
        P0.addMeans(initial, B0);
        forEachChunk(0, batch.samples - 1, CHUNK, (start, length) => {
          const columns = Q.columns(length);
          put(columns, 0, start + 1);
          put(columns, n, start);
          if (B) {
            const inputs = columnsOf(data.inputs[trial], start, length);
            copyMatrix(inputs, rowsOf(columns, 2 * n, data.inputCount));
          }
          Q.addMeans(columns, dynamics);
        });
      });
    },
    finish(): Pick<Expectations, "Q" | "P0"> {
      Q.addCovariance(pairs, A);
      P0.addCovariance(first, zeros([n, 0]));
      return { Q, P0 };
    },
  };
}

/**
 * Accumulates the sufficient statistics of the observation equation. The noise of a missing channel
 * is imputed by regression on the noise of the observed ones, plus the residual covariance (Shumway
 * and Stoffer 1982). Samples with no observed channel are left out.
 */
function observationSums({ model, data }: Problem) {
  const { C, D, R } = model;
  const [channels, n] = C.shape;
  const moments = new Moments(channels, n + (D?.shape[1] ?? 0) + 1, data.samples);
  const present = new Float64Array(channels * Math.min(CHUNK, data.samples));
  const complete = zeros([n, n]);
  let last: { observer: Observer; lift: Tensor; loadings: Tensor } | undefined;

  /** `lift = R[all, present]·R[present, present]⁺` imputes the noise of all channels. */
  function lifting(observer: Observer): { lift: Tensor; loadings: Tensor } {
    if (last?.observer === observer) return last;
    const rows = observer.present;
    const lift = regress(select(R, range(channels), rows), select(R, rows, rows));
    last = { observer, lift, loadings: matmul(lift, select(C, rows)) };
    return last;
  }

  function addUncertainty(loadings: Tensor, covariance: Tensor, unexplained: Tensor): void {
    const joint = above(
      beside(unexplained, zeros([channels, n])),
      beside(zeros([n, channels]), covariance),
    );
    moments.addCovariance(joint, loadings);
  }

  return {
    addSpan({ step: { observer }, length, factor }: Span, trials: number): void {
      const count = length * trials;
      if (observer.missing === "") matmulInto(complete, factor, transposed(factor), count, 1);
      else if (observer.size > 0) {
        const { lift, loadings } = lifting(observer);
        const unexplained = scaled(R, count);
        matmulInto(unexplained, lift, select(R, observer.present), -count, 1);
        addUncertainty(loadings, scaled(gram(factor), count), unexplained);
      }
    },
    addSums({ all }: CovarianceSums, trials: number): void {
      addTo(complete, all, trials);
    },
    addStretch(batch: Batch, { observer, ...stretch }: Stretch): void {
      if (observer.size === 0) return;
      const partial = observer.missing === "" ? undefined : lifting(observer);
      batch.trials.forEach((trial, member) => {
        forEachChunk(stretch.start, stretch.start + stretch.length, CHUNK, (start, length) => {
          const columns = moments.columns(length);
          const samples = { observer, start, length };
          gather(model, data.trials[trial], samples, partial ? present : columns.data);
          if (partial) {
            const values = matrixOn(present, observer.present.length, length);
            matmulInto(rowsOf(columns, 0, channels), partial.lift, values);
          }
          const states = ofMember(batch, batch.smoothed, member, start, length);
          copyMatrix(states, rowsOf(columns, channels, n));
          if (D)
            copyMatrix(
              columnsOf(data.inputs[trial], start, length),
              rowsOf(columns, channels + n, data.inputCount),
            );
          moments.addMeans(columns, partial?.loadings ?? C);
        });
      });
    },
    finish(): Moments {
      addUncertainty(C, complete, zeros(R.shape));
      return moments;
    },
  };
}

/** The E-step. */
export function expectations(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  smooth = stepwiseSmoother(model),
): Expectations {
  const problem = { model, data: withoutDirect(model, data), groups };
  const [states, observations] = [stateSums(problem), observationSums(problem)];
  const { logLikelihood } = smooth(problem.data, problem.groups, {
    smooth: true,
    onSpan({ trials }, span) {
      states.addSpan(span, trials.length);
      observations.addSpan(span, trials.length);
    },
    onSums({ trials }, sums) {
      states.addSums(sums, trials.length);
      observations.addSums(sums, trials.length);
    },
    onStretch: (batch, stretch) => {
      observations.addStretch(batch, stretch);
    },
    onBatch: (batch) => {
      states.addBatch(batch);
    },
  });
  return { logLikelihood, ...states.finish(), R: observations.finish() };
}
