import {
  asTensor,
  checkChoice,
  checkNumber,
  checkShape,
  SailsError,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";

/** The option of every function that forms a highest-density region. */
export interface CoverageOptions {
  /** The probability that a region holds, between 0 and 1. Default 0.95. */
  readonly coverage?: number;
}

/** The option of every function that takes a binned likelihood. */
export interface LikelihoodOptions {
  /** Whether the likelihood is given as logarithms, which cannot underflow. Default false. */
  readonly log?: boolean;
}

export function readCoverage({ coverage = 0.95 }: CoverageOptions): number {
  return checkNumber(coverage, "coverage", { above: 0, below: 1 });
}

export function readLog({ log = false }: LikelihoodOptions): boolean {
  return checkChoice(log, "log", [true, false]);
}

/** An array `[samples, ...bins]`, with at least one bin. */
export function asBinned(values: TensorLike, name: string, leading = "samples"): Tensor {
  const array = asTensor(values, name);
  const { shape } = array;
  if (shape.length >= 2 && !shape.includes(0, 1)) return array;
  throw new SailsError(
    "INVALID_SHAPE",
    `${name} must be [${leading}, ...bins]; got shape [${shape.join(", ")}].` +
      (shape.length === 1 ? " Wrap a single distribution in a list." : ""),
    { shape },
  );
}

export function binCount({ shape }: Tensor): number {
  return shape.slice(1).reduce((product, size) => product * size, 1);
}

/** A state and a likelihood on the same bins. */
export function asPair(state: TensorLike, likelihood: TensorLike): [Tensor, Tensor] {
  const pair: [Tensor, Tensor] = [asBinned(state, "state"), asBinned(likelihood, "likelihood")];
  checkShape(pair[1], "likelihood, like state,", pair[0].shape);
  return pair;
}

/** Throws at the first mass that is negative or infinite. */
export function checkMasses(array: Tensor, name: string, log = false): void {
  const { data } = array;
  const least = log ? -Infinity : 0;
  for (let at = 0; at < data.length; at++) {
    if (!(data[at] < least || data[at] === Infinity)) continue;
    const [row, bin] = [Math.floor(at / binCount(array)), at % binCount(array)];
    const place = `${name} holds ${data[at]} in row ${row}, bin ${bin} (counted from 0).`;
    if (data[at] === Infinity) {
      throw new SailsError("NOT_FINITE", `${place} Mark a bin that does not count with NaN.`, {
        row,
        bin,
      });
    }
    const remedy =
      name === "likelihood" ? "pass the option `log`" : "take their exponentials first";
    const message = `${place} Masses cannot be negative; if these are logarithms, ${remedy}.`;
    throw new SailsError("INVALID_DATA", message, { row, bin });
  }
}

/** One value for each sample, of the given `length` if there is one. */
export function asSeries(values: TensorLike, name: string, length?: number): Float64Array {
  const array = asTensor(values, name);
  checkShape(array, name, [length ?? "samples"]);
  return array.data;
}

/** A series of values from 0 to 1, or NaN. */
export function asShares(values: TensorLike, name: string, length?: number): Float64Array {
  const series = asSeries(values, name, length);
  const sample = series.findIndex((value) => value < 0 || value > 1 + 1e-9);
  if (sample < 0) return series;
  const message = `${name} must lie from 0 to 1, but is ${series[sample]} at sample ${sample}.`;
  throw new SailsError("INVALID_DATA", message, { sample });
}
