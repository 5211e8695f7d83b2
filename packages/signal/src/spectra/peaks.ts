/** A local maximum of a curve. */
export interface Peak {
  /** Its place in the curve. */
  readonly index: number;
  /** The curve's value there. */
  readonly height: number;
  /** Its base: the higher of the two valleys that part it from higher ground, or from the curve's ends. */
  readonly base: number;
}

/** The lowest value on one side of a peak, before the curve rises above the peak or ends. */
function valleyOf(curve: ArrayLike<number>, index: number, step: number): number {
  const height = curve[index];
  let lowest = height;
  for (let at = index; at >= 0 && at < curve.length && curve[at] <= height; at += step)
    lowest = Math.min(lowest, curve[at]);
  return lowest;
}

/**
 * The local maxima of a curve, in order; its two ends are none. On a plateau the first point counts.
 * `height − base` is the prominence that SciPy gives, and `height / base` suits a power spectrum.
 */
export function findPeaks(curve: ArrayLike<number>): Peak[] {
  const peaks: Peak[] = [];
  for (let index = 1; index < curve.length - 1; index++) {
    const height = curve[index];
    if (!(height > curve[index - 1] && height >= curve[index + 1])) continue;
    const base = Math.max(valleyOf(curve, index, -1), valleyOf(curve, index, 1));
    peaks.push({ index, height, base });
  }
  return peaks;
}
