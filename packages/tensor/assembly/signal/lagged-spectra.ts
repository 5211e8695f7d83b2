import { lowerGram, product } from "../matrix/product";
import { F64 } from "../memory";
import { standardize } from "./stack";

/** Frequencies whose cross-spectra are held at once. */
const GROUP = 12;

/**
 * The sums of `laggedProducts` through the cross-spectra of short blocks;
 * src/signal/lagged-spectra.ts has the algebra. `raw` holds `reach + blocks·hop` samples of each
 * channel. `basis` is `[2·frequencies, reach + hop]`, and only its first `2·whole` rows reach
 * beyond a block's head. `weights` is `[2, lags, frequencies]`. `out` is followed by scratch space.
 */
export function laggedSpectra(
  raw: usize,
  channels: i32,
  width: i32,
  reach: i32,
  hop: i32,
  blocks: i32,
  centers: usize,
  scales: usize,
  basis: usize,
  weights: usize,
  frequencies: i32,
  whole: i32,
  lags: i32,
  out: usize,
): void {
  const square = channels * channels;
  const odd = F64.at(out, lags * square);
  const real = F64.at(odd, lags * square);
  const imaginary = F64.at(real, GROUP * square);
  // [channel, frequency, cosine or sine, block]; the extra cache line spreads the rows over all sets.
  const spectra = F64.at(imaginary, GROUP * square);
  const stride = 2 * frequencies * blocks + 8;
  const span = reach + hop;
  for (let c = 0; c < channels; c++) {
    const row = F64.at(raw, c * width);
    const to = F64.at(spectra, c * stride);
    standardize(row, row, reach + blocks * hop, F64.get(centers, c), F64.get(scales, c));
    // Transform heads and bodies separately, since OpenBLAS rejects a matrix with overlapping
    // columns.
    product(2 * frequencies, blocks, reach, 1, basis, span, 1, row, 1, hop, 0, to, blocks);
    const body = F64.at(row, reach);
    product(2 * whole, blocks, hop, 1, F64.at(basis, reach), span, 1, body, 1, hop, 1, to, blocks);
  }
  for (let first = 0; first < frequencies; first += GROUP) {
    const count = min(GROUP, frequencies - first);
    for (let f = 0; f < count; f++) {
      const a = F64.at(spectra, 2 * (first + f) * blocks);
      const b = F64.at(a, blocks);
      lowerGram(channels, 2 * blocks, a, stride, 1, 0, F64.at(real, f * square));
      const to = F64.at(imaginary, f * square);
      product(channels, channels, blocks, 1, b, stride, 1, a, 1, stride, 0, to, channels);
    }
    const keep: f64 = first == 0 ? 0 : 1;
    const cosines = F64.at(weights, first);
    const sines = F64.at(cosines, lags * frequencies);
    product(lags, square, count, 1, cosines, frequencies, 1, real, square, 1, keep, out, square);
    product(lags, square, count, 1, sines, frequencies, 1, imaginary, square, 1, keep, odd, square);
  }
  for (let at = 0; at < lags * square; at += square) {
    for (let i = 0; i < channels; i++) {
      for (let j = 0; j < i; j++) {
        const below = at + i * channels + j;
        const above = at + j * channels + i;
        const even = F64.get(out, below);
        const skew = F64.get(odd, below) - F64.get(odd, above);
        F64.set(out, below, even + skew);
        F64.set(out, above, even - skew);
      }
    }
  }
}
