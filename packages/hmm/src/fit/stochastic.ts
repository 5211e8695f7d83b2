// Stepwise EM (Cappé and Moulines 2009): an M-step follows each batch of recordings, and uses a
// running mean of the batches' statistics.
import { isSailsError, type Random } from "@sails/tensor";
import { alone, type Dataset } from "../data/dataset";
import type { ModelParts } from "../model/open";
import {
  copyExpectations,
  expect,
  type Expectations,
  maximize,
  mix,
  type Problem,
  score,
} from "./em";

/**
 * Batch `k` has the step size `(k + 1)^-DECAY`. Any exponent in (0.5, 1] converges, and lower ones
 * forget a poor start sooner.
 */
const DECAY = 0.6;

/** The model after `updates` batches, each of random recordings that total about `batchSamples`. */
export function warmUp(
  problem: Problem,
  start: ModelParts,
  { updates, batchSamples }: { updates: number; batchSamples: number },
  random: Random,
  onUpdate: (done: number) => void,
): ModelParts {
  const { dataset } = problem;
  const all = dataset.lengths.reduce((sum, length) => sum + length, 0);
  let [model, done, samples] = [start, 0, 0];
  let [running, batch]: (Expectations | undefined)[] = [];
  while (done < updates) {
    // A source can only be read in order, so one pass serves several batches.
    const share = Math.min(
      1,
      ((updates - done) * Math.max(batchSamples, all / dataset.lengths.length)) / all,
    );
    dataset.each((recording, index) => {
      if (done === updates || random.uniform() > share) return;
      const eachBatch: Dataset["eachBatch"] = (visit) => {
        visit(alone(recording));
      };
      const own = expect({ ...problem, dataset: { ...dataset, eachBatch } }, model);
      if (Object.keys(own.statistics).length === 0) return;
      if (batch) mix(batch, 1, own, 1);
      batch ??= own;
      samples += dataset.lengths[index];
      // Early updates only have to leave the start behind, which half a batch does as well.
      if (samples < Math.min(2 * done < updates ? batchSamples / 2 : batchSamples, all)) return;
      const weight = (done + 1) ** -DECAY;
      const next = copyExpectations(running ?? batch);
      mix(next, 1 - weight, batch, (weight * all) / samples);
      try {
        model = maximize(problem, model, copyExpectations(next));
      } catch (error) {
        // A few recordings may lack a channel that the study has, so the batch takes more of them.
        if (samples < all && isSailsError(error, "RANK_DEFICIENT")) return;
        throw error;
      }
      running = next;
      [batch, samples] = [undefined, 0];
      onUpdate(++done);
    });
  }
  return model;
}

/** Starts are compared on at least this share of the recordings, so that a few cannot decide. */
const COMPARED_SHARE = 0.1;

/** A model's objective on evenly spread recordings, which are the same for every model. */
export function sampledObjective(
  problem: Problem,
  model: ModelParts,
  batchSamples: number,
): number {
  const { dataset } = problem;
  const stride = Math.max(
    1,
    Math.floor(Math.min(1 / COMPARED_SHARE, dataset.samples / batchSamples)),
  );
  const eachBatch: Dataset["eachBatch"] = (visit) => {
    dataset.each((recording, index) => {
      if (index % stride === 0) visit(alone(recording));
    });
  };
  return score({ ...problem, dataset: { ...dataset, eachBatch } }, model).objective;
}
