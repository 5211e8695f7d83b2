import {
  asTensor,
  checkNumber,
  checkOptions,
  checkShape,
  copyMatrix,
  createRandom,
  gram,
  matmul,
  type MatrixLike,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { sumOfSquares } from "../channels";

/** Options of {@link nonnegativeFactors}. */
export interface NonnegativeOptions {
  /** How many factors. */
  readonly components: number;
  /** Default 500. */
  readonly maxIterations?: number;
  /** Seeds the start. Default 0. */
  readonly seed?: number;
}

/** The factors are in the order of their profiles' centers, so that bands of spectra run from slow to fast. */
export interface NonnegativeFactors {
  /** `[components, columns]`, each with a largest value of 1. */
  readonly profiles: Tensor;
  /** `[rows, components]`. */
  readonly weights: Tensor;
  /** The share of the values' sum of squares that the factors explain. */
  readonly explained: number;
}

/** One pass of coordinate descent over the rows of `factor`, for `values ≈ otherᵀ·factor`. */
function sweep(factor: Tensor, other: Tensor, values: MatrixLike): void {
  const [overlaps, targets, [count, width]] = [gram(other), matmul(other, values), factor.shape];
  for (let k = 0; k < count; k++) {
    const [own, row] = [overlaps.pick(k).data, factor.pick(k).data];
    for (let at = 0; at < width && own[k] > 0; at++) {
      let rest = targets.data[k * width + at];
      for (let j = 0; j < count; j++) rest -= own[j] * factor.data[j * width + at];
      row[at] = Math.max(0, row[at] + rest / own[k]);
    }
  }
}

/**
 * Non-negative matrix factorization, `values ≈ weights·profiles` in least squares, by hierarchical
 * alternating updates (Cichocki and Phan 2009). With a spectrum in each row, the profiles are the bands
 * that the data themselves suggest.
 */
export function nonnegativeFactors(
  values: TensorLike,
  options: NonnegativeOptions,
): NonnegativeFactors {
  checkOptions(options, "nonnegativeFactors", ["components", "maxIterations", "seed"]);
  const matrix = asTensor(values, "values");
  checkShape(matrix, "values", ["rows", "columns"]);
  if (!matrix.data.every((value) => value >= 0 && value < Infinity))
    throw new SailsError("INVALID_DATA", "values must be finite and not negative.");
  const [rows, columns] = matrix.shape;
  const count = checkNumber(options.components, "components", {
    integer: true,
    min: 1,
    max: Math.min(rows, columns),
  });
  const random = createRandom(options.seed);
  const [profiles, weights] = [zeros([count, columns]), zeros([count, rows])];
  // Each profile starts with its own part of the columns, so that none begins as a copy of another.
  profiles.data.forEach(
    (_, at) =>
      (profiles.data[at] =
        random.uniform() / 10 +
        Number(Math.floor(((at % columns) * count) / columns) === Math.floor(at / columns))),
  );
  const iterations = checkNumber(options.maxIterations ?? 500, "maxIterations", {
    integer: true,
    min: 1,
  });
  for (let i = 0; i < iterations; i++) {
    sweep(weights, profiles, transposed(matrix));
    sweep(profiles, weights, matrix);
  }
  const left = matmul(transposed(weights), profiles).data.map(
    (value, at) => value - matrix.data[at],
  );
  const factors = Array.from({ length: count }, (_, k) => {
    const { data } = profiles.pick(k);
    const top = data.reduce((most, value) => Math.max(most, value)) || 1;
    const center =
      data.reduce((sum, value, at) => sum + value * at, 0) /
      data.reduce((sum, value) => sum + value, 0);
    return {
      center: center || 0,
      profile: data.map((value) => value / top),
      weight: weights.pick(k).data.map((value) => value * top),
    };
  }).sort((a, b) => a.center - b.center);
  return {
    profiles: tensor(factors.map(({ profile }) => profile)),
    weights: copyMatrix(transposed(tensor(factors.map(({ weight }) => weight)))),
    explained: 1 - sumOfSquares(left) / sumOfSquares(matrix.data),
  };
}
