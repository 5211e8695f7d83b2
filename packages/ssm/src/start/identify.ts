import type { SignalLike } from "@sails/signal";
import {
  block,
  checkChoice,
  checkMemory,
  checkNumber,
  checkOptions,
  copyMatrix,
  gram,
  identity,
  matmul,
  matmulInto,
  type Note,
  note,
  type Noted,
  noted,
  SailsError,
  symmetricEigen,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { covarianceFactor, regress, whitener } from "../algebra/covariance";
import { columnsOf, range, sandwich, select } from "../algebra/matrices";
import { groupTrials } from "../kalman/gaps";
import { checkSchedule } from "../kalman/schedule";
import { sweep } from "../kalman/sweep";
import { type Dataset, INPUT_OPTIONS, readDataset, type SsmInputs } from "../model/data";
import type { SsmModel } from "../model/model";
import { checkIndependent, checkVarying } from "./independence";
import { realize } from "./realize";
import { type Units, unitsOf, windowProducts, type Windows } from "./windows";

/** How subspace identification is done. */
export interface SsmSubspaceOptions {
  /**
   * The samples of past, and of future, that are compared; at least `states / channels`. Default:
   * up to 16, and fewer with many channels or few samples.
   */
  readonly horizon?: number;
  /** Which directions of the future count most: `"cva"` (default), `"n4sid"` or `"moesp"`. */
  readonly weighting?: "cva" | "n4sid" | "moesp";
  /** Whether to pull unstable dynamics inside the unit circle. Default true. */
  readonly stable?: boolean;
}

/** Options of {@link identifySsm}. */
export interface IdentifySsmOptions extends SsmSubspaceOptions, SsmInputs {
  /** The dimension of the state. */
  readonly states: number;
}

/** The result of {@link identifySsm}. */
export interface SsmIdentification extends Noted {
  /** The model. Its noise covariances and first state are rough until `fitSsm` refines them. */
  readonly model: SsmModel;
  /**
   * How much of the future each further state predicts, falling; choose `states` where they level
   * off. With `"cva"` they are canonical correlations.
   */
  readonly singularValues: Float64Array;
  /** The horizon that was used. */
  readonly horizon: number;
}

export const SUBSPACE_OPTIONS = ["horizon", "weighting", "stable"] as const;

/** Ridges on the variance of all standardized inputs, and of the future ones. */
const [INPUT_NOISE, FUTURE_NOISE] = [1e-6, 1e-2];

const countWindows = ({ trials }: Dataset, horizon: number): number =>
  trials.reduce((sum, { shape }) => sum + Math.max(0, shape[1] - 2 * horizon + 1), 0);

function chooseHorizon(data: Dataset, states: number, asked?: number): number {
  const width = data.channels + data.inputCount;
  const least = Math.ceil(states / data.channels);
  /** Whether the windows outnumber the values in one window by a factor of `many`. */
  const fits = (horizon: number, many: number): boolean =>
    countWindows(data, horizon) > many * 2 * horizon * width;
  let horizon = Math.max(2 * least, Math.min(16, Math.floor(256 / width)));
  const longest = data.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  while (horizon > least && (!fits(horizon, 5) || 4 * horizon > longest)) horizon--;
  if (asked !== undefined) horizon = checkNumber(asked, "horizon", { min: least, integer: true });
  if (fits(horizon, 1)) return horizon;
  let most = 0;
  while (fits(most + 1, 1)) most++;
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `The ${data.samples} samples are too few to identify ${states} states at a horizon of ` +
      `${horizon}. They allow a horizon of ${most}, and so at most ${most * data.channels} states. ` +
      `Use fewer states, channels or inputs, or start fitSsm with start: "random".`,
    { maxStates: most * data.channels },
  );
}

