// The passes that give a value for each sample. They return false where float32 is not enough.
import type { Stack } from "../signal/types";
import { type Tensor, wrap, zeros } from "../tensor";
import { type Device, MAX_GAIN, unitOf } from "./device";
import type { Resident } from "./resident";

export function project(
  device: Device,
  resident: Resident,
  stack: Stack,
  matrix: Tensor,
  into: Tensor,
): boolean {
  const [outputs, rows] = matrix.shape;
  const map = resident.onWhitened(matrix, outputs, rows);
  const units = Array.from({ length: outputs }, (_, r) => unitOf(map.pick(r).data));
  const scaled = map.data.map((value, at) => value / units[Math.floor(at / rows)]);
  const squares = new Float64Array(outputs);
  device.forTiles(stack.samples, 3 * rows + outputs, (first, count) => {
    const stacked = resident.stacked(stack, first, count);
    const values = device.download(
      device.tf.matMul(device.upload(scaled, map.shape), stacked, false, true),
    );
    for (let r = 0; r < outputs; r++) {
      for (let t = 0; t < count; t++) {
        const value = values[r * count + t];
        into.data[r * stack.samples + first + t] = value * units[r];
        squares[r] += value * value || 0;
      }
    }
  });
  // Unit rows map whitened samples to outputs near 1. Far smaller ones indicate cancellation.
  return squares.every((square) => square * MAX_GAIN ** 2 >= stack.samples);
}

function squaredDistances(
  device: Device,
  resident: Resident,
  stack: Stack,
  matrices: Tensor,
  offsets: Tensor,
  into: Tensor,
): boolean {
  const { tf } = device;
  const [groups, outputs, rows] = matrices.shape;
  const all = groups * outputs;
  const map = resident.onWhitened(wrap(matrices.data, [all, rows]), all, rows);
  // The distances that matter are near 1, so much larger terms would cancel badly in float32.
  for (let r = 0; r < all; r++) {
    const size = unitOf(map.pick(r).data) + Math.abs(offsets.data[r]);
    if (!(size < MAX_GAIN && size > 1e-12)) return false;
  }
  device.forTiles(stack.samples, 3 * (rows + all) + groups, (first, count) => {
    const mapped = tf.matMul(
      resident.stacked(stack, first, count),
      device.upload(map.data, map.shape),
      false,
      true,
    );
    const squares = tf.square(tf.sub(mapped, device.upload(offsets.data, [1, all])));
    into.data.set(
      device.download(tf.sum(tf.reshape(squares, [count, groups, outputs]), 2)),
      first * groups,
    );
  });
  return true;
}

/** Consecutive trials are sent to the device together, up to this many samples. */
const JOINED_SAMPLES = 2 ** 16;

const equal = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/**
 * `squaredDistances` for a pass over many trials. A call to the device costs more than an epoch's arithmetic,
 * so the trials that follow are computed in the same call, and kept until they are asked for.
 */
export function sharedDistances(
  device: Device,
): (resident: Resident, stack: Stack, matrices: Tensor, offsets: Tensor, into: Tensor) => boolean {
  let kept: { request: Float64Array[]; first: number; end: number; values?: Tensor } | undefined;
  return (resident, stack, matrices, offsets, into) => {
    const { starts } = resident;
    const { trial } = stack;
    const groups = into.shape[1];
    const request = [Float64Array.from([groups, ...stack.lags]), matrices.data, offsets.data];
    const isKept =
      kept &&
      trial >= kept.first &&
      trial < kept.end &&
      kept.request.every((part, i) => equal(part, request[i]));
    if (!kept || !isKept) {
      let end = trial + 1;
      while (end + 1 < starts.length && starts[end + 1] - starts[trial] <= JOINED_SAMPLES) end++;
      if (end === trial + 1)
        return squaredDistances(device, resident, stack, matrices, offsets, into);
      // The rows whose lags reach into the trial before are computed too, and never read.
      const samples = starts[end] - starts[trial] - stack.reach;
      const values = zeros([samples, groups]);
      const accurate = squaredDistances(
        device,
        resident,
        { ...stack, samples },
        matrices,
        offsets,
        values,
      );
      kept = {
        request: request.map((part) => part.slice()),
        first: trial,
        end,
        values: accurate ? values : undefined,
      };
    }
    const from = (starts[trial] - starts[kept.first]) * groups;
    if (kept.values) into.data.set(kept.values.data.subarray(from, from + into.data.length));
    return kept.values !== undefined;
  };
}
