import type { Random, Tensor } from "@sails/tensor";
import { noiseFactor } from "../covariance";
import { Normals } from "../normals";
import type { Autoregression } from "./stability";

// The history is a run of frames, each a sample's standard normal draws followed by its values.
// A channel's next value is then one sparse weighted sum over the history, noise included.

/** Samples between two moves of the history back to the start of its buffer. */
const BLOCK = 256;

/**
 * An autoregression as the nonzero terms of each channel's equation, padded to a multiple of four
 * for the unrolled loop.
 */
export interface Recursion {
  /** The longest lag. */
  readonly memory: number;
  /** Where each channel's terms end. */
  readonly ends: Int32Array;
  /** Where each term reads, from the start of the current frame. */
  readonly offsets: Int32Array;
  readonly weights: Float64Array;
  readonly intercepts: Float64Array;
}

export function compileRecursion(model: Autoregression, intercepts?: Float64Array): Recursion {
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
    while (weights.length % 4 !== 0) {
      offsets.push(0);
      weights.push(0);
    }
    return weights.length;
  });
  const memory = Math.max(...lags);
  return {
    memory,
    ends,
    offsets: Int32Array.from(offsets),
    weights: Float64Array.from(weights),
    intercepts: intercepts ?? new Float64Array(channels),
  };
}

/** Computes the values of the frames that begin from `start` up to `stop`. */
function advance(recursion: Recursion, history: Float64Array, start: number, stop: number): void {
  const { ends, offsets, weights, intercepts } = recursion;
  const channels = ends.length;
  for (let frame = start | 0; frame < stop; frame += 2 * channels) {
    for (let to = 0, term = 0; to < channels; to++) {
      const end = ends[to];
      let sum = intercepts[to];
      // "| 0" spares the overflow checks.
      for (; term < end; term = (term + 4) | 0) {
        sum +=
          weights[term] * history[(frame + offsets[term]) | 0] +
          weights[term | 1] * history[(frame + offsets[term | 1]) | 0] +
          (weights[term | 2] * history[(frame + offsets[term | 2]) | 0] +
            weights[term | 3] * history[(frame + offsets[term | 3]) | 0]);
      }
      history[frame + channels + to] = sum;
    }
  }
}

function gather(into: Float64Array, history: Float64Array, start: number, stride: number): void {
  for (let i = 0, at = start | 0; i < into.length; i++, at += stride) into[i] = history[at];
}

/**
 * Fills `into`, `[channels, samples]`, from a start at zero `burnIn` samples earlier. With a `path`,
 * each sample follows the recursion of its state, and the burn-in that of the first state.
 */
export function runRecursion(
  into: Tensor,
  recursions: readonly Recursion[],
  random: Random | Pick<Normals, "fill">,
  burnIn: number,
  path?: Int32Array,
): void {
  const [channels, samples] = into.shape;
  const frame = 2 * channels;
  const kept = frame * recursions[0].memory;
  const history = new Float64Array(kept + frame * BLOCK);
  const normals = "normal" in random ? new Normals(random) : random;
  for (let t = -burnIn; t < samples;) {
    const count = Math.min(BLOCK, t < 0 ? -t : samples - t);
    for (let at = kept; at < kept + count * frame; at += frame)
      normals.fill(history, at, at + channels);
    for (let first = 0, next = 1; first < count; first = next++) {
      const state = path?.[Math.max(t + first, 0)] ?? 0;
      if (!path || t < 0) next = count;
      else while (next < count && path[t + next] === state) next++;
      advance(recursions[state], history, kept + first * frame, kept + next * frame);
    }
    for (let i = 0; t >= 0 && i < channels; i++) {
      const row = into.data.subarray(i * samples + t, i * samples + t + count);
      gather(row, history, kept + channels + i, frame);
    }
    history.copyWithin(0, count * frame, kept + count * frame);
    t += count;
  }
}
