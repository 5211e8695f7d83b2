import {
  asTensor,
  checkAborted,
  checkOptions,
  checkShape,
  createRandom,
  type Random,
  reshape,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import {
  readSimulations,
  SIMULATION_OPTIONS,
  type SimulationOptions,
  tieLimit,
} from "../binned/p-values";
import { logWeightedSum, normalizeRow } from "../binned/predictive";
import { asBinned, binCount, checkMasses } from "../inputs";

/** Options of {@link markPValues}. The three parts of the model must describe the same process. */
export interface MarkOptions<Mark> extends SimulationOptions {
  /** Each spike's mark, such as its waveform features. */
  readonly marks: ArrayLike<Mark>;
  /** `ln λ(x, mark)` in every bin, `[...bins]`. */
  readonly logIntensity: (mark: Mark) => TensorLike;
  /** `Λ(x)`, the integral of `λ` over all marks, `[...bins]`. */
  readonly groundIntensity: TensorLike;
  /** Draws the mark of a spike in a bin, given by its row-major index. */
  readonly drawMark: (bin: number, random: Random) => Mark;
}

/** The bin in which `share` of the total of the `cumulative` masses falls. */
function binAt(cumulative: Float64Array, share: number): number {
  const target = share * cumulative[cumulative.length - 1];
  let bin = 0;
  while (bin + 1 < cumulative.length && cumulative[bin] <= target) bin++;
  return bin;
}

/**
 * Predictive p-values of unsorted spikes, whose marks cannot be listed: for each spike, the share
 * of marks drawn from `f(y) ∝ Σ_x state(x)·λ(x, y)` whose `f` is at or below that of its own.
 * `state` is `[spikes, ...bins]`. NaN where the state expects no spike.
 */
export function markPValues<Mark>(state: TensorLike, options: MarkOptions<Mark>): Float64Array {
  checkOptions(options, "markPValues", [
    "marks",
    "logIntensity",
    "groundIntensity",
    "drawMark",
    ...SIMULATION_OPTIONS,
  ]);
  const { marks, logIntensity, drawMark } = options;
  const simulations = readSimulations(options);
  const masses = asBinned(state, "state", "spikes");
  checkMasses(masses, "state");
  const [total, ...shape] = masses.shape;
  const given = marks as ArrayLike<Mark> | undefined;
  if (given?.length !== total || [logIntensity, drawMark].some((f) => typeof f !== "function")) {
    const message = `markPValues needs ${total} marks, one for each row of state, and the functions logIntensity and drawMark.`;
    throw new SailsError("INVALID_OPTION", message);
  }
  const readMap = (values: TensorLike, name: string, log: boolean): Float64Array => {
    const map = asTensor(values, name);
    checkShape(map, name, shape);
    checkMasses(reshape(map, [1, map.data.length]), name, log);
    return map.data;
  };
  const ground = readMap(options.groundIntensity, "groundIntensity", false);
  const [weights, cumulative] = [0, 1].map(() => new Float64Array(binCount(masses)));
  const logDensity = (mark: Mark): number =>
    logWeightedSum(weights, readMap(logIntensity(mark), "logIntensity", true), 0, true);

  return new Float64Array(total).map((_, spike) => {
    checkAborted(options.abortSignal);
    options.onProgress?.({ stage: "Simulating marks", completed: spike, total });
    normalizeRow(masses.data, spike, weights);
    // Given that there was a spike, the bins where spikes are frequent are likelier.
    let sum = 0;
    weights.forEach((weight, bin) => (cumulative[bin] = sum += weight * (ground[bin] || 0)));
    if (!(sum > 0)) return NaN;
    const limit = tieLimit(logDensity(marks[spike]));
    const random = createRandom(options.seed, spike);
    let below = 0;
    for (let draw = 0; draw < simulations; draw++) {
      const value = logDensity(drawMark(binAt(cumulative, random.uniform()), random));
      if (value === -Infinity) {
        const message =
          "drawMark drew a mark that logIntensity calls impossible. They must describe one model.";
        throw new SailsError("INVALID_MODEL", message, { spike });
      }
      if (value <= limit) below++;
    }
    return below / simulations;
  });
}
