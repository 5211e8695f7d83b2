import type { SsmLikelihood } from "../inference/results";
import type { Group } from "../kalman/gaps";
import { Schedule } from "../kalman/schedule";
import { sweep, type Visitor } from "../kalman/sweep";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import type { CovarianceSums } from "./covariances";
import { steadyStart, suitSteadyStart } from "./start";
import { type SteadyState, steadyState } from "./state";

/** The part of `Visitor` that a `Smoother` supports: nothing that needs the filtered states. */
export interface SmoothingVisitor extends Pick<
  Visitor,
  "smooth" | "smoothed" | "onSpan" | "onStretch" | "onBatch"
> {
  /** Called instead of `onSpan` when a group is smoothed from the steady state. */
  readonly onSums?: (group: Group, sums: CovarianceSums) => void;
}

/** Smooths and scores trials under one model. `D·u` must already be subtracted from the data. */
export type Smoother = (
  data: Dataset,
  groups: readonly Group[],
  visitor?: SmoothingVisitor,
) => SsmLikelihood;

/** Iterates the covariance recursion until its change is within `slack`. Calls share the steps. */
export function stepwiseSmoother(model: SsmModel, slack = 0): Smoother {
  const schedule = new Schedule(model, slack);
  return (data, groups, visitor) => sweep(model, data, groups, visitor, schedule);
}

/** Smooths long trials without gaps exactly from the steady state, and any others stepwise. */
export function quickSmoother(model: SsmModel, slack = 0): Smoother {
  const stepwise = stepwiseSmoother(model, slack);
  // It is false once the model has been found to have none.
  let steady: SteadyState | false | undefined;
  return (data, groups, visitor = {}) => {
    const usable = suitSteadyStart(groups) && (steady ??= steadyState(model) ?? false);
    const start = usable && steadyStart(model, data, groups, usable);
    if (!start) return stepwise(data, groups, visitor);
    const { onSums, ...own } = { ...visitor, onSpan: undefined };
    const scores = sweep(start.model, start.data, groups, own, start.schedule);
    if (onSums)
      start.covariances().forEach((sums, i) => {
        onSums(groups[i], sums);
      });
    const trialLogLikelihoods = scores.trialLogLikelihoods.map(
      (score, trial) => score + start.corrections[trial],
    );
    return {
      logLikelihood: trialLogLikelihoods.reduce((sum, score) => sum + score),
      trialLogLikelihoods,
    };
  };
}
