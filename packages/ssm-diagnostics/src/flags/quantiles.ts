/** The quantile of rising values, by linear interpolation; infinite if it falls among infinities. */
export function quantileOf(sorted: Float64Array, share: number): number {
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (above - below) * (position % 1);
}

/** The median absolute deviation of a normal distribution, in standard deviations. */
const NORMAL_QUARTILE = 0.6744897501960817;

/** Divergences that differ by less, in nats, differ by rounding alone. */
const NO_SPREAD = 1e-12;

/**
 * The value `zScore` robust deviations above the median of the finite values. Where most values are
 * equal the deviation comes from the quartiles, and failing that is 1.
 */
export function robustThreshold(values: Float64Array, zScore: number): number {
  const finite = values.filter(Number.isFinite).sort();
  if (finite.length === 0) return Infinity;
  const median = quantileOf(finite, 0.5);
  const deviations = [
    quantileOf(finite.map((value) => Math.abs(value - median)).sort(), 0.5),
    (quantileOf(finite, 0.75) - quantileOf(finite, 0.25)) / 2,
  ];
  const deviation = deviations.find((spread) => spread > NO_SPREAD) ?? NORMAL_QUARTILE;
  return median + (zScore * deviation) / NORMAL_QUARTILE;
}
