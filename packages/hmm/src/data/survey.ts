// Finds which samples of a recording to omit, and each channel's mean and variance over the rest.
import { asSignal, flatStretches } from "@sails/signal";
import { SailsError, type Tensor } from "@sails/tensor";
import type { DataUnits } from "../emissions/emission";

/** The reasons for omitting a sample. */
export const ABSENT = 1;
export const FLAT = 2;
export const OUTLYING = 3;

/** A run of this many equal samples on every channel is padding or a dropout. */
export const FLAT_SAMPLES = 16;
/** An outlier lies this many standard deviations of the other samples from their mean. */
export const OUTLIER_DISTANCE = 50;

/** One channel's statistics. */
export interface Moments {
  readonly count: number;
  readonly mean: number;
  readonly variance: number;
}

export interface Survey {
  readonly moments: readonly Moments[];
  /** For each sample, 0 or the reason that it does not count. Undefined if all count. */
  readonly reasons?: Uint8Array;
}

interface Scan extends Moments {
  /** No value lies further than this from the mean. */
  readonly reach: number;
}

/** One pass, unrolled by four. Sums are relative to the first value, so a constant has variance 0. */
function scan(values: Float64Array): Scan {
  const count = values.length;
  if (count === 0) return { count, mean: 0, variance: 0, reach: 0 };
  const origin = values[0];
  let sum = 0;
  let squares = 0;
  let peak = 0;
  let t = 0;
  for (; t + 4 <= count; t += 4) {
    const a = values[t] - origin;
    const b = values[t + 1] - origin;
    const c = values[t + 2] - origin;
    const d = values[t + 3] - origin;
    const size = a * a + b * b + (c * c + d * d);
    sum += a + b + (c + d);
    squares += size;
    if (size > peak) peak = size;
  }
  for (; t < count; t++) {
    const a = values[t] - origin;
    sum += a;
    squares += a * a;
    if (a * a > peak) peak = a * a;
  }
  const shift = sum / count;
  const variance = Math.max(0, squares / count - shift * shift);
  return { count, mean: origin + shift, variance, reach: Math.sqrt(peak) + Math.abs(shift) };
}

/** The values that are not omitted and lie between `low` and `high`. */
function select(
  values: Float64Array,
  reasons?: Uint8Array,
  low = -Infinity,
  high = Infinity,
): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    if (!reasons?.[t] && values[t] >= low && values[t] <= high) kept[count++] = values[t];
  }
  return kept.subarray(0, count);
}

/** A quick screen that reads two samples in eight. False rules out a flat run of `FLAT_SAMPLES`. */
function mayBeFlat(values: Float64Array): boolean {
  const step = FLAT_SAMPLES / 2;
  for (let t = step; t < values.length; t += step) {
    if (values[t] === values[t - step] && values[t] === values[t - 1]) return true;
  }
  return false;
}

/** Marks stretches where all channels are flat, and long flat runs of a channel that mostly varies. */
function markFlat(signal: Tensor, rows: Float64Array[], mark: Marker): void {
  const suspects = rows.filter(mayBeFlat);
  if (suspects.length === rows.length) {
    for (const { start, end } of flatStretches(signal, { minSamples: FLAT_SAMPLES })) {
      mark(start, end, FLAT);
    }
  }
  for (const row of suspects) {
    const stretches = flatStretches(row, { minSamples: 4 * FLAT_SAMPLES });
    const share = stretches.reduce((sum, { start, end }) => sum + end - start, 0) / row.length;
    if (share < 0.5) for (const { start, end } of stretches) mark(start, end, FLAT);
  }
}

/** The indices of a channel's extreme outliers. If there are many, they may be a state and stay. */
function outliersOf(values: Float64Array, whole: Scan, reasons?: Uint8Array): number[] {
  const allowed = Math.max(3, whole.count / 1000);
  // Removing `allowed` values of the largest deviation gives a lower bound on the rest's variance.
  const least = whole.variance - (allowed * whole.reach ** 2) / whole.count;
  if (whole.reach ** 2 <= OUTLIER_DISTANCE ** 2 * least) return [];
  // Outliers inflate the spread that would reveal them, so trim until the spread settles.
  let core = whole;
  for (let before = Infinity; core.variance < 0.8 * before;) {
    before = core.variance;
    const bound = 6 * Math.sqrt(before);
    core = scan(select(values, reasons, core.mean - bound, core.mean + bound));
  }
  const limit = OUTLIER_DISTANCE * Math.sqrt(core.variance);
  if (limit === 0) return [];
  const found: number[] = [];
  for (let t = 0; t < values.length && found.length <= allowed; t++) {
    if (!reasons?.[t] && Math.abs(values[t] - core.mean) > limit) found.push(t);
  }
  return found.length > allowed ? [] : found;
}

type Marker = (start: number, end: number, reason: number) => void;

/** @param omitArtifacts - Also omit flat stretches and extreme outliers. */
export function survey(signal: Tensor, omitArtifacts: boolean): Survey {
  const [channels, samples] = signal.shape;
  const rows = Array.from({ length: channels }, (_, c) => signal.pick(c).data);
  let reasons: Uint8Array | undefined;
  let marks = 0;
  const mark: Marker = (start, end, reason) => {
    reasons ??= new Uint8Array(samples);
    for (let t = start; t < end; t++) reasons[t] ||= reason;
    marks++;
  };
  let moments = rows.map(scan);
  const rescan = (): void => {
    if (marks > 0) moments = rows.map((row) => scan(select(row, reasons)));
    marks = 0;
  };
  const gappy = rows.filter((_, c) => !Number.isFinite(moments[c].variance));
  if (gappy.length > 0) asSignal(signal, { allow: "missing" });
  for (const row of gappy) {
    for (let t = 0; t < samples; t++) if (Number.isNaN(row[t])) mark(t, t + 1, ABSENT);
  }
  if (omitArtifacts) markFlat(signal, rows, mark);
  rescan();
  const channel = moments.findIndex(({ variance }) => !Number.isFinite(variance));
  if (channel >= 0) {
    const message = `Channel ${channel} holds values too large to square. Mark missing ones with NaN.`;
    throw new SailsError("INVALID_DATA", message, { channel });
  }
  if (omitArtifacts) {
    const outliers = rows.flatMap((row, c) => outliersOf(row, moments[c], reasons));
    for (const t of outliers) mark(t, t + 1, OUTLYING);
    rescan();
  }
  return { moments, reasons };
}

/** The statistics of two sets of samples together (Chan, Golub and LeVeque 1983). */
export function mergeMoments(a: Moments | undefined, b: Moments): Moments {
  if (!a || a.count === 0) return b;
  const count = a.count + b.count;
  const share = b.count / count;
  const step = b.mean - a.mean;
  const variance = (1 - share) * (a.variance + share * step * step) + share * b.variance;
  return { count, mean: a.mean + share * step, variance };
}

export function unitsOf(moments: readonly Moments[]): DataUnits {
  return {
    center: Float64Array.from(moments, ({ mean }) => mean),
    scale: Float64Array.from(moments, ({ variance }) => 1 / (Math.sqrt(variance) || 1)),
  };
}
