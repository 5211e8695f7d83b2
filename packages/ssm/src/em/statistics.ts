// The E-step and the M-step, exported so that users can write their own EM loop.
import type { SignalLike } from "@sails/signal";
import {
  checkOptions,
  checkShape,
  choleskyLogDet,
  choleskySolve,
  copyMatrix,
  optionError,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { regularFactor } from "../algebra/covariance";
import { above, addTo, beside, diagonalOf, range, select } from "../algebra/matrices";
import { groupTrials } from "../kalman/gaps";
import { checkMatch, INPUT_OPTIONS, readDataset, type SsmInputs } from "../model/data";
import { ssmModel, type SsmModel, type SsmParameters } from "../model/model";
import { readConstraints, type SsmConstraints } from "./constraints";
import { type Equation, expectations, type Sums } from "./expect";
import { maximize } from "./maximize";
import { type Prior, weightsOf } from "./priors";

/**
 * The expected sums of one of the model's regressions `target = W·z + noise`, with the residual `r = target − W·z`
 * under the model's own `W`. Its best weights are `W + cross·regressors⁻¹`.
 */
export interface SsmRegressionSums {
  /** The number of terms. */
  readonly count: number;
  /** `Σ E[r·rᵀ]`. */
  readonly residuals: Tensor;
  /** `Σ E[r·zᵀ]`. */
  readonly cross: Tensor;
  /** `Σ E[z·zᵀ]`. */
  readonly regressors: Tensor;
  /** `Σ E[ln N(r; 0, noise)]`: this equation's term of the expected complete-data log-likelihood. NaN for a singular noise. */
  readonly expectedLogLikelihood: number;
}

/** The result of {@link ssmStatistics}. Statistics computed under the same model can be summed. */
export interface SsmStatistics {
  /** `x(0)` on `z = [u0; 1]`, with `W = [B0, 0]`. */
  readonly initial: SsmRegressionSums;
  /** `x(t + 1)` on `z = [x(t); u(t); 1]`, with `W = [A, B, 0]`. */
  readonly dynamics: SsmRegressionSums;
  /** `y(t)` on `z = [x(t); 1]`, with `W = [C, mean]`; with `D`, on `[x(t); u(t); 1]`. */
  readonly observations: SsmRegressionSums;
  /** `ln p(y)`, with the states integrated out. */
  readonly logLikelihood: number;
}

function publicSums({ sums, outputs, count }: Sums, noise: Tensor): SsmRegressionSums {
  const [targets, others] = [range(outputs), range(sums.shape[0] - outputs, outputs)];
  const residuals = select(sums, targets, targets);
  const lower = regularFactor(noise);
  const deviance = lower
    ? diagonalOf(choleskySolve(lower, residuals)).reduce(
        (a, b) => a + b,
        count * (outputs * Math.log(2 * Math.PI) + choleskyLogDet(lower)),
      )
    : NaN;
  return {
    count,
    residuals,
    cross: select(sums, targets, others),
    regressors: select(sums, others, others),
    expectedLogLikelihood: -deviance / 2,
  };
}

/** The E-step: the expected sufficient statistics of some trials under a model (Shumway and Stoffer 1982). */
export function ssmStatistics(
  model: SsmParameters,
  signal: SignalLike,
  options: SsmInputs = {},
): SsmStatistics {
  checkOptions(options, "ssmStatistics", INPUT_OPTIONS);
  const [checked, data] = [ssmModel(model), readDataset(signal, options)];
  checkMatch(checked, data);
  const { P0, Q, R, logLikelihood } = expectations(checked, data, groupTrials(data));
  return {
    initial: publicSums(P0, checked.P0),
    dynamics: publicSums(Q, checked.Q),
    observations: publicSums(R, checked.R),
    logLikelihood,
  };
}

function addUp(
  parts: readonly SsmRegressionSums[],
  [outputs, regressors]: readonly number[],
): Sums {
  const sums = zeros([outputs + regressors, outputs + regressors]);
  for (const { residuals, cross, regressors: products } of parts) {
    checkShape(cross, "The statistics' cross", [outputs, regressors]);
    addTo(sums, above(beside(residuals, cross), beside(copyMatrix(transposed(cross)), products)));
  }
  return { sums, outputs, count: parts.reduce((sum, { count }) => sum + count, 0) };
}

/**
 * The M-step, without priors: the model of highest expected likelihood.
 *
 * @param statistics - From {@link ssmStatistics} under this same `model`. A list, such as one for each person, is added up.
 */
export function updateSsm(
  model: SsmParameters,
  statistics: SsmStatistics | readonly SsmStatistics[],
  options: SsmConstraints = {},
): SsmModel {
  checkOptions(options, "updateSsm", ["fixed", "fixedEntries", "diagonal"]);
  const [checked, parts] = [ssmModel(model), [statistics].flat()];
  if (parts.length === 0) throw new SailsError("TOO_FEW_SAMPLES", "updateSsm got no statistics.");
  const constraints = readConstraints(options, checked);
  if (
    constraints.diagonal.includes("A") &&
    checked.A.data.some((value, at) => value !== 0 && at % (checked.A.shape[0] + 1) > 0)
  )
    throw optionError(
      "diagonal",
      "CONFLICT",
      "To keep A diagonal, start from a model whose A is diagonal.",
    );
  const shapeOf = (name: Equation): readonly number[] => weightsOf(checked, name, []).weights.shape;
  const [P0, Q, R] = (
    [
      ["P0", "initial"],
      ["Q", "dynamics"],
      ["R", "observations"],
    ] as const
  ).map(([name, key]) =>
    addUp(
      parts.map((part) => part[key]),
      shapeOf(name),
    ),
  );
  const flat = (name: Equation): Prior => ({
    ridge: new Float64Array(shapeOf(name)[1]),
    weight: 0,
    scatter: zeros(checked[name].shape),
  });
  const priors = { Q: flat("Q"), R: flat("R"), P0: flat("P0") };
  return ssmModel(maximize(checked, { P0, Q, R, logLikelihood: NaN }, priors, constraints));
}
