import {
  block,
  choleskyLogDet,
  copyMatrix,
  gramFactor,
  identity,
  matmul,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regularFactor } from "../algebra/covariance";
import { range, rowsOf, select } from "../algebra/matrices";
import type { SsmModel } from "../model/model";

/** The observation equation of the channels that are present: `z = loadings·x + noise·ε`. */
export interface Observer {
  /** The missing channels, as in a `Gap`. */
  readonly missing: string;
  readonly present: readonly number[];
  /** The length of `z`. */
  readonly size: number;
  /**
   * Maps a row of present channels to `z`, followed by a standard normal residual that does not
   * depend on the state. Absent where `z` is the channels themselves.
   */
  readonly projection?: Tensor;
  readonly loadings: Tensor;
  /** `loadings·A`. */
  readonly forecast: Tensor;
  readonly noise: Tensor;
  /** Whether some combination of the channels is free of noise. */
  readonly exact: boolean;
  /** The constant of the log density, with the Jacobian of the projection. */
  readonly logScale: number;
}

/**
 * With more channels than states, whitens the noise and rotates the channels so that only the first
 * `states` of them depend on the state (Jungbacker and Koopman 2015).
 */
export function createObserver({ A, C, R }: SsmModel, missing: string): Observer {
  const [channels, states] = C.shape;
  const present = range(channels).filter((i) => !missing.includes(String.fromCharCode(i)));
  const count = present.length;
  const own = select(R, present, present);
  const lower = count > 0 ? regularFactor(own) : own;
  const logScale = -0.5 * count * Math.log(2 * Math.PI);
  const common = { missing, present, exact: !lower };
  if (!lower || count <= states) {
    const loadings = select(C, present);
    const noise = lower ?? covarianceFactor(own);
    return { ...common, size: count, loadings, forecast: matmul(loadings, A), noise, logScale };
  }
  const white = solveTriangular(lower, identity(count));
  const stacked = zeros([states + count, count]);
  copyMatrix(transposed(matmul(white, select(C, present))), rowsOf(stacked, 0, states));
  copyMatrix(transposed(white), rowsOf(stacked, states, count));
  // The rotation that makes the first rows triangular is applied to the whitening rows too.
  const rotated = gramFactor(stacked);
  const loadings = copyMatrix(transposed(block(rotated, 0, 0, states, states)));
  return {
    ...common,
    size: states,
    projection: copyMatrix(block(rotated, states, 0, count, count)),
    loadings,
    forecast: matmul(loadings, A),
    noise: identity(states),
    logScale: logScale - 0.5 * choleskyLogDet(lower),
  };
}
