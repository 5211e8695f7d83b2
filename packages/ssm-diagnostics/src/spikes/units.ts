import {
  asTensor,
  checkOptions,
  checkShape,
  matmul,
  reshape,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { normalizeRow } from "../binned/predictive";
import { asBinned, binCount, checkMasses } from "../inputs";

/** The observation model of sorted spikes. */
export interface RateOptions {
  /** Each unit's rate map, `[units, ...bins]`, in any one unit of rate. NaN counts as 0. */
  readonly rates: TensorLike;
}

/** The total firing rate, whatever the unit or mark. */
export interface GroundOptions {
  /** `Λ(x)`, `[...bins]`: the sum of all units' rates, or the integral of `λ` over all marks. */
  readonly groundIntensity: TensorLike;
}

/** Values held at once while rows are gathered, so that memory does not grow with the spikes. */
const BLOCK_VALUES = 2 ** 19;

/** Calls `visit` on blocks of `count` rows of `bins` values. */
export function inBlocks(
  count: number,
  bins: number,
  visit: (start: number, rows: number) => void,
): void {
  const step = Math.ceil(BLOCK_VALUES / bins);
  for (let start = 0; start < count; start += step) visit(start, Math.min(step, count - start));
}

/** The state, and the rate maps as `[units, bins]` with NaN as 0. */
export function readDecoder(state: TensorLike, rates: TensorLike): [Tensor, Tensor] {
  const [masses, maps] = [asBinned(state, "state"), asBinned(rates, "rates", "units")];
  checkShape(maps, "rates, on the bins of state,", ["units", ...masses.shape.slice(1)]);
  checkMasses(masses, "state");
  checkMasses(maps, "rates");
  const cleaned = maps.data.map((rate) => rate || 0);
  return [masses, reshape(cleaned, [maps.shape[0], binCount(maps)])];
}

/** One value for each bin of `state`. */
export function readMap(
  values: TensorLike,
  state: Tensor,
  name: string,
  log = false,
): Float64Array {
  const map = asTensor(values, name);
  checkShape(map, name, state.shape.slice(1));
  checkMasses(reshape(map, [1, map.data.length]), name, log);
  return map.data;
}

/**
 * The state given that a spike came, whichever its unit: `state(x)·Λ(x)`, normalized, as
 * `[samples, ...bins]`. NaN where the state expects no spike at all.
 */
export function stateGivenSpike(state: TensorLike, options: GroundOptions): Tensor {
  checkOptions(options, "stateGivenSpike", ["groundIntensity"]);
  const masses = asBinned(state, "state");
  checkMasses(masses, "state");
  const ground = readMap(options.groundIntensity, masses, "groundIntensity");
  const result = zeros(masses.shape);
  for (let sample = 0; sample < masses.shape[0]; sample++) {
    const row = result.pick(sample).data;
    normalizeRow(masses.data, sample, row);
    for (let bin = 0; bin < row.length; bin++) row[bin] *= ground[bin];
    normalizeRow(row, 0, row);
  }
  return result;
}

/**
 * Each unit's share of the expected spikes, `[rows, units]`, from normalized states `[rows, bins]`.
 */
export function shareByUnit(states: Tensor, maps: Tensor): Tensor {
  const expected = matmul(states, transposed(maps));
  for (let row = 0; row < states.shape[0]; row++) {
    normalizeRow(expected.data, row, expected.pick(row).data);
  }
  return expected;
}

/**
 * The chance that a spike at each sample comes from each unit, `q_c ∝ Σ_x state(x)·rate_c(x)`, as
 * `[samples, units]`. NaN where the state expects no spike at all.
 */
export function unitProbabilities(state: TensorLike, options: RateOptions): Tensor {
  checkOptions(options, "unitProbabilities", ["rates"]);
  const [masses, maps] = readDecoder(state, options.rates);
  const [units, bins] = maps.shape;
  const result = zeros([masses.shape[0], units]);
  inBlocks(masses.shape[0], bins, (start, rows) => {
    const states = zeros([rows, bins]);
    for (let row = 0; row < rows; row++) {
      normalizeRow(masses.data, start + row, states.pick(row).data);
    }
    result.data.set(shareByUnit(states, maps).data, start * units);
  });
  return result;
}
