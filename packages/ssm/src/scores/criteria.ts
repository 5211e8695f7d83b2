import { checkNumber, checkOptions } from "@sails/tensor";
import { ssmModel, type SsmParameters } from "../model/model";

/** Options of {@link ssmCriteria}. */
export interface SsmCriteriaOptions {
  /** The samples that were fitted, over all trials. */
  readonly samples: number;
  /** The covariances that the fit kept diagonal. Default none. */
  readonly diagonal?: readonly ("Q" | "R" | "P0")[];
}

/** Lower is better. */
export interface SsmCriteria {
  /** The number of parameters, less the `states²` that a change of basis leaves unidentified. */
  readonly parameters: number;
  /** `2·parameters − 2·ln p(y)`. */
  readonly aic: number;
  /** `parameters·ln(samples) − 2·ln p(y)`. */
  readonly bic: number;
}

/** The information criteria of a fit in which no parameter was held fixed. Each channel's mean counts as a parameter, whether the model holds it or it was removed beforehand. */
export function ssmCriteria(
  fit: { readonly model: SsmParameters; readonly logLikelihood: number },
  options: SsmCriteriaOptions,
): SsmCriteria {
  checkOptions(options, "ssmCriteria", ["samples", "diagonal"]);
  const samples = checkNumber(options.samples, "samples", { min: 1 });
  const model = ssmModel(fit.model);
  const [channels, states] = model.C.shape;
  const covariances = (["Q", "R", "P0"] as const).reduce((sum, name) => {
    const [size] = model[name].shape;
    return sum + (options.diagonal?.includes(name) ? size : (size * (size + 1)) / 2);
  }, 0);
  const parameters =
    (model.B?.data.length ?? 0) +
    (model.D?.data.length ?? 0) +
    model.B0.data.length +
    channels * (states + 1) +
    covariances;
  const deviance = -2 * fit.logLikelihood;
  return {
    parameters,
    aic: deviance + 2 * parameters,
    bic: deviance + parameters * Math.log(samples),
  };
}
