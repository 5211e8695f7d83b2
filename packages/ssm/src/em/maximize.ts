import {
  copyMatrix,
  gram,
  identity,
  matmul,
  reshape,
  solve,
  symmetrize,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regress } from "../algebra/covariance";
import {
  addTo,
  beside,
  columnsOf,
  diagonalMatrix,
  diagonalOf,
  range,
  rescale,
  sandwich,
  scaled,
  select,
} from "../algebra/matrices";
import type { SsmModel, SsmParameterName } from "../model/model";
import { constrainedChange, type Constraints, heldEntries } from "./constraints";
import { EQUATIONS, type Expectations, type Sums } from "./expect";
import { partsOf, type Priors, priorScatter, regressorVariances, weightsOf } from "./priors";

/** The ridge-regression update of the free weights; zero for the others. */
function weightChange(
  { sums, outputs }: Sums,
  weights: Tensor,
  free: readonly boolean[],
  ridge: Float64Array,
  solveFor: (cross: Tensor, products: Tensor, columns: number[]) => Tensor,
): Tensor {
  const change = zeros(weights.shape);
  const columns = range(free.length).filter((column) => free[column]);
  if (columns.length === 0) return change;
  const [rows, shifted] = [range(outputs), columns.map((column) => column + outputs)];
  const pull = select(rescale(weights, undefined, ridge), rows, columns);
  const penalty = diagonalMatrix(columns.map((column) => ridge[column]));
  const solved = solveFor(
    addTo(select(sums, rows, shifted), pull, -1),
    addTo(select(sums, shifted, shifted), penalty),
    columns,
  );
  columns.forEach((column, i) => copyMatrix(columnsOf(solved, i, 1), columnsOf(change, column, 1)));
  return change;
}

/**
 * Three multivariate regressions, each at the mode of its posterior.
 *
 * @param drifting - Whether the state equation gets a constant, which is returned as `drift`.
 */
function regressAll(
  model: SsmModel,
  expected: Expectations,
  priors: Priors,
  constraints: Constraints,
  drifting: boolean,
): { fitted: SsmModel; drift: Tensor } {
  const { fixed, diagonal } = constraints;
  const drift = zeros([model.A.shape[0], 1]);
  const next: Partial<Record<SsmParameterName, Tensor>> = {};
  const stateVariances = regressorVariances(expected.R);
  for (const equation of EQUATIONS) {
    const [moments, prior] = [expected[equation], priors[equation]];
    // Trials of one sample have no transitions.
    if (moments.count === 0) continue;
    const { weights, free } = weightsOf(model, equation, fixed);
    if (equation === "Q") free[free.length - 1] = drifting;
    const held = heldEntries(model, equation, constraints);
    const change = weightChange(moments, weights, free, prior.ridge, (cross, products, columns) =>
      held
        ? constrainedChange(
            cross,
            products,
            select(held, range(moments.outputs), columns),
            model[equation],
            equation,
          )
        : regress(cross, products),
    );
    addTo(weights, change);
    if (equation === "Q") copyMatrix(columnsOf(weights, free.length - 1, 1), drift);
    let at = 0;
    for (const [name, part] of partsOf(model, equation)) {
      if (!name || !part) continue;
      const updated = copyMatrix(columnsOf(weights, at, part.shape[1]));
      next[name] = name === "mean" ? reshape(updated, [moments.outputs]) : updated;
      at += part.shape[1];
    }
    if (fixed.includes(equation)) continue;
    const scatter = sandwich(beside(identity(moments.outputs), scaled(change, -1)), moments.sums);
    symmetrize(addTo(scatter, priorScatter(prior, weights)));
    const noise = scaled(scatter, 1 / (moments.count + prior.weight));
    const variances = diagonalOf(noise).map((variance) => Math.max(variance, 0));
    // Rounding gives a singular noise eigenvalues of either sign, on the scale of the states.
    const units = variances.map(
      (own, i) => own + (equation === "R" ? 0 : 1e-8 * stateVariances[i]),
    );
    next[equation] = diagonal.includes(equation)
      ? diagonalMatrix(variances)
      : gram(covarianceFactor(noise, units));
  }
  return { fitted: { ...model, ...next }, drift };
}

/** The largest shift of the states, in standard deviations, that does not cost precision. */
const FARTHEST = 1e4;

/**
 * The M-step. The channels' `mean` trades off against the level of the states, and plain EM
 * converges slowly along that ridge, with a spurious slow pole. So the state equation is fitted
 * with an intercept, which a shift of the states then removes (parameter expansion: Liu, Rubin and
 * Wu 1998).
 */
export function maximize(
  model: SsmModel,
  expected: Expectations,
  priors: Priors,
  constraints: Constraints,
  initialInputs = zeros([0, 0]),
): SsmModel {
  const step = (drifting: boolean): ReturnType<typeof regressAll> =>
    regressAll(model, expected, priors, constraints, drifting);
  const hasOnes =
    initialInputs.shape[1] > 0 &&
    range(initialInputs.shape[0]).every((trial) => initialInputs.get(trial, 0) === 1);
  if (
    !model.mean ||
    !hasOnes ||
    ["mean", "B0"].some((name) => constraints.fixed.includes(name) || name in constraints.entries)
  ) {
    return step(false).fitted;
  }
  const { fitted, drift } = step(true);
  const { A, C, B0, mean = model.mean } = fitted;
  const shift = solve(addTo(identity(A.shape[0]), A, -1), drift);
  const variances = regressorVariances(expected.R);
  if (!shift?.data.every((size, i) => size * size <= FARTHEST ** 2 * variances[i]))
    return step(false).fitted;
  shift.data.forEach((size, i) => (B0.data[i * B0.shape[1]] -= size));
  addTo(mean, matmul(C, shift));
  return fitted;
}
