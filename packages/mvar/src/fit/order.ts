import { asSignal, type SignalLike } from "@sails/signal";
import {
  block,
  checkChoice,
  checkNumber,
  checkOptions,
  chiSquaredSurvival,
  copyMatrix,
  type Note,
  note,
  type Noted,
  noted,
} from "@sails/tensor";
import { type Criteria, criteria, logDeterminant } from "../diagnostics/criteria";
import { range } from "../model/model";
import { type Recording, summarize } from "../sums/recording";
import { onBestRoute } from "../sums/routes";
import { noiseFreeNote } from "./estimate";
import { fitMvar } from "./fit";
import { covarianceAtOrder, type JointFactor, jointFactor } from "./least-squares";
import { type FitMvarOptions, ORDER_RULE } from "./options";
import { checkSamples } from "./samples";

/** Options of {@link selectOrder}. */
export interface SelectOrderOptions extends Pick<
  FitMvarOptions,
  "method" | "ridge" | "regularization" | "lasso"
> {
  /** The highest order to score. */
  readonly maxOrder: number;
  /** Default `"bic"`, which finds a true order; `"aic"` picks more lags and sharper spectra. */
  readonly criterion?: keyof Criteria;
}

/** The chosen order, and each criterion for the orders `1, …, maxOrder`: order `p` at `p − 1`. */
export interface OrderSelection extends Criteria<Float64Array>, Noted {
  /** The order at which `criterion` is least. */
  readonly order: number;
  /**
   * The order at which to test links: `order`, less any last lags that are not significant
   * (likelihood ratio, p > 0.001). With few channels, AIC keeps lags that look like a link by
   * chance, and testing those same lags would give too many false positives.
   */
  readonly testOrder: number;
  /** The criterion that chose it. */
  readonly criterion: keyof Criteria;
  /** The samples on which every order was scored. */
  readonly samples: number;
}

/** Checks a signal for a least-squares fit on `lags`, and factors its moments. */
export function factorSignal(
  signal: SignalLike,
  lags: readonly number[],
): { recording: Recording; factor: JointFactor; notes: Note[] } {
  const checked = asSignal(signal, { allow: "any" });
  const needs = { lags, fullRank: true };
  checkSamples(checked.trials, checked.channels, needs);
  const recording = summarize(checked);
  const notes: Note[] = [];
  const factor = onBestRoute(recording, needs, notes, (source) => jointFactor(source, { lags }));
  return { recording, factor, notes };
}

/** `ln|Σ|` of the least-squares fit of each order. */
function fromOneFactor(signal: SignalLike, orders: readonly number[]) {
  const { recording, factor, notes } = factorSignal(signal, orders);
  const logDets = orders.map((order) =>
    logDeterminant(covarianceAtOrder(factor, order), recording.deviations),
  );
  return { ...factor, logDets, notes };
}

/** The same for another estimator. Each order drops its first samples, so that all predict the same ones. */
function fromEachFit(signal: SignalLike, orders: readonly number[], how: FitMvarOptions) {
  const { samples, channels } = fitMvar(signal, { ...how, order: orders.length });
  const trials = asSignal(signal).trials.filter(({ shape }) => shape[1] > orders.length);
  const logDets = orders.map((order) => {
    const skipped = orders.length - order;
    const parts = trials.map((trial) =>
      copyMatrix(block(trial, 0, skipped, channels, trial.shape[1] - skipped)),
    );
    return logDeterminant(
      fitMvar(parts, { ...how, order }).noiseCovariance,
      new Float64Array(channels).fill(1),
    );
  });
  return { logDets, samples, channels, noiseFree: false, notes: [] as Note[] };
}

/** The significance level for `testOrder`. It is low because the criterion has searched many orders. */
const CHANCE_LEVEL = 0.001;

/** The lowest order that no higher one improves on significantly, by likelihood-ratio tests. */
function lowestAdequate(logDets: readonly number[], samples: number, channels: number): number {
  const isAdequate = (logDet: number, at: number): boolean =>
    logDets
      .slice(at + 1)
      .every(
        (higher, i) =>
          chiSquaredSurvival(Math.max(0, samples * (logDet - higher)), (i + 1) * channels ** 2) >
          CHANCE_LEVEL,
      );
  return logDets.findIndex(isAdequate) + 1;
}

/**
 * Scores the least-squares fits of orders `1, …, maxOrder` by `ln|Σ|` plus a penalty on the number
 * of coefficients (Lütkepohl 2005, section 4.3). All orders are scored on the same samples, and
 * come from one factorization, so this costs about as much as one fit. With another `method` or a
 * penalty, each order is fitted that way instead, and every coefficient counts as a parameter.
 */
export function selectOrder(signal: SignalLike, options: SelectOrderOptions): OrderSelection {
  checkOptions(options, "selectOrder", [
    "maxOrder",
    "criterion",
    "method",
    "ridge",
    "regularization",
    "lasso",
  ]);
  const maxOrder = checkNumber(options.maxOrder, "maxOrder", ORDER_RULE);
  const criterion = checkChoice(options.criterion ?? "bic", "criterion", ["aic", "bic", "hqc"]);
  const orders = range(maxOrder, 1);
  const { method = "ols", ridge, regularization, lasso } = options;
  const { logDets, samples, channels, noiseFree, notes } =
    method === "ols" && !ridge && !regularization && !lasso
      ? fromOneFactor(signal, orders)
      : fromEachFit(signal, orders, { method, ridge, regularization, lasso });
  const scores = logDets.map((logDet, at) => criteria(logDet, (at + 1) * channels ** 2, samples));
  const curve = (name: keyof Criteria): Float64Array => Float64Array.from(scores, (s) => s[name]);
  const curves = { aic: curve("aic"), bic: curve("bic"), hqc: curve("hqc") };
  const order = curves[criterion].indexOf(Math.min(...curves[criterion])) + 1;
  if (noiseFree) notes.push(noiseFreeNote());
  if (order === maxOrder && maxOrder > 1) {
    notes.push(
      note(
        "ORDER_AT_LIMIT",
        samples < 3 * channels * maxOrder
          ? `With under 3 samples for each coefficient at order ${maxOrder}, the criteria favour ` +
              "overfitted models. Lower maxOrder."
          : `${criterion.toUpperCase()} was still falling at order ${maxOrder}, the highest tried.`,
        { maxOrder },
      ),
    );
  }
  const testOrder = noiseFree ? order : lowestAdequate(logDets.slice(0, order), samples, channels);
  return { order, testOrder, criterion, ...curves, samples, ...noted(notes) };
}
