import { asTensor, checkNumber, checkOptions, optionError, type TensorLike } from "@sails/tensor";
import { compare } from "./binned/consistency";
import { informativeSamples, MIN_CONTRAST } from "./binned/informative";
import { FLAG_OPTIONS, flagMisfit, type FlagOptions, type MisfitFlags } from "./flags/flags";
import { gaussianDiagnostics } from "./gaussian/diagnostics";
import type { GaussianLike, GaussianMoments } from "./gaussian/series";
import { asShares, type CoverageOptions, readCoverage } from "./inputs";

/** A decoder's one-step predictions and likelihoods on bins. Give either form of the likelihood. */
export interface BinnedPredictions {
  /** `p(x_t | y_1..t−1)`, `[samples, ...bins]`. */
  readonly state: TensorLike;
  /** `p(y_t | x_t)` on the same bins, with any factor in each row. */
  readonly likelihood?: TensorLike;
  /** Its logarithm; used where both are given. */
  readonly logLikelihood?: TensorLike;
  /** Predictive p-values, `[samples]`. NaN marks a sample as missing, for all diagnostics. */
  readonly pValues?: TensorLike;
}

/** A Kalman filter's one-step predictions and likelihoods. */
export interface GaussianPredictions {
  /** `p(x_t | y_1..t−1)`. */
  readonly state: GaussianMoments;
  /** `p(y_t | x_t)` as a function of the state. */
  readonly likelihood: GaussianLike;
  /** P-values of the whole innovations, to replace those of `gaussianDiagnostics`. */
  readonly pValues?: TensorLike;
}

/** Options of {@link checkFit}. */
export interface FitCheckOptions extends CoverageOptions, FlagOptions {
  /**
   * On bins, a sample is informative if its likelihood's standard deviation over the bins is at least this
   * share of its mean. Only those are judged. Default 0.5; 0 judges every sample.
   */
  readonly minContrast?: number;
}

/** The diagnostics of each sample, and their flags. */
export interface FitCheck extends MisfitFlags {
  /** `D(state ‖ likelihood)`, in nats. */
  readonly kl: Float64Array;
  /** The overlap of the highest-density regions. */
  readonly overlap: Float64Array;
  /** Predictive p-values; absent for binned predictions that came without them. */
  readonly pValues?: Float64Array;
  /** 1 at each sample that was judged; absent where all were. */
  readonly informative?: Uint8Array;
}

type Diagnostics = Pick<FitCheck, "kl" | "overlap" | "pValues" | "informative">;

function diagnose(
  predictions: BinnedPredictions | GaussianPredictions,
  coverage: number,
): Diagnostics {
  if ("means" in Object(predictions.state)) {
    const { state, likelihood } = predictions as GaussianPredictions;
    const { kl, overlap, pValues } = gaussianDiagnostics(state, likelihood, { coverage });
    return { kl, overlap, pValues };
  }
  const { state, likelihood, logLikelihood } = predictions as BinnedPredictions;
  const values = logLikelihood ?? likelihood;
  if (!values) {
    const message = "checkFit takes the predictions of one trial: { state, likelihood }.";
    throw optionError("input", "VALUE", message);
  }
  const log = values === logLikelihood;
  const { divergences, overlaps } = compare(state, values, { coverage, log });
  return { kl: divergences, overlap: overlaps };
}

/**
 * When does a model stop fitting? Compares its prediction with each observation's likelihood, by
 * `klDivergence` and `hpdOverlap` or by `gaussianDiagnostics`, and flags the result by `flagMisfit`.
 * It takes one trial, in the form that `@sails/hmm` and `@sails/ssm` hand over.
 */
export function checkFit(
  predictions: BinnedPredictions | GaussianPredictions,
  options: FitCheckOptions = {},
): FitCheck {
  checkOptions(predictions, "checkFit", ["state", "likelihood", "logLikelihood", "pValues"]);
  checkOptions(options, "checkFit", ["coverage", "minContrast", ...FLAG_OPTIONS]);
  let diagnostics = diagnose(predictions, readCoverage(options));
  if (predictions.pValues) {
    const { kl, overlap } = diagnostics;
    const pValues = asShares(predictions.pValues, "pValues", kl.length).slice();
    pValues.forEach((p, t) => {
      if (Number.isNaN(p)) kl[t] = overlap[t] = NaN;
    });
    diagnostics = { kl, overlap, pValues };
  }
  const minContrast = checkNumber(options.minContrast ?? MIN_CONTRAST, "minContrast", { min: 0 });
  if (minContrast > 0 && !("means" in Object(predictions.state))) {
    const { likelihood = [], logLikelihood } = predictions as BinnedPredictions;
    const values = asTensor(logLikelihood ?? likelihood, "likelihood");
    diagnostics = {
      ...diagnostics,
      informative: informativeSamples(values, diagnostics.kl, !!logLikelihood, minContrast),
    };
  }
  return { ...diagnostics, ...flagMisfit(diagnostics, options) };
}
