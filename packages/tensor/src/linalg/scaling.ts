export function multiply(data: Float64Array, factor: number): void {
  for (let i = 0; i < data.length; i++) data[i] *= factor;
}

/** Divides by the power of two that brings the largest magnitude to [1, 2), and returns it. */
export function normalize(data: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < data.length; i++) largest = Math.max(largest, Math.abs(data[i]));
  const unit = largest === 0 ? 1 : 2 ** Math.floor(Math.log2(largest));
  for (let i = 0; i < data.length; i++) data[i] /= unit;
  return unit;
}
