import { checkOptions, SailsError } from "@sails/tensor";
import { groupTrials } from "../kalman/gaps";
import { sweep } from "../kalman/sweep";
import { checkMatch, countObserved, readDataset, type SsmData, withoutDirect } from "../model/data";
import { ssmModel, type SsmParameters } from "../model/model";
import { quickSmoother } from "../steady/smoother";
import { forecastErrors, type SsmForecastErrors, type SsmHorizonOptions } from "./forecast-errors";
import { fitNullModels, mapNulls, type SsmNulls, withConstant } from "./null-models";

/** Options of {@link scoreSsm}. */
export interface ScoreSsmOptions extends SsmHorizonOptions {
  /** The trials that the model was fitted to. The null models are fitted to them too. */
  readonly train: SsmData;
  /** The trials to score. Default: `train`, which favors the model with more parameters. */
  readonly test?: SsmData;
}

/** How much better than simple regressions a model predicts. */
export interface SsmScore {
  /** The model's log-likelihood, in nats. */
  readonly logLikelihood: number;
  /** The null models' log-likelihoods of the same values. */
  readonly nullLogLikelihoods: SsmNulls;
  /** The generalized R² against each null: 0 if no better, negative if worse, and always below 1. */
  readonly rSquared: SsmNulls;
  /** With `steps`: the model's squared errors up to that many samples ahead. */
  readonly forecastErrors?: SsmForecastErrors;
  /** With `steps`: those of the null models, each iterated from its own predictions. */
  readonly nullForecastErrors?: SsmNulls<SsmForecastErrors>;
  /** The number of values that were scored. */
  readonly observed: number;
}

/**
 * Compares a model with four null regressions, each with full Gaussian noise, by
 * `R² = 1 − exp(2·(ll_null − ll) / observed)` (Cox and Snell 1989).
 */
export function scoreSsm(model: SsmParameters, options: ScoreSsmOptions): SsmScore {
  checkOptions(options, "scoreSsm", ["train", "test", "steps", "original"]);
  const { train, test = train } = options;
  for (const [name, part] of Object.entries({ train, test })) {
    checkOptions(part, `scoreSsm's ${name}`, ["signal", "inputs", "initialInputs"]);
  }
  const [checked, data] = [ssmModel(model), readDataset(test.signal, test)];
  checkMatch(checked, data);
  const groups = groupTrials(data);
  const training = readDataset(train.signal, train, "train.signal");
  checkMatch(checked, training, "The training signal");
  const observed = countObserved(data);
  if (observed === 0) throw new SailsError("TOO_FEW_SAMPLES", "Every value to score is NaN.");
  const { logLikelihood } = quickSmoother(checked)(withoutDirect(checked, data), groups);
  const extended = withConstant(data);
  const nulls = fitNullModels(training);
  const nullLogLikelihoods = mapNulls(
    nulls,
    (simple) => sweep(simple, extended, groups).logLikelihood,
  );
  const rSquared = mapNulls(
    nullLogLikelihoods,
    (score) => -Math.expm1((2 * (score - logLikelihood)) / observed),
  );
  const scores = { logLikelihood, nullLogLikelihoods, rSquared, observed };
  if (options.steps === undefined && !options.original) return scores;
  return {
    ...scores,
    forecastErrors: forecastErrors(checked, data, groups, options),
    nullForecastErrors: mapNulls(nulls, (simple) =>
      forecastErrors(simple, extended, groups, options),
    ),
  };
}
