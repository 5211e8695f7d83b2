import {
  accumulateRows,
  block,
  matmulInto,
  type MatrixView,
  reshape,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { rowsOf } from "../algebra/matrices";

/**
 * Trials of one group that are filtered together. Each table is `[(samples + 1)·trials, states]`,
 * ordered by sample and then by trial, and starts at sample −1.
 */
export interface Batch {
  /** Indices into the dataset. */
  readonly trials: readonly number[];
  readonly samples: number;
  readonly filtered: Tensor;
  /** Empty when only filtering. It holds `ξ` (see `Step`) until the backward pass replaces it. */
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

/** Above this many multiplications per sample, a matrix product beats `accumulateRows`. */
const WORTH_A_PRODUCT = 2 ** 14;

/** The recursion `x(t + direction) += matrix·x(t)`, for `length` steps from `t = start`. */
export function recurse(
  batch: Batch,
  table: Tensor,
  matrix: Tensor,
  { start, length, direction }: { start: number; length: number; direction: 1 | -1 },
): void {
  const n = matrix.shape[0];
  const stride = batch.trials.length * n;
  if (stride * n > WORTH_A_PRODUCT) {
    const turned = transposed(matrix);
    for (let i = 0, t = start; i < length; i++, t += direction) {
      const from = atSamples(batch, table, t, 1);
      matmulInto(atSamples(batch, table, t + direction, 1), from, turned, 1, 1);
    }
    return;
  }
  const first = start + 1 - (direction < 0 ? length : 0);
  accumulateRows(
    table.data.subarray(first * stride, (first + length + 1) * stride),
    matrix,
    direction * batch.trials.length,
  );
}
