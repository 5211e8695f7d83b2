import {
  asTensor,
  checkFinite,
  checkShape,
  cholesky,
  copyMatrix,
  SailsError,
  symmetricEigen,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";

/** A Gaussian at each sample. */
export interface GaussianMoments {
  /** `[dimensions, samples]`. NaN marks a missing sample. */
  readonly means: TensorLike;
  /** `[samples, dimensions, dimensions]`, or one matrix for all samples. */
  readonly covariances: TensorLike;
}

/**
 * A Gaussian in information form, `exp(hᵀx − xᵀJx / 2)`, at each sample. It may be flat in some
 * directions.
 */
export interface GaussianInformation {
  /** `h`, `[dimensions, samples]`: `Cᵀ R⁻¹ y` for `y = C x + N(0, R)`. */
  readonly information: TensorLike;
  /** `J = Cᵀ R⁻¹ C`, `[samples, dimensions, dimensions]` or one matrix. It may be singular. */
  readonly precisions: TensorLike;
}

/** Either form of a Gaussian. */
export type GaussianLike = GaussianMoments | GaussianInformation;

/** A validated Gaussian at each sample. */
export interface Series {
  /** What errors call the matrices. */
  readonly name: string;
  readonly moments: boolean;
  readonly dimensions: number;
  readonly samples: number;
  /** The means or the information, `[dimensions, samples]`. */
  readonly vectors: Float64Array;
  readonly matrices: Tensor;
}

/** Eigenvalues of a unit-diagonal matrix below this are rounding. */
const NEGLIGIBLE = 1e-10;
/** Rounding, also to float32, can leave a valid matrix this asymmetric or indefinite. */
const TOLERATED = 1e-6;

export function readSeries(gaussian: GaussianLike, name: string): Series {
  const given = Object(gaussian) as Partial<GaussianMoments & GaussianInformation>;
  const moments = given.information === undefined;
  const keys = moments
    ? (["means", "covariances"] as const)
    : (["information", "precisions"] as const);
  const [vectors, matrices] = keys.map((key) =>
    asTensor(given[key] as TensorLike, `${name}.${key}`),
  );
  checkShape(vectors, `${name}.${keys[0]}`, ["dimensions", "samples"]);
  const [dimensions, samples] = vectors.shape;
  const leading = matrices.shape.length === 2 ? [] : [samples];
  const matrixName = `${name}.${keys[1]}`;
  const fitting = `${matrixName}, for ${keys[0]} of [dimensions, samples],`;
  checkShape(matrices, fitting, [...leading, dimensions, dimensions]);
  checkFinite(matrices, matrixName);
  if (vectors.data.some((value) => Math.abs(value) === Infinity)) {
    const message = `${name}.${keys[0]} holds an infinity. Mark a missing sample with NaN.`;
    throw new SailsError("NOT_FINITE", message);
  }
  return { name: matrixName, moments, dimensions, samples, vectors: vectors.data, matrices };
}

/** Whether two samples have the same matrix to 13 digits, as a filter has in its steady state. */
export function sameMatrix(
  { matrices, dimensions }: Series,
  first: number,
  second: number,
): boolean {
  if (matrices.shape.length === 2) return true;
  const { data } = matrices;
  const [a, b] = [first * dimensions * dimensions, second * dimensions * dimensions];
  for (let i = 0, at = 0; i < dimensions; i++) {
    const row = 1e-26 * data[a + i * (dimensions + 1)];
    for (let j = 0; j < dimensions; j++, at++) {
      const change = data[a + at] - data[b + at];
      if (change * change > row * data[a + j * (dimensions + 1)]) return false;
    }
  }
  return true;
}

/** `M = rootᵀ·root` and `inverseRoot·M·inverseRootᵀ = I`, both `[rank, dimensions]`. */
export interface Roots {
  readonly root: Tensor;
  readonly inverseRoot: Tensor;
}

/** A sample's matrix, made symmetric and scaled to a unit diagonal. */
function standardized(
  series: Series,
  sample: number,
): { unit: Tensor; scale: number[]; asymmetry: number } {
  const { dimensions, matrices } = series;
  const { data } = matrices.shape.length === 2 ? matrices : matrices.pick(sample);
  const scale = Array.from(
    { length: dimensions },
    (_, i) => Math.sqrt(Math.abs(data[i * (dimensions + 1)])) || 1,
  );
  const unit = zeros([dimensions, dimensions]);
  let asymmetry = 0;
  for (let i = 0; i < dimensions; i++) {
    for (let j = 0; j <= i; j++) {
      const lower = data[i * dimensions + j];
      const upper = data[j * dimensions + i];
      const size = scale[i] * scale[j];
      unit.data[i * dimensions + j] = unit.data[j * dimensions + i] = (upper + lower) / (2 * size);
      if (upper !== lower) asymmetry = Math.max(asymmetry, Math.abs(upper - lower) / size);
    }
  }
  return { unit, scale, asymmetry };
}

/** Factors a sample's matrix, finding its rank whatever the scales of the dimensions. */
export function rootsAt(series: Series, sample: number): Roots {
  const { dimensions } = series;
  const { unit, scale, asymmetry } = standardized(series, sample);
  const {
    values: { data: values },
    vectors,
  } = symmetricEigen(unit);
  if (asymmetry > TOLERATED || values[dimensions - 1] < -TOLERATED) {
    const message = `${series.name} must be symmetric, with no negative variance in any direction; that of sample ${sample} is not.`;
    throw new SailsError("INVALID_MODEL", message, { sample });
  }
  const rank = values.filter((value) => value > NEGLIGIBLE).length;
  const [root, inverseRoot] = [zeros([rank, dimensions]), zeros([rank, dimensions])];
  for (let k = 0; k < rank; k++) {
    for (let i = 0; i < dimensions; i++) {
      const length = Math.sqrt(values[k]) * scale[i];
      root.data[k * dimensions + i] = vectors.data[i * dimensions + k] * length;
      inverseRoot.data[k * dimensions + i] = vectors.data[i * dimensions + k] / length;
    }
  }
  return { root, inverseRoot };
}

/** The transpose of `root` alone. Far from singular it is the Cholesky factor, at a tenth of the cost. */
export function factorAt(series: Series, sample: number): Tensor {
  const { unit, scale, asymmetry } = standardized(series, sample);
  const lower = asymmetry > TOLERATED ? undefined : cholesky(unit);
  if (!lower || scale.some((_, i) => lower.get(i, i) ** 2 < TOLERATED))
    return copyMatrix(transposed(rootsAt(series, sample).root));
  scale.forEach((factor, i) => {
    for (let at = i * scale.length; at <= i * (scale.length + 1); at++) lower.data[at] *= factor;
  });
  return lower;
}

/**
 * A Gaussian as an observation with unit noise: it is `exp(−‖design·x − toObserved·v‖² / 2)`, where
 * `v` is the series' vector. Both are `[rank, dimensions]`.
 */
export interface Observation {
  readonly design: Tensor;
  readonly toObserved: Tensor;
}

export function observationAt(series: Series, sample: number): Observation {
  const { root, inverseRoot } = rootsAt(series, sample);
  if (!series.moments) return { design: root, toObserved: inverseRoot };
  if (root.shape[0] === series.dimensions) return { design: inverseRoot, toObserved: inverseRoot };
  const message = `${series.name} has no variance in some direction at sample ${sample}, so it has no density there.`;
  throw new SailsError("RANK_DEFICIENT", message, { sample, rank: root.shape[0] });
}

/** Adds `sign · matrix · v` to `into`, where `v` is the series' vector at `sample`. */
export function addProduct(
  into: Float64Array,
  { shape, data }: Tensor,
  { vectors, samples, dimensions }: Series,
  sample: number,
  sign = 1,
): void {
  for (let k = 0, at = 0; k < shape[0]; k++) {
    let sum = 0;
    for (let i = 0; i < dimensions; i++) sum += data[at++] * vectors[i * samples + sample];
    into[k] += sign * sum;
  }
}
