import type { Random, Tensor } from "@sails/tensor";
import { noiseFactor } from "../covariance";
import type { Autoregression } from "./stability";

// The history is a run of frames, each a sample's standard normal draws followed by its values.
// A channel's next value is then one sparse weighted sum over the history, noise included.

/** Samples between two moves of the history back to the start of its buffer. */
const BLOCK = 256;

/** An autoregression as the nonzero terms of each channel's equation. */
export interface Recursion {
  /** The longest lag. */
  readonly memory: number;
  /** Where each channel's terms end. */
  readonly ends: Int32Array;
  /** Where each term reads, from the start of the current frame. */
  readonly offsets: Int32Array;
  readonly weights: Float64Array;
}

export function compileRecursion(model: Autoregression): Recursion {
  const { coefficients, lags } = model;
  const channels = coefficients.shape[1];
  const blocks = [
    { matrix: noiseFactor(model.noiseCovariance), start: 0 },
    ...lags.map((lag, k) => ({ matrix: coefficients.pick(k), start: (1 - 2 * lag) * channels })),
  ];
  const offsets: number[] = [];
  const weights: number[] = [];
  const ends = Int32Array.from({ length: channels }, (_, to) => {
    for (const { matrix, start } of blocks) {
      matrix.pick(to).data.forEach((weight, from) => {
        if (weight === 0) return;
        offsets.push(start + from);
        weights.push(weight);
      });
    }
    return weights.length;
  });
  const memory = Math.max(...lags);
  return { memory, ends, offsets: Int32Array.from(offsets), weights: Float64Array.from(weights) };
}

function step({ ends, offsets, weights }: Recursion, history: Float64Array, frame: number): void {
  for (let to = 0, term = 0; to < ends.length; to++) {
    const end = ends[to];
    // Two sums, so that each addition need not wait for the one before.
    let even = 0;
    let odd = 0;
    for (; term + 1 < end; term += 2) {
      even += weights[term] * history[frame + offsets[term]];
      odd += weights[term + 1] * history[frame + offsets[term + 1]];
    }
    if (term < end) even += weights[term] * history[frame + offsets[term++]];
    history[frame + ends.length + to] = even + odd;
  }
}

/**
 * Fills `into`, `[channels, samples]`, from a start at zero `burnIn` samples earlier. With a `path`,
 * each sample follows the recursion of its state, and the burn-in that of the first state.
 */
export function runRecursion(
  into: Tensor,
  recursions: readonly Recursion[],
  random: Random,
  burnIn: number,
  path?: Int32Array,
): void {
  const { data } = into;
  const [channels, samples] = into.shape;
  const kept = 2 * channels * recursions[0].memory;
  const history = new Float64Array(kept + 2 * channels * BLOCK);
  for (let t = -burnIn, frame = kept; t < samples; t++, frame += 2 * channels) {
    if (frame === history.length) {
      history.copyWithin(0, frame - kept);
      frame = kept;
    }
    for (let i = 0; i < channels; i++) history[frame + i] = random.normal();
    step(recursions[path ? path[Math.max(t, 0)] : 0], history, frame);
    if (t < 0) continue;
    for (let i = 0; i < channels; i++) data[i * samples + t] = history[frame + channels + i];
  }
}
