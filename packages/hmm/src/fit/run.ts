import { type Tensor, zeros } from "@sails/tensor";
import type { ModelParts } from "../model/open";
import { expect, maximize, type Problem, score } from "./em";

/** One start's progress. The next step depends on nothing else, so a fit can resume from it. */
export interface Run {
  readonly model: ModelParts;
  /** The M-steps behind `model`. */
  readonly iterations: number;
  /** The objective at the start and after each iteration; that of `model` once it is scored. */
  readonly objectives: readonly number[];
  /** The log-likelihood of the model that was scored last. */
  readonly logLikelihood: number;
  /** `Expectations.usage` from the last E-step. */
  readonly usage: Tensor;
}

export function newRun(model: ModelParts): Run {
  const usage = zeros([2, model.chain.initial.shape[0]]);
  return { model, iterations: 0, objectives: [], logLikelihood: NaN, usage };
}

const isScored = (run: Run): boolean => run.objectives.length > run.iterations;

/** @param minGain - The tolerance, in nats. With 0 a run never converges. */
export function hasConverged(run: Run, minGain: number): boolean {
  const { objectives, iterations } = run;
  if (minGain === 0 || iterations === 0 || !isScored(run)) return false;
  return objectives[iterations] - objectives[iterations - 1] < minGain;
}

export function isFinished(run: Run, limit: number, minGain: number): boolean {
  return isScored(run) && (run.iterations >= limit || hasConverged(run, minGain));
}

/** One pass over the data: scores the run's model and, unless that finishes it, improves it. */
export function step(problem: Problem, run: Run, limit: number, minGain: number): Run {
  const { model, iterations } = run;
  // The last model needs only its score, so the backward pass is skipped.
  const expectations = iterations > 0 && iterations >= limit ? undefined : expect(problem, model);
  const { objective, logLikelihood } = expectations ?? score(problem, model);
  const objectives = [...run.objectives.slice(0, iterations), objective];
  const scored = { ...run, objectives, logLikelihood };
  if (!expectations || (iterations > 0 && isFinished(scored, limit, minGain))) return scored;
  const { usage } = expectations;
  if (limit === 0) return { ...scored, usage };
  return {
    ...scored,
    usage,
    model: maximize(problem, model, expectations),
    iterations: iterations + 1,
  };
}
