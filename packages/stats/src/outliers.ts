import {
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  checkShape,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import { fCritical } from "./student";

/** Options of {@link gesd}. */
export interface GesdOptions {
  /** The chance of finding any outlier in normal values. Default 0.05. */
  readonly alpha?: number;
  /** The largest share of the values that may be outliers. Default 0.1. */
  readonly maxShare?: number;
  /** Where outliers may lie. Default `"both"`. */
  readonly side?: "both" | "above" | "below";
}

/** The result of {@link gesd}. */
export interface Gesd {
  /** The positions of the outliers, the most extreme first. */
  readonly outliers: readonly number[];
  /** At each step, how many standard deviations the most extreme remaining value lies from the mean. */
  readonly statistics: Float64Array;
  /** What each of those must exceed. */
  readonly criticalValues: Float64Array;
}

/**
 * The generalized extreme Studentized deviate test (Rosner 1983). Each step removes the most
 * extreme remaining value. All values removed up to the last step that exceeds its critical value
 * are outliers, so outliers cannot mask each other. It assumes that the other values are normal,
 * and is somewhat liberal below about 25 of them. NaN is left out.
 */
export function gesd(values: TensorLike, options: GesdOptions = {}): Gesd {
  checkOptions(options, "gesd", ["alpha", "maxShare", "side"]);
  const alpha = checkNumber(options.alpha ?? 0.05, "alpha", { above: 0, below: 1 });
  const share = checkNumber(options.maxShare ?? 0.1, "maxShare", { above: 0, max: 0.5 });
  const side = checkChoice(options.side ?? "both", "side", ["both", "above", "below"]);
  const given = asTensor(values, "values");
  checkShape(given, "values", ["values"]);
  const { data } = given;
  const left = [...data.keys()]
    .filter((at) => !Number.isNaN(data[at]))
    .sort((a, b) => data[a] - data[b]);
  if (data.some((value) => Math.abs(value) === Infinity))
    throw new SailsError(
      "NOT_FINITE",
      "values holds an infinity, which has no place in a standard deviation.",
    );
  if (left.length < 3)
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `A test for outliers needs at least 3 values; got ${left.length}.`,
    );
  const steps = Math.min(Math.ceil(share * left.length), left.length - 2);
  const [statistics, criticalValues] = [new Float64Array(steps), new Float64Array(steps)];
  const removed = Array.from(statistics, (_, step) => {
    const n = left.length;
    const [low, high] = [data[left[0]], data[left[n - 1]]];
    const mean = left.reduce((sum, at) => sum + data[at], 0) / n;
    const deviation = Math.sqrt(
      left.reduce((sum, at) => sum + (data[at] - mean) ** 2, 0) / (n - 1),
    );
    const isTop = side === "both" ? high - mean >= mean - low : side === "above";
    statistics[step] = high > low ? (isTop ? high - mean : mean - low) / deviation : 0;
    const squaredT = fCritical(((side === "both" ? 1 : 2) * alpha) / n, 1, n - 2);
    criticalValues[step] = (n - 1) * Math.sqrt(squaredT / (n * (n - 2 + squaredT)));
    return left.splice(isTop ? -1 : 0, 1)[0];
  });
  const count = 1 + statistics.findLastIndex((value, step) => value > criticalValues[step]);
  return { outliers: removed.slice(0, count), statistics, criticalValues };
}
