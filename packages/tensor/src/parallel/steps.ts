import { runJobs } from "./run-jobs";
import type { Jobs, Steps } from "./types";

/** Within {@link Steps}, `yield* yieldJobs(jobs)` takes the place of `runJobs(jobs)`. */
export function* yieldJobs<Shared, Input, Output>(jobs: Jobs<Shared, Input, Output>): Steps<void> {
  yield jobs as Jobs<unknown, unknown, unknown>;
}

/** Runs {@link Steps} to their end without pausing, each loop by {@link runJobs}. */
export function runSteps<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    try {
      runJobs(step.value);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next();
  }
  return step.value;
}
