// The passes that give a value for each sample. They return false where float32 is not enough.
import type { Stack } from "../signal/types";
import { type Tensor, wrap } from "../tensor";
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

export function squaredDistances(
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
