import { block, copyMatrix, matmulInto, type Note, note, type Tensor, zeros } from "@sails/tensor";
import { sumOfSquares, trace } from "../vectors";
import { poles, polesOf } from "./companion";
import { mvarModel, type MvarModel, type MvarModelLike } from "./model";
import { stepUp } from "./powers";
import { denseWeights } from "./weights";

/** The margin is there because a fit to a noise-free oscillation lands on either side of 1. */
export const STABLE_RADIUS = 1 - 1e-6;

/** Squaring a power with a larger norm than this could blur its poles by rounding. */
const TRUSTED_NORM = 1e4;

/** The largest pole of 95% of fitted random walks is within this many `1/N` of 1 (Fuller 1996). */
const DICKEY_FULLER = 14.1;

/** A mode this damped loses 90% within 22 samples, so it is no drift however few the samples are. */
const CLEARLY_DAMPED = 0.9;

/** The radius beyond which `samples` samples cannot tell a pole from one on the unit circle. */
export function resolvedRadius(samples: number): number {
  return Math.min(STABLE_RADIUS, Math.max(CLEARLY_DAMPED, 1 - DICKEY_FULLER / samples));
}

/** Whether the magnitudes in each of `count` rows from `first` sum to less than 1. */
function contracts({ shape: [, size], data }: Tensor, first: number, count: number): boolean {
  for (let row = first * size; row < (first + count) * size; row += size) {
    let sum = 0;
    for (let at = row; at < row + size; at++) sum += Math.abs(data[at]);
    if (!(sum < 1)) return false;
  }
  return true;
}

/**
 * Decides stability by repeated squaring of the companion matrix `F`; undefined if inconclusive. A
 * block row of `Fᵏ` maps the state to a later sample, so if its ∞-norm is below 1, every state
 * decays. `|tr Fᵏ| > n` proves a pole outside the unit circle. The companion structure lets
 * `4·channels·n²` flops more than double the exponent.
 */
function decideBySquaring(top: Tensor): boolean | undefined {
  const [channels, size] = top.shape;
  const power = zeros([size, size], "Use fewer channels or shorter lags.");
  const next = copyMatrix(top);
  for (let squarings = 0; squarings < 40; squarings++) {
    if (contracts(next, 0, channels)) return true;
    power.data.set(next.data, (size - channels) * size);
    for (let row = size - 2 * channels; row >= 0; row -= channels) {
      stepUp(power, top, row, channels);
      if (contracts(power, row, channels)) return true;
    }
    const norm = Math.sqrt(sumOfSquares(power.data));
    if (Math.abs(trace(power)) > size + 1e-6 * norm) return false;
    if (!(norm < TRUSTED_NORM)) break;
    matmulInto(next, block(power, 0, 0, channels, size), power);
  }
  return undefined;
}

/** Gives a test of whether all poles lie within a radius. It solves one eigenproblem at most. */
export function radiusTest(model: MvarModel): (radius: number) => boolean {
  const top = denseWeights(model);
  let largest: number | undefined;
  return (radius) => {
    if (largest === undefined) {
      const shrunk = copyMatrix(top);
      const [channels, size] = top.shape;
      for (let start = 0, factor = 1; start < size; start += channels) {
        factor /= radius;
        for (let row = start; row < channels * size; row += size) {
          for (let at = row; at < row + channels; at++) shrunk.data[at] *= factor;
        }
      }
      const decided = decideBySquaring(shrunk);
      if (decided !== undefined) return decided;
      largest = polesOf(top).abs().data[0];
    }
    return largest < radius;
  };
}

/** What to tell the user of a model that is unstable, or that its data cannot tell from one. */
export function stabilityNotes(stable: boolean, resolved: boolean): Note[] {
  if (stable && resolved) return [];
  const finding = stable
    ? "The model is close to unstable: its slowest mode decays too little in this many samples " +
      "to be told from a random walk or a pure oscillation."
    : "The model is unstable: one of its modes does not decay, so it has no spectrum.";
  return [
    note(
      stable ? "NEARLY_UNSTABLE" : "UNSTABLE",
      `${finding} Remove drift (high-pass or difference) and line noise, or use more data.`,
    ),
  ];
}

/**
 * Whether every pole lies inside the unit circle, by a margin of `1e-6`, so that the model
 * describes a stationary process (Lütkepohl 2005, section 2.1.1). Much cheaper than the poles.
 */
export function isStable(model: MvarModelLike): boolean {
  return radiusTest(mvarModel(model))(STABLE_RADIUS);
}

/** The largest pole magnitude. Below 1, the model is stable. */
export function stabilityIndex(model: MvarModelLike): number {
  return poles(model).abs().data[0];
}

export function stabilityRatioOf(magnitudes: Float64Array): number {
  const largest = Math.max(...magnitudes);
  // Conjugates and repeated poles tie only up to rounding.
  const smaller = magnitudes.filter((magnitude) => magnitude < largest * (1 - 1e-10));
  return largest === 0 ? 0 : largest / smaller.reduce((sum, magnitude) => sum + magnitude, 0);
}

/**
 * The largest pole magnitude over the sum of the strictly smaller ones. Above 1, one mode outweighs
 * all others; it is infinite where there are no others.
 */
export function stabilityRatio(model: MvarModelLike): number {
  return stabilityRatioOf(poles(model).abs().data);
}
