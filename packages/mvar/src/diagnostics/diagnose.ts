import { covarianceRank, type SignalLike } from "@sails/signal";
import {
  checkChoice,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  cholesky,
  choleskySolve,
  complexTensor,
  matmul,
  type Note,
  note,
  noted,
  solveTriangular,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { poles } from "../model/companion";
import {
  inUnitsOf,
  maxLagOf,
  mvarModel,
  type MvarModel,
  type MvarModelLike,
  range,
} from "../model/model";
import { signalFor } from "../model/prediction";
import {
  resolvedRadius,
  stabilityNotes,
  stabilityRatioOf,
  STABLE_RADIUS,
} from "../model/stability";
import { errorFilter, weightsOf } from "../model/weights";
import { listChannels } from "../sums/rank";
import { addSums, longestTrial, type Recording, usableSamples } from "../sums/recording";
import { scaleInPlace, trace } from "../vectors";
import { percentConsistency } from "./consistency";
import { approximateCriteria, criteria, logDeterminant } from "./criteria";
import { sumResiduals } from "./residual-sums";
import type { DiagnoseOptions, Diagnostics } from "./types";
import { testWhiteness, whitenessLagsFor } from "./whiteness";

function poleMagnitudes(model: MvarModel, given: DiagnoseOptions["poles"]): Float64Array {
  const magnitudes = (given ? complexTensor(given) : poles(model)).abs();
  checkShape(magnitudes, "poles", [model.channels * maxLagOf(model)]);
  checkFinite(magnitudes, "poles");
  return magnitudes.data;
}

/** `Σ (x − mean)²` of one channel over the samples that have all their lags, standardized. */
function totalSquares({ trials, mean, deviations }: Recording, c: number, maxLag: number): number {
  const sums = new Float64Array(2);
  for (const { shape, data } of trials) {
    addSums(data, c * shape[1] + maxLag, (c + 1) * shape[1], mean[c], sums);
  }
  return sums[1] / deviations[c] ** 2;
}

/** The matrix that keeps only the channels whose residuals are independent. */
function independentPart(covariance: Tensor, notes: Note[]): { kept: number[]; select: Tensor } {
  const channels = covariance.shape[0];
  const dropped = covarianceRank(covariance).channels;
  const kept = range(channels).filter((c) => !dropped.includes(c));
  const select = zeros([kept.length, channels]);
  kept.forEach((c, row) => (select.data[row * channels + c] = 1));
  if (dropped.length > 0) {
    notes.push(
      note(
        "DEPENDENT_RESIDUALS",
        `The residuals have rank ${kept.length} in ${channels} channels, so the likelihood, the ` +
          `criteria and the whiteness test leave out ${listChannels(dropped)}.`,
        { rank: kept.length, channels: dropped },
      ),
    );
  }
  return { kept, select };
}

/** The mean log-density of residuals with covariance `observed` under noise `assumed`. */
function meanLogDensity(assumed: Tensor, observed: Tensor, deviations: Float64Array): number {
  const lower = cholesky(assumed);
  if (!lower) return -Infinity;
  const constant = deviations.length * Math.log(2 * Math.PI);
  return (
    -(constant + logDeterminant(assumed, deviations) + trace(choleskySolve(lower, observed))) / 2
  );
}

/**
 * Judges a model on a signal, which may be other than the one it was fitted to: its likelihood and
 * information criteria, its stability, the variance and correlation that it explains, and whether
 * its residuals are white (Lütkepohl 2005, chapter 4; Ding et al. 2000). The residuals are made a
 * part at a time, so memory does not grow with the recording.
 */
export function diagnose(
  model: MvarModelLike & { readonly components?: number },
  signal: SignalLike,
  options: DiagnoseOptions = {},
): Diagnostics {
  checkOptions(options, "diagnose", [
    "whitenessLags",
    "durbinWatsonLag",
    "poles",
    "percentConsistency",
  ]);
  return diagnoseAs(undefined, model, signal, options);
}

/** {@link diagnose}, counting the parameters of `fittedOrder` lags in place of the model's own. */
export function diagnoseAs(
  fittedOrder: number | undefined,
  model: MvarModelLike & { readonly components?: number },
  signal: SignalLike,
  options: DiagnoseOptions,
): Diagnostics {
  const consistency = checkChoice(options.percentConsistency ?? true, "percentConsistency", [
    true,
    false,
  ]);
  const checked = mvarModel(model);
  const [{ channels }, order] = [checked, fittedOrder ?? checked.order];
  const maxLag = maxLagOf(checked);
  const recording = signalFor(checked, signal, maxLag + 2);
  const { deviations } = recording;
  const lags = whitenessLagsFor(checked, order, recording, options.whitenessLags);
  const stepLag = checkNumber(options.durbinWatsonLag ?? 1, "durbinWatsonLag", {
    min: 1,
    max: longestTrial(recording.trials) - maxLag - 1,
    integer: true,
  });
  const samples = usableSamples(recording.trials, maxLag);
  const fitted = checkNumber(model.components ?? channels, "components", { min: 1, max: channels });
  const parameters = fitted ** 2 * order;

  const magnitudes = poleMagnitudes(checked, options.poles);
  const stabilityIndex = Math.max(...magnitudes);
  const stable = stabilityIndex < STABLE_RADIUS;
  const resolved = stabilityIndex < resolvedRadius(samples);
  const notes = stabilityNotes(stable, resolved);

  const filter = errorFilter(weightsOf(checked.coefficients, deviations));
  const { products, totals, steps } = sumResiduals(checked, recording, filter, stepLag);
  const squares = deviations.map((_, c) => products.get(c, c));
  scaleInPlace(products.data, 1 / samples);
  const mean = totals.map((total) => total / samples);
  const centered = zeros(products.shape);
  products.data.forEach((value, at) => {
    centered.data[at] = value - mean[Math.floor(at / channels)] * mean[at % channels];
  });
  const { kept, select } = independentPart(centered, notes);
  const restrict = (matrix: Tensor): Tensor => matmul(matmul(select, matrix), transposed(select));
  const units = Float64Array.from(kept, (c) => deviations[c]);
  const covariance = restrict(products);
  const logDet = kept.length > 0 ? logDeterminant(covariance, units) : -Infinity;
  const assumed = restrict(inUnitsOf(checked.noiseCovariance, deviations));

  const lower = kept.length > 0 ? cholesky(restrict(centered)) : undefined;
  const whitening = lower ? solveTriangular(lower, select) : zeros([0, channels]);
  const whiteness = testWhiteness(
    checked,
    recording,
    { filter, whitening, mean },
    lags,
    Math.min(parameters, kept.length ** 2 * order),
  );
  if (whiteness.df === 0)
    notes.push(
      note("WHITENESS_NOT_TESTED", "There are too few residuals to test their whiteness."),
    );

  const values = samples * channels;
  const pooled = (sums: Float64Array): number =>
    sums.reduce((sum, value, c) => sum + value * deviations[c] ** 2, 0);
  const sumOfSquares = pooled(squares);
  const signalSquares = deviations.map((_, c) => totalSquares(recording, c, maxLag));
  const flat = recording.flat;
  if (flat.length > 0)
    notes.push(
      note("FLAT_CHANNELS", `R² and Durbin-Watson are undefined for flat ${listChannels(flat)}.`, {
        channels: flat,
      }),
    );
  const unlessFlat = (value: number, c: number): number => (flat.includes(c) ? NaN : value);
  return {
    samples,
    parameters,
    samplesPerParameter: (samples * fitted) / parameters,
    logLikelihood: kept.length > 0 ? samples * meanLogDensity(assumed, covariance, units) : NaN,
    ...criteria(logDet, parameters, samples),
    approximate: {
      ss: approximateCriteria(values * Math.log(sumOfSquares / values), parameters, values),
      det: approximateCriteria(samples * logDet, parameters, values),
    },
    stabilityIndex,
    stabilityRatio: stabilityRatioOf(magnitudes),
    stable,
    nearlyUnstable: stable && !resolved,
    durbinWatson: steps.map((value, c) => value / squares[c]).map(unlessFlat),
    rSquared: squares.map((value, c) => 1 - value / signalSquares[c]).map(unlessFlat),
    overallRSquared: 1 - sumOfSquares / pooled(signalSquares),
    percentConsistency:
      stable && consistency ? percentConsistency(checked, recording, stabilityIndex) : NaN,
    whiteness,
    ...noted(notes),
  };
}
