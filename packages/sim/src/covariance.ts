import { SailsError, symmetricEigen, type Tensor, type TensorLike, zeros } from "@sails/tensor";
import { readArray, rounded } from "./parameters";

// A packed matrix is its lower triangle, row by row.

/** The largest change that rounding to float32 can make to a correlation. */
const ROUNDING = 1e-6;
/** A channel with less of its variance left than this is a combination of the ones before it. */
const DEPENDENT = 1e-13;

export function packedSize(size: number): number {
  return (size * (size + 1)) / 2;
}

/** Each matrix of `[..., size, size]`, packed, one after another. */
export function pack({ shape, data }: Tensor): Float64Array {
  const size = shape[shape.length - 1];
  const packed = new Float64Array((data.length / size ** 2) * packedSize(size));
  for (let row = 0, at = 0; row < data.length / size; row++) {
    for (let j = 0; j <= row % size; j++) packed[at++] = data[row * size + j];
  }
  return packed;
}

/** The lower-triangular matrix that `packed` holds. */
export function unpackLower(packed: Float64Array, size: number): Tensor {
  const lower = zeros([size, size]);
  for (let i = 0; i < size; i++) {
    lower.data.set(packed.subarray(packedSize(i), packedSize(i + 1)), i * size);
  }
  return lower;
}

/**
 * Turns a packed covariance into its Cholesky factor. Unlike `cholesky` it accepts a singular
 * matrix, so that noise-free channels can be simulated.
 */
function factorInPlace(packed: Float64Array, size: number): Float64Array {
  for (let i = 0, row = 0; i < size; row += ++i) {
    let left = packed[row + i];
    for (let j = 0, other = 0; j < i; other += ++j) {
      let sum = packed[row + j];
      for (let k = 0; k < j; k++) sum -= packed[row + k] * packed[other + k];
      const pivot = packed[other + j];
      const entry = pivot > 0 ? sum / pivot : 0;
      packed[row + j] = entry;
      left -= entry * entry;
    }
    packed[row + i] = left > DEPENDENT * packed[row + i] ? Math.sqrt(left) : 0;
  }
  return packed;
}

/** Lower-triangular `L` with `L·Lᵀ = covariance`. */
export function noiseFactor(covariance: Tensor): Tensor {
  const [size] = covariance.shape;
  return unpackLower(factorInPlace(pack(covariance), size), size);
}

/** The square roots of a covariance's diagonal. */
export function standardDeviations({ shape: [size], data }: Tensor): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => Math.sqrt(data[i * (size + 1)]));
}

/** The correlation matrix; a channel without variance is uncorrelated with the rest. */
export function correlationsOf(covariance: Tensor): Tensor {
  const stds = standardDeviations(covariance);
  const result = zeros(covariance.shape);
  stds.forEach((first, i) => {
    stds.forEach((second, j) => {
      const at = i * stds.length + j;
      result.data[at] = i === j ? 1 : covariance.data[at] && covariance.data[at] / first / second;
    });
  });
  return result;
}

/** Adds `amount` to the diagonal of each matrix of `[..., size, size]`. */
export function addToDiagonals(matrices: Tensor, amount: number): Tensor {
  const { shape, data } = matrices;
  const size = shape[shape.length - 1];
  for (let row = 0; row < data.length / size; row++) data[row * size + (row % size)] += amount;
  return matrices;
}

/** Why a matrix is no covariance, judged on its correlations so that units do not matter. */
function faultOf(covariance: Tensor): string | undefined {
  const [size] = covariance.shape;
  for (let i = 0; i < size; i++) {
    const variance = covariance.get(i, i);
    if (variance < 0) return `the variance at [${i}, ${i}] is negative (${variance})`;
  }
  const correlations = correlationsOf(covariance);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const [lower, upper] = [correlations.data[i * size + j], correlations.data[j * size + i]];
      if (Math.abs(lower - upper) > ROUNDING) {
        const [below, above] = [covariance.get(i, j), covariance.get(j, i)];
        return `it is not symmetric, with ${above} at [${j}, ${i}] and ${below} at [${i}, ${j}]`;
      }
      if (Math.abs(lower) > 1 + ROUNDING) {
        return `it is indefinite, as [${j}, ${i}] implies a correlation of ${rounded(lower)}`;
      }
      correlations.data[j * size + i] = lower;
    }
  }
  const lowest = symmetricEigen(correlations).values.data[size - 1];
  if (lowest >= -ROUNDING) return undefined;
  return (
    `it is indefinite, as its correlations (smallest eigenvalue ${rounded(lowest)}) would give ` +
    "some combination of channels a negative variance"
  );
}

function checkEach(matrices: Tensor, name: string): void {
  if (matrices.shape.length > 2) {
    for (let i = 0; i < matrices.shape[0]; i++) checkEach(matrices.pick(i), `${name}[${i}]`);
    return;
  }
  const fault = faultOf(matrices);
  if (fault === undefined) return;
  throw new SailsError(
    "INVALID_MODEL",
    `${name} is not a covariance: ${fault}. Any matrix of the form W·Wᵀ is one.`,
  );
}

/** A copy of one covariance, or of an array of them, each symmetric and positive semidefinite. */
export function readCovariances(
  values: TensorLike,
  name: string,
  axes: readonly (number | string)[],
): Tensor {
  const matrices = readArray(values, name, axes);
  checkEach(matrices, name);
  return matrices;
}
