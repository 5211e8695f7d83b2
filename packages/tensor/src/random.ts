import { checkNumber } from "./checks";
import { type Tensor, zeros } from "./tensor";

/** A repeatable stream of random numbers. Not for cryptography. */
export interface Random {
  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number;
  /** A whole number from 0 to `count - 1`. */
  integer(count: number): number;
  /** Standard normal. */
  normal(): number;
  /** A tensor of standard normal draws. */
  normals(shape: readonly number[]): Tensor;
  /** The numbers 0 to `count - 1` in random order. */
  permutation(count: number): Int32Array;
}

/** MurmurHash3's finalizer: a bijection that spreads each bit over all 32. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** xoshiro128** (Blackman and Vigna 2021). */
class Xoshiro implements Random {
  private readonly state = new Int32Array(4);
  private spare = NaN;

  constructor(seed: number, stream: number) {
    const { state } = this;
    state.set([seed >>> 0, Math.floor(seed / 2 ** 32), stream >>> 0, Math.floor(stream / 2 ** 32)]);
    // Each step is invertible, so distinct (seed, stream) pairs give distinct states.
    for (let i = 0; i < 12; i++) state[i & 3] = mix(state[i & 3] + state[(i + 3) & 3] + 0x9e3779b9);
  }

  private word(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }

  uniform(): number {
    return ((this.word() >>> 5) * 67108864 + (this.word() >>> 6)) / 9007199254740992;
  }

  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Marsaglia's polar method, which gives two draws at a time. */
  normal(): number {
    const { spare } = this;
    if (!Number.isNaN(spare)) {
      this.spare = NaN;
      return spare;
    }
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = y * scale;
      return x * scale;
    }
  }

  normals(shape: readonly number[]): Tensor {
    const result = zeros(shape);
    const { data } = result;
    for (let i = 0; i < data.length; i++) data[i] = this.normal();
    return result;
  }

  permutation(count: number): Int32Array {
    const order = new Int32Array(checkNumber(count, "count", { min: 0, integer: true }));
    for (let i = 0; i < count; i++) {
      const j = this.integer(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}

/**
 * A random stream that depends only on `seed` and `stream`. Give each restart, trial or surrogate
 * its own `stream`, so that its draws do not depend on the order in which they run.
 */
export function createRandom(seed = 0, stream = 0): Random {
  const rule = { integer: true, min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };
  return new Xoshiro(checkNumber(seed, "seed", rule), checkNumber(stream, "stream", rule));
}
