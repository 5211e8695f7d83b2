// One pass over the segments gives every measure of phase synchrony, from seven sums for each pair.
import { addPhaseSums, type ComplexTensor, zeros } from "@sails/tensor";

/** With `S = X_to·conj(X_from)` and `I = Im S`: the sums of `S`, `S/|S|`, `sign I`, `|I|` and `I²`. */
export const [REAL, IMAGINARY, UNIT_REAL, UNIT_IMAGINARY, SIGN, ABSOLUTE, SQUARE] = [
  0, 1, 2, 3, 4, 5, 6,
];
export const WIDTH = 7;
/** Batches are held until they have this many values, since each call adds to all the sums. */
const HELD_VALUES = 2 ** 21;

/** The sums at `bins`, `[bin, pair, WIDTH]`, for the pairs `from ≤ to` in the order of the lower triangle. */
export function sumPairs(
  batches: Iterable<ComplexTensor>,
  bins: readonly number[],
  channels: number,
  onBatch: (segments: number) => void,
): Float64Array {
  const sums = zeros(
    [bins.length, (channels * (channels + 1)) / 2, WIDTH],
    "Use fewer channels or frequencies.",
  ).data;
  let held: ComplexTensor[] = [];
  let done = 0;
  for (const batch of batches) {
    if (held.push(batch) * batch.re.length >= HELD_VALUES) {
      addPhaseSums(sums, held, bins);
      held = [];
    }
    onBatch((done += batch.shape[0]));
  }
  addPhaseSums(sums, held, bins);
  return sums;
}
