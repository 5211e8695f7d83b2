import { checkNumber } from "../checks";
import { zeros } from "../tensor";

/** The tables kept between calls, in values. */
const CACHE_VALUES = 2 ** 23;
const cache = new Map<string, Float64Array>();

/** A least-recently-used cache of tables. `make` runs only on a miss. */
export function cached(name: string, make: () => Float64Array): Float64Array {
  const table = cache.get(name) ?? make();
  cache.delete(name);
  cache.set(name, table);
  let total = 0;
  for (const { length } of cache.values()) total += length;
  for (const [oldest, { length }] of cache) {
    if (total <= CACHE_VALUES && cache.size <= 64) break;
    cache.delete(oldest);
    total -= length;
  }
  return table;
}

/** The smallest length from `atLeast` with no prime factor above 5, where the FFT is fastest. */
export function fastFftLength(atLeast: number): number {
  checkNumber(atLeast, "The length", { integer: true, min: 1 });
  let best = Infinity;
  for (let fives = 1; fives < best; fives *= 5) {
    for (let odd = fives; odd < best; odd *= 3) {
      let length = odd;
      while (length < atLeast) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

/** The radix of each stage, last stage first. Only the first stage can have radix 8. */
function radicesOf(length: number): number[] {
  const radices = length % 8 === 0 ? [8] : [];
  let rest = length % 8 === 0 ? length / 8 : length;
  for (const radix of [4, 2, 3, 5])
    for (; rest % radix === 0; rest /= radix) radices.unshift(radix);
  return radices;
}

/** The plan of a fast length, laid out as `assembly/fft/transform.ts` reads it. */
export function planFor(length: number): Float64Array {
  return cached(`plan ${length}`, () => {
    const radices = radicesOf(length);
    const plan = zeros([3 * length + radices.length]).data;
    plan[0] = length;
    let [at, span] = [1 + length, length];
    for (const radix of radices) {
      const part = span / radix;
      // Decimation in time: sub-transform j takes every radix-th sample, starting at j.
      for (let i = 0; i < length; i++)
        plan[1 + i] += (Math.floor(i / part) % radix) * (length / span);
      plan[at++] = radix;
      for (let k = 0; k < part; k++) {
        for (let j = 1; j < radix; j++) {
          const angle = (-2 * Math.PI * j * k) / span;
          plan[at++] = Math.cos(angle);
          plan[at++] = Math.sin(angle);
        }
      }
      span = part;
    }
    return plan;
  });
}
