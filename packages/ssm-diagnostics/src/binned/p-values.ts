import {
  asTensor,
  checkAborted,
  checkNumber,
  checkOptions,
  checkShape,
  createRandom,
  type ProgressOptions,
  type Random,
  type TensorLike,
} from "@sails/tensor";
import { asSeries } from "../inputs";

/** The options of a check by simulation. */
export interface SimulationOptions extends ProgressOptions {
  /** How many replicates to draw. Default 1000. */
  readonly simulations?: number;
  /** The same seed gives the same replicates. Default 0. */
  readonly seed?: number;
}

export const SIMULATION_OPTIONS = ["simulations", "seed", "onProgress", "abortSignal"] as const;

export function readSimulations({ simulations = 1000 }: SimulationOptions): number {
  return checkNumber(simulations, "simulations", { integer: true, min: 1 });
}

/** The largest log density that ties with `value`: equal densities may differ by their rounding. */
export function tieLimit(value: number): number {
  return Number.isFinite(value) ? value + 1e-12 * Math.max(1, Math.abs(value)) : value;
}

/**
 * At each sample, the share of simulated log predictive densities at or below the `observed` one
 * (Gelman, Meng and Stern 1996). Under the right model it is uniform, or larger for discrete data;
 * a small value means a surprising observation. NaN densities are left out.
 *
 * @param simulated - `[simulations, samples]`, or a function that draws one replicate `[samples]`.
 */
export function predictivePValues(
  observed: TensorLike,
  simulated: TensorLike | ((random: Random) => TensorLike),
  options: SimulationOptions = {},
): Float64Array {
  checkOptions(options, "predictivePValues", SIMULATION_OPTIONS);
  const limits = asSeries(observed, "observed").map(tieLimit);
  const samples = limits.length;
  let total = readSimulations(options);
  let replicate: (index: number) => TensorLike;
  if (typeof simulated === "function") {
    replicate = (index) => simulated(createRandom(options.seed, index));
  } else {
    const table = asTensor(simulated, "simulated");
    checkShape(table, "simulated", ["simulations", samples]);
    total = checkNumber(table.shape[0], "The number of simulations", { min: 1 });
    replicate = (index) => table.pick(index);
  }
  const [below, valid] = [new Float64Array(samples), new Float64Array(samples)];
  for (let index = 0; index < total; index++) {
    checkAborted(options.abortSignal);
    const values = asSeries(replicate(index), "A simulated replicate", samples);
    for (let t = 0; t < samples; t++) {
      if (values[t] <= limits[t]) below[t]++;
      if (!Number.isNaN(values[t] - limits[t]) || values[t] === limits[t]) valid[t]++;
    }
    options.onProgress?.({ stage: "Simulating", completed: index + 1, total });
  }
  return below.map((count, t) => count / valid[t]);
}
