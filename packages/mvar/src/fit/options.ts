import {
  checkChoice,
  checkNumber,
  checkOptions,
  optionError,
  type ProgressOptions,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { checkLags, range } from "../model/model";

/** The lags of a model: give one of the two. */
export interface LagOptions {
  /** Use the lags `1, …, order`. */
  readonly order?: number;
  /** The delays in samples, rising from 1 or more. Vieira-Morf needs `d, 2d, 3d, …`. */
  readonly lags?: ArrayLike<number>;
}

/**
 * The regression `Y ≈ W·X`, in the signal's units with the means removed. `Y` is
 * `[channels, samples]`, and row `k·channels + j` of `X` is channel `j` delayed by `lags[k]`.
 */
export interface Regression {
  /** `X·Xᵀ`. */
  readonly gram: Tensor;
  /** `Y·Xᵀ`, `[channels, lags·channels]`. */
  readonly cross: Tensor;
  /** The columns of `X` and `Y`: the samples of all trials that have all their lags. */
  readonly samples: number;
  /** The delays, in samples. */
  readonly lags: readonly number[];
  /** Builds `X` and `Y` themselves, for a solver that needs more than their products. */
  design(): { readonly regressors: Tensor; readonly targets: Tensor };
}

/** Solves a {@link Regression} for `W`, `[channels, lags·channels]`. */
export type MvarSolver = (regression: Regression) => TensorLike;

/**
 * Estimates `coefficients`, `[lag, to, from]`, from copies of the trials, each
 * `[channels, samples]`, with the means removed. Without a `noiseCovariance`, that of the
 * residuals is used.
 */
export type MvarEstimator = (
  trials: Tensor[],
  options: { readonly lags: readonly number[] },
) => { readonly coefficients: TensorLike; readonly noiseCovariance?: TensorLike };

const METHODS = ["ols", "vieira-morf", "yule-walker"] as const;

/** The built-in estimators. */
export type MvarMethod = (typeof METHODS)[number];

/** Options of {@link fitMvar}. */
export interface FitMvarOptions extends LagOptions, ProgressOptions {
  /** Least squares (default), or one of the two methods whose models of consecutive lags are always stable. */
  readonly method?: MvarMethod;
  /** Minimize `Σ‖e‖² + ridge·‖A‖²`, in the signal's units. Least squares only. */
  readonly ridge?: number;
  /** A ridge that does not depend on the units: that of `ridge` for channels of unit variance. */
  readonly regularization?: number;
  /** Minimize `Σ‖e‖²/2N + lasso·‖A‖₁`, in the signal's units. With `ridge`, an elastic net. */
  readonly lasso?: number;
  /** Fit this many principal components, and project the model back to the channels. */
  readonly components?: number;
  /** Whether `components` are those of the standardized channels (default) or of the raw ones. */
  readonly standardize?: boolean;
  /** Also fit the reversed signal, for `backwardCoefficients`. Vieira-Morf always gives them. */
  readonly backward?: boolean;
  /** Your own solver of the regression, in place of least squares. */
  readonly solver?: MvarSolver;
  /** Your own estimator, in place of `method`. */
  readonly estimator?: MvarEstimator;
  /** The lasso's cap on sweeps over the coefficients. Default 1,000. */
  readonly maxIterations?: number;
  /** The lasso stops once its optimality conditions hold to this correlation. Default 1e-9. */
  readonly tolerance?: number;
}

export const FIT_OPTIONS = [
  "order",
  "lags",
  "method",
  "ridge",
  "regularization",
  "lasso",
  "components",
  "standardize",
  "backward",
  "solver",
  "estimator",
  "maxIterations",
  "tolerance",
  "onProgress",
  "abortSignal",
] as const;

type Defaulted =
  | "method"
  | "ridge"
  | "regularization"
  | "lasso"
  | "standardize"
  | "backward"
  | "maxIterations"
  | "tolerance";

/** Checked options, with their defaults. */
export interface FitPlan
  extends
    Required<Pick<FitMvarOptions, Defaulted>>,
    Omit<FitMvarOptions, Defaulted | "order" | "lags"> {
  readonly lags: readonly number[];
  /** Whether the fit needs independent channels, and more samples than coefficients. */
  readonly fullRank: boolean;
  readonly precision?: "float64";
}

/** The cap is far above any useful order, and keeps the list of lags small. */
export const ORDER_RULE = { min: 1, max: 1e5, integer: true };

export function lagsFrom({ order, lags }: LagOptions): number[] {
  if (lags === undefined) {
    if (order !== undefined) return range(checkNumber(order, "order", ORDER_RULE), 1);
    throw optionError(
      "order",
      "MISSING",
      "Give an order, or a list of lags. selectOrder can choose the order.",
    );
  }
  const checked = checkLags(lags);
  if (order === undefined || order === checked.length) return checked;
  throw optionError(
    "order",
    "CONFLICT",
    `order is ${order}, but lags has ${checked.length} entries. Give only one.`,
  );
}

export function planFit(options: FitMvarOptions, caller: string): FitPlan {
  checkOptions(options, caller, FIT_OPTIONS, {
    intercept: "The mean is always estimated and removed.",
  });
  const { components, solver, estimator, onProgress, abortSignal } = options;
  const lags = lagsFrom(options);
  const method = checkChoice(options.method ?? "ols", "method", METHODS);
  const ridge = checkNumber(options.ridge ?? 0, "ridge", { min: 0 });
  const regularization = checkNumber(options.regularization ?? 0, "regularization", { min: 0 });
  const lasso = checkNumber(options.lasso ?? 0, "lasso", { min: 0 });
  if (components !== undefined) checkNumber(components, "components", { min: 1, integer: true });
  for (const [name, value] of Object.entries({ solver, estimator, onProgress })) {
    if (value !== undefined && typeof value !== "function") {
      throw optionError(name, "VALUE", `${name} must be a function.`);
    }
  }
  const penalty =
    ridge > 0 ? "ridge" : regularization > 0 ? "regularization" : lasso > 0 && "lasso";
  const choices = [
    method !== "ols" && `method "${method}"`,
    penalty,
    solver && "solver",
    estimator && "estimator",
  ].filter(Boolean);
  if (choices.length > 1) {
    throw optionError(
      "method",
      "CONFLICT",
      `${choices.join(" and ")} each say how to fit the model. Give one.`,
    );
  }
  if (method === "vieira-morf" && lags.some((lag, k) => lag !== (k + 1) * lags[0])) {
    throw optionError(
      "lags",
      "CONFLICT",
      `Vieira-Morf needs evenly spaced lags d, 2d, 3d, …; got [${lags.join(", ")}]. ` +
        'Use method "ols" for others.',
    );
  }
  const { standardize = true, backward = false, maxIterations = 1000, tolerance = 1e-9 } = options;
  return {
    lags,
    method,
    ridge,
    regularization,
    lasso,
    components,
    solver,
    estimator,
    onProgress,
    abortSignal,
    standardize: checkChoice(standardize, "standardize", [true, false]),
    backward: checkChoice(backward, "backward", [true, false]),
    maxIterations: checkNumber(maxIterations, "maxIterations", { min: 1, integer: true }),
    tolerance: checkNumber(tolerance, "tolerance", { min: 0 }),
    fullRank: !penalty && !solver && !estimator,
    precision: lasso > 0 || solver ? "float64" : undefined,
  };
}
