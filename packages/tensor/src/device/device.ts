import { isSailsError, messageOf, SailsError } from "../errors";
import { type Meter, metered, timed } from "./meter";
import type { DeviceArray, TensorFlow } from "./tensorflow";

/** The relative rounding error of float32. */
export const FLOAT32_EPSILON = 2 ** -24;

/** The most that an operation may amplify that error before the CPU redoes it in float64. */
export const MAX_GAIN = 2000;

/** TensorFlow.js with the limits on its use. */
export class Device {
  readonly tf: TensorFlow;
  readonly usage: Meter = { uploadedBytes: 0, downloadedBytes: 0, seconds: 0 };
  private readonly threshold: number;
  /** The values that a recording may keep on the device: half of the budget. */
  readonly residentValues: number;
  /** The values that the arrays of one tile may take together: the other half, up to 512 MB. */
  private readonly tileValues: number;

  constructor(tf: TensorFlow, threshold: number, memoryBudget: number) {
    this.tf = metered(tf, this.usage);
    this.threshold = threshold;
    this.residentValues = Math.min(memoryBudget / 8, 2 ** 31 - 1);
    this.tileValues = Math.min(memoryBudget / 8, 2 ** 27);
  }

  /** Whether an operation of this many flops is worth the device. */
  takes(work: number): boolean {
    return work >= this.threshold;
  }

  /** Calls `body` for tiles of `total` items, each of which needs `values` on the device. */
  forTiles(total: number, values: number, body: (first: number, count: number) => void): void {
    const size = Math.max(1, Math.floor(this.tileValues / values));
    for (let first = 0; first < total; first += size) {
      this.scoped(() => {
        body(first, Math.min(size, total - first));
      });
    }
  }

  /** Runs `body`, and frees the arrays that it made, also if it throws. */
  scoped(body: () => void): void {
    try {
      this.tf.tidy(body);
    } catch (cause) {
      if (isSailsError(cause)) throw cause;
      const reason = messageOf(cause).split("\n").slice(0, 2).join(" ");
      const message = /\bOOM\b|out.of.memory|resource.?exhausted/i.test(reason)
        ? `The device is out of memory (${reason}). Lower memoryBudget or SAILS_DEVICE_BYTES, or close other programs that use the GPU.`
        : `TensorFlow.js failed (${reason}). Run "sails-ts doctor", or use the "auto" backend.`;
      throw new SailsError("BACKEND_FAILED", message, {}, { cause });
    }
  }

  upload(values: Float64Array | Float32Array, shape: readonly number[]): DeviceArray {
    return this.tf.tensor(new Float32Array(values), shape);
  }

  download(a: DeviceArray): Float32Array {
    const values = timed(this.usage, () => a.dataSync());
    this.usage.downloadedBytes += values.byteLength;
    return values;
  }

  /** The rows from `first` on of a matrix. */
  rows(a: DeviceArray, first: number, count: number): DeviceArray {
    return this.tf.slice(a, [first, 0], [count, a.shape[1]]);
  }

  /**
   * Adds `aᵀ·b` to `sums`. To limit rounding, float32 sums at most 256 rows and then at most 16 of
   * those partial sums; the rest is added in float64.
   */
  addCrossProduct(a: DeviceArray, b: DeviceArray, sums: Float64Array): void {
    const { tf } = this;
    const [rows] = a.shape;
    const length = Math.min(rows, 256);
    const joined = Math.min(16, Math.ceil(rows / length / 64));
    const groups = Math.ceil(rows / length / joined);
    const chunks = (x: DeviceArray): DeviceArray =>
      tf.reshape(
        tf.pad(x, [
          [0, groups * joined * length - rows],
          [0, 0],
        ]),
        [groups * joined, length, x.shape[1]],
      );
    const left = chunks(a);
    const products = tf.matMul(left, a === b ? left : chunks(b), true, false);
    const partial = this.download(tf.sum(tf.reshape(products, [groups, joined, sums.length]), 1));
    for (let at = 0; at < partial.length; at += sums.length) {
      for (let i = 0; i < sums.length; i++) sums[i] += partial[at + i];
    }
  }
}

/** The Euclidean length of `values`, or 1 if that is 0, as a unit to divide them by. */
export function unitOf(values: Float64Array): number {
  let square = 0;
  for (let i = 0; i < values.length; i++) square += values[i] * values[i];
  return Math.sqrt(square) || 1;
}
