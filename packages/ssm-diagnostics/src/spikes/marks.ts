import {
  checkAborted,
  checkOptions,
  compareRows,
  createRandom,
  optionError,
  type Random,
  SailsError,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import {
  readSimulations,
  SIMULATION_OPTIONS,
  type SimulationOptions,
  tieLimit,
} from "../binned/p-values";
import { logWeightedSum, normalizeRow } from "../binned/predictive";
import {
  asBinned,
  asSeries,
  binCount,
  checkMasses,
  type CoverageOptions,
  readCoverage,
} from "../inputs";
import { type SpikeDiagnostics, wholeNumbers } from "./sorted";
import { type GroundOptions, inBlocks, readMap } from "./units";

/** Options of {@link markDiagnostics}. The three parts of the model must describe one process. */
export interface MarkOptions<Mark> extends GroundOptions, CoverageOptions, SimulationOptions {
  /** For each spike, the sample that it fell in and its mark, such as its waveform features. */
  readonly spikes: { readonly samples: TensorLike; readonly marks: ArrayLike<Mark> };
  /** `ln λ(x, mark)` in every bin, `[...bins]`. */
  readonly logIntensity: (mark: Mark) => TensorLike;
  /** Draws the mark of a spike in a bin, given by its row-major index. */
  readonly drawMark: (bin: number, random: Random) => Mark;
}

/** One value for each spike, as for sorted ones, with the mark's intensity as the likelihood. */
export interface MarkDiagnostics extends Omit<SpikeDiagnostics, "units" | "pValues"> {
  /** The share of the simulated marks no likelier than this one; NaN if no spike was expected. */
  readonly pValues: Float64Array;
  /** `ln f(mark)`, the log predictive density of the mark given that there was a spike. */
  readonly logDensities: Float64Array;
}

/** The bin in which `share` of the total of the `cumulative` masses falls. */
function binAt(cumulative: Float64Array, share: number): number {
  const target = share * cumulative[cumulative.length - 1];
  let bin = 0;
  while (bin + 1 < cumulative.length && cumulative[bin] <= target) bin++;
  return bin;
}

function readSamples<Mark>(options: MarkOptions<Mark>, limit: number): Int32Array {
  const { spikes, logIntensity, drawMark } = options as Partial<MarkOptions<Mark>>;
  const samples = spikes && asSeries(spikes.samples, "spikes.samples");
  const marks: ArrayLike<Mark> | undefined = spikes?.marks;
  const callable = [logIntensity, drawMark].every((part) => typeof part === "function");
  if (samples && samples.length === marks?.length && callable) {
    return wholeNumbers(samples, "spikes.samples", limit);
  }
  throw optionError(
    "spikes",
    "MISSING",
    "markDiagnostics needs spikes, { samples, marks } of one length, and the functions " +
      "logIntensity and drawMark.",
  );
}

/**
 * `spikeDiagnostics` for unsorted (clusterless) spikes, whose marks cannot be listed. `state` is
 * `[samples, ...bins]`. The p-value is the share of marks drawn from the predictive density
 * `f(y) = Σ_x state(x)·λ(x, y) / Σ_x state(x)·Λ(x)` whose `f` is at or below that of the spike's own.
 */
export function markDiagnostics<Mark>(
  state: TensorLike,
  options: MarkOptions<Mark>,
): MarkDiagnostics {
  checkOptions(options, "markDiagnostics", [
    "spikes",
    "logIntensity",
    "groundIntensity",
    "drawMark",
    "coverage",
    ...SIMULATION_OPTIONS,
  ]);
  const [simulations, coverage] = [readSimulations(options), readCoverage(options)];
  const masses = asBinned(state, "state");
  checkMasses(masses, "state");
  const samples = readSamples(options, masses.shape[0]);
  const [total, bins] = [samples.length, binCount(masses)];
  const ground = readMap(options.groundIntensity, masses, "groundIntensity");
  const logMap = (mark: Mark): Float64Array =>
    readMap(options.logIntensity(mark), masses, "logIntensity", true);
  const cumulative = new Float64Array(bins);

  const simulate = (spike: number, weights: Float64Array, observed: number): number => {
    const random = createRandom(options.seed, spike);
    let below = 0;
    for (let draw = 0; draw < simulations; draw++) {
      const mark = options.drawMark(binAt(cumulative, random.uniform()), random);
      const value = logWeightedSum(weights, logMap(mark), 0, true);
      if (value === -Infinity) {
        const message =
          "drawMark drew a mark that logIntensity calls impossible. They must describe one model.";
        throw new SailsError("INVALID_MODEL", message, { spike });
      }
      if (value <= tieLimit(observed)) below++;
    }
    return below / simulations;
  };

  const [kl, overlap, pValues, logDensities] = [0, 1, 2, 3].map(() =>
    new Float64Array(total).fill(NaN),
  );
  inBlocks(total, bins, (start, rows) => {
    const [states, logs] = [zeros([rows, bins]), zeros([rows, bins])];
    for (let row = 0, spike = start; row < rows; row++, spike++) {
      checkAborted(options.abortSignal);
      const weights = states.pick(row).data;
      normalizeRow(masses.data, samples[spike], weights);
      logs.data.set(logMap(options.spikes.marks[spike]), row * bins);
      // Given that there was a spike, the bins where spikes are frequent are likelier.
      let rate = 0;
      weights.forEach((weight, bin) => (cumulative[bin] = rate += weight * (ground[bin] || 0)));
      if (rate > 0) {
        const observed = logWeightedSum(weights, logs.data, row * bins, true);
        logDensities[spike] = observed - Math.log(rate);
        pValues[spike] = simulate(spike, weights, observed);
      }
      options.onProgress?.({ stage: "Simulating marks", completed: spike + 1, total });
    }
    const { divergences, overlaps } = compareRows(states, logs, { coverage, log: true });
    kl.set(divergences, start);
    overlap.set(overlaps, start);
  });
  return { samples, kl, overlap, pValues, logDensities };
}