/** The weights that map a window's past to whitened states, and all the singular values. */
function findStates(
  windows: Windows,
  horizon: number,
  states: number,
  weighting: SsmSubspaceOptions["weighting"],
): { weights: Tensor; singularValues: Float64Array } {
  const { constant } = windows;
  const past = [...windows.channels(0, horizon), ...windows.inputs(0, horizon)];
  const future = windows.channels(horizon, horizon);
  const planned = [...windows.inputs(horizon, horizon - 1), constant];
  // A smooth input's future is collinear with its past, which gives huge weights that cancel. A
  // ridge on the future inputs assigns the shared effect to the past.
  const products = copyMatrix(windows.products);
  for (const row of planned.slice(0, -1)) products.data[row * (constant + 2)] += FUTURE_NOISE;
  /** The partial covariance of `rows` after regressing out `known`. */
  const given = (rows: number[], known: number[]): Tensor => {
    const explained = matmul(
      select(products, rows, known),
      transposed(whitener(select(products, known, known))),
    );
    const left = select(products, rows, rows);
    matmulInto(left, explained, transposed(explained), -1, 1);
    return left;
  };
  const both = [...past, ...planned];
  const slopes = regress(select(products, future, both), select(products, both, both));
  const [whole, partial] = [given(past, [constant]), given(past, planned)];
  const left = weighting === "cva" ? whitener(given(future, planned)) : identity(future.length);
  const weighted = matmul(left, columnsOf(slopes, 0, past.length));
  const unit = new Float64Array(past.length).fill(1);
  const spread = covarianceFactor(weighting === "n4sid" ? whole : partial, unit);
  const decomposed = symmetricEigen(gram(matmul(weighted, spread)));
  const [values, { vectors }] = [decomposed.values.data, decomposed];
  const rank = values.filter((value) => value > 1e-13 * values[0]).length;
  const leading = matmul(transposed(columnsOf(vectors, 0, Math.min(states, rank))), weighted);
  const white = whitener(sandwich(leading, whole));
  if (white.shape[0] < states) {
    throw new SailsError(
      "RANK_DEFICIENT",
      `The signal's past predicts its future in only ${white.shape[0]} dimensions, so ${states} ` +
        `states cannot be identified. Use at most that many, or a longer horizon.`,
      { rank: white.shape[0], maxStates: white.shape[0] },
    );
  }
  const singularValues = values.map((value) => Math.sqrt(Math.max(value, 0)));
  return { weights: matmul(white, leading), singularValues };
}

/** {@link identifySsm} on checked data. */
export function identify(
  data: Dataset,
  units: Units,
  states: number,
  options: SsmSubspaceOptions,
): SsmIdentification {
  const weighting = checkChoice(options.weighting ?? "cva", "weighting", ["cva", "n4sid", "moesp"]);
  const stable = checkChoice(options.stable ?? true, "stable", [true, false]);
  const horizon = chooseHorizon(data, states, options.horizon);
  // About four copies of the windows' product matrix are alive at once.
  const needed = 4 * (2 * horizon * (data.channels + data.inputCount)) ** 2;
  checkMemory(needed, `Identifying ${states} states`, "Use fewer states, or a shorter horizon.");
  const groups = groupTrials(data);
  checkSchedule(states, groups);
  const notes: Note[] = [];
  let windows = windowProducts(data, units, 2 * horizon, "skip");
  const all = countWindows(data, horizon);
  if (windows.count < all && windows.count < Math.min(all / 2, 10 * windows.constant)) {
    windows = windowProducts(data, units, 2 * horizon, "fill");
    notes.push(
      note(
        "GAPS_FILLED",
        "Few stretches are free of gaps, so identification took missing values as means.",
      ),
    );
  }
  // At some window positions an input may be zero or collinear with others, so add a ridge.
  for (const row of windows.inputs(0, 2 * horizon))
    windows.products.data[row * (windows.constant + 2)] += INPUT_NOISE;
  const { weights, singularValues } = findStates(windows, horizon, states, weighting);

  const { channels, inputCount } = data;
  const mixing = zeros([2 * states + channels + inputCount + 1, windows.constant + 1]);
  for (const [row, first] of [
    [0, 1],
    [states + channels, 0],
  ]) {
    const past = [...windows.channels(first, horizon), ...windows.inputs(first, horizon)];
    past.forEach((column, i) => {
      copyMatrix(columnsOf(weights, i, 1), block(mixing, row, column, states, 1));
    });
  }
  const rows = [...range(channels, states), ...range(inputCount + 1, 2 * states + channels)];
  [...windows.channels(horizon), ...windows.inputs(horizon), windows.constant].forEach(
    (column, i) => (mixing.data[rows[i] * mixing.shape[1] + column] = 1),
  );
  const candidates = realize(sandwich(mixing, windows.products), data, units, stable, notes);
  const scores = candidates.map((model) => sweep(model, data, groups).logLikelihood);
  return {
    model: candidates[scores.indexOf(Math.max(...scores))],
    singularValues,
    horizon,
    ...noted(notes),
  };
}

/**
 * Subspace identification (Larimore 1990; Van Overschee and De Moor 1996). The future
 * `y(t..t+horizon−1)` is regressed on the past of `y` and `u`, given the future of `u`; the leading
 * singular vectors of the weighted prediction define the states, and least squares on those gives
 * the parameters. Channels and inputs are standardized first, so their units and offsets do not
 * matter. No window crosses from one trial to the next.
 *
 * @param signal - `[channels, samples]`, `[trials, channels, samples]` or a list of trials.
 */
export function identifySsm(signal: SignalLike, options: IdentifySsmOptions): SsmIdentification {
  checkOptions(options, "identifySsm", ["states", ...SUBSPACE_OPTIONS, ...INPUT_OPTIONS]);
  const states = checkNumber(options.states, "states", { min: 1, integer: true });
  const data = readDataset(signal, options);
  const units = unitsOf(data);
  checkVarying(data, units);
  checkIndependent(data, units);
  return identify(data, units, states, options);
}
