import { checkChoice, checkNumber } from "@sails/tensor";

/** Options of {@link quantile}. */
export interface QuantileOptions {
  /** Between two values: interpolate (`"linear"`, the default, as in NumPy), or take the `"nearest"`. */
  readonly method?: "linear" | "nearest";
  /** Whether a `Float64Array` may be reordered, which spares a copy. Default false. */
  readonly overwrite?: boolean;
}

/** The median absolute deviation of a standard normal variable. */
const NORMAL_MAD = 0.6744897501960817;

/** Hoare's selection: moves the value of this rank to its sorted place, with no larger one before it. */
function select(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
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
    if (j < rank) low = i;
    if (i > rank) high = j;
  }
  return values[rank];
}

/** Moves the values that are not NaN to the front, and counts them. */
function dropNaN(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) values[count++] = values[i];
  return count;
}

function largest(values: Float64Array, count: number): number {
  let most = -Infinity;
  for (let i = 0; i < count; i++) if (values[i] > most) most = values[i];
  return most;
}

/** The value below which this `share` of the values lies. NaN is left out; no values give NaN. */
export function quantile(
  values: ArrayLike<number>,
  share: number,
  options: QuantileOptions = {},
): number {
  if (!(share >= 0 && share <= 1)) checkNumber(share, "share", { min: 0, max: 1 });
  const { method = "linear", overwrite } = options;
  if (method !== "linear") checkChoice(method, "method", ["linear", "nearest"]);
  const work =
    overwrite && "BYTES_PER_ELEMENT" in values
      ? (values as Float64Array)
      : new Float64Array(values);
  const count = dropNaN(work);
  if (count === 0) return NaN;
  const position = share * (count - 1);
  if (method === "nearest") return select(work, count, Math.round(position));
  const [rank, part] = [Math.ceil(position), position % 1];
  const above = select(work, count, rank);
  if (part === 0) return above;
  const below = largest(work, rank);
  return below === above ? below : below * (1 - part) + above * part;
}

/** The {@link quantile} at one half. */
export function median(values: ArrayLike<number>, options?: QuantileOptions): number {
  return quantile(values, 0.5, options);
}

/**
 * The median of the finite values, and their median absolute deviation, scaled to be the standard
 * deviation of normal values. Where over half the values are equal, the others set the spread.
 */
export function robustSpread(values: ArrayLike<number>): { median: number; spread: number } {
  const work = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < work.length; i++) if (values[i] - values[i] === 0) work[count++] = values[i];
  const deviations = work.subarray(0, count);
  const center = median(deviations, { overwrite: true });
  for (let i = 0; i < count; i++) deviations[i] = Math.abs(deviations[i] - center);
  let typical = median(deviations, { overwrite: true });
  if (typical === 0) typical = median(deviations.filter((deviation) => deviation > 0)) || 0;
  return { median: center, spread: typical / NORMAL_MAD };
}
