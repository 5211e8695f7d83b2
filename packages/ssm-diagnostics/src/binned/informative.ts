import type { Tensor } from "@sails/tensor";

/**
 * A likelihood with a lower coefficient of variation is about as flat as that of a time bin without
 * a spike.
 */
export const MIN_CONTRAST = 0.5;

/** The standard deviation of a row over its mean, without its NaN bins. NaN for a row with no mass. */
function contrastOf(data: Float64Array, start: number, end: number, log: boolean): number {
  let top = -Infinity;
  for (let at = start; at < end; at++) if (data[at] > top) top = data[at];
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let at = start; at < end; at++) {
    if (Number.isNaN(data[at])) continue;
    const value = log ? Math.exp(data[at] - top) : data[at] / top;
    count++;
    sum += value;
    squares += value * value;
  }
  return Math.sqrt(Math.max(0, (count * squares) / (sum * sum) - 1));
}

/**
 * 1 at each sample whose likelihood says something about the state. Between spikes it is nearly flat, and
 * agrees with any prediction. An infinite divergence always counts.
 */
export function informativeSamples(
  { data }: Tensor,
  kl: Float64Array,
  log: boolean,
  minContrast: number,
): Uint8Array {
  const bins = data.length / kl.length;
  return Uint8Array.from(kl, (value, t) =>
    Number(
      value === Infinity ||
        (!Number.isNaN(value) && contrastOf(data, t * bins, (t + 1) * bins, log) >= minContrast),
    ),
  );
}
