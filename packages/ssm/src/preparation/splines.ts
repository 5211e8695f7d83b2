import { checkNumber, checkOptions, type Tensor, zeros } from "@sails/tensor";

/** Options of {@link splineBasis}. */
export interface SplineBasisOptions {
  /** The number of functions, at most one for each sample. */
  readonly splines: number;
  /** The degree of their pieces. Default 3, or `splines − 1` if that is less. */
  readonly degree?: number;
}

/**
 * B-splines over an epoch, `[splines, samples]`, by the Cox-de Boor recursion. The knots are evenly
 * spaced from the first sample to the last and repeated at both ends, so the functions sum to 1 at
 * every sample.
 */
export function splineBasis(samples: number, options: SplineBasisOptions): Tensor {
  checkOptions(options, "splineBasis", ["splines", "degree"]);
  checkNumber(samples, "samples", { min: 1, integer: true });
  const splines = checkNumber(options.splines, "splines", { min: 1, max: samples, integer: true });
  const rule = { min: 0, max: splines - 1, integer: true };
  const degree = checkNumber(options.degree ?? Math.min(3, splines - 1), "degree", rule);
  const pieces = splines - degree;
  const knot = (index: number): number => Math.min(Math.max(index - degree, 0), pieces);
  const basis = zeros([splines, samples]);
  const values = new Float64Array(splines + 1);
  for (let t = 0; t < samples; t++) {
    const x = (t * pieces) / Math.max(samples - 1, 1);
    const last = degree + Math.min(Math.floor(x), pieces - 1);
    values.fill(0)[last] = 1;
    for (let d = 1; d <= degree; d++) {
      const rise = (i: number): number => (x - knot(i)) / (knot(i + d) - knot(i) || 1);
      for (let i = last - d; i <= last; i++) {
        values[i] = rise(i) * values[i] + (1 - rise(i + 1)) * values[i + 1];
      }
    }
    for (let i = last - degree; i <= last; i++) basis.data[i * samples + t] = values[i];
  }
  return basis;
}
