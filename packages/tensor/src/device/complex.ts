// Batched complex products. The Gram product gives `undefined` where float32 is not precise enough;
// the plain product makes no such check.
import { type ComplexTensor, complexZeros } from "../complex";
import { symmetrize } from "../linalg/view";
import { type Tensor, wrap } from "../tensor";
import { type Device, MAX_GAIN, unitOf } from "./device";
import type { DeviceArray } from "./tensorflow";

/** A tile of a batch's matrices on the device, with each row scaled to unit length. */
interface UnitRows {
  readonly re: DeviceArray;
  readonly im: DeviceArray;
  /** What each row was divided by. */
  readonly units: Float64Array;
}

/** How to read each matrix of a batch: as `[rows, columns]`, with a weight on each column. */
interface Reading {
  readonly rows: number;
  readonly columns: number;
  /** Whether to read the conjugate transpose of the stored matrix. */
  readonly adjoint: boolean;
  readonly weights?: Float64Array;
}

/** Scales in float64 first: a product of two variances in tesla would underflow float32. */
function uploadRows(
  device: Device,
  a: ComplexTensor,
  first: number,
  count: number,
  reading: Reading,
): UnitRows {
  const { rows, columns, adjoint, weights } = reading;
  const [re, im] = [0, 1].map(() => new Float32Array(count * rows * columns));
  const units = new Float64Array(count * rows);
  const line = new Float64Array(2 * columns);
  const [step, sign] = adjoint ? [rows, -1] : [1, 1];
  for (let row = 0; row < count * rows; row++) {
    const start =
      (first + Math.floor(row / rows)) * rows * columns + (row % rows) * (adjoint ? 1 : columns);
    for (let j = 0; j < columns; j++) {
      const weight = weights ? weights[j] : 1;
      line[j] = weight * a.re[start + j * step];
      line[columns + j] = sign * weight * a.im[start + j * step];
    }
    const unit = (units[row] = unitOf(line));
    for (let j = 0; j < columns; j++) {
      re[row * columns + j] = line[j] / unit;
      im[row * columns + j] = line[columns + j] / unit;
    }
  }
  const shape = [count, rows, columns];
  return { re: device.tf.tensor(re, shape), im: device.tf.tensor(im, shape), units };
}

/** Writes `A·Bᴴ` in the original units, and returns the real part of the unit rows' product. */
function multiplyRows(
  device: Device,
  a: UnitRows,
  b: UnitRows,
  into: ComplexTensor,
  first: number,
): Float32Array {
  const { tf } = device;
  const [[, m], [, n]] = [a.re.shape, b.re.shape];
  const times = (x: DeviceArray, y: DeviceArray): DeviceArray => tf.matMul(x, y, false, true);
  const re = device.download(tf.add(times(a.re, b.re), times(a.im, b.im)));
  const crossed = times(a.im, b.re);
  const im = device.download(
    tf.sub(crossed, a === b ? tf.transpose(crossed, [0, 2, 1]) : times(a.re, b.im)),
  );
  for (let row = 0, at = 0; row < a.units.length; row++) {
    for (let j = 0, other = Math.floor(row / m) * n; j < n; j++, at++) {
      const unit = a.units[row] * b.units[other + j];
      into.re[first * m * n + at] = re[at] * unit;
      into.im[first * m * n + at] = im[at] * unit;
    }
  }
  return re;
}

export function deviceComplexMatmul(
  device: Device,
  a: ComplexTensor,
  b: ComplexTensor,
): ComplexTensor {
  const [[m, k], [, n]] = [a.shape.slice(-2), b.shape.slice(-2)];
  const result = complexZeros([...a.shape.slice(0, -1), n]);
  device.forTiles(a.re.length / (m * k), 2 * k * (m + n) + 6 * m * n, (first, count) => {
    const left = uploadRows(device, a, first, count, { rows: m, columns: k, adjoint: false });
    multiplyRows(
      device,
      left,
      uploadRows(device, b, first, count, { rows: n, columns: k, adjoint: true }),
      result,
      first,
    );
  });
  return result;
}

export function deviceComplexGram(
  device: Device,
  a: ComplexTensor,
  adjoint: boolean,
  factor: Tensor | undefined,
): ComplexTensor | undefined {
  const { tf } = device;
  const [n, k] = adjoint ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const rank = factor?.shape[1] ?? k;
  const weights = new Float64Array(k).map((_, j) => (factor ? unitOf(factor.pick(j).data) : 1));
  const unitFactor = factor?.data.map((value, at) => value / weights[Math.floor(at / rank)]);
  const result = complexZeros([...a.shape.slice(0, -2), n, n]);
  const total = a.re.length / (n * k);
  let smallest = Infinity;
  device.forTiles(total, 2 * n * (k + rank) + 6 * n * n, (first, count) => {
    let rows = uploadRows(device, a, first, count, { rows: n, columns: k, adjoint, weights });
    if (unitFactor) {
      const shared = device.upload(unitFactor, [k, rank]);
      const [re, im] = [rows.re, rows.im].map((part) =>
        tf.reshape(tf.matMul(tf.reshape(part, [count * n, k]), shared), [count, n, rank]),
      );
      rows = { re, im, units: rows.units };
    }
    const re = multiplyRows(device, rows, rows, result, first);
    for (let row = 0; row < count * n; row++) {
      const diagonal = re[row * n + (row % n)];
      if (diagonal < smallest) smallest = diagonal;
    }
  });
  const real = wrap(result.re, [total, n, n]);
  for (let item = 0; item < total; item++) symmetrize(real.pick(item));
  // If the factor shrinks a unit row far below 1, cancellation has cost too many digits.
  return smallest * MAX_GAIN ** 2 >= 1 ? result : undefined;
}
