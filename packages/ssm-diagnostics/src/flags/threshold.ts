import { median, quantile } from "@sails/stats";

/** The median absolute deviation of a normal distribution, in standard deviations. */
const NORMAL_QUARTILE = 0.6744897501960817;

/** Divergences that differ by less, in nats, differ by rounding alone. */
const NO_SPREAD = 1e-12;

/**
 * The value `zScore` robust deviations above the median of the finite values. Where most values are
 * equal the deviation comes from the quartiles, and failing that is 1.
 */
export function robustThreshold(values: Float64Array, zScore: number): number {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return Infinity;
  const center = median(finite);
  const deviations = [
    median(finite.map((value) => Math.abs(value - center))),
    (quantile(finite, 0.75) - quantile(finite, 0.25)) / 2,
  ];
  const deviation = deviations.find((spread) => spread > NO_SPREAD) ?? NORMAL_QUARTILE;
  return center + (zScore * deviation) / NORMAL_QUARTILE;
}
