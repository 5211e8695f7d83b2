import {
  checkNumber,
  checkOptions,
  choleskyLogDet,
  choleskySolve,
  gram,
  type Note,
  note,
  reshape,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { regularFactor } from "../algebra/covariance";
import { addTo, beside, diagonalMatrix, diagonalOf, rescale, scaled } from "../algebra/matrices";
import { readCovariance, type SsmModel, type SsmParameterName } from "../model/model";
import { type Equation, EQUATIONS, type Expectations, type Sums } from "./expect";

/**
 * An inverse-Wishart prior, `ln p(Σ) = −weight/2·(ln|Σ| + tr(Σ⁻¹·covariance))`. In the usual terms
 * its scale matrix is `weight·covariance`, on `weight − size − 1` degrees of freedom.
 */
export interface SsmNoisePrior {
  /** How many samples (for `P0`, trials) the prior counts as. */
  readonly weight: number;
  /** Its mode. Default: the variances of the channels (`R`), or of the states at the start of EM. */
  readonly covariance?: TensorLike;
}

/** Priors that differ from what `regularization` sets. */
export interface SsmPriors {
  /**
   * Shrinks `A`, `B`, `C`, `D` and `B0` as would this many samples in which each regressor has its
   * usual variance and no effect.
   */
  readonly ridge?: number;
  /** The prior of the state noise. */
  readonly Q?: SsmNoisePrior;
  /** The prior of the observation noise. */
  readonly R?: SsmNoisePrior;
  /** The prior of the first state. Default weight: 1 trial, or 0 if `regularization` is 0. */
  readonly P0?: SsmNoisePrior;
}

/** The prior of one regression. It stays fixed, so that EM maximizes a single objective. */
export interface Prior {
  /** The penalty of each regressor's weights. */
  readonly ridge: Float64Array;
  readonly weight: number;
  /** `weight·covariance`. */
  readonly scatter: Tensor;
}

export type Priors = Readonly<Record<Equation, Prior>>;

/** An equation's weight matrices, in regressor order. A zero intercept is an empty entry. */
export function partsOf(model: SsmModel, equation: Equation): [SsmParameterName?, Tensor?][] {
  const { A, B, C, D, B0, mean } = model;
  if (equation === "P0") return [["B0", B0], []];
  if (equation === "Q") return B ? [["A", A], ["B", B], []] : [["A", A], []];
  const last: [SsmParameterName?, Tensor?] = mean ? ["mean", reshape(mean, [C.shape[0], 1])] : [];
  return D ? [["C", C], ["D", D], last] : [["C", C], last];
}

/** An equation's weights as one matrix, and for each column whether it is to be fitted. */
export function weightsOf(
  model: SsmModel,
  equation: Equation,
  fixed: readonly string[],
): { weights: Tensor; free: boolean[] } {
  const parts = partsOf(model, equation).map(([name, part]) => ({
    part: part ?? zeros([model[equation].shape[0], 1]),
    free: name !== undefined && !fixed.includes(name),
  }));
  return {
    weights: beside(...parts.map(({ part }) => part)),
    free: parts.flatMap(({ part, free }) => new Array<boolean>(part.shape[1]).fill(free)),
  };
}

/** Each regressor's variance, floored at the rounding error of its mean square. */
export function regressorVariances({ sums, outputs, count }: Sums): Float64Array {
  const size = sums.shape[0];
  return diagonalOf(sums)
    .slice(outputs)
    .map((sum, i) => {
      const [square, mean] = [sum / count, sums.get(outputs + i, size - 1) / count];
      return count > 0 ? Math.max(square - mean * mean, Number.EPSILON * square) : 0;
    });
}

/** What sets the priors, beside the first E-step. */
export interface PriorSettings {
  readonly regularization: number;
  readonly priors: SsmPriors;
  readonly fixed: readonly string[];
  readonly channelVariances: Float64Array;
}

/** Scales the priors to the data. A covariance that starts singular gets a note and no prior. */
export function resolvePriors(
  model: SsmModel,
  first: Expectations,
  { regularization, priors, fixed, channelVariances }: PriorSettings,
  notes: Note[],
): Priors {
  checkOptions(priors, "priors", ["ridge", ...EQUATIONS]);
  const strength = checkNumber(priors.ridge ?? regularization, "priors.ridge", { min: 0 });
  const stateVariances = regressorVariances(first.R).slice(0, model.A.shape[0]);
  const [Q, R, P0] = EQUATIONS.map((name): Prior => {
    const usual = name === "P0" ? Math.sign(regularization) : regularization;
    const given = priors[name] ?? { weight: usual };
    checkOptions(given, `priors.${name}`, ["weight", "covariance"]);
    const asked = checkNumber(given.weight, `priors.${name}.weight`, { min: 0 });
    const covariance = given.covariance
      ? readCovariance(given.covariance, `priors.${name}.covariance`, model[name].shape[0])
      : diagonalMatrix(name === "R" ? channelVariances : stateVariances);
    const { free } = weightsOf(model, name, fixed);
    const ridge = regressorVariances(first[name]).map((variance, i) =>
      free[i] && i < free.length - 1 ? strength * variance : 0,
    );
    const weight = fixed.includes(name) ? 0 : asked;
    if (regularFactor(model[name])) return { ridge, weight, scatter: scaled(covariance, weight) };
    if (weight > 0 || ridge.some((penalty) => penalty > 0)) {
      notes.push(
        note(
          "SINGULAR_START",
          `${name} starts singular and EM keeps it so; its equation is fitted without priors.`,
          { parameter: name },
        ),
      );
    }
    return { ridge: ridge.fill(0), weight: 0, scatter: zeros(covariance.shape) };
  });
  return { Q, R, P0 };
}

/** What the prior adds to the residuals' sums of products, at these weights. */
export function priorScatter({ ridge, scatter }: Prior, weights: Tensor): Tensor {
  return addTo(gram(rescale(weights, undefined, ridge.map(Math.sqrt))), scatter);
}

/** The log density of the priors at a model, up to a constant. */
export function logPrior(model: SsmModel, priors: Priors): number {
  let sum = 0;
  for (const name of EQUATIONS) {
    const prior = priors[name];
    if (prior.weight === 0 && prior.ridge.every((penalty) => penalty === 0)) continue;
    const lower = regularFactor(model[name], 0);
    if (!lower) {
      const message = `${name} has collapsed: the model explains part of the data without noise. Raise regularization, or use fewer states.`;
      throw new SailsError("RANK_DEFICIENT", message);
    }
    const scatter = priorScatter(prior, weightsOf(model, name, []).weights);
    const trace = diagonalOf(choleskySolve(lower, scatter)).reduce((a, b) => a + b, 0);
    sum -= 0.5 * (prior.weight * choleskyLogDet(lower) + trace);
  }
  return sum;
}
