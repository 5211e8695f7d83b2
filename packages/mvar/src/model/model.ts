import {
  asTensor,
  checkArray,
  cholesky,
  identity,
  optionError,
  reshape,
  SailsError,
  solve,
  symmetrize,
  tensor,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";

/** Any object with the fields of a model: a fit, a simulated network, or parsed JSON. */
export interface MvarModelLike {
  /** `[lag, to, from]`, with no leading identity. */
  readonly coefficients: TensorLike;
  /** The covariance of the innovations, `[channels, channels]`. */
  readonly noiseCovariance: TensorLike;
  /** The delay of each coefficient matrix, in samples, rising. Default `1, 2, …`. */
  readonly lags?: ArrayLike<number>;
  /** Each channel's mean. Default 0. */
  readonly mean?: TensorLike;
  /** In place of `mean`: the constant `c` of `x(t) = c + Σ_k A_k·x(t − lag_k) + e(t)`. */
  readonly intercept?: TensorLike;
}

/** The model `x(t) − mean = Σ_k A_k·(x(t − lag_k) − mean) + e(t)`. */
export interface MvarModel {
  /** `A`, as `[lag, to, from]`. */
  readonly coefficients: Tensor;
  /** The covariance of `e`, `[channels, channels]`. It may be singular. */
  readonly noiseCovariance: Tensor;
  /** The delay of each coefficient matrix, in samples, rising. */
  readonly lags: readonly number[];
  /** Each channel's mean. */
  readonly mean: Float64Array;
  /** The number of lags. */
  readonly order: number;
  /** The number of channels. */
  readonly channels: number;
}

/** How far, in units of correlation, a covariance typed from a printed table may be off. */
const COVARIANCE_SLACK = 1e-6;

/** `count` whole numbers from `first`. */
export function range(count: number, first = 0): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(first + i);
  return values;
}

export function maxLagOf({ lags }: { readonly lags: readonly number[] }): number {
  return lags[lags.length - 1];
}

export function checkLags(lags: ArrayLike<number>): number[] {
  const { shape, data } = asTensor(lags, "lags");
  const rising = data.every((lag, k) => Number.isInteger(lag) && lag > (k > 0 ? data[k - 1] : 0));
  if (shape.length === 1 && data.length > 0 && rising) return Array.from(data);
  throw optionError(
    "lags",
    "VALUE",
    `lags must be rising whole numbers of samples from 1, with no leading 0; ` +
      `got [${data.join(", ")}].`,
  );
}

/** The square roots of a covariance's diagonal, with 1 in place of 0. */
export function deviationsOf({ shape, data }: Tensor): Float64Array {
  return new Float64Array(shape[0]).map((_, i) => Math.sqrt(data[i * (shape[0] + 1)]) || 1);
}

/** A covariance, or a stack of them, in units of each channel's `deviations`. */
export function inUnitsOf(covariance: Tensor, deviations: Float64Array): Tensor {
  const size = deviations.length;
  const result = zeros(covariance.shape);
  const { data } = covariance;
  for (let at = 0, i = 0; at < data.length; i = (i + 1) % size) {
    for (let j = 0; j < size; j++, at++)
      result.data[at] = data[at] / (deviations[i] * deviations[j]);
  }
  return result;
}

function checkCovariance(covariance: Tensor): void {
  const size = covariance.shape[0];
  const correlation = inUnitsOf(covariance, deviationsOf(covariance));
  const { data } = correlation;
  let valid = true;
  for (let i = 0; i < size; i++) {
    valid &&= data[i * size + i] >= 0;
    data[i * size + i] += COVARIANCE_SLACK;
    for (let j = 0; j < i; j++) {
      valid &&= Math.abs(data[i * size + j] - data[j * size + i]) <= COVARIANCE_SLACK;
    }
  }
  if (valid && cholesky(correlation)) return;
  throw new SailsError(
    "INVALID_MODEL",
    "noiseCovariance must be a covariance: symmetric, and giving no combination of channels a " +
      "negative variance. For independent unit noise, pass the identity matrix.",
  );
}

/** A checked copy of an array. */
export function checkedCopy(
  values: TensorLike,
  name: string,
  shape: readonly (number | string)[],
): Tensor {
  return tensor(checkArray(values, name, shape));
}

/** The mean that was given, or the one that an intercept `c` implies: `(I − Σ_k A_k)⁻¹·c`. */
function meanOf(
  { mean, intercept }: MvarModelLike,
  { shape: [, channels], data }: Tensor,
): Float64Array {
  const given = checkedCopy(
    intercept ?? mean ?? zeros([channels]),
    intercept ? "intercept" : "mean",
    [channels],
  );
  if (!intercept) return given.data;
  if (mean)
    throw optionError(
      "intercept",
      "CONFLICT",
      "Give the model's mean or its intercept, but not both.",
    );
  const system = identity(channels);
  data.forEach((weight, at) => (system.data[at % channels ** 2] -= weight));
  const implied = given.data.some(Boolean) ? solve(system, reshape(given, [channels, 1])) : given;
  if (implied) return implied.data;
  throw new SailsError(
    "INVALID_MODEL",
    "With a pole at 1, an intercept makes the model drift, so it has no mean.",
  );
}

/**
 * A validated copy of a multivariate autoregressive model,
 * `x(t) − mean = Σ_k A_k·(x(t − lag_k) − mean) + e(t)` (Lütkepohl 2005, chapter 2).
 * `coefficients[k][i][j]` is the effect of channel `j` on channel `i`, `lags[k]` samples later.
 */
export function mvarModel(model: MvarModelLike): MvarModel {
  const given: unknown = model;
  if (typeof given !== "object" || given === null || !("coefficients" in given)) {
    throw new SailsError(
      "INVALID_MODEL",
      "A model must be an object with coefficients and noiseCovariance, such as fitMvar returns.",
    );
  }
  const coefficients = checkedCopy(model.coefficients, "coefficients", [
    "lags",
    "channels",
    "channels",
  ]);
  const [order, channels] = coefficients.shape;
  if (order === 0 || channels === 0) {
    throw new SailsError("INVALID_SHAPE", "coefficients must hold at least one lag and channel.");
  }
  const square = [channels, channels];
  const noiseCovariance = checkedCopy(model.noiseCovariance, "noiseCovariance", square);
  checkCovariance(noiseCovariance);
  symmetrize(noiseCovariance);
  const lags = model.lags === undefined ? range(order, 1) : checkLags(model.lags);
  if (lags.length !== order) {
    const message = `coefficients holds ${order} matrices, but lags has ${lags.length} entries.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const mean = meanOf(model, coefficients);
  return { coefficients, noiseCovariance, lags, mean, order, channels };
}
