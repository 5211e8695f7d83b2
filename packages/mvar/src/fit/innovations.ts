import {
  asSignal,
  joinTrials,
  type PerTrial,
  type SignalLike,
  symmetricOrthogonalize,
} from "@sails/signal";
import { type Noted, noted, type Tensor, withSignal } from "@sails/tensor";
import { residuals } from "../model/prediction";
import { fitMvar } from "./fit";
import type { FitMvarOptions } from "./options";

/** A signal whose innovations have no correlation at lag zero. */
export interface OrthogonalInnovations<Input> extends Noted {
  /** `weights·(x − mean)`, in the layout of the input. */
  readonly signal: PerTrial<Input>;
  /** `[new channel, old channel]`: the inverse of the estimated mixing. */
  readonly weights: Tensor;
  /** False if the fit or the search for the weights stopped at its cap. */
  readonly converged: boolean;
}

/**
 * Corrects leakage by innovations orthogonalization (Pascual-Marqui et al. 2017): fits a model,
 * finds the symmetric weights that make its residuals uncorrelated, and applies them to the signal.
 * Unlike orthogonalizing the signal itself, it keeps the zero-lag correlation that lagged coupling
 * causes. Channels of larger amplitude are changed less, so all should be in one unit.
 *
 * @param options - Those of `fitMvar`.
 */
export function orthogonalizeInnovations<Input extends SignalLike>(
  signal: Input,
  options: FitMvarOptions,
): OrthogonalInnovations<Input> {
  const checked = asSignal(signal, { allow: "any" });
  const { trials } = checked;
  const model = fitMvar(trials, options);
  const errors = residuals(model, trials).filter(({ data }) => data.length > 0);
  const { weights, converged } = symmetricOrthogonalize(errors);
  const unmixed = withSignal(trials, { center: model.mean, precision: "float64" }, (held) =>
    trials.map((_, trial) => held.project(trial, { matrix: weights })),
  );
  return {
    signal: joinTrials(checked, unmixed) as PerTrial<Input>,
    weights,
    converged: converged && model.converged,
    ...noted(model.noteDetails),
  };
}
