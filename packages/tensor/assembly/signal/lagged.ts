import { lowerGram, product } from "../matrix/product";
import { F64 } from "../memory";
import { standardize } from "./stack";

/**
 * `out[l] = Σ_t z(t)·z(t − lags[l])ᵀ` over `count` samples. Each row of `raw` has `width` values,
 * of which the first `reach` come before those samples. Lag 0 gets its lower triangle only.
 */
export function laggedProducts(
  raw: usize,
  channels: i32,
  width: i32,
  reach: i32,
  count: i32,
  centers: usize,
  scales: usize,
  lags: usize,
  lagCount: i32,
  out: usize,
): void {
  for (let c = 0; c < channels; c++) {
    const row = F64.at(raw, c * width);
    standardize(row, row, reach + count, F64.get(centers, c), F64.get(scales, c));
  }
  for (let first = 0; first < count; first += 512) {
    const depth = min(512, count - first);
    const now = F64.at(raw, reach + first);
    const keep: f64 = first == 0 ? 0 : 1;
    for (let l = 0; l < lagCount; l++) {
      const lag = <i32>F64.get(lags, l);
      const sum = F64.at(out, l * channels * channels);
      if (lag == 0) lowerGram(channels, depth, now, width, 1, keep, sum);
      else
        product(
          channels,
          channels,
          depth,
          1,
          now,
          width,
          1,
          F64.at(now, -lag),
          1,
          width,
          keep,
          sum,
          channels,
        );
    }
  }
}
