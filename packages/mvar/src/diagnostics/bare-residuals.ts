import { asSignal, covariance, type SignalLike } from "@sails/signal";
import {
  checkNumber,
  checkOptions,
  matmulInto,
  noted,
  SailsError,
  transposed,
  zeros,
} from "@sails/tensor";
import { padded } from "../model/prediction";
import { trace } from "../vectors";
import { diagnoseAs } from "./diagnose";
import type { DiagnoseOptions, Diagnostics } from "./types";

/** Options of {@link diagnoseResiduals}. */
export interface ResidualDiagnosticsOptions extends Pick<
  DiagnoseOptions,
  "whitenessLags" | "durbinWatsonLag"
> {
  /**
   * The order of the model that left the residuals. The criteria and the whiteness test count
   * `channels²·order` parameters. Default 0.
   */
  readonly order?: number;
  /** The signal that the residuals belong to, in the same shape, for `rSquared`. */
  readonly signal?: SignalLike;
}

/** Those of `diagnose`'s results that need no model. The two R² need a `signal`. */
export type ResidualDiagnostics = Pick<
  Diagnostics,
  | "samples"
  | "parameters"
  | "logLikelihood"
  | "aic"
  | "bic"
  | "hqc"
  | "approximate"
  | "durbinWatson"
  | "whiteness"
  | "notes"
  | "noteDetails"
> &
  Partial<Pick<Diagnostics, "rSquared" | "overallRSquared">>;

/** Whiteness, Durbin-Watson and the information criteria of residuals from anywhere, laid out as a signal. */
export function diagnoseResiduals(
  residuals: SignalLike,
  options: ResidualDiagnosticsOptions = {},
): ResidualDiagnostics {
  checkOptions(options, "diagnoseResiduals", [
    "order",
    "signal",
    "whitenessLags",
    "durbinWatsonLag",
  ]);
  const order = checkNumber(options.order ?? 0, "order", { min: 0, integer: true });
  const { trials, channels, samples } = asSignal(residuals, { name: "residuals" });
  const noiseCovariance = zeros([channels, channels]);
  for (const trial of trials) matmulInto(noiseCovariance, trial, transposed(trial), 1 / samples, 1);
  // Under an all-zero model of order 1, the residuals are the samples after one of padding.
  const found = diagnoseAs(
    order,
    { coefficients: zeros([1, channels, channels]), noiseCovariance },
    trials.map((trial) => padded(trial, 1, new Float64Array(channels))),
    {
      whitenessLags: options.whitenessLags,
      durbinWatsonLag: options.durbinWatsonLag,
      percentConsistency: false,
    },
  );
  const result = {
    samples,
    parameters: found.parameters,
    logLikelihood: found.logLikelihood,
    aic: found.aic,
    bic: found.bic,
    hqc: found.hqc,
    approximate: found.approximate,
    durbinWatson: found.durbinWatson,
    whiteness: found.whiteness,
    ...noted(found.noteDetails),
  };
  if (!options.signal) return result;
  const signal = asSignal(options.signal);
  if (signal.trials.map(({ shape }) => shape).join() !== trials.map(({ shape }) => shape).join())
    throw new SailsError(
      "INVALID_SHAPE",
      "signal must have the shape of the residuals: leave out the samples that have none.",
    );
  const spread = covariance(signal.trials, { ddof: 0 });
  return {
    ...result,
    rSquared: new Float64Array(channels).map(
      (_, c) => 1 - noiseCovariance.get(c, c) / spread.get(c, c),
    ),
    overallRSquared: 1 - trace(noiseCovariance) / trace(spread),
  };
}
