/** The inner product of `count` values of each array, from the given starts. */
export function dot(
  a: Float64Array,
  aStart: number,
  b: Float64Array,
  bStart: number,
  count: number,
): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    even += a[aStart + i] * b[bStart + i];
    odd += a[aStart + i + 1] * b[bStart + i + 1];
  }
  return even + odd + (i < count ? a[aStart + i] * b[bStart + i] : 0);
}

export function sumOfSquares(values: Float64Array): number {
  return dot(values, 0, values, 0, values.length);
}

export function scaleInPlace(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

export function reciprocals(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = 1 / values[i];
  return result;
}

/** The sum of the diagonal of a square matrix. */
export function trace({ shape, data }: { shape: readonly number[]; data: Float64Array }): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += shape[0] + 1) sum += data[at];
  return sum;
}

/** `into[intoStart + i] += factor·values[start + i]` for `count` values, in rising order. */
export function addScaled(
  into: Float64Array,
  intoStart: number,
  values: Float64Array,
  start: number,
  count: number,
  factor: number,
): void {
  for (let i = 0; i < count; i++) into[intoStart + i] += factor * values[start + i];
}
