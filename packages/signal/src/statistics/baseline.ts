import {
  asTensor,
  checkChoice,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  optionError,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { deviationOf, meanOf } from "../channels";

const METHODS = ["subtract", "ratio", "percent", "decibel", "z-score"] as const;

/** Options of {@link baselineCorrect}. */
export interface BaselineOptions {
  /** The time of each step along the time axis. */
  readonly times: TensorLike;
  /** The first and last time of the baseline, both included. */
  readonly baseline: readonly [number, number];
  /**
   * With `m` and `s` the baseline's mean and population deviation: `"subtract"` (default) is
   * `x − m`, `"ratio"` `x / m`, `"percent"` `100·(x − m) / m`, `"decibel"` `10·log₁₀(x / m)`, which
   * is for power, and `"z-score"` `(x − m) / s`.
   */
  readonly method?: (typeof METHODS)[number];
  /** The time axis. Default the last. */
  readonly axis?: number;
}

function stepsWithin({ data: times }: Tensor, baseline: unknown): number[] {
  const ends: unknown[] = Array.isArray(baseline) && baseline.length === 2 ? baseline : [];
  const [from, to] = ends;
  if (typeof from !== "number" || typeof to !== "number" || !(from <= to)) {
    const message = "baseline must be two rising times, [first, last].";
    throw optionError("baseline", "VALUE", message);
  }
  const [first, last] = [times[0], times[times.length - 1]];
  // A time that was computed, such as 3 × 0.1, must not fall out by its rounding.
  const slack = 1e-12 * Math.max(Math.abs(first), Math.abs(last));
  const steps = [...times.keys()].filter((t) => times[t] >= from - slack && times[t] <= to + slack);
  if (steps.length > 0) return steps;
  const message = `baseline [${from}, ${to}] holds none of the times, which run from ${first} to ${last}.`;
  throw optionError("baseline", "DATA", message);
}

/** Each method is `(x − origin) / unit`, before any logarithm. */
function contrast(method: BaselineOptions["method"], values: Float64Array): [number, number] {
  const mean = meanOf(values);
  if (method === "subtract") return [mean, 1];
  if (method === "percent") return [mean, mean / 100];
  if (method !== "z-score") return [0, mean];
  return [mean, deviationOf(values)];
}

/**
 * Each time course of an array, such as wavelet power, relative to its own mean over a baseline
 * period. Correct an average over trials rather than each trial, whose noisy baselines bias a ratio
 * (Grandchamp and Delorme 2011). A NaN in the baseline, or zero over zero, gives NaN.
 */
export function baselineCorrect(values: TensorLike, options: BaselineOptions): Tensor {
  checkOptions(options, "baselineCorrect", ["times", "baseline", "method", "axis"]);
  const method = checkChoice(options.method ?? "subtract", "method", METHODS);
  const { shape, data } = asTensor(values);
  const last = shape.length - 1;
  const axis = checkNumber(options.axis ?? last, "axis", { integer: true, min: 0, max: last });
  const times = asTensor(options.times, "times");
  checkShape(times, `times, for values of shape [${shape.join(", ")}],`, [shape[axis]]);
  checkFinite(times, "times");
  const steps = stepsWithin(times, options.baseline);
  if (method === "z-score" && steps.length < 2) {
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "A z-score needs a baseline of at least two times; this holds one.",
    );
  }
  const stride = shape.slice(axis + 1).reduce((product, size) => product * size, 1);
  const span = stride * shape[axis];
  const result = zeros(shape);
  const reference = new Float64Array(steps.length);
  for (let course = 0; course < data.length / shape[axis]; course++) {
    const first = Math.floor(course / stride) * span + (course % stride);
    for (let i = 0; i < steps.length; i++) reference[i] = data[first + steps[i] * stride];
    const [origin, unit] = contrast(method, reference);
    for (let at = first; at < first + span; at += stride) {
      const value = (data[at] - origin) / unit;
      result.data[at] = method === "decibel" ? 10 * Math.log10(value) : value;
    }
  }
  return result;
}
