/** A local maximum of a curve. */
export interface Peak {
  /** Its place in the curve. */
  readonly index: number;
  /** The curve's value there. */
  readonly height: number;
  /** Its base: the higher of the two valleys that part it from higher ground, or from the curve's ends. */
  readonly base: number;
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
    const valleys = [-1, 1].map((step) => {
      let lowest = height;
      for (let at = index; curve[at] <= height; at += step) lowest = Math.min(lowest, curve[at]);
      return lowest;
    });
    peaks.push({ index, height, base: Math.max(...valleys) });
  }
  return peaks;
}
