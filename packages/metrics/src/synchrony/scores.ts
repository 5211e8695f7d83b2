// Max-statistic correction on z-scores, for values whose null distributions differ. Draw 0 is the
// data.
import { reshape, type Tensor } from "@sails/tensor";

/** Z-scores the draws, updates each draw's running maximum, and returns the score of draw 0. */
export function standardScores(draws: Float64Array, maxima: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let draw = 0; draw < draws.length; draw++) {
    sum += draws[draw];
    squares += draws[draw] * draws[draw];
  }
  const mean = sum / draws.length;
  const variance = squares / draws.length - mean * mean;
  const scale = variance > 1e-12 * mean * mean ? 1 / Math.sqrt(variance) : 0;
  for (let draw = 0; draw < draws.length; draw++)
    maxima[draw] = Math.max(maxima[draw], (draws[draw] - mean) * scale);
  return (draws[0] - mean) * scale;
}

/** The adjusted p-value of each score: the share of the draws whose maximum reaches it. */
export function sharesReaching({ data, shape }: Tensor, maxima: Float64Array): Tensor {
  const share = (score: number): number =>
    maxima.reduce((count, most) => count + Number(most >= score * (1 - 1e-9)), 0) / maxima.length;
  return reshape(
    data.map((score) => (Number.isNaN(score) ? NaN : share(score))),
    shape,
  );
}
