import {
  asTensor,
  checkMemory,
  checkOptions,
  checkShape,
  compareRows,
  optionError,
  SailsError,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { normalizeRow } from "../binned/predictive";
import { asSeries, type CoverageOptions, readCoverage } from "../inputs";
import { inBlocks, type RateOptions, readDecoder, shareByUnit } from "./units";

/** Options of {@link spikeDiagnostics}. Give `spikes` or `counts`. */
export interface SpikeOptions extends RateOptions, CoverageOptions {
  /** For each spike, the sample that it fell in and the unit that fired, counted from 0. */
  readonly spikes?: { readonly samples: TensorLike; readonly units: TensorLike };
  /** Spike counts, `[units, samples]`. A count of 2 is two spikes. */
  readonly counts?: TensorLike;
}

/** One value for each spike: in the order of `spikes`, or in time order for `counts`. */
export interface SpikeDiagnostics {
  /** The sample that the spike fell in. */
  readonly samples: Int32Array;
  /** The unit that fired. */
  readonly units: Int32Array;
  /** The divergence of the state from the unit's normalized rate map, in nats. */
  readonly kl: Float64Array;
  /** The overlap of their highest-density regions. */
  readonly overlap: Float64Array;
  /** The total chance of the units no likelier than this one; NaN if no spike was expected. */
  readonly pValues: Float64Array;
}

type Spikes = Pick<SpikeDiagnostics, "samples" | "units">;

export function wholeNumbers(values: Float64Array, name: string, limit: number): Int32Array {
  const at = values.findIndex((value) => !(Number.isInteger(value) && value >= 0 && value < limit));
  if (at < 0) return Int32Array.from(values);
  const message = `${name} must hold whole numbers from 0 to ${limit - 1}; got ${values[at]} at index ${at}.`;
  throw new SailsError("INVALID_DATA", message);
}

function spikesOf(counts: TensorLike, units: number, samples: number): Spikes {
  const array = asTensor(counts, "counts");
  checkShape(array, "counts, as [units, samples],", [units, samples]);
  // A missing count, as the hidden Markov models take it, holds no spike to check.
  const present = array.data.map((count) => count || 0);
  const table = wholeNumbers(present, "counts", 2 ** 31);
  const total = present.reduce((sum, count) => sum + count, 0);
  checkMemory(4 * total, `The diagnostics of ${total} spikes`, "Pass a shorter stretch.");
  const spikes = { samples: new Int32Array(total), units: new Int32Array(total) };
  for (let sample = 0, at = 0; sample < samples; sample++) {
    for (let unit = 0; unit < units; unit++) {
      for (let left = table[unit * samples + sample]; left > 0; left--, at++) {
        spikes.samples[at] = sample;
        spikes.units[at] = unit;
      }
    }
  }
  return spikes;
}

function readSpikes({ spikes, counts }: SpikeOptions, units: number, samples: number): Spikes {
  if (counts && !spikes) return spikesOf(counts, units, samples);
  if (!spikes || counts) {
    throw optionError("spikes", "MISSING", "spikeDiagnostics needs either spikes or counts.");
  }
  const times = asSeries(spikes.samples, "spikes.samples");
  const sources = asSeries(spikes.units, "spikes.units", times.length);
  return {
    samples: wholeNumbers(times, "spikes.samples", samples),
    units: wholeNumbers(sources, "spikes.units", units),
  };
}

/**
 * Checks each spike against the state `[samples, ...bins]` predicted for its sample (Zeng et al.,
 * "Local goodness-of-fit measures for neural decoding"). A spike's likelihood is its unit's rate
 * map. With `q_c ∝ Σ_x state(x)·rate_c(x)`, its p-value is exactly `Σ q_c` over `q_c ≤ q_fired`.
 *
 * To flag spikes one by one, pass the result to `flagMisfit` with `minSamples: 1`.
 */
export function spikeDiagnostics(state: TensorLike, options: SpikeOptions): SpikeDiagnostics {
  checkOptions(options, "spikeDiagnostics", ["rates", "spikes", "counts", "coverage"]);
  const coverage = readCoverage(options);
  const [masses, maps] = readDecoder(state, options.rates);
  const [unitCount, bins] = maps.shape;
  const { samples, units } = readSpikes(options, unitCount, masses.shape[0]);
  const [kl, overlap, pValues] = [0, 1, 2].map(() => new Float64Array(samples.length));
  inBlocks(samples.length, bins, (start, rows) => {
    const [states, likelihoods] = [zeros([rows, bins]), zeros([rows, bins])];
    for (let row = 0; row < rows; row++) {
      normalizeRow(masses.data, samples[start + row], states.pick(row).data);
      likelihoods.data.set(maps.pick(units[start + row]).data, row * bins);
    }
    const { divergences, overlaps } = compareRows(states, likelihoods, { coverage });
    kl.set(divergences, start);
    overlap.set(overlaps, start);
    const shares = shareByUnit(states, maps).data;
    for (let row = 0; row < rows; row++) {
      // Units that are equally likely must tie, however their sums were rounded.
      const limit = shares[row * unitCount + units[start + row]] * (1 + 1e-12);
      let total = 0;
      for (let at = row * unitCount; at < (row + 1) * unitCount; at++) {
        if (!(shares[at] > limit)) total += shares[at];
      }
      pValues[start + row] = Math.min(total, 1);
    }
  });
  return { samples, units, kl, overlap, pValues };
}
