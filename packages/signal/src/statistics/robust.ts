/** The median absolute deviation of a standard normal variable. */
const NORMAL_MAD = 0.6744897501960817;

/** The median, by Hoare's selection; reorders `values`. */
export function medianInPlace(values: Float64Array): number {
  const middle = values.length >>> 1;
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const kept = values[i];
      values[i++] = values[j];
      values[j--] = kept;
    }
    if (j < middle) low = i;
    if (i > middle) high = j;
  }
  if (values.length % 2 === 1) return values[middle];
  let below = -Infinity;
  for (let i = 0; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}

/** The median of the finite values, and a spread that is a normal variable's standard deviation. */
export function robustSpread(row: Float64Array): { median: number; spread: number } {
  const values = new Float64Array(row.length);
  let count = 0;
  for (let t = 0; t < row.length; t++) if (row[t] - row[t] === 0) values[count++] = row[t];
  if (count === 0) return { median: NaN, spread: NaN };
  const deviations = values.subarray(0, count);
  const median = medianInPlace(deviations);
  for (let i = 0; i < count; i++) deviations[i] = Math.abs(deviations[i] - median);
  let typical = medianInPlace(deviations);
  if (typical === 0) {
    // Over half the samples are equal (padding, a trigger line): the rest set the scale.
    const others = deviations.filter((deviation) => deviation > 0);
    if (others.length > 0) typical = medianInPlace(others);
  }
  return { median, spread: typical / NORMAL_MAD };
}
