import {
  checkArray,
  checkOptions,
  gram,
  SailsError,
  symmetrize,
  tensor,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regularFactor } from "../algebra/covariance";
import { diagonalOf } from "../algebra/matrices";

/** The parameters of a state-space model, as any arrays. See {@link SsmModel}. */
export interface SsmParameters {
  /** Dynamics, `[states, states]`. */
  readonly A: TensorLike;
  /** Input weights, `[states, inputs]`. Default: no inputs. */
  readonly B?: TensorLike;
  /** Loadings, `[channels, states]`. */
  readonly C: TensorLike;
  /** Direct input weights, `[channels, inputs]`. Default: none. With `D` alone, `B` is zero. */
  readonly D?: TensorLike;
  /** Covariance of the state noise, `[states, states]`. */
  readonly Q: TensorLike;
  /** Covariance of the observation noise, `[channels, channels]`. */
  readonly R: TensorLike;
  /** Weights of the initial inputs, `[states, initialInputs]`. Default: one column of zeros. */
  readonly B0?: TensorLike;
  /** Covariance of the first state, `[states, states]`. */
  readonly P0: TensorLike;
  /** Each channel's offset, `[channels]`. Default: none, and EM then adds none. */
  readonly mean?: TensorLike;
}

/**
 * A linear-Gaussian state-space model:
 *
 *     x(0)   ~ N(B0·u0, P0)
 *     x(t+1) = A·x(t) + B·u(t) + N(0, Q)
 *     y(t)   = mean + C·x(t) + D·u(t) + N(0, R)
 */
export interface SsmModel {
  /** Dynamics, `[states, states]`. */
  readonly A: Tensor;
  /** Input weights, `[states, inputs]`; absent without inputs. */
  readonly B?: Tensor;
  /** Loadings, `[channels, states]`. */
  readonly C: Tensor;
  /** Direct input weights, `[channels, inputs]`; absent where inputs act on the states alone. */
  readonly D?: Tensor;
  /** Covariance of the state noise, `[states, states]`. */
  readonly Q: Tensor;
  /** Covariance of the observation noise, `[channels, channels]`. */
  readonly R: Tensor;
  /** Weights of the initial inputs, `[states, initialInputs]`. */
  readonly B0: Tensor;
  /** Covariance of the first state, `[states, states]`. */
  readonly P0: Tensor;
  /** Each channel's offset, `[channels]`; absent where there is none. */
  readonly mean?: Tensor;
}

/** The name of one of a model's parameters. */
export type SsmParameterName = keyof SsmModel;

export const PARAMETER_NAMES = ["A", "B", "C", "D", "Q", "R", "B0", "P0", "mean"] as const;

/** The tolerance, in correlation units, that lets a covariance stored as float32 pass. */
const SLACK = 1e-6;

function readArray(values: TensorLike, name: string, shape: readonly (number | string)[]): Tensor {
  return tensor(checkArray(values, name, shape));
}

/** A checked, exactly symmetric copy of a covariance, which may be singular. */
export function readCovariance(values: TensorLike, name: string, size: number): Tensor {
  const covariance = readArray(values, name, [size, size]);
  const { data } = covariance;
  const units = diagonalOf(covariance).map((variance) => Math.sqrt(Math.abs(variance)));
  /** Whether any entry differs from the same one of `other` transposed. */
  const differs = (other: Float64Array): boolean => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const difference = Math.abs(data[i * size + j] - other[j * size + i]);
        if (difference > SLACK * units[i] * units[j]) return true;
      }
    }
    return false;
  };
  if (differs(data)) {
    const message = `${name} must be a covariance, but is not symmetric. If it is a factor L, pass L·Lᵀ.`;
    throw new SailsError("INVALID_MODEL", message, { parameter: name });
  }
  symmetrize(covariance);
  if (!regularFactor(covariance) && differs(gram(covarianceFactor(covariance)).data)) {
    throw new SailsError(
      "INVALID_MODEL",
      `${name} must be a covariance, but gives a negative variance to some combination of its ` +
        `variables. Check its diagonal, and that no correlation exceeds 1.`,
      { parameter: name },
    );
  }
  return covariance;
}

/**
 * Checks and copies the parameters of a linear-Gaussian state-space model ({@link SsmModel}).
 * `Q`, `R` and `P0` may be singular, and `A` need not be stable.
 */
export function ssmModel(parameters: SsmParameters): SsmModel {
  checkOptions(parameters, "ssmModel", PARAMETER_NAMES);
  const { B, B0, D, mean } = parameters;
  const A = readArray(parameters.A, "A", ["states", "states"]);
  const [states] = A.shape;
  const C = readArray(parameters.C, "C", ["channels", states]);
  const [channels] = C.shape;
  if (states === 0 || channels === 0) {
    throw new SailsError("INVALID_MODEL", "A model needs at least one state and one channel.");
  }
  const given = B === undefined ? undefined : readArray(B, "B", [states, "inputs"]);
  // Control toolboxes write a zero D for a model that has no inputs at all.
  const isAbsent =
    D === undefined || (!given?.shape[1] && !tensor(D).data.some((value) => value !== 0));
  const direct = isAbsent ? undefined : readArray(D, "D", [channels, given?.shape[1] ?? "inputs"]);
  const weights = given ?? (direct && zeros([states, direct.shape[1]]));
  return {
    A,
    ...(weights && weights.shape[1] > 0 && { B: weights }),
    C,
    ...(direct && { D: direct }),
    Q: readCovariance(parameters.Q, "Q", states),
    R: readCovariance(parameters.R, "R", channels),
    B0: B0 === undefined ? zeros([states, 1]) : readArray(B0, "B0", [states, "initialInputs"]),
    P0: readCovariance(parameters.P0, "P0", states),
    ...(mean !== undefined && { mean: readArray(mean, "mean", [channels]) }),
  };
}
