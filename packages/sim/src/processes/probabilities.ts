import { SailsError, type Tensor, type TensorLike, zeros } from "@sails/tensor";
import { checkNotNegative, readArray } from "../parameters";

/** Lets through rows that were stored as float32. */
const ROUNDING = 1e-6;

export const sumOf = (values: Float64Array): number => values.reduce((sum, p) => sum + p, 0);

const isOne = (sum: number): boolean => Math.abs(sum - 1) <= ROUNDING;

function columnsSumToOne({ shape: [rows, columns], data }: Tensor): boolean {
  const sums = new Float64Array(columns);
  data.forEach((p, at) => (sums[at % columns] += p));
  return rows === columns && sums.every(isOne);
}

/** A copy of a distribution, or of a matrix with one in each row. */
export function readProbabilities(
  values: TensorLike,
  name: string,
  axes: readonly (number | string)[],
): Tensor {
  const array = readArray(values, name, axes);
  checkNotNegative(array, name);
  const isMatrix = axes.length === 2;
  for (let row = 0; row < (isMatrix ? array.shape[0] : 1); row++) {
    const sum = sumOf((isMatrix ? array.pick(row) : array).data);
    if (isOne(sum)) continue;
    const remedy =
      isMatrix && columnsSumToOne(array)
        ? "Its columns do sum to 1, so transpose it."
        : "Divide by the sum.";
    throw new SailsError(
      "INVALID_MODEL",
      `${isMatrix ? `Row ${row} of ` : ""}${name} sums to ${Number(sum.toPrecision(9))}, but ` +
        `probabilities must sum to 1. ${remedy}`,
      { row, sum },
    );
  }
  return array;
}

/** The distribution of the first state; uniform unless given. */
export function readInitial(initial: TensorLike | undefined, states: number): Tensor {
  if (initial !== undefined) return readProbabilities(initial, "initial", [states]);
  const uniform = zeros([states]);
  uniform.data.fill(1 / states);
  return uniform;
}

/** Running sums along each row, scaled to end at exactly 1 so that every draw lands in the row. */
export function cumulativeRows({ shape, data }: Tensor): Float64Array {
  const size = shape[shape.length - 1];
  const sums = data.slice();
  for (let start = 0; start < sums.length; start += size) {
    for (let j = 1; j < size; j++) sums[start + j] += sums[start + j - 1];
    for (let j = 0; j < size; j++) sums[start + j] /= sums[start + size - 1];
  }
  return sums;
}

/** The first entry in a row of {@link cumulativeRows} that exceeds the draw `uniform`. */
export function drawIndex(sums: Float64Array, row: number, size: number, uniform: number): number {
  let low = 0;
  for (let high = size - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (uniform < sums[row * size + middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}
