import { currentBackend } from "../backends/select";
import { checkNumber, checkShape } from "../checks";
import { asTensor } from "../convert";
import { optionError, SailsError } from "../errors";
import { gram, matmul, matmulInto } from "../linalg/product";
import { cholesky, solveTriangular } from "../linalg/solve";
import { checkOptions } from "../options/keys";
import { type Tensor, zeros } from "../tensor";
import { enginePasses } from "./passes";
import { type Residence, withResidence } from "./samples";
import type { HeldSignal, HoldOptions, Passes, Source, Stack, Stacking } from "./types";

/** A weight this far below its column's sum changes no digit, even for a sample at 1,000 SD. */
const NEGLIGIBLE = 1e-30;

function checkLags(lags: ArrayLike<number>): number[] {
  if (lags.length === 0) throw optionError("lags", "VALUE", "lags must not be empty.");
  return Array.from(lags, (lag) => checkNumber(lag, "Each lag", { min: 0, integer: true }));
}

function stackOf({ trials, starts, channels }: Source, trial: number, stacking: Stacking): Stack {
  checkNumber(trial, "trial", { min: 0, below: trials.length, integer: true });
  const lags = checkLags(stacking.lags ?? [0]);
  const reach = Math.max(...lags);
  const most = trials.length - trial;
  const count = checkNumber(stacking.trials ?? 1, "trials", { min: 1, max: most, integer: true });
  const samples = Math.max(0, starts[trial + count] - starts[trial] - reach);
  return { start: starts[trial], lags, reach, rows: lags.length * channels, samples };
}

function columnTotals({ shape: [samples, groups], data }: Tensor): Tensor {
  const totals = zeros([groups]);
  const sums = totals.data;
  for (let t = 0, at = 0; t < samples; t++) {
    for (let k = 0; k < groups; k++, at++) {
      const weight = data[at];
      sums[k] += weight;
      if (weight >= 0 && weight < Infinity) continue;
      throw new SailsError(
        "INVALID_DATA",
        `weights must be finite and not negative; got ${weight} at [${t}, ${k}].`,
      );
    }
  }
  return totals;
}

/** Validates each request and allocates its result, so that no backend has to. */
function checked(source: Source, passes: Passes): HeldSignal {
  return {
    epsilon: passes.epsilon,
    notes: passes.notes,
    laggedProducts(lags) {
      const result = zeros(
        [lags.length, source.channels, source.channels],
        "Use fewer channels or lags.",
      );
      passes.laggedProducts(checkLags(lags), result);
      return result;
    },
    project(trial, request) {
      const stack = stackOf(source, trial, request);
      const matrix = asTensor(request.matrix, "matrix");
      checkShape(matrix, "matrix", ["outputs", stack.rows]);
      const result = zeros([matrix.shape[0], stack.samples]);
      if (result.data.length > 0) passes.project(stack, matrix, result);
      return result;
    },
    squaredDistances(trial, request) {
      const stack = stackOf(source, trial, request);
      const matrices = asTensor(request.matrices, "matrices");
      checkShape(matrices, "matrices", ["groups", "outputs", stack.rows]);
      const [groups, outputs] = matrices.shape;
      const offsets = asTensor(request.offsets ?? zeros([groups, outputs]), "offsets");
      checkShape(offsets, "offsets", [groups, outputs]);
      const result = request.into ?? zeros([stack.samples, groups]);
      checkShape(result, "into", [stack.samples, groups]);
      if (result.data.length > 0) passes.squaredDistances(stack, matrices, offsets, result);
      return result;
    },
    weightedMoments(trial, request) {
      const stack = stackOf(source, trial, request);
      const weights = asTensor(request.weights, "weights");
      checkShape(weights, "weights", [stack.samples, "groups"]);
      const totals = columnTotals(weights);
      const [groups] = totals.shape;
      const result = {
        totals,
        sums: zeros([groups, stack.rows]),
        products: zeros([groups, stack.rows, stack.rows]),
      };
      const floors = totals.data.map((total) => total * NEGLIGIBLE);
      if (weights.data.length > 0) passes.weightedMoments(stack, weights, floors, result);
      return result;
    },
  };
}

function sourceOf(given: readonly Tensor[], options: HoldOptions): Source {
  const trials = given.map((trial) => asTensor(trial, "Each trial"));
  const channels = checkNumber(trials.at(0)?.shape[0], "The number of channels", { min: 1 });
  for (const trial of trials) checkShape(trial, "Each trial", [channels, "samples"]);
  const perChannel = (name: "center" | "scale", usual: number): Float64Array => {
    const values = options[name];
    if (!values) return new Float64Array(channels).fill(usual);
    const array = asTensor(values, name);
    checkShape(array, name, [channels]);
    return array.data;
  };
  const starts = [0];
  trials.forEach(({ shape }, trial) => starts.push(starts[trial] + shape[1]));
  return {
    trials,
    starts,
    channels,
    center: perChannel("center", 0),
    scale: perChannel("scale", 1),
  };
}

/**
 * Calls `use` with the bulk passes over a recording, each trial `[channels, samples]`. The passes
 * stream the samples in blocks. After two passes, a recording of up to 256 MB is copied to where
 * all threads can read it, and a backend with a device uploads it once. The copies last until `use`
 * returns or throws, and the samples must not change before then.
 */
export function withSignal<Result>(
  trials: readonly Tensor[],
  options: HoldOptions,
  use: (held: HeldSignal) => Result,
): Result {
  checkOptions(options, "withSignal", ["center", "scale", "precision"]);
  const source = sourceOf(trials, options);
  const { engine, accelerator } = currentBackend();
  const device = options.precision === "float64" ? undefined : accelerator;
  const run = (residence?: Residence): Result => {
    const cpu = enginePasses(engine(), source, residence);
    const passes =
      device?.passes(source, cpu, { gram, matmul, matmulInto, cholesky, solveTriangular }) ?? cpu;
    try {
      return use(checked(source, passes));
    } finally {
      passes.release?.();
    }
  };
  return device ? run() : withResidence(engine(), source, run);
}
