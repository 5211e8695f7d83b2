// The passes that add up over samples.
import { block, copyMatrix, symmetrize } from "../linalg/view";
import type { Stack, WeightedMoments } from "../signal/types";
import { type Tensor, zeros } from "../tensor";
import { type Device, FLOAT32_EPSILON, MAX_GAIN } from "./device";
import type { Resident } from "./resident";

/** For each sample from `first` on, how many of its own trial come before it, up to `limit`. */
function pastLengths(
  starts: readonly number[],
  first: number,
  count: number,
  limit: number,
): Float32Array {
  const lengths = new Float32Array(count);
  for (let i = 0, trial = 0; i < count; i++) {
    while (starts[trial + 1] <= first + i) trial++;
    lengths[i] = Math.min(limit, first + i - starts[trial]);
  }
  return lengths;
}

export function laggedProducts(
  device: Device,
  resident: Resident,
  lags: readonly number[],
  into: Tensor,
): void {
  const { tf } = device;
  const channels = into.shape[1];
  const reach = Math.max(...lags);
  device.forTiles(resident.length, channels * (8 + channels / 128), (first, count) => {
    const before = Math.min(first, reach);
    const window = tf.pad(resident.window(first - before, before + count), [
      [reach - before, 0],
      [0, 0],
    ]);
    const now = device.rows(window, reach, count);
    const past = device.upload(pastLengths(resident.starts, first, count, reach), [count, 1]);
    lags.forEach((lag, index) => {
      device.scoped(() => {
        const inTrial = tf.mul(now, tf.greater(past, lag - 0.5));
        device.addCrossProduct(
          inTrial,
          device.rows(window, reach - lag, count),
          into.pick(index).data,
        );
      });
    });
  });
  lags.forEach((lag, index) => {
    const sums = copyMatrix(resident.unwhitened(into.pick(index), channels), into.pick(index));
    if (lag === 0) symmetrize(sums);
  });
}

/** Whether the moments stay positive definite when the diagonal is lowered by float32's error. */
function isResolved({ host }: Resident, moments: Tensor): boolean {
  const lowered = copyMatrix(moments);
  const { shape, data } = lowered;
  for (let at = 0; at < data.length; at += shape[0] + 1) data[at] *= 1 - MAX_GAIN * FLOAT32_EPSILON;
  return host.cholesky(lowered) !== undefined;
}

/** Fills `into`, except for groups too ill-conditioned for float32, whose indices it returns. */
export function weightedMoments(
  device: Device,
  resident: Resident,
  stack: Stack,
  weights: Tensor,
  floors: Float64Array,
  into: WeightedMoments,
): number[] {
  const { tf } = device;
  const { rows } = stack;
  const totals = into.totals.data;
  const groups = totals.length;
  // The moments of [s, 1] hold the sums and the products together.
  const moments = zeros([groups, rows + 1, rows + 1]);
  device.forTiles(stack.samples, groups + (rows + 1) * (10 + rows / 128), (first, count) => {
    const stacked = resident.stacked(stack, first, count);
    const roots = new Float32Array(count);
    for (let k = 0; k < groups; k++) {
      for (let t = 0; t < count; t++) {
        const weight = weights.data[(first + t) * groups + k];
        roots[t] = weight > floors[k] ? Math.sqrt(weight / totals[k]) : 0;
      }
      device.scoped(() => {
        const root = device.upload(roots, [count, 1]);
        const scaled = tf.concat([tf.mul(stacked, root), root], 1);
        const present = tf.where(tf.greater(root, 0), scaled, tf.zerosLike(scaled));
        device.addCrossProduct(present, present, moments.pick(k).data);
      });
    }
  });
  return [...totals.keys()].filter((k) => {
    const own = moments.pick(k);
    if (!isResolved(resident, own)) return totals[k] > 0;
    own.data.forEach((value, at) => (own.data[at] = value * totals[k]));
    symmetrize(
      copyMatrix(resident.unwhitened(block(own, 0, 0, rows, rows), rows), into.products.pick(k)),
    );
    into.sums
      .pick(k)
      .data.set(resident.onWhitened(block(own, rows, 0, 1, rows), 1, rows, true).data);
    return false;
  });
}
