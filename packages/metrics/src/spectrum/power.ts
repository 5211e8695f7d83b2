import { block, type ComplexTensor, matmulInto, reshape, type Tensor, zeros } from "@sails/tensor";

/** Values multiplied at a time, so that the product stays in the cache. */
const BLOCK_VALUES = 2 ** 16;

/** The diagonal of `(H·factor)(H·factor)ᴴ`, `[frequency, channel]`, without the other entries. */
export function ownPowers({ re, im, shape }: ComplexTensor, factor: Tensor): Float64Array {
  const channels = shape[1];
  const powers = new Float64Array(shape[0] * channels);
  const step = Math.min(powers.length, Math.ceil(BLOCK_VALUES / channels));
  const product = zeros([step, channels]);
  const { data } = product;
  for (const part of [re, im]) {
    const matrix = reshape(part, [powers.length, channels]);
    for (let first = 0; first < powers.length; first += step) {
      const rows = Math.min(step, powers.length - first);
      matmulInto(
        block(product, 0, 0, rows, channels),
        block(matrix, first, 0, rows, channels),
        factor,
      );
      for (let row = 0, at = 0; row < rows; row++) {
        let sum = 0;
        for (const end = at + channels; at < end; at++) sum += data[at] * data[at];
        powers[first + row] += sum;
      }
    }
  }
  return powers;
}
