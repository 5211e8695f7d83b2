import {
  copyMatrix,
  gramFactor,
  identity,
  matmulInto,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { columnsOf, matrixOn } from "../algebra/matrices";
import { cut, cutProduct } from "../algebra/slab";
import { atSamples, type Batch, recurse } from "./batch";
import type { Run } from "./schedule";
import { factorChange, hasSettled } from "./step";

/** Consecutive samples with one smoothed covariance. */
export interface Span extends Readonly<Run> {
  /** The smoothed covariance is `factor·factorᵀ`. */
  readonly factor: Tensor;
  /** The lag-one covariance `Cov(x(t), x(t−1))` is `factor·(step.previous·carried)ᵀ`. */
  readonly carried: Tensor;
}

/** Runs the `ξ` recursion (see `Step`) backward over a run, and turns `ξ` into smoothed means. */
export function smoothRun(batch: Batch, run: Run, scratch: Float64Array): void {
  const table = batch.smoothed;
  const { step, start, length } = run;
  recurse(batch, table, step.back, { start: start + length - 1, length, direction: -1 });
  const [count, states] = [batch.trials.length, table.shape[1]];
  const corrections = matrixOn(scratch, length * count, states);
  matmulInto(corrections, atSamples(batch, table, start, length), transposed(step.filtered));
  const [filtered, smoothed] = [batch.filtered.data, table.data];
  const [first, size] = [(start + 1) * count * states, corrections.data.length];
  for (let i = 0; i < size; i++) smoothed[first + i] = filtered[first + i] + scratch[i];
}

/** The backward covariance recursion. Call the result on a trial's runs from last to first. */
export function covarianceSmoother(
  states: number,
  slack: number,
  visit: (span: Span) => void,
): (run: Run) => void {
  const array = zeros([states, 2 * states]);
  // The factor of the covariance of ξ given all samples.
  let spread = identity(states);
  return ({ step, start, length }) => {
    copyMatrix(step.backNoise, columnsOf(array, 0, states));
    for (let t = start + length - 1, last = Infinity; t >= start; t--) {
      const [factor, carried] = [cutProduct(step.filtered, spread), cutProduct(step.back, spread)];
      copyMatrix(carried, columnsOf(array, states, states));
      const earlier = gramFactor(array, cut(states, states));
      const change = t > start ? factorChange(earlier, spread, spread) : Infinity;
      spread = earlier;
      if (hasSettled(change, last, slack)) {
        visit({ step, start, length: t - start + 1, factor, carried });
        return;
      }
      visit({ step, start: t, length: 1, factor, carried });
      last = change;
    }
  };
}
