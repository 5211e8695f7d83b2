/** Midpoint nodes on a quarter circle. The integrand is smooth and periodic, so few are needed. */
const NODES = 32;
const SQUARED_COSINES = Float64Array.from(
  { length: NODES },
  (_, k) => Math.cos((Math.PI * (k + 0.5)) / (2 * NODES)) ** 2,
);

/** The null distribution of a statistic. */
export interface NullDistribution {
  /** The chance of a value above `x`. */
  survival(x: number): number;
  /** The value exceeded with chance `alpha`. */
  critical(alpha: number): number;
}

/**
 * The distribution of `a·u² + b·v²` for independent standard normals. In polar coordinates the
 * radius integrates out, which leaves the mean over `θ` of `exp(−x / 2(a cos²θ + b sin²θ))`.
 */
export function chiSquaredMixture(a: number, b: number): NullDistribution {
  const rates = SQUARED_COSINES.map((share) => 0.5 / (a * share + b * (1 - share)));
  return {
    survival(x) {
      let sum = 0;
      for (let k = 0; k < NODES; k++) sum += Math.exp(-x * rates[k]);
      return Math.min(sum / NODES, 1);
    },
    critical(alpha) {
      // The log survival is convex, so Newton's method rises to the root without overshooting.
      let x = -Math.log(alpha) / (rates.reduce((sum, rate) => sum + rate) / NODES);
      for (let pass = 0, step = x; pass < 100 && step > 1e-12 * x; pass++, x += step) {
        let [sum, slope] = [0, 0];
        for (const rate of rates) {
          const term = Math.exp(-x * rate);
          sum += term;
          slope += rate * term;
        }
        step = (Math.log(sum / (NODES * alpha)) * sum) / slope;
      }
      return x;
    },
  };
}
