import {
  checkNumber,
  checkOptions,
  copyMatrix,
  matmul,
  solveTriangular,
  svd,
  type Tensor,
  tensor,
  transposed,
  withSignal,
} from "@sails/tensor";
import { dot, mapTrials, sumOfSquares } from "../channels";
import { checkFlag } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";
import { covariance } from "../statistics/covariance";
import { ChannelMoments } from "../statistics/moments";
import { factorCovariance } from "../statistics/rank";

/** Options of {@link symmetricOrthogonalize}. */
export interface OrthogonalizeOptions {
  /** Fit each channel's size too (default). If false, each has unit variance. */
  readonly keepMagnitudes?: boolean;
  /** The most rounds of fitting the sizes. Default 200. */
  readonly maxIterations?: number;
  /** Stop once no size changes by more than this share. Default 1e-9. */
  readonly tolerance?: number;
}

/** Channels without correlation at lag zero. */
export interface Orthogonalized<Input> {
  /** `weights·(x − mean)`, in the layout of the input. */
  readonly signal: PerTrial<Input>;
  /** `[new channel, old channel]`. */
  readonly weights: Tensor;
  /** False if `maxIterations` ran out; the channels are uncorrelated all the same. */
  readonly converged: boolean;
  /** The rounds that were run. */
  readonly iterations: number;
  /** After each iteration, the relative squared error `‖X − D·O‖² / ‖X‖²` for the best `D`. */
  readonly trace: Float64Array;
}

function scaleRows(matrix: Tensor, factors: Float64Array): Tensor {
  const scaled = matrix.data.map((value, at) => value * factors[Math.floor(at / factors.length)]);
  return tensor(scaled, matrix.shape);
}

/**
 * Symmetric leakage correction (Colclough et al. 2015): the uncorrelated channels `D·O` closest to
 * the centered signal `X`, minimizing `‖X − D·O‖` alternately over orthonormal rows `O` and
 * diagonal `D`, with no channel preferred. One set of weights serves all trials. True zero-lag
 * coupling is removed along with the leakage, and louder channels are changed less.
 */
export function symmetricOrthogonalize<Input extends SignalLike>(
  signal: Input,
  options: OrthogonalizeOptions = {},
): Orthogonalized<Input> {
  checkOptions(options, "symmetricOrthogonalize", ["keepMagnitudes", "maxIterations", "tolerance"]);
  const keepMagnitudes = checkFlag(options.keepMagnitudes, "keepMagnitudes", true);
  const maxIterations = checkNumber(options.maxIterations ?? 200, "maxIterations", {
    integer: true,
    min: 1,
  });
  const tolerance = checkNumber(options.tolerance ?? 1e-9, "tolerance", { min: 0 });
  const checked = asSignal(signal);
  // With X = L·Q and Q orthonormal, the whole problem can be solved on the small L.
  const lower = factorCovariance(covariance(checked.trials, { ddof: 0 }));

  let sizes = new Float64Array(checked.channels).fill(1);
  let rotation = lower;
  let converged = false;
  const trace: number[] = [];
  while (!converged && trace.length < maxIterations) {
    const { u, v } = svd(scaleRows(lower, sizes));
    const nearest = matmul(u, transposed(v));
    const best = sizes.map((_, row) => dot(lower.pick(row).data, nearest.pick(row).data));
    trace.push(1 - sumOfSquares(best) / sumOfSquares(lower.data));
    converged =
      !keepMagnitudes ||
      best.every((size, row) => Math.abs(size - sizes[row]) < tolerance * Math.abs(size));
    rotation = nearest;
    if (keepMagnitudes) sizes = best;
  }

  const solved = solveTriangular(lower, transposed(scaleRows(rotation, sizes)), {
    transpose: true,
  });
  const weights = copyMatrix(transposed(solved));
  const center = new ChannelMoments().add(checked.trials).result().mean;
  const result = withSignal(checked.trials, { center, precision: "float64" }, (held) =>
    mapTrials<Input>(checked, (_, trial) => held.project(trial, { matrix: weights })),
  );
  return {
    signal: result,
    weights,
    converged,
    iterations: trace.length,
    trace: Float64Array.from(trace),
  };
}
