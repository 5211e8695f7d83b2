import {
  block,
  matmulInto,
  type MatrixView,
  reshape,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { rowsOf } from "../algebra/matrices";

/**
 * Trials of one group whose means advance together. A table has one row of states for each trial
 * at each sample, sample by sample, and begins at sample −1.
 */
export interface Batch {
  /** Indices into the dataset. */
  readonly trials: readonly number[];
  readonly samples: number;
  readonly filtered: Tensor;
  /** Empty when only filtering. It holds `ξ` (see `Step`) until the backward pass has been by. */
  readonly smoothed: Tensor;
}

/** The rows of all trials at `length` samples from `start`. */
export const atSamples = (batch: Batch, table: Tensor, start: number, length: number): MatrixView =>
  rowsOf(table, (start + 1) * batch.trials.length, length * batch.trials.length);

/** The means of the batch's trial `member`, `[states, length]`. */
export function ofMember(
  batch: Batch,
  table: Tensor,
  member: number,
  start = 0,
  length = batch.samples,
): MatrixView {
  const states = table.shape[1];
  const wide = reshape(table, [batch.samples + 1, batch.trials.length * states]);
  return transposed(block(wide, start + 1, member * states, length, states));
}

/** Multiplications in a step below which a plain loop beats a call to the backend. */
const INLINE = 1024;

/**
 * `length` times from sample `start`, moving by `direction`: adds `matrix` times the means at this
 * sample to those at the next.
 */
export function recurse(
  batch: Batch,
  table: Tensor,
  matrix: Tensor,
  { start, length, direction }: { start: number; length: number; direction: 1 | -1 },
): void {
  const n = matrix.shape[0];
  const stride = batch.trials.length * n;
  if (stride * n > INLINE) {
    const turned = transposed(matrix);
    for (let i = 0, t = start; i < length; i++, t += direction) {
      const from = atSamples(batch, table, t, 1);
      matmulInto(atSamples(batch, table, t + direction, 1), from, turned, 1, 1);
    }
    return;
  }
  const [means, weights, jump] = [table.data, matrix.data, direction * stride];
  for (let i = 0, first = (start + 1) * stride; i < length; i++, first += jump) {
    for (let from = first; from < first + stride; from += n) {
      for (let row = 0, at = 0; row < n; row++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += weights[at++] * means[from + j];
        means[from + jump + row] += sum;
      }
    }
  }
}
